package mc2

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

const (
	// maxNesting bounds brackets and binders, which the parser follows by recursion.
	maxNesting = 1000
	// maxStatement bounds the tokens of one rule or formula, so that no step of the parser takes long.
	maxStatement = 100_000
	// maxErrors is how many faults are reported before the reader gives up on a file.
	maxErrors = 100
)

// definition is built on first use, which keeps it out of the program's start-up.
var definition = sync.OnceValue(func() *lexer.StatefulDefinition {
	return lexer.MustSimple([]lexer.SimpleRule{
		{Name: "space", Pattern: `[\s\p{Z}\x{FEFF}\x{200B}\x1A]+|//[^\n]*|/\*(?s:.*?)\*/`},
		{Name: "Ident", Pattern: `[\p{L}_][\p{L}\p{M}\p{N}_]*`},
		{Name: "Int", Pattern: `[0-9]+`},
		{Name: "String", Pattern: `"(?:[^"\\\n]|\\.)*"`},
		{Name: "Sign", Pattern: `/\*|->|\.\.|[=!<>:]=|=>|&&|\|\||(?s:.)`},
	})
})

// plainly gives the ASCII for a sign pasted from a paper.
func plainly(sign string) string {
	switch sign {
	case "→", "⟶", "⇒", "=>":
		return "->"
	case "¬":
		return "!"
	case "∧":
		return "&"
	case "∨":
		return "|"
	case "⟨":
		return "<"
	case "⟩":
		return ">"
	}
	return sign
}

// scan gives all the tokens. The last is the end of the text, or of what could be read.
func (p *parser) scan() []lexer.Token {
	var tokens []lexer.Token
	text := p.file.Text
	end := 0
	// Any character is a token, so the lexer cannot fail.
	lex, _ := definition().LexString("", text)
	for p.goesOn() {
		token, err := lex.Next()
		if err != nil || token.EOF() {
			break
		}
		if token.Value == "/*" {
			p.fail(spanAt(token.Pos, len("/*")), "this comment is never closed with */")
			break
		}
		end, token.Value = token.Pos.Offset+len(token.Value), plainly(token.Value)
		tokens = append(tokens, token)
	}
	return append(tokens, lexer.EOFToken(lexer.Position{Offset: end}))
}

// statement is some tokens, and the one that ends them.
type statement struct {
	tokens []lexer.Token
	end    lexer.Token
}

// Next makes a statement a lexer.Lexer.
func (s *statement) Next() (lexer.Token, error) {
	if len(s.tokens) == 0 {
		return lexer.EOFToken(s.end.Pos), nil
	}
	token := s.tokens[0]
	s.tokens = s.tokens[1:]
	return token, nil
}

func (s *statement) span() source.Span {
	last := s.tokens[len(s.tokens)-1]
	return source.Span{Start: s.tokens[0].Pos.Offset, End: last.Pos.Offset + len(last.Value)}
}

// depthChange is 1 for an opening bracket and -1 for a closing one.
func depthChange(token lexer.Token) int {
	switch token.Value {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// split divides a section at each token for which ends is true, and drops that token unless keep is set.
func (s *statement) split(keep bool, ends func(lexer.Token) bool) []statement {
	var parts []statement
	start := 0
	for i, token := range s.tokens {
		if !ends(token) {
			continue
		}
		if i > start {
			parts = append(parts, statement{s.tokens[start:i], token})
		}
		start = i + 1
		if keep {
			start = i
		}
	}
	if start < len(s.tokens) {
		parts = append(parts, statement{s.tokens[start:], s.end})
	}
	return parts
}

func is(value string) func(lexer.Token) bool {
	return func(token lexer.Token) bool { return token.Value == value }
}

// betweenFormulas tells the commas that part formulas from those within brackets, modalities and quantifiers.
func betweenFormulas() func(lexer.Token) bool {
	depth, previous := 0, ""
	var modality, quantifier bool
	// After an operand, < compares and [ starts an index.
	var afterOperand bool
	return func(token lexer.Token) bool {
		wasInside := depth > 0
		depth = max(depth+depthChange(token), 0)
		switch {
		case depth > 0:
		case token.Value == "in" && previous != "" && !strings.ContainsAny(previous, ",&|!:.<>]"):
			quantifier = true
		case token.Value == ".":
			quantifier = false
		case !quantifier && (token.Value == "<" || token.Value == ">"):
			modality = token.Value == "<" && !afterOperand
		}
		if !wasInside && token.Value != "[" {
			afterOperand = token.Value == "(" || isWord(token) && !isCTL(token.Value)
		}
		previous = token.Value
		return token.Value == "," && depth == 0 && !modality && !quantifier
	}
}

// isWord reports whether a token is a name or a number.
func isWord(token lexer.Token) bool {
	first, _ := utf8.DecodeRuneInString(token.Value)
	return first == '_' || unicode.IsLetter(first) || unicode.IsDigit(first)
}

func isCTL(word string) bool {
	return len(word) == 2 && strings.ContainsAny(word[:1], "AE") && strings.ContainsAny(word[1:], "GFX")
}

// tooDeep finds where nesting passes the limit. A binder nests until the bracket around it closes.
func (s *statement) tooDeep() (lexer.Token, bool) {
	var outer []int
	depth := 0
	for _, token := range s.tokens {
		change := depthChange(token)
		switch {
		case change > 0:
			outer, depth = append(outer, depth), depth+1
		case change < 0 && len(outer) > 0:
			outer, depth = outer[:len(outer)-1], outer[len(outer)-1]
		case token.Value == "mu" || token.Value == "nu" || token.Value == "forall" || token.Value == "exists":
			depth++
		}
		if depth > maxNesting {
			return token, true
		}
	}
	return lexer.Token{}, false
}
