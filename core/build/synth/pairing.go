package synth

import (
	"context"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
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
	old, _, err := exploreTracking(ctx, explore.Product(before.Environment), before.Keys, nil, whole)
	if err != nil {
		return nil, err
	}
	next, _, err := exploreTracking(ctx, explore.Product(after.Environment), after.Keys, nil, whole)
	if err != nil {
		return nil, err
	}
	b, offset, matches := copied(old.System), mts.State(old.NumStates()), map[string][]mts.State{}
	for _, action := range next.Alphabet() {
		b.Label(action)
	}
	for s := range mts.State(next.NumStates()) {
		matches[next.key(s)] = append(matches[next.key(s)], s+offset)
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
		for _, to := range matches[old.key(s)] {
			b.Add(s, mts.Required(label, to))
		}
	}
	return b.Build(old.Initial()), nil
}

// key spells out what holds in a state.
func (pl *plant) key(s mts.State) string {
	key := make([]byte, len(pl.truth))
	for i, set := range pl.truth {
		if set.Has(s) {
			key[i] = 1
		}
	}
	return string(key)
}
