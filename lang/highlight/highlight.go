// Package highlight splits source text into coloured tokens, one line at a time.
// It accepts any text, since a file being typed is rarely well formed. It
// imports nothing else from the project.
package highlight

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Class is the part that a token plays.
type Class uint8

// The classes.
const (
	Plain Class = iota
	Keyword
	// Name is a process, state, constant or property.
	Name
	Number
	Text
	Comment
	Operator
	Bracket
	// Maybe is an action marked as possible but not required.
	Maybe
)

// Token is a half-open range of bytes in a line. White space is in no token.
type Token struct {
	Start, End int
	Class      Class
}

// State is all that one line passes to the next. The zero value starts a file.
type State struct{ inComment bool }

// Syntax is the lexical outline of a language.
type Syntax struct {
	// LineComment starts a comment that runs to the end of the line, or is "" if there is none.
	LineComment string

	keywords      map[string]bool
	blockComments bool
	wordExtras    string // characters besides letters, digits and _ that a word may hold
	maybeBefore   bool   // ?a
	maybeAfter    bool   // a?
}

// Line gives the tokens of one line in order, and the state for the next line.
func (s *Syntax) Line(line string, state State) ([]Token, State) {
	var tokens []Token
	for at := 0; at < len(line); {
		r, size := utf8.DecodeRuneInString(line[at:])
		if unicode.IsSpace(r) {
			at += size
			continue
		}
		length, class := s.token(line[at:], &state)
		tokens = append(tokens, Token{at, at + length, class})
		at += length
	}
	return tokens, state
}

// token measures the token that rest starts with. Its length is never 0.
func (s *Syntax) token(rest string, state *State) (int, Class) {
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case state.inComment:
		return blockComment(rest, 0, state), Comment
	case s.blockComments && strings.HasPrefix(rest, "/*"):
		return blockComment(rest, len("/*"), state), Comment
	case s.LineComment != "" && strings.HasPrefix(rest, s.LineComment):
		return len(rest), Comment
	case r == '"':
		if end := strings.IndexByte(rest[1:], '"'); end >= 0 {
			return end + 2, Text
		}
		return len(rest), Text
	case r == '?' && s.maybeBefore:
		return 1 + s.wordLength(rest[1:]), Maybe
	case s.inWord(r):
		return s.word(rest)
	case strings.ContainsRune("()[]{}", r):
		return size, Bracket
	case strings.ContainsRune(".,;", r):
		return size, Plain
	}
	return size, Operator
}

func blockComment(rest string, from int, state *State) int {
	end := strings.Index(rest[from:], "*/")
	state.inComment = end < 0
	if state.inComment {
		return len(rest)
	}
	return from + end + len("*/")
}

func (s *Syntax) word(rest string) (int, Class) {
	length := s.wordLength(rest)
	first, _ := utf8.DecodeRuneInString(rest)
	switch {
	case s.keywords[rest[:length]]:
		return length, Keyword
	case unicode.IsDigit(first):
		return length, Number
	case unicode.IsUpper(first):
		return length, Name
	case s.maybeAfter && strings.HasPrefix(rest[length:], "?"):
		return length + 1, Maybe
	}
	return length, Plain
}

func (s *Syntax) inWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) ||
		strings.ContainsRune(s.wordExtras, r)
}

func (s *Syntax) wordLength(rest string) int {
	if end := strings.IndexFunc(rest, func(r rune) bool { return !s.inWord(r) }); end >= 0 {
		return end
	}
	return len(rest)
}
