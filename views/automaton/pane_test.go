package automaton

import (
	"os"
	"path/filepath"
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

const lamp = "LAMP = (on -> off -> LAMP).\nfluent Lit = <on, off>\nassert Dark = []!Lit\n"

func TestPaneFollowsItsSubjectAndTheText(t *testing.T) {
	h := hosttest.New(t)
	p := Install(h)
	file := h.OpenText("lamp.lts", lamp)
	want := func(drawing string) {
		t.Helper()
		h.Settle()
		var parts []string
		for _, node := range p.view.Canvas.Scene().Nodes {
			parts = append(parts, map[scene.Shape]string{scene.Final: "*"}[node.Shape]+node.Label)
		}
		for _, edge := range p.view.Canvas.Scene().Edges {
			parts = append(parts, edge.Label)
		}
		if got := strings.Join(parts, ", "); got != drawing {
			t.Errorf("got %q, want %q (%s)", got, drawing, p.caption.Text)
		}
	}
	p.Show("")
	want("*0, !Lit")
	file.Replace(strings.Replace(lamp, "!Lit", "Lit", 1))
	want("*0, Lit")
	test.Tap(p.negate)
	want("0, *1, !Lit, Lit, true")
	p.Show("Lit")
	want("!Lit, Lit, !on, on, !off, off")

	h.Pick = filepath.Join(t.TempDir(), "lit.hoa")
	p.ExportHOA()
	h.Settle()
	if data, err := os.ReadFile(h.Pick); err != nil || !strings.Contains(string(data), `name: "Lit"`) {
		t.Errorf("got %q (%v)", data, err)
	}

	p.Show("G Lot")
	if want(""); !strings.Contains(p.caption.Text, "did you mean Lit?") {
		t.Error(p.caption.Text)
	}
}
