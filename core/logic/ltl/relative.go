package ltl

// Over gives the formula that reads the safety formula f with only some actions as positions,
// wherever it stands in a word that has others too. They must include the alphabet of f. As with
// the process of f, it is no violation that none of them comes again.
func (f *Formula) Over(actions []string) *Formula {
	r := projection{position: Action(actions...), done: map[signed]*Formula{}}
	return r.atNextPosition(r.of(f, false), false)
}

type projection struct {
	position *Formula
	done     map[signed]*Formula
}

// atNextPosition reads f at the first position from here on. If there is none it
// holds, unless it stands under a negation.
func (r projection) atNextPosition(f *Formula, negated bool) *Formula {
	if negated {
		return Until(Not(r.position), And(r.position, f))
	}
	return WeakUntil(Not(r.position), And(r.position, f))
}

func (r projection) of(f *Formula, negated bool) *Formula {
	if !f.IsTemporal() {
		return f
	}
	key := signed{f, negated}
	if r.done[key] == nil {
		r.done[key] = r.convert(f, negated)
	}
	return r.done[key]
}

func (r projection) convert(f *Formula, negated bool) *Formula {
	if f.Op == OpIff {
		return r.convert(And(Implies(f.Args[0], f.Args[1]), Implies(f.Args[1], f.Args[0])), negated)
	}
	args := make([]*Formula, len(f.Args))
	for i, arg := range f.Args {
		args[i] = r.of(arg, negated != f.negates(i))
	}
	atEach := func(g *Formula) *Formula { return Implies(r.position, g) }
	atOne := func(g *Formula) *Formula { return And(r.position, g) }
	switch f.Op {
	case OpNext:
		return Next(r.atNextPosition(args[0], negated))
	case OpAlways:
		return Always(atEach(args[0]))
	case OpEventually:
		return Eventually(atOne(args[0]))
	case OpUntil, OpWeakUntil:
		return apply(f.Op, atEach(args[0]), atOne(args[1]))
	case OpRelease:
		return Release(atOne(args[0]), atEach(args[1]))
	default:
		return apply(f.Op, args...)
	}
}
