package modal

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Hull is the least deterministic model that m refines (Beneš, Křetínský, Larsen
// and Srba, 2009). Its states are sets of states of m, and it requires what all the
// members require. A hidden step counts as an action, as in strong refinement.
// The hull of an MTS is an MTS, and that of a DMTS is the least deterministic DMTS.
func Hull(ctx context.Context, m *mts.System) (*mts.System, error) {
	meter, b := budget.From(ctx), mts.NewBuilder(m.Alphabet()...)
	if m.Initial() == mts.Error {
		return b.Build(mts.Error), nil
	}
	var sets subsets.Table
	sets.Number([]mts.State{m.Initial()})
	targets := make([]mts.State, m.NumLabels())
	for from := mts.State(0); int(from) < sets.Len(); from++ {
		if err := report(meter, b, "building the hull", sets.Len()); err != nil {
			return nil, err
		}
		set := sets.List(int32(from))
		for _, label := range subsets.Labels(m, set) {
			if err := meter.Err(); err != nil {
				return nil, err
			}
			next := subsets.After(m, set, label, subsets.Possible)
			switch targets[label] = mts.Error; {
			case !subsets.HasError(next):
				number, _ := sets.Number(next)
				targets[label] = mts.State(number)
			case len(next) > 1:
				return nil, undefined("the model has no deterministic hull: one trace that ends in %s leads both to ERROR and elsewhere", m.LabelName(label))
			}
			b.Add(from, mts.NewMove(label, targets[label], allRequire(m, set, label)))
		}
		if !slices.ContainsFunc(set, func(s mts.State) bool { return !m.IsEnd(s) }) {
			b.SetEnd(from)
		}
		if !m.HasChoices() {
			continue
		}
		for _, labels := range sharedRequirements(meter, m, set) {
			options := make([]mts.Move, len(labels))
			for i, label := range labels {
				options[i] = mts.Maybe(label, targets[label])
			}
			b.AddChoice(from, options...)
		}
	}
	return b.Build(0), meter.Err()
}

func allRequire(m *mts.System, set []mts.State, label mts.Label) bool {
	for _, s := range set {
		if !slices.ContainsFunc(m.MovesOn(s, label), mts.Move.IsRequired) {
			return false
		}
	}
	return true
}

// sharedRequirements gives the least sets of labels that cover a requirement of
// every member. There can be exponentially many, so it gives up when the run is stopped.
func sharedRequirements(meter budget.Meter, m *mts.System, set []mts.State) [][]mts.Label {
	covers := [][]mts.Label{nil}
	for _, s := range set {
		var wider [][]mts.Label
		for _, requirement := range m.Requirements(s) {
			for _, cover := range covers {
				wider = append(wider, labelSet(cover, requirement))
			}
		}
		covers = leastSets(meter, wider)
	}
	return covers
}

// leastSets gives the sorted sets that include no other, smallest first. It gives up when the run is stopped.
func leastSets[T cmp.Ordered](meter budget.Meter, sets [][]T) [][]T {
	slices.SortFunc(sets, func(a, b []T) int { return cmp.Or(cmp.Compare(len(a), len(b)), slices.Compare(a, b)) })
	var least [][]T
	for _, set := range sets {
		if meter.Err() != nil {
			return nil
		}
		if !slices.ContainsFunc(least, func(smaller []T) bool { return includes(set, smaller) }) {
			least = append(least, set)
		}
	}
	return least
}

// labelSet gives some labels and those of some moves, sorted and each once.
func labelSet(labels []mts.Label, moves []mts.Move) []mts.Label {
	labels = slices.Clone(labels)
	for _, move := range moves {
		labels = append(labels, move.Label())
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

func includes[T comparable](set, subset []T) bool {
	return !slices.ContainsFunc(subset, func(member T) bool { return !slices.Contains(set, member) })
}
