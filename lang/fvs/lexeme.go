package fvs

import (
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

// The kinds of token.
const (
	spaceToken lexer.TokenType = iota + 1
	commentToken
	lineToken
	wordToken
	numberToken
	quotedToken
	signToken
)

// symbols tells the grammar the names of the kinds. Parsers are given tokens, never text.
type symbols struct{}

func (symbols) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Line": lineToken, "Word": wordToken,
		"Number": numberToken, "Quoted": quotedToken, "Sign": signToken,
	}
}

func (symbols) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

// lexeme gives the kind and the length of the token that starts a text, which must not be empty.
func lexeme(text string) (lexer.TokenType, int) {
	if n := run(text, isSpace); n > 0 {
		return spaceToken, n
	}
	if n := wordLength(text); n > 0 {
		return wordToken, n
	}
	if n := signed(text, func(r rune) bool { return '0' <= r && r <= '9' }); n > 0 {
		return numberToken, n
	}
	if n := quotedLength(text); n > 0 {
		return quotedToken, n
	}
	switch text[:min(len(text), 2)] {
	case "//":
		return commentToken, run(text, func(r rune) bool { return r != '\n' })
	case "/*":
		_, rest, _ := strings.Cut(text[2:], "*/")
		return commentToken, len(text) - len(rest)
	case "||", "&&", "->", "!=":
		return signToken, 2
	}
	r, n := utf8.DecodeRuneInString(text)
	if r == '\n' {
		return lineToken, n
	}
	return signToken, n
}

func run(text string, within func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, within))
}

// signed is run with an optional minus sign before it.
func signed(text string, within func(rune) bool) int {
	rest := strings.TrimPrefix(text, "-")
	if n := run(rest, within); n > 0 {
		return len(text) - len(rest) + n
	}
	return 0
}

func isSpace(r rune) bool {
	return unicode.Is(unicode.Zs, r) || strings.ContainsRune("\t\f\v\uFEFF\x1A", r)
}

// isWordRune takes marks too, since an accent may be stored apart from its letter.
func isWordRune(r rune) bool {
	return r == '_' || unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark)
}

// wordLength takes in the indices of a word, as in phil.0.eat and cell[-1].
func wordLength(text string) int {
	if first, _ := utf8.DecodeRuneInString(text); first != '_' && !unicode.IsLetter(first) {
		return 0
	}
	n := run(text, isWordRune)
	for n < len(text) && (text[n] == '.' || text[n] == '[') {
		end := n + 1 + signed(text[n+1:], isWordRune)
		switch {
		case end > n+1 && text[n] == '.':
			n = end
		case end > n+1 && strings.HasPrefix(text[end:], "]"):
			n = end + 1
		default:
			return n
		}
	}
	return n
}

// maxQuoted bounds the search for a closing quotation mark, so that a line of unclosed ones is read in linear time.
const maxQuoted = 4096

func quotedLength(text string) int {
	for i := 1; text[0] == '"' && i < min(len(text), maxQuoted) && text[i] != '\n'; i++ {
		if text[i] == '"' {
			return i + 1
		}
		if text[i] == '\\' && !strings.HasPrefix(text[i+1:], "\n") {
			i++
		}
	}
	return 0
}
