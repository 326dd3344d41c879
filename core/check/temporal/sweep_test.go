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
		cleared, _ := p.cleared(ctx, fair)
		if found, _ := (&cycleSearch{product: p, fair: fair, finite: true}).find(ctx); cleared && found != nil {
			t.Fatalf("%v is cleared on %s", f, mtstest.Format(m))
		}
	})
}
