package fsp

import (
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// wordUses is where the processes and sets of a file have one word of an action.
type wordUses struct {
	// times counts all the places.
	times int
	// firsts has the first place in each declaration.
	firsts []occurrence
}

type occurrence struct {
	decl  *syntax.Header
	place source.Span
}

// findWords indexes the words that can end up in the alphabet of a process.
func findWords(file *syntax.File) map[string]wordUses {
	words := map[string]wordUses{}
	for _, decl := range file.Decls {
		head := decl.Head()
		if !IsModel(head.Kind) && head.Kind != syntax.KindSet && head.Kind != syntax.KindFluent {
			continue
		}
		offset := head.Span.Start
		for token := range syntax.Tokens(file.Source.Text[offset:head.Span.End]) {
			if token.Kind != syntax.Lower {
				continue
			}
			w := words[token.Text]
			w.times++
			if w.firsts == nil || w.firsts[len(w.firsts)-1].decl != head {
				w.firsts = append(w.firsts, occurrence{head, source.Shift(token.Span, offset)})
			}
			words[token.Text] = w
		}
	}
	return words
}

// placeIn gives the word's first place in the first of some declarations that has it.
func (w wordUses) placeIn(names ...string) (source.Span, bool) {
	for _, name := range names {
		for _, first := range w.firsts {
			if first.decl.Name.Text == name {
				return first.place, true
			}
		}
	}
	return source.Span{}, false
}

// models counts the processes, composites and properties that have the word.
func (w wordUses) models() int {
	n := 0
	for _, first := range w.firsts {
		if IsModel(first.decl.Kind) {
			n++
		}
	}
	return n
}
