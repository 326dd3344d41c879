package animator

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/host/hosttest"
)

func TestMain(m *testing.M) {
	layout.Serve()
	os.Exit(m.Run())
}

const lamp = `
SWITCH = (on -> off -> SWITCH).
BULB = (on -> LIT), LIT = (off -> BULB | blow? -> STOP).
||LAMP = (SWITCH || BULB).
fluent Shining = <on, {off, blow}>
`

type fixture struct {
	*hosttest.Host
	t    *testing.T
	pane *Pane
}

func open(t *testing.T, name, text string) fixture {
	h := hosttest.New(t)
	f := fixture{h, t, Install(h)}
	f.pane.beat = 0
	h.OpenText(name, text)
	h.ShowPane(PaneID)
	h.Settle()
	return f
}

// actions writes the trace, with a bar at the current position.
func (f fixture) actions() string {
	var words []string
	for _, t := range f.pane.animation.Trace() {
		words = append(words, t.String())
	}
	return strings.Join(slices.Insert(words, f.pane.animation.Position(), "|"), " ")
}

func (f fixture) traces(want string) {
	f.t.Helper()
	if f.Settle(); f.actions() != want {
		f.t.Fatalf("the trace is %q, not %q", f.actions(), want)
	}
}

func (f fixture) click(id scene.ID) {
	f.t.Helper()
	at, ok := f.pane.pictures.canvas().PositionOf(id)
	if !ok {
		f.t.Fatalf("%s is not drawn", id)
	}
	test.TapAt(f.pane.pictures.canvas(), at)
	f.Settle()
}

func (f fixture) marked(id scene.ID, want scene.Tone) {
	f.t.Helper()
	if got := f.pane.pictures.canvas().Marks()[id]; got != want {
		f.t.Errorf("%s has the tone %d, not %d", id, got, want)
	}
}

func (f fixture) edge(from core.State, action string, to core.State) scene.ID {
	return f.pane.pictures.drawing.View.Figure().EdgesOf(from, action, to)[0]
}

func TestSteppingBackAndForth(t *testing.T) {
	f := open(t, "lamp.lts", lamp)
	f.Shows("Shining false", "off blocked by SWITCH, BULB")
	f.marked(f.edge(0, "on", 1), scene.Good)
	f.click(f.edge(0, "on", 1))
	f.Shows("Shining true", "blow? maybe", "BULB LIT")
	f.marked(figure.NodeOf(1), scene.Accent)
	f.Press("blow?")
	f.Shows("Deadlock", "Shining false")
	f.Press("Back", "Back", "Forward")
	f.traces("on | blow?")
	f.Press("off")
	f.traces("on off |")
	f.Press("start")
	f.traces("| on off")
	f.Press("Play")
	f.traces("on off |")
	f.Press("Reset")
	f.traces("|")
}

func TestTheUserPicksAmongOutcomes(t *testing.T) {
	f := open(t, "coin.lts", "COIN = (toss -> HEADS | toss -> TAILS), HEADS = ({win, cheer} -> COIN), TAILS = (lose -> ERROR).")
	f.Shows("toss to HEADS", "toss to TAILS")
	f.Press("to HEADS")
	f.click(f.edge(1, "win", 0))
	f.Press("cheer", "to TAILS", "to ERROR")
	f.traces("toss cheer toss lose |")
}

func TestARandomRunFollowsItsSeed(t *testing.T) {
	f := open(t, "huge.lts", "P = (a -> b -> P).\n||ALL = (p[1..50]:P).")
	run := func(seed string) string {
		f.pane.randomSeed = seed
		f.Press("Random run")
		defer f.Press("Reset")
		return f.actions()
	}
	if first := run("7"); len(strings.Fields(first)) != 21 || run("7") != first || run("eight") == first {
		t.Errorf("the first run was %s", first)
	}
	f.Press("Drawing", "p.3.a")
	f.Shows("Partial view")
	f.marked(figure.NodeOf(f.pane.animation.State()), scene.Accent)
	f.Press("Reset", "Trace", "Length and seed of random runs…")
	isEntry := func(o fyne.CanvasObject) bool { _, is := o.(*widget.Entry); return is }
	length := f.Objects()[slices.IndexFunc(f.Objects(), isEntry)].(*widget.Entry)
	length.SetText("lots")
	f.Press("Keep")
	f.Shows("A random run has from 1 to")
	length.SetText("3")
	if f.Press("Keep", "Random run"); f.pane.animation.Position() != 3 {
		t.Errorf("the run is %s", f.actions())
	}
}

