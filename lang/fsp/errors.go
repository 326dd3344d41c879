package fsp

import (
	"fmt"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

type syntaxError struct {
	span    source.Span
	message string
	// unsupported is set when the text is right in MTSA, so that only its users fail.
	unsupported bool
	// bare is set when the message says what was expected, and has no advice.
	bare bool
}

func (e *syntaxError) Error() string { return e.message }

func unsupportedError(span source.Span, what string) *syntaxError {
	return &syntaxError{span: span, message: what + " is not supported", unsupported: true}
}

func nestingMessage() string {
	return fmt.Sprintf("this is nested deeper than the limit of %d levels", MaxNesting)
}

// expectedError says what should have come next. If the declaration just stops,
// the place is its end, where the mend belongs, and not the start of the next.
func expectedError(tokens *lexer.PeekingLexer, what, advice string) *syntaxError {
	token := tokens.Peek()
	if kindOf(token) == Illegal {
		return &syntaxError{span: spanOf(token), message: illegalMessage(token.Value)}
	}
	span, found := spanOf(token), fmt.Sprintf("'%s'", shorten(token.Value))
	c := cursor{tokens: tokens}
	last := previous(tokens)
	stops := last.Value != "" && c.atEnd()
	if stops {
		end := spanOf(last).End
		span, found = source.Span{Start: end, End: end}, fmt.Sprintf("'%s'", shorten(last.Value))
	}
	var message string
	switch {
	case stops && what == "":
		message = "something is missing after " + found
	case stops:
		message = "expected " + what + " after " + found
	case token.EOF():
		message = "expected " + what
	case what == "":
		message = "unexpected " + found
	default:
		message = "expected " + what + ", found " + found
	}
	if advice != "" {
		message += ": " + advice
	}
	return &syntaxError{span: span, message: message, bare: advice == ""}
}

// atEnd reports whether the declaration being read has no more tokens.
func (c *cursor) atEnd() bool { return c.peek().EOF() || c.atDeclaration() }

func shorten(text string) string {
	const most = 40
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most]) + "…"
}

func illegalMessage(text string) string {
	switch text {
	case tooDeep:
		return nestingMessage()
	case tooLong:
		return fmt.Sprintf("this definition has more than the limit of %d words and symbols", MaxTokens)
	case "/*":
		return "this comment is never closed: it needs a */"
	case `"`:
		return `this text needs a closing " on the same line`
	case "“", "”":
		return `use a straight quote, ", here`
	}
	r, _ := utf8.DecodeRuneInString(text)
	return fmt.Sprintf("the character %q (%U) has no meaning in FSP", r, r)
}

func fields(kind Kind) []string {
	switch kind {
	case KindControllerSpec:
		return []string{
			"safety", "assumption", "liveness", "controllable", "failure", "buchi", "nonblocking", "marking",
			"disturbances", "permissive", "lazyness",
			"non_transient", "concurrencyFluents", "reachability", "exceptionHandling", "activityFluents",
			"assume", "guarantee", "fault",
		}
	case KindUpdate:
		return []string{
			"oldController", "mapping", "oldGoal", "newGoal", "transition", "nonblocking",
			"oldEnvironment", "newEnvironment", "updateFluents", "safety", "controllable",
			"oldPropositions", "newPropositions",
		}
	}
	return nil
}

// unexpected words the failure of a declaration's grammar at the next token.
func (c *cursor) unexpected(kind Kind, advice string) *syntaxError {
	token := c.peek()
	switch {
	case c.is("!") && c.textAt(1) == "{":
		return unsupportedError(spanOf(token), "a set after '!'")
	case c.is("test_latency"), c.is("hatEnvironment") && kind == KindUpdate:
		return unsupportedError(spanOf(token), token.Value)
	case kind == KindProcess && c.isAny("||", "<<", ">>") && !c.atDeclaration():
		advice = "only a composite can use it, as in ||S = (P || Q) << {a}."
	case kind == KindProcess && c.isAny("+", "/", `\`, "@"):
		advice = `a process ends with at most one each of + {...}, / {...} and \ {...}, in that order`
	case kind == KindProcess && advice != fullStopAdvice && c.headingAdvice() != "":
		advice = c.headingAdvice()
	case c.is(")"):
		advice = "it has no matching '('"
	}
	unfinished := advice == fullStopAdvice || kind == KindComposite && c.follows(")", "}")
	if unfinished && c.atEnd() {
		return expectedError(c.tokens, "'.'", advice)
	}
	if suggestion := misspelling(token.Value, fields(kind)); suggestion != "" {
		message := fmt.Sprintf("there is no field '%s'%s", token.Value, suggestion)
		return &syntaxError{span: spanOf(token), message: message}
	}
	if fields(kind) != nil && c.kind() == Lower && c.follows("{", ",", "}") && c.textAt(1) == "=" {
		return &syntaxError{span: spanOf(token), message: fmt.Sprintf("there is no field '%s'", shorten(token.Value))}
	}
	return expectedError(c.tokens, "", advice)
}
