package reduce

import (
	"context"
	"slices"

	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Determinise gives a model with the traces of m and no hidden or competing
// moves, by the subset construction. A trace that can reach ERROR does. For END,
// see mts.SubsetEnds. A move is required if its trace is a required trace of m, as trace equivalence asks.
func Determinise(ctx context.Context, m *mts.System) (*mts.System, error) {
	d := &determiniser{Construction: subsets.NewConstruction[mts.State](m.Alphabet()...), m: m, partial: !m.IsLTS()}
	d.possible.targets, d.required.targets = []mts.State{m.Initial()}, []mts.State{m.Initial()}
	initial := d.target()
	if err := d.Run(ctx, "determinising", d.expand); err != nil {
		return nil, err
	}
	return d.Build(initial), nil
}

// determiniser has a state for each set that a trace leads to. In a partial model that set is followed by a
// separator and by the set that required moves alone lead to. No set holds Error, so that is the separator.
type determiniser struct {
	*subsets.Construction[mts.State]
	m                  *mts.System
	partial            bool
	closer             subsets.Closer
	possible, required steps
}

// steps has the visible moves of a set, and hands them out label by label.
type steps struct {
	// pairs has the labels and targets in order, and rest those that are still to come.
	pairs, rest []uint64
	targets     []mts.State
}

func (s *steps) list(m *mts.System, set []mts.State, along subsets.Along) {
	s.pairs = s.pairs[:0]
	for _, from := range set {
		for _, move := range m.Moves(from) {
			if move.Label() != mts.Tau && along.Takes(move) {
				s.pairs = append(s.pairs, pair(uint32(move.Label()), int32(move.To)))
			}
		}
	}
	s.rest = sortedSet(s.pairs)
}

func (s *steps) take(label uint32) { s.targets, s.rest = takeRun(s.targets[:0], s.rest, label) }

func (d *determiniser) expand(from mts.State, set []mts.State) error {
	if d.partial {
		separator := slices.Index(set, mts.Error)
		d.required.list(d.m, set[separator+1:], subsets.Required)
		set = set[:separator]
	}
	if mts.SubsetEnds(d.m, set) {
		d.SetEnd(from)
	}
	d.possible.list(d.m, set, subsets.Possible)
	for len(d.possible.rest) > 0 {
		label := keyOf(d.possible.rest[0])
		d.possible.take(label)
		d.required.take(label)
		isRequired := !d.partial || len(d.required.targets) > 0
		d.Add(from, mts.NewMove(mts.Label(label), d.target(), isRequired))
	}
	return nil
}

// target closes the current targets under hidden moves, and gives their state.
func (d *determiniser) target() mts.State {
	members := d.closer.Close(d.m, d.possible.targets, subsets.Possible)
	if subsets.HasError(members) {
		return mts.Error
	}
	if d.partial {
		d.required.targets = d.closer.Close(d.m, d.required.targets, subsets.Required)
		members = append(append(members, mts.Error), d.required.targets...)
	}
	d.possible.targets = members // to keep its memory
	return d.State(members)
}
