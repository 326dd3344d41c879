package modal

import (
	"context"

	"mayhap/core/engine/reduce"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Deterministic keeps the possible traces, and requires an action after a trace iff every
// implementation that has the trace can go on with it (D'Ippolito 2007, Proposition 8).
// Unlike Hull it removes hidden steps. On an LTS it is the subset construction.
func Deterministic(ctx context.Context, m *mts.System) (*mts.System, error) {
	if m.HasChoices() {
		return nil, undefined("traces cannot say what a disjunctive transition requires: use the deterministic hull")
	}
	if m.IsLTS() {
		return reduce.Determinise(ctx, m)
	}
	meter, c := budget.From(ctx), subsets.NewConstruction[path](m.Alphabet()...)
	tracker := &traceTracker{meter: meter, m: m, weak: true}
	state := func(paths []path) mts.State {
		if subsets.HasError(ends(paths)) {
			return mts.Error
		}
		return c.State(paths)
	}
	initial := state(tracker.start())
	err := c.Run(ctx, "determinising", func(from mts.State, paths []path) error {
		set := ends(paths)
		nameAfter(c.Builder, from, set, func(int) *mts.System { return m })
		if mts.SubsetEnds(m, set) {
			c.SetEnd(from)
		}
		for _, label := range visible(subsets.Labels(m, set)) {
			if err := meter.Err(); err != nil {
				return err
			}
			required := tracker.commits(paths, func(s mts.State) bool { return requires(m, s, label) })
			c.Add(from, mts.NewMove(label, state(tracker.after(paths, label)), required))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return c.Build(initial), nil
}
