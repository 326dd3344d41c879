package modal

import (
	"cmp"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// The sets here are sorted lists with no repeats.

func isSubset[T cmp.Ordered](smaller, larger []T) bool {
	return !slices.ContainsFunc(smaller, func(member T) bool {
		_, found := slices.BinarySearch(larger, member)
		return !found
	})
}

// unions gives the union of each of some sets with each of some others, smallest first and each once.
// Repeating it can make exponentially many, so it gives up when the run is stopped.
func unions[T cmp.Ordered](meter budget.Meter, sets, others [][]T) [][]T {
	var all [][]T
	for _, other := range others {
		for _, set := range sets {
			if meter.Err() != nil {
				return nil
			}
			all = append(all, subsets.Union(set, other))
		}
	}
	slices.SortFunc(all, func(a, b []T) int { return cmp.Or(cmp.Compare(len(a), len(b)), slices.Compare(a, b)) })
	return slices.CompactFunc(all, slices.Equal)
}

// leastUnions gives those of the unions that include no other.
func leastUnions[T cmp.Ordered](meter budget.Meter, sets, others [][]T) [][]T {
	var least [][]T
	for _, set := range unions(meter, sets, others) {
		if meter.Err() != nil {
			return nil
		}
		if !slices.ContainsFunc(least, func(smaller []T) bool { return isSubset(smaller, set) }) {
			least = append(least, set)
		}
	}
	return least
}

func statesWhere(m *mts.System, holds func(mts.State) bool) []mts.State {
	var states []mts.State
	for s := range mts.State(m.NumStates()) {
		if holds(s) {
			states = append(states, s)
		}
	}
	return states
}

// labelsOf gives the set of the labels of moves that are in order.
func labelsOf(moves []mts.Move) []mts.Label {
	labels := make([]mts.Label, len(moves))
	for i, move := range moves {
		labels[i] = move.Label()
	}
	return slices.Compact(labels)
}

// actionsOf names the labels of moves that are in order.
func actionsOf(m *mts.System, moves []mts.Move) []string {
	var actions []string
	for _, label := range labelsOf(moves) {
		actions = append(actions, m.LabelName(label))
	}
	return actions
}

func visible(labels []mts.Label) []mts.Label {
	if len(labels) > 0 && labels[0] == mts.Tau {
		return labels[1:]
	}
	return labels
}

func requires(m *mts.System, s mts.State, label mts.Label) bool {
	return slices.ContainsFunc(m.MovesOn(s, label), mts.Move.IsRequired)
}
