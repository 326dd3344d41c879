package core

import (
	"strings"
	"testing"

	"mayhap/core/model"
	"mayhap/core/mts"
)

func TestTracesCannotKeepAChoice(t *testing.T) {
	b := mts.NewBuilder("a", "b")
	b.AddChoice(0, mts.Maybe(1, 1), mts.Maybe(2, 1))
	_, err := networkModel("M", model.Single("M", b.Build(0))).Minimise(t.Context(), MinimiseOptions{Equivalence: TraceEquivalence})
	if err == nil || !strings.Contains(err.Error(), "disjunctive") {
		t.Errorf("got %v", err)
	}
}
