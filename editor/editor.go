// Package editor is the source editor widget. It paints only the lines in view,
// so a keystroke costs the same in a file of any length. It imports Fyne, assets,
// host, parts and the facade, from which it takes only highlighting, diagnostics and edits.
package editor

import (
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
)

// DefaultTextSize is the size of the text before any zoom.
const DefaultTextSize = 13

// Editor edits one text, whose lines end in line feeds. Offsets count bytes.
// Like any widget it belongs to the UI thread.
type Editor struct {
	widget.BaseWidget

	// OnChanged is called after each change. It is not given the text, which costs its length to join.
	OnChanged func()
	// OnMoved is called when the caret or the selection may have moved.
	OnMoved func()
	// OnComplete and OnDefinition ask for completions, and for the definition of the name at the caret.
	OnComplete, OnDefinition func()
	// OnPointed is called when the pointer comes to a word: see Pointed.
	OnPointed func()
	// FixHint follows the offer of a fix in a tip, and names its key.
	FixHint string
	// OnZoom is called with +1 or -1 when the wheel turns with Control held.
	OnZoom func(steps int)
	// OnKey gets the keys that mean nothing to the editor.
	OnKey func(*fyne.KeyEvent)
	// OnMenu is called for a right click, with its position on the canvas.
	OnMenu func(fyne.Position)

	buffer  *buffer
	history history
	sel     selection
	// goal is the column that vertical moves try to keep, or -1.
	goal    int
	view    viewport
	pointer pointer
	marks   []mark
	lights  []light
	offer   offer
	search  *search
	// typing is whether the last thing that the user did was to type a character.
	typing                  bool
	focused, shift, control bool
}

// New makes an editor with an empty undo history.
func New(text string, syntax *core.Syntax) *Editor {
	e := &Editor{buffer: newBuffer(withLineFeeds(text), syntax), goal: -1}
	e.ExtendBaseWidget(e)
	e.view.setTextSize(DefaultTextSize)
	return e
}

func withLineFeeds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// Text gives the whole text.
func (e *Editor) Text() string { return e.buffer.text() }

// Revision identifies the present text.
func (e *Editor) Revision() Revision { return e.history.current }

// Checkpoint gives the revision, and makes sure that undo can stop at it.
func (e *Editor) Checkpoint() Revision {
	e.history.sealed = true
	return e.Revision()
}

// SetSyntax changes the highlighting.
func (e *Editor) SetSyntax(syntax *core.Syntax) {
	e.buffer.setSyntax(syntax)
	e.Refresh()
}

// SetTextSize zooms, keeping the same line at the top.
func (e *Editor) SetTextSize(size float32) {
	e.view.setTextSize(size)
	e.Refresh()
}

// SetWrapping chooses between wrapping long lines and scrolling sideways.
func (e *Editor) SetWrapping(on bool) {
	e.view.wrapping = on
	e.Refresh()
}

// Replace changes the whole text as one undoable step. Only the part that
// differs is touched, and the view stays where it is.
func (e *Editor) Replace(text string) {
	old, text := e.Text(), withLineFeeds(text)
	if old == text {
		return
	}
	head, tail := commonEnds(old, text)
	from, to := e.buffer.placeOf(head), e.buffer.placeOf(len(old)-tail)
	inserted := strings.Clone(text[head : len(text)-tail])
	caret := carried(e.sel.caret, from, to, from.after(inserted))
	e.change(from, to, inserted, caretAt(caret), false)
	e.notify()
}

// Apply is Replace by some edits of the present text, which is that of a file. The caret stays with its word.
func (e *Editor) Apply(file *core.File, edits []core.TextEdit) {
	offset := e.SelectionStart()
	caret := offset
	for _, edit := range edits {
		switch {
		case edit.File != file || edit.Span.Start > offset:
		case edit.Span.End <= offset:
			caret += len(edit.Text) - (edit.Span.End - edit.Span.Start)
		default:
			caret -= offset - edit.Span.Start
		}
	}
	earlier := e.Revision()
	e.Replace(core.Edited(file, edits))
	if e.Revision() != earlier {
		e.sel = caretAt(e.buffer.placeOf(caret))
		e.history.done[len(e.history.done)-1].after = e.sel
		e.Refresh()
		call(e.OnMoved)
	}
}

// StepTo undoes or redoes one change if that leads to a revision, and reports whether it does.
func (e *Editor) StepTo(revision Revision) bool {
	switch h := &e.history; {
	case len(h.done) > 0 && h.done[len(h.done)-1].earlier == revision:
		e.Undo()
	case len(h.undone) > 0 && h.undone[len(h.undone)-1].later == revision:
		e.Redo()
	default:
		return false
	}
	return true
}

