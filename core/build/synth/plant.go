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

// explorePlant builds the plant as far as its first limit states. The environment has no priority.
func (p *Problem) explorePlant(ctx context.Context, limit int) (*plant, error) {
	var invariants []*ltl.Formula
	for _, g := range p.enforcers {
		if g.invariant != nil {
			invariants = append(invariants, g.invariant)
		}
	}
	monitored := p.monitored()
	pl, stored, err := exploreObserving(ctx, monitored, p.watched(), invariants, limit)
	if err != nil || pl.IsLTS() {
		return pl, err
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
	space := explore.Product(n)
	var observed *ltl.Observed
	if len(watched)+len(invariants) > 0 {
		observer := ltl.NewConditionObserver(visibleActions(n), watched, ltl.And(invariants...))
		observed = ltl.Observe(ctx, space, observer)
		space = observed
	}
	stored, _, err := explore.BuildUpTo(ctx, space, limit)
	if err == nil && observed != nil {
		err = observed.Err()
	}
	if err != nil {
		return nil, nil, err
	}
	pl := &plant{System: stored.System, truth: make([]mts.StateSet, len(watched)), limit: limit}
	for s := range mts.State(stored.NumStates()) {
		for i := range watched {
			if observed.Observer.Meets(observed.At(stored.Packed(s)), i) {
				pl.truth[i].Add(s)
			}
		}
		if int(s) >= limit {
			pl.unexplored.Add(s)
		}
	}
	return pl, stored, nil
}

func (pl *plant) isComplete() bool { return pl.unexplored.Len() == 0 }

// pulledBack gives the truth of a system whose state s stands for origin[s].
func pulledBack(truth []mts.StateSet, origin []mts.State) []mts.StateSet {
	sets := make([]mts.StateSet, len(truth))
	for i, set := range truth {
		for s, from := range origin {
			if set.Has(from) {
				sets[i].Add(mts.State(s))
			}
		}
	}
	return sets
}

// monitored is the environment beside the safety goals' processes.
func (p *Problem) monitored() *model.Network {
	var monitors []model.Component
	for _, g := range p.enforcers {
		if g.monitor != nil {
			monitors = append(monitors, model.Component{Name: g.name, System: g.monitor, Property: true})
		}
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
	q.enforcers, err = enforcersOf(ctx, q.Safety, q.Environment)
	return q, err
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
