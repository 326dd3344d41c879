package synth

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// recursOn evaluates a condition along the second round of a play's cycle, by which the fluents have settled.
func recursOn(play *Play, f *ltl.Formula) bool {
	values := map[*model.Fluent]bool{}
	for _, fluent := range f.Fluents() {
		values[fluent] = fluent.Initially
	}
	for i, action := range slices.Concat(play.Prefix, play.Cycle, play.Cycle) {
		letter := omega.Letter{Action: action}
		for fluent, before := range values {
			values[fluent] = fluent.After(before, action)
			if values[fluent] {
				letter.Holding = append(letter.Holding, fluent.Name)
			}
		}
		if i >= len(play.Prefix)+len(play.Cycle) && f.HoldsOn(omega.Word{Cycle: []omega.Letter{letter}}) {
			return true
		}
	}
	return false
}

// replay gives the states that a trace can lead to, with hidden steps before and after each action.
func replay(m *mts.System, trace []string) []mts.State {
	closed := func(states []mts.State) []mts.State {
		for i := 0; i < len(states); i++ {
			for _, move := range m.MovesOn(states[i], mts.Tau) {
				if !slices.Contains(states, move.To) {
					states = append(states, move.To)
				}
			}
		}
		return states
	}
	states := closed([]mts.State{m.Initial()})
	for _, action := range trace {
		l, _ := m.LabelOf(action)
		var next []mts.State
		for _, s := range states {
			for _, move := range m.MovesOn(s, l) {
				next = append(next, move.To)
			}
		}
		slices.Sort(next)
		states = closed(slices.Compact(next))
	}
	return states
}

func TestThePlayStarvesTheGoalThatIsNamed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := mtstest.Shape{Moves: 4, Tau: rapid.Bool().Draw(t, "hidden")}
		shape.Maybe = !shape.Tau && rapid.Bool().Draw(t, "partial")
		p := problems(shape).Draw(t, "problem")
		p.Method = rapid.SampledFrom([]Method{Controller, Heuristic}).Draw(t, "method")
		r := solve(t, p)
		play := r.Play
		if play == nil {
			return
		}
		world, err := explore.Build(context.Background(), explore.Product(r.monitored))
		if err != nil {
			t.Fatal(err)
		}
		trace := slices.Concat(play.Prefix, play.Cycle, play.Cycle)
		for _, m := range []*mts.System{world.System, r.CounterStrategy} {
			if len(replay(m, trace)) == 0 {
				t.Fatalf("%+v is no run of %s", play, mtstest.Format(m))
			}
		}
		for _, name := range slices.Concat(play.Starved, play.Broken) {
			if !slices.Contains(r.Conflict.Goals, name) {
				t.Fatalf("%+v blames a goal outside %v", play, r.Conflict.Goals)
			}
		}
		if len(play.Cycle) > 0 {
			checkCycle(t, p, play)
		}
	})
}

func checkCycle(t *rapid.T, p *Problem, play *Play) {
	if len(play.Starved) == 0 {
		t.Fatalf("%+v starves nothing", play)
	}
	for _, goal := range p.recurring() {
		if slices.Contains(play.Starved, goal.Name) && recursOn(play, goal.Formula) {
			t.Fatalf("%s recurs on %+v", goal.Name, play)
		}
	}
	if p.Buchi != nil && slices.Equal(play.Starved, []string{p.Buchi.Name}) {
		return // nothing excuses it
	}
	for _, assumption := range p.Assumptions {
		if !recursOn(play, assumption.Formula) {
			t.Fatalf("%s does not recur on %+v", assumption.Name, play)
		}
	}
	for _, failure := range p.Failures {
		if recursOn(play, failure.Formula) {
			t.Fatalf("%s recurs on %+v", failure.Name, play)
		}
	}
}
