package editor

import (
	"cmp"
	"sort"
	"unicode/utf8"
)

// hang is how much further a wrapped line's later rows are indented.
const hang = 3

// row is the bytes of a line that share one row of the screen, where they start at column indent.
type row struct{ from, to, indent int }

// rowID names a row by its line and its index there.
type rowID struct{ line, index int }

func (r rowID) compare(s rowID) int {
	return cmp.Or(cmp.Compare(r.line, s.line), cmp.Compare(r.index, s.index))
}

// rows gives the rows of line n, of which there is at least one.
func (b *buffer) rows(n int) []row {
	l := &b.lines[n]
	if l.rows == nil || l.wrappedAt != b.wrapAt {
		l.rows, l.wrappedAt = breakLine(l.text, b.wrapAt), b.wrapAt
	}
	return l.rows
}

// breakLine cuts after a space where it can, so that no row passes a column. With 0 it does not cut.
func breakLine(text string, columns int) []row {
	if columns == 0 {
		return []row{{to: len(text)}}
	}
	margin := len(indentOf(text))
	indent := min(columnAfter(0, text[:margin])+hang, columns/2)
	var rows []row
	current, column, space := row{}, 0, 0
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		next := advance(column, r)
		// One space may hang over the edge, so that no row starts with it.
		hangs := r == ' ' && column <= columns
		if next > max(columns, column) && at > current.from && !hangs {
			if space > max(current.from, margin) {
				at = space
			}
			current.to = at
			rows = append(rows, current)
			current, column = row{from: at, indent: indent}, indent
			continue
		}
		at, column = at+size, next
		if r == ' ' || r == '\t' {
			space = at
		}
	}
	current.to = len(text)
	return append(rows, current)
}

func (b *buffer) row(id rowID) row { return b.rows(id.line)[id.index] }

// rowOf gives the row that shows p. A place at a cut belongs to the row after it.
func (b *buffer) rowOf(p place) rowID {
	rows := b.rows(p.line)
	return rowID{p.line, sort.Search(len(rows)-1, func(i int) bool { return p.at < rows[i].to })}
}

func (b *buffer) lastRow() rowID { return b.rowOf(b.end()) }

// walk goes some rows down, or up, and says how many of them were past the end of the text.
func (b *buffer) walk(id rowID, rows int) (_ rowID, short int) {
	id.index += rows
	for id.index < 0 {
		if id.line == 0 {
			return rowID{}, id.index
		}
		id.line--
		id.index += len(b.rows(id.line))
	}
	for count := len(b.rows(id.line)); id.index >= count; count = len(b.rows(id.line)) {
		if id.line == len(b.lines)-1 {
			return rowID{id.line, count - 1}, id.index - count + 1
		}
		id.line, id.index = id.line+1, id.index-count
	}
	return id, 0
}

// columnIn gives the screen column of a byte of a line, kept within a row.
func (b *buffer) columnIn(id rowID, at int) int {
	r := b.row(id)
	return columnAfter(r.indent, b.line(id.line)[r.from:min(max(at, r.from), r.to)])
}

// nearest gives the place that is closest to a screen column, some rows from a row.
func (b *buffer) nearest(from rowID, rows int, column float32) place {
	id, short := b.walk(from, rows)
	switch {
	case short < 0:
		return place{}
	case short > 0:
		return b.end()
	}
	r, text := b.row(id), b.line(id.line)
	left := r.indent
	for at, char := range text[r.from:r.to] {
		right := advance(left, char)
		if right > left && column < float32(left+right)/2 {
			return place{id.line, r.from + at}
		}
		left = right
	}
	if r.to < len(text) {
		return b.previous(place{id.line, r.to})
	}
	return b.endOf(id.line)
}
