package rules

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/temporal"
	"mayhap/core/engine/explore"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario"
	"mayhap/core/logic/scenario/scenariotest"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

var events = []string{"a", "b", "c"}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func read(t rapid.TB, text string) *scenario.Translator {
	t.Helper()
	set, _, problems := scenario.Read(source.New("x.fvs", text), nil)
	if set == nil {
		t.Fatalf("%v\nin\n%s", problems, text)
	}
	return scenario.NewTranslator(set, scenario.Reading{})
}

func drawRules(t *rapid.T, n int, names []string, ghosts ...string) *scenario.Translator {
	return read(t, scenariotest.DrawText(t, n, names, ghosts, scenario.Contradiction))
}

func checkOn(tr *scenario.Translator, m *mts.System, thorough bool) []evidence.Result {
	ctx, options := context.Background(), temporal.Options{Fair: new(false), Thorough: thorough}
	return must(Check(ctx, tr, tr.All(), thorough, func(_ []int, property temporal.Property) (evidence.Result, error) {
		return temporal.Check(ctx, explore.Product(model.Single("M", m)), property, options)
	}))
}

// someLasso reports whether m has a wanted lasso of at most this many steps.
func someLasso(m *mts.System, steps int, wanted func(omega.Word) bool) bool {
	var from func(path []mts.State, letters []omega.Letter) bool
	from = func(path []mts.State, letters []omega.Letter) bool {
		here := path[len(letters)]
		if i := slices.Index(path, here); i < len(letters) && wanted(omega.Word{Prefix: letters[:i], Cycle: letters[i:]}) {
			return true
		}
		return len(letters) < steps && slices.ContainsFunc(m.Moves(here), func(move mts.Move) bool {
			return from(append(slices.Clip(path), move.To), append(slices.Clip(letters), omega.Letter{Action: m.LabelName(move.Label())}))
		})
	}
	return from([]mts.State{m.Initial()}, nil)
}

// after gives the states that m can be in after some steps.
func after(m *mts.System, states []mts.State, steps []evidence.Step) []mts.State {
	for _, step := range steps {
		label, _ := m.LabelOf(step.Action)
		var next []mts.State
		for _, s := range states {
			for _, move := range m.MovesOn(s, label) {
				next = append(next, move.To)
			}
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return states
}

func isRunOf(m *mts.System, run *evidence.Run) bool {
	return slices.ContainsFunc(after(m, []mts.State{m.Initial()}, run.Prefix), func(s mts.State) bool {
		return slices.Contains(after(m, []mts.State{s}, run.Cycle), s)
	})
}

func TestAnLTSAgreesWithItsLassos(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr, m := drawRules(t, 1, events), mtstest.Systems(mtstest.Shape{States: 3, Moves: 2, Alphabet: events}).Draw(t, "m")
		violates := func(w omega.Word) bool { return !scenariotest.Satisfies(w, tr.Rules[0]) }
		r := checkOn(tr, m, false)[0]
		switch {
		case r.Verdict == evidence.True && someLasso(m, 4, violates):
			t.Fatalf("it is called true on %s", mtstest.Format(m))
		case r.Verdict == evidence.True:
		case !isRunOf(m, r.Run) || !violates(ltl.WordOf(r.Run, nil)):
			t.Fatalf("%+v is no counterexample on %s", r.Run, mtstest.Format(m))
		case len(r.Details) <= len(tr.Rules[0].Then) || !strings.Contains(r.Details[0], "R0"):
			t.Fatalf("the counterexample is explained by %q", r.Details)
		}
	})
}

// The monitor may know more: that several matches, each of which could still be met, cannot all be.
func TestARunThatStopsIsFalseOnlyIfNoContinuationWouldDo(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		ghosts := rapid.SampledFrom([][]string{nil, {"g"}}).Draw(t, "ghosts")
		tr := drawRules(t, 1+len(ghosts), events[:2], ghosts...)
		monitor, b := must(tr.Monitor(ctx, tr.All())), mts.NewBuilder(events...)
		trace := rapid.SliceOfN(rapid.SampledFrom(events), 1, 5).Draw(t, "trace")
		possible := true
		for i, event := range trace {
			possible = monitor.Step(event)
			b.Add(mts.State(i), mts.Required(b.Label(event), mts.State(i+1)))
		}
		if r := checkOn(tr, b.Build(0), false)[0]; r.Verdict == evidence.False && possible {
			t.Fatalf("%v is %s", trace, r.Verdict)
		}
	})
}

func TestARunThatStopsIsFalseOnceAMatchHasFailed(t *testing.T) {
	const plain, withGhosts = "rule R { when { p: a } then { x: b; p < x without c } }",
		"ghosts g\nnever Unmarked { p: a && !g }\nrule R { when { p: g } then { x: b; p < x without c } }"
	for _, rules := range []string{plain, withGhosts} {
		for model, want := range map[string]evidence.Verdict{"0 a 1; 1 c 2": evidence.False, "0 c 1; 1 a 2": evidence.True} {
			if r := checkOn(read(t, "events a, b, c\n"+rules), mtstest.Parse(model), false)[0]; r.Verdict != want {
				t.Errorf("%s is %s on %s", rules, r.Verdict, model)
			}
		}
	}
}

func TestPartialModelsHaveThreeVerdicts(t *testing.T) {
	tr := read(t, "events a, b, c\nrule R { when { p: a } then { x: b; p < x without c } }")
	for model, want := range map[string]evidence.Verdict{
		"0 a 1; 1 b 0; 0 c? 0": evidence.True,
		"0 a 1; 1 b 0; 1 c? 0": evidence.Maybe,
		"0 a 1; 1 b? 0; 1 c 0": evidence.False,
	} {
		for _, thorough := range []bool{false, true} {
			r := checkOn(tr, mtstest.Parse(model), thorough)[0]
			if r.Verdict != want || want != evidence.True && !strings.Contains(strings.Join(r.Details, "\n"), "c at step 2 is forbidden") {
				t.Errorf("%s, thorough %v: %s, %q", model, thorough, r.Verdict, r.Details)
			}
		}
	}
}

func TestRulesThatNoImplementationKeepsTogether(t *testing.T) {
	tr := read(t, "events a, b\nnever NoA { p: a }\nnever NoB { p: b }")
	results := checkOn(tr, mtstest.Parse("0 a? 0; 0 b? 0"), true)
	if len(results) != 3 || results[0].Verdict != evidence.Maybe || results[2].Name != "NoA + NoB" || results[2].Verdict != evidence.False {
		t.Errorf("got %+v", results)
	}
}

func TestACounterexampleCountsHiddenStepsAndShowsFluents(t *testing.T) {
	tr := read(t, "events on, off, leave\nfluent Lit = <on, off>\nnever LeftOn { p: leave && Lit }")
	r := checkOn(tr, mtstest.Parse("0 tau 1; 1 on 2; 2 tau 3; 3 leave 0; + off"), false)[0]
	if last := r.Run.Prefix[3]; r.Details[0] != "The forbidden scenario LeftOn occurs: leave && Lit at step 4." || last.Note != "point p" || last.Fluents[0] != "Lit" {
		t.Errorf("got %q on %+v", r.Details, r.Run)
	}
}
