package random

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/refine"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func TestAModelHasExactlyItsShape(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		shape := Shape{
			States: rapid.IntRange(1, 12).Draw(t, "states"), Actions: rapid.IntRange(1, 30).Draw(t, "actions"),
			Required: rapid.SampledFrom([]float64{0, 0.3, 1}).Draw(t, "required"), Forks: rapid.SampledFrom([]float64{0, 1}).Draw(t, "forks"),
			Deterministic: rapid.Bool().Draw(t, "deterministic"),
		}
		shape.Transitions = rapid.IntRange(shape.States-1, min(shape.Capacity(), 200)).Draw(t, "transitions")
		seed := rapid.Uint64().Draw(t, "seed")
		if err := shape.Validate(); err != nil {
			t.Fatal(err)
		}
		m, _ := Model(ctx, shape, seed)
		again, _ := Model(ctx, shape, seed)
		reachable, _ := m.Reachable()
		switch {
		case reachable.NumStates() != shape.States, reachable.NumTransitions() != shape.Transitions, len(m.Alphabet()) != shape.Actions,
			shape.Deterministic && !m.IsDeterministic(), shape.Required == 1 && !m.IsLTS(),
			shape.Required == 0 && m.NumMaybe() != shape.Transitions, shape.Forks == 0 && m.HasChoices():
			t.Fatalf("%s is not of shape %+v", mtstest.Format(m), shape)
		case mtstest.Format(m) != mtstest.Format(again):
			t.Fatal("one seed gave two models")
		}
	})
}

func TestImpossibleShapesAreRefused(t *testing.T) {
	for _, shape := range []Shape{
		{}, {States: 5, Actions: 1, Transitions: 3}, {States: 2, Actions: 1, Transitions: 5},
		{States: 2, Actions: 1, Transitions: 3, Deterministic: true}, {States: 1, Actions: 1, Required: 1.5},
		{States: 2, Actions: 1, Transitions: 2, Loops: new(2)}, {States: 2, Actions: 1, Transitions: 4, Loops: new(3)},
		{States: 2, Actions: 1, Transitions: 2, Cycles: new(0)}, {States: 2, Actions: 1, Transitions: 2, Loops: new(-1)},
		{States: 1, Actions: 2, Spread: "1:2:3"}, {States: 1, Actions: 2, Spread: "0"}, {States: 1, Actions: 2, Spread: "NaN"},
		{States: 1, Actions: 2, Spread: "1001"}, {States: 1, Actions: 2, Spread: "inf:inf"},
	} {
		if shape.Validate() == nil {
			t.Errorf("%+v passed", shape)
		}
	}
}

func TestARefinementRefines(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{Maybe: true, Choices: true, Tau: true, Error: true, End: true}).Draw(t, "model")
		rate := rapid.SampledFrom([]float64{0, 0.3, 0.8, 1}).Draw(t, "rate")
		refined, _ := Refinement(ctx, m, rate, rapid.Uint64().Draw(t, "seed"))
		if !mtstest.Refines(m, refined) || rate == 1 && !refined.IsLTS() || rate == 0 && !mtstest.Refines(refined, m) {
			t.Fatalf("at rate %v, %s became %s", rate, mtstest.Format(m), mtstest.Format(refined))
		}
	})
}

func TestReleasedSeedsGiveTheReleasedModels(t *testing.T) {
	for want, c := range map[string]struct {
		shape Shape
		seed  uint64
	}{
		"0 a 1; 0 a 2; 0 b? 1; 0 c 2; 1 b 1; 1 b? 4; 1 c? 3; 2 c? 1; 3 a 5; 4 a? 2; 4 a 5; 4 c? 1": {Shape{States: 6, Transitions: 12, Actions: 3, Required: 0.3}, 7},
		"0 a 2; 0 c 1; 1 a? 3; 1 b 4; 1 c 3; 2 a 1; 3 b? 3; 3 c? 2; 3 b 3 | c 2; 4 a? 2; 4 c 0":    {Shape{States: 5, Transitions: 10, Actions: 3, Required: 0.3, Forks: 0.5, Deterministic: true}, 2},
		"0 a? 1; 1 a? 2; 2 a? 3; 3 a? 1": {Shape{States: 4, Transitions: 4, Actions: 1, Required: 0.3, Deterministic: true}, 3},
	} {
		if m, _ := Model(t.Context(), c.shape, c.seed); mtstest.Format(m) != want {
			t.Errorf("%+v gave %s", c, mtstest.Format(m))
		}
	}
}

