package random

import (
	"context"
	"math/rand/v2"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// Refinement decides each maybe transition with a chance of rate: half are
// dropped and half become required. A choice never loses its last option, so the
// result always refines m, and at rate 1 it is an implementation.
func Refinement(ctx context.Context, m *mts.System, rate float64, seed uint64) (*mts.System, error) {
	meter, rng, b := budget.From(ctx), newSource(seed), mts.NewBuilder(m.Alphabet()...)
	for s := range mts.State(m.NumStates()) {
		if s%pollEvery == 0 {
			if err := meter.Report(budget.Progress{Stage: "refining", States: int64(s)}); err != nil {
				return nil, err
			}
		}
		if name := m.StateName(s); name != "" {
			b.SetName(s, name)
		}
		if m.IsEnd(s) {
			b.SetEnd(s)
		}
		refineState(b, m, s, rate, rng)
	}
	refined, _ := b.Build(m.Initial()).Reachable()
	return refined, nil
}

func refineState(b *mts.Builder, m *mts.System, s mts.State, rate float64, rng *rand.Rand) {
	var dropped []mts.Move
	for i, move := range m.Moves(s) {
		required := move.IsRequired()
		if !required && rng.Float64() < rate {
			if required = rng.IntN(2) == 0; !required {
				dropped = append(dropped, move)
				continue
			}
		}
		if move.Label() == mts.Tau {
			b.AddHidden(s, move.To, required, m.HiddenName(s, i))
		} else {
			b.Add(s, mts.NewMove(move.Label(), move.To, required))
		}
	}
	for _, choice := range m.Choices(s) {
		options := slices.DeleteFunc(slices.Clone(choice), func(option mts.Move) bool { return slices.Contains(dropped, option) })
		if len(options) == 0 {
			options = mts.Choice{choice[rng.IntN(len(choice))]}
		}
		b.AddChoice(s, options...)
	}
}
