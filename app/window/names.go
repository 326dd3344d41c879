package window

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const noNameAtCaret = "There is no name at the caret."

// fixHint names the key of Fix the spelling.
func fixHint() string {
	if runtime.GOOS == "darwin" {
		return "(Option+Return)"
	}
	return "(Alt+Enter)"
}

func (w *window) addNameCommands() {
	fix := w.onText("Fix the spelling", &desktop.CustomShortcut{KeyName: fyne.KeyReturn, Modifier: fyne.KeyModifierAlt},
		(*tab).fixAtCaret)
	fix.OtherKey = host.ShiftKey(fyne.KeyF)
	w.AddCommands(namesMenu,
		with(host.Explain, w.onText("Explain the name", host.ShiftKey(fyne.KeyI), (*tab).explainAtCaret)),
		with(host.FindUses, w.onText("Find uses…", host.ShiftedKey(fyne.KeyF12), (*tab).findUses)),
		with(host.Rename, w.onTab("Rename…", host.PlainKey(fyne.KeyF2), (*tab).renameChosen)),
		with(host.FixSpelling, fix))
}

// naming is what the window remembers for these commands.
type naming struct {
	hover hovering
	// jointEdits are the latest renames that changed several tabs.
	jointEdits []*jointEdit
}

// hovering explains the word under the pointer once that has rested.
type hovering struct {
	timer *time.Timer
	job   host.Latest
}

func (h *hovering) cancel() {
	if h.timer != nil {
		h.timer.Stop()
	}
	h.job.Cancel()
}

func (t *tab) pointed() {
	t.w.names.hover.cancel()
	t.w.names.hover.timer = time.AfterFunc(t.w.pause, func() { t.w.dispatch(t.explainPointed) })
}

func (t *tab) explainPointed() {
	offset, ok := t.editor.Pointed()
	if !ok || t != t.w.front {
		return
	}
	t.explain(offset, func(name *core.Explanation) {
		if later, ok := t.editor.Pointed(); ok && later == offset {
			t.editor.ExplainPointed(name)
		}
	})
}

func (t *tab) explainAtCaret() {
	offset := t.editor.SelectionStart()
	t.explain(offset, func(name *core.Explanation) {
		if t.editor.SelectionStart() == offset && !t.editor.ExplainAtCaret(name) {
			t.w.SetStatus(noNameAtCaret)
		}
	})
}

// explain finds what the name at an offset is. An edit meanwhile drops the answer.
func (t *tab) explain(offset int, done func(*core.Explanation)) {
	source, revision := t.Source(), t.editor.Revision()
	t.w.names.hover.job.Start(t.w, t.quietJob(func(ctx context.Context) (func(), error) {
		document, err := source.Document(ctx)
		if err != nil {
			return nil, err
		}
		name, err := document.Explain(ctx, offset)
		return func() {
			if t.editor.Revision() == revision {
				done(name)
			}
		}, err
	}))
}

func (t *tab) fixAtCaret() {
	t.whenProblemsAreKnown(func() {
		fixed := false
		t.promptly(func() { fixed = t.editor.FixAtCaret() })
		if !fixed {
			t.w.SetStatus("No problem on this line has a suggestion.")
		}
	})
}

// whenProblemsAreKnown reads the text only if that is due, since a reading forgets the problems that checks found.
func (t *tab) whenProblemsAreKnown(then func()) {
	if t.unread {
		t.whenRead(then)
	} else {
		then()
	}
}

// addMisspellings lists in Problems the warnings of checks that have a fix,
// as a misspelt action in an assertion does.
func (w *window) addMisspellings(source *host.Source, found []core.Result) {
	var fixable core.Diagnostics
	for _, result := range found {
		for _, warning := range result.Warnings {
			if _, ok := core.FixOf(source.Text(), warning); ok {
				fixable = append(fixable, warning)
			}
		}
	}
	w.addWarnings(source, fixable)
}

// fixItems gives the row of Problems that takes a problem's suggestion, if it has one.
func (t *tab) fixItems(problem core.Diagnostic) []parts.Item {
	wrong, right, ok := t.editor.FixOf(problem)
	if !ok {
		return nil
	}
	return []parts.Item{{
		Icon: theme.DocumentCreateIcon(), Text: "Change " + wrong + " to " + right, Detail: "fix",
		Tint: theme.ColorNamePrimary,
		Tapped: func() {
			t.w.ShowPane(host.NoPane)
			t.promptly(func() { t.editor.Fix(problem) })
			t.w.focusEditor()
		},
	}}
}

// acrossFiles runs a job on the tab's text among the present texts of all the tabs.
func (t *tab) acrossFiles(title string, work func(context.Context, *core.Document, []*core.File) (func(), error)) {
	source := t.w.sourceAmongTabs(core.NewFile(t.fullName(), t.text().Text))
	open := make([]*core.File, len(t.w.tabs))
	for i, other := range t.w.tabs {
		open[i] = other.text()
	}
	t.w.Start(host.Job{Title: title, Owner: t, Work: func(ctx context.Context) (func(), error) {
		document, err := source.Document(ctx)
		if err != nil {
			return nil, err
		}
		return work(ctx, document, open)
	}})
}

func (t *tab) findUses() {
	offset, epoch := t.editor.SelectionStart(), t.w.imports.epoch
	t.acrossFiles("Finding uses", func(ctx context.Context, doc *core.Document, open []*core.File) (func(), error) {
		uses, err := doc.Uses(ctx, offset, open...)
		return func() {
			if len(uses) == 0 {
				t.w.SetStatus(noNameAtCaret)
			} else if t.w.imports.epoch == epoch { // or else the user has typed on, and a dialog would take the keys
				t.w.showUses(uses)
			}
		}, err
	})
}

// The size of the list of uses, in ems and rows.
const (
	usesWidth     = 44
	usesRowHeight = 2.2
	mostUsesRows  = 12
)

func (w *window) showUses(uses []core.Use) {
	var shown dialog.Dialog
	items := make([]parts.Item, len(uses))
	for i, use := range uses {
		at := use.File.Position(use.Span.Start)
		place := fmt.Sprintf("%s:%d:%d", filepath.Base(use.File.Name), at.Line, at.Column)
		if use.Declares {
			place = "declared at " + place
		}
		items[i] = parts.Item{Text: excerptAround(use), Detail: place, Tapped: func() {
			shown.Hide()
			w.showPlace(use.File.Name, use.Span)
		}}
	}
	list := parts.NewList()
	list.SetItems(items)
	height := usesRowHeight * float32(min(len(uses), mostUsesRows))
	first := uses[0]
	title := first.File.Text[first.Span.Start:first.Span.End] + " stands in " + words.Counted(len(uses), "place")
	shown = parts.Dialog(w.win, title, parts.Sized(usesWidth, height, list))
	w.win.Canvas().Focus(list)
}

// excerptAround gives the line of a use, less the start of a long one, so that the name is in view.
func excerptAround(use core.Use) string {
	const before, after = 30, 120
	text := use.File.Text
	from, to := max(use.Span.Start-before, 0), min(use.Span.End+after, len(text))
	head := text[from:use.Span.Start]
	if feed := strings.LastIndexByte(head, '\n'); feed >= 0 {
		head = head[feed+1:]
	} else if from > 0 && text[from-1] != '\n' {
		head = "…" + head
	}
	tail, _, _ := strings.Cut(text[use.Span.Start:to], "\n")
	return strings.Join(strings.Fields(strings.ToValidUTF8(head+tail, "")), " ")
}
