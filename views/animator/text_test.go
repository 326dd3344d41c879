package animator

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/host/hosttest"
)

const store = `COUNT = COUNT[0],
COUNT[i:0..2] = (when (i < 2) put -> COUNT[i+1] | when (i > 0) get -> COUNT[i-1]).
USER = (think -> put -> USER | get -> USER).
property ONCE = (put -> get -> ONCE).
||STORE = (COUNT || USER || ONCE).
fluent Used = <put, get>
assert NoGet = []!get
`

// lights checks the text, and any label, of the lights of one kind in the file in front.
func (f fixture) lights(kind host.LightKind, want ...string) {
	f.t.Helper()
	f.Settle()
	file := f.Current().(*hosttest.File)
	var got []string
	for _, light := range file.Lights {
		text := strings.TrimSpace(file.Text()[light.Span.Start:light.Span.End] + " " + light.Label)
		if light.Kind == kind && !slices.Contains(got, text) {
			got = append(got, text)
		}
	}
	if !slices.Equal(got, want) {
		f.t.Fatalf("the lights of kind %d are %q, not %q", kind, got, want)
	}
}

func (f fixture) revealed(file, want string) {
	f.t.Helper()
	f.Settle()
	current := f.Current().(*hosttest.File)
	if got := current.Text()[current.Revealed.Start:current.Revealed.End]; current.Name() != file || got != want {
		f.t.Fatalf("%q is selected in %s, not %q in %s", got, current.Name(), want, file)
	}
}

func (f fixture) keys(names ...fyne.KeyName) {
	for _, name := range names {
		f.Window().Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
		f.Settle()
	}
}

func linesOf(r *rows, describe func(line) string) string {
	var all []string
	for i := range r.count {
		all = append(all, describe(r.line(i)))
	}
	return strings.Join(all, "; ")
}

func TestTheTextAndTheTableFollowTheRun(t *testing.T) {
	f := open(t, "store.lts", store)
	table := func(want string) {
		t.Helper()
		got := linesOf(f.pane.table, func(l line) string {
			return fmt.Sprintf("%s %s (%s)%s", l.text, l.value, l.detail, map[bool]string{true: "*"}[l.chosen])
		})
		if got != want {
			t.Fatalf("the table is %s", got)
		}
	}
	f.lights(host.StateLight, "COUNT[i:0..2] COUNT", "USER USER", "ONCE ONCE")
	f.lights(host.OfferLight, "think")
	f.Press("think")
	table("COUNT COUNT[0] (i = 0); USER USER after think ()*; ONCE ONCE (); Used false (fluent)")
	f.lights(host.StateLight, "COUNT[i:0..2] COUNT", "put USER", "ONCE ONCE")
	f.Press("put")
	table("COUNT COUNT[1] (i = 1)*; USER USER ()*; ONCE ONCE after put ()*; Used true (fluent)*")
	f.lights(host.StepLight, "put -> COUNT[i+1]", "put -> USER", "put")
	f.Press("think", "to ERROR")
	f.Shows("The property ONCE is violated here", "In ONCE after put, it does not allow put (line 4).")
	f.lights(host.FaultLight, "get", "get ONCE")
	file := f.Current().(*hosttest.File)
	if !file.Lights[0].InView || file.Lights[0].Kind != host.FaultLight {
		t.Errorf("the text scrolls to %+v", file.Lights[0])
	}

	f.Current().Replace("// a comment\n" + store)
	f.lights(host.FaultLight, "get", "get ONCE")
	if slices.ContainsFunc(file.Lights, func(l host.Light) bool { return l.InView }) {
		t.Error("the text scrolls under the user's typing")
	}
	f.ShowPane("")
	f.lights(host.StateLight)
}

