package window

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"mayhap/app/features"
	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/graph"
	"mayhap/views/host"
)

const kioskText = `KIOSK = (coin -> (tea? -> KIOSK | soup? -> mop -> KIOSK | refund? -> KIOSK)).
assert Dry = []!mop
`

func (d *desk) expectText(want string) {
	d.t.Helper()
	if got := d.front.Text(); got != want {
		d.t.Fatalf("the text is %q, want %q", got, want)
	}
}

func TestADecisionIsTakenWhereTheTransitionIsWritten(t *testing.T) {
	d := newDesk(t)
	example, _ := examples.Find("lift_door")
	d.openFile("lift.lts", example.Text)
	d.tap("Check all")
	d.see("Safety may be violated", "After close, blocked, should depart be possible?", "Accept makes Safety false", "Reject makes Safety true")
	d.tap("Reject")
	d.expectText(strings.Replace(example.Text, " | depart? -> MOVING", "", 1))
	// Deadlock is the worse verdict, and the selection stays all the same.
	d.see("Safety holds, was maybe", "| Safety holds |", "Rejected depart on line 9.", "Deadlock maybe")
	d.menu("Undo")
	d.expectText(example.Text)
	d.see("Safety may be violated", "Safety maybe, was holds")
	if len(d.tabs) != 1 {
		t.Errorf("there are %d tabs", len(d.tabs))
	}
}

func TestDecisionsGatherInOneDeclaration(t *testing.T) {
	d := newDesk(t)
	const text = kioskText + "||OTHER = (x:KIOSK).\n"
	d.openFile("kiosk.lts", text)
	d.tap("KIOSK")
	d.tap("Check all")
	d.tap("Dry")
	d.see("Reject makes Dry true")
	d.tap("Reject")
	d.see("Dry holds", "Decisions KIOSK_DECIDED | soup after coin")
	d.tap("Deadlock")
	d.tap("Accept")
	d.expectText(text + "\n||KIOSK_DECIDED = (KIOSK) decide {\n    reject coin -> soup,\n    accept coin -> tea\n}.\n")
	d.see("No deadlock", "Dry true", "tea after coin")
	d.tap("soup")
	d.hit("Escape")
	d.write("reject coin")
	d.see("coin at the start does not fit")
	d.menu("Undo")
	for d.front.Text() != text {
		d.menu("Undo")
	}
	if d.see("Dry maybe"); d.front.source.Target() != "KIOSK" {
		t.Errorf("Undo has left the target at %s", d.front.source.Target())
	}
	d.menu("Redo")
	if d.see("Dry true, was maybe"); d.front.source.Target() != "KIOSK_DECIDED" {
		t.Errorf("Redo has left the target at %s", d.front.source.Target())
	}
}

func TestADecisionEditsASketch(t *testing.T) {
	d := newDesk(t)
	d.openFile("gate.dmts", "Gate = pay.Open\nOpen = {pass.Gate | jam.Stuck}\n//@ format 1\n//@ at Gate 10 20\n")
	d.tap("Check all")
	d.tap("Reject")
	d.expectText("Gate = pay.Open\nOpen = pass.Gate\n//@ format 1\n//@ alphabet jam\n//@ at Gate 10 20\n")
	d.see("Deadlock none, was maybe")
}

func TestADecisionEditsAFlatCopy(t *testing.T) {
	d := newDesk(t)
	d.openFile("kiosk.lts", kioskText)
	model, err := d.front.Source().Model(t.Context())
	d.must(err)
	system, err := model.System(t.Context())
	d.must(err)
	d.OpenModel(model.Derive("COPY", system))
	d.settle()
	d.tap("Check all")
	d.tap("Dry")
	d.tap("Accept")
	if text := d.front.Text(); len(d.tabs) != 2 || strings.Contains(text, "soup?") || !strings.Contains(text, "tea?") {
		t.Errorf("%d tabs, and the text %q", len(d.tabs), text)
	}
}

func TestADecisionOnAnImportStaysInTheImportingFile(t *testing.T) {
	d := newDesk(t)
	const sketch = "Gate = pay.Open\nOpen = {pass.Gate | jam.Stuck}\n"
	path := d.openFile("gate.dmts", sketch)
	gate := d.front
	d.openFile("station.lts", fmt.Sprintf("import GATE = %q\n", filepath.ToSlash(path)))
	d.tap("Check all")
	d.tap("Reject")
	if d.see("Deadlock none, was maybe", "jam after pay"); gate.Text() != sketch {
		t.Errorf("the sketch has become %q", gate.Text())
	}
	gate.Replace("Gate = pay.Open\nOpen = pass.Gate\n")
	d.settle()
	d.see("jam after pay does not fit")
}

