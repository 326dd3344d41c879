package fsp

import (
	"fmt"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

// cursor is the state of a custom production. After its first error it sees
// only the end of the text, so every loop ends and callers need not check.
type cursor struct {
	tokens           *lexer.PeekingLexer
	err              *syntaxError
	depth, operators int
	// declared is set in a lone formula, and tells the names of fluents and assertions.
	declared func(name string) bool
}

// produce runs one production for participle.
func produce[T any](tokens *lexer.PeekingLexer, production func(*cursor) T) (T, error) {
	c := cursor{tokens: tokens}
	node := production(&c)
	if c.err != nil {
		return node, c.err
	}
	return node, nil
}

func (c *cursor) peek() *lexer.Token {
	if c.err != nil {
		return &lexer.Token{Type: lexer.EOF}
	}
	return c.tokens.Peek()
}

// ahead gives a copy of the tokens, n further on, to look ahead in.
func (c *cursor) ahead(n int) lookahead {
	l := lookahead{*c.tokens}
	for range n {
		l.Next()
	}
	return l
}

func (c *cursor) peekAt(n int) *lexer.Token {
	l := c.ahead(n)
	return l.Peek()
}

func (c *cursor) textAt(n int) string    { return c.peekAt(n).Value }
func (c *cursor) kindAt(n int) TokenKind { return kindOf(c.peekAt(n)) }

// atDeclaration reports whether what comes next can only be a new declaration.
func (c *cursor) atDeclaration() bool { return c.ahead(0).startsDeclaration() }

// follows reports whether the last token taken is one of some texts.
func (c *cursor) follows(texts ...string) bool {
	return slices.Contains(texts, previous(c.tokens).Value)
}

// isAny reports whether the next token is one of some texts.
func (c *cursor) isAny(texts ...string) bool { return slices.Contains(texts, c.peek().Value) }

// isQuantifier reports whether a word such as forall comes next, and then an index.
func (c *cursor) isQuantifier(word string) bool { return c.is(word) && c.textAt(1) == "[" }

func (c *cursor) isName() bool        { return c.kind() == Upper || c.kind() == Lower }
func (c *cursor) kind() TokenKind     { return kindOf(c.peek()) }
func (c *cursor) is(text string) bool { return c.peek().Value == text }

func (c *cursor) take() Name {
	token := c.peek()
	if c.err == nil {
		c.tokens.Next()
	}
	return Name{token.Value, spanOf(token)}
}

func (c *cursor) accept(text string) bool {
	if !c.is(text) {
		return false
	}
	c.tokens.Next()
	return true
}

// expect takes a token, or fails with advice on what it is for.
func (c *cursor) expect(text, advice string) {
	if !c.accept(text) {
		c.expected("'"+text+"'", advice)
	}
}

func (c *cursor) expected(what, advice string) {
	if c.err == nil {
		c.err = expectedError(c.tokens, what, advice)
	}
}

func (c *cursor) fail(span source.Span, format string, args ...any) {
	if c.err == nil {
		c.err = &syntaxError{span: span, message: fmt.Sprintf(format, args...)}
	}
}

// refuse fails on a form that is right in MTSA and that we do not support.
func (c *cursor) refuse(span source.Span, what string) {
	if c.err == nil {
		c.err = unsupportedError(span, what)
	}
}

func (c *cursor) start() int { return c.tokens.Peek().Pos.Offset }

// since is the place from start to the end of the last token taken.
func (c *cursor) since(start int) At {
	return At{source.Span{Start: start, End: max(start, spanOf(previous(c.tokens)).End)}}
}

// adjacent reports whether the token n ahead touches the one before it.
func (c *cursor) adjacent(n int) bool { return spanOf(c.peekAt(n-1)).End == c.peekAt(n).Pos.Offset }

// descend counts one more level of nesting, until the matching ascend.
func (c *cursor) descend() {
	c.depth++
	if c.depth > MaxNesting {
		c.fail(spanOf(c.peek()), "%s", nestingMessage())
	}
}

func (c *cursor) ascend() { c.depth-- }

// operator takes an infix operator and counts it.
func (c *cursor) operator() Name {
	c.operators++
	if c.operators > MaxOperators {
		c.fail(spanOf(c.peek()), "this has more than the limit of %d operators", MaxOperators)
	}
	return c.take()
}

func (c *cursor) name(what string) Name {
	switch token := c.peek(); kindOf(token) {
	case Upper:
	case Lower:
		c.fail(spanOf(token), "%s", capitalMessage(what, token.Value))
	default:
		c.expected(what, "")
	}
	return c.take()
}

func previous(tokens *lexer.PeekingLexer) *lexer.Token {
	at := tokens.RawCursor()
	if at == 0 {
		return &lexer.Token{}
	}
	return &tokens.Range(at-1, at)[0]
}
