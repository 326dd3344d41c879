package fsp

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"mayhap/lang/source"
)

// TokenKind is a class of tokens. Keywords are contextual, so they are Lower.
type TokenKind int

// The classes of tokens.
const (
	Upper   TokenKind = iota + 1 // a name that starts with a capital
	Lower                        // any other name
	Digits                       // a natural number
	String                       // quoted text, with its quotes
	Symbol                       // an operator or punctuation
	Comment                      // either form
	Illegal                      // a stray character, or a comment or string that is never closed
)

// Token is a piece of text. The Text of a symbol is its plain spelling, however it was pasted.
type Token struct {
	Kind TokenKind
	Text string
	Span source.Span
}

func (t Token) isName() bool { return t.Kind == Upper || t.Kind == Lower }

// Tokens yields the tokens of any text, comments among them. It cannot fail.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := scanner{text: text}
		for {
			if token, ok := s.next(); !ok || !yield(token) {
				return
			}
		}
	}
}

type scanner struct {
	text string
	at   int
}

func (s *scanner) next() (Token, bool) {
	s.at += prefixLength(s.text[s.at:], isSpace)
	if s.at == len(s.text) {
		return Token{}, false
	}
	kind, text, width := firstToken(s.text[s.at:])
	s.at += width
	return Token{kind, text, source.Span{Start: s.at - width, End: s.at}}, true
}

// isSpace takes in the invisible characters that come with pasted text, and DOS's end of file.
func isSpace(r rune) bool {
	if r < utf8.RuneSelf {
		return r == ' ' || '\t' <= r && r <= '\r' || r == 0x1A
	}
	return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

// IsNameRune reports whether r may stand in a name after its first character.
func IsNameRune(r rune) bool {
	return startsName(r) || isDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// KindOf gives the class of text if it is exactly one token in its plain spelling, else Illegal.
func KindOf(text string) TokenKind {
	if text == "" {
		return Illegal
	}
	if kind, plain, _ := firstToken(text); plain == text {
		return kind
	}
	return Illegal
}

func prefixLength(text string, in func(rune) bool) int {
	for i, r := range text {
		if !in(r) {
			return i
		}
	}
	return len(text)
}

func firstToken(text string) (kind TokenKind, plain string, width int) {
	switch r, _ := utf8.DecodeRuneInString(text); {
	case startsName(r):
		kind, width = Lower, prefixLength(text, IsNameRune)
		if unicode.IsUpper(r) {
			kind = Upper
		}
	case isDigit(r):
		kind, width = Digits, numberLength(text)
	case r == '"':
		return quoted(text)
	case strings.HasPrefix(text, "//"):
		kind, width = Comment, lineLength(text)
	case strings.HasPrefix(text, "/*"):
		end := strings.Index(text[2:], "*/")
		if end < 0 {
			return Illegal, "/*", len(text)
		}
		kind, width = Comment, end+4
	default:
		return symbol(text)
	}
	return kind, text[:width], width
}

func numberLength(text string) int {
	if len(text) > 2 && strings.EqualFold(text[:2], "0x") {
		if digits := prefixLength(text[2:], func(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) }); digits > 0 {
			return 2 + digits
		}
	}
	return prefixLength(text, isDigit)
}

func lineLength(text string) int {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return end
	}
	return len(text)
}

// quoted reads a string. A quote inside is doubled, since Windows paths need their backslashes.
func quoted(text string) (TokenKind, string, int) {
	i := 1
	for ; i < len(text) && text[i] != '\n'; i++ {
		if text[i] != '"' {
			continue
		}
		i++
		if i == len(text) || text[i] != '"' {
			return String, text[:i], i
		}
	}
	return Illegal, `"`, i
}

func unquote(text string) string { return strings.ReplaceAll(text[1:len(text)-1], `""`, `"`) }

func symbol(text string) (TokenKind, string, int) {
	if strings.HasPrefix(text, "<->") {
		return Symbol, "<->", 3
	}
	switch pair := text[:min(2, len(text))]; pair {
	case "->", "||", "&&", "..", "::", "==", "!=", "<=", ">=", "<<", ">>", "[]", "<>", "**":
		return Symbol, pair, 2
	}
	if strings.IndexByte(`()[]{}<>=,.:;|&^+-*/%\!?@#'~`, text[0]) >= 0 {
		return Symbol, text[:1], 1
	}
	r, width := utf8.DecodeRuneInString(text)
	switch plain := pasted(r); {
	case plain == "":
		return Illegal, text[:width], width
	case plain == "-" && strings.HasPrefix(text[width:], ">"):
		return Symbol, "->", width + 1
	default:
		return Symbol, plain, width
	}
}

// pasted gives the plain spelling of a symbol from a slide or a typeset page, or "".
func pasted(r rune) string {
	switch r {
	case '→', '⟶', '➔', '➝', '➞', '➜', '⭢', '🡒', '🡪', '⇒', '\uF0E0', '\uF0AE': // the last two are Wingdings and Symbol
		return "->"
	case '↔', '⟷', '⇔':
		return "<->"
	case '−', '–', '—', '‐', '‑':
		return "-"
	case '‖', '∥', '∨':
		return "||"
	case '∣', '│':
		return "|"
	case '∧':
		return "&&"
	case '¬':
		return "!"
	case '□', '◻', '☐':
		return "[]"
	case '◇', '◊', '⋄':
		return "<>"
	case '≤':
		return "<="
	case '≥':
		return ">="
	case '≠':
		return "!="
	case '‘', '’':
		return "'"
	case '…':
		return ".."
	}
	return ""
}
