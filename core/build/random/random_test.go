package random

import (
	"testing"

	"pgregory.net/rapid"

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
