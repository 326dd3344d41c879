package basic

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

// pollEvery is how many states are handled between looks at the budget.
const pollEvery = 1 << 12

// maxHomingWork bounds alwaysReturns, in passes over all the moves. A depth-first search costs several times as much.
const maxHomingWork = 4

// alwaysReturns tries to show that every state leads back to the initial one, as in
// most reactive systems. It reads the moves in the order in which they are stored,
// down and up in turn, where a depth-first search would miss the cache at every state.
func alwaysReturns(meter budget.Meter, m *mts.System) bool {
	if m.HasError() {
		return false
	}
	returns, doubtful := make([]bool, m.NumStates()), make([]mts.State, 0, m.NumStates())
	returns[m.Initial()] = true
	for s := range mts.State(m.NumStates()) {
		if !returns[s] {
			doubtful = append(doubtful, s)
		}
	}
	for work := maxHomingWork * m.NumTransitions(); len(doubtful) > 0; slices.Reverse(doubtful) {
		kept := 0
		for i, s := range doubtful {
			moves := m.Moves(s)
			if work -= len(moves); work < 0 || len(moves) == 0 || i%pollEvery == 0 && meter.Err() != nil {
				return false
			}
			if returns[s] = slices.ContainsFunc(moves, func(move mts.Move) bool { return returns[move.To] }); !returns[s] {
				doubtful[kept] = s
				kept++
			}
		}
		if kept == len(doubtful) {
			return false
		}
		doubtful = doubtful[:kept]
	}
	return true
}

// terminalSets calls found with each strongly connected component that no move
// leaves, not even for ERROR. The members come in increasing order. Every state must be reachable.
func terminalSets(ctx context.Context, m *mts.System, found func(members []mts.State)) error {
	meter := budget.From(ctx)
	if alwaysReturns(meter, m) {
		all := make([]mts.State, m.NumStates())
		for s := range all {
			all[s] = mts.State(s)
		}
		found(all)
		return meter.Err()
	}
	of, count, err := graph.Components(ctx, graph.Numbered{
		Nodes:  m.NumStates(),
		Degree: func(v int32) int { return len(m.Moves(mts.State(v))) },
		Target: func(v int32, i int) int32 { return int32(m.Moves(mts.State(v))[i].To) },
	})
	if err != nil {
		return err
	}
	// The members of a component are chained from first through next, which takes the place of of.
	const none = mts.Error
	leaks, first := make([]bool, count), make([]mts.State, count)
	for s := mts.State(0); int(s) < len(of); s++ {
		if s%pollEvery == 0 && meter.Err() != nil {
			return meter.Err()
		}
		for _, move := range m.Moves(s) {
			if move.To == mts.Error || count > 1 && of[move.To] != of[s] {
				leaks[of[s]] = true
			}
		}
	}
	for c := range first {
		first[c] = none
	}
	next := of
	for s := len(of) - 1; s >= 0; s-- {
		c := of[s]
		next[s], first[c] = int32(first[c]), mts.State(s)
	}
	var members []mts.State
	for c, s := range first {
		if leaks[c] {
			continue
		}
		for members = members[:0]; s != none; s = mts.State(next[s]) {
			members = append(members, s)
		}
		if found(members); meter.Err() != nil {
			break
		}
	}
	return meter.Err()
}
