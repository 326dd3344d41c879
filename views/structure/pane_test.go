package structure

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/layout"
	"mayhap/views/host"
	"mayhap/views/host/hosttest"
)

func TestMain(m *testing.M) {
	layout.Serve()
	os.Exit(m.Run())
}

const farm = `HEN(N=1) = (lay[N] -> rest -> STOP). FOX = (prowl -> FOX).
||COOP = (hen[i:1..7]:HEN(i)).
||FARM = (COOP || FOX)\{prowl}.`

func open(t *testing.T) (*hosttest.Host, *Pane) {
	h := hosttest.New(t)
	p := Install(h, graph.Install(h))
	h.ShowPane(graph.PaneID)
	h.OpenText("farm.lts", farm)
	h.Settle()
	return h, p
}

func TestALargeCompositeOpensOnItsStructureUnlessTheUserHasLeftThat(t *testing.T) {
	h, _ := open(t)
	h.Shows("FARM 2 parts.", "Actions in brackets are hidden.")
	h.Current().SetTarget("FOX")
	h.Shows("FOX 1 state")
	h.Current().SetTarget("FARM")
	h.Shows("FARM 2 parts.")
	h.ShowPane(graph.PaneID)
	for _, target := range []string{"COOP", "FARM"} {
		h.Current().SetTarget(target)
		h.Settle()
	}
	h.Shows("Partial view")

	h.Current().SetTarget("COOP")
	h.Shows("COOP 7 parts.")
	h.Check(h.Current().Source(), host.Asking(core.CheckOptions{}, core.Check{Kind: core.DeadlockCheck}))
	h.Settle()
	h.ShowRun(h.Current().Source(), h.Reports[0].Results[0].Run)
	h.Shows("Trace hen.")
}

func TestAClickOrEnterGoesToAPartAndBackLeadsOut(t *testing.T) {
	h, p := open(t)
	at, _ := p.canvas.PositionOf("box 0")
	test.TapAt(p.canvas, at)
	h.Shows("FARM in farm.lts › COOP", "7 parts.")
	h.Current().Replace(strings.Replace(farm, "1..7", "1..8", 1))
	h.Shows("› COOP", "8 parts.")
	h.Current().Replace(farm + "||BROKEN = (")
	h.Current().Replace(strings.Replace(farm, "(COOP ||", "(COOP || MISSING ||", 1))
	h.Shows("Out of date", "MISSING")
	h.Current().Replace(farm)
	h.Settle()
	h.Pick = filepath.Join(t.TempDir(), "coop.svg")
	h.Press("Export", "SVG…")
	if data, err := os.ReadFile(h.Pick); !strings.Contains(string(data), ">hen.7:HEN(7)<") {
		t.Errorf("got %s (%v)", data, err)
	}

	for _, key := range []fyne.KeyName{fyne.KeyRight, fyne.KeyRight} {
		p.canvas.TypedKey(&fyne.KeyEvent{Name: key})
	}
	h.Shows("hen.2:HEN(2) Enter goes to it. Not shared: hen.2.lay.2, hen.2.rest")
	p.canvas.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	h.Shows("HEN(2) 3 states")
	h.ShowPane(PaneID)
	h.Shows("This is one process")
	h.Press("Back")
	h.Shows("FARM in farm.lts › COOP")
	p.canvas.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace})
	h.Shows("FARM 2 parts.")
}

func TestATangleOpensOnItsStructureAndItsTraceIsDrawnAlone(t *testing.T) {
	h, _ := open(t)
	h.OpenText("four.lts", "P = (a -> b -> STOP).\nQ = (c -> STOP).\n||ALL = (p[1..3]:P || Q).")
	h.Shows("ALL 4 parts.")
	h.Check(h.Current().Source(), host.Asking(core.CheckOptions{}, core.Check{Kind: core.DeadlockCheck}))
	h.Settle()
	h.ShowRun(h.Current().Source(), h.Reports[0].Results[0].Run)
	h.Shows("8 of 54 states")
	h.Press("Clear")
	h.Shows("54 states", "use Filter")
}
