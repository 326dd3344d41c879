package symbolic

import (
	"iter"
	"maps"

	"mayhap/core/engine/bdd"
	"mayhap/core/engine/sets"
)

// Set is some reachable states, and perhaps ERROR.
type Set struct {
	states bdd.Node
	failed bool
}

// IsEmpty reports whether the set has neither a state nor ERROR.
func (s Set) IsEmpty() bool { return s == Set{} }

// relation is the events of a step, ready to use.
type relation struct {
	forward, backward *bdd.Partition
	fails, enabled    bdd.Node
}

func (e *Engine) relation(step sets.Step) *relation {
	if r := e.relations[step]; r != nil {
		return r
	}
	var moves []bdd.Relation
	var fails, enabled []bdd.Node
	for _, ev := range e.events {
		if step.Actions.Has(ev.action) {
			t := ev.of(step.Required)
			moves = append(moves, bdd.Relation{Node: t.moves, Written: ev.written})
			fails, enabled = append(fails, t.fails), append(enabled, t.enabled)
		}
	}
	r := &relation{
		forward: e.m.NewPartition(bdd.Forward, moves), backward: e.m.NewPartition(bdd.Backward, moves),
		fails: e.m.Union(fails), enabled: e.m.Union(enabled),
	}
	e.relations[step] = r
	return r
}

// Err is sets.Algebra's.
func (e *Engine) Err() error { return e.meter.Err() }

// Scope is sets.Algebra's.
func (e *Engine) Scope() func(iter.Seq[*Set]) {
	sweep := e.m.Scope()
	return func(live iter.Seq[*Set]) {
		sweep(func(yield func(*bdd.Node) bool) {
			for s := range live {
				yield(&s.states)
			}
			for _, r := range e.relations {
				yield(&r.fails)
				yield(&r.enabled)
				r.forward.Roots()(yield)
				r.backward.Roots()(yield)
			}
		})
	}
}

// nothing is the live sets after work that leaves none.
func nothing(func(*Set) bool) {}

// Rounds is for work in rounds that share nothing. Calling next frees the sets that were made
// since, and the relations of all steps but Possibly and Necessarily.
func (e *Engine) Rounds() (next func()) {
	tidy := e.Scope()
	return func() {
		e.m.Poll()
		maps.DeleteFunc(e.relations, func(step sets.Step, _ *relation) bool { return step.Actions != e.Possibly.Actions })
		tidy(nothing)
	}
}

// Iterate applies next until nothing changes.
func (e *Engine) Iterate(x Set, next func(Set) Set) Set {
	tidy := e.Scope()
	for {
		y := next(x)
		if y == x {
			return x
		}
		x = y
		tidy(func(yield func(*Set) bool) { yield(&x) })
	}
}

// All is sets.Algebra's.
func (e *Engine) All() Set { return Set{e.reachable, true} }

// None is sets.Algebra's.
func (e *Engine) None() Set { return Set{} }

// And is sets.Algebra's.
func (e *Engine) And(a, b Set) Set { return Set{e.m.And(a.states, b.states), a.failed && b.failed} }

// Or is sets.Algebra's.
func (e *Engine) Or(a, b Set) Set { return Set{e.m.Or(a.states, b.states), a.failed || b.failed} }

// Minus gives what is in a and not in b.
func (e *Engine) Minus(a, b Set) Set { return Set{e.m.Diff(a.states, b.states), a.failed && !b.failed} }

// Not is sets.Algebra's.
func (e *Engine) Not(a Set) Set { return e.Minus(e.All(), a) }

// Subset is sets.Algebra's.
func (e *Engine) Subset(a, b Set) bool { return e.Minus(a, b).IsEmpty() }

// Where is sets.Algebra's.
func (e *Engine) Where(p sets.Proposition) Set {
	switch p {
	case sets.IsError:
		return Set{failed: true}
	case sets.IsEnd:
		return Set{states: e.ends}
	}
	return Set{states: e.m.And(e.reachable, e.between(p.Part, p.Low, p.High))}
}

