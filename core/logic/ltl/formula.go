// Package ltl is fluent linear temporal logic: formulas, their translation to automata and to processes, and the
// observer that follows fluents along a run or beside a space. It imports omega, and nothing else above the engines.
package ltl

import (
	"slices"

	"mayhap/core/model"
)

// Op is the operator at the root of a formula.
type Op uint8

// The operators.
const (
	OpTrue Op = iota
	OpFalse
	OpActions
	OpFluent
	OpNot
	OpAnd
	OpOr
	OpImplies
	OpIff
	OpNext
	OpEventually
	OpAlways
	OpUntil
	OpWeakUntil
	OpRelease
	OpLanguage
)

// Formula is an immutable formula. Subformulas may be shared.
type Formula struct {
	Op Op
	// Args are the operands: any number for OpAnd and OpOr.
	Args []*Formula
	// Actions is the set of OpActions, which holds where one of them has just occurred.
	Actions []string
	// Fluent is that of OpFluent.
	Fluent *model.Fluent
	// Language is that of OpLanguage, whose Actions are the language's.
	Language *Language

	temporal, hasLanguage bool
}

func apply(op Op, args ...*Formula) *Formula {
	temporal := op >= OpNext || slices.ContainsFunc(args, (*Formula).IsTemporal)
	return &Formula{Op: op, Args: args, temporal: temporal, hasLanguage: slices.ContainsFunc(args, (*Formula).HasLanguage)}
}

// Constant is true or false.
func Constant(value bool) *Formula {
	if value {
		return apply(OpTrue)
	}
	return apply(OpFalse)
}

// Action holds where one of the actions has just occurred.
func Action(names ...string) *Formula { return &Formula{Op: OpActions, Actions: names} }

// Holds is true where the fluent is. Within one formula, a name means one fluent.
func Holds(fluent *model.Fluent) *Formula { return &Formula{Op: OpFluent, Fluent: fluent} }

// Not negates f.
func Not(f *Formula) *Formula { return apply(OpNot, f) }

// And holds where all of fs do.
func And(fs ...*Formula) *Formula { return join(OpAnd, fs) }

// Or holds where one of fs does.
func Or(fs ...*Formula) *Formula { return join(OpOr, fs) }

func join(op Op, fs []*Formula) *Formula {
	switch len(fs) {
	case 0:
		return Constant(op == OpAnd)
	case 1:
		return fs[0]
	}
	return apply(op, fs...)
}

// Implies is f -> g.
func Implies(f, g *Formula) *Formula { return apply(OpImplies, f, g) }

// Iff is f <-> g.
func Iff(f, g *Formula) *Formula { return apply(OpIff, f, g) }

// Next holds where f does at the next position.
func Next(f *Formula) *Formula { return apply(OpNext, f) }

// Eventually holds where f does now or later.
func Eventually(f *Formula) *Formula { return apply(OpEventually, f) }

// Always holds where f does now and ever after.
func Always(f *Formula) *Formula { return apply(OpAlways, f) }

// Until holds where g does now or later, and f at each position before that.
func Until(f, g *Formula) *Formula { return apply(OpUntil, f, g) }

// WeakUntil is Until, or f for ever.
func WeakUntil(f, g *Formula) *Formula { return apply(OpWeakUntil, f, g) }

// Release holds where g does up to and including the first position of f, or for ever.
func Release(f, g *Formula) *Formula { return apply(OpRelease, f, g) }

// IsTemporal reports whether f has a temporal operator anywhere.
func (f *Formula) IsTemporal() bool { return f.temporal }

// negates reports whether operand i stands under a negation.
func (f *Formula) negates(i int) bool { return f.Op == OpNot || f.Op == OpImplies && i == 0 }

// walk visits each distinct subformula once, parents first and from left to right.
func (f *Formula) walk(visit func(*Formula)) {
	seen := map[*Formula]bool{}
	var descend func(*Formula)
	descend = func(g *Formula) {
		if seen[g] {
			return
		}
		seen[g] = true
		visit(g)
		for _, arg := range g.Args {
			descend(arg)
		}
	}
	descend(f)
}

// Fluents lists the fluents of f, each once, in order of appearance.
func (f *Formula) Fluents() []*model.Fluent {
	var fluents []*model.Fluent
	seen := map[string]bool{}
	f.walk(func(g *Formula) {
		for _, fluent := range g.ownFluents() {
			if !seen[fluent.Name] {
				seen[fluent.Name], fluents = true, append(fluents, fluent)
			}
		}
	})
	return fluents
}

func (f *Formula) ownFluents() []*model.Fluent {
	switch f.Op {
	case OpFluent:
		return []*model.Fluent{f.Fluent}
	case OpLanguage:
		return f.Language.Fluents
	default:
		return nil
	}
}

// NamedActions lists, sorted, the actions that stand in f as propositions.
func (f *Formula) NamedActions() []string {
	var names []string
	f.walk(func(g *Formula) { names = append(names, g.Actions...) })
	slices.Sort(names)
	return slices.Compact(names)
}

// Alphabet lists, sorted, the actions of f and those of its fluents.
func (f *Formula) Alphabet() []string {
	names := f.NamedActions()
	for _, fluent := range f.Fluents() {
		names = append(append(names, fluent.Initiating...), fluent.Terminating...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Conjuncts splits f at its outermost conjunctions.
func (f *Formula) Conjuncts() []*Formula {
	var parts []*Formula
	seen := map[*Formula]bool{}
	for stack := []*Formula{f}; len(stack) > 0; {
		g := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case seen[g]:
		case g.Op == OpAnd:
			for _, arg := range slices.Backward(g.Args) {
				stack = append(stack, arg)
			}
		default:
			parts = append(parts, g)
		}
		seen[g] = true
	}
	return parts
}
