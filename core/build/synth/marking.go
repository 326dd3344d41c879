package synth

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/internal/graph"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// supervision is Ramadge and Wonham's nonblocking control: the greatest set of
// states that no uncontrollable move leaves, and inside which a marking action stays reachable.
type supervision struct {
	*arena
	marking, disturbing []bool // by label
	predecessors        *mts.Predecessors
	// runs is the plant in step with the arena, which on a deterministic plant is the arena itself.
	runs            *mts.System
	runPredecessors *mts.Predecessors
	stateOf         []mts.State

	lost mts.StateSet
	// push is the uncontrollable action by which each lost state was lost, or Tau.
	push []mts.Label
	// distance counts the steps from each state of runs up to and including a marking action. It is 0 for none.
	distance []int32
}

func (v *supervision) wins(s mts.State) bool { return s != mts.Error && !v.lost.Has(s) }

// supervise takes O(moves) for each round of removals.
func supervise(ctx context.Context, p *Problem, b *arena) (*supervision, error) {
	v := &supervision{arena: b, marking: labelsOf(b.System, p.Marking), disturbing: labelsOf(b.System, p.Disturbances)}
	if err := v.alignRuns(ctx); err != nil {
		return nil, err
	}
	v.push, v.distance = make([]mts.Label, b.NumStates()), make([]int32, v.runs.NumStates())
	attractor := graph.NewAttractor[mts.State](b.NumStates())
	for losers := slices.Sorted(slices.Values(v.pushedTo(mts.Error))); ; {
		if err := b.reportSolving(ctx); err != nil {
			return nil, err
		}
		if _, err := attractor.Attract(ctx, losers, graph.Attraction[mts.State]{Sources: v.pushedTo}); err != nil {
			return nil, err
		}
		if err := v.measure(ctx); err != nil {
			return nil, err
		}
		losers = losers[:0]
		for r, s := range v.stateOf {
			if v.wins(s) && (v.distance[r] == 0 || !v.meetsObligations(s)) && v.lost.Add(s) {
				losers = append(losers, s)
			}
		}
		if len(losers) == 0 {
			return v, nil
		}
	}
}

func (v *supervision) alignRuns(ctx context.Context) (err error) {
	if v.predecessors, err = mts.PredecessorsOf(ctx, v.System); err != nil {
		return err
	}
	if v.concrete == nil {
		v.runs, v.runPredecessors = v.System, v.predecessors
		for s := range mts.State(v.NumStates()) {
			v.stateOf = append(v.stateOf, s)
		}
		return nil
	}
	both, err := build(ctx, model.Parallel(model.Component{System: v.System}, model.Component{System: v.concrete}))
	if err != nil {
		return err
	}
	for r := range mts.State(both.NumStates()) {
		v.stateOf = append(v.stateOf, both.Locals(r)[0])
	}
	v.runs = both.System
	v.runPredecessors, err = mts.PredecessorsOf(ctx, v.runs)
	return err
}

// index finds the move of a state that has a label.
func (v *supervision) index(s mts.State, l mts.Label) int {
	return slices.IndexFunc(v.Moves(s), func(move mts.Move) bool { return move.Label() == l })
}

// pushedTo loses the states that have an uncontrollable move to a loser, and lists those that are new, by action.
func (v *supervision) pushedTo(loser mts.State) (sources []mts.State) {
	for _, edge := range v.predecessors.Into(loser) {
		if !v.isOptional(edge.From, int(edge.Index)) && v.lost.Add(edge.From) {
			v.push[edge.From] = edge.Move(v.System).Label()
			sources = append(sources, edge.From)
		}
	}
	slices.SortStableFunc(sources, func(s, t mts.State) int { return cmp.Compare(v.push[s], v.push[t]) })
	return sources
}

// steps gives the distance to a marking action by way of a move of runs, or 0.
func (v *supervision) steps(move mts.Move) int32 {
	switch {
	case move.To == mts.Error || !v.wins(v.stateOf[move.To]):
		return 0
	case v.marking[move.Label()]:
		return 1
	case v.distance[move.To] == 0:
		return 0
	}
	return v.distance[move.To] + 1
}

func (v *supervision) measure(ctx context.Context) error {
	clear(v.distance)
	var nearest []mts.State
	marks := func(move mts.Move) bool { return v.steps(move) == 1 }
	for r, s := range v.stateOf {
		if v.wins(s) && slices.ContainsFunc(v.runs.Moves(mts.State(r)), marks) {
			v.distance[r], nearest = 1, append(nearest, mts.State(r))
		}
	}
	_, err := v.runPredecessors.Reaching(ctx, nearest, func(edge mts.Edge) bool {
		if !v.wins(v.stateOf[edge.From]) {
			return false
		}
		v.distance[edge.From] = v.distance[edge.Move(v.runs).To] + 1
		return true
	})
	return err
}

// fallback gives a winning controllable move of a state that cannot wait for
// its other moves, because all are disturbances. It is -1 if there is none or no need.
func (v *supervision) fallback(s mts.State) (move int, needed bool) {
	move = -1
	for i, m := range v.Moves(s) {
		switch {
		case v.isOptional(s, i):
			needed = true
			if move < 0 && v.wins(m.To) {
				move = i
			}
		case !v.disturbing[m.Label()]:
			return -1, false
		}
	}
	return move, needed
}

func (v *supervision) meetsObligations(s mts.State) bool {
	move, needed := v.fallback(s)
	return !needed || move >= 0
}

// controller allows the first step of a shortest path to a marking action:
// one, unless it cannot tell which state the plant is in.
func (v *supervision) controller() strategy {
	chosen := make([][]int, v.NumStates())
	for r, s := range v.stateOf {
		best := -1
		for _, move := range v.runs.Moves(mts.State(r)) {
			if !v.wins(s) || v.steps(move) != v.distance[r] || move.Label() == mts.Tau {
				continue
			}
			if i := v.index(s, move.Label()); v.isOptional(s, i) && (best < 0 || slices.Contains(chosen[s], i)) {
				best = i
			}
		}
		if best >= 0 {
			chosen[s] = append(chosen[s], best)
		}
	}
	return strategy{memoryless, func(moves []int, s mts.State, _ int) []int {
		for i := range v.Moves(s) {
			if !v.isOptional(s, i) {
				moves = append(moves, i)
			}
		}
		if move, needed := v.fallback(s); needed && len(chosen[s]) == 0 {
			return append(moves, move)
		}
		return append(moves, chosen[s]...)
	}}
}

// opponent pushes towards the states that were lost first.
// Where no marking action is safely reachable, any move will do.
func (v *supervision) opponent() strategy {
	return strategy{memoryless, func(moves []int, s mts.State, _ int) []int {
		if v.push[s] != mts.Tau {
			return append(moves, v.index(s, v.push[s]))
		}
		for i, move := range v.Moves(s) {
			if !v.wins(move.To) {
				moves = append(moves, i)
			}
		}
		return moves
	}}
}
