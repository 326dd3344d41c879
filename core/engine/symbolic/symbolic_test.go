package symbolic

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/basic"
	"mayhap/core/check/partial"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/logic/mu"
	"mayhap/core/logic/mu/mutest"
	"mayhap/core/model/evidence"
	"mayhap/core/model/kripke"
	"mayhap/core/mts/mtstest"
	"mayhap/lang/mc2"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// explicitly is the twin: it answers a question on the stored product.
func explicitly(g *explore.Graph, q Question) []evidence.Result {
	ctx := context.Background()
	checker := must(partial.NewChecker(ctx, g))
	switch {
	case q.Kind == evidence.Safety:
		return []evidence.Result{must(checker.Safety())}
	case q.Kind == evidence.Deadlock:
		return []evidence.Result{must(checker.Deadlock())}
	case q.Kind == evidence.Mu:
		return []evidence.Result{must(mu.CheckGraph(ctx, g, q.Formula))}
	case g.IsLTS():
		return must(basic.Starvation(ctx, g, q.Progress.Properties))
	}
	return must(basic.Subject{Space: g.Space()}.Progress(checker.Progress(), q.Progress))
}

// agree compares the engines' counts and verdicts, and replays every run.
func agree(t *rapid.T, model Model, formulas []string, words mu.Vocabulary) {
	ctx := context.Background()
	g := must(explore.Build(ctx, model.Space))
	states, transitions, err := Count(ctx, model)
	if err != nil || states.Int64() != int64(g.NumStates()) || transitions.Int64() != int64(g.NumTransitions()) {
		t.Fatalf("counted %v and %v (%v), want %d and %d", states, transitions, err, g.NumStates(), g.NumTransitions())
	}
	questions := []Question{{Kind: evidence.Safety}, {Kind: evidence.Deadlock}, {Kind: evidence.Progress}}
	actions := rapid.SliceOfN(rapid.SampledFrom(append(slices.Clone(g.Alphabet()), "absent")), 1, 2)
	for _, conditional := range []bool{false, true, true} {
		property := basic.Progress{Name: "P", Actions: actions.Draw(t, "goals"), Conditional: conditional, Condition: actions.Draw(t, "triggers")}
		asked := basic.ProgressQuestion{Properties: []basic.Progress{property}}
		questions = append(questions, Question{Kind: evidence.Progress, Progress: asked})
	}
	for _, text := range formulas {
		file := source.New("formula", text)
		written, _ := mc2.ParseFormula(ctx, file)
		f, _, _ := mu.Resolve(ctx, file, written, words)
		questions = append(questions, Question{Kind: evidence.Mu, Formula: f})
	}
	results := must(Check(ctx, model, questions))
	for i, q := range questions {
		got, want := results[i][0], explicitly(g, q)[0]
		if err := basic.Confirm(model.Space, got); err != nil || got.Verdict != want.Verdict {
			t.Fatalf("question %d on %s: got %+v (%v), want %+v", i, mtstest.Format(g.System), got, err, want)
		}
		if q.Kind == evidence.Progress && (got.Summary != want.Summary || got.Caveat != want.Caveat) {
			t.Fatalf("on %s: got %q, want %q", mtstest.Format(g.System), got.Summary, want.Summary)
		}
		if i < 2 && g.IsLTS() && want.Run != nil && len(got.Run.Prefix) != len(want.Run.Prefix) {
			t.Fatalf("%s: %v is not as short as %v", q.Kind, got.Run, want.Run)
		}
	}
	var swept [][]evidence.Result
	err = run(ctx, model, func(e *engine) error {
		e.SweepEagerly()
		return e.answer(ctx, questions, func(r []evidence.Result) { swept = append(swept, r) })
	})
	if err != nil || !reflect.DeepEqual(swept, results) {
		t.Fatalf("sweeping changed the results to %+v (%v)", swept, err)
	}
}

func TestEnginesAgreeOnNetworks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := exploretest.Network(t, exploretest.Kind{Maybe: rapid.Bool().Draw(t, "partial"), Errors: true, Ends: true, Priority: true})
		var formulas []string
		for range 4 {
			formulas = append(formulas, mutest.Formulas().Draw(t, "formula").Text)
		}
		agree(t, Model{Space: explore.Product(n), Network: n}, formulas, mu.Vocabulary{Space: explore.Product(n)})
	})
}

func TestEnginesAgreeOnRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		literals := func(least int) string {
			var found []string
			for _, v := range rapid.SliceOfNDistinct(rapid.IntRange(0, 5), least, 3, rapid.ID).Draw(t, "variables") {
				found = append(found, fmt.Sprintf("%sv[%d]", rapid.SampledFrom([]string{"!", ""}).Draw(t, "sign"), v))
			}
			return strings.Join(found, ", ")
		}
		text := "vars v[0..5] rules "
		for range rapid.IntRange(1, 12).Draw(t, "rules") {
			text += rapid.SampledFrom([]string{"a: ", "b: ", ""}).Draw(t, "label") + literals(0) + " -> " + literals(1) + ";"
		}
		file := source.New("rules", text+" init "+literals(0))
		tree, _ := mc2.Parse(context.Background(), file)
		system, found, _ := kripke.Compile(context.Background(), file, tree, nil)
		if found.Err() != nil {
			t.Fatal(found)
		}
		var formulas []string
		for range 4 {
			formulas = append(formulas, strings.NewReplacer("ERROR", "v[0]", "END", "v[1]", "false", "(v[2] & !v[3])").Replace(mutest.Formulas().Draw(t, "formula").Text))
		}
		agree(t, Model{Space: system, Rules: system}, formulas, mu.Vocabulary{Space: system, Variables: system.Variables})
	})
}

func TestArrangeFindsAChainInAShuffle(t *testing.T) {
	chain := []int{4, 0, 7, 2, 8, 5, 1, 6, 3}
	var groups [][]int
	for i := range len(chain) - 1 {
		groups = append(groups, chain[i:i+2])
	}
	if place := arrange(len(chain), groups, func() {}); span(groups, place) != len(groups) {
		t.Errorf("the places are %v", place)
	}
}
