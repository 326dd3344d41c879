package examples_test

import (
	"context"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/docs"
	"mayhap/examples"
)

// textTarget is a target of a text, which it reads afresh each time.
type textTarget struct{ text, name string }

func (t textTarget) Model(ctx context.Context) (*core.Model, error) {
	doc, err := core.Parse(ctx, core.NewFile("mine_pump.lts", t.text), core.Options{})
	if err != nil {
		return nil, err
	}
	return doc.Model(ctx, t.name)
}

// modelTarget is one that has been compiled.
type modelTarget struct{ model *core.Model }

func (t modelTarget) Model(context.Context) (*core.Model, error) { return t.model, nil }

func minePump(target string) textTarget {
	example, _ := examples.Find("mine_pump")
	return textTarget{example.Text, target}
}

func checkAll(t testing.TB, target core.Target) core.Answer {
	t.Helper()
	answer, err := core.Ask(t.Context(), target, core.Question{WithProgress: true})
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

// hintsFor gives those of every question of an answer to Check all.
func hintsFor(t testing.TB, answer core.Answer) (hints []core.Hint) {
	t.Helper()
	var questions []core.Decision
	for _, r := range answer.Results {
		for _, d := range r.Deciding {
			isSame := func(e core.Decision) bool { return e.From == d.From && e.To == d.To && e.Step.Action == d.Step.Action }
			if !slices.ContainsFunc(questions, isSame) {
				questions = append(questions, d)
			}
		}
	}
	err := answer.Model.Hints(t.Context(), core.Question{WithProgress: true}, questions, func(h core.Hint) { hints = append(hints, h) })
	if err != nil {
		t.Fatal(err)
	}
	return hints
}

func verdictsOf(results []core.Result) string {
	var verdicts []string
	for _, r := range results {
		verdicts = append(verdicts, string(r.Verdict)+string(r.Caveat))
	}
	return strings.Join(verdicts, " ")
}

// answerFirst answers the first question about WarnsOfGas, and gives its hint.
func answerFirst(t *testing.T, target textTarget, accept bool) (textTarget, core.Hint) {
	t.Helper()
	answer := checkAll(t, target)
	question := answer.Results[len(answer.Results)-1].Deciding[0]
	revision, err := answer.Model.Revise(t.Context(), question, accept)
	if err != nil {
		t.Fatal(err)
	}
	answer.Results = answer.Results[len(answer.Results)-1:]
	return textTarget{revision.Text, revision.Target}, hintsFor(t, answer)[0]
}

// TestTheTutorialsLoop takes the steps of the tutorial from the third on, with the very text that it shows.
func TestTheTutorialsLoop(t *testing.T) {
	page, err := fs.ReadFile(docs.Pages(), "tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	shown := func(text string) string {
		if !strings.Contains(string(page), text) {
			t.Errorf("the tutorial does not show %q", text)
		}
		return text
	}
	start, all := minePump("MINE"), core.Question{WithProgress: true}
	if got := verdictsOf(checkAll(t, start).Results); got != "true maybe maybe true true true true maybe" {
		t.Errorf("MINE is %s", got)
	}
	target, _ := answerFirst(t, start, true)
	target, hint := answerFirst(t, target, false)
	if changed := hint.Accept.Changed; len(changed) != 1 || changed[0].Name != "WarnsOfGas" || changed[0].Verdict != core.False {
		t.Errorf("the hint is %v", hint)
	}
	shown(strings.TrimPrefix(target.text, start.text+"\n"))
	if !testing.Short() {
		plan, err := core.MakeTrue(t.Context(), target, all)
		if err != nil || !strings.Contains(plan.Result.Summary, shown("needs memory of the past")) || plan.Result.Satisfying == nil {
			t.Errorf("without a lamp: %v, %v", plan.Result.Summary, err)
		}
	}

	withLamp := shown("LAMP = (lamp.on -> lamp.off -> LAMP).\n||MINE = (VERSION2 || WATER || METHANE || LAMP).")
	target.text = strings.Replace(target.text, "||MINE = (VERSION2 || WATER || METHANE).", withLamp, 1)
	if _, err := target.Model(t.Context()); err == nil || !strings.Contains(err.Error(), "lamp.off cannot happen") {
		t.Errorf("the second decision gives %v", err)
	}
	target.text = strings.Replace(target.text, "    reject water.mid -> gas.appears -> lamp.off\n", "", 1)
	plan, err := core.MakeTrue(t.Context(), target, all)
	if err != nil || plan.Revision == nil || plan.Revision.Target != "MINE_DECIDED" {
		t.Fatalf("with a lamp: %v, %v", plan.Result.Summary, err)
	}
	decided := checkAll(t, textTarget{plan.Revision.Text, ""})
	if got := verdictsOf(decided.Results); got != "true true true true true true true true" {
		t.Errorf("the saved file is %s", got)
	}
	refinement, err := core.Refine(t.Context(), checkAll(t, textTarget{plan.Revision.Text, "MINE"}).Model, decided.Model, core.RefineOptions{})
	if err != nil || refinement.Verdict != core.True {
		t.Errorf("refinement gives %v, %v", refinement, err)
	}
}

// BenchmarkMinePump starts from a compiled model, so that Check all is charged only for its checks.
func BenchmarkMinePump(b *testing.B) {
	for _, name := range []string{"MINE", "CORRECTED"} {
		answer := checkAll(b, minePump(name))
		target := modelTarget{answer.Model}
		b.Run(name+"/check", func(b *testing.B) {
			for b.Loop() {
				checkAll(b, target)
			}
		})
		b.Run(name+"/hints", func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(hintsFor(b, answer))), "questions")
			}
		})
		b.Run(name+"/true", func(b *testing.B) {
			for b.Loop() {
				plan, err := core.MakeTrue(b.Context(), target, core.Question{WithProgress: true})
				if err != nil || plan.Result.Verdict != core.True {
					b.Fatal(plan.Result, err)
				}
				b.ReportMetric(float64(len(plan.Decisions)), "decisions")
			}
		})
	}
}