func TestLoopsAndCyclesAreAsManyAsAsked(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := Shape{
			States: rapid.IntRange(1, 6).Draw(t, "states"), Actions: rapid.IntRange(1, 3).Draw(t, "actions"),
			Loops: rapid.Ptr(rapid.IntRange(0, 4), true).Draw(t, "loops"), Cycles: rapid.Ptr(rapid.IntRange(0, 5), true).Draw(t, "cycles"),
			Deterministic: rapid.Bool().Draw(t, "deterministic"), Spread: rapid.SampledFrom([]string{"", "9"}).Draw(t, "spread"),
		}
		seed := rapid.Uint64().Draw(t, "seed")
		for shape.Transitions = range shape.Capacity() + 1 {
			if shape.Validate() != nil {
				continue
			}
			m, _ := Model(t.Context(), shape, seed)
			components, _, _ := mts.Components(t.Context(), m, nil)
			loops, cycles := 0, 0
			_ = mts.EachEdge(t.Context(), m, func(edge mts.Edge, move mts.Move) {
				if move.To == edge.From {
					loops++
				} else if move.To < edge.From && shape.Cycles != nil {
					cycles++
					if components[move.To] != components[edge.From] {
						t.Fatalf("%v closes no cycle of %s", edge, mtstest.Format(m))
					}
				}
			})
			reachable, _ := m.Reachable()
			if reachable.NumStates() != shape.States || m.NumTransitions() != shape.Transitions || shape.Deterministic && !m.IsDeterministic() ||
				cycles != count(shape.Cycles) || (shape.Loops != nil || shape.Cycles != nil) && loops != count(shape.Loops) {
				t.Fatalf("%s is not of shape %+v", mtstest.Format(m), shape)
			}
		}
	})
}

func TestActionsFollowTheirSpread(t *testing.T) {
	m, _ := Model(t.Context(), Shape{States: 2000, Transitions: 10_000, Actions: 4, Spread: "6 : 2"}, 1)
	counts := make([]int, m.NumLabels())
	_ = mts.EachEdge(t.Context(), m, func(_ mts.Edge, move mts.Move) { counts[move.Label()]++ })
	for label, want := range []int{0, 6000, 2000, 1000, 1000} {
		if max(counts[label]-want, want-counts[label]) > 200 {
			t.Errorf("got %v", counts)
		}
	}
}

func refines(ctx context.Context, abstract, concrete *mts.System, semantics refine.Semantics) bool {
	result, err := refine.Check(ctx, abstract, concrete, refine.Options{Semantics: semantics})
	return err == nil && result.Holds
}

func TestSplitAndLengthenedTransitionsRefine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{Maybe: true, Choices: rapid.Bool().Draw(t, "forks"), Tau: true, Error: true, End: true}).Draw(t, "model")
		chance := rapid.SampledFrom([]float64{0, 0.5, 1})
		shape := RefinementShape{Rate: chance.Draw(t, "rate"), Split: chance.Draw(t, "split"), Steps: chance.Draw(t, "steps")}
		if ValidateRefinement(m, shape) != nil {
			shape.Steps = 0
		}
		refined, _ := ShapedRefinement(t.Context(), m, shape, rapid.Uint64().Draw(t, "seed"))
		if shape.Steps == 0 && !mtstest.Refines(m, refined) || shape.Steps > 0 && !refines(t.Context(), m, refined, refine.Weak) {
			t.Fatalf("by %+v, %s became %s", shape, mtstest.Format(m), mtstest.Format(refined))
		}
	})
	one := mtstest.Parse("0 a? 1")
	if split, _ := ShapedRefinement(t.Context(), one, RefinementShape{Split: 1}, 1); len(split.Moves(0)) < 2 || split.NumMaybe() != split.NumTransitions() {
		t.Errorf("got %s", mtstest.Format(split))
	}
	if long, _ := ShapedRefinement(t.Context(), one, RefinementShape{Steps: 1}, 1); long.NumTransitions() < 2 || !long.IsLTS() {
		t.Errorf("got %s", mtstest.Format(long))
	}
}

func TestCasesKeepTheImplementations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{States: 4, Maybe: true, Choices: true, Error: true, End: true}).Draw(t, "model")
		cases, _ := ByCases(t.Context(), m, 0.7, rapid.Uint64().Draw(t, "seed"))
		if !mtstest.Refines(m, cases) || !refines(t.Context(), cases, m, refine.Thorough) {
			t.Fatalf("%s became %s", mtstest.Format(m), mtstest.Format(cases))
		}
	})
}
