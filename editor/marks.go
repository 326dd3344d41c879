package editor

import (
	"fyne.io/fyne/v2"

	"mayhap/core"
)

// maxMarks bounds the work of a keystroke in a file that is wrong on every line.
const maxMarks = 200

// mark is a problem underlined in the text.
type mark struct {
	from, to place
	problem  core.Diagnostic
	// fix is nil unless the problem has a suggestion, and the misspelt word is still there.
	fix *fix
}

// fix is a misspelt word, and what was meant.
type fix struct {
	from, to     place
	wrong, right string
}

// SetDiagnostics underlines problems that were found in the present text. They
// move with the text until they are set again.
func (e *Editor) SetDiagnostics(diagnostics core.Diagnostics) {
	e.marks, e.pointer.tip = nil, nil
	for _, d := range diagnostics[:min(len(diagnostics), maxMarks)] {
		if d.Line == 0 {
			continue
		}
		from := e.position(d.Line, d.Column)
		to := e.buffer.clamp(place{from.line, from.at + max(d.Span.End-d.Span.Start, 0)})
		e.marks = append(e.marks, mark{from, to, d, e.fixFor(d)})
	}
	e.Refresh()
}

func (e *Editor) fixFor(problem core.Diagnostic) *fix {
	text := e.Text()
	edit, ok := core.FixOf(&core.File{Text: text}, problem)
	if !ok {
		return nil
	}
	from, wrong := e.buffer.placeOf(edit.Span.Start), text[edit.Span.Start:edit.Span.End]
	return &fix{from, from.after(wrong), wrong, edit.Text}
}

func (e *Editor) markOf(problem core.Diagnostic) *mark {
	for i := range e.marks {
		if e.marks[i].problem == problem {
			return &e.marks[i]
		}
	}
	return nil
}

// FixOf gives the change that Fix would make for one of the problems that are set.
func (e *Editor) FixOf(problem core.Diagnostic) (wrong, right string, ok bool) {
	if m := e.markOf(problem); m != nil && m.fix != nil {
		return m.fix.wrong, m.fix.right, true
	}
	return "", "", false
}

// Fix takes the suggestion of one of the problems that are set, if the misspelt word is still there.
func (e *Editor) Fix(problem core.Diagnostic) { e.takeFix(e.markOf(problem)) }

// FixAtCaret is Fix for the problem at the caret, or else for the first on its line that has a suggestion.
func (e *Editor) FixAtCaret() (fixed bool) {
	if e.takeFix(e.markAtCaret()) {
		return true
	}
	for i := range e.marks {
		if m := &e.marks[i]; m.fix != nil && e.sel.caret.line == m.fix.from.line {
			return e.takeFix(m)
		}
	}
	return false
}

func (e *Editor) takeFix(m *mark) bool {
	if m == nil || m.fix == nil {
		return false
	}
	f := *m.fix
	e.centre(f.from)
	e.edit(f.from, f.to, f.right, caretAt(f.from.after(f.right)), false)
	return true
}

func (e *Editor) markAtCaret() *mark {
	for i := range e.marks {
		if m := &e.marks[i]; m.from.compare(e.sel.caret) <= 0 && e.sel.caret.compare(m.to) <= 0 {
			return m
		}
	}
	return nil
}

func (e *Editor) carryMarks(from, to, end place) {
	for i := range e.marks {
		m := &e.marks[i]
		m.from, m.to = carried(m.from, from, to, end), carried(m.to, from, to, end)
		if m.to.line != m.from.line {
			m.to = e.buffer.endOf(m.from.line)
		}
		switch f := m.fix; {
		case f == nil:
		case from.compare(f.to) <= 0 && f.from.compare(to) <= 0:
			m.fix = nil
		default:
			f.from, f.to = carried(f.from, from, to, end), carried(f.to, from, to, end)
		}
	}
}

// columns gives the cells of a row that a mark covers. In the row where it
// starts that is at least one, so that a missing full stop can be seen.
func (m *mark) columns(b *buffer, id rowID) (first, end int) {
	if id.line != m.from.line {
		return 0, 0
	}
	first, end = b.columnIn(id, m.from.at), b.columnIn(id, m.to.at)
	if b.rowOf(m.from) == id {
		end = max(end, first+1)
	}
	return first, end
}

// markAt finds the mark under the pointer, or one on the row if the pointer is over the line numbers.
func (e *Editor) markAt(p fyne.Position) *mark {
	n, column := e.rowAt(p.Y), e.columnAt(p.X)
	if n < 0 || n >= len(e.view.rows) {
		return nil
	}
	for i := range e.marks {
		first, end := e.marks[i].columns(e.buffer, e.view.rows[n])
		if first < end && (p.X < e.gutter() || column >= float32(first) && column <= float32(end)) {
			return &e.marks[i]
		}
	}
	return nil
}
