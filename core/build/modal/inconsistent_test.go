package modal_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/build/modal"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// isTrue checks by the definitions that every model has the trace, and that the sentence holds after it.
func isTrue(clash modal.Inconsistent, weak bool, models []*mts.System) bool {
	forbidden := map[string]bool{}
	for i, m := range models {
		r := reader{m, weak}
		set, requires := r.possible(clash.Trace...), r.requiresOneOf(clash.Actions...)
		holds := func(test func(mts.State) bool) bool {
			if clash.OnSomeBranch {
				return slices.ContainsFunc(set, test)
			}
			return !slices.ContainsFunc(set, func(s mts.State) bool { return !test(s) })
		}
		if len(set) == 0 {
			return false
		}
		if slices.Contains(clash.Requiring, i) && !holds(requires) && !r.commits(clash.Trace, requires) {
			return false
		}
		if !slices.Contains(clash.Forbidding, i) {
			continue
		}
		if len(clash.Actions) == 0 && !holds(func(s mts.State) bool { return s != mts.Error }) {
			return false
		}
		for _, action := range clash.Actions {
			if holds(func(s mts.State) bool { return len(r.reach([]mts.State{s}, []string{action}, subsets.Possible)) == 0 }) {
				forbidden[action] = true
			}
		}
	}
	return len(clash.Requiring) > 0 && len(clash.Forbidding) > 0 && len(forbidden) == len(clash.Actions)
}

func bearsOut(t rapid.TB, err error, weak bool, models ...*mts.System) {
	t.Helper()
	clash, ok := errors.AsType[*modal.Inconsistent](err)
	if !ok || clash == nil || !isTrue(*clash, weak, models) {
		t.Fatalf("the models do not bear out: %v", err)
	}
}

// answers gives the tuples that all the models can reach by an action, with one of them going to a given state.
func answers(models []*mts.System, tuple []mts.State, action string, mover int, to mts.State) [][]mts.State {
	tuples := [][]mts.State{nil}
	for i, m := range models {
		targets := reader{m: m}.reach(tuple[i:i+1], []string{action}, subsets.Possible)
		if i == mover {
			targets = []mts.State{to}
		}
		var longer [][]mts.State
		for _, start := range tuples {
			for _, target := range targets {
				longer = append(longer, append(slices.Clip(start), target))
			}
		}
		tuples = longer
	}
	return tuples
}

// clashesWithin tries every play of fewer than limit steps along requirements that cannot be met.
func clashesWithin(models []*mts.System, tuple []mts.State, trace []string, limit int, onSomeBranch bool) bool {
	if len(trace) >= limit {
		return false
	}
	consistent := func(tuple []mts.State) bool {
		moved := slices.Clone(models)
		for i := range moved {
			moved[i] = moved[i].From(tuple[i])
		}
		_, err := modal.Conjunction(context.Background(), moved...)
		return err == nil
	}
	for i, m := range models {
		for _, requirement := range m.Requirements(tuple[i]) {
			clash := modal.Inconsistent{Trace: trace, Requiring: []int{i}, OnSomeBranch: onSomeBranch}
			met, answered, deeper := false, false, false
			for _, option := range requirement {
				action := m.LabelName(option.Label())
				if !slices.Contains(clash.Actions, action) {
					clash.Actions = append(clash.Actions, action)
				}
				for _, next := range answers(models, tuple, action, i, option.To) {
					met, answered = met || consistent(next), true
					deeper = deeper || !met && clashesWithin(models, next, append(slices.Clip(trace), action), limit, onSomeBranch)
				}
			}
			for other := range models {
				clash.Forbidding = append(clash.Forbidding, other)
			}
			if !met && deeper || !answered && isTrue(clash, false, models) {
				return true
			}
		}
	}
	return false
}

