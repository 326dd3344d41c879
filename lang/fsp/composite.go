package fsp

import "mayhap/lang/source"

func (c *cursor) body() Body {
	c.descend()
	defer c.ascend()
	start := c.start()
	switch {
	case c.isQuantifier("forall"):
		c.take()
		ranges := c.ranges()
		body := c.body()
		return &ForAll{c.since(start), ranges, body}
	case c.is("if") && !c.labelFollows():
		c.take()
		branch := &BodyIf{Cond: c.condition()}
		branch.Then = c.body()
		if c.accept("else") {
			branch.Else = c.body()
		}
		branch.At = c.since(start)
		return branch
	}
	return c.renamed()
}

// labelFollows tells `a:P` and `S::P` from a process.
func (c *cursor) labelFollows() bool {
	if c.kind() != Upper && !c.is("if") {
		return startsLabel(c.peek()) && !c.operationFollows()
	}
	l := c.ahead(1)
	l.skipIndices()
	if l.accept(".") {
		return startsLabel(l.Peek()) && !l.startsDeclaration() && l.reachesColon()
	}
	return l.accept(":") || l.accept("::") || l.accept(`\`) && l.reachesColon()
}

// reachesColon reports whether the rest of a label comes next, and then : or ::.
func (l lookahead) reachesColon() bool {
	for depth := 0; !l.Peek().EOF(); {
		switch l.Next().Value {
		case "[", "{":
			depth++
		case "]", "}":
			depth--
		case ":", "::":
			if depth == 0 {
				return true
			}
		case "=", "||", "->":
			return false
		}
	}
	return false
}

func (c *cursor) renamed() Body {
	const advice = "an operand is a process, whose name starts with a capital letter, or a labelled one, as in a:P"
	start, r := c.start(), &Renamed{}
	for r.Prefix == nil && c.labelFollows() {
		label := c.label()
		if r.Share == nil && c.accept("::") {
			r.Share = &label
			continue
		}
		if c.is("->") {
			c.expected("':'", "a composite has no actions of its own, so define a process without the leading ||")
		}
		if c.follows("forall") && !c.is(":") {
			c.ranges()
		}
		c.expect(":", advice)
		r.Prefix = &label
	}
	switch {
	case c.is("("):
		r.Body = c.group()
	case c.operationFollows():
		r.Body = c.applied()
	case r.Prefix != nil && c.labelFollows():
		c.expected("a process", "a second label needs brackets, as in a:(b:P)")
	default:
		r.Body = c.ref()
	}
	if c.accept("/") {
		r.Relabel = c.relabelling()
	} else if r.Share == nil && r.Prefix == nil {
		return r.Body
	}
	r.At = c.since(start)
	return r
}

func (c *cursor) group() Body {
	start := c.take().Span.Start
	if c.accept(")") {
		return &Group{At: c.since(start)}
	}
	group := &Group{Operands: []Body{c.body()}}
	for op, ok := c.combinator(); ok; op, ok = c.combinator() {
		group.Ops, group.Operands = append(group.Ops, op), append(group.Operands, c.body())
	}
	switch c.peek().Value {
	case "|":
		c.expected("'||' or ')'", "parallel composition uses two bars")
	case `\`, "@", "<<", ">>":
		c.expected("'||' or ')'", "hiding and priority go at the end of a composite, so give this part a name of its own")
	case "[":
		c.expected("'||' or ')'", "arguments go in round brackets, as in P(1)")
	default:
		c.expect(")", "the operands of a composite are separated by ||")
	}
	group.At = c.since(start)
	return group
}

func (c *cursor) combinator() (Name, bool) {
	if c.is("||") && !c.atDeclaration() {
		return c.take(), true
	}
	if second := c.textAt(1); c.is("+") && (second == "+" || second == "cr" || second == "ca") {
		start := c.take().Span.Start
		return Name{"+" + second, source.Span{Start: start, End: c.take().Span.End}}, true
	}
	return Name{}, false
}
