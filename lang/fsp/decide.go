package fsp

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Decisions is `decide { accept a -> b, reject c }`.
type Decisions struct {
	At
	List []Decision
}

// Decision accepts or rejects the last step of a trace.
type Decision struct {
	At
	Accept bool
	Steps  []Label
}

// Verb is the word that starts a decision.
func Verb(accept bool) string {
	if accept {
		return "accept"
	}
	return "reject"
}

// DecisionsOf gives those of a declaration, or nil if it has no decide.
func DecisionsOf(decl Decl) *Decisions {
	if composite, ok := decl.(*Composite); ok {
		return composite.Decisions
	}
	return nil
}

// Parse is the production of the decisions, from their keyword.
func (d *Decisions) Parse(tokens *lexer.PeekingLexer) (err error) {
	if tokens.Peek().Value != "decide" {
		return participle.NextMatch
	}
	*d, err = produce(tokens, (*cursor).decisions)
	return err
}

const decisionsAdvice = "decisions are written decide { accept a -> b, reject a -> c }"

func (c *cursor) decisions() Decisions {
	start := c.take().Span.Start
	var d Decisions
	c.expect("{", decisionsAdvice)
	for more := !c.is("}"); more; more = c.accept(",") && !c.is("}") {
		d.List = append(d.List, c.decision())
	}
	if !c.accept("}") {
		c.expected("'->', ',' or '}'", decisionsAdvice)
	}
	if c.isAny(`\`, "@", "<<", ">>") {
		c.expected("'.'", "hiding and priority go before decide, or in a composite of their own")
	}
	d.At = c.since(start)
	return d
}

func (c *cursor) decision() Decision {
	start := c.start()
	d := Decision{Accept: c.accept(Verb(true))}
	if !d.Accept && !c.accept(Verb(false)) {
		c.expected("accept or reject", decisionsAdvice)
	}
	for more := true; more; more = c.accept("->") {
		d.Steps = append(d.Steps, c.label())
	}
	d.At = c.since(start)
	return d
}
