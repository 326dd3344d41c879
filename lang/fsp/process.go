package fsp

func (c *cursor) localDef() LocalDef {
	if !c.isName() || c.atDeclaration() && !c.ahead(0).definesLocal() {
		c.expected("the name of a local process", "the last one ends with a full stop, not a comma")
	}
	def := LocalDef{Name: c.name("the name of a local process")}
	if c.is("[") || c.is(".") && c.continuesLabel() && c.accept(".") {
		def.Indices = c.label()
	}
	if c.is("(") {
		c.expected("'='",
			"only the first process of a definition has parameters, and local ones have indices, as in Q[i:0..3]")
	}
	c.expect("=", "a comma is followed by a local process, as in Q = (a -> P), and the last ends with a full stop")
	def.Body = c.local()
	return def
}

func (c *cursor) local() Local {
	c.descend()
	defer c.ascend()
	start := c.start()
	switch {
	case c.accept("("):
		return c.choice(start)
	case c.accept("if"):
		branch := &If{Cond: c.condition()}
		branch.Then = c.local()
		if c.accept("else") {
			branch.Else = c.local()
		}
		branch.At = c.since(start)
		return branch
	case c.kind() == Upper && !c.ahead(0).definesName():
		return c.jumpOrSequence()
	case c.kind() == Lower && !c.atDeclaration():
		c.expected("a process", "actions go between brackets, as in (a -> P)")
	case c.kind() == Digits || c.is("{"):
		c.expected("a process", "other names need a keyword, as in const N = 3, range R = 0..3 or set S = {a, b}")
	default:
		c.expected("a process", "write a name, STOP, or (a -> P)")
	}
	return nil
}

func (c *cursor) condition() Expr {
	cond := c.expr()
	c.expect("then", "a condition is written if x then P else Q")
	return cond
}

func (c *cursor) choice(start int) Local {
	choice := &Choice{Alternatives: c.alternatives()}
	switch token := c.peek(); {
	case token.Value == "||" && !c.atDeclaration():
		c.expected("'|' or ')'", "a choice uses one bar, and processes run in parallel in a composite, as in ||S = (P || Q).")
	case token.Value == "->":
		c.expected("'|' or ')'", "nothing can follow a process")
	case token.Value == "," && c.kindAt(1) == Lower, startsLabel(token) && !c.atDeclaration():
		c.expected("'|' or ')'", "the alternatives of a choice are separated by bars")
	default:
		c.expect(")", "a '(' is still open")
	}
	choice.At = c.since(start)
	return choice
}

func (c *cursor) alternatives() []Alternative {
	var all []Alternative
	for more := true; more; more = c.accept("|") {
		if !c.isForEach() {
			all = append(all, c.alternative())
			continue
		}
		c.take()
		c.descend()
		ranges := c.ranges()
		all = append(all, Alternative{ForEach: ranges, Nested: c.alternatives()})
		c.ascend()
	}
	return all
}

// isKeyword tells a keyword from an action of the same name by what follows it.
func (c *cursor) isKeyword(word string) bool {
	if !c.is(word) {
		return false
	}
	l := c.ahead(1)
	l.skipIndices()
	return !l.accept("->") && !l.accept(".") && !l.accept("?")
}

func (c *cursor) isForEach() bool {
	return c.isQuantifier("foreach") && (c.isKeyword("foreach") || !c.adjacent(1))
}

func (c *cursor) alternative() Alternative {
	var alt Alternative
	if c.isKeyword("when") {
		c.take()
		alt.Guard = c.expr()
	}
	if c.kind() == Upper && !c.actionFollows() {
		advice := "each alternative starts with one, in small letters, as in (a -> P | b -> Q)"
		if c.textAt(1) == "||" {
			advice = "processes run in parallel in a composite, whose name has || before it, as in ||S = (P || Q)."
		}
		c.expected("an action", advice)
	}
	for more := true; more; more = c.actionFollows() {
		if c.is("{") && c.isDecimal(1) || c.is("{") && c.kindAt(1) == Digits && c.textAt(2) == ":" {
			c.refuse(spanOf(c.peek()), "a probabilistic choice")
		}
		action := c.label()
		alt.Actions = append(alt.Actions, action)
		if !c.is("->") {
			c.expected("'->'", c.arrowAdvice(action))
		}
		c.take()
	}
	if !c.isAny("(", "if") && c.kind() != Upper {
		c.expected("an action or a process", "")
	}
	alt.Next = c.local()
	return alt
}

// actionFollows tells, after an arrow, another action from the process that ends the alternative.
func (c *cursor) actionFollows() bool {
	if c.kind() != Upper {
		return startsLabel(c.peek()) && !c.isKeyword("if") && !c.atDeclaration()
	}
	l := c.ahead(1)
	l.skipIndices()
	if l.accept(".") {
		return startsLabel(l.Peek()) && !l.startsDeclaration()
	}
	return l.accept("->") || l.accept("?") || l.accept(`\`)
}

func (c *cursor) jumpOrSequence() Local {
	start := c.start()
	var steps []Ref
	for c.kind() == Upper && (c.textAt(1) == ";" || c.textAt(1) == "(") {
		steps = append(steps, *c.ref())
		c.expect(";",
			"a process with arguments runs in sequence, as in P(1); END, and a local process takes indices, as in Q[1]")
	}
	if steps == nil {
		return c.jump()
	}
	last := c.local()
	return &Sequence{c.since(start), steps, last}
}

func (c *cursor) jump() Local {
	jump := &Jump{Name: c.take()}
	for c.accept("[") {
		jump.Indices = append(jump.Indices, c.expr())
		c.expect("]", "a process is named with one value in each pair of brackets")
	}
	jump.At = c.since(jump.Name.Span.Start)
	return jump
}

func (c *cursor) ref() *Ref {
	ref := &Ref{Name: c.name("the name of a process")}
	ref.Args = c.arguments()
	ref.At = c.since(ref.Name.Span.Start)
	return ref
}
