package random

import (
	"context"
	"slices"

	"mayhap/core/internal/bitset"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// Refinement decides each maybe transition with a chance of rate: half are
// dropped and half become required. A choice never loses its last option, so the
// result always refines m, and at rate 1 it is an implementation.
func Refinement(ctx context.Context, m *mts.System, rate float64, seed uint64) (*mts.System, error) {
	meter, rng := budget.From(ctx), newSource(seed)
	poller := meter.Poller()
	var required, dropped bitset.Set[int]
	var restored []mts.Edge
	for s := range mts.State(m.NumStates()) {
		if poller.Due() {
			if err := meter.Report(budget.Progress{Stage: "refining", States: int64(s)}); err != nil {
				return nil, err
			}
		}
		for i, move := range m.Moves(s) {
			switch {
			case move.IsRequired() || rng.Float64() >= rate:
			case rng.IntN(2) == 0:
				required.Add(m.FirstMove(s) + i)
			default:
				dropped.Add(m.FirstMove(s) + i)
			}
		}
		isKept := func(option mts.Move) bool { return !dropped.Has(mts.EdgeOf(m, s, option).Number(m)) }
		for _, choice := range m.Choices(s) {
			if !slices.ContainsFunc(choice, isKept) {
				restored = append(restored, mts.EdgeOf(m, s, choice[rng.IntN(len(choice))]))
			}
		}
	}
	b := mts.Edit(m, func(edge mts.Edge, move mts.Move) (mts.Move, bool) {
		number := edge.Number(m)
		return mts.NewMove(move.Label(), move.To, move.IsRequired() || required.Has(number)), !dropped.Has(number)
	})
	for _, edge := range restored {
		b.AddChoice(edge.From, edge.Move(m))
	}
	refined, _ := b.Build(m.Initial()).Reachable()
	return refined, nil
}
