package core

import "mayhap/lang/highlight"

// Highlighting, a line at a time.
type (
	// Syntax splits the lines of one language into tokens.
	Syntax = highlight.Syntax
	// Token is a range of bytes in a line, with its class.
	Token = highlight.Token
	// TokenClass is the part that a token plays.
	TokenClass = highlight.Class
	// LineState is what one line passes to the next. The zero value starts a file.
	LineState = highlight.State
)

// The classes of token.
const (
	PlainToken    = highlight.Plain
	KeywordToken  = highlight.Keyword
	NameToken     = highlight.Name
	NumberToken   = highlight.Number
	TextToken     = highlight.Text
	CommentToken  = highlight.Comment
	OperatorToken = highlight.Operator
	BracketToken  = highlight.Bracket
	MaybeToken    = highlight.Maybe
)

// Syntax gives the language's highlighter.
func (l Language) Syntax() *Syntax { return l.row().syntax() }
