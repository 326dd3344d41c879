package fvs

import (
	"slices"

	"mayhap/lang/source"
)

// Operator is the kind of a formula.
type Operator int

// The operators, from the loosest to the tightest. Implies groups to the right.
const (
	Implies Operator = iota
	Or
	And
	Not
	Atom
	True
	False
)

// Formula is a propositional formula over events, ghosts and fluents.
type Formula struct {
	Op       Operator
	Name     string // of an Atom
	Operands []*Formula
	Span     source.Span
}

// Named is the formula that holds where name does.
func Named(name string) *Formula { return &Formula{Op: Atom, Name: name} }

// Negation is the opposite of f.
func Negation(f *Formula) *Formula {
	switch f.Op {
	case Not:
		return f.Operands[0]
	case True:
		return &Formula{Op: False}
	case False:
		return &Formula{Op: True}
	default:
		return &Formula{Op: Not, Operands: []*Formula{f}}
	}
}

// Either is the disjunction of the formulas that are not nil.
func Either(fs ...*Formula) *Formula { return join(Or, False, True, fs) }

// Both is the conjunction of the formulas that are not nil.
func Both(fs ...*Formula) *Formula { return join(And, True, False, fs) }

// join flattens and drops repeats. The unit of op is left out, and its zero is the whole result.
func join(op, unit, zero Operator, fs []*Formula) *Formula {
	var operands []*Formula
	for _, f := range fs {
		switch {
		case f == nil || f.Op == unit:
		case f.Op == zero:
			return f
		case f.Op == op:
			operands = append(operands, f.Operands...)
		default:
			operands = append(operands, f)
		}
	}
	operands = distinct(operands)
	switch len(operands) {
	case 0:
		return &Formula{Op: unit}
	case 1:
		return operands[0]
	}
	return &Formula{Op: op, Operands: operands}
}

// Holds evaluates f, given the value of each name.
func (f *Formula) Holds(value func(name string) bool) bool {
	holds := func(g *Formula) bool { return g.Holds(value) }
	fails := func(g *Formula) bool { return !g.Holds(value) }
	switch f.Op {
	case Implies:
		last := len(f.Operands) - 1
		return slices.ContainsFunc(f.Operands[:last], fails) || holds(f.Operands[last])
	case Or:
		return slices.ContainsFunc(f.Operands, holds)
	case And:
		return !slices.ContainsFunc(f.Operands, fails)
	case Not:
		return fails(f.Operands[0])
	case Atom:
		return value(f.Name)
	default:
		return f.Op == True
	}
}

// Atoms lists the names in f, in order and with repeats. A nil formula has none.
func (f *Formula) Atoms() []Name {
	if f == nil {
		return nil
	}
	if f.Op == Atom {
		return []Name{{f.Name, f.Span}}
	}
	var names []Name
	for _, g := range f.Operands {
		names = append(names, g.Atoms()...)
	}
	return names
}
