package synth

import (
	"context"
	"slices"

	"mayhap/core/internal/graph"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// knowledge builds the arena of a nondeterministic plant. A state of it is a set of plant states that is closed
// under hidden steps. One that may have failed or be stuck in hidden steps is ERROR.
type knowledge struct {
	pl     *plant
	steers func(mts.State, mts.Label) bool
	// legal allows only the controllable actions that every member offers.
	legal bool

	offers  [][]mts.Label // the actions of each state, after any hidden steps
	settles mts.StateSet  // the states whose hidden steps all come to an end, short of ERROR
	out     *subsets.Construction[mts.State]
	closer  subsets.Closer

	// Scratch space, by label: how many members offer it, and where it leads.
	offering []int
	targets  [][]mts.State
}

func subsetArena(ctx context.Context, pl *plant, steers func(mts.State, mts.Label) bool, legal bool) (*arena, error) {
	k := &knowledge{pl: pl, steers: steers, legal: legal, out: subsets.NewConstruction[mts.State](pl.Alphabet()...)}
	k.offering, k.targets = make([]int, pl.NumLabels()), make([][]mts.State, pl.NumLabels())
	if err := k.findOffers(ctx); err != nil {
		return nil, err
	}
	b := &arena{plant: plant{limit: pl.limit}, concrete: pl.System, diverges: k.settles.Len() < pl.NumStates()}
	initial, spent := k.enter([]mts.State{pl.Initial()}), 0
	var origin []mts.State
	var obligations [][][]int
	err := k.out.Run(ctx, "finding what the controller can know", func(from mts.State, members []mts.State) error {
		origin = append(origin, members[0])
		spent += len(members)
		if spent > pl.limit || slices.ContainsFunc(members, pl.unexplored.Has) {
			b.unexplored.Add(from)
			obligations = append(obligations, [][]int{nil})
			return nil
		}
		labels := k.expand(from, members)
		for _, l := range labels {
			b.optional = append(b.optional, steers(members[0], l))
		}
		obligations = append(obligations, k.obligations(members, labels))
		return nil
	})
	if err != nil {
		return nil, err
	}
	// Fluents and monitors follow the visible actions alone, so all members agree on the goals.
	known := pl.pulledBack(k.out.Build(initial), origin)
	b.System, b.truth, b.priorities = known.System, known.truth, known.priorities
	b.obligations = func(s mts.State) [][]int { return obligations[s] }
	return b, nil
}

// findOffers works backwards from the states that have no hidden move.
func (k *knowledge) findOffers(ctx context.Context) error {
	n := k.pl.NumStates()
	hiddenMoves := func(s mts.State) int32 { return int32(len(k.pl.MovesOn(s, mts.Tau))) }
	sources, err := graph.Group(n, func(add func(int, mts.State)) error {
		return mts.EachEdge(ctx, k.pl.System, func(edge mts.Edge, move mts.Move) {
			if move.Label() == mts.Tau && move.To != mts.Error {
				add(int(move.To), edge.From)
			}
		})
	})
	if err != nil {
		return err
	}
	var stable []mts.State
	for s := range mts.State(n) {
		if hiddenMoves(s) == 0 {
			stable = append(stable, s)
		}
	}
	settling, err := graph.NewAttractor[mts.State](n).Attract(ctx, stable, graph.Attraction[mts.State]{
		Sources: func(to mts.State) []mts.State { return sources.Row(int(to)) },
		Needed:  hiddenMoves,
	})
	k.offers = make([][]mts.Label, n)
	for _, s := range settling {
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
	}
	return err
}

// enter numbers the closure of some states, less those that only have hidden moves.
func (k *knowledge) enter(targets []mts.State) mts.State {
	if slices.ContainsFunc(targets, func(s mts.State) bool { return !k.settles.Has(s) }) {
		return mts.Error
	}
	closed := k.closer.Close(k.pl.System, targets, subsets.Possible)
	return k.out.State(slices.DeleteFunc(closed, func(s mts.State) bool {
		moves := k.pl.Moves(s)
		return len(moves) > 0 && moves[len(moves)-1].Label() == mts.Tau
	}))
}

// expand adds the moves of a subset, and gives their labels in order.
func (k *knowledge) expand(from mts.State, members []mts.State) []mts.Label {
	var labels []mts.Label
	for _, s := range members {
		for _, l := range k.offers[s] {
			k.offering[l]++
			if k.offering[l] == 1 {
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

// obligations has a set for each member that offers nothing uncontrollable: its own actions among the labels.
func (k *knowledge) obligations(members []mts.State, labels []mts.Label) [][]int {
	var obligations [][]int
	for _, s := range members {
		if slices.ContainsFunc(k.offers[s], func(l mts.Label) bool { return !k.steers(s, l) }) {
			continue
		}
		var obligation []int
		for _, l := range k.offers[s] {
			if i, ok := slices.BinarySearch(labels, l); ok {
				obligation = append(obligation, i)
			}
		}
		obligations = append(obligations, obligation)
	}
	slices.SortFunc(obligations, slices.Compare)
	return slices.CompactFunc(obligations, slices.Equal)
}
