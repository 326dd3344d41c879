package editor

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"mayhap/core"
)

const (
	tabWidth = 4
	// bracketReach is how many lines are searched for a bracket's partner, so that a stray one costs little.
	bracketReach = 400
)

// advance gives the screen column that follows r when r stands at column.
func advance(column int, r rune) int {
	switch {
	case r == '\t':
		return column + tabWidth - column%tabWidth
	case r < utf8.RuneSelf:
		return column + 1
	case unicode.IsMark(r):
		return column
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return column + 2
	}
	return column + 1
}

// columnAfter gives the screen column that follows text when text starts at column.
func columnAfter(column int, text string) int {
	for _, r := range text {
		column = advance(column, r)
	}
	return column
}

func (b *buffer) column(p place) int { return columnAfter(0, b.line(p.line)[:p.at]) }

// previous and next step over one character with its combining marks, or a line end.
func (b *buffer) previous(p place) place {
	if p.at == 0 {
		if p.line == 0 {
			return p
		}
		return b.endOf(p.line - 1)
	}
	base := strings.TrimRightFunc(b.line(p.line)[:p.at], unicode.IsMark)
	_, size := utf8.DecodeLastRuneInString(base)
	return place{p.line, len(base) - size}
}

func (b *buffer) next(p place) place {
	text := b.line(p.line)
	if p.at == len(text) {
		return b.clamp(place{line: p.line + 1})
	}
	_, size := utf8.DecodeRuneInString(text[p.at:])
	return place{p.line, len(text) - len(strings.TrimLeftFunc(text[p.at+size:], unicode.IsMark))}
}

func inWord(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isSymbol(r rune) bool { return !inWord(r) && !unicode.IsSpace(r) }

// wordAt gives the ends of the word that touches p. Both are p if there is none.
func (b *buffer) wordAt(p place) (from, to place) {
	text := b.line(p.line)
	return place{p.line, len(strings.TrimRightFunc(text[:p.at], inWord))},
		place{p.line, len(text) - len(strings.TrimLeftFunc(text[p.at:], inWord))}
}

func (b *buffer) previousWord(p place) place {
	if p.at == 0 {
		return b.previous(p)
	}
	return place{p.line, len(skipWord(b.line(p.line)[:p.at], strings.TrimRightFunc))}
}

func (b *buffer) nextWord(p place) place {
	text := b.line(p.line)
	if p.at == len(text) {
		return b.next(p)
	}
	return place{p.line, len(text) - len(skipWord(text[p.at:], strings.TrimLeftFunc))}
}

// skipWord trims spaces and then one word or one run of symbols.
func skipWord(text string, trim func(string, func(rune) bool) string) string {
	text = trim(text, unicode.IsSpace)
	if rest := trim(text, inWord); len(rest) < len(text) {
		return rest
	}
	return trim(text, isSymbol)
}

func indentOf(text string) string { return text[:len(text)-len(strings.TrimLeft(text, " \t"))] }

// home alternates between the end of the indentation and the start of the line.
func (b *buffer) home(p place) place {
	if indent := len(indentOf(b.line(p.line))); p.at != indent {
		return place{p.line, indent}
	}
	return place{line: p.line}
}

const (
	openers = "([{"
	closers = ")]}"
)

// bracketAt finds a bracket that touches p, preferring the one before it. Those in comments and strings do not count.
func (b *buffer) bracketAt(p place) (place, bool) {
	for _, t := range b.tokens(p.line) {
		if t.Class == core.BracketToken && (t.End == p.at || t.Start == p.at) {
			return place{p.line, t.Start}, true
		}
	}
	return p, false
}

// partner finds the bracket that pairs with the one at p.
func (b *buffer) partner(p place) (place, bool) {
	bracket := b.line(p.line)[p.at]
	if kind := strings.IndexByte(openers, bracket); kind >= 0 {
		found, ok := b.unbalanced(place{p.line, p.at + 1}, +1)
		return found, ok && b.line(found.line)[found.at] == closers[kind]
	}
	found, ok := b.unbalanced(p, -1)
	return found, ok && b.line(found.line)[found.at] == openers[strings.IndexByte(closers, bracket)]
}

// unbalanced finds the bracket that ends (step +1) or starts (step -1) the group that p is in.
func (b *buffer) unbalanced(p place, step int) (place, bool) {
	depth := 0
	for n := p.line; n >= 0 && n < len(b.lines) && (n-p.line)*step <= bracketReach; n += step {
		tokens := b.tokens(n)
		for i := range tokens {
			if step < 0 {
				i = len(tokens) - 1 - i
			}
			t := tokens[i]
			if t.Class != core.BracketToken || n == p.line && (t.Start >= p.at) != (step > 0) {
				continue
			}
			if opens := strings.IndexByte(openers, b.line(n)[t.Start]) >= 0; opens == (step > 0) {
				depth++
			} else if depth > 0 {
				depth--
			} else {
				return place{n, t.Start}, true
			}
		}
	}
	return p, false
}
