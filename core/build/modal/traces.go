package modal

import (
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// traceTracker works out what a model allows and requires after a trace.
//
// An implementation has a trace by some possible path. It then has the end of that path, and all
// that required moves reach from the path's prefixes by the rest of the trace: the path commits to
// those states. The least implementation with the path has no others. So of the paths to one state,
// only those with the least commitments matter. At worst their number is exponential.
type traceTracker struct {
	meter budget.Meter
	m     *mts.System
	// weak says that hidden moves are no part of a trace.
	weak        bool
	commitments subsets.Table
	closer      subsets.Closer
}

// path packs the end of a path above the number of its commitment, so that paths sort by their ends.
type path int64

func newPath(end mts.State, commitment int32) path { return path(end)<<32 | path(commitment) }
func (p path) end() mts.State                      { return mts.State(p >> 32) }
func (p path) commitment() int32                   { return int32(p) }

// ends gives the states in which the model may be, after sorted paths.
func ends(paths []path) []mts.State {
	states := make([]mts.State, len(paths))
	for i, p := range paths {
		states[i] = p.end()
	}
	return slices.Compact(states)
}

// start gives the paths of the empty trace.
func (t *traceTracker) start() []path {
	initial := t.m.Initial()
	return t.least([]path{newPath(initial, t.commit(nil, initial))})
}

// after gives the paths of a trace that is one action longer.
func (t *traceTracker) after(paths []path, label mts.Label) []path {
	var longer []path
	carried := map[int32]int32{}
	for _, p := range paths {
		for _, move := range t.m.MovesOn(p.end(), label) {
			commitment, ok := carried[p.commitment()]
			if !ok {
				committed := t.commitments.List(p.commitment())
				commitment = t.commit(nil, subsets.After(t.m, committed, label, subsets.Required)...)
				carried[p.commitment()] = commitment
			}
			longer = append(longer, t.extend(commitment, move))
		}
	}
	return t.least(longer)
}

// commits reports whether each path commits to a wanted state. Only ERROR and states with a requirement count.
func (t *traceTracker) commits(paths []path, wanted func(mts.State) bool) bool {
	checked := graph.MapSet[int32]{}
	return !slices.ContainsFunc(paths, func(p path) bool {
		return checked.Add(p.commitment()) && !slices.ContainsFunc(t.commitments.List(p.commitment()), wanted)
	})
}

// extend ends a path with a move. The commitment has the targets of required moves already.
func (t *traceTracker) extend(commitment int32, move mts.Move) path {
	if !move.IsRequired() && t.meter.Err() == nil {
		commitment = t.commit(t.commitments.List(commitment), move.To)
	}
	return newPath(move.To, commitment)
}

// commit adds states to a commitment. It leaves out those that bind an implementation to nothing.
func (t *traceTracker) commit(commitment []mts.State, states ...mts.State) int32 {
	if t.weak {
		states = t.closer.Close(t.m, states, subsets.Required)
	}
	binds := func(move mts.Move) bool { return move.IsRequired() && (move.Label() != mts.Tau || !t.weak) }
	return t.commitments.Of(slices.DeleteFunc(subsets.Union(commitment, states), func(s mts.State) bool {
		return s != mts.Error && len(t.m.Choices(s)) == 0 && !slices.ContainsFunc(t.m.Moves(s), binds)
	}))
}

// least closes paths under hidden moves, and gives in order those with the least commitments.
func (t *traceTracker) least(todo []path) []path {
	byEnd := map[mts.State][]path{}
	for i := 0; i < len(todo) && t.meter.Err() == nil; i++ {
		p := todo[i]
		others := byEnd[p.end()]
		if slices.ContainsFunc(others, func(other path) bool { return t.commitsToNoMore(other, p) }) {
			continue
		}
		others = slices.DeleteFunc(others, func(other path) bool { return t.commitsToNoMore(p, other) })
		byEnd[p.end()] = append(others, p)
		if t.weak {
			for _, move := range t.m.MovesOn(p.end(), mts.Tau) {
				todo = append(todo, t.extend(p.commitment(), move))
			}
		}
	}
	var paths []path
	for _, kept := range byEnd {
		paths = append(paths, kept...)
	}
	slices.Sort(paths)
	return paths
}

func (t *traceTracker) commitsToNoMore(p, than path) bool {
	smaller, larger := p.commitment(), than.commitment()
	return smaller == larger || isSubset(t.commitments.List(smaller), t.commitments.List(larger))
}