// Offering gives the states that have a step.
func (e *Engine) Offering(step sets.Step) Set {
	return Set{states: e.m.And(e.reachable, e.relation(step).enabled)}
}

// Preimage gives the states with a step into a set.
func (e *Engine) Preimage(step sets.Step, into Set) Set {
	if into == e.All() {
		return e.Offering(step)
	}
	r := e.relation(step)
	states := e.m.Image(into.states, r.backward)
	if into.failed {
		states = e.m.Or(states, r.fails)
	}
	return Set{states: e.m.And(e.reachable, states)}
}

// image gives where the steps out of a set lead.
func (e *Engine) image(step sets.Step, from Set) Set {
	r := e.relation(step)
	return Set{e.m.Image(from.states, r.forward), e.m.And(from.states, r.fails) != bdd.False}
}

// Spread gives the states that a part of within reaches by steps inside it.
func (e *Engine) Spread(step sets.Step, from, within Set) Set {
	return Set{states: e.m.Closure(from.states, within.states, e.relation(step).forward)}
}

// Before is sets.Algebra's.
func (e *Engine) Before(required bool, arms ...sets.Arm[Set]) (states Set) {
	for _, arm := range arms {
		states = e.Or(states, e.Preimage(sets.Step{Actions: arm.Actions, Required: required}, arm.Into))
	}
	return states
}

// Attract is sets.Algebra's.
func (e *Engine) Attract(step sets.Step, base, within Set) Set {
	if base.failed {
		base = e.Or(base, e.And(within, e.Preimage(step, Set{failed: true})))
	}
	return Set{e.m.Closure(base.states, e.Or(base, within).states, e.relation(step).backward), base.failed}
}

// Confine is sets.Algebra's.
func (e *Engine) Confine(step sets.Step, base, within Set) Set {
	return e.Iterate(base, func(x Set) Set { return e.Or(x, e.Minus(within, e.Preimage(step, e.Not(x)))) })
}

// Singleton gives the set of one point.
func (e *Engine) Singleton(p Point) Set {
	if p == failure {
		return Set{failed: true}
	}
	var literals []bdd.Literal
	for part, local := range e.Space.Locals(p.unpack()) {
		literals = append(literals, e.fields[part].literals(local, bdd.Now)...)
	}
	return Set{states: e.m.Cube(literals)}
}

// Pick gives the set of one state of a set, which must have one.
func (e *Engine) Pick(s Set) Set {
	literals := make([]bdd.Literal, e.variables)
	for v := range literals {
		literals[v].Level = bdd.Now(v)
	}
	for _, level := range e.m.Example(s.states) {
		literals[level.Variable()].Value = true
	}
	return Set{states: e.m.Cube(literals)}
}

// Has is sets.Algebra's.
func (e *Engine) Has(s Set, p Point) bool {
	if p == failure {
		return s.failed
	}
	locals, values := e.Space.Locals(p.unpack()), make([]bool, e.variables)
	for part, f := range e.fields {
		for i := range f.width {
			values[f.first+i] = f.bit(locals[part], i)
		}
	}
	return e.m.Holds(s.states, func(level bdd.Level) bool { return values[level.Variable()] })
}

// Occurring lists the visible actions of the steps that stay inside a set, some of them more than once.
func (e *Engine) Occurring(step sets.Step, within Set) (names []string) {
	for _, ev := range e.events {
		action := e.Space.Actions()[ev.action]
		if action.Hidden || !step.Actions.Has(ev.action) {
			continue
		}
		inside := ev.of(step.Required).moves
		// No move leaves the reachable states, so only a smaller set needs the image.
		if within.states != e.reachable {
			inside = e.m.Step(bdd.Forward, within.states, bdd.Relation{Node: inside, Written: ev.written})
		}
		if e.m.And(within.states, inside) != bdd.False {
			names = append(names, action.Name)
		}
	}
	return names
}
