package features

import (
	"testing"

	"mayhap/core"
	"mayhap/views/host/hosttest"
)

func TestMinimisingByEachEquivalence(t *testing.T) {
	h := hosttest.New(t)
	Minimisation(h)
	file := h.OpenText("p.lts", "P = (a -> h -> b -> P | a -> c -> P)\\{h}.")
	for label, want := range map[string]int64{
		"By strong bisimulation": 4, "By branching bisimulation": 3, "By weak bisimulation": 3, "By traces": 2,
	} {
		h.Select(file)
		h.Do(label)
		h.Press("Open a flat copy")
		if size, err := h.Models[len(h.Models)-1].Compose(t.Context(), core.Explicit); err != nil || size.States.Int64() != want {
			t.Errorf("%s gave %v (%v), want %d states", label, size, err, want)
		}
	}
}
