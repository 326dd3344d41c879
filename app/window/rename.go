package window

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/editor"
	"mayhap/internal/words"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// renameRequest is a name in a tab, and what the user has typed for it.
type renameRequest struct {
	tab      *tab
	revision editor.Revision
	offset   int
	old, new string
}

// renameChosen leaves a state or a transition that is selected in a sketch to the sketcher.
func (t *tab) renameChosen() {
	drawing, ok := t.w.win.Canvas().Focused().(*graph.Canvas)
	if ok && t.language == core.DMTS && drawing.OnDelete != nil && len(drawing.Selection()) == 1 {
		drawing.TypedKey(&fyne.KeyEvent{Name: fyne.KeyF2})
		return
	}
	t.w.ShowPane(host.NoPane)
	t.askNewName()
}

// askNewName opens its dialog at once, so that no key typed for it can reach the text.
func (t *tab) askNewName() {
	word := t.editor.WordAtCaret()
	if word == "" {
		t.w.SetStatus(noNameAtCaret)
		return
	}
	renameRequest{t, t.editor.Revision(), t.editor.SelectionStart(), word, word}.ask()
}

func (r renameRequest) ask() {
	field := parts.NewField("", nil, nil)
	field.SetText(r.new)
	accept := func() (refusal string) {
		r.new = strings.TrimSpace(field.Text)
		if r.new == "" {
			return "Type the new name."
		}
		r.start()
		return ""
	}
	parts.Form(r.tab.w.win, "Rename "+r.old, "Rename", accept, widget.NewFormItem("New name", field))
	field.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (r renameRequest) start() {
	w, epoch := r.tab.w, r.tab.w.imports.epoch
	r.tab.acrossFiles("Renaming "+r.old, func(ctx context.Context, doc *core.Document, open []*core.File) (func(), error) {
		edits, err := doc.Rename(ctx, r.offset, r.new, open...)
		refusal, isRefused := errors.AsType[core.Diagnostics](err)
		if err != nil && !isRefused {
			return nil, err
		}
		return func() {
			switch {
			case w.imports.epoch != epoch || r.tab.editor.Revision() != r.revision:
				r.showChanged("A text")
			case isRefused:
				r.showRefusal(refusal[0])
			default:
				r.openAll(edits, filesOf(edits), nil)
			}
		}, nil
	})
}

func (r renameRequest) showChanged(what string) {
	r.tab.w.SetStatus(what + " changed meanwhile, so " + r.old + " was not renamed.")
}

func (r renameRequest) showRefusal(refusal core.Diagnostic) {
	w := r.tab.w
	// A message may start with a name, whose case must stay.
	parts.Ask(w.win, r.old+" was not renamed", "The reason: "+refusal.Message+".",
		parts.Answer{Label: "Show the place", Run: func() { w.showPlace(refusal.File, refusal.Span) }},
		parts.Answer{Label: "Try another name", Run: r.ask})
}

func filesOf(edits []core.TextEdit) []*core.File {
	var files []*core.File
	for _, edit := range edits {
		files = append(files, edit.File)
	}
	return slices.Compact(files)
}

// openAll finds or opens a tab for each file in turn, and then makes the edits. Nothing is written to the disk.
func (r renameRequest) openAll(edits []core.TextEdit, files []*core.File, tabs []*tab) {
	w := r.tab.w
	if len(tabs) == len(files) {
		r.apply(edits, files, tabs)
		return
	}
	next := func(t *tab) {
		if t != nil {
			r.openAll(edits, files, append(tabs, t))
		}
	}
	if t := w.importedTab(files[len(tabs)].Name); t != nil {
		next(t)
	} else {
		w.open(files[len(tabs)].Name, next)
	}
}

func (r renameRequest) apply(edits []core.TextEdit, files []*core.File, tabs []*tab) {
	w := r.tab.w
	for i, t := range tabs {
		if t.Text() != files[i].Text || !slices.Contains(w.tabs, t) {
			r.showChanged(filepath.Base(files[i].Name))
			return
		}
	}
	var joint jointEdit
	var others []string
	for i, t := range tabs {
		before := t.editor.Checkpoint()
		t.followTarget(files[i], edits)
		t.editor.Apply(files[i], edits)
		joint.parts = append(joint.parts, editInTab{t, before, t.editor.Revision()})
		if t != r.tab {
			others = append(others, t.name)
		}
	}
	for _, t := range tabs {
		t.promptly(func() {})
	}
	w.ShowPane(host.NoPane)
	w.bringForward(r.tab)
	w.focusEditor()
	status := fmt.Sprintf("%s is renamed to %s in %s.", r.old, r.new, words.Counted(len(edits), "place"))
	if others != nil {
		status += " Save " + words.And(others) + " too."
		all := append(slices.Clip(w.names.jointEdits), &joint)
		w.names.jointEdits = all[max(len(all)-mostJointEdits, 0):]
	}
	w.SetStatus(status)
}

// followTarget keeps the user's choice of target through some edits that rename it.
func (t *tab) followTarget(file *core.File, edits []core.TextEdit) {
	if t.document == nil {
		return
	}
	for _, entry := range t.document.Entries() {
		isRenamed := func(edit core.TextEdit) bool { return edit.File == file && edit.Span == entry.Span }
		if entry.Name == t.chosen && slices.ContainsFunc(edits, isRenamed) {
			t.chosen = edits[0].Text
			return
		}
	}
}

// jointEdit is one change to several tabs. Undo or Redo in any of them does the same in the others.
type jointEdit struct {
	parts    []editInTab
	isUndone bool
}

type editInTab struct {
	tab           *tab
	before, after editor.Revision
}

// mostJointEdits is how many are remembered.
const mostJointEdits = 32

// followJointEdits runs after each change to a tab, and costs nothing unless that was the undoing or redoing of one.
func (t *tab) followJointEdits() {
	revision := t.editor.Revision()
	for _, joint := range t.w.names.jointEdits {
		for _, part := range joint.parts {
			if part.tab == t && revision == part.goal(!joint.isUndone) {
				joint.isUndone = !joint.isUndone
				joint.bringAlong(t)
			}
		}
	}
}

// goal is the revision that the tab has once the edit is undone, or else made.
func (e editInTab) goal(undone bool) editor.Revision {
	if undone {
		return e.before
	}
	return e.after
}

func (j *jointEdit) bringAlong(leader *tab) {
	var left []string
	for _, part := range j.parts {
		t, goal := part.tab, part.goal(j.isUndone)
		if t.editor.Revision() == goal {
			continue
		}
		if slices.Contains(t.w.tabs, t) && t.editor.StepTo(goal) {
			t.promptly(func() {})
		} else {
			left = append(left, t.name)
		}
	}
	if left != nil {
		const format = "The rename also changed %s, which could not follow, having been edited or closed since."
		leader.setNotice(&notice{text: fmt.Sprintf(format, words.And(left))})
	}
}
