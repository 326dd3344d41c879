package symbolic_test

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/basic"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/engine/symbolic"
	"mayhap/core/front/mc2"
	"mayhap/core/logic/mu"
	"mayhap/core/logic/mu/mutest"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts/mtstest"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// question is a check for the symbolic engine, with its twin's answer on the stored product.
type question struct {
	ask  symbolic.Question
	want evidence.Result
}

// agree compares the engines' counts and verdicts, and replays every run.
func agree(t *rapid.T, model symbolic.Model, formulas []string, words mc2.Vocabulary) {
	ctx := context.Background()
	g := must(explore.Build(ctx, model.Space))
	states, transitions, err := symbolic.Count(ctx, model)
	if err != nil || states.Int64() != int64(g.NumStates()) || transitions.Int64() != int64(g.NumTransitions()) {
		t.Fatalf("counted %v and %v (%v), want %d and %d", states, transitions, err, g.NumStates(), g.NumTransitions())
	}
	stored := basic.NewStored(basic.Subject{Space: model.Space}, func(context.Context) (*explore.Graph, error) { return g, nil })
	var questions []question
	for _, kind := range []evidence.Kind{evidence.Safety, evidence.Deadlock} {
		questions = append(questions, question{basic.SymbolicFault(kind), must(stored.Fault(ctx, kind, basic.Options{}))[0]})
	}
	progress := []basic.ProgressQuestion{{}}
	actions := rapid.SliceOfN(rapid.SampledFrom(append(slices.Clone(g.Alphabet()), "absent")), 1, 2)
	for _, conditional := range []bool{false, true, true} {
		property := basic.Progress{Name: "P", Actions: actions.Draw(t, "goals"), Conditional: conditional, Condition: actions.Draw(t, "triggers")}
		progress = append(progress, basic.ProgressQuestion{Properties: []basic.Progress{property}})
	}
	// The last of several properties may be shown by the trace of an earlier one.
	several := basic.ProgressQuestion{}
	for _, action := range g.Alphabet() {
		several.Properties = append(several.Properties, basic.Progress{Name: action, Actions: []string{action}})
	}
	vast := model
	vast.Plan = hasty()
	for _, r := range must(symbolic.Ask(ctx, vast, []symbolic.Question{basic.SymbolicProgress(several)}))[0] {
		isGoal := func(step evidence.Step) bool { return !step.Hidden && step.Action == r.Name }
		if r.Run != nil && (basic.Confirm(model.Space, r) != nil || slices.ContainsFunc(r.Run.Cycle, isGoal)) {
			t.Fatalf("%v does not starve %s", r.Run, r.Name)
		}
	}
	for _, q := range progress {
		questions = append(questions, question{basic.SymbolicProgress(q), must(stored.Progress(ctx, q))[0]})
	}
	for _, text := range formulas {
		file := source.New("formula", text)
		written, _ := syntax.ParseFormula(ctx, file)
		f, _, _ := mc2.Resolve(ctx, file, written, words)
		questions = append(questions, question{mu.Symbolic(f.Meaning), must(mu.CheckGraph(ctx, g, f.Meaning))})
	}
	var asked []symbolic.Question
	for _, q := range questions {
		asked = append(asked, q.ask)
	}
	answers := func(plan *symbolic.Plan) [][]evidence.Result {
		planned := model
		planned.Plan = plan
		results := must(symbolic.Ask(ctx, planned, asked))
		for i, q := range questions {
			got, want := results[i][0], q.want
			if err := basic.Confirm(model.Space, got); err != nil || got.Verdict != want.Verdict {
				t.Fatalf("question %d on %s: got %+v (%v), want %+v", i, mtstest.Format(g.System), got, err, want)
			}
			if want.Check == evidence.Progress && (got.Summary != want.Summary || got.Caveat != want.Caveat) {
				t.Fatalf("on %s: got %q, want %q", mtstest.Format(g.System), got.Summary, want.Summary)
			}
			if i < 2 && g.IsLTS() && want.Run != nil && plan.Fits == nil && len(got.Run.Prefix) != len(want.Run.Prefix) {
				t.Fatalf("%s: %v is not as short as %v", want.Check, got.Run, want.Run)
			}
			if i < 2 && len(got.Deciding) < min(len(want.Deciding), 1) || i < 4 && want.Verdict == evidence.Maybe && len(got.Deciding) == 0 {
				t.Fatalf("question %d on %s names no deciding transition", i, mtstest.Format(g.System))
			}
			for _, d := range got.Deciding {
				run := evidence.Result{Run: &evidence.Run{Prefix: append(slices.Clip(d.Path), d.Step)}}
				if err := basic.Confirm(model.Space, run); err != nil || !d.Step.Maybe {
					t.Fatalf("question %d: %+v cannot be decided: %v", i, d, err)
				}
			}
		}
		return results
	}
	if results, swept := answers(&symbolic.Plan{}), answers(symbolic.Eager(symbolic.Plan{})); !reflect.DeepEqual(swept, results) {
		t.Fatalf("sweeping changed the results to %+v", swept)
	}
	answers(symbolic.Eager(*hasty()))
	answers(symbolic.InOrder(rapid.IntRange(1, symbolic.Orderings-1).Draw(t, "ordering")))
	imitates(t, model)
}

// imitates compares the engine's faults with those of the plain search, to the last step and the count.
func imitates(t *rapid.T, model symbolic.Model) {
	ctx := context.Background()
	for _, kind := range []evidence.Kind{evidence.Safety, evidence.Deadlock} {
		model.Plan = symbolic.Eager(symbolic.Plan{Imitates: true})
		got := must(symbolic.Ask(ctx, model, []symbolic.Question{basic.SymbolicFault(kind)}))[0][0]
		if model.Plan.Departed && (model.Space.IsPartial() || model.Space.Initial() == nil) {
			continue
		}
		want := must(basic.Faults(ctx, basic.Subject{Space: model.Space, Network: model.Network}, basic.Method{}, kind))[kind]
		if got.Method = ""; model.Plan.Departed || !same(got, want) && (!model.Space.IsPartial() || want.Verdict != "") {
			t.Fatalf(" got %+v %v\nwant %+v %v", got, got.Run, want, want.Run)
		}
	}
}

func agreeOnNetwork(t *rapid.T, n *model.Network) {
	var formulas []string
	for range 4 {
		formulas = append(formulas, mutest.Formulas().Draw(t, "formula").Text)
	}
	agree(t, symbolic.Model{Space: explore.Product(n), Network: n}, formulas, mc2.Vocabulary{Space: explore.Product(n)})
}

func TestEnginesAgreeOnNetworks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		agreeOnNetwork(t, exploretest.Network(t, exploretest.Kind{Maybe: rapid.Bool().Draw(t, "partial"), Errors: true, Ends: true, Priority: true}))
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
		tree, _ := syntax.Parse(context.Background(), file)
		system, found, _ := mc2.Compile(context.Background(), file, tree, nil)
		if found.Err() != nil {
			t.Fatal(found)
		}
		var formulas []string
		for range 4 {
			formulas = append(formulas, strings.NewReplacer("ERROR", "v[0]", "END", "v[1]", "false", "(v[2] & !v[3])").Replace(mutest.Formulas().Draw(t, "formula").Text))
		}
		agree(t, symbolic.Model{Space: system, Rules: system}, formulas, mc2.Vocabulary{Space: system, Variables: system.Variables})
	})
}
