package window

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"mayhap/core"
	"mayhap/editor"
	"mayhap/views/host"
	"mayhap/views/results"
)

// tab is an open file, and the host.File that features see.
type tab struct {
	w          *window
	editor     *editor.Editor
	name, path string
	language   core.Language
	disk       diskState
	// saving is nil unless the text is being written.
	saving *saving
	notice *notice

	// source is the text at revision taken. Joining the text costs its length, so it is taken only on demand.
	source *host.Source
	taken  editor.Revision
	// joined is the text at revision joinedAt, which importers take without renewing the source.
	joined   *core.File
	joinedAt editor.Revision
	// sourceEpoch is when the source was made, and earlier has the sources before it that imported anything.
	sourceEpoch int
	earlier     []reading
	// hiddenLabelChanged says that an earlier source of the same text may have read an .aut file in another way.
	hiddenLabelChanged bool
	// lastRead is the text that was last given to a job to read.
	lastRead *core.File
	// chosen is the target that the user last picked.
	chosen string
	// computed is the model that the text at revision 0 was written from, if any.
	computed *host.Source
	// origin is the document whose properties apply to that model, if any.
	origin *core.Document

	timer *time.Timer
	// unread is whether a reading is due when the keys rest, and untold whether news of the caret is.
	unread, untold              bool
	reading, sizing, completing host.Latest
	document                    *core.Document
	problems                    core.Diagnostics
	// awaiting is what is to be done once the text has been read.
	awaiting func()

	facts facts
	sheet *results.Sheet
}

var _ host.File = (*tab)(nil)

func (w *window) newTab(name, path string, text *core.File) *tab {
	t := &tab{w: w, name: name, path: path, language: core.LanguageOf(text)}
	t.disk.form = text.Form
	t.joined = core.NewFile(t.fullName(), text.Text)
	t.source, t.sourceEpoch = w.SourceOf(t.joined), w.imports.epoch
	t.editor = editor.New(text.Text, t.language.Syntax())
	t.editor.SetTextSize(w.textSize())
	t.editor.SetWrapping(!w.flag(noWrapKey))
	t.editor.OnChanged, t.editor.OnMoved = t.edited, t.moved
	t.editor.OnComplete, t.editor.OnDefinition = func() { t.complete(true) }, t.goToDefinition
	t.editor.OnZoom, t.editor.OnKey = w.zoom, w.plainKey
	t.editor.OnMenu = w.showEditMenu
	t.editor.OnPointed, t.editor.FixHint = t.pointed, fixHint()
	return t
}

func (t *tab) Name() string             { return t.name }
func (t *tab) Path() string             { return t.path }
func (t *tab) Language() core.Language  { return t.language }
func (t *tab) Text() string             { return t.editor.Text() }
func (t *tab) Document() *core.Document { return t.document }

// fullName is unique among the tabs.
func (t *tab) fullName() string { return cmp.Or(t.path, t.name) }

func (t *tab) Replace(text string)   { t.promptly(func() { t.editor.Replace(text) }) }
func (t *tab) Undo()                 { t.promptly(t.editor.Undo) }
func (t *tab) Redo()                 { t.promptly(t.editor.Redo) }
func (t *tab) Reveal(span core.Span) { t.promptly(func() { t.editor.Select(span) }) }

func (t *tab) Light(lights []host.Light) { t.editor.SetLights(lights) }

// promptly makes a change that is not typing: it waits for no pause, and its move of the caret is no news.
func (t *tab) promptly(change func()) {
	change()
	t.untold = false
	if t.unread {
		t.read()
	}
}

func (t *tab) Source() *host.Source {
	switch revision := t.editor.Revision(); {
	case t.computed != nil && revision == 0:
		if t.taken != 0 {
			t.source, t.taken = t.computed, 0
			t.joined, t.joinedAt = t.computed.Text(), 0
		}
	case revision != t.taken || t.changedImport(t.source.Text()) != "":
		t.renewSource()
	}
	return t.source
}

// text gives what the editor has, under the tab's name.
func (t *tab) text() *core.File {
	if revision := t.editor.Revision(); revision != t.joinedAt || t.joined.Name != t.fullName() {
		t.joined, t.joinedAt = core.NewFile(t.fullName(), t.Text()), revision
	}
	return t.joined
}

// hasText reports whether the editor has this text. Just after a keystroke it says no without looking.
func (t *tab) hasText(text string) bool {
	return t.editor.Revision() == t.joinedAt && t.joined.Text == text
}

// holds reports whether the editor has the text of a source, and all that this imported is as it was.
func (t *tab) holds(text *core.File) bool {
	return t.hasText(text.Text) && (t.source == t.computed || t.changedImport(text) == "")
}