func TestInconsistencyIsShortest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		choices := rapid.Bool().Draw(t, "choices")
		shape := mtstest.Shape{States: 4, Maybe: true, Choices: choices, Tau: choices}
		// Models that are near one another disagree late.
		first := draw(t, shape)
		models, root := []*mts.System{first}, []mts.State{0}
		for range rapid.IntRange(1, 2).Draw(t, "others") {
			models, root = append(models, perturbed(t, first)), append(root, 0)
		}
		combiners := []combiner{modal.Conjunction, modal.Merge}
		if choices {
			combiners = combiners[:1]
		}
		for _, combine := range combiners {
			if _, err := combine(context.Background(), models...); err != nil {
				bearsOut(t, err, false, models...)
				clash, _ := errors.AsType[*modal.Inconsistent](err)
				if !clashesWithin(models, root, nil, len(clash.Trace)+1, clash.OnSomeBranch) ||
					clashesWithin(models, root, nil, len(clash.Trace), clash.OnSomeBranch) ||
					clash.OnSomeBranch && clashesWithin(models, root, nil, 4, false) {
					t.Fatalf("not the shortest: %v", clash)
				}
			}
		}
	})
}

// perturbed draws m with no choices, and with a few of its moves changed.
func perturbed(t *rapid.T, m *mts.System) *mts.System {
	b := mts.NewBuilder(m.Alphabet()...)
	for s := range mts.State(m.NumStates()) {
		for _, move := range m.Moves(s) {
			switch rapid.IntRange(0, 5).Draw(t, "change") {
			case 1:
				move.To = mts.State(rapid.IntRange(0, m.NumStates()-1).Draw(t, "to"))
			case 2:
				move = mts.NewMove(move.Label(), move.To, !move.IsRequired())
			case 3:
				continue
			}
			b.Add(s, move)
		}
	}
	changed, _ := b.Build(0).Reachable()
	t.Log(mtstest.Format(changed))
	return changed
}

func TestInconsistencyIsTrueOfEveryOperand(t *testing.T) {
	alphabets := rapid.SampledFrom([][]string{{"a", "b"}, {"a", "c"}, {"b", "c"}, {"a", "b", "c"}})
	rapid.Check(t, func(t *rapid.T) {
		var models []*mts.System
		for range rapid.IntRange(2, 4).Draw(t, "operands") {
			models = append(models, draw(t, mtstest.Shape{
				States: 3, Maybe: true, Tau: rapid.Bool().Draw(t, "tau"), Error: true, Alphabet: alphabets.Draw(t, "alphabet"),
			}))
		}
		for weak, combine := range map[bool]combiner{true: modal.Merge, false: modal.Conjunction} {
			if _, err := combine(context.Background(), models...); err != nil {
				bearsOut(t, err, weak, models...)
			}
		}
	})
}

func TestSentencesOfInconsistencies(t *testing.T) {
	for want, texts := range map[string][]string{
		"after a, b, Q requires c and P forbids it":   {"0 a 1; 1 b 2; + c", "0 a? 1; 0 a? 2; 2 b 3; 3 c 1"},
		"at the start, P requires a and R forbids it": {"0 a 1; 1 b 2", "0 a? 1; + b", "+ a b"},
		"after b, P requires c and Q forbids it":      {"0 a 1; 1 a 2; 2 c 2; 0 b 2", "0 a? 0; 0 b? 0; + c"},
		"after a, a, P requires b and Q forbids it":   {"0 a 1; 1 a 2; 2 b 2; 0 c? 2", "0 a? 0; 0 c? 0; + b"},
		"after a, P is in ERROR and Q is not":         {"0 a -1", "0 a? 0"},
		"after a, on one of the branches, P requires b and Q forbids it": {
			"0 a 1; 1 b 2; 1 c 2", "0 a? 1; 1 c? 3; 0 a? 2; 2 b? 3",
		},
	} {
		var models []*mts.System
		for _, text := range texts {
			models = append(models, mtstest.Parse(text))
		}
		for _, combine := range []combiner{modal.Conjunction, modal.Merge} {
			_, err := combine(t.Context(), models...)
			clash, ok := errors.AsType[*modal.Inconsistent](err)
			if !ok || clash.Sentence([]string{"P", "Q", "R"}) != want {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
}
