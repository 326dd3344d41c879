// Package source turns the bytes of a file into text, and places in that text
// into diagnostics. Every reader gets its text here, so all of them accept the
// same encodings and line ends. It imports nothing else from the project.
package source

import (
	"sort"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// File is decoded text: UTF-8, with every line ending in a line feed.
type File struct {
	Name string
	Text string
	// Form is how the text was stored, so that it can be saved the same way.
	Form Form

	indexOnce  sync.Once
	lineStarts []int
}

// Span is a half-open range of byte offsets in a File's text.
type Span struct{ Start, End int }

// Contains reports whether offset is in the span or at its end, where a caret
// stands after a name has been typed.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset <= s.End }

// Shift moves a span along the text. It is no method, since those of Span are part of the facade.
func Shift(s Span, bytes int) Span { return Span{s.Start + bytes, s.End + bytes} }

// Position is a place as people count it: from 1, with columns in characters.
type Position struct{ Line, Column int }

// New wraps text that is already decoded, such as an editor's buffer.
func New(name, text string) *File {
	text, end := normaliseLineEnds(text)
	return &File{Name: name, Text: text, Form: Form{LineEnd: end}}
}

func (f *File) starts() []int {
	f.indexOnce.Do(func() {
		f.lineStarts = append(make([]int, 0, strings.Count(f.Text, "\n")+1), 0)
		for i := range len(f.Text) {
			if f.Text[i] == '\n' {
				f.lineStarts = append(f.lineStarts, i+1)
			}
		}
	})
	return f.lineStarts
}

// Position gives the line and column of a byte offset, clamped to the text.
func (f *File) Position(offset int) Position {
	offset = min(max(offset, 0), len(f.Text))
	starts := f.starts()
	line := sort.SearchInts(starts, offset+1)
	return Position{Line: line, Column: utf8.RuneCountInString(f.Text[starts[line-1]:offset]) + 1}
}

// Offset is the inverse of Position. A column past its line means the line's end.
func (f *File) Offset(p Position) int {
	starts := f.starts()
	if p.Line > len(starts) {
		return len(f.Text)
	}
	line := max(p.Line, 1)
	text, column := f.Line(line), 1
	for i := range text {
		if column >= p.Column {
			return starts[line-1] + i
		}
		column++
	}
	return starts[line-1] + len(text)
}

// Line gives the text of line n without its line end, or "" if there is none.
func (f *File) Line(n int) string {
	starts := f.starts()
	switch {
	case n < 1 || n > len(starts):
		return ""
	case n == len(starts):
		return f.Text[starts[n-1]:]
	}
	return f.Text[starts[n-1] : starts[n]-1]
}

// IsSpace is unicode.IsSpace, with the invisible characters that come with pasted text and DOS's end of file.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || r == '\x1A' }
