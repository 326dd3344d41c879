package fsp

import (
	"io"

	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

const (
	// MaxNesting bounds brackets, and other phrases inside one another, so that no stack overflows.
	MaxNesting = 1000
	// MaxOperators bounds the infix operators in one expression or formula, whose tree is as deep.
	MaxOperators = 10_000
	// MaxTokens bounds the tokens of one definition, or of a run of them with no bracket at an end.
	MaxTokens = 2_000_000
	// maxErrors ends the reading of a text that is probably not FSP at all.
	maxErrors = 100
	// batchTokens is how many tokens are held at once, roughly. Participle's take 64 bytes each.
	batchTokens = 4096
)

// The texts of the illegal tokens that replace what is past MaxNesting and MaxTokens.
const (
	tooDeep = "(((("
	tooLong = "...."
)

// batches feeds participle a text in batches. A batch ends only after `),` or `).`
// outside all brackets, which is always the end of a definition.
type batches struct {
	scanner
	// base is added to every offset.
	base         int
	depth, count int
	afterBracket bool
	cut          bool
	// poll may be nil. Its error is kept in stopped, and ends the text.
	poll    func() error
	stopped error
}

// nextBatch gives the next tokens, or only the end of the text if there are none.
func (b *batches) nextBatch() *lexer.PeekingLexer {
	b.count, b.cut = 0, false
	tokens, _ := lexer.Upgrade(b) // Next cannot fail
	return tokens
}

// Next gives participle a token. Its position has the offset, and in Column the width.
func (b *batches) Next() (lexer.Token, error) {
	for !b.cut {
		token, ok := b.next()
		if !ok {
			break
		}
		if token.Kind == Comment {
			continue
		}
		b.nest(token.Text)
		if b.depth > MaxNesting {
			token.Kind, token.Text = Illegal, tooDeep
			b.skipNest()
		}
		b.count++
		if b.count%batchTokens == 0 {
			b.pause(&token)
		}
		b.cut = b.count > batchTokens && b.depth == 0 && b.afterBracket && (token.Text == "," || token.Text == ".")
		b.afterBracket = token.Text == ")"
		place := lexer.Position{Offset: b.base + token.Span.Start, Column: token.Span.End - token.Span.Start}
		return lexer.Token{Type: lexer.TokenType(token.Kind), Value: token.Text, Pos: place}, nil
	}
	return lexer.EOFToken(lexer.Position{Offset: b.base + b.at}), nil
}

// pause polls, and ends the text if that fails or the batch has outgrown all reason.
func (b *batches) pause(token *Token) {
	if b.poll != nil {
		b.stopped = b.poll()
	}
	if b.stopped != nil || b.count > MaxTokens {
		token.Kind, token.Text = Illegal, tooLong
		b.at = len(b.text)
	}
}

func (b *batches) nest(text string) {
	switch text {
	case "(", "[", "{":
		b.depth++
	case ")", "]", "}":
		b.depth = max(b.depth-1, 0)
	}
}

func (b *batches) skipNest() {
	for b.depth > 0 {
		token, ok := b.next()
		if !ok {
			b.depth = 0
		}
		b.nest(token.Text)
	}
}

func spanOf(token *lexer.Token) source.Span {
	return source.Span{Start: token.Pos.Offset, End: token.Pos.Offset + token.Pos.Column}
}

func kindOf(token *lexer.Token) TokenKind { return TokenKind(token.Type) }

// definition tells participle of the scanner. Grammars match tokens by their text alone.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF}
}

func (definition) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	return &batches{scanner: scanner{text: string(text)}}, err
}
