package random

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// ByCases gives a model with the same implementations as m, which m seldom refines modally. With some chance, a
// maybe transition into a state is replaced by two: one to a copy that requires a maybe move of that state, and
// one to a copy that lacks the move. An implementation of the state fits one copy, but the state itself fits neither.
func ByCases(ctx context.Context, m *mts.System, chance float64, seed uint64) (*mts.System, error) {
	rng := newSource(seed)
	// open has the move on which each state is divided, and first the number of the first of its two copies.
	open, first := map[mts.State]mts.Move{}, map[mts.State]mts.State{}
	var divided []mts.State
	for s := range mts.State(m.NumStates()) {
		maybes := slices.DeleteFunc(slices.Clone(m.Moves(s)), mts.Move.IsRequired)
		if len(maybes) > 0 && rng.Float64() < chance {
			open[s], first[s] = maybes[rng.IntN(len(maybes))], mts.State(m.NumStates()+2*len(divided))
			divided = append(divided, s)
		}
	}
	images := func(moves ...mts.Move) (all []mts.Move) {
		for _, move := range moves {
			if with, isDivided := first[move.To]; isDivided && !move.IsRequired() {
				all = append(all, mts.Maybe(move.Label(), with), mts.Maybe(move.Label(), with+1))
			} else {
				all = append(all, move)
			}
		}
		return all
	}
	b := mts.NewBuilder(m.Alphabet()...)
	add := func(as, s mts.State, keep func([]mts.Move) []mts.Move) {
		for _, move := range images(keep(m.Moves(s))...) {
			b.Add(as, move)
		}
		for _, choice := range m.Choices(s) {
			b.AddChoice(as, images(keep(choice)...)...)
		}
	}
	every := func(moves []mts.Move) []mts.Move { return moves }
	for s := range mts.State(m.NumStates()) {
		add(s, s, every)
		if m.IsEnd(s) {
			b.SetEnd(s)
		}
	}
	for _, s := range divided {
		if err := budget.From(ctx).Err(); err != nil {
			return nil, err
		}
		add(first[s], s, every)
		b.Add(first[s], mts.Required(open[s].Label(), open[s].To))
		add(first[s]+1, s, func(moves []mts.Move) []mts.Move {
			return slices.DeleteFunc(slices.Clone(moves), func(move mts.Move) bool { return move == open[s] })
		})
	}
	result, _ := b.Build(m.Initial()).Reachable()
	return result, budget.From(ctx).Err()
}