func TestAnIndexOutOfRangeIsShownAtItsStep(t *testing.T) {
	f := open(t, "m.lts", "C = C[0],\nC[i:0..0] = (up -> C[i+1]).")
	f.Press("up")
	f.Shows("up leads to ERROR on line 2, with i = 0.")
	f.lights(host.FaultLight, "up -> C[i+1]")
}

func TestAReplayedAssertionIsViolatedAtItsEnd(t *testing.T) {
	f := open(t, "store.lts", strings.Replace(store, " || ONCE", "", 1))
	source := f.Current().Source()
	f.Check(source, host.Asking(core.CheckOptions{}, core.Check{Kind: core.AssertionCheck, Name: "NoGet"}))
	f.Settle()
	f.Replay(source, f.Reports[0].Results[0].Run)
	f.Settle()
	f.keys(fyne.KeyReturn, fyne.KeyRight)
	f.lights(host.FaultLight)
	f.keys(fyne.KeyReturn)
	f.Shows("NoGet is violated here")
	f.lights(host.FaultLight, "NoGet")
}

func TestTheActionsKeepTheirOrderAndTakeTheKeys(t *testing.T) {
	f := open(t, "store.lts", store)
	order := func(want string) {
		t.Helper()
		if got := linesOf(f.pane.actions, func(l line) string { return l.text }); got != want {
			t.Fatalf("the actions are %s", got)
		}
	}
	order("get; put; think")
	f.keys(fyne.KeyDown, fyne.KeyReturn, fyne.KeySpace)
	order("get; put; think")
	f.traces("think put |")
	f.lights(host.OfferLight, "think")
	f.keys(fyne.KeyDown, fyne.KeyReturn, fyne.KeyLeft, fyne.KeyLeft)
	f.traces("think | put get")
	f.keys(fyne.KeyRight)
	f.Window().Canvas().Focused().TypedRune('T')
	f.keys(fyne.KeyReturn)
	f.traces("think put think |")
	f.Window().Canvas().Focus(f.pane.steps)
	f.keys(fyne.KeyUp, fyne.KeyUp)
	f.traces("think | put think")
	f.Press("Actions", "List the blocked actions too")
	order("put")
	if f.Current().Text() != store {
		t.Error("a key has changed the text")
	}
}

func TestTheTraceSurvivesAChangeOfTab(t *testing.T) {
	f := open(t, "store.lts", store)
	first := f.Current()
	f.Press("think", "put", "Back")
	f.OpenText("lamp.lts", lamp)
	f.traces("|")
	if lights := first.(*hosttest.File).Lights; lights != nil {
		t.Errorf("the first file is still lit: %v", lights)
	}
	f.Select(first)
	f.traces("think | put")
	f.lights(host.StepLight, "think")
}

func TestAnEdgeLeadsToEachOfItsPlacesInTurn(t *testing.T) {
	f := open(t, "lamp.lts", lamp)
	rightClick := func(edge func() (fyne.Position, bool)) {
		f.ShowPane(PaneID)
		f.Settle()
		at, _ := edge()
		test.TapSecondaryAt(f.pane.pictures.canvas(), at)
		f.Press(goToText)
	}
	for _, want := range []string{"off -> SWITCH", "off -> BULB", "off -> SWITCH"} {
		rightClick(func() (fyne.Position, bool) { return f.pane.pictures.canvas().PositionOf(f.edge(1, "off", 0)) })
		f.revealed("lamp.lts", want)
		f.lights(host.StepLight, "off -> SWITCH", "off -> BULB")
	}
	f.MoveCaret(0)
	f.lights(host.StepLight)

	f.ShowPane(PaneID)
	f.Press("Components")
	rightClick(func() (fyne.Position, bool) {
		return f.pane.pictures.canvas().PositionOf(prefixOf(1) + f.pane.pictures.components.figures[1].EdgesOf(0, "on", 1)[0])
	})
	f.revealed("lamp.lts", "on -> LIT")
}

