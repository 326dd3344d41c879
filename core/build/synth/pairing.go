package synth

import (
	"context"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// Side is one environment of an update, with the formulas by which its states are matched to the other's.
type Side struct {
	Environment *model.Network
	// Keys have no temporal operator. Both sides have equally many.
	Keys []*ltl.Formula
}

// Pair gives the mapping in which start leads from each state of the old
// environment to each reachable state of the new one that agrees with it on every key.
func Pair(ctx context.Context, before, after Side, start string) (*mts.System, error) {
	old, _, err := exploreObserving(ctx, before.Environment, before.Keys, nil, whole)
	if err != nil {
		return nil, err
	}
	next, _, err := exploreObserving(ctx, after.Environment, after.Keys, nil, whole)
	if err != nil {
		return nil, err
	}
	b, offset := edit(old.System, mts.Unchanged), mts.State(old.NumStates())
	var keys intern.Lists[int, int]
	matches := map[int][]mts.State{}
	for _, action := range next.Alphabet() {
		b.Label(action)
	}
	for s := range mts.State(next.NumStates()) {
		key := keys.Of(next.holding(s))
		matches[key] = append(matches[key], s+offset)
		for _, move := range next.Moves(s) {
			if move.To != mts.Error {
				move.To += offset
			}
			b.Add(s+offset, mts.NewMove(b.Label(next.LabelName(move.Label())), move.To, move.IsRequired()))
		}
	}
	label := b.Label(start)
	for s := range offset {
		if err := budget.From(ctx).Err(); err != nil {
			return nil, err
		}
		for _, to := range matches[keys.Of(old.holding(s))] {
			b.Add(s, mts.Required(label, to))
		}
	}
	return b.Build(old.Initial()), nil
}

// holding lists the formulas that hold in a state.
func (pl *plant) holding(s mts.State) (indices []int) {
	for i, set := range pl.truth {
		if set.Has(s) {
			indices = append(indices, i)
		}
	}
	return indices
}
