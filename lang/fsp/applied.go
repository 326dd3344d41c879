package fsp

// Applied is an operation on models, `hull(P)` or `product(P, Q) sync {a}`. Sync may be nil.
// The word is no keyword: nothing else in a composite is a small name and then a round bracket.
type Applied struct {
	At
	Word     Name
	Operands []Body
	Sync     Set
}

func (*Applied) body() {}

func (c *cursor) operationFollows() bool {
	return c.kind() == Lower && c.textAt(1) == "(" && !c.isAny("if", "forall", "when")
}

func (c *cursor) applied() Body {
	a := &Applied{Word: c.take()}
	c.take()
	for more := true; more; more = c.accept(",") {
		if c.kind() == Digits {
			c.fail(a.Word.Span, "%s", capitalMessage("the name of a process", a.Word.Text))
		}
		a.Operands = append(a.Operands, c.body())
	}
	c.expect(")", "the operands of "+a.Word.Text+" are separated by commas, and a composition needs its own brackets")
	if c.accept("sync") {
		a.Sync = c.simpleSet()
	}
	a.At = c.since(a.Word.Span.Start)
	return a
}
