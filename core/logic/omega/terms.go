package omega

import "slices"

// Term is a conjunction, by the names of its actions and propositions.
type Term struct {
	// One of Actions has just occurred, or if Excluded none of them has. With no Actions, that is left open.
	Actions  []string
	Excluded bool
	// Holding and Failing are the propositions that must be true and false.
	Holding, Failing []string
}

// MaxTerms is the most terms that Terms gives.
const MaxTerms = maxTerms

// Terms writes g as a short disjunction, and reports whether MaxTerms were enough.
func (ab *Alphabet) Terms(g Guard) (all []Term, whole bool) {
	terms, whole := ab.terms(g)
	for _, t := range terms {
		named := Term{Excluded: t.excluded}
		for _, action := range t.actions {
			named.Actions = append(named.Actions, ab.name(action))
		}
		for _, l := range t.literals {
			if l.holds {
				named.Holding = append(named.Holding, ab.name(l.test))
			} else {
				named.Failing = append(named.Failing, ab.name(l.test))
			}
		}
		all = append(all, named)
	}
	return all, whole
}

// Names lists the actions and then the propositions that have been named so far.
func (ab *Alphabet) Names() []string { return slices.Concat(ab.actions.All(), ab.propositions.All()) }

// LetsCoincide reports whether some edge has a letter on which two of the named propositions hold.
func (a *Automaton) LetsCoincide(propositions []string) bool {
	ab, one, two := a.Alphabet, False, False
	for _, name := range slices.Backward(propositions) {
		holds := ab.Proposition(name)
		two = ab.Or(two, ab.And(one, holds))
		one = ab.Or(one, holds)
	}
	hasTwo := func(e Edge) bool { return ab.And(e.Guard, two) != False }
	return slices.ContainsFunc(a.States, func(state State) bool { return slices.ContainsFunc(state.Edges, hasTwo) })
}
