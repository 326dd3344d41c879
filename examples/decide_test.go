package examples_test

import (
	"context"
	"slices"
	"testing"

	"mayhap/core"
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
