package synth

import (
	"context"
	"encoding/binary"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// subsets builds the board of a nondeterministic plant. A state of it is a set
// of plant states that is closed under hidden steps. One that may have failed or be stuck in hidden steps is ERROR.
type subsets struct {
	pl     *plant
	steers func(mts.State, mts.Label) bool
	// legal allows only the controllable actions that every member offers.
	legal bool

	offers  [][]mts.Label // the actions of each state, after any hidden steps
	settles mts.StateSet  // the states whose hidden steps all come to an end, short of ERROR
	out     *mts.Builder
	numbers map[string]mts.State
	members [][]mts.State

	// Scratch space. By label: how many members offer it, and where it leads.
	offering []int
	targets  [][]mts.State
	seen     mts.StateSet
	key      []byte
}

func subsetBoard(ctx context.Context, pl *plant, steers func(mts.State, mts.Label) bool, legal bool) (*board, error) {
	meter := budget.From(ctx)
	k := &subsets{pl: pl, steers: steers, legal: legal, out: mts.NewBuilder(pl.Alphabet()...), numbers: map[string]mts.State{}}
	k.offering, k.targets = make([]int, pl.NumLabels()), make([][]mts.State, pl.NumLabels())
	k.findOffers()
	b := &board{concrete: pl.System, diverges: k.settles.Len() < pl.NumStates()}
	initial := k.enter([]mts.State{pl.Initial()})
	var origin []mts.State
	var duties [][][]int
	var unexplored mts.StateSet
	for from, spent := mts.State(0), 0; int(from) < len(k.members); from++ {
		if err := meter.Report(budget.Progress{Stage: "finding what the controller can know", States: int64(len(k.members))}); err != nil {
			return nil, err
		}
		members := k.members[from]
		if spent += len(members); spent > pl.limit || slices.ContainsFunc(members, pl.unexplored.Has) {
			unexplored.Add(from)
			origin, duties = append(origin, members[0]), append(duties, [][]int{nil})
			continue
		}
		labels := k.expand(from, members)
		for _, l := range labels {
			b.optional = append(b.optional, steers(members[0], l))
		}
		origin, duties = append(origin, members[0]), append(duties, k.duties(members, labels))
		k.members[from] = nil
	}
	// Fluents follow the visible actions alone, so all members agree on the goals.
	b.plant = plant{System: k.out.Build(initial), unexplored: unexplored, limit: pl.limit}
	b.truth = pulledBack(pl.truth, origin)
	b.duties = func(s mts.State) [][]int { return duties[s] }
	return b, nil
}

// findOffers works backwards from the states that have no hidden move.
func (k *subsets) findOffers() {
	n := k.pl.NumStates()
	k.offers = make([][]mts.Label, n)
	waiting, before := make([]int, n), make([][]mts.State, n)
	var ready []mts.State
	for s := range mts.State(n) {
		for _, move := range k.pl.MovesOn(s, mts.Tau) {
			if waiting[s]++; move.To != mts.Error {
				before[move.To] = append(before[move.To], s)
			}
		}
		if waiting[s] == 0 {
			ready = append(ready, s)
		}
	}
	for i := 0; i < len(ready); i++ {
		s := ready[i]
		var labels []mts.Label
		for _, move := range k.pl.Moves(s) {
			if move.Label() == mts.Tau {
				labels = append(labels, k.offers[move.To]...)
			} else {
				labels = append(labels, move.Label())
			}
		}
		slices.Sort(labels)
		k.offers[s] = slices.Compact(labels)
		k.settles.Add(s)
		for _, source := range before[s] {
			if waiting[source]--; waiting[source] == 0 {
				ready = append(ready, source)
			}
		}
	}
}

// enter numbers the closure of some states, less those that only have hidden moves.
func (k *subsets) enter(targets []mts.State) mts.State {
	if slices.ContainsFunc(targets, func(s mts.State) bool { return !k.settles.Has(s) }) {
		return mts.Error
	}
	members := slices.DeleteFunc(targets, func(s mts.State) bool { return !k.seen.Add(s) })
	for i := 0; i < len(members); i++ {
		for _, move := range k.pl.Moves(members[i]) {
			if move.Label() != mts.Tau {
				break
			}
			if k.seen.Add(move.To) {
				members = append(members, move.To)
			}
		}
	}
	members = slices.DeleteFunc(members, func(s mts.State) bool {
		k.seen.Remove(s)
		moves := k.pl.Moves(s)
		return len(moves) > 0 && moves[len(moves)-1].Label() == mts.Tau
	})
	slices.Sort(members)
	k.key = k.key[:0]
	for _, s := range members {
		k.key = binary.AppendUvarint(k.key, uint64(s))
	}
	number, ok := k.numbers[string(k.key)]
	if !ok {
		number = k.out.AddState()
		k.numbers[string(k.key)], k.members = number, append(k.members, slices.Clone(members))
	}
	return number
}

// expand adds the moves of a subset, and gives their labels in order.
func (k *subsets) expand(from mts.State, members []mts.State) []mts.Label {
	var labels []mts.Label
	for _, s := range members {
		for _, l := range k.offers[s] {
			if k.offering[l]++; k.offering[l] == 1 {
				labels, k.targets[l] = append(labels, l), k.targets[l][:0]
			}
		}
		for _, move := range k.pl.Moves(s) {
			if l := move.Label(); l != mts.Tau {
				k.targets[l] = append(k.targets[l], move.To)
			}
		}
	}
	slices.Sort(labels)
	labels = slices.DeleteFunc(labels, func(l mts.Label) bool {
		common := k.offering[l] == len(members)
		k.offering[l] = 0
		return k.legal && !common && k.steers(members[0], l)
	})
	for _, l := range labels {
		k.out.Add(from, mts.Required(l, k.enter(k.targets[l])))
	}
	return labels
}

// duties has a set for each member that offers nothing uncontrollable: its own actions among the labels.
func (k *subsets) duties(members []mts.State, labels []mts.Label) [][]int {
	var duties [][]int
	for _, s := range members {
		if slices.ContainsFunc(k.offers[s], func(l mts.Label) bool { return !k.steers(s, l) }) {
			continue
		}
		var duty []int
		for _, l := range k.offers[s] {
			if i, ok := slices.BinarySearch(labels, l); ok {
				duty = append(duty, i)
			}
		}
		duties = append(duties, duty)
	}
	slices.SortFunc(duties, slices.Compare)
	return slices.CompactFunc(duties, slices.Equal)
}
