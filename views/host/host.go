// Package host is how panes and features reach the window without importing it.
// It imports Fyne and the facade.
//
// Every method and callback belongs to the UI thread, except a Job's Work and the
// methods of Source.
package host

import (
	"fyne.io/fyne/v2"

	"mayhap/core"
)

// The settings of temporal checks that Options reads.
const (
	FairKey      = "check.fair"
	SemanticsKey = "check.semantics"
)

// Host is the window, as a pane sees it.
type Host interface {
	// Window is the parent for dialogs.
	Window() fyne.Window
	// Current is the file in front, or nil on the welcome page.
	Current() File
	// Files lists the open files in the order of their tabs.
	Files() []File
	// Select brings an open file to the front.
	Select(File)
	// Listen adds a listener for as long as the window lives.
	Listen(Listener)

	// Start runs a job; see Run for the usual way to call it. After cancel nothing more is heard of the job.
	Start(Job) (cancel func())
	// Options are the user's settings for checks.
	Options() core.CheckOptions
	// Check asks a question of a source's model as a job, and shows the results.
	// The question is asked again of the copies made by deciding maybe transitions.
	Check(*Source, Question)
	// ShowReport shows results that did not come from Check.
	ShowReport(Report)
	// ShowError puts bad input in Problems, and any other error in Results.
	// A target that does not exist is a verdict there.
	ShowError(title string, err error)
	// SetStatus writes a short note in the status bar.
	SetStatus(text string)

	// OpenPath brings a file's tab to the front, reading the file first if it has none.
	// A failure is told to the user, not to opened.
	OpenPath(path string, opened func(File))
	// OpenText opens a result in a new tab, which counts as unsaved. The name's extension gives the language.
	OpenText(name, text string) File
	// OpenTemplate is OpenText for a blank text or an example, which is no loss until it is edited.
	OpenTemplate(name, text string) File
	// SourceOf gives a source of a text that has no tab. Its imports see the texts of the tabs.
	SourceOf(*core.File) *Source
	// OpenModel opens a flat copy of a computed model in a new tab. Until that is edited the tab's model is this very one.
	OpenModel(*core.Model)
	// ShowRun tells the listeners to highlight a run, and Replay to step through it.
	ShowRun(*Source, *core.Run)
	Replay(*Source, *core.Run)
	// ResultOf finds the reported result whose evidence a run is.
	ResultOf(*core.Run) (core.Result, bool)
	// ShowPane brings a pane to the front, and gives it the keyboard.
	ShowPane(PaneID)
	// OfferPane is ShowPane for a pane that the user has not asked for. It leaves the keyboard where it is.
	OfferPane(PaneID)

	// PickOpen asks for an existing file. Extensions have their dot; with none, all files are listed.
	PickOpen(title string, extensions []string, picked func(path string))
	// PickSave asks where to save, and confirms a replacement, but touches no
	// file: write it with core.WriteFile. A name with no extension gets that of the suggestion.
	PickSave(title, suggestion string, picked func(path string))

	// Setting gives what SetSetting last stored under a key such as "draw.layout", in this run or an earlier one, or "".
	Setting(key string) string
	SetSetting(key, value string)
}

// File is the text in one tab.
type File interface {
	// Name is the tab's title, such as "pump.lts".
	Name() string
	// Path is "" until the file has been saved.
	Path() string
	Language() core.Language
	Text() string
	// Replace changes the text as one undoable edit.
	// Undo and Redo work the editor's history, so a sketcher needs none of its own.
	Replace(text string)
	Undo()
	Redo()
	// Reveal selects a span of the text.
	Reveal(core.Span)
	// Light sets parts of the text off in colour, in place of any before, until it changes.
	Light([]Light)
	// Document is the latest reading of the text, which may lag behind it. It is nil before the first.
	Document() *core.Document
	// Source is the present text and target, for a job. It is the same pointer until either changes, or an import does.
	Source() *Source
	SetTarget(name string)
}
