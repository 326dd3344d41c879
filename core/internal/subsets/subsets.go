// Package subsets has what the constructions share whose states are sets of states: the steps and the
// hidden closure of a set, and the subset construction itself. A set is a sorted list with no repeats.
// It is the one package of core/internal that imports the model type.
package subsets

import (
	"cmp"
	"slices"

	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
	"mayhap/core/mts"
)

// Table numbers sets, or other lists of states.
type Table = intern.Lists[mts.State, int32]

// Set sorts states or labels and drops repeats, in place. Error comes first.
func Set[T cmp.Ordered](members []T) []T {
	slices.Sort(members)
	return slices.Compact(members)
}

// Union gives the members of two sets as a new set.
func Union[T cmp.Ordered](one, other []T) []T { return Set(slices.Concat(one, other)) }

// HasError reports whether a set holds Error.
func HasError(set []mts.State) bool { return len(set) > 0 && set[0] == mts.Error }

// Along says which moves a walk may take.
type Along bool

// The two kinds of walk.
const (
	Possible Along = false
	Required Along = true
)

// Takes reports whether such a walk may take the move.
func (a Along) Takes(move mts.Move) bool { return a == Possible || move.IsRequired() }

// After gives the set that one move on a label leads to from a set.
func After(m *mts.System, set []mts.State, label mts.Label, along Along) []mts.State {
	var next []mts.State
	for _, s := range set {
		for _, move := range m.MovesOn(s, label) {
			if along.Takes(move) {
				next = append(next, move.To)
			}
		}
	}
	return Set(next)
}

// Close gives, as a new set, some states and all that hidden moves lead to from them.
func Close(m *mts.System, states []mts.State, along Along) []mts.State {
	return closeUnderHidden(m, slices.Clone(states), along, graph.MapSet[mts.State]{})
}

// Closer closes one set after another, and reuses its memory. The zero value is ready.
type Closer struct{ seen mts.SetWithError }

// Close is the function Close, but it works in the slice that it is given, as append does.
func (c *Closer) Close(m *mts.System, states []mts.State, along Along) []mts.State {
	closed := closeUnderHidden(m, states, along, &c.seen)
	for _, s := range closed {
		c.seen.Remove(s)
	}
	return closed
}

func closeUnderHidden(m *mts.System, states []mts.State, along Along, seen graph.Set[mts.State]) []mts.State {
	if !slices.ContainsFunc(states, func(s mts.State) bool { return hasHidden(m, s) }) {
		return Set(states)
	}
	states = slices.DeleteFunc(states, func(s mts.State) bool { return !seen.Add(s) })
	for i := 0; i < len(states); i++ {
		for _, move := range m.Moves(states[i]) {
			if move.Label() != mts.Tau {
				break
			}
			if along.Takes(move) && seen.Add(move.To) {
				states = append(states, move.To)
			}
		}
	}
	slices.Sort(states)
	return states
}

// WeaklyAfter is After for a visible label, with hidden moves afterwards. The set must be closed already.
func (c *Closer) WeaklyAfter(m *mts.System, set []mts.State, label mts.Label, along Along) []mts.State {
	return c.Close(m, After(m, set, label, along), along)
}

// Labels gives the labels on which some member of a set can move, in order.
func Labels(m *mts.System, set []mts.State) []mts.Label {
	var labels []mts.Label
	for _, s := range set {
		for _, move := range m.Moves(s) {
			labels = append(labels, move.Label())
		}
	}
	return Set(labels)
}

// NoLabel stands for an action that a model lacks. No move has it.
const NoLabel mts.Label = -1

// Translate gives for each label of from the label of to with that name, or NoLabel.
func Translate(from, to *mts.System) []mts.Label {
	labels := make([]mts.Label, from.NumLabels())
	for l := range labels {
		label, ok := to.LabelOf(from.LabelName(mts.Label(l)))
		if !ok {
			label = NoLabel
		}
		labels[l] = label
	}
	return labels
}

// HasHidden reports whether some move of m is hidden.
func HasHidden(m *mts.System) bool {
	for s := range mts.State(m.NumStates()) {
		if hasHidden(m, s) {
			return true
		}
	}
	return false
}

func hasHidden(m *mts.System, s mts.State) bool {
	moves := m.Moves(s)
	return len(moves) > 0 && moves[0].Label() == mts.Tau
}