func (t *tab) SetTarget(name string) {
	if name == t.source.Target() || name == "" {
		return
	}
	t.source, t.chosen = t.Source().WithTarget(name), name
	if t.computed != nil && t.taken == 0 && name == t.computed.Target() {
		t.source = t.computed
	}
	if t == t.w.front {
		t.w.announce()
	} else {
		t.w.showResults() // the report in front may be about this target
	}
}

// edited runs on every keystroke, so it does nothing that costs the text's length.
func (t *tab) edited() {
	t.w.imports.epoch++
	t.reading.Cancel()
	t.sizing.Cancel()
	t.completing.Cancel()
	t.awaitRest()
	first := !t.unread
	t.unread = true
	t.w.showTabs()
	if first && t == t.w.front {
		t.w.showOutline()
		t.w.showResults()
	}
	t.followJointEdits()
}

func (t *tab) moved() {
	t.w.showCaret()
	t.untold = true
	t.awaitRest()
}

func (t *tab) awaitRest() {
	if t.timer == nil {
		t.timer = time.AfterFunc(t.w.pause, func() { t.w.dispatch(t.rested) })
	} else {
		t.timer.Reset(t.w.pause)
	}
}

func (t *tab) rested() {
	if t.unread {
		t.read()
	} else {
		t.tellCaret()
	}
}

// tellCaret follows the reading of a changed text, so that the offset suits the document.
func (t *tab) tellCaret() {
	untold := t.untold
	t.untold = false
	if untold && t == t.w.front {
		t.w.listeners.Caret(t, t.editor.Offset())
	}
}

// quietJob is work on the tab's text that the user did not ask for.
func (t *tab) quietJob(work func(context.Context) (func(), error)) host.Job {
	return host.Job{Title: "Reading " + t.name, Quiet: true, Work: work}
}

// read parses the text and finds its faults.
func (t *tab) read() {
	t.unread = false
	source := t.Source()
	t.lastRead = source.Text()
	job := t.quietJob(func(ctx context.Context) (func(), error) {
		document, err := source.Document(ctx)
		if err != nil {
			return nil, err
		}
		problems, err := document.Diagnostics(ctx)
		return func() { t.accept(document, problems) }, err
	})
	job.Failed = func(err error) {
		if stopped, ok := errors.AsType[*core.Stopped](err); ok && stopped.Reason == core.Interrupted {
			t.awaiting = nil
		}
		t.accept(t.document, problemsOf(t.fullName(), err))
	}
	t.reading.Start(t.w, job)
}

// whenRead calls then as soon as the document is that of the present text.
func (t *tab) whenRead(then func()) {
	if t.document != nil && t.document.File() == t.Source().Text() {
		then()
		return
	}
	t.awaiting = then
	t.read()
}

func (t *tab) accept(document *core.Document, problems core.Diagnostics) {
	if document != nil {
		t.source = t.source.WithTarget(t.nextTarget(document))
		if document.Language() != t.language {
			t.language = document.Language()
			t.editor.SetSyntax(t.language.Syntax())
		}
	}
	t.document = document
	t.setProblems(problems)
	if t == t.w.front {
		t.w.announce()
		if t.editor.WantsCompletions() {
			t.complete(false)
		}
	} else {
		t.w.showCommands() // the menus offer what other tabs have
	}
	t.tellCaret()
	t.measure()
	t.w.watchImports()
	t.w.rereadImporters()
	if then := t.awaiting; then != nil {
		t.awaiting = nil
		then()
	}
}

// nextTarget keeps the user's choice for as long as it exists, and otherwise follows
// the default. A half-typed text has none, and then the target stays as it is.
func (t *tab) nextTarget(document *core.Document) string {
	target := t.source.Target()
	process, _, isInstance := strings.Cut(t.chosen, "(") // as in PHIL(2)
	switch {
	case t.source == t.computed:
		return target
	case slices.Contains(document.Targets(), t.chosen), isInstance && slices.Contains(document.Targets(), process):
		return t.chosen
	}
	return cmp.Or(document.DefaultTarget(), target)
}

func (t *tab) setProblems(problems core.Diagnostics) {
	t.problems = problems
	t.editor.SetDiagnostics(problems)
}

// release stops all that is pending for a tab that is closing.
func (t *tab) release() {
	t.unread, t.untold = false, false
	if t.timer != nil {
		t.timer.Stop()
	}
	for _, job := range []*host.Latest{&t.reading, &t.sizing, &t.completing, &t.disk.looking} {
		job.Cancel()
	}
	t.w.jobs.CancelOwned(t)
}
