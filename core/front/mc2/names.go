package mc2

import (
	"context"
	"slices"
	"strconv"

	"mayhap/core/front"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

// Outer adds the names that a formula takes from a file in another language.
type Outer struct {
	// Constant adds a name that stands where a number must.
	Constant func(text string, span source.Span)
	// Set adds the first word of an action if that names a set, and reports whether it does.
	Set func(text string, span source.Span) bool
}

// namer finds what each name means. Variables, their values and the labels of rules are shared words,
// since a linear-time formula or a scenario speaks of them all alike.
type namer struct {
	names *front.Names
	// outer is nil in an MC2 file.
	outer     *Outer
	constants map[string]bool
	// declared has the variables, and the values of the enumerations.
	declared map[string]bool
	// loops and fixpoints are the variables in scope, the innermost last.
	loops     []syntax.Word
	fixpoints []fixpointName
}

type fixpointName struct {
	syntax.Word
	// bare says that the variable can be written without its colon.
	bare bool
}

// FormulaNames adds the names of a formula that stands in a file of another language.
func FormulaNames(formula *syntax.Formula, names *front.Names, outer Outer) {
	(&namer{names: names, outer: &outer}).formula(formula)
}

// Names is front.Document's.
func (d *Document) Names(_ context.Context, names *front.Names) {
	n := &namer{names: names, constants: map[string]bool{}, declared: map[string]bool{}}
	if d.isIncomplete {
		names.UnreadFile()
	}
	for _, variable := range d.tree.Variables {
		for _, word := range append([]syntax.Word{variable.Name.Word}, variable.Members...) {
			n.declared[word.Text] = true
		}
	}
	for _, constant := range d.tree.Constants {
		name := constant.Name.Text
		n.constants[name] = true
		o := n.declaration("constant", 0, constant.Name)
		o.Value = func() string { return front.ValueOfConstant(name, strconv.Itoa(d.system.Constants[name]), d.defines) }
		names.Add(o)
	}
	for _, constant := range d.tree.Constants {
		n.exprs(constant.Value)
	}
	for _, variable := range d.tree.Variables {
		n.variable(variable)
	}
	for _, rule := range d.tree.Rules {
		n.within(rule.Loops, func() { n.rule(rule) })
	}
	n.literals(d.tree.Init...)
	for _, property := range d.tree.Properties {
		if property.Label != nil {
			o := n.declaration("formula", 0, *property.Label)
			o.Definition = property.Span
			names.Add(o)
		}
		n.formula(property.Formula)
	}
}

func (n *namer) declaration(kind string, scope int, word syntax.Word) front.Occurrence {
	o := n.names.Own(kind, scope, word.Text, word.Span())
	o.Definition = front.LineAround(n.names.File, word.Span())
	return o
}

// shared is an occurrence of a variable, of one of its values, or of a word of an action.
func (n *namer) shared(kind string, word syntax.Word) front.Occurrence {
	if slices.Contains([]string{"true", "false", "END", "ERROR"}, word.Text) {
		o := front.Shared("built-in name", word.Text, word.Span())
		o.Fixed = "is part of the language"
		return o
	}
	return front.Shared(kind, word.Text, word.Span())
}

func (n *namer) declareShared(kind string, word syntax.Word) {
	o := n.shared(kind, word)
	o.Definition = front.LineAround(n.names.File, word.Span())
	n.names.Add(o)
}

func (n *namer) variable(d *syntax.Declaration) {
	n.declareShared("variable", d.Name.Word)
	n.ranges(d.Name.Indices...)
	n.ranges(d.Bounds)
	for _, member := range d.Members {
		n.declareShared("value of "+d.Name.Word.Text, member)
	}
}

// within walks some phrase in the scope of some loops.
func (n *namer) within(loops []*syntax.Loop, walk func()) {
	outer := len(n.loops)
	for _, loop := range loops {
		n.ranges(loop.Range)
		n.loops = append(n.loops, loop.Variable)
		n.names.Add(n.declaration("index variable", loop.Variable.Span().End, loop.Variable))
		n.exprs(loop.When)
	}
	walk()
	n.loops = n.loops[:outer]
}

func (n *namer) rule(rule *syntax.Rule) {
	if rule.Label == nil {
		n.names.Add(front.Implied("rule", rule.Span().Start, "names the rules that have no label"))
	} else {
		n.declareShared("rule", rule.Label.Word)
		n.ranges(rule.Label.Indices...)
	}
	for _, condition := range rule.Guard {
		if condition.Literal != nil {
			n.literals(condition.Literal)
		}
		n.exprs(condition.Expr)
	}
	n.literals(rule.Effect...)
}

func (n *namer) literals(literals ...*syntax.Literal) {
	for _, literal := range literals {
		n.stateName(literal.Name)
		n.exprs(literal.Value)
	}
}

func (n *namer) stateName(name *syntax.Name) {
	o := n.shared("variable", name.Word)
	if !n.declared[o.Text] && o.Fixed == "" {
		o = n.names.Undeclared(o.Text, o.Span)
	}
	n.names.Add(o)
	n.ranges(name.Indices...)
}

func (n *namer) ranges(ranges ...*syntax.Range) {
	for _, r := range ranges {
		if r != nil {
			n.exprs(r.From, r.To)
		}
	}
}

func (n *namer) exprs(exprs ...*syntax.Expr) {
	for _, e := range exprs {
		if e == nil {
			continue
		}
		n.operand(e.First)
		for _, operation := range e.Rest {
			n.operand(operation.Operand)
		}
	}
}

// operand follows scope.lookUp.
func (n *namer) operand(operand *syntax.Operand) {
	n.exprs(operand.Inner...)
	name := operand.Name
	if name == nil {
		return
	}
	o, isNumber := n.number(name.Word)
	switch {
	case isNumber && name.Indices == nil && n.declared[o.Text]:
		// Which it is depends on the type of the other side of a comparison.
		const why = "is both a number and a variable or one of its values"
		o.Fixed = why
		n.names.Add(o)
		n.names.Add(front.Implied(o.Text, o.Span.Start, why))
	case isNumber && name.Indices == nil:
		n.names.Add(o)
	case n.outer != nil && name.Indices == nil:
		n.outer.Constant(name.Word.Text, name.Word.Span())
	default:
		n.stateName(name)
	}
}

// number finds the variable of a loop, or else a constant of an MC2 file.
func (n *namer) number(word syntax.Word) (front.Occurrence, bool) {
	for _, variable := range slices.Backward(n.loops) {
		if variable.Text == word.Text {
			return n.names.Own("index variable", variable.Span().End, word.Text, word.Span()), true
		}
	}
	return n.names.Own("constant", 0, word.Text, word.Span()), n.constants[word.Text]
}

func (n *namer) formula(f *syntax.Formula) {
	for _, disjunction := range f.Parts {
		for _, conjunction := range disjunction.Parts {
			for _, unary := range conjunction.Parts {
				n.unary(unary)
			}
		}
	}
}

func (n *namer) unary(u *syntax.Unary) {
	outer := len(n.fixpoints)
	for _, prefix := range u.Prefixes {
		switch {
		case prefix.Least != nil:
			n.bindFixpoint(*prefix.Least, false)
		case prefix.Greatest != nil:
			n.bindFixpoint(*prefix.Greatest, false)
		case prefix.Modality != nil:
			n.regular(prefix.Modality.Steps)
		}
	}
	n.atom(u.Atom)
	n.fixpoints = n.fixpoints[:outer]
}

func (n *namer) bindFixpoint(word syntax.Word, bare bool) {
	n.fixpoints = append(n.fixpoints, fixpointName{word, bare})
	n.names.Add(n.declaration("fixpoint variable", word.Span().End, word))
}

// useFixpoint follows resolver.bound, and reports whether a fixpoint binds the word.
func (n *namer) useFixpoint(word syntax.Word, bare bool) bool {
	for _, binder := range slices.Backward(n.fixpoints) {
		if binder.Text == word.Text && (binder.bare || !bare) {
			n.names.Add(n.names.Own("fixpoint variable", binder.Span().End, word.Text, word.Span()))
			return true
		}
	}
	return false
}

func (n *namer) atom(a *syntax.Atom) {
	switch {
	case a.Comparison != nil:
		n.exprs(a.Comparison.Expr())
	case a.Inner != nil:
		n.formula(a.Inner)
	case a.Bound != nil:
		if !n.useFixpoint(*a.Bound, false) {
			n.names.Add(n.names.Undeclared(a.Bound.Text, a.Bound.Span()))
		}
	case a.Fixpoint != nil:
		n.bindFixpoint(a.Fixpoint.Variable, true)
		n.formula(a.Fixpoint.Body)
	case a.Quantified != nil:
		n.within(a.Quantified.Loops, func() { n.formula(a.Quantified.Body) })
	case a.Until != nil:
		n.formula(a.Until.Keep)
		n.formula(a.Until.Goal)
	case a.Name.Indices != nil || !n.useFixpoint(a.Name.Word, true):
		n.stateName(a.Name)
	}
}

func (n *namer) regular(r *syntax.Regular) {
	if r == nil {
		return
	}
	n.factor(r.First)
	for _, link := range r.Rest {
		n.factor(link.Factor)
	}
}

func (n *namer) factor(f *syntax.Factor) {
	n.regular(f.Inner)
	for _, action := range slices.Concat(f.Set, f.Actions) {
		if action.Quoted == "" {
			n.action(action)
			continue
		}
		name, _ := strconv.Unquote(action.Quoted)
		n.names.Action(name, action.Span())
	}
}

func (n *namer) action(a *syntax.Action) {
	n.actionWord(syntax.Word{Pos: a.Pos, Text: a.Head})
	for _, part := range a.Parts {
		if part.Word != nil {
			n.actionWord(*part.Word)
		}
		n.ranges(part.Index)
		data := part.With
		if part.Data != nil {
			data = string(*part.Data)
		}
		for word := range front.Words(data) {
			n.names.Add(front.Implied(word, a.Span().Start, "is part of an action's data or of a multi-action"))
		}
	}
}

func (n *namer) actionWord(word syntax.Word) {
	if n.outer == nil || !n.outer.Set(word.Text, word.Span()) {
		n.names.Add(n.shared(front.ActionKind, word))
	}
}
