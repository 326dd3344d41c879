package fsp

import (
	"errors"
	"strconv"
)

// precedence is Java's, with MTSA's \ and **. It is 0 for what is no infix operator.
func precedence(op string) int {
	switch op {
	case "||":
		return 1
	case "&&":
		return 2
	case "|":
		return 3
	case "^":
		return 4
	case "&":
		return 5
	case "==", "!=":
		return 6
	case "<", "<=", ">", ">=":
		return 7
	case "<<", ">>":
		return 8
	case "+", "-":
		return additive
	case "*", "/", "%", `\`:
		return 10
	case "**":
		return 11
	}
	return 0
}

const additive = 9

func (c *cursor) expr() Expr {
	c.descend()
	defer c.ascend()
	start, x := c.start(), c.binary(1)
	if !c.accept("?") {
		return x
	}
	choice := &Conditional{If: x, Then: c.expr()}
	c.expect(":", "a conditional value is written c ? x : y")
	choice.Else = c.expr()
	choice.At = c.since(start)
	return choice
}

func (c *cursor) binary(least int) Expr {
	defer func(outer int) { c.operators = outer }(c.operators)
	x := c.unary()
	for {
		level := precedence(c.peek().Value)
		if level < least || c.is("||") && c.atDeclaration() {
			return x
		}
		op := c.operator()
		if op.Text != "**" {
			level++
		}
		x = &Binary{At{op.Span}, op.Text, x, c.binary(level)}
	}
}

func (c *cursor) unary() Expr {
	start := c.start()
	switch c.peek().Value {
	case "+", "-", "!":
		c.descend()
		defer c.ascend()
		op, x := c.take(), c.unary()
		return &Unary{c.since(start), op.Text, x}
	case "(":
		c.take()
		x := c.expr()
		c.expect(")", operatorAdvice(c.peek().Value))
		return x
	case "'":
		c.take()
		label := c.quotedLabel()
		return &Quote{c.since(start), label}
	case "#":
		c.take()
		set := c.counted()
		return &Size{c.since(start), set}
	case "@":
		return c.member()
	}
	return c.atom()
}

// counted reads the label after # or @ as a set. After a name, a backslash divides unless a brace follows it.
func (c *cursor) counted() Set {
	if c.kind() == Upper && c.textAt(1) == `\` && c.textAt(2) != "{" && c.follows("#") {
		return c.simpleSet()
	}
	label := c.quotedLabel()
	if set, ok := label.Parts[0].(Set); ok && len(label.Parts) == 1 {
		return set
	}
	return &SetLiteral{label.At, []Label{label}}
}

func (c *cursor) member() Expr {
	const advice = "a member of a set is written @(S, i)"
	start := c.take().Span.Start
	c.expect("(", advice)
	member := &Member{Set: c.counted()}
	c.expect(",", advice)
	member.Index = c.expr()
	c.expect(")", advice)
	member.At = c.since(start)
	return member
}

func (c *cursor) atom() Expr {
	switch kind := c.kind(); {
	case kind == Digits:
		return c.number()
	case !c.isName() || c.atDeclaration() && !c.follows("(", "when"):
		c.expected("a number or a name", c.operandAdvice())
		return nil
	case kind == Upper && c.textAt(1) == "(":
		name := c.take()
		args := c.arguments()
		return &Call{c.since(name.Span.Start), name, args}
	}
	name := c.take()
	return &Ident{At{name.Span}, name.Text}
}

func (c *cursor) number() Expr {
	if c.isDecimal(0) {
		c.refuse(spanOf(c.peek()), "a decimal number")
		return nil
	}
	digits := c.take()
	value, err := strconv.ParseInt(digits.Text, 0, 64)
	if errors.Is(err, strconv.ErrRange) {
		c.fail(digits.Span, "this number is past the limit of 64 bits")
	} else if err != nil {
		c.fail(digits.Span, "a number that starts with 0 is octal, as in LTSA, so leave the 0 out")
	}
	return &Number{At{digits.Span}, value}
}

// isDecimal reports whether a number with a fraction starts n tokens ahead.
func (c *cursor) isDecimal(n int) bool {
	return c.kindAt(n) == Digits && c.textAt(n+1) == "." && c.kindAt(n+2) == Digits &&
		c.adjacent(n+1) && c.adjacent(n+2)
}

// arguments reads `(e, ...)` if it is there.
func (c *cursor) arguments() []Expr {
	if !c.accept("(") || c.accept(")") {
		return nil
	}
	args := []Expr{c.expr()}
	for c.accept(",") {
		args = append(args, c.expr())
	}
	c.expect(")", "arguments are values separated by commas")
	return args
}
