package synth

import (
	"context"
	"math"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// plant is a system with the states in which each part of a goal holds.
type plant struct {
	*mts.System
	// truth has the assumptions, the guarantees (a liveness or any failure), and then any buchi and fixedWhile.
	truth []mts.StateSet
	// priorities has those of each state for each assumption and guarantee that has a monitor, and otherwise nil.
	// Where truth has the state, its priority is 0.
	priorities [][]int32
	// unexplored has the states that have no moves only because they were not expanded.
	unexplored mts.StateSet
	// stalls has the states in which an implementation may keep only moves that a safety goal blocks.
	stalls mts.StateSet
	// limit is how far the plant was to be explored. It bounds the subsets of its states too.
	limit int
}

// whole is the limit that explores every state.
const whole = math.MaxInt

// watched lists the formulas behind plant.truth.
func (p *Problem) watched() []*ltl.Formula {
	fs := formulas(p.Assumptions)
	for _, goal := range p.Liveness {
		fs = append(fs, ltl.Or(append(formulas(p.Failures), goal.Formula)...))
	}
	if p.Buchi != nil {
		fs = append(fs, p.Buchi.Formula)
	}
	if p.fixedWhile != nil {
		fs = append(fs, p.fixedWhile)
	}
	return fs
}

func (p *Problem) invariants() (all []*ltl.Formula) {
	for _, g := range p.enforcers {
		if g.invariant != nil {
			all = append(all, g.invariant)
		}
	}
	return all
}

// explorePlant builds the plant as far as its first limit states. The environment has no priority.
func (p *Problem) explorePlant(ctx context.Context, limit int) (*plant, error) {
	monitored := p.monitored()
	pl, stored, err := exploreObserving(ctx, monitored, p.watched(), p.invariants(), limit)
	if err != nil {
		return nil, err
	}
	p.readMonitors(pl, stored.Locals)
	if pl.IsLTS() {
		return pl, nil
	}
	poller := budget.From(ctx).Poller()
	for s := range mts.State(pl.NumStates()) {
		if err := poller.Poll(); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(pl.Moves(s), mts.Move.IsRequired) && p.blocksSome(monitored, stored.Locals(s)) {
			pl.stalls.Add(s)
		}
	}
	return pl, nil
}

// blocksSome reports whether a safety goal refuses a move that the environment offers in a state of monitored.
func (p *Problem) blocksSome(monitored *model.Network, locals []mts.State) bool {
	refuses := func(part model.Part) bool {
		return len(monitored.Components[part.Component].System.MovesOn(locals[part.Component], part.Label)) == 0
	}
	for i, own := range p.Environment.Rules {
		goals := monitored.Rules[i].Parts[len(own.Parts):]
		if slices.ContainsFunc(goals, refuses) && !slices.ContainsFunc(own.Parts, refuses) {
			return true
		}
	}
	return false
}

// exploreObserving builds a network with the values of some formulas. A move that breaks an invariant leads to ERROR.
func exploreObserving(
	ctx context.Context, n *model.Network, watched, invariants []*ltl.Formula, limit int,
) (*plant, *explore.Graph, error) {
	o := observe(ctx, n, watched, invariants)
	stored, _, err := explore.BuildUpTo(ctx, o.space, limit)
	if err != nil {
		return nil, nil, err
	}
	pl, err := o.plantOf(stored.System, stored.Packed)
	if err != nil {
		return nil, nil, err
	}
	pl.limit = limit
	for s := limit; s < stored.NumStates(); s++ {
		pl.unexplored.Add(mts.State(s))
	}
	return pl, stored, nil
}

// observation is the product of a network, with the observer of some formulas if there are any.
type observation struct {
	space    model.Space
	observed *ltl.Observed
	watched  int
}

func observe(ctx context.Context, n *model.Network, watched, invariants []*ltl.Formula) *observation {
	o := &observation{space: explore.Product(n), watched: len(watched)}
	if len(watched)+len(invariants) > 0 {
		observer := ltl.NewConditionObserver(visibleActions(n), watched, ltl.And(invariants...))
		o.observed = ltl.Observe(ctx, o.space, observer)
		o.space = o.observed
	}
	return o
}

func (o *observation) meets(state []uint64, formula int) bool {
	return o.observed.Observer.Meets(o.observed.At(state), formula)
}

// plantOf reads the formulas in the states of a system that was built from the space.
func (o *observation) plantOf(m *mts.System, packed func(mts.State) []uint64) (*plant, error) {
	if o.observed != nil && o.observed.Err() != nil {
		return nil, o.observed.Err()
	}
	pl := &plant{System: m, truth: make([]mts.StateSet, o.watched), limit: whole}
	for s := range mts.State(m.NumStates()) {
		for i := range o.watched {
			if o.meets(packed(s), i) {
				pl.truth[i].Add(s)
			}
		}
	}
	return pl, nil
}

func (pl *plant) isComplete() bool { return pl.unexplored.Len() == 0 }

// pulledBack gives a system whose state s stands for origin[s], with what holds there.
func (pl *plant) pulledBack(m *mts.System, origin []mts.State) *plant {
	pulled := &plant{System: m, truth: make([]mts.StateSet, len(pl.truth))}
	for i, set := range pl.truth {
		for s, from := range origin {
			if set.Has(from) {
				pulled.truth[i].Add(mts.State(s))
			}
		}
	}
	pulled.priorities = make([][]int32, len(pl.priorities))
	for i, priorities := range pl.priorities {
		for s := 0; priorities != nil && s < len(origin); s++ {
			pulled.priorities[i] = append(pulled.priorities[i], priorities[origin[s]])
		}
	}
	return pulled
}

// priority is that of a state for the condition of truth[i], which holds of a run if the least that recurs is even.
func (pl *plant) priority(i int, s mts.State) int32 {
	switch {
	case pl.truth[i].Has(s):
		return 0
	case i < len(pl.priorities) && pl.priorities[i] != nil:
		return pl.priorities[i][s]
	}
	return 1
}

// monitored is the environment beside the safety goals' processes, and last the monitors of the other goals.
func (p *Problem) monitored() *model.Network {
	var monitors []model.Component
	for _, g := range p.enforcers {
		if g.monitor != nil {
			monitors = append(monitors, model.Component{Name: g.name, System: g.monitor, Property: true})
		}
	}
	for _, r := range p.followed() {
		monitors = append(monitors, model.Component{Name: r.Name, System: r.monitor.System})
	}
	return p.Environment.Attach(monitors...)
}

// prepared gives the effective problem with its enforcers. Any priority of the environment
// is applied before a goal can block a move.
func (p *Problem) prepared(ctx context.Context) (*Problem, error) {
	q := p.effective()
	if q.Environment.Priority != nil {
		stored, err := build(ctx, q.Environment)
		if err != nil {
			return nil, err
		}
		q.Environment = model.Single("environment", stored.System)
	}
	var err error
	if q.enforcers, err = enforcersOf(ctx, q.Safety, q.Environment); err != nil {
		return nil, err
	}
	return q.withMonitors(ctx)
}

// Plant gives the environment composed with the safety goals and the fluents of the other goals.
func Plant(ctx context.Context, p *Problem) (*mts.System, error) {
	_, pl, err := wholePlant(ctx, p)
	if err != nil {
		return nil, err
	}
	return pl.System, nil
}

// Knowledge gives the plant as a controller sees it: a state for each set of
// plant states that it cannot tell apart, and only the controllable actions that all of them offer.
func Knowledge(ctx context.Context, p *Problem) (*mts.System, error) {
	p, pl, err := wholePlant(ctx, p)
	if err != nil {
		return nil, err
	}
	p.Nonblocking = false
	b, err := newArena(ctx, p, pl, everyImplementation)
	if err != nil {
		return nil, err
	}
	return b.System, nil
}

func wholePlant(ctx context.Context, p *Problem) (*Problem, *plant, error) {
	p, err := p.prepared(ctx)
	if err != nil {
		return nil, nil, err
	}
	pl, err := p.explorePlant(ctx, whole)
	return p, pl, err
}
