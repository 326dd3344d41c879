package host

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"mayhap/core"
)

// Shell is the window as a feature sees it at start-up, when it adds its parts.
type Shell interface {
	Host
	AddPane(Pane)
	// AddCommands adds a group of items to a menu.
	AddCommands(Menu, ...Command)
	// AddCommandsFor adds a group that is listed afresh whenever the current file or its reading changes.
	AddCommandsFor(Menu, func(current File) []Command)
	AddFormula(Formula)
	// ReplaceCheckAll gives Check all another meaning for the files of a language.
	// The hint stands in Results until there are some.
	ReplaceCheckAll(language core.Language, hint string, run func())
	// AddActions adds buttons to each result of a report.
	AddActions(func(Report, core.Result) []Action)
}

// Feature adds its panes and commands to the window.
type Feature func(Shell)

// Placement is where a pane goes.
type Placement int

// The placements.
const (
	// Beside is a tab to the right of the text, which may have as little as 30 by 30 ems. The user can maximise it.
	Beside Placement = iota
	// Wide is such a tab too, for a sketcher. All the panes of a file that offers one have more of the width.
	Wide
	// Whole takes the whole work area, which may have as little as 52 by 30 ems, under a bar that leads back.
	// Results stay hidden until there is a new report.
	Whole
)

// PaneID identifies a pane, in lower case. Settings store it, so it stays as it is when the title changes.
type PaneID string

// NoPane stands for the text: showing it uncovers the editor.
const NoPane PaneID = ""

// Pane is a view with a title of its own.
type Pane struct {
	ID        PaneID
	Title     string
	Placement Placement
	// Applies says whether the pane is offered for a file. If nil, it always is.
	// A Whole pane is reached only by ShowPane.
	Applies func(File) bool
	// Build makes the content when it is first shown.
	// Keep its minimum size small: a pane that is too narrow for it scrolls.
	Build func() fyne.CanvasObject
	// Shown, if set, is called after Build as the pane comes into view and as it leaves. A hidden pane should do no work.
	Shown func(visible bool)
	// Focus, if set, gives the widget that takes the keyboard when the user turns to the pane. It is asked after Shown.
	// Otherwise, or if that widget is hidden, the first control does.
	Focus func() fyne.Focusable
}

// Menu names a menu of the window.
type Menu string

// The menus.
const (
	FileMenu     Menu = "File"
	EditMenu     Menu = "Edit"
	BuildMenu    Menu = "Build"
	CheckMenu    Menu = "Check"
	ModelMenu    Menu = "Model"
	ScenarioMenu Menu = "Scenario"
	ViewMenu     Menu = "View"
	HelpMenu     Menu = "Help"
	// NewMenu and ExportMenu are parts of the File menu.
	NewMenu    Menu = "New"
	ExportMenu Menu = "Export"
)

// CommandID identifies a command that the window offers outside its menu too: on
// a function key, the welcome page, the text's own menu or a fixed place in the toolbar.
type CommandID int

// The commands that have an identifier. Any other has the zero value.
const (
	NewModel CommandID = iota + 1
	NewSketch
	NewScenario
	Open
	Quit
	Cut
	Copy
	Paste
	FindNext
	GoToDefinition
	NextProblem
	ToggleComment
	Compile
	CheckAll
	Animate
	FullScreen
	Manual
	Tutorial
	Compare
	Explain
	FindUses
	Rename
	FixSpelling
	Present
)

// Command is a menu item, and perhaps a shortcut and a toolbar button too.
type Command struct {
	ID       CommandID
	Label    string
	Shortcut fyne.Shortcut
	// OtherKey, if set, is a second shortcut, which the menu does not show.
	OtherKey fyne.Shortcut
	// Toolbar, if set, is the icon of a button, which is shown while the command is enabled.
	Toolbar fyne.Resource
	// Enabled is asked when the current file, which may be nil, or its reading changes. If nil, the command always is.
	Enabled func(current File) bool
	// Checked, if set, says whether the item has a tick. It is asked again after Run.
	Checked func() bool
	Run     func()
	// Items make a submenu, in place of Run.
	Items []Command
}

// IsEnabled reports whether the command can be chosen while a file, which may be nil, is in front.
func (c Command) IsEnabled(current File) bool {
	return (c.Enabled == nil || c.Enabled(current)) && (c.Run != nil || len(c.Items) > 0)
}

// Choice is a command that gives a setting a value, and is ticked while it has that value.
func Choice(h Host, label, key, value string) Command {
	return Command{
		Label:   label,
		Checked: func() bool { return h.Setting(key) == value },
		Run:     func() { h.SetSetting(key, value) },
	}
}

// Key is a key with Control, or Command on macOS.
func Key(name fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: name, Modifier: fyne.KeyModifierShortcutDefault}
}

// ShiftKey is Key with Shift as well.
func ShiftKey(name fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: name, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

// PlainKey is a function key alone.
func PlainKey(name fyne.KeyName) fyne.Shortcut { return &desktop.CustomShortcut{KeyName: name} }

// ShiftedKey is a function key with Shift.
func ShiftedKey(name fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: name, Modifier: fyne.KeyModifierShift}
}

// HasModel reports whether there is a file with a target. It suits Enabled and Applies.
func HasModel(f File) bool {
	return f != nil && f.Document() != nil && (f.Source().Target() != "" || len(f.Document().Targets()) > 0)
}

// Speaks gives a test for a file in one of these languages. It suits Enabled and Applies.
func Speaks(languages ...core.Language) func(File) bool {
	return func(f File) bool { return f != nil && slices.Contains(languages, f.Language()) }
}

// Extensions lists those of every language, but for the exceptions. It suits PickOpen.
func Extensions(except ...core.Language) []string {
	var all []string
	for _, language := range core.Languages() {
		if !slices.Contains(except, language) {
			all = append(all, language.Extensions()...)
		}
	}
	return all
}

// Formula is a logic offered in the formula field above the results, which checks
// core.Check{Kind: Kind, Text: what was typed} on the current target.
type Formula struct {
	// Name is short, such as "FLTL".
	Name string
	Kind core.CheckKind
	// Example is shown while the field is empty.
	Example string
	// Shortcut, if set, goes to the field, as the item that the Check menu gains does.
	Shortcut fyne.Shortcut
}