func TestAMenuLeavesTheOtherActionsToTheModel(t *testing.T) {
	f := open(t, "m.lts", "P = (ask -> think -> answer -> P).\nmenu Other = {think}\nmenu RUN = {ask}")
	f.Press("ask")
	f.traces("ask think answer |")
	f.pane.sides.SetSelected("Every action")
	f.Press("ask")
	f.traces("ask think answer ask |")
}

func TestComponentsLightUpAndTakeTheBlame(t *testing.T) {
	f := open(t, "lamp.lts", lamp)
	f.Press("Components")
	f.click(prefixOf(1) + f.pane.pictures.components.figures[1].EdgesOf(0, "on", 1)[0])
	f.traces("on |")
	f.marked(prefixOf(0)+figure.NodeOf(1), scene.Accent)
	f.Press("blow?", "Drawing", "blocked by BULB")
	f.marked(prefixOf(1)+headingID, scene.Bad)
	f.marked(prefixOf(0)+headingID, scene.Ink)
	f.Window().Resize(fyne.NewSize(800, 1200))
	f.marked(prefixOf(1)+headingID, scene.Bad)
}

func TestAClickEnlargesOneOfManyComponents(t *testing.T) {
	f := open(t, "m.lts", "P = (a -> b -> P).\n||ALL = (p[1..20]:P).")
	f.Window().Resize(fyne.NewSize(700, 400))
	c := f.pane.pictures.canvas()
	before := c.Zoom()
	if f.click(prefixOf(7) + headingID); c.Zoom() <= before {
		t.Errorf("the zoom went from %f to %f", before, c.Zoom())
	}
}

func TestACounterexampleIsReplayedRoundItsCycleSavedAndLoaded(t *testing.T) {
	f := open(t, "m.lts", "P = (work -> P | fail -> Q), Q = (retry -> wait -> Q).\nprogress Works = {work}")
	source := f.Current().Source()
	f.Check(source, host.Asking(core.CheckOptions{}, core.Check{Kind: core.ProgressCheck, Name: "Works"}))
	f.Settle()
	f.ShowPane("")
	f.Replay(source, f.Reports[0].Results[0].Run)
	f.Shows("Step 0 of 3. Next: fail", "retry cycle")
	f.marked(f.edge(1, "retry", 2), scene.Violet)
	f.Press("Forward", "Forward", "Forward", "Forward")
	f.traces("fail retry | wait")
	f.Shows("Progress Works is violated by this cycle")

	f.Pick = filepath.Join(t.TempDir(), "p.trace")
	f.Press("Trace", "Save trace…", "Reset", "Trace", "Load trace…")
	f.traces("| fail retry wait")
	f.Shows("wait cycle")
	if err := os.WriteFile(f.Pick, []byte("work\nretry\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	f.Press("Trace", "Load trace…")
	f.Shows("cut short: step 2, retry")
}

func TestTheChartHasALaneForEachComponent(t *testing.T) {
	f := open(t, "lamp.lts", lamp)
	f.Press("on", "blow?", "Sequence")
	test.TapAt(f.pane.pictures.chart, fyne.NewPos(60, float32(f.pane.pictures.chart.shown.middleOf(0)*f.pane.pictures.chart.zoom)))
	f.traces("on | blow?")
	f.Pick = filepath.Join(t.TempDir(), "chart.svg")
	f.pane.traceItems()[2].ChildMenu.Items[0].Action()
	f.Settle()
	data, err := os.ReadFile(f.Pick)
	for _, want := range []string{">SWITCH<", ">BULB<", ">LIT<", ">blow?<", "stroke-dasharray"} {
		if !strings.Contains(string(data), want) {
			t.Errorf("%s is not in %s (%v)", want, data, err)
		}
	}
}

func TestAnEditKeepsAsMuchOfTheTraceAsFits(t *testing.T) {
	f := open(t, "m.lts", "P = (a -> b -> c -> P).")
	f.Press("a", "b")
	f.Current().Replace("P = (a -> b -> ")
	f.Shows("Out of date")
	f.Current().Replace("P = (a -> b -> d -> P).")
	f.traces("a b |")
	f.Current().Replace("P = (a -> d -> P).")
	f.Shows("cut short")
	f.traces("a |")
}

func TestAStretchOfTheTraceBecomesAScenario(t *testing.T) {
	f := open(t, "m.lts", "P = (a -> b -> h -> c -> P)\\{h}.")
	var got []string
	f.pane.OnScenario = func(actions []string) { got = actions }
	f.Press("a", "b", "(h)", "c")
	f.pane.steps.line(2).extended()
	if f.Press("Make scenario"); fmt.Sprint(got) != "[b c]" {
		t.Errorf("got %v", got)
	}
}

func TestTheDrawingIsTheOneThatTheUserArranged(t *testing.T) {
	f := open(t, "lamp.lts", lamp)
	draw := graph.Install(f.Host)
	f.pane.ViewOf = draw.ViewOf
	f.ShowPane(graph.PaneID)
	f.Settle()
	c := draw.ViewOf(f.pane.subject.Model).Canvas
	from, _ := c.PositionOf(figure.NodeOf(1))
	c.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: from.AddXY(0, 90)}, Dragged: fyne.NewDelta(0, 90)})
	c.DragEnd()
	f.ShowPane(PaneID)
	f.Settle()
	if got, want := f.pane.pictures.canvas().Scene().Node(figure.NodeOf(1)).At, c.Scene().Node(figure.NodeOf(1)).At; got != want {
		t.Errorf("the state is at %v, not %v", got, want)
	}
	f.click(f.edge(0, "on", 1))
	f.traces("on |")
}

