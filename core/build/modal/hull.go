package modal

import (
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
	meter, c := budget.From(ctx), subsets.NewConstruction[mts.State](m.Alphabet()...)
	if m.Initial() == mts.Error {
		return c.Build(mts.Error), nil
	}
	initial := c.State([]mts.State{m.Initial()})
	targets := make([]mts.State, m.NumLabels())
	err := c.Run(ctx, "building the hull", func(from mts.State, set []mts.State) error {
		nameAfter(c.Builder, from, set, func(int) *mts.System { return m })
		for _, label := range subsets.Labels(m, set) {
			if err := meter.Err(); err != nil {
				return err
			}
			next := subsets.After(m, set, label, subsets.Possible)
			switch {
			case !subsets.HasError(next):
				targets[label] = c.State(next)
			case len(next) == 1:
				targets[label] = mts.Error
			default:
				return undefined("the model has no deterministic hull: "+
					"one trace that ends in %s leads both to ERROR and elsewhere", m.LabelName(label))
			}
			optional := slices.ContainsFunc(set, func(s mts.State) bool { return !requires(m, s, label) })
			c.Add(from, mts.NewMove(label, targets[label], !optional))
		}
		if !slices.ContainsFunc(set, func(s mts.State) bool { return !m.IsEnd(s) }) {
			c.SetEnd(from)
		}
		for _, labels := range sharedChoices(meter, m, set) {
			options := make([]mts.Move, len(labels))
			for i, label := range labels {
				options[i] = mts.Maybe(label, targets[label])
			}
			c.AddChoice(from, options...)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return c.Build(initial), nil
}

// sharedChoices gives the least sets of labels that cover a requirement of every member. An MTS gets none.
func sharedChoices(meter budget.Meter, m *mts.System, set []mts.State) [][]mts.Label {
	if !m.HasChoices() {
		return nil
	}
	covers := [][]mts.Label{nil}
	for _, s := range set {
		var own [][]mts.Label
		for _, options := range m.Requirements(s) {
			own = append(own, labelsOf(options))
		}
		covers = leastUnions(meter, covers, own)
	}
	return covers
}
