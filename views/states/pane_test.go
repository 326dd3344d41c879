package states

import (
	"os"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host/hosttest"
)

func TestMain(m *testing.M) {
	layout.Serve()
	os.Exit(m.Run())
}

// lit lists the labels of the nodes that have a tone.
func (p *Pane) lit(tone scene.Tone) string {
	var labels []string
	for _, node := range p.view.Canvas.Scene().Nodes {
		if p.view.Canvas.Marks()[node.ID] == tone {
			labels = append(labels, node.Label)
		}
	}
	slices.Sort(labels)
	return strings.Join(labels, " ")
}

func TestTheStatesOfAFormulaAreLitAndFollowTheText(t *testing.T) {
	const door = "SHUT = (open -> OPEN | lock? -> LOCKED), OPEN = (shut -> SHUT), LOCKED = (unlock -> SHUT)."
	h := hosttest.New(t)
	p := Install(h)
	file := h.OpenText("door.lts", door)
	h.Do("Show the states where a formula holds")
	h.Shows("Type a formula")
	test.Type(p.formula, "<lock>true | <unlock>true")
	h.Settle()
	h.Shows("holds in 1 of 3 states", "is in state LOCKED")
	if p.lit(scene.Good) != "LOCKED" || p.lit(scene.Warning) != "SHUT" {
		t.Errorf("%q are true and %q maybe", p.lit(scene.Good), p.lit(scene.Warning))
	}
	file.Replace(strings.Replace(door, "?", "", 1))
	h.Settle()
	if p.lit(scene.Good) != "LOCKED SHUT" || p.lit(scene.Warning) != "" {
		t.Errorf("%q are true and %q maybe", p.lit(scene.Good), p.lit(scene.Warning))
	}
	p.formula.SetText("<lokc>true")
	h.Settle()
	h.Shows("did you mean lock?", "holds in 0 of 3")
	p.formula.SetText("<lock")
	h.Settle()
	h.Shows("Not shown: something is missing")
	if p.lit(scene.Good) != "" {
		t.Errorf("%q stay lit", p.lit(scene.Good))
	}
}

func TestAnMC2FileOpensOnItsFirstFormulaAndHasDiagrams(t *testing.T) {
	h := hosttest.New(t)
	p := Install(h)
	h.OpenText("pair.mc2", "vars a; b rules -> a; a -> b init check ready = <>b")
	p.Show("")
	h.Settle()
	h.Shows("holds in 2 of 3 states", "just where a.")
	test.Tap(p.asDiagram)
	h.Settle()
	h.Shows("in 3 nodes")
	if got := p.lit(scene.Ink); got != "a false true" {
		t.Errorf("the diagram has %s", got)
	}
	p.formula.SetText("")
	h.Settle()
	h.Shows("The model's moves")
	if got := p.lit(scene.Ink); !strings.Contains(got, "b'") {
		t.Errorf("the diagram has %s", got)
	}
	test.Tap(p.asDiagram)
	h.Settle()
	if len(p.view.Figure().States) != 3 {
		t.Errorf("the model does not come back")
	}
}
