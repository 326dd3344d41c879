package fvs

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

const (
	// MaxNesting bounds brackets and negations in a formula, since parsing and evaluation recurse.
	MaxNesting = 200
	// MaxTokens bounds the words and signs of a file, which is read with no budget. It allows thousands of rules.
	MaxTokens = 200_000
)

func spanOf(t lexer.Token) source.Span {
	return source.Span{Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value)}
}

// scan gives the tokens that matter to the grammar. A line end is kept only
// where it can end a statement, so a long formula may be broken at an operator.
func scan(file *source.File) (tokens []lexer.Token, problems source.Diagnostics) {
	var lineEnd lexer.Token
	for offset := 0; offset < len(file.Text); {
		kind, n := lexeme(file.Text[offset:])
		t := lexer.Token{Type: kind, Value: file.Text[offset : offset+n], Pos: lexer.Position{Offset: offset}}
		offset += n
		switch {
		case kind == spaceToken:
		case kind == commentToken:
			if rest, block := strings.CutPrefix(t.Value, "/*"); block && !strings.HasSuffix(rest, "*/") {
				problems = append(problems, file.Errorf(spanOf(t), "this comment is never closed with */"))
			}
		case kind == lineToken:
			if lineEnd.Value == "" && len(tokens) > 0 && endsOperand(tokens[len(tokens)-1]) {
				lineEnd = t
			}
		case len(tokens) >= MaxTokens:
			if fault := tooDeep(file, tokens); fault != nil {
				return nil, fault
			}
			return nil, source.Diagnostics{file.Errorf(spanOf(t), "a file of rules has at most %d words and signs", MaxTokens)}
		default:
			if lineEnd.Value != "" && !slices.Contains([]string{"{", "||", "&&", "->", ")", ","}, t.Value) {
				tokens = append(tokens, lineEnd)
			}
			tokens, lineEnd = append(tokens, t), lexer.Token{}
		}
	}
	return tokens, problems
}

func isName(t lexer.Token) bool { return t.Type == wordToken || t.Type == quotedToken }

func endsOperand(t lexer.Token) bool { return isName(t) || t.Value == ")" || t.Value == ">" }

func isSeparator(t lexer.Token) bool { return t.Value == ";" || t.Value == "\n" }

func opensRule(tokens []lexer.Token) bool {
	isKeyword := tokens[0].Value == "rule" || tokens[0].Value == "never"
	return isKeyword && len(tokens) > 2 && isName(tokens[1]) && tokens[2].Value == "{"
}

// declarations splits tokens, so that a mistake in one declaration hides none in another.
func declarations(tokens []lexer.Token) [][]lexer.Token {
	var all [][]lexer.Token
	for len(tokens) > 0 {
		if isSeparator(tokens[0]) {
			tokens = tokens[1:]
			continue
		}
		n := declarationLength(tokens)
		all, tokens = append(all, tokens[:n:n]), tokens[n:]
	}
	return all
}

func declarationLength(tokens []lexer.Token) int {
	depth := 0
	for i, t := range tokens {
		switch {
		case i > 0 && opensRule(tokens[i:]), depth <= 0 && isSeparator(t):
			return i
		case t.Value == "{":
			depth++
		case t.Value == "}":
			depth--
			continues := i+1 < len(tokens) && tokens[i+1].Value == "unless"
			if depth == 0 && opensRule(tokens) && !continues {
				return i + 1
			}
		}
	}
	return len(tokens)
}

// tooDeep gives a fault at the token where a formula passes MaxNesting, or nil.
func tooDeep(file *source.File, tokens []lexer.Token) source.Diagnostics {
	var outer []int
	base, negations := 0, 0
	for _, t := range tokens {
		switch t.Value {
		case "!":
			negations++
		case "(":
			outer = append(outer, base)
			base, negations = base+negations+1, 0
		case ")":
			if n := len(outer) - 1; n >= 0 {
				outer, base = outer[:n], outer[n]
			}
		default:
			negations = 0
		}
		if base+negations > MaxNesting {
			return source.Diagnostics{file.Errorf(spanOf(t), "this formula is nested more than %d deep", MaxNesting)}
		}
	}
	return nil
}

// replay feeds scanned tokens to a parser.
type replay []lexer.Token

func (r *replay) Next() (lexer.Token, error) {
	t := (*r)[0]
	if !t.EOF() {
		*r = (*r)[1:]
	}
	return t, nil
}
