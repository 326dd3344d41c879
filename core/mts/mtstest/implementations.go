package mtstest

import (
	"iter"
	"slices"

	"mayhap/core/mts"
)

// Implementations yields each LTS that keeps a subset of m's maybe transitions
// and meets its choices, with m's own state numbers. There are up to
// 2^NumMaybe of them. Implementations that decide differently on different
// visits to a state are not among them.
func Implementations(m *mts.System) iter.Seq[*mts.System] {
	return func(yield func(*mts.System) bool) {
		for kept := range 1 << m.NumMaybe() {
			if lts := keep(m, kept); lts != nil && !yield(lts) {
				return
			}
		}
	}
}

func keep(m *mts.System, kept int) *mts.System {
	b := mts.NewBuilder(m.Alphabet()...)
	for s := range mts.State(m.NumStates()) {
		b.SetName(s, m.StateName(s))
		if m.IsEnd(s) {
			b.SetEnd(s)
		}
		var taken []mts.Move
		for _, move := range m.Moves(s) {
			if move.IsRequired() || kept&1 == 1 {
				taken = append(taken, move)
				b.Add(s, mts.Required(move.Label(), move.To))
			}
			if !move.IsRequired() {
				kept >>= 1
			}
		}
		for _, choice := range m.Choices(s) {
			if !slices.ContainsFunc(choice, func(option mts.Move) bool { return slices.Contains(taken, option) }) {
				return nil
			}
		}
	}
	return b.Build(m.Initial())
}

// Refines is strong modal refinement straight from its definition. ERROR is
// related only to ERROR, and END only to END.
func Refines(abstract, concrete *mts.System) bool {
	type pair struct{ a, c mts.State }
	broken := map[pair]bool{}
	related := func(a, c mts.State) bool {
		return (a == mts.Error) == (c == mts.Error) && abstract.IsEnd(a) == concrete.IsEnd(c) && !broken[pair{a, c}]
	}
	allAnswered := func(moves, options []mts.Move) bool {
		return !slices.ContainsFunc(moves, func(move mts.Move) bool {
			return !slices.ContainsFunc(options, func(option mts.Move) bool {
				return abstract.LabelName(option.Label()) == concrete.LabelName(move.Label()) && related(option.To, move.To)
			})
		})
	}
	holds := func(a, c mts.State) bool {
		return allAnswered(concrete.Moves(c), abstract.Moves(a)) &&
			!slices.ContainsFunc(abstract.Requirements(a), func(wanted mts.Choice) bool {
				meets := func(given mts.Choice) bool { return allAnswered(given, wanted) }
				return !slices.ContainsFunc(concrete.Requirements(c), meets)
			})
	}
	for changed := true; changed; {
		changed = false
		for a := range mts.State(abstract.NumStates()) {
			for c := range mts.State(concrete.NumStates()) {
				if related(a, c) && !holds(a, c) {
					broken[pair{a, c}], changed = true, true
				}
			}
		}
	}
	return related(abstract.Initial(), concrete.Initial())
}

// Equivalent reports whether each system refines the other: on LTSs, strong bisimilarity.
func Equivalent(one, other *mts.System) bool { return Refines(one, other) && Refines(other, one) }
