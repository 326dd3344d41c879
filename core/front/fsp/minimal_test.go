package fsp_test

import (
	"testing"

	"mayhap/core"
)

func TestAMinimalCompositeNeedsNoProduct(t *testing.T) {
	const queue = `
		CELL(I=0) = (pass[I] -> pass[I+1] -> CELL).
		||QUEUE = (forall [i:0..59] CELL(i)) @ {pass[0], pass[60]}.
		minimal ||WEAKLY = (QUEUE).
		||BRANCHING = minimal_branching(QUEUE).
	`
	doc, _ := core.Parse(t.Context(), core.NewFile("queue.lts", queue), core.Options{})
	for _, target := range []string{"WEAKLY", "BRANCHING"} {
		ctx, done := core.WithLimits(t.Context(), core.Limits{Memory: 64 << 20})
		m, err := doc.Model(ctx, target)
		done()
		if err != nil {
			t.Fatal(err)
		}
		if size, _ := m.Compose(t.Context(), core.Explicit); size.String() != "61 states, 120 transitions" {
			t.Errorf("%s has %s", target, size)
		}
	}
}
