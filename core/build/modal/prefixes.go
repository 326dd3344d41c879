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
	lts, err := settle(ctx, m, subsets.Possible)
	if err != nil {
		return nil, err
	}
	return withoutDeadEnds(mts.WithEnding(lts, mts.EndingOf(m))), nil
}

// Pessimistic drops every maybe transition, and then what leads only to deadlock.
func Pessimistic(ctx context.Context, m *mts.System) (*mts.System, error) {
	required, origin := m.Restrict(func(_ mts.State, move mts.Move) bool { return move.IsRequired() })
	if slices.ContainsFunc(origin, func(s mts.State) bool { return len(m.Choices(s)) > 0 }) {
		return nil, undefined("a model that must make a choice has no pessimistic version: no one option of a disjunctive transition is required")
	}
	return Optimistic(ctx, mts.WithEnding(required, mts.EndingOf(m)))
}

// settle gives the LTS of the possible moves, or of the required ones.
func settle(ctx context.Context, m *mts.System, along subsets.Along) (*mts.System, error) {
	b := builderOver(m)
	return rebuild(ctx, m, b, func(s mts.State) {
		if m.IsEnd(s) {
			b.SetEnd(s)
		}
		for i, move := range m.Moves(s) {
			if along.Takes(move) {
				copyMove(b, s, m, s, i, true)
			}
		}
	})
}

// withoutDeadEnds drops transitions into deadlocks, to a fixpoint, in linear time. END and ERROR are no deadlocks.
func withoutDeadEnds(m *mts.System) *mts.System {
	exits := make([]int32, m.NumStates())
	var dead []mts.State
	for s := range mts.State(m.NumStates()) {
		if exits[s] = int32(len(m.Moves(s))); exits[s] == 0 && !mts.HasEnded(m, s) {
			dead = append(dead, s)
		}
	}
	if len(dead) == 0 {
		return m
	}
	back := m.Reversed()
	for i := 0; i < len(dead); i++ {
		for _, move := range back.Moves(dead[i]) {
			if exits[move.To]--; exits[move.To] == 0 {
				dead = append(dead, move.To)
			}
		}
	}
	result, _ := m.Restrict(func(_ mts.State, move mts.Move) bool {
		return move.To == mts.Error || exits[move.To] > 0 || mts.HasEnded(m, move.To)
	})
	return result
}

// Abstract leaves open all that m does not mention: each visible action that a
// state lacks becomes a maybe transition to a sink, where anything may happen.
func Abstract(ctx context.Context, m *mts.System) (*mts.System, error) {
	b := builderOver(m)
	sink := b.AddState()
	for l := mts.Tau + 1; int(l) < m.NumLabels(); l++ {
		b.Add(sink, mts.Maybe(l, sink))
	}
	return rebuild(ctx, m, b, func(s mts.State) {
		copyState(b, m, s)
		if m.IsEnd(s) {
			b.SetEnd(s)
		}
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
	meter, b := budget.From(ctx), builderOver(m)
	return rebuild(ctx, m, b, func(s mts.State) {
		copyState(b, m, s)
		if m.IsEnd(s) {
			b.SetEnd(s)
		}
		for _, along := range []subsets.Along{subsets.Possible, subsets.Required} {
			before := subsets.Close(m, []mts.State{s}, along)
			for _, label := range visible(subsets.Labels(m, before)) {
				if meter.Err() != nil {
					return
				}
				for _, to := range subsets.Close(m, subsets.After(m, before, label, along), along) {
					b.Add(s, mts.NewMove(label, to, along == subsets.Required))
				}
			}
		}
	})
}

func visible(labels []mts.Label) []mts.Label {
	if len(labels) > 0 && labels[0] == mts.Tau {
		return labels[1:]
	}
	return labels
}
