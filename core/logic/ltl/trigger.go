package ltl

// NumTemporal counts the temporal operators of f, a shared subformula once.
func (f *Formula) NumTemporal() int {
	n := 0
	f.walk(func(g *Formula) {
		if g.Op >= OpNext {
			n++
		}
	})
	return n
}

// Triggers gives, for each implication that f asserts, conditions with no
// temporal operator that its antecedent needs. If one of them holds at no position
// of any run, the implication is true for want of a case.
func (f *Formula) Triggers() []*Formula {
	var triggers []*Formula
	seen := map[signed]bool{}
	var visit func(g *Formula, negated bool)
	visit = func(g *Formula, negated bool) {
		if seen[signed{g, negated}] || g.Op == OpIff {
			return
		}
		seen[signed{g, negated}] = true
		if g.Op == OpLanguage && !negated {
			triggers = append(triggers, g.Language.Triggers...)
		}
		if g.Op == OpImplies && !negated {
			triggers = g.Args[0].appendNeeds(triggers, map[*Formula]bool{})
		}
		for i, arg := range g.Args {
			visit(arg, negated != g.negates(i))
		}
	}
	visit(f, false)
	return triggers
}

// appendNeeds adds conditions that hold somewhere on each word that satisfies f.
func (f *Formula) appendNeeds(needs []*Formula, seen map[*Formula]bool) []*Formula {
	switch {
	case seen[f] || f.Op == OpLanguage:
	case !f.IsTemporal():
		needs = append(needs, f)
	case f.Op == OpAnd:
		for _, arg := range f.Args {
			needs = arg.appendNeeds(needs, seen)
		}
	case f.Op >= OpNext && f.Op != OpWeakUntil:
		needs = f.Args[len(f.Args)-1].appendNeeds(needs, seen)
	}
	seen[f] = true
	return needs
}
