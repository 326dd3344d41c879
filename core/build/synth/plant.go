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
	// truth has the assumptions, then the guarantees (a liveness or any failure), then buchi and fixedWhile if they are set.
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
	for _, g := range p.guards {
		if g.invariant != nil {
			invariants = append(invariants, g.invariant)
		}
	}
	monitored := p.monitored()
	pl, graph, err := exploreTracking(ctx, explore.Product(monitored), p.watched(), invariants, limit)
	if err != nil || pl.IsLTS() {
		return pl, err
	}
	for s := range mts.State(pl.NumStates()) {
		if s%pollEvery == 0 && budget.From(ctx).Err() != nil {
			return nil, budget.From(ctx).Err()
		}
		if !slices.ContainsFunc(pl.Moves(s), mts.Move.IsRequired) && p.blocksSome(monitored, graph.Locals(s)) {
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

func exploreTracking(
	ctx context.Context, space model.Space, watched, invariants []*ltl.Formula, limit int,
) (*plant, *explore.Graph, error) {
	words := space.Words()
	if len(watched)+len(invariants) > 0 {
		space = track(ctx, space, watched, ltl.And(invariants...))
	}
	graph, _, err := explore.BuildUpTo(ctx, space, limit)
	if err == nil {
		err = budget.From(ctx).Err() // the tracker leaves moves out once the budget is spent
	}
	if err != nil {
		return nil, nil, err
	}
	truth := make([]mts.StateSet, len(watched))
	for s := mts.State(0); len(truth) > 0 && int(s) < graph.NumStates(); s++ {
		bits := bitset(graph.Packed(s)[words:])
		for i := range truth {
			if bits.has(i) {
				truth[i].Add(s)
			}
		}
	}
	pl := &plant{System: graph.System, truth: truth, limit: limit}
	for s := limit; s < graph.NumStates(); s++ {
		pl.unexplored.Add(mts.State(s))
	}
	return pl, graph, nil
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
	for _, g := range p.guards {
		if g.monitor != nil {
			monitors = append(monitors, model.Component{Name: g.name, System: g.monitor, Property: true})
		}
	}
	return attach(p.Environment, monitors...)
}

// attach adds components that share the visible actions of a network with no
// priority. Their other actions join the alphabet, and never occur.
func attach(n *model.Network, components ...model.Component) *model.Network {
	joined := &model.Network{Components: slices.Concat(n.Components, components), Actions: slices.Clone(n.Actions)}
	for _, rule := range n.Rules {
		rule.Parts = slices.Clone(rule.Parts)
		for i, component := range components {
			action := n.Actions[rule.Action]
			if l, ok := component.System.LabelOf(action.Name); ok && !action.Hidden {
				rule.Parts = append(rule.Parts, model.Part{Component: len(n.Components) + i, Label: l})
			}
		}
		joined.Rules = append(joined.Rules, rule)
	}
	known := map[model.Action]bool{}
	for _, action := range n.Actions {
		known[action] = true
	}
	for _, component := range components {
		for _, name := range component.System.Alphabet() {
			if action := (model.Action{Name: name}); !known[action] {
				known[action], joined.Actions = true, append(joined.Actions, action)
			}
		}
	}
	return joined
}

// prepared gives the effective problem with its guards. Any priority of the environment
// is applied before a goal can block a move.
func (p *Problem) prepared(ctx context.Context) (*Problem, error) {
	q := p.effective()
	if q.Environment.Priority != nil {
		graph, err := explore.Build(ctx, explore.Product(q.Environment))
		if err != nil {
			return nil, err
		}
		q.Environment = model.Single("environment", graph.System)
	}
	var err error
	q.guards, err = guardsOf(ctx, q.Safety, q.Environment)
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
	b, err := newBoard(ctx, p, pl, everyImplementation)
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
