package basic

import (
	"context"
	"slices"

	"mayhap/core/internal/bitset"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

// maxPasses bounds the passes of alwaysReturns over all the moves. A depth-first search costs several times as much.
const maxPasses = 4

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
	work, poller := maxPasses*m.NumTransitions(), meter.Poller()
	for len(doubtful) > 0 {
		kept := doubtful[:0]
		for _, s := range doubtful {
			moves := m.Moves(s)
			work -= len(moves)
			if work < 0 || len(moves) == 0 || poller.Poll() != nil {
				return false
			}
			returns[s] = slices.ContainsFunc(moves, func(move mts.Move) bool { return returns[move.To] })
			if !returns[s] {
				kept = append(kept, s)
			}
		}
		if len(kept) == len(doubtful) {
			return false
		}
		doubtful = kept
		slices.Reverse(doubtful)
	}
	return true
}

// terminalComponents gives the members of each strongly connected component that no move leaves, not
// even for ERROR, in increasing order. The rows of the others are empty. Every state must be reachable.
func terminalComponents(ctx context.Context, m *mts.System) (members graph.Rows[mts.State], err error) {
	var leaking bitset.Set[int32]
	var of []int32
	count := 1
	if alwaysReturns(budget.From(ctx), m) {
		of = make([]int32, m.NumStates())
	} else {
		of, count, err = mts.Components(ctx, m, nil)
		if err != nil {
			return members, err
		}
		err = mts.EachEdge(ctx, m, func(edge mts.Edge, move mts.Move) {
			if move.To == mts.Error || count > 1 && of[move.To] != of[edge.From] {
				leaking.Add(of[edge.From])
			}
		})
	}
	return graph.Group(count, func(add func(int, mts.State)) error {
		for s, component := range of {
			if !leaking.Has(component) {
				add(int(component), mts.State(s))
			}
		}
		return err
	})
}
