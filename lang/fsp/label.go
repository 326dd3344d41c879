package fsp

import "github.com/alecthomas/participle/v2/lexer"

func startsLabel(token *lexer.Token) bool {
	switch kindOf(token) {
	case Lower, Upper, String:
		return true
	}
	return token.Value == "[" || token.Value == "{"
}

func (c *cursor) label() Label { return c.parts(true) }

// quotedLabel reads the label after a quote, where a ? belongs to the expression.
func (c *cursor) quotedLabel() Label { return c.parts(false) }

func (c *cursor) parts(marks bool) Label {
	c.descend()
	defer c.ascend()
	start := c.start()
	label := Label{Parts: []Part{c.part()}}
	for {
		switch {
		case marks && c.accept("?"):
			label.Maybe = true
		case c.is("["):
			label.Parts = append(label.Parts, c.index())
		case c.is(".") && c.continuesLabel():
			c.take()
			label.Parts = append(label.Parts, c.laterPart())
		default:
			label.At = c.since(start)
			return label
		}
		if len(label.Parts) > MaxNesting {
			c.fail(c.since(start).Span, "this label has more than the limit of %d parts", MaxNesting)
		}
	}
}

// continuesLabel tells the dot inside a label from one that ends a declaration.
func (c *cursor) continuesLabel() bool {
	next := c.ahead(1)
	token := next.Peek()
	return (startsLabel(token) || kindOf(token) == Digits || token.Value == "-") && !next.startsDeclaration()
}

// laterPart also takes a number, so that a label may be typed as it is printed: phil.0.eat.
func (c *cursor) laterPart() Part {
	start, sign := c.start(), ""
	if c.is("-") && c.kindAt(1) == Digits {
		sign = c.take().Text
	}
	if c.kind() != Digits {
		return c.part()
	}
	digits := c.take()
	return &Literal{c.since(start), sign + digits.Text}
}

func (c *cursor) part() Part {
	switch kind := c.kind(); {
	case kind == Lower:
		word := c.take()
		return &Literal{At{word.Span}, word.Text}
	case kind == String:
		text := c.take()
		if text.Text == `""` {
			c.fail(text.Span, "an action needs a name")
		}
		return &Literal{At{text.Span}, unquote(text.Text)}
	case c.is("["):
		return c.index()
	case kind == Upper || c.is("{"):
		return c.set()
	}
	c.expected("an action", c.actionAdvice())
	return nil
}

func (c *cursor) set() Set {
	defer func(outer int) { c.operators = outer }(c.operators)
	start, set := c.start(), c.simpleSet()
	for c.is(`\`) {
		c.operator()
		right := c.simpleSet()
		set = &Difference{c.since(start), set, right}
	}
	return set
}

func (c *cursor) simpleSet() Set {
	start := c.start()
	if c.kind() == Upper {
		name := c.take()
		return &SetName{At{name.Span}, name.Text}
	}
	if !c.accept("{") {
		c.expected("a set", "write its actions between braces, as in {a, b}")
		return nil
	}
	set := &SetLiteral{}
	for more := !c.is("}"); more; more = c.accept(",") && !c.is("}") {
		set.Elements = append(set.Elements, c.label())
	}
	c.expect("}", "the actions of a set are separated by commas")
	set.At = c.since(start)
	return set
}

func (c *cursor) index() *Index {
	start, index := c.take().Span.Start, &Index{}
	if c.textAt(1) == ":" {
		if c.kind() != Lower {
			c.expected("a variable", "its name starts with a small letter, as in [i:0..3]")
		}
		index.Var = c.take()
		c.take()
	}
	if c.is("{") || c.kind() == Upper && c.textAt(1) == `\` && c.textAt(2) == "{" {
		index.Set = c.set()
	} else {
		index.Low = c.expr()
	}
	if index.Set == nil && c.accept("..") {
		index.High = c.expr()
	}
	if c.is(",") {
		c.expected("']'", "each index has its own brackets, as in a[i][j]")
	}
	c.expect("]", operatorAdvice(c.peek().Value))
	index.At = c.since(start)
	return index
}

// indices reads any number of `[...]`.
func (c *cursor) indices() Label { return c.indicesWhile(func() bool { return true }) }

func (c *cursor) indicesWhile(more func() bool) Label {
	start := c.start()
	var label Label
	for c.is("[") && more() {
		label.Parts = append(label.Parts, c.index())
		if len(label.Parts) > MaxNesting {
			c.fail(c.since(start).Span, "this has more than the limit of %d indices", MaxNesting)
		}
	}
	label.At = c.since(start)
	return label
}

// binds reports whether `[x:` comes next.
func (c *cursor) binds() bool { return c.is("[") && c.textAt(2) == ":" }

// ranges reads what follows a quantifier. A later `[i]` binds nothing, so it starts the body.
func (c *cursor) ranges() Label {
	if !c.is("[") {
		c.expected("'['", "a range follows, as in forall [i:0..3]")
	}
	first := c.start()
	return c.indicesWhile(func() bool { return c.start() == first || c.binds() })
}

func (c *cursor) relabelling() Relabelling {
	c.descend()
	defer c.ascend()
	const advice = "a relabelling is written {new/old, new/old}"
	var r Relabelling
	c.expect("{", advice)
	for more := !c.is("}"); more; more = c.accept(",") && !c.is("}") {
		var rule Relabel
		if c.isQuantifier("forall") {
			c.take()
			rule.ForAll = c.indices()
			rule.Nested = c.relabelling()
		} else {
			rule.New = c.label()
			c.expect("/", advice)
			rule.Old = c.label()
		}
		r.Rules = append(r.Rules, rule)
	}
	c.expect("}", advice)
	return r
}
