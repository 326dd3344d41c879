package bench

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host/hosttest"
)

func TestRunningChartingAndExporting(t *testing.T) {
	h := hosttest.New(t)
	v := NewView(h)
	h.Window().SetContent(v.Content)
	v.to.SetText("20")
	v.timeout.SetText("3600")
	test.Tap(v.run)
	h.Settle()
	if len(v.rows) != 12 || len(seriesOf(v.rows)) != 6 || v.status.Text != "Done." || v.paint(800, 600).Bounds().Dx() < 700 {
		t.Fatalf("%d rows, and the status is %s", len(v.rows), v.status.Text)
	}
	for name, want := range map[string]string{"t.csv": "naive,0.25n^2,20,100,10,0,", "t.png": "PNG", "t.SVG": "naive, 2n", "t.pdf": "%PDF"} {
		h.Pick = filepath.Join(t.TempDir(), name)
		test.Tap(map[bool]*widget.Button{true: v.saveCSV, false: v.saveChart}[name == "t.csv"])
		h.Settle()
		if data, err := os.ReadFile(h.Pick); !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %s: %v; %s", name, want, err, v.status.Text)
		}
	}
}

func TestStopAndFaultySettings(t *testing.T) {
	h := hosttest.New(t)
	v := NewView(h)
	h.Window().SetContent(v.Content)
	v.to.SetText("5")
	if test.Tap(v.run); v.running || !strings.Contains(v.status.Text, "sizes") {
		t.Errorf("the status is %s", v.status.Text)
	}
	v.to.SetText("1000000")
	test.Tap(v.run)
	test.Tap(v.run)
	if h.Settle(); v.run.Text != "Run" || v.status.Text != "Stopped." {
		t.Errorf("the button says %s, and the status %s", v.run.Text, v.status.Text)
	}
}

func TestRandomModelAndRefinement(t *testing.T) {
	h := hosttest.New(t)
	r := NewRandom(h)
	r.AskModel()
	r.states.SetText("40")
	h.Press("Create")
	h.Shows("transitions", "Create") // ten cannot connect forty states
	r.states.SetText("many")
	h.Press("Create")
	h.Shows("States must be a whole number.")
	r.states.SetText("8")
	h.Press("Create")
	r.AskRefinement()
	r.rate.SetText("1")
	h.Press("Create")
	if len(h.Models) != 2 || !h.Models[0].IsPartial() || h.Models[1].IsPartial() || r.seed.Text != "3" {
		t.Fatalf("got models %v, errors %v and seed %s", h.Models, h.Errors, r.seed.Text)
	}
	if system, _ := h.Models[0].System(t.Context()); system.NumStates() != 8 {
		t.Errorf("%d states", system.NumStates())
	}
}

func TestASeriesThatReachesItsLimitSaysSo(t *testing.T) {
	h := hosttest.New(t)
	v := NewView(h)
	h.Window().SetContent(v.Content)
	for _, check := range v.algorithms {
		check.SetChecked(check.Text == "hull")
	}
	v.densities.SetText("6n,  7.5n")
	v.from.SetText("2000")
	v.to.SetText("8000")
	v.timeout.SetText("0.001")
	v.forks.SetText("0,5")
	v.seed.SetText("18446744073709551615")
	if plan, err := v.plan(); err != nil || *plan.Forks != 0.5 || plan.Seed != 1<<64-1 || len(plan.Densities) != 2 {
		t.Fatalf("got %+v, %v", plan, err)
	}
	test.Tap(v.run)
	h.Settle()
	h.Shows("The series of hull at 7.5n ends at 2,000 states")
	var picture strings.Builder
	if err := writeChart(&picture, v.rows, v.limit, "svg"); err != nil || !strings.Contains(picture.String(), "reached a limit") {
		t.Errorf("the chart does not mark the limit: %v", err)
	}
}

func TestRandomLoopsSpreadAndSplits(t *testing.T) {
	h := hosttest.New(t)
	r := NewRandom(h)
	r.AskModel()
	r.spread.SetText("5:x")
	h.Press("Create")
	h.Shows("is not like 5:2:1")
	r.spread.SetText("5:2")
	r.loops.SetText("2")
	r.cycles.SetText("0")
	h.Press("Create")
	r.AskRefinement()
	r.rate.SetText("0")
	r.split.SetText("1")
	h.Press("Create")
	if len(h.Models) != 2 {
		t.Fatalf("got models %v and errors %v", h.Models, h.Errors)
	}
	model, _ := h.Models[0].System(t.Context())
	refined, _ := h.Models[1].System(t.Context())
	loops := 0
	for s := range core.State(model.NumStates()) {
		for _, move := range model.Moves(s) {
			if move.To == s {
				loops++
			}
		}
	}
	if loops != 2 || refined.NumStates() <= model.NumStates() {
		t.Errorf("%d loops, and %d states became %d", loops, model.NumStates(), refined.NumStates())
	}
}
