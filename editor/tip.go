package editor

import (
	"image/color"
	"strings"

	"fyne.io/fyne/v2"

	"mayhap/assets"
	"mayhap/core"
)

// tip is a panel under a place in the text. It has a problem's message with its fix, what a name is, or both.
// Like the completions it is painted by the editor, so it takes no keys.
type tip struct {
	under place
	// mark and name may each be nil.
	mark *mark
	name *core.Explanation
}

// tipLine is a line of a tip as it is wrapped.
type tipLine struct {
	text string
	role tipRole
}

type tipRole int

const (
	proseRole tipRole = iota
	definitionRole
	fixRole
)

// Pointed gives the offset of the word under the pointer, if there is one.
func (e *Editor) Pointed() (offset int, ok bool) {
	word := e.pointer.word
	if word.empty() {
		return 0, false
	}
	return e.buffer.offset(word.anchor), true
}

// ExplainPointed shows what the word under the pointer is, with the problem there if there is one.
func (e *Editor) ExplainPointed(name *core.Explanation) {
	if word := e.pointer.word; !word.empty() && name != nil {
		e.showTip(tipFor(word.anchor, e.markAt(e.pointer.hovered), name))
	}
}

// ExplainAtCaret is ExplainPointed for the caret. The name may be nil. It reports whether there is anything to show.
func (e *Editor) ExplainAtCaret(name *core.Explanation) bool {
	from, _ := e.buffer.wordAt(e.sel.caret)
	e.reveal()
	e.showTip(tipFor(from, e.markAtCaret(), name))
	return e.pointer.tip != nil
}

// tipFor is nil if there is nothing to say. That a misspelt name is not declared goes without saying.
func tipFor(word place, m *mark, name *core.Explanation) *tip {
	switch {
	case m == nil && name == nil:
		return nil
	case m == nil:
		return &tip{under: word, name: name}
	case name != nil && name.Definition == "":
		name = nil
	}
	return &tip{under: m.from, mark: m, name: name}
}

// Tip gives the lines of the tip on show.
func (e *Editor) Tip() []string {
	var texts []string
	for _, line := range e.tipLines() {
		texts = append(texts, line.text)
	}
	return texts
}

func (e *Editor) showTip(t *tip) {
	if old := e.pointer.tip; old != t && (old == nil || t == nil || *old != *t) {
		e.pointer.tip = t
		e.Refresh()
	}
}

// hover follows the pointer. A tip with a fix stays while the pointer is on it, so that the fix can be clicked.
func (e *Editor) hover(at fyne.Position) {
	p := &e.pointer
	if _, inside := e.tipLineAt(at); inside && p.tip.hasFix() {
		p.word = selection{}
		return
	}
	m, word := e.markAt(at), e.wordUnder(at)
	p.hovered = at
	if word == p.word && (p.tip == nil && m == nil || p.tip != nil && p.tip.mark == m) {
		return
	}
	p.word = word
	e.showTip(tipFor(word.anchor, m, nil))
	if !word.empty() {
		call(e.OnPointed)
	}
}

// wordUnder is empty unless the pointer is on a character of a word.
func (e *Editor) wordUnder(at fyne.Position) selection {
	n, column := e.rowAt(at.Y), e.columnAt(at.X)
	if n < 0 || n >= len(e.view.rows) || at.X < e.gutter() {
		return selection{}
	}
	from, to := e.buffer.wordAt(e.placeAt(at))
	id := e.view.rows[n]
	if column < float32(e.buffer.columnIn(id, from.at)) || column >= float32(e.buffer.columnIn(id, to.at)) {
		return selection{}
	}
	return selection{from, to}
}

func (t *tip) hasFix() bool { return t.mark != nil && t.mark.fix != nil }

func (e *Editor) tipLines() (lines []tipLine) {
	t := e.pointer.tip
	if t == nil {
		return nil
	}
	columns := max(min(int(e.Size().Width/e.view.cell.Width)-4, longestRun), minWrap)
	add := func(role tipRole, text string) {
		for _, line := range wrap(text, columns) {
			lines = append(lines, tipLine{line, role})
		}
	}
	if t.mark != nil {
		add(proseRole, t.mark.problem.Message)
	}
	if t.hasFix() {
		add(fixRole, strings.TrimSpace("Change to "+t.mark.fix.right+" "+e.FixHint))
	}
	if t.name != nil {
		add(proseRole, t.name.Summary)
		for line := range strings.Lines(t.name.Definition) {
			lines = append(lines, tipLine{cutTo(line, columns), definitionRole})
		}
	}
	return lines
}

func wrap(text string, columns int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if n := len(lines); n > 0 && columnAfter(0, lines[n-1]+" "+word) <= columns {
			lines[n-1] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func cutTo(line string, columns int) string {
	runes := []rune(strings.ReplaceAll(strings.TrimRight(line, "\n"), "\t", indentUnit))
	if len(runes) <= columns {
		return string(runes)
	}
	return string(runes[:columns-1]) + "…"
}

func (e *Editor) tipBox(lines []tipLine) (fyne.Position, fyne.Size) {
	widest := 0
	for _, line := range lines {
		widest = max(widest, columnAfter(0, line.text))
	}
	return e.box(e.pointer.tip.under, len(lines), widest+2)
}

// tipLineAt finds the line of the tip that is at a position.
func (e *Editor) tipLineAt(p fyne.Position) (tipLine, bool) {
	lines := e.tipLines()
	if lines == nil {
		return tipLine{}, false
	}
	at, size := e.tipBox(lines)
	p = p.Subtract(at)
	if p.X < 0 || p.Y < 0 || p.X >= size.Width || p.Y >= size.Height {
		return tipLine{}, false
	}
	return lines[min(int(p.Y/e.view.cell.Height), len(lines)-1)], true
}

// isOnFix reports whether a position is on the line of a tip that takes its fix.
func (e *Editor) isOnFix(p fyne.Position) bool {
	line, inside := e.tipLineAt(p)
	return inside && line.role == fixRole
}

func (r *renderer) tip() {
	lines := r.e.tipLines()
	if lines == nil {
		return
	}
	at, size := r.e.tipBox(lines)
	edge := r.colours.Muted
	if m := r.e.pointer.tip.mark; m != nil {
		edge = r.severity(m)
	}
	r.frame(at, size, r.colours.Panel, edge)
	for i, line := range lines {
		row := at.AddXY(0, float32(i)*r.cell.Height)
		var ink color.Color = r.colours.Ink
		switch line.role {
		case fixRole:
			r.fill(row, fyne.NewSize(size.Width, r.cell.Height), assets.Fade(r.colours.Accent, 0x38))
		case definitionRole:
			ink = r.colours.Name
		case proseRole:
		}
		r.write(row.AddXY(r.cell.Width, 0), line.text, ink)
	}
}
