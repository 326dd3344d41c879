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
	e.relations[step] = e.relationOf(e.events, step)
	return e.relations[step]
}

func (e *Engine) relationOf(events []event, step sets.Step) *relation {
	var moves []bdd.Relation
	var fails, enabled []bdd.Node
	for _, ev := range events {
		if step.Actions.Has(ev.action) {
			t := ev.of(step.Required)
			moves = append(moves, ev.relation(step.Required))
			fails, enabled = append(fails, t.fails), append(enabled, t.enabled)
		}
	}
	return &relation{
		forward: e.m.NewPartition(bdd.Forward, moves), backward: e.m.NewPartition(bdd.Backward, moves),
		fails: e.m.Union(fails), enabled: e.m.Union(enabled),
	}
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

// Offering gives the states that have a step, or if that is required a choice among its actions.
func (e *Engine) Offering(step sets.Step) Set {
	return e.Before(step.Required, sets.Arm[Set]{Actions: step.Actions, Into: e.All()})
}

// Preimage gives the states with a step into a set. No option of a choice counts as required.
func (e *Engine) Preimage(step sets.Step, into Set) Set {
	if into == e.All() {
		return Set{states: e.m.And(e.reachable, e.relation(step).enabled)}
	}
	r := e.relation(step)
	states := e.m.Image(into.states, r.backward)
	if into.failed {
		states = e.m.Or(states, r.fails)
	}
	return Set{states: e.m.And(e.reachable, states)}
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
	if required {
		states = e.Or(states, e.forced(arms...))
	}
	return states
}

// Attract is sets.Algebra's.
func (e *Engine) Attract(step sets.Step, base, within Set) Set {
	if !step.Required || len(e.choices) == 0 {
		return e.attract(step, base, within)
	}
	return e.Iterate(base, func(x Set) Set {
		x = e.attract(step, x, within)
		return e.Or(x, e.And(within, e.forced(sets.Arm[Set]{Actions: step.Actions, Into: x})))
	})
}

// attract is Attract along single moves.
func (e *Engine) attract(step sets.Step, base, within Set) Set {
	if base.failed {
		base = e.Or(base, e.And(within, e.Preimage(step, Set{failed: true})))
	}
	return Set{e.m.Closure(base.states, e.Or(base, within).states, e.relation(step).backward), base.failed}
}

// Confine is sets.Algebra's.
func (e *Engine) Confine(step sets.Step, base, within Set) Set {
	return e.Iterate(base, func(x Set) Set {
		return e.Or(x, e.Minus(within, e.Before(step.Required, sets.Arm[Set]{Actions: step.Actions, Into: e.Not(x)})))
	})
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
			inside = e.m.Step(bdd.Forward, within.states, ev.relation(step.Required))
		}
		if e.m.And(within.states, inside) != bdd.False {
			names = append(names, action.Name)
		}
	}
	return names
}