func openExample(t *testing.T, name string) fixture {
	example, _ := examples.Find(name)
	return open(t, example.File, example.Text)
}

func TestAControllerAnswersAndItsActionsLookDifferent(t *testing.T) {
	f := openExample(t, "canal_lock")
	for _, e := range f.pane.pictures.canvas().Scene().Edges {
		if uncontrollable := strings.ContainsAny(e.Label[:1], "el") || strings.HasPrefix(e.Label, "call"); e.Bold == uncontrollable {
			t.Errorf("%s is drawn as %+v", e.Label, e.Style)
		}
	}
	f.Shows("Play the environment", "for the controller")
	f.Press("call.lower")
	if f.Shows("enter.lower"); !strings.HasSuffix(f.actions(), "open.lower |") {
		t.Errorf("the trace is %s", f.actions())
	}
}

func TestAnUpdateCanBeginAtAnyMomentAndGoesThroughItsPhases(t *testing.T) {
	f := openExample(t, "cooling_tower")
	f.Press("call")
	f.traces("call |")
	f.Press("Let the controller move")
	f.Shows(core.OldPhase)
	f.pane.beat = time.Hour
	f.pane.actions.line(1).tapped()
	if f.Jobs.Stop(); f.actions() != "call pumpOff beginUpdate |" || f.pane.playing {
		t.Fatalf("the trace is %s", f.actions())
	}
	f.Shows(core.TransitionPhase)
	f.pane.beat = 0
	f.Press("Let the controller move")
	f.Shows(core.NewPhase, "beginUpdate Transition", "startNewSpec New")
	f.Press("start")
	f.Shows(core.OldPhase)
}

func TestARuleSystemShowsItsVariables(t *testing.T) {
	for _, example := range examples.All() {
		if filepath.Ext(example.File) == ".mc2" {
			f := open(t, example.File, example.Text)
			f.Press("Random run", "Components", "Sequence", "Drawing")
			if f.pane.animation.Position() == 0 || len(f.pane.pictures.components.figures) == 0 || len(f.Errors) > 0 {
				t.Errorf("%s: %s %v", example.File, f.Screen(), f.Errors)
			}
		}
	}
}
