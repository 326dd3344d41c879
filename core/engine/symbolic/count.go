package symbolic

import (
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/internal/intern"
	"mayhap/core/model"
)

// Count gives the exact numbers of reachable states and of distinct transitions.
func Count(ctx context.Context, subject Model) (states, transitions *big.Int, err error) {
	err = run(ctx, subject, func(e *Engine) error {
		states, transitions = e.states, e.transitions()
		return nil
	})
	return states, transitions, err
}

func (e *Engine) transitions() *big.Int {
	total, tidy := new(big.Int), e.Scope()
	for _, events := range byLabel(e.events, e.Space.Actions()) {
		total.Add(total, e.count(events, false))
		tidy(nothing)
	}
	return total
}

// labelOf is "" for every hidden action.
func labelOf(action model.Action) string {
	if action.Hidden {
		return ""
	}
	return action.Name
}

// byLabel groups events, in a fixed order since the work done depends on that.
func byLabel(events []event, actions []model.Action) (alike [][]event) {
	var labels intern.Keys[string, int]
	for _, ev := range events {
		label := labels.Of(labelOf(actions[ev.action]))
		if label == len(alike) {
			alike = append(alike, nil)
		}
		alike[label] = append(alike[label], ev)
	}
	return alike
}

// hasMaybe reports whether a transition can be reached that no event requires.
func (e *Engine) hasMaybe() bool {
	optional := func(ev event) bool { return ev.possible != ev.required }
	for _, events := range byLabel(e.events, e.Space.Actions()) {
		if slices.ContainsFunc(events, optional) && e.count(events, false).Cmp(e.count(events, true)) != 0 {
			return true
		}
	}
	return false
}

// count counts the transitions of one label. Two events can make the same one, so
// each is widened to write all that any of them writes, and their union is counted.
func (e *Engine) count(events []event, required bool) *big.Int {
	var parts []int
	for _, ev := range events {
		parts = append(parts, ev.parts...)
	}
	slices.Sort(parts)
	parts = slices.Compact(parts)
	slices.SortFunc(parts, func(a, b int) int { return e.fields[b].first - e.fields[a].first })
	var moves, fails []bdd.Node
	for _, ev := range events {
		t := ev.of(required)
		moves, fails = append(moves, e.m.And(t.moves, e.unchanged(parts, ev.parts))), append(fails, t.fails)
	}
	written := 0
	for _, part := range parts {
		written += e.fields[part].width
	}
	count := e.m.Count(e.m.And(e.reachable, e.m.Union(moves)), e.variables, written)
	return count.Add(count, e.m.Count(e.m.And(e.reachable, e.m.Union(fails)), e.variables, 0))
}

// unchanged says that some parts, listed from the last field to the first, keep their values, but for the exceptions.
func (e *Engine) unchanged(parts, except []int) bdd.Node {
	same := bdd.True
	for _, part := range parts {
		f := e.fields[part]
		for v := f.first + f.width - 1; v >= f.first && !slices.Contains(except, part); v-- {
			staysFalse, staysTrue := e.m.Make(bdd.Next(v), same, bdd.False), e.m.Make(bdd.Next(v), bdd.False, same)
			same = e.m.Make(bdd.Now(v), staysFalse, staysTrue)
		}
	}
	e.m.Poll()
	return same
}
