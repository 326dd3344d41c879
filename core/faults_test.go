package core

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/basic"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/model"
)

func sameVerdictsWhenReduced(t rapid.TB, n *model.Network) {
	m := networkModel("M", n)
	want, err := m.Check(context.Background(), []Check{{Kind: SafetyCheck}, {Kind: DeadlockCheck}}, CheckOptions{})
	got, reducedErr := m.Check(context.Background(), []Check{{Kind: SafetyCheck}, {Kind: DeadlockCheck}}, CheckOptions{Reduce: true})
	if err != nil || reducedErr != nil || len(got) != len(want) {
		t.Fatal(got, err, reducedErr)
	}
	for i, r := range got {
		if err := basic.Confirm(m.space, r); r.Verdict != want[i].Verdict || err != nil && !m.IsPartial() {
			t.Fatalf("got %+v, %v; want %+v", r, err, want[i])
		}
	}
}

func TestReduceKeepsVerdicts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := exploretest.Network(t, exploretest.Kind{Maybe: rapid.Bool().Draw(t, "partial"), Errors: true, Ends: true})
		sameVerdictsWhenReduced(t, n)
	})
}

func TestReduceHandlesThirtyPhilosophers(t *testing.T) {
	results, err := networkModel("M", exploretest.Philosophers(30, true)).Check(t.Context(), []Check{{Kind: SafetyCheck}, {Kind: DeadlockCheck}}, CheckOptions{Reduce: true})
	if err != nil || Overall(results) != True {
		t.Error(results, err)
	}
}
