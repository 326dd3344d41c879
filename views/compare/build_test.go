package compare

import (
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/host/hosttest"
)

func TestAMergeOfForksOffersTheConjunctionForTheFile(t *testing.T) {
	h := hosttest.New(t)
	fork := h.OpenText("gate.dmts", "Shut = {pay.Shut | pass.Shut}\n")
	file := h.OpenText("main.lts", "PAYS = (pay -> PAYS | pass? -> PAYS).\n")
	merge, _ := core.ParseOperation("merge")
	buildAndReport(h, merge, []*host.Source{file.Source(), fork.Source()})
	h.Settle()
	h.Press("Conjunction")
	h.Press("Add to this file")
	const want = "\nimport GATE = \"gate.dmts\"\n||CONJUNCTION = conjunction(PAYS, GATE).\n"
	if !strings.HasSuffix(file.Text(), want) || file.Source().Target() != "CONJUNCTION" {
		t.Fatalf("the target is %s in\n%s", file.Source().Target(), file.Text())
	}
	if _, err := file.Source().Model(t.Context()); err != nil {
		t.Error(err)
	}
}

func TestAResultOfSketchesGetsANewFile(t *testing.T) {
	h := hosttest.New(t)
	Install(h)
	h.OpenText("gate.dmts", "Shut = pay.Shut + pay.Open\nOpen = 0\n")
	h.Do("Deterministic hull")
	h.Press("Add to a new file")
	if got := h.Current().Text(); got != "import GATE = \"gate.dmts\"\n||HULL_GATE = hull(GATE).\n" {
		t.Errorf("got %s", got)
	}
}
