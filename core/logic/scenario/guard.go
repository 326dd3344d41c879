package scenario

import (
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/lang/fvs"
)

func (t *Translator) atom(name string) omega.Guard {
	if t.reading.Simultaneous || !t.isEvent(name) {
		return t.ab.Proposition(name)
	}
	return t.ab.Action(name)
}

func (t *Translator) anyOf(names []string) omega.Guard {
	g := omega.False
	for _, name := range names {
		g = t.ab.Or(g, t.atom(name))
	}
	return g
}

// Guard gives the letters on which a label holds.
func (t *Translator) Guard(f *fvs.Formula) omega.Guard { return GuardOf(t.ab, f, t.atom) }

// GuardOf gives the letters on which f holds, given those of each name. A nil formula holds on none.
func GuardOf(ab *omega.Alphabet, f *fvs.Formula, atom func(string) omega.Guard) omega.Guard {
	switch {
	case f == nil:
		return omega.False
	case f.Op == fvs.Atom:
		return atom(f.Name)
	case f.Op == fvs.True:
		return omega.True
	}
	// The rest are disjunctions, with some operands and perhaps the whole negated.
	g := omega.False
	for i, operand := range f.Operands {
		h := GuardOf(ab, operand, atom)
		if f.Op == fvs.Not || f.Op == fvs.And || f.Op == fvs.Implies && i < len(f.Operands)-1 {
			h = ab.Not(h)
		}
		g = ab.Or(g, h)
	}
	if f.Op == fvs.And {
		return ab.Not(g)
	}
	return g
}

func holds(f *fvs.Formula, letter omega.Letter) bool {
	return f.Holds(func(name string) bool { return name == letter.Action || slices.Contains(letter.Holding, name) })
}

// formulaOf writes a guard over the names of a rule, in the shorter of two ways.
func (t *Translator) formulaOf(g omega.Guard, names []string) *fvs.Formula {
	direct, negated := t.sumOfProducts(g, names), fvs.Negation(t.sumOfProducts(t.ab.Not(g), names))
	if len(negated.String()) < len(direct.String()) {
		return negated
	}
	return direct
}

// sumOfProducts covers a guard greedily by prime implicants.
func (t *Translator) sumOfProducts(g omega.Guard, names []string) *fvs.Formula {
	var terms []*fvs.Formula
	for rest := g; rest != omega.False; {
		letter := t.ab.Sample(rest)
		var absent, present []*fvs.Formula
		for _, name := range names {
			f := fvs.Named(name)
			if holds(f, letter) {
				present = append(present, f)
			} else {
				absent = append(absent, fvs.Negation(f))
			}
		}
		literals := append(present, absent...) //nolint:gocritic // absences are dropped first
		for i := len(literals) - 1; i >= 0; i-- {
			fewer := dropped(literals, i)
			if t.ab.Implies(t.Guard(fvs.Both(fewer...)), g) {
				literals = fewer
			}
		}
		terms = append(terms, fvs.Both(literals...))
		rest = t.ab.Minus(rest, t.Guard(terms[len(terms)-1]))
	}
	return fvs.Either(terms...)
}