// commonEnds measures the whole characters that a and b share at the start, and in what is left at the end.
func commonEnds(a, b string) (head, tail int) {
	shorter := min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head > 0 && head < len(a) && !utf8.RuneStart(a[head]) {
		head--
	}
	for tail < shorter-head && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	for tail > 0 && !utf8.RuneStart(a[len(a)-tail]) {
		tail--
	}
	return head, tail
}

// carried is where p goes when the text between from and to gives way to text that ends at end.
func carried(p, from, to, end place) place {
	switch {
	case p.compare(from) <= 0:
		return p
	case p.compare(to) < 0:
		return from
	case p.line == to.line:
		return place{end.line, end.at + p.at - to.at}
	}
	return place{p.line + end.line - to.line, p.at}
}

// Caret gives the caret's line and column as people count them.
func (e *Editor) Caret() (line, column int) {
	p := e.sel.caret
	return p.line + 1, utf8.RuneCountInString(e.buffer.line(p.line)[:p.at]) + 1
}

// Offset gives the caret's offset in the text.
func (e *Editor) Offset() int { return e.buffer.offset(e.sel.caret) }

// SelectionStart gives the offset at which the selection starts, which is the caret's if it is empty.
func (e *Editor) SelectionStart() int {
	from, _ := e.sel.ends()
	return e.buffer.offset(from)
}

// WordAtCaret gives the word at the start of the selection, or "".
func (e *Editor) WordAtCaret() string {
	from, _ := e.sel.ends()
	return e.buffer.between(e.buffer.wordAt(from))
}

// SelectedText gives the selection.
func (e *Editor) SelectedText() string { return e.buffer.between(e.sel.ends()) }

// Select selects a span and brings it into view.
func (e *Editor) Select(span core.Span) {
	e.jump(selection{e.buffer.placeOf(span.Start), e.buffer.placeOf(span.End)})
}

// GoTo puts the caret at a line and column, counted as by Caret, and brings it into view.
func (e *Editor) GoTo(line, column int) { e.jump(caretAt(e.position(line, column))) }

func (e *Editor) position(line, column int) place {
	p := place{line: min(max(line, 1), len(e.buffer.lines)) - 1}
	for text := e.buffer.line(p.line); column > 1 && p.at < len(text); column-- {
		_, size := utf8.DecodeRuneInString(text[p.at:])
		p.at += size
	}
	return p
}

// jump selects somewhere that may be far away, and so centres it if it is out of view.
func (e *Editor) jump(s selection) {
	e.centre(s.caret)
	e.choose(s)
}

// choose sets the selection without changing the text.
func (e *Editor) choose(s selection) {
	e.sel, e.goal, e.typing, e.offer = s, -1, false, offer{}
	e.history.sealed, e.pointer.tip = true, nil
	e.reveal()
	e.Refresh()
	call(e.OnMoved)
}

// edit is a change that the user makes at the caret.
func (e *Editor) edit(from, to place, text string, after selection, typed bool) {
	if from == to && text == "" {
		return
	}
	e.change(from, to, text, after, typed)
	e.reveal()
	e.notify()
}

func (e *Editor) change(from, to place, text string, after selection, typed bool) {
	// The clone lets go of the line that the removed text was part of.
	removed := strings.Clone(e.buffer.between(from, to))
	e.history.record(step{from: from, removed: removed, inserted: text, before: e.sel, after: after, typed: typed})
	e.splice(from, to, text, after)
	e.typing = typed && text != ""
	e.narrowOffer(typed)
}

func (e *Editor) splice(from, to place, text string, after selection) {
	e.buffer.replace(from, to, text)
	e.carryMarks(from, to, from.after(text))
	e.lights = nil
	e.sel, e.goal = after, -1
	e.pointer.tip, e.pointer.word = nil, selection{}
	e.settle()
}

func (e *Editor) notify() {
	e.Refresh()
	call(e.OnChanged)
	call(e.OnMoved)
}

// Undo takes back the last change.
func (e *Editor) Undo() {
	if s, ok := e.history.undo(); ok {
		e.restore(s.from, s.inserted, s.removed, s.before)
	}
}

// Redo makes again the change that Undo took back.
func (e *Editor) Redo() {
	if s, ok := e.history.redo(); ok {
		e.restore(s.from, s.removed, s.inserted, s.after)
	}
}

// restore puts back a text of the history, without recording the change.
func (e *Editor) restore(from place, present, wanted string, after selection) {
	e.splice(from, from.after(present), wanted, after)
	e.typing, e.offer = false, offer{}
	e.centre(after.caret)
	e.reveal()
	e.notify()
}

func call(f func()) {
	if f != nil {
		f()
	}
}
