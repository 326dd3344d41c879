package modal_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/build/modal"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// reader follows traces by the definitions. If weak, it skips hidden moves and the actions that the model lacks.
type reader struct {
	m    *mts.System
	weak bool
}

// reach gives the states that a trace leads to from some states.
func (r reader) reach(set []mts.State, trace []string, along subsets.Along) []mts.State {
	for i := 0; ; i++ {
		if r.weak {
			set = subsets.Close(r.m, set, along)
		}
		if i == len(trace) {
			return set
		}
		if label, known := r.m.LabelOf(trace[i]); known {
			set = subsets.After(r.m, set, label, along)
		} else if !r.weak {
			return nil
		}
	}
}

func (r reader) possible(trace ...string) []mts.State {
	return r.reach([]mts.State{r.m.Initial()}, trace, subsets.Possible)
}

// commits tries every path with the trace for a prefix from which required moves reach a wanted state.
func (r reader) commits(trace []string, wanted func(mts.State) bool) bool {
	var escapes func(s mts.State, rest []string, hidden int) bool
	escapes = func(s mts.State, rest []string, hidden int) bool {
		if slices.ContainsFunc(r.reach([]mts.State{s}, rest, subsets.Required), wanted) {
			return false
		}
		if len(rest) == 0 {
			return true
		}
		if _, known := r.m.LabelOf(rest[0]); !known {
			return r.weak && escapes(s, rest[1:], hidden)
		}
		return slices.ContainsFunc(r.m.Moves(s), func(move mts.Move) bool {
			if r.weak && move.Label() == mts.Tau {
				return hidden < r.m.NumStates() && escapes(move.To, rest, hidden+1)
			}
			return r.m.LabelName(move.Label()) == rest[0] && escapes(move.To, rest[1:], 0)
		})
	}
	return !escapes(r.m.Initial(), trace, 0)
}

// requiresOneOf gives the test of a state for a requirement among some actions, or with none for ERROR.
func (r reader) requiresOneOf(actions ...string) func(mts.State) bool {
	other := func(option mts.Move) bool { return !slices.Contains(actions, r.m.LabelName(option.Label())) }
	among := func(options mts.Choice) bool { return !slices.ContainsFunc(options, other) }
	return func(s mts.State) bool {
		return len(actions) == 0 && s == mts.Error || slices.ContainsFunc(r.m.Requirements(s), among)
	}
}

func TestDeterministicRequiresWhatEveryPathCommitsTo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := draw(t, mtstest.Shape{States: 4, Maybe: true, Tau: rapid.Bool().Draw(t, "tau")})
		source, result := reader{m, true}, must(t, modal.Deterministic, m)
		if !result.IsDeterministic() {
			t.Fatalf("got %s", mtstest.Format(result))
		}
		var compare func(s mts.State, trace []string)
		compare = func(s mts.State, trace []string) {
			for _, action := range m.Alphabet() {
				longer := append(slices.Clip(trace), action)
				label, _ := result.LabelOf(action)
				moves := result.MovesOn(s, label)
				required := slices.ContainsFunc(moves, mts.Move.IsRequired)
				if (len(moves) > 0) != (len(source.possible(longer...)) > 0) ||
					required != source.commits(trace, source.requiresOneOf(action)) {
					t.Fatalf("%s is wrong about %v", mtstest.Format(result), longer)
				}
				if len(moves) > 0 && len(longer) < 4 {
					compare(moves[0].To, longer)
				}
			}
		}
		compare(result.Initial(), nil)
	})
}

func TestDeterministicCoversEachImplementation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := draw(t, mtstest.Shape{States: 3, Moves: 2, Maybe: true, Tau: true})
		result := must(t, modal.Deterministic, m)
		for implementation := range mtstest.Implementations(m) {
			if !strongly(result, must(t, modal.Deterministic, implementation)) {
				t.Fatalf("%s leaves out %s", mtstest.Format(result), mtstest.Format(implementation))
			}
		}
		if again := must(t, modal.Deterministic, result); mtstest.Format(again) != mtstest.Format(result) {
			t.Fatalf("%s becomes %s", mtstest.Format(result), mtstest.Format(again))
		}
	})
}

func TestDeterministicOnKnownModels(t *testing.T) {
	for source, want := range map[string]string{
		"0 sort? 1; 1 weigh 2; 2 stamp 0; 0 sort 3; 3 bag 0": "0 sort 1; 1 weigh? 2; 1 bag 0; 2 stamp 0",
		"0 wait 0; 0 press? 1; 1 ring 0":                     "0 wait 0; 0 press? 1; 1 ring 0",
		"0 a? 1; 0 a? 2; 1 b 0; 2 b 0; 2 c 0":                "0 a? 1; 1 b 0; 1 c? 0",
		"0 tau? 1; 1 a 2; 2 b 0":                             "0 a? 1; 1 b 0",
		"0 a 1; 0 a 2; end 1":                                "0 a 1",
		"0 a 1; 1 tau 2; end 2":                              "0 a 1; end 1",
		"0 a? 1; 1 tau -1":                                   "0 a? -1",
	} {
		if got := must(t, modal.Deterministic, mtstest.Parse(source)); !mtstest.Equivalent(got, mtstest.Parse(want)) {
			t.Errorf("%s gives %s", source, mtstest.Format(got))
		}
	}
}
