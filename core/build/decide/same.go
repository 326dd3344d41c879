package decide

import (
	"context"
	"maps"
	"slices"

	"mayhap/core/engine/reduce"
	"mayhap/core/mts"
)

// Same reports whether two models have the same alphabet and hiding, and are strongly bisimilar
// when maybe moves, forks and END each match only their like.
func Same(ctx context.Context, one, other Subject) (bool, error) {
	sorted := func(s Subject) []string { return slices.Sorted(slices.Values(s.Alphabet())) }
	if !slices.Equal(sorted(one), sorted(other)) || !maps.Equal(one.Hidden, other.Hidden) {
		return false, nil
	}
	both := mts.NewBuilder()
	first, second := flatten(both, one.System), flatten(both, other.System)
	partition, err := reduce.Classes(ctx, both.Build(first), reduce.Strong)
	if err != nil {
		return false, err
	}
	return partition.Class[first] == partition.Class[second], nil
}

// flatten adds m to an LTS whose labels say what kind of move each was, and gives its initial state there.
func flatten(b *mts.Builder, m *mts.System) mts.State {
	failure := b.AddState()
	image := func(s mts.State) mts.State { return failure + s - mts.Error }
	add := func(from mts.State, label string, to mts.State) { b.Add(from, mts.Required(b.Label(label), to)) }
	for range m.NumStates() {
		b.AddState()
	}
	add(failure, "ERROR", failure)
	for s := range mts.State(m.NumStates()) {
		if mts.HasEnded(m, s) {
			add(image(s), "END", image(s))
		}
		for _, move := range m.Moves(s) {
			add(image(s), "may "+m.LabelName(move.Label()), image(move.To))
			if move.IsRequired() {
				add(image(s), "must "+m.LabelName(move.Label()), image(move.To))
			}
		}
		for _, choice := range m.Choices(s) {
			fork := b.AddState()
			add(image(s), "fork", fork)
			for _, option := range choice {
				add(fork, "may "+m.LabelName(option.Label()), image(option.To))
			}
		}
	}
	return image(m.Initial())
}
