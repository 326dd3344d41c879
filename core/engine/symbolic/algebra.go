package symbolic

import (
	"context"
	"iter"

	"mayhap/core/engine/bdd"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/mu"
	"mayhap/core/model"
)

// set is some reachable states, and perhaps ERROR.
type set struct {
	states bdd.Node
	failed bool
}

// relation is the events of a step, ready to use.
type relation struct {
	forward, backward *bdd.Partition
	fails, enabled    bdd.Node
}

// engine is the mu.Algebra of a model's reachable states.
type engine struct {
	m *bdd.Manager
	*encoding
	model     Model
	meter     budget.Meter
	anything  *mu.Actions
	reachable bdd.Node
	relations map[mu.Step]*relation
}

// run explores a model and hands it to work, which a limit may end at any point.
func run(ctx context.Context, subject Model, work func(*engine) error) error {
	return bdd.Run(ctx, func(m *bdd.Manager) error {
		e := &engine{m: m, model: subject, meter: budget.From(ctx), relations: map[mu.Step]*relation{}}
		e.report("encoding the model")
		e.encoding, e.anything = encode(m, subject), mu.ActionsWhere(subject.Space, func(model.Action) bool { return true })
		e.report("finding the reachable states")
		e.reachable = m.Closure(e.singleton(e.Initial()).states, bdd.True, e.relation(e.possibly()).forward)
		e.ends = m.Diff(m.And(e.reachable, e.ends), e.relation(e.possibly()).enabled)
		e.report("working on decision diagrams")
		return work(e)
	})
}

func (e *engine) report(stage string) {
	if e.meter.Report(budget.Progress{Stage: stage}) != nil {
		e.m.Poll()
	}
}

func (e *engine) possibly() mu.Step    { return mu.Step{Actions: e.anything} }
func (e *engine) necessarily() mu.Step { return mu.Step{Actions: e.anything, Required: true} }

func (e *engine) relation(step mu.Step) *relation {
	if r := e.relations[step]; r != nil {
		return r
	}
	var moves []bdd.Relation
	var fails, enabled []bdd.Node
	for _, ev := range e.events {
		if kind := kindOf(step.Required); step.Actions.Has(ev.action) {
			moves = append(moves, bdd.Relation{Node: ev.moves[kind], Written: ev.written})
			fails, enabled = append(fails, ev.fails[kind]), append(enabled, ev.enabled[kind])
		}
	}
	r := &relation{e.NewPartition(bdd.Forward, moves), e.NewPartition(bdd.Backward, moves), e.Union(fails), e.Union(enabled)}
	e.relations[step] = r
	return r
}

func (e *engine) Err() error { return e.meter.Err() }

func (e *engine) Scope() func(iter.Seq[*set]) {
	sweep := e.m.Scope()
	return func(live iter.Seq[*set]) {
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
func nothing(func(*set) bool) {}

// iterate applies next until nothing changes.
func (e *engine) iterate(x set, next func(set) set) set {
	tidy := e.Scope()
	for {
		y := next(x)
		if y == x {
			return x
		}
		x = y
		tidy(func(yield func(*set) bool) { yield(&x) })
	}
}

func (e *engine) All() set         { return set{e.reachable, true} }
func (e *engine) None() set        { return set{} }
func (e *engine) And(a, b set) set { return set{e.m.And(a.states, b.states), a.failed && b.failed} }
func (e *engine) Or(a, b set) set  { return set{e.m.Or(a.states, b.states), a.failed || b.failed} }
func (e *engine) Not(a set) set    { return e.minus(e.All(), a) }

func (e *engine) minus(a, b set) set {
	return set{e.m.Diff(a.states, b.states), a.failed && !b.failed}
}

func (e *engine) Subset(a, b set) bool { return e.minus(a, b) == set{} }

func (e *engine) Where(p mu.Proposition) set {
	switch p {
	case mu.IsError:
		return set{failed: true}
	case mu.IsEnd:
		return set{states: e.ends}
	}
	return set{states: e.m.And(e.reachable, e.Cube(e.fields[p].literals(1, bdd.Now)))}
}

// offering gives the states that have a step.
func (e *engine) offering(step mu.Step) set {
	return set{states: e.m.And(e.reachable, e.relation(step).enabled)}
}

// before gives the states with a step into a set.
func (e *engine) before(step mu.Step, into set) set {
	if into == e.All() {
		return e.offering(step)
	}
	r := e.relation(step)
	states := e.Image(into.states, r.backward)
	if into.failed {
		states = e.m.Or(states, r.fails)
	}
	return set{states: e.m.And(e.reachable, states)}
}

// after gives where the steps out of a set lead.
func (e *engine) after(step mu.Step, from set) set {
	r := e.relation(step)
	return set{e.Image(from.states, r.forward), e.m.And(from.states, r.fails) != bdd.False}
}

// spread gives the states that a part of within reaches by steps inside it.
func (e *engine) spread(step mu.Step, from, within set) set {
	return set{states: e.Closure(from.states, within.states, e.relation(step).forward)}
}

func (e *engine) Before(required bool, arms ...mu.Arm[set]) (states set) {
	for _, arm := range arms {
		states = e.Or(states, e.before(mu.Step{Actions: arm.Actions, Required: required}, arm.Into))
	}
	return states
}

func (e *engine) Attract(step mu.Step, base, within set) set {
	if base.failed {
		base = e.Or(base, e.And(within, e.before(step, set{failed: true})))
	}
	return set{e.Closure(base.states, e.Or(base, within).states, e.relation(step).backward), base.failed}
}

func (e *engine) Confine(step mu.Step, base, within set) set {
	return e.iterate(base, func(x set) set { return e.Or(x, e.minus(within, e.before(step, e.Not(x)))) })
}

func (e *engine) singleton(p point) set {
	if p == failure {
		return set{failed: true}
	}
	return set{states: e.state(e.model.Space.Locals(p.unpack()))}
}

// pick gives the set of one state of a set, which must have one.
func (e *engine) pick(s set) set {
	literals := make([]bdd.Literal, e.variables)
	for v := range literals {
		literals[v].Level = bdd.Now(v)
	}
	for _, level := range e.Example(s.states) {
		literals[level/2].Value = true
	}
	return set{states: e.Cube(literals)}
}

func (e *engine) Has(s set, p point) bool {
	if p == failure {
		return s.failed
	}
	locals, values := e.model.Space.Locals(p.unpack()), make([]bool, e.variables)
	for part, f := range e.fields {
		for i := range f.width {
			values[f.first+i] = locals[part]>>(f.width-1-i)&1 == 1
		}
	}
	return e.Holds(s.states, func(level bdd.Level) bool { return values[level/2] })
}
