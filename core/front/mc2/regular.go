package mc2

import (
	"slices"
	"strconv"
	"strings"

	"mayhap/core/engine/sets"
	"mayhap/core/logic/mu"
	"mayhap/core/model"
	"mayhap/core/mts"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

type regularOp int

// The operators of action formulas, which are about one step, and then those of regular formulas.
const (
	oneOf  regularOp = iota // the actions of some names
	noneOf                  // of one argument
	allOf
	anyOf
	sequence
	choice
	star
	plus
)

// regular is a regular formula of mCRL2 (Groote and Mousavi, 2014): a set of sequences of actions.
type regular struct {
	op    regularOp
	names []string
	args  []*regular
}

func (g *regular) isStep() bool { return g.op <= anyOf }

// depth is about how deep the formula is that spells g out.
func (g *regular) depth() int {
	if g.isStep() {
		return 1
	}
	sum, deepest := 0, 0
	for _, arg := range g.args {
		depth := arg.depth()
		sum, deepest = sum+depth, max(deepest, depth)
	}
	if g.op == sequence {
		return sum
	}
	return deepest + 1
}

// factor is an operand, with the operator before it and the signs round it.
type factor struct {
	*regular
	link    string
	nots    int
	repeats []string
	span    source.Span
}

// regular applies mCRL2's precedences: ! && || and => make one step, and then come * and +, the dot, and choice.
func (r *resolver) regular(written *syntax.Regular) *regular {
	if written == nil {
		return &regular{op: allOf}
	}
	factors := r.factors("", written.First)
	for _, link := range written.Rest {
		factors = append(factors, r.factors(link.Operator, link.Factor)...)
	}
	options := joinAt("+", choice, factors, func(option []factor) *regular {
		return joinAt(".", sequence, option, r.repetition)
	})
	if options.op == choice && !slices.ContainsFunc(options.args, func(g *regular) bool { return !g.isStep() }) {
		options.op = anyOf
	}
	return options
}

// factors gives one factor, or one for each action of a dotted text.
func (r *resolver) factors(link string, f *syntax.Factor) []factor {
	var operands []*regular
	switch {
	case f.Inner != nil:
		operands = []*regular{r.regular(f.Inner)}
	case len(f.Actions) == 1:
		operands = r.steps(f.Actions[0])
	default:
		operands = []*regular{{op: anyOf}}
		for _, action := range slices.Concat(f.Set, f.Actions) {
			operands[0].args = append(operands[0].args, r.action(action))
		}
	}
	factors := make([]factor, len(operands))
	for i, operand := range operands {
		factors[i] = factor{regular: operand, link: ".", span: f.Span()}
	}
	factors[0].link, factors[0].nots = link, len(f.Nots)
	factors[len(factors)-1].repeats = f.Repeats
	return factors
}

// joinAt cuts factors at an operator, and joins what each stretch means.
func joinAt(operator string, op regularOp, factors []factor, meaning func([]factor) *regular) *regular {
	joined, start := &regular{op: op}, 0
	for i := 1; i <= len(factors); i++ {
		if i == len(factors) || factors[i].link == operator {
			joined.args, start = append(joined.args, meaning(factors[start:i])), i
		}
	}
	if len(joined.args) == 1 {
		return joined.args[0]
	}
	return joined
}

func (r *resolver) repetition(factors []factor) *regular {
	last := len(factors) - 1
	for i, f := range factors {
		if (last > 0 || f.nots > 0) && (!f.isStep() || i < last && f.repeats != nil) {
			r.fail(f.span, "this is a sequence, and !, &&, || and => are for single actions; sequences are joined by + or a dot")
		}
	}
	switch body, repeats := actionFormula(factors), factors[last].repeats; {
	case slices.Contains(repeats, "*"):
		return &regular{op: star, args: []*regular{body}}
	case repeats != nil:
		return &regular{op: plus, args: []*regular{body}}
	default:
		return body
	}
}

func actionFormula(factors []factor) *regular {
	not := func(g *regular) *regular { return &regular{op: noneOf, args: []*regular{g}} }
	signed := func(one []factor) *regular {
		if one[0].nots%2 == 1 {
			return not(one[0].regular)
		}
		return one[0].regular
	}
	return joinAt("->", anyOf, factors, func(side []factor) *regular {
		g := joinAt("||", anyOf, side, func(all []factor) *regular { return joinAt("&&", allOf, all, signed) })
		if isPremise := &side[len(side)-1] != &factors[len(factors)-1]; isPremise {
			return not(g)
		}
		return g
	})
}

// matches reports whether an action formula has an action. Every hidden action goes by the name of tau.
func (r *resolver) matches(g *regular, a model.Action) bool {
	has := func(arg *regular) bool { return r.matches(arg, a) }
	switch g.op {
	case oneOf:
		asTau := (a.Hidden || r.Revealed[a.Name]) && slices.Contains(g.names, mts.TauName)
		return asTau || !a.Hidden && slices.Contains(g.names, a.Name)
	case noneOf:
		return !has(g.args[0])
	case allOf:
		return !slices.ContainsFunc(g.args, func(arg *regular) bool { return !has(arg) })
	default:
		return slices.ContainsFunc(g.args, has)
	}
}

func (g *regular) writeKey(key *strings.Builder) {
	key.WriteString(strconv.Itoa(int(g.op)))
	for _, name := range g.names {
		key.WriteString(strconv.Quote(name))
	}
	for _, arg := range g.args {
		arg.writeKey(key)
	}
	key.WriteByte(';')
}

// actions gives those of an action formula.
func (r *resolver) actions(g *regular) *sets.Actions {
	var text strings.Builder
	g.writeKey(&text)
	key := text.String()
	if r.actionSets[key] == nil {
		r.actionSets[key] = sets.ActionsWhere(r.Space, func(a model.Action) bool { return r.matches(g, a) })
	}
	return r.actionSets[key]
}

func (r *resolver) everyAction() *sets.Actions { return r.actions(&regular{op: allOf}) }

// diamond spells out modalities. A box is the dual of a diamond, and each operator turns with it.
type diamond struct {
	*resolver
	turned, weak bool
}

func (r *resolver) modality(p *syntax.Prefix, steps *regular, f *mu.Node, negated bool) *mu.Node {
	m := p.Modality
	want := strings.NewReplacer("<", ">", "[", "]").Replace(m.Open)
	if m.Close != want {
		r.fail(p.Span(), "this "+m.Open+" must be closed with "+want)
	}
	return diamond{resolver: r, turned: negated != (m.Open[0] == '['), weak: len(m.Open) == 2}.after(steps, f)
}

func (d diamond) either(options ...*mu.Node) *mu.Node {
	return mu.Junction(mu.Or.DualIf(d.turned), options...)
}

// after gives <g>f, as one would write it by hand. The options of a choice share f.
func (d diamond) after(g *regular, f *mu.Node) *mu.Node {
	switch {
	case g.isStep() && d.weak:
		return d.afterWeakStep(g, f)
	case g.isStep():
		return mu.Modality(mu.Diamond.DualIf(d.turned), d.actions(g), f)
	case g.op == sequence:
		for _, part := range slices.Backward(g.args) {
			f = d.after(part, f)
		}
		return f
	case g.op == choice:
		var options []*mu.Node
		for _, option := range g.args {
			options = append(options, d.after(option, f))
		}
		return d.either(options...)
	case g.op == star:
		return d.afterAny(g.args[0], f)
	case g.args[0].isStep():
		return d.after(g.args[0], d.afterAny(g.args[0], f))
	}
	// Writing the body only once keeps a + inside a + linear.
	return mu.Fixpoint(mu.Least.DualIf(d.turned), func(x *mu.Node) *mu.Node { return d.after(g.args[0], d.either(f, x)) })
}

// afterAny gives <g*>f.
func (d diamond) afterAny(g *regular, f *mu.Node) *mu.Node {
	return mu.Fixpoint(mu.Least.DualIf(d.turned), func(x *mu.Node) *mu.Node { return d.either(f, d.after(g, x)) })
}

// afterWeakStep reads <<a>>f as tau* a tau*, and <<tau>>f as tau* alone.
func (d diamond) afterWeakStep(g *regular, f *mu.Node) *mu.Node {
	d.weak = false
	tau := &regular{op: oneOf, names: []string{mts.TauName}}
	settled := d.afterAny(tau, f)
	if !d.matches(g, model.Action{Hidden: true}) {
		return d.afterAny(tau, d.after(g, settled))
	}
	if g.op == oneOf && len(g.names) == 1 {
		return settled
	}
	visible := &regular{op: allOf, args: []*regular{g, {op: noneOf, args: []*regular{tau}}}}
	return d.either(settled, d.afterAny(tau, d.after(visible, settled)))
}
