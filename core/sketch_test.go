package core

import (
	"strings"
	"testing"
)

func TestOnlyTheStatesOfASketchKeepItsPositions(t *testing.T) {
	const text = "S0 = a.S1 + ?b.S2\nS1 = c.S0\nS2 = d.S0\nT = ?a.U + ?b.T\nU = c.V\nV = ?a.U\n//@ format 2\n" +
		"//@ at S0 0 0\n//@ at S1 100 0\n//@ at S2 0 100\n//@ bend S0 a S1 40\n"
	document, err := Parse(t.Context(), NewFile("s.dmts", text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	var models []*Model
	for _, name := range []string{"S0", "T"} {
		model, err := document.Model(t.Context(), name)
		if err != nil {
			t.Fatal(err)
		}
		models = append(models, model)
	}
	if own, err := models[0].SketchText(t.Context()); err != nil || !strings.HasSuffix(own, "//@ at S2 0 100\n//@ bend S0 a S1 40\n") {
		t.Errorf("the sketch became %s (%v)", own, err)
	}
	both, err := Apply(t.Context(), OpConjunction, models, ApplyOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := both.SketchText(t.Context()); err != nil || strings.Contains(got, "//@ at") || strings.Contains(got, "//@ bend") {
		t.Errorf("the conjunction is %s (%v)", got, err)
	}
}
