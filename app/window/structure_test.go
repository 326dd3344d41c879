package window

import (
	"testing"

	"mayhap/app/features"
	"mayhap/views/graph"
	"mayhap/views/structure"
)

func TestALargeCompositeOpensOnItsStructureAndAPartStaysTheTarget(t *testing.T) {
	const model = "P(N=1) = (a[N] -> b -> P).\n||ALL = (p[i:1..8]:P(i))."
	d := newDesk(t, features.Drawing)
	d.openFile("many.lts", model)
	if d.see("8 parts"); d.panes.shown.ID != structure.PaneID {
		t.Fatalf("it opens on %s", d.panes.shown.ID)
	}
	d.Current().SetTarget("P(2)")
	d.edit(d.front, model+"\nQ = STOP.")
	if d.settle(); d.Current().Source().Target() != "P(2)" || d.panes.shown.ID != graph.PaneID {
		t.Errorf("the target is %s, in %s", d.Current().Source().Target(), d.panes.shown.ID)
	}
}
