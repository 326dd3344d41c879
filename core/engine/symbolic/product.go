package symbolic

import (
	"math/big"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/engine/sets"
)

// Arc is a move of an automaton that goes with some steps of the model.
type Arc struct {
	From, To int
	Step     sets.Step
	// Into has the states to which the step may lead, and Failing those from which it may lead to ERROR.
	Into, Failing Set
}

// Region is a set of states of a Product: those of the model that go with each of the automaton's.
type Region []Set

// Place is one state of a Product.
type Place struct {
	State int
	Point Point
}

// Hop is one move of a Product.
type Hop struct {
	Move
	// State is where the automaton goes.
	State int
}

// End is where the hop leads.
func (h Hop) End() Place { return Place{h.State, h.To} }

// Product is the model beside an automaton whose states are kept one by one (Sebastiani, Tonetta and Vardi,
// CAV 2005). The automaton takes no variables, so the model's moves stay local, and its loops are saturated.
type Product struct {
	e    *Engine
	size int
	arcs []arc
	// moves gives the moves of a point that the arcs may take.
	moves func(Point) []Move
}

type arc struct {
	Arc
	*relation
}

// Product gives the product with an automaton of so many states. Arcs may overlap. Options of choices are not required.
func (e *Engine) Product(states int, arcs []Arc) *Product {
	p := &Product{e: e, size: states, moves: e.Moves}
	for _, a := range arcs {
		p.arcs = append(p.arcs, arc{a, e.relation(a.Step)})
	}
	return p
}

// Alone gives the product with an automaton of one state that takes a step. If that
// is required, so are the options of each choice that cannot leave within.
func (e *Engine) Alone(step sets.Step, within Set) *Product {
	loop := Arc{Step: step, Into: e.All(), Failing: e.All()}
	if !step.Required || len(e.choices) == 0 {
		return e.Product(1, []Arc{loop})
	}
	loop.Step.Required = false
	forced := func(p Point) []Move { return e.forcedMoves(p, step, within) }
	return &Product{e: e, size: 1, arcs: []arc{{loop, e.forcing(step, within)}}, moves: forced}
}

// None is the empty region.
func (p *Product) None() Region { return make(Region, p.size) }

// All is the region that has every state of the model with every state of the automaton.
func (p *Product) All() Region { return slices.Repeat(Region{p.e.All()}, p.size) }

// Start is where both the model and the automaton begin.
func (p *Product) Start() Place { return Place{Point: p.e.Initial()} }

// Singleton gives the region of one place.
func (p *Product) Singleton(at Place) Region {
	r := p.None()
	r[at.State] = p.e.Singleton(at.Point)
	return r
}

// IsEmpty reports whether the region has no place.
func (r Region) IsEmpty() bool {
	return !slices.ContainsFunc(r, func(s Set) bool { return !s.IsEmpty() })
}

// Roots yields the sets of a region, for a Scope.
func (r Region) Roots(yield func(*Set) bool) {
	for q := range r {
		yield(&r[q])
	}
}

func combine(a, b Region, op func(a, b Set) Set) Region {
	r := make(Region, len(a))
	for q := range r {
		r[q] = op(a[q], b[q])
	}
	return r
}

// And is intersection.
func (p *Product) And(a, b Region) Region { return combine(a, b, p.e.And) }

// Or is union.
func (p *Product) Or(a, b Region) Region { return combine(a, b, p.e.Or) }

// Minus gives what is in a and not in b.
func (p *Product) Minus(a, b Region) Region { return combine(a, b, p.e.Minus) }

// Has reports whether a place is in a region.
func (p *Product) Has(r Region, at Place) bool { return p.e.Has(r[at.State], at.Point) }

// Size counts the places of a region, without those at ERROR.
func (p *Product) Size(r Region) *big.Int {
	size := new(big.Int)
	for _, s := range r {
		size.Add(size, p.e.m.Count(s.states, p.e.variables, 0))
	}
	return size
}

// Pick gives the region of one place of a region, which must have one. It prefers ERROR.
func (p *Product) Pick(r Region) Region {
	one := p.None()
	q := slices.IndexFunc(r, func(s Set) bool { return !s.IsEmpty() })
	if r[q].failed {
		one[q].failed = true
	} else {
		one[q] = p.e.Pick(r[q])
	}
	return one
}

// Iterate applies next until nothing changes.
func (p *Product) Iterate(x Region, next func(Region) Region) Region {
	for tidy := p.e.Scope(); ; tidy(x.Roots) {
		y := next(x)
		if slices.Equal(x, y) {
			return x
		}
		x = slices.Clone(y)
	}
}

// inside gives the part of some reachable states that is in a set. It spares the walk where that has them all.
func (e *Engine) inside(states bdd.Node, s Set) bdd.Node {
	if s.states == e.reachable {
		return states
	}
	return e.m.And(states, s.states)
}

