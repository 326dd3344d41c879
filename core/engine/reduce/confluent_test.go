package reduce

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/mts/mtstest"
)

func TestConfluentMovesKeepTheProduct(t *testing.T) {
	ctx := context.Background()
	rapid.Check(t, func(t *rapid.T) {
		n := exploretest.Network(t, exploretest.Kind{Errors: true, Ends: true})
		for i := range n.Actions {
			n.Actions[i].Hidden = n.Actions[i].Name != "a" && n.Actions[i].Name != "own.0"
		}
		space, err := Confluent(ctx, n)
		if err != nil {
			t.Fatal(err)
		}
		graph, _ := explore.Build(ctx, space)
		want, got := minimise(t, product(t, n), Divergent), minimise(t, graph.System, Divergent)
		if got.NumStates() != want.NumStates() || got.NumTransitions() != want.NumTransitions() || !mtstest.Equivalent(want, got) {
			t.Fatalf("got %s, want %s", mtstest.Format(got), mtstest.Format(want))
		}
	})
}

func TestConfluenceLeavesOneOrderOfIndependentHiddenMoves(t *testing.T) {
	const cells = 10
	space, err := Confluent(t.Context(), queue(cells))
	size, _ := explore.Count(t.Context(), space)
	if whole := product(t, queue(cells)); err != nil || 3*int(size.States) > whole.NumStates() {
		t.Errorf("%d states are left of %d: %v", size.States, whole.NumStates(), err)
	}
}
