package temporal

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/model"
	"mayhap/core/mts/mtstest"
)

func TestSweepsClearOnlyWhatTheSearchForComponentsDoes(t *testing.T) {
	satisfied, swept := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		ctx := context.Background()
		m := mtstest.Systems(mtstest.Shape{States: 12, Alphabet: ltltest.Actions(), Tau: true, Error: true}).Draw(t, "m")
		f, fair := ltltest.Formulas(4).Draw(t, "f"), rapid.Bool().Draw(t, "fair")
		property, err := PropertyOf(ctx, f)
		if err != nil {
			t.Fatal(err)
		}
		w, err := (&checker{Property: property, space: explore.Product(model.Single("M", m))}).build(ctx, nil)
		if err != nil {
			t.Fatal(err)
		}
		p := newProduct(w, property.Violations, nil)
		cleared, err := p.cleared(ctx, fair)
		found, other := (&cycleSearch{product: p, fair: fair, finite: true}).find(ctx)
		if err != nil || other != nil || cleared && found != nil {
			t.Fatalf("%v is cleared on %s (%v, %v)", f, mtstest.Format(m), err, other)
		}
		if found == nil {
			satisfied++
		}
		if cleared {
			swept++
		}
	})
	// Sweeps may give up, but seldom on models this small.
	if 2*swept <= satisfied {
		t.Errorf("sweeps cleared %d of the %d products that have no violation", swept, satisfied)
	}
}