func TestAPlaceMayBeInAnotherFile(t *testing.T) {
	f := open(t, "door.dmts", "Shut = push.Ajar\nAjar = pull.Shut")
	source := f.OpenText("main.lts", "import D = \"door.dmts\"\n||S = (front:D).").Source()
	f.Shows("line 1 of door.dmts")
	target, err := graph.Explore(t.Context(), source)
	if err != nil {
		t.Fatal(err)
	}
	f.pane.EdgeAction(target, target.Atlas.Moves(1)).Run()
	f.revealed("door.dmts", "pull.Shut")
}

func TestARuleIsLitAsItFires(t *testing.T) {
	f := open(t, "m.mc2", "vars up; idle\nrules raise: !up -> up; lower: up -> !up\ninit")
	f.Press("raise")
	f.lights(host.StepLight, "raise: !up -> up")
	f.lights(host.StateLight)
	f.Shows("up true", "idle false")
}

func TestTheBranchesOfAForkSaySo(t *testing.T) {
	f := open(t, "m.dmts", "S = {a.S | b.T} + ?c.T\nT = {a.S | b.S} + {b.S | c.S}")
	offers := func() string { return linesOf(f.pane.actions, func(l line) string { return l.text + ": " + l.detail }) }
	f.Shows("A fork requires at least one of a and b.")
	if got := offers(); got != "a: fork, branch 1 of 2; b: fork, branch 2 of 2; c?: maybe" {
		t.Error(got)
	}
	f.Press("b")
	if got := offers(); got != "a: fork 1, branch 1 of 2; b: fork 1, branch 2 of 2; fork 2, branch 1 of 2; c: fork 2, branch 2 of 2" {
		t.Error(got)
	}
}

func TestTheChartFitsANarrowPane(t *testing.T) {
	f := open(t, "m.lts", "P = (a -> b -> P).\n||ALL = (p[1..20]:P || aVeryLongLabelIndeed:P).")
	if least := f.pane.content.MinSize(); least.Width > 26*theme.TextSize() || least.Height > 29*theme.TextSize() {
		t.Errorf("the pane needs %v", least)
	}
	f.Window().Resize(fyne.NewSize(520, 650))
	f.Press("Random run", "Sequence")
	c := f.pane.pictures.chart
	if c.zoom < legibleZoom {
		t.Errorf("the chart opens at %v", c.zoom)
	}
	if f.Press("Fit"); c.sheet.MinSize().Width > c.Size().Width {
		t.Errorf("the chart is %v wide in %v", c.sheet.MinSize(), c.Size())
	}
	test.TapAt(c, fyne.NewPos(20, float32(c.shown.middleOf(2)*c.zoom)-c.scroll.Offset.Y))
	if f.pane.animation.Position() != 3 {
		t.Errorf("a click on the third step goes to %d", f.pane.animation.Position())
	}
}

func TestThePicturesNameLocalStatesAsTheTableDoes(t *testing.T) {
	f := open(t, "store.lts", store)
	f.Press("think")
	f.Settle()
	a := f.pane.animation
	chart := newSequence(a, f.pane.subject, 0)
	if got := chart.stateText(a.Atlas().Shares(a.Trace()[0])[0]); got != "after think" {
		t.Errorf("the chart has %q", got)
	}
	f.pane.pictures.components.refresh(nil)
	f.Settle()
	if got := f.pane.pictures.components.canvas.Scene().Node(prefixOf(1) + headingID).Note; got != "USER after think" {
		t.Errorf("the component has %q", got)
	}
}

func TestTheTraceSurvivesARenamingOfItsTarget(t *testing.T) {
	f := open(t, "store.lts", store)
	f.Press("think")
	f.Current().Replace(strings.Replace(store, "STORE", "SHOP", 1))
	f.Current().SetTarget("SHOP")
	f.Shows("SHOP in store.lts")
	if position := f.pane.animation.Position(); position != 1 {
		t.Errorf("the run stands at step %d", position)
	}
}
