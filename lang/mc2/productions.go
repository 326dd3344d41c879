package mc2

import (
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Data is the text of an action's arguments, with their brackets and without spaces.
type Data string

// Parse takes anything between balanced brackets.
func (d *Data) Parse(tokens *lexer.PeekingLexer) error {
	if tokens.Peek().Value != "(" {
		return participle.NextMatch
	}
	var text strings.Builder
	for depth := 0; !tokens.Peek().EOF(); {
		token := tokens.Next()
		text.WriteString(token.Value)
		depth += depthChange(*token)
		if depth == 0 {
			*d = Data(text.String())
			return nil
		}
	}
	return participle.Errorf(tokens.Peek().Pos, "a bracket is not closed")
}

// comparisonAhead matches nothing, where the sign of a comparison follows a sum.
// It spares the grammar from reading each formula in brackets as arithmetic first.
type comparisonAhead struct{}

// Parse looks ahead on a copy of the tokens.
func (*comparisonAhead) Parse(tokens *lexer.PeekingLexer) error {
	ahead := *tokens
	for depth := 0; depth >= 0 && !ahead.Peek().EOF(); {
		token := ahead.Next()
		depth += depthChange(*token)
		if depth > 0 || depthChange(*token) != 0 || isWord(*token) {
			continue
		}
		switch token.Value {
		case "+", "-", "*", "/", "%":
		case "==", "!=", "<=", ">=", "<", ">":
			return nil
		default:
			return participle.NextMatch
		}
	}
	return participle.NextMatch
}
