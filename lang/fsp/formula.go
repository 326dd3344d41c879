package fsp

import (
	"slices"
	"strings"

	"mayhap/lang/source"
)

// ParseFormula reads a formula on its own, as typed on a command line. Beyond
// FSP's spellings it takes G, F, R, true and false. Where a letter could be an
// operator or a name, declared (which may be nil) says whether the name exists.
// The error is a source.Diagnostics.
//
// The spans in the tree count from base, as positions do in a go/token.FileSet, so that the caller
// can tell them from those of the file that the formula is about.
func ParseFormula(file *source.File, base int, declared func(name string) bool) (Formula, error) {
	if declared == nil {
		declared = func(string) bool { return false }
	}
	text := batches{scanner: scanner{text: file.Text}, base: base}
	c := cursor{tokens: text.nextBatch(), declared: declared}
	formula := c.formula()
	if !c.peek().EOF() {
		c.expected("an operator or the end of the formula", "")
	}
	if c.err != nil {
		return nil, source.Diagnostics{file.Errorf(source.Shift(c.err.span, -base), "%s", c.err.message)}
	}
	return formula, nil
}

// formula follows LTSA: || is loosest, then U, W, -> and <-> together, then &&. All group to the left.
func (c *cursor) formula() Formula { return c.infix(1) }

func (c *cursor) connective() int {
	switch Operator(c.peek().Value) {
	case Or:
		return 1
	case Until, WeakUntil, Implies, Iff:
		return 2
	case Release:
		if c.declared != nil {
			return 2
		}
	case And:
		return 3
	}
	return 0
}

func (c *cursor) infix(least int) Formula {
	defer func(outer int) { c.operators = outer }(c.operators)
	start, x := c.start(), c.prefixed()
	for {
		level := c.connective()
		if level < least || c.atDeclaration() {
			return x
		}
		op := c.operator()
		y := c.infix(level + 1)
		x = &Infix{At: c.since(start), Op: Operator(op.Text), X: x, Y: y}
	}
}

func (c *cursor) prefixed() Formula {
	c.descend()
	defer c.ascend()
	start := c.start()
	if c.runOfOperators() {
		letters := c.take().Text
		return c.underLetters(start, letters, c.prefixed())
	}
	if op, ok := c.prefixOperator(); ok {
		x := c.prefixed()
		return &Prefixed{c.since(start), op, x}
	}
	switch word := c.peek().Value; {
	case c.isQuantifier("forall") || c.isQuantifier("exists"):
		c.take()
		ranges := c.ranges()
		x := c.prefixed()
		return &Quantified{c.since(start), word == "exists", ranges, x}
	case word == "rigid" && c.valueFollows():
		c.take()
		value := c.binary(additive)
		return &Rigid{c.since(start), value}
	case c.accept("("):
		x := c.formula()
		c.expect(")", "the operators are !, &&, ||, ->, <->, [], <>, X, U and W")
		if infix, ok := x.(*Infix); ok {
			infix.Bracketed = true
		}
		return x
	}
	return c.proposition()
}

// runOfOperators reports whether a word such as GF comes next in a lone formula, and is no name.
func (c *cursor) runOfOperators() bool {
	const longest = 4
	word := c.peek().Value
	isRun := len(word) > 1 && len(word) <= longest && strings.Trim(word, "GFX") == ""
	return c.declared != nil && isRun && !c.declared(word) && c.operandFollows()
}

func (c *cursor) underLetters(start int, letters string, x Formula) Formula {
	for _, letter := range slices.Backward([]byte(letters)) {
		x = &Prefixed{c.since(start), map[byte]Operator{'G': Always, 'F': Eventually, 'X': Next}[letter], x}
	}
	return x
}

func (c *cursor) valueFollows() bool {
	next := c.ahead(1)
	switch token := next.Peek(); kindOf(token) {
	case Upper, Lower, Digits:
		return !next.startsDeclaration()
	default:
		return token.Value == "(" || token.Value == "!" || token.Value == "-" || token.Value == "#"
	}
}

func (c *cursor) prefixOperator() (Operator, bool) {
	op := Operator(c.peek().Value)
	switch lone := c.declared != nil; {
	case op == Not || op == Always || op == Eventually:
	case op == "[" && c.textAt(1) == "]":
		op = Always
		c.take()
	case op == Next && c.operandFollows():
	case lone && op == "G" && c.operandFollows():
		op = Always
	case lone && op == "F" && c.operandFollows():
		op = Eventually
	default:
		return "", false
	}
	c.take()
	return op, true
}

// operandFollows tells the operator X, F or G from a fluent or an assertion of that name.
func (c *cursor) operandFollows() bool {
	next := c.ahead(1)
	named := c.declared != nil && c.declared(c.peek().Value)
	switch token := next.Peek(); token.Value {
	case "!", "[]", "<>":
		return true
	case "(", "[":
		return !named || !c.adjacent(1)
	case string(Until), string(WeakUntil), string(Release):
		next.Next()
		return !named && !startsFormula(next)
	}
	return startsFormula(next)
}

func startsFormula(l lookahead) bool {
	switch token := l.Peek(); token.Value {
	case "!", "[]", "<>", "(":
		return true
	default:
		return startsLabel(token) && !l.startsDeclaration()
	}
}

func (c *cursor) proposition() Formula {
	if !startsLabel(c.peek()) || c.atDeclaration() {
		c.expected("a formula", "write a fluent, an action, or an operator such as [] or <>")
		return nil
	}
	if c.kind() == Upper && !c.setStartsLabel() {
		return c.named()
	}
	label := c.label()
	if word, ok := label.Parts[0].(*Literal); ok && c.declared != nil && len(label.Parts) == 1 {
		switch bare := word.Span.End-word.Span.Start == len(word.Text); {
		case bare && word.Text == "true":
			return &Rigid{label.At, &Number{label.At, 1}}
		case bare && word.Text == "false":
			return &Rigid{label.At, &Number{label.At, 0}}
		}
	}
	return &Actions{label.At, label}
}

func (c *cursor) setStartsLabel() bool {
	l := c.ahead(1)
	l.skipIndices()
	if l.accept(".") {
		return (startsLabel(l.Peek()) || kindOf(l.Peek()) == Digits) && !l.startsDeclaration()
	}
	return l.accept(`\`)
}

func (c *cursor) named() *Named {
	named := &Named{Name: c.name("a name")}
	named.Args = c.arguments()
	if named.Args == nil {
		named.Indices = c.indices()
	}
	named.At = c.since(named.Name.Span.Start)
	return named
}