// sources gives the states of within from which an arc leads into a set.
func (p *Product) sources(a arc, into, within Set) Set {
	m := p.e.m
	if within.states == bdd.False {
		return Set{}
	}
	states := m.Image(p.e.inside(into.states, a.Into), a.backward)
	if into.failed {
		states = m.Or(states, m.And(a.fails, a.Failing.states))
	}
	return Set{states: m.And(states, within.states)}
}

// targets gives where an arc leads from a set.
func (p *Product) targets(a arc, from Set) Set {
	m := p.e.m
	failed := p.e.inside(m.And(from.states, a.fails), a.Failing) != bdd.False
	return Set{p.e.inside(m.Image(from.states, a.forward), a.Into), failed}
}

// Before gives the places of within that have a move into a region.
func (p *Product) Before(into, within Region) Region {
	r := p.None()
	for _, a := range p.arcs {
		r[a.From] = p.e.Or(r[a.From], p.sources(a, into[a.To], within[a.From]))
	}
	return r
}

// After gives where the moves out of a region lead.
func (p *Product) After(from Region) Region {
	r := p.None()
	for _, a := range p.arcs {
		r[a.To] = p.e.Or(r[a.To], p.targets(a, from[a.From]))
	}
	return r
}

// grow applies each arc to a region in turn, until none adds to it. An arc is applied again only once the
// set that it reads has grown. Unless it tidies, no set that apply has seen is freed.
func (p *Product) grow(x Region, reads func(arc) int, apply func(a arc, x Region), tidies bool) Region {
	x = slices.Clone(x)
	read, tidy := make(Region, len(p.arcs)), p.e.Scope()
	for changed := true; changed; {
		changed = false
		for i, a := range p.arcs {
			if x[reads(a)] == read[i] {
				continue
			}
			read[i], changed = x[reads(a)], true
			apply(a, x)
			if a.From == a.To {
				read[i] = x[a.From] // a loop is saturated
			}
			if tidies {
				tidy(func(yield func(*Set) bool) { x.Roots(yield); read.Roots(yield) })
			}
		}
	}
	return x
}

// Spread gives all that a part of within reaches by moves inside it.
func (p *Product) Spread(from, within Region) Region {
	e := p.e
	return p.grow(from, func(a arc) int { return a.From }, func(a arc, x Region) {
		if a.From == a.To {
			allowed := e.m.Or(x[a.To].states, e.inside(within[a.To].states, a.Into))
			x[a.To].states = e.m.Closure(x[a.To].states, allowed, a.forward)
			if a.fails == bdd.False {
				return
			}
		}
		x[a.To] = e.Or(x[a.To], e.And(p.targets(a, x[a.From]), within[a.To]))
	}, true)
}

// Attract gives base, and the places of within from which moves inside it lead there.
func (p *Product) Attract(base, within Region) Region { return p.attract(base, within, nil) }

// gain is a step of attraction, which added to the set of an arc's source. Its places lead into the target.
type gain struct {
	arc
	before, target Set
	// through has the states of a closure, and is empty for a single move.
	through Set
}

// attract lists its steps in gains, unless that is nil.
func (p *Product) attract(base, within Region, gains *[]gain) Region {
	e := p.e
	return p.grow(base, func(a arc) int { return a.To }, func(a arc, x Region) {
		add := func(states, target, through Set) {
			if gains != nil {
				*gains = append(*gains, gain{a, x[a.From], target, through})
			}
			x[a.From] = e.Or(x[a.From], states)
		}
		if x[a.To].failed {
			add(p.sources(a, Set{failed: true}, within[a.From]), Set{failed: true}, Set{})
		}
		target := Set{states: e.inside(x[a.To].states, a.Into)}
		if a.From == a.To {
			through := Set{states: e.m.Or(target.states, e.inside(within[a.To].states, a.Into))}
			closure := Set{states: e.m.Closure(target.states, through.states, a.backward)}
			add(closure, target, through)
			if a.Into.states == e.reachable {
				return
			}
			target = closure
		}
		add(p.sources(a, target, within[a.From]), target, Set{})
	}, gains == nil)
}

// follows reports whether an arc goes with a move out of a point.
func (p *Product) follows(a arc, from Point, move Move) bool {
	switch {
	case !takes(a.Step, move):
		return false
	case move.To == failure:
		return p.e.Has(a.Failing, from)
	}
	return a.Into.states == p.e.reachable || p.e.Has(a.Into, move.To)
}

// Hops yields the moves of a place, in the model's order. One may come more than once.
func (p *Product) Hops(from Place) func(yield func(Hop) bool) {
	return func(yield func(Hop) bool) {
		for _, move := range p.moves(from.Point) {
			for _, a := range p.arcs {
				if a.From == from.State && p.follows(a, from.Point, move) && !yield(Hop{move, a.To}) {
					return
				}
			}
		}
	}
}

// FirstHop gives a move out of a place into a region, which must have one.
func (p *Product) FirstHop(from Place, into Region) Hop {
	for hop := range p.Hops(from) {
		if p.Has(into, hop.End()) {
			return hop
		}
	}
	panic(missingMove)
}
