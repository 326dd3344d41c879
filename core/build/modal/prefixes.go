package modal

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Optimistic makes every maybe transition required, and drops what leads only to deadlock.
func Optimistic(ctx context.Context, m *mts.System) (*mts.System, error) {
	hasEnded := func(s mts.State) bool { return mts.HasEnded(m, s) }
	live, err := mts.NewPruner(m).Survivors(ctx, mts.Survival{MayStop: hasEnded})
	if err != nil {
		return nil, err
	}
	result, _ := mts.Implementation(m, live.HasEdge).Reachable()
	return result, budget.From(ctx).Err()
}

// Pessimistic drops every maybe transition, and then what leads only to deadlock.
func Pessimistic(ctx context.Context, m *mts.System) (*mts.System, error) {
	required, meetsChoice := requiredPart(m)
	if meetsChoice {
		return nil, undefined("a model that must make a choice has no pessimistic version: " +
			"no one option of a disjunctive transition is required")
	}
	return Optimistic(ctx, required)
}

// requiredPart gives what required moves reach, and whether a state there had a choice.
func requiredPart(m *mts.System) (_ *mts.System, meetsChoice bool) {
	required, origin := m.Restrict(func(_ mts.State, move mts.Move) bool { return move.IsRequired() })
	return required, slices.ContainsFunc(origin, func(s mts.State) bool { return len(m.Choices(s)) > 0 })
}

// Abstract leaves open all that m does not mention: each visible action that a
// state lacks becomes a maybe transition to a sink, where anything may happen.
func Abstract(ctx context.Context, m *mts.System) (*mts.System, error) {
	b := mts.Edit(m, mts.Unchanged)
	sink := b.AddState()
	for l := mts.Tau + 1; int(l) < m.NumLabels(); l++ {
		b.Add(sink, mts.Maybe(l, sink))
	}
	return extend(ctx, m, b, func(s mts.State) {
		for l := mts.Tau + 1; int(l) < m.NumLabels(); l++ {
			if len(m.MovesOn(s, l)) == 0 {
				b.Add(s, mts.Maybe(l, sink))
			}
		}
	})
}

// Closure adds a transition for each path that takes one visible action among
// hidden steps. It is required if some such path is.
func Closure(ctx context.Context, m *mts.System) (*mts.System, error) {
	meter, b := budget.From(ctx), mts.Edit(m, mts.Unchanged)
	var closer subsets.Closer
	return extend(ctx, m, b, func(s mts.State) {
		for _, along := range []subsets.Along{subsets.Possible, subsets.Required} {
			before := closer.Close(m, []mts.State{s}, along)
			for _, label := range visible(subsets.Labels(m, before)) {
				if meter.Err() != nil {
					return
				}
				for _, to := range closer.WeaklyAfter(m, before, label, along) {
					b.Add(s, mts.NewMove(label, to, along == subsets.Required))
				}
			}
		}
	})
}
