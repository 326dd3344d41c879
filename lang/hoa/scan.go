package hoa

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"mayhap/lang/source"
)

// scanner holds one token. After its first fault it is at the end of the text.
type scanner struct {
	file *source.File
	// token is "" at the end.
	token string
	span  source.Span
	fault *source.Diagnostic
}

func (s *scanner) failAt(span source.Span, format string, args ...any) {
	if s.fault == nil {
		s.fault = new(s.file.Errorf(span, format, args...))
	}
	s.token, s.span = "", source.Span{Start: len(s.file.Text), End: len(s.file.Text)}
}

func (s *scanner) expected(what string) {
	found := "the end of the file"
	if s.token != "" {
		found = fmt.Sprintf("%.40s", s.token)
	}
	s.failAt(s.span, "expected %s, found %s", what, found)
}

// next moves to the following token.
func (s *scanner) next() {
	text := s.file.Text
	rest := strings.TrimLeftFunc(text[s.span.End:], source.IsSpace)
	for strings.HasPrefix(rest, "/*") {
		length, closed := commentLength(rest)
		if start := len(text) - len(rest); !closed {
			s.failAt(source.Span{Start: start, End: start + len("/*")}, "this comment is never closed with */")
			return
		}
		rest = strings.TrimLeftFunc(rest[length:], source.IsSpace)
	}
	start := len(text) - len(rest)
	s.token = rest[:tokenLength(rest)]
	s.span = source.Span{Start: start, End: start + len(s.token)}
	if s.token == `"` {
		s.failAt(s.span, "this quotation is not closed")
	}
}

// commentLength measures a comment, which may have others inside it.
func commentLength(text string) (length int, closed bool) {
	for depth := 0; length+1 < len(text); length++ {
		switch text[length : length+2] {
		case "/*":
			depth, length = depth+1, length+1
		case "*/":
			depth, length = depth-1, length+1
		}
		if depth == 0 {
			return length + 1, true
		}
	}
	return 0, false
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isInWord(r rune) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || isDigit(r) || r == '_' || r == '-' || r == '.'
}

// tokenLength measures a string, a number, an alias, a word with any colon after it, or one other character.
func tokenLength(text string) int {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case first == '"':
		for i := 1; i < len(text); i++ {
			if text[i] == '"' {
				return i + 1
			}
			if text[i] == '\\' {
				i++
			}
		}
	case isDigit(first):
		return len(text) - len(strings.TrimLeftFunc(text, isDigit))
	case first == '@' || isInWord(first):
		rest := strings.TrimLeftFunc(text[1:], isInWord)
		return len(text) - len(strings.TrimPrefix(rest, ":"))
	}
	return size
}

func (s *scanner) accept(token string) bool {
	found := s.token == token
	if found {
		s.next()
	}
	return found
}

func (s *scanner) expect(token string) {
	if !s.accept(token) {
		s.expected(token)
	}
}

func (s *scanner) atNumber() bool { return s.token != "" && isDigit(rune(s.token[0])) }
func (s *scanner) atString() bool { return strings.HasPrefix(s.token, `"`) }
func (s *scanner) atHeader() bool {
	return !s.atString() && len(s.token) > 1 && strings.HasSuffix(s.token, ":")
}

// number reads one that is less than a bound. It is 0 after a fault.
func (s *scanner) number(what string, bound int) int {
	if !s.atNumber() {
		s.expected("the number of " + what)
		return 0
	}
	n, err := strconv.Atoi(s.token)
	if err != nil || n >= bound {
		s.failAt(s.span, "the number of %s must be less than %d here", what, bound)
		return 0
	}
	s.next()
	return n
}

// text reads a string, in which a backslash stands before a character that is meant as it is.
func (s *scanner) text() string {
	if !s.atString() {
		s.expected("a text in double quotes")
		return ""
	}
	var text strings.Builder
	for i := 1; i < len(s.token)-1; i++ {
		if s.token[i] == '\\' {
			i++
		}
		text.WriteByte(s.token[i])
	}
	s.next()
	return text.String()
}
