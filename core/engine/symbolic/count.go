package symbolic

import (
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/bdd"
)

// Count gives the exact numbers of reachable states and of distinct transitions.
func Count(ctx context.Context, model Model) (states, transitions *big.Int, err error) {
	err = run(ctx, model, func(e *engine) error {
		states, transitions = e.states(), new(big.Int)
		tidy := e.Scope()
		for _, events := range e.eventsByLabel() {
			transitions.Add(transitions, e.transitions(events, false))
			tidy(nothing)
		}
		return nil
	})
	return states, transitions, err
}

// eventsByLabel has all the hidden events under "".
func (e *engine) eventsByLabel() map[string][]event {
	alike := map[string][]event{}
	for _, ev := range e.events {
		name := ""
		if action := e.model.Space.Actions()[ev.action]; !action.Hidden {
			name = action.Name
		}
		alike[name] = append(alike[name], ev)
	}
	return alike
}

// isPartial reports whether a transition can be reached that no event requires.
func (e *engine) isPartial() bool {
	optional := func(ev event) bool { return ev.moves[0] != ev.moves[1] || ev.fails[0] != ev.fails[1] }
	for _, events := range e.eventsByLabel() {
		if slices.ContainsFunc(events, optional) && e.transitions(events, false).Cmp(e.transitions(events, true)) != 0 {
			return true
		}
	}
	return false
}

func (e *engine) states() *big.Int { return e.m.Count(e.reachable, e.variables, 0) }

// transitions counts those of one label. Two events can make the same one, so
// each is widened to write all that any of them writes, and their union is counted.
func (e *engine) transitions(events []event, required bool) *big.Int {
	var parts []int
	for _, ev := range events {
		parts = append(parts, ev.parts...)
	}
	slices.Sort(parts)
	parts = slices.Compact(parts)
	slices.SortFunc(parts, func(a, b int) int { return e.fields[b].first - e.fields[a].first })
	var moves, fails []bdd.Node
	for _, ev := range events {
		moves, fails = append(moves, e.m.And(ev.moves[kindOf(required)], e.unchanged(parts, ev.parts))), append(fails, ev.fails[kindOf(required)])
	}
	written := 0
	for _, part := range parts {
		written += e.fields[part].width
	}
	count := e.m.Count(e.m.And(e.reachable, e.Union(moves)), e.variables, written)
	return count.Add(count, e.m.Count(e.m.And(e.reachable, e.Union(fails)), e.variables, 0))
}

// unchanged says that some parts, listed from the last field to the first, keep their values, but for the exceptions.
func (e *engine) unchanged(parts, except []int) bdd.Node {
	same := bdd.True
	for _, part := range parts {
		f := e.fields[part]
		for v := f.first + f.width - 1; v >= f.first && !slices.Contains(except, part); v-- {
			same = e.Make(bdd.Now(v), e.Make(bdd.Next(v), same, bdd.False), e.Make(bdd.Next(v), bdd.False, same))
		}
	}
	e.Poll()
	return same
}
