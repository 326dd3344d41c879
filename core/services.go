package core

import (
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/lang/fsp"
)

// What an editor asks of a text.
type (
	// Symbol is a declaration in a document's outline.
	Symbol = front.Symbol
	// Completion is a way to finish a word.
	Completion = front.Completion
)

// Outline lists the declarations in order. Like Definition and Completions, it works on a text with errors.
func (d *Document) Outline() []Symbol {
	if navigator := d.front.Navigator(); navigator != nil {
		return navigator.Outline()
	}
	var symbols []Symbol
	for _, entry := range d.Entries() {
		symbol := Symbol{Name: entry.Name, Kind: string(entry.Kind), Span: entry.Span, Extent: entry.Span}
		symbols = append(symbols, symbol)
	}
	return symbols
}

// Definition finds where the name at a byte offset is declared.
func (d *Document) Definition(offset int) (Span, bool) {
	if navigator := d.front.Navigator(); navigator != nil {
		return navigator.Definition(offset)
	}
	word := d.wordAt(offset)
	for _, entry := range d.Entries() {
		if entry.Name == d.file.Text[word.Start:word.End] && entry.Span != (Span{}) {
			return entry.Span, true
		}
	}
	return Span{}, false
}

// Completions lists the ways to finish the word that ends at a byte offset, the
// likeliest first, and gives the start of that word. Letter case does not matter.
func (d *Document) Completions(offset int) (start int, completions []Completion) {
	offset = min(max(offset, 0), len(d.file.Text))
	start = d.wordAt(offset).Start
	typed, seen := d.file.Text[start:offset], map[string]bool{}
	var otherCase []Completion
	for _, c := range d.candidates(start) {
		switch {
		case seen[c.Text] || len(c.Text) < len(typed):
		case strings.HasPrefix(c.Text, typed):
			completions = append(completions, c)
		case strings.EqualFold(c.Text[:len(typed)], typed):
			otherCase = append(otherCase, c)
		}
		seen[c.Text] = true
	}
	return start, append(completions, otherCase...)
}

func (d *Document) candidates(start int) []Completion {
	if navigator := d.front.Navigator(); navigator != nil {
		return navigator.Candidates(start)
	}
	var all []Completion
	for _, entry := range d.Entries() {
		if entry.Span.Start != start && entry.Name != "" && !strings.ContainsFunc(entry.Name, d.endsWord) {
			all = append(all, Completion{Text: entry.Name, Kind: string(entry.Kind)})
		}
	}
	return slices.Concat(all, d.nearbyWords(start))
}

// wordReach is how far on each side of the caret words are gathered, since an .aut file may be huge.
const wordReach = 1 << 18

func (d *Document) nearbyWords(start int) []Completion {
	text := d.file.Text
	from, to := d.wordAt(max(start-wordReach, 0)).Start, d.wordAt(min(start+wordReach, len(text))).End
	var words []Completion
	around := withoutComments(text[from:start] + " " + text[d.wordAt(start).End:to])
	for word := range strings.FieldsFuncSeq(around, d.endsWord) {
		if word[0] < '0' || word[0] > '9' {
			words = append(words, Completion{Text: word, Kind: "word"})
		}
	}
	return words
}

func (d *Document) endsWord(r rune) bool {
	return !fsp.IsNameRune(r) && (r != '$' || d.language != DMTS)
}

func (d *Document) wordAt(offset int) Span {
	text, inWord := d.file.Text, func(r rune) bool { return !d.endsWord(r) }
	offset = min(max(offset, 0), len(text))
	before, after := strings.TrimRightFunc(text[:offset], inWord), strings.TrimLeftFunc(text[offset:], inWord)
	return Span{Start: len(before), End: len(text) - len(after)}
}