func TestADecisionForARuleGoesToTheFileOfItsModel(t *testing.T) {
	d := newDesk(t, features.All()...)
	model := filepath.Join(t.TempDir(), "kiosk.lts")
	d.must(os.WriteFile(model, []byte(kioskText), 0o640))
	d.openFile("dry.fvs", fmt.Sprintf("model %q\nevents mop\nnever NoMop { p: mop }\n", filepath.ToSlash(model)))
	d.tap("Check all")
	d.tap("Show on the model")
	d.tap("Reject")
	if d.see("NoMop true, was maybe"); !strings.Contains(d.front.Text(), "reject coin -> soup") {
		t.Errorf("%s has %q", d.front.name, d.front.Text())
	}
}

func TestStaleQuestionsCannotBeAnswered(t *testing.T) {
	d := newDesk(t)
	d.openFile("kiosk.lts", kioskText)
	d.tap("Check all")
	d.write("// ")
	for _, o := range d.visible() {
		if button, ok := o.(*widget.Button); ok && (button.Text == "Reject" && !button.Disabled() || button.Text == "Make it true") {
			t.Fatalf("%s can be pressed", button.Text)
		}
	}
}

func TestQuestionsAreRankedOnlyAwayFromThePointer(t *testing.T) {
	d := newDesk(t)
	d.openFile("m.lts", "M = (a? -> M | b? -> c -> M).\nprogress C = {c}\nassert Quiet = []!c")
	d.tap("Check all")
	order := func() bool {
		return strings.Index(d.screen(), "should b be possible") < strings.Index(d.screen(), "should a be possible")
	}
	var place fyne.Position
	for _, o := range d.visible() {
		if button, ok := o.(*widget.Button); ok && button.Text == "Accept" && place.IsZero() {
			place = d.app.Driver().AbsolutePositionForObject(button).AddXY(4, 4)
		}
	}
	if d.see("There may be a deadlock"); !order() {
		t.Fatalf("the question that settles most is not first:\n%s", d.screen())
	}
	test.MoveMouse(d.win.Canvas(), place)
	d.tap("Check all")
	if d.see("Accept rules out deadlock.", "Accept makes Progress C true and Quiet false, and rules out deadlock."); order() {
		t.Fatal("the questions have moved under the pointer")
	}
	test.MoveMouse(d.win.Canvas(), fyne.NewPos(1, 1))
	if !order() {
		t.Fatal("the questions have not been ranked after the pointer has left")
	}
}

func TestMakeItTrueTakesTheDecisionsForTheChosenChecks(t *testing.T) {
	d := newDesk(t)
	d.openFile("kiosk.lts", kioskText)
	d.tap("Check all")
	d.tap("Make it true")
	d.tap("Find decisions")
	d.see("The checks cannot be made true", "No deadlock-free implementation satisfies progress and Dry together.", "Dry maybe")
	d.expectText(kioskText)
	d.tap("Dry")
	d.tap("Make it true")
	d.tap("Progress")
	d.tap("Find decisions")
	d.see("Dry holds", "Deadlock none, was maybe", "Added 2 decisions to KIOSK_DECIDED.")
	d.menu("Undo")
	d.expectText(kioskText)
}

func TestMakeItTrueOffersAWitnessThatNeedsMemory(t *testing.T) {
	d := newDesk(t)
	d.openFile("m.lts", "M = (a? -> M | b? -> M).\nassert A = []<>a\nassert B = []<>b")
	d.menu("Make it true")
	d.see("No decisions were found", "needs memory of the past")
	d.tap("Open satisfying")
	d.tap("Check all")
	d.see("A true", "B true", "Deadlock none")
}

func TestAnEdgeOfTheDrawingCanBeDecided(t *testing.T) {
	var pane *graph.Pane
	d := newDesk(t, func(s host.Shell) { pane = features.DrawPane(s) })
	d.openFile("kiosk.lts", kioskText)
	source := d.front.Source()
	model, err := source.Model(t.Context())
	d.must(err)
	atlas, err := model.Atlas(t.Context())
	d.must(err)
	target := graph.Target{File: d.front, Source: source, Model: model, Atlas: atlas}
	if actions := pane.EdgeActions(target, atlas.Moves(0)); len(actions) != 0 {
		t.Errorf("a required transition has %v", actions)
	}
	actions := pane.EdgeActions(target, []core.Transition{atlas.Moves(1)[0]})
	if len(actions) != 2 || actions[0].Label != "Accept tea" {
		t.Fatalf("got %v", actions)
	}
	for _, o := range d.visible() {
		if drawing, ok := o.(*graph.Canvas); ok {
			d.win.Canvas().Focus(drawing)
		}
	}
	if _, ok := d.win.Canvas().Focused().(*graph.Canvas); !ok {
		t.Fatal("the drawing does not have the keyboard, as it would after a click")
	}
	actions[0].Run()
	d.settle()
	d.expectText(strings.Replace(kioskText, "tea?", "tea", 1))
	d.menu("Undo")
	d.expectText(kioskText)
}
