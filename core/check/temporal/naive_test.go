package temporal_test

import (
	"context"
	"slices"

	"pgregory.net/rapid"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// replay checks that a run is one of m, that it shows the right fluents, and that it violates f by the definition.
func replay(t rapid.TB, m *mts.System, f *ltl.Formula, run *evidence.Run) {
	s, holding := m.Initial(), map[string]bool{"Idle": true}
	follow := func(steps []evidence.Step) (visible []string) {
		for _, step := range steps {
			label, to := mts.Tau, mts.Error
			if !step.Hidden {
				label, _ = m.LabelOf(step.Action)
				visible = append(visible, step.Action)
			}
			if step.Locals != nil {
				to = step.Locals[0]
			}
			if !slices.Contains(m.Moves(s), mts.NewMove(label, to, !step.Maybe)) {
				t.Fatalf("%v is no run of %s", run, mtstest.Format(m))
			}
			for _, fluent := range f.Fluents() {
				if holding[fluent.Name] = fluent.After(holding[fluent.Name], step.Action); holding[fluent.Name] != slices.Contains(step.Fluents, fluent.Name) {
					t.Fatalf("%v shows %s wrongly", run, fluent.Name)
				}
			}
			s = to
		}
		return visible
	}
	prefix := follow(run.Prefix)
	knot := s
	continuations := [][]string{follow(run.Cycle)}
	if len(run.Cycle) == 0 {
		continuations = [][]string{nil, {"a"}, {"b"}, {"c"}, {"a", "b"}, {"b", "c", "a"}, {"c", "b", "b", "a"}}
	}
	if s != knot || slices.ContainsFunc(continuations, func(cycle []string) bool { return f.HoldsOn(ltltest.WordOf(prefix, cycle)) }) {
		t.Fatalf("%v does not violate %v", run, f)
	}
}

func deadlocks(m *mts.System) bool {
	m, _ = m.Reachable()
	for s := range mts.State(m.NumStates()) {
		if len(m.Moves(s)) == 0 && !m.IsEnd(s) {
			return true
		}
	}
	return false
}

// someLassoViolates tries every lasso of up to so many steps.
func someLassoViolates(m *mts.System, f *ltl.Formula, steps int) bool {
	visible := func(actions []string) []string {
		return slices.DeleteFunc(slices.Clone(actions), func(action string) bool { return action == mts.TauName })
	}
	var extend func(states []mts.State, actions []string) bool
	extend = func(states []mts.State, actions []string) bool {
		last := states[len(actions)]
		for i := range actions {
			if states[i] == last && !f.HoldsOn(ltltest.WordOf(visible(actions[:i]), visible(actions[i:]))) {
				return true
			}
		}
		return len(actions) < steps && slices.ContainsFunc(m.Moves(last), func(move mts.Move) bool {
			return extend(append(states, move.To), append(actions, m.LabelName(move.Label())))
		})
	}
	return extend([]mts.State{m.Initial()}, nil)
}

// violatedByChance runs the whole deterministic automaton of f beside m, as a
// Markov chain, and looks for a bottom component whose least priority rejects.
func violatedByChance(t rapid.TB, m *mts.System, f *ltl.Formula) bool {
	ctx, ab := context.Background(), omega.NewAlphabet()
	a, err := ltl.Translate(ctx, ab, f)
	if err != nil {
		t.Fatal(err)
	}
	type state struct {
		s        mts.State
		tree     int
		on, idle bool
	}
	d, fluents, least := omega.NewDeterminiser(a), ltltest.Fluents(), []int{}
	letter := func(action string, at state) omega.Letter {
		return omega.Letter{Action: action, Holding: []string{map[bool]string{true: "On"}[at.on], map[bool]string{true: "Idle"}[at.idle]}}
	}
	chain, _ := omega.Unfold(ctx, ab, state{s: m.Initial(), idle: true}, func(at state, emit func(omega.Guard, state)) (bool, error) {
		lowest := d.Quiet() + 2
		if accepts := a.AcceptsCycle([]omega.Letter{letter("", at)}); slices.ContainsFunc(d.Reached(at.tree), func(q int) bool { return accepts[q] }) {
			lowest++
		}
		for _, move := range m.Moves(at.s) {
			action := m.LabelName(move.Label())
			next, priority := state{move.To, at.tree, fluents[0].After(at.on, action), fluents[1].After(at.idle, action)}, lowest
			if move.Label() != mts.Tau {
				next.tree, priority = d.Step(at.tree, ab.Reader(letter(action, next)))
			}
			lowest = min(lowest, priority)
			emit(omega.True, next)
		}
		least = append(least, lowest)
		return false, nil
	})
	components, of := chain.Components()
	return slices.ContainsFunc(components, func(c omega.Component) bool {
		lowest := least[c.States[0]]
		for _, q := range c.States {
			if lowest = min(lowest, least[q]); slices.ContainsFunc(chain.States[q].Edges, func(e omega.Edge) bool { return of[e.To] != of[q] }) {
				return false
			}
		}
		return c.Cyclic && lowest%2 == 1
	})
}
