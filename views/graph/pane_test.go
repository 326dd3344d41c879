package graph

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"mayhap/core"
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

const (
	store = "CELL = (write[0..3] -> FULL), FULL = (read -> CELL | lose? -> STOP).\nUSER = (read -> USER).\n||STORE = (CELL || USER)."
	huge  = "P = (a -> b -> STOP).\n||ALL = (p[1..7]:P)."
)

type fixture struct {
	*hosttest.Host
	t    *testing.T
	pane *Pane
}

func open(t *testing.T, name, text string) fixture {
	h := hosttest.New(t)
	f := fixture{h, t, Install(h)}
	h.OpenText(name, text)
	h.ShowPane(PaneID)
	h.Settle()
	return f
}

func (f fixture) canvas() *Canvas { return f.pane.view.Canvas }

func (f fixture) at(id scene.ID) fyne.Position {
	f.t.Helper()
	at, ok := f.canvas().PositionOf(id)
	if !ok {
		f.t.Fatalf("%s is not drawn: %s", id, f.Screen())
	}
	return at
}

func (f fixture) click(id scene.ID) {
	f.t.Helper()
	test.TapAt(f.canvas(), f.at(id))
	f.Settle()
}

func drag(c *Canvas, from fyne.Position, dx, dy float32) {
	c.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: from.AddXY(dx, dy)}, Dragged: fyne.NewDelta(dx, dy)})
	c.DragEnd()
}

// labels lists those of the edges that pass a test, in order.
func (f fixture) labels(pass func(scene.Edge) bool) string {
	var labels []string
	for _, e := range f.canvas().Scene().Edges {
		if pass(e) {
			labels = append(labels, e.Label)
		}
	}
	slices.Sort(labels)
	return strings.Join(labels, " ")
}

func (f fixture) lit(tone scene.Tone) string {
	return f.labels(func(e scene.Edge) bool { return f.canvas().Marks()[e.ID] == tone })
}

func (f fixture) showFirstRun(check core.Check) {
	f.Check(f.Current().Source(), host.Asking(core.CheckOptions{}, check))
	f.Settle()
	f.ShowRun(f.Current().Source(), f.Reports[len(f.Reports)-1].Results[0].Run)
	f.Settle()
}

func TestEachLayoutDrawsTheModelAndIsRemembered(t *testing.T) {
	f := open(t, "m.lts", store)
	f.Shows("STORE 3 states, 6 transitions", "Dashed is maybe")
	for _, style := range layout.Styles() {
		f.Press("Layout", style.Title())
		solid, dashed := f.labels(func(e scene.Edge) bool { return !e.Dashed }), f.labels(func(e scene.Edge) bool { return e.Dashed })
		if solid != "read write[0..3]" || dashed != "lose?" || f.Setting(layoutSetting) != string(style) {
			t.Errorf("%s has %q and %q", style, solid, dashed)
		}
	}
	if f.at(figure.NodeOf(0)).Y != f.at(figure.NodeOf(2)).Y {
		t.Error("the last layout is not on a line")
	}
}

func TestClickingShowsLocalStatesAndAShortestPath(t *testing.T) {
	f := open(t, "m.lts", store)
	f.click(figure.NodeOf(2))
	f.Shows("State 2 (deadlock)", "Shortest path: write.0 › lose?", "USER = USER")
	if f.Press("Replay"); f.lit(scene.Accent) != "lose? write[0..3]" || len(f.Replayed[0].Prefix) != 2 {
		t.Errorf("%q is lit", f.lit(scene.Accent))
	}
	f.click(f.canvas().Scene().Edges[0].ID)
	f.Shows("From 0 to 1 write.0, write.1, write.2, write.3")
}

func TestComponentsGoByShortNamesThatStillDiffer(t *testing.T) {
	f := open(t, "m.lts", `CAR = (go -> CAR). LIGHT(N=1) = (on -> LIGHT). BELL = (ring -> BELL).
		||CONVOY = ([1..2]:CAR). ||ROAD = (red:CONVOY || LIGHT(2) || BELL). ||TOWN = (LIGHT(3) || BELL). ||ALL = (ROAD || TOWN).`)
	f.click(figure.NodeOf(0))
	f.Shows("red.1:CAR = CAR, red.2:CAR = CAR, LIGHT(2) = LIGHT, ROAD.BELL = BELL, LIGHT(3) = LIGHT, TOWN.BELL = BELL")
}

func TestZoomingPanningAndFitting(t *testing.T) {
	f := open(t, "m.lts", store)
	c, id := f.canvas(), figure.NodeOf(1)
	home, zoom := f.at(id), c.zoom
	near := func(p fyne.Position) bool { return pointOf(f.at(id)).Sub(pointOf(p)).Len() < 0.01 }
	if c.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: home}, Scrolled: fyne.NewDelta(0, 25)}); c.zoom <= zoom || !near(home) {
		t.Errorf("the wheel moved the state under it to %v, at a zoom of %f", f.at(id), c.zoom)
	}
	if drag(c, fyne.NewPos(2, 2), 30, 40); !near(home.AddXY(30, 40)) {
		t.Errorf("panned to %v", f.at(id))
	}
	if f.Press("Fit"); c.zoom != zoom || !near(home) {
		t.Errorf("fitted at %v", f.at(id))
	}
}

func TestStatesStayPutAsTheTextChanges(t *testing.T) {
	f := open(t, "m.lts", "P = (go -> FAR), FAR = (back -> P).")
	far := func() scene.Point {
		nodes := f.canvas().Scene().Nodes
		return nodes[slices.IndexFunc(nodes, func(n scene.Node) bool { return n.Label == "FAR" })].At
	}
	before := far()
	drag(f.canvas(), f.at(figure.NodeOf(1)), 0, 120)
	dragged := far()
	f.Current().Replace("P = (detour -> go -> ")
	f.Shows("Out of date")
	f.Current().Replace("P = (detour -> done -> P | go -> FAR), FAR = (back -> P).")
	if f.Shows("3 states"); dragged == before || far() != dragged {
		t.Errorf("FAR went from %v by %v to %v", before, dragged, far())
	}
}

func TestASketchIsDrawnAsItWasSketched(t *testing.T) {
	f := open(t, "m.dmts", "A = {a.A | b.B}\n//@ format 1\n//@ at A 10 20\n//@ at B 300 150\n//@ at \"A|1\" 90 140\n")
	f.Shows("A fork requires")
	if nodes := f.canvas().Scene().Nodes; fmt.Sprint(nodes[0].At, nodes[1].At, nodes[2].At) != "{10 20} {300 150} {90 140}" {
		t.Errorf("got %+v", nodes)
	}
}

func TestSearching(t *testing.T) {
	f := open(t, "m.lts", store)
	test.Type(f.pane.search, "WRITE.2")
	if f.Shows("Match 1 of 1"); f.lit(scene.Good) != "write[0..3]" {
		t.Errorf("%q is lit", f.lit(scene.Good))
	}
	f.OpenText("huge.lts", huge)
	f.pane.search.SetText("")
	f.Settle()
	test.Type(f.pane.search, "p.7.b")
	f.Press("Look further")
	if !strings.Contains(f.lit(scene.Good), "p.7.b") {
		t.Errorf("%q is lit: %s", f.lit(scene.Good), f.Screen())
	}
}

func TestALargeModelOpensAsANeighbourhoodThatGrows(t *testing.T) {
	f := open(t, "m.lts", huge)
	f.Shows("Partial view: 12 of more than 2,000 states")
	f.click(figure.NodeOf(5))
	if s := f.canvas().Scene(); len(s.Nodes) <= 12 || s.Node(figure.NodeOf(5)).More || !s.Node(figure.NodeOf(6)).More {
		t.Errorf("got %+v", s.Nodes)
	}
	f.showFirstRun(core.Check{Kind: core.DeadlockCheck})
	if got := strings.Fields(f.lit(scene.Warning)); len(got) != 14 || len(f.canvas().Scene().Nodes) != 15 {
		t.Errorf("the way to the deadlock is %v: %s", got, f.Screen())
	}
	f.Press("Clear")
	f.Shows("Partial view: 19 of")
}

func TestTheViewClosesInOnATraceThatIsTooSmallToRead(t *testing.T) {
	f := open(t, "m.lts", "P = (slip -> STOP | go -> C[0]), C[i:0..40] = (a_long_way_round -> C[(i+1)%41]).")
	f.Press("Layout", layout.Arcs.Title())
	whole := f.canvas().zoom
	f.showFirstRun(core.Check{Kind: core.DeadlockCheck})
	near := f.canvas().zoom
	if f.Press("Clear"); whole >= legibleZoom || near < legibleZoom || f.canvas().zoom != whole {
		t.Errorf("the zoom went from %f by %f to %f", whole, near, f.canvas().zoom)
	}
}

func TestATraceIsLitAndExportedAsShown(t *testing.T) {
	f := open(t, "m.lts", "P = (work -> P | fail -> Q), Q = (retry -> Q).\nprogress Works = {work}")
	f.showFirstRun(core.Check{Kind: core.ProgressCheck, Name: "Works"})
	if f.Shows("Trace fail", "Then for ever retry"); f.lit(scene.Warning) != "fail" || f.lit(scene.Violet) != "retry" {
		t.Errorf("got %v", f.canvas().Marks())
	}
	violet := scene.Light().Tones[scene.Violet]
	for label, want := range map[string]string{
		"SVG…": fmt.Sprintf(`fill="#%02x%02x%02x">retry<`, violet.R, violet.G, violet.B), "PNG…": "\x89PNG", "PDF…": "%PDF-", "TikZ…": "{retry};",
	} {
		f.Pick = filepath.Join(t.TempDir(), "picture")
		f.Press("Export", label)
		if data, err := os.ReadFile(f.Pick); !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %q (%v)", label, want, err)
		}
	}
	if f.Press("Clear"); len(f.canvas().Marks()) > 0 {
		t.Errorf("got %v", f.canvas().Marks())
	}
}

func TestAnExportWaitsForTheDrawing(t *testing.T) {
	f := open(t, "m.lts", store)
	f.ShowPane("")
	f.Current().Replace(strings.ReplaceAll(store, "read", "fetch"))
	f.Settle()
	f.Pick = filepath.Join(t.TempDir(), "m.svg")
	f.pane.Export()
	f.Settle()
	if data, err := os.ReadFile(f.Pick); !strings.Contains(string(data), ">fetch<") {
		t.Errorf("got %s (%v)", data, err)
	}
}

func TestAStoppedOrDeadLayoutIsToldAndCanBeTriedAgain(t *testing.T) {
	f := open(t, "m.lts", store)
	f.pane.view.SetStyle(layout.Force)
	f.Jobs.Stop()
	f.Shows("Drawing was stopped.")
	f.Press("Try again")
	if strings.Contains(f.Screen(), "stopped") {
		t.Error(f.Screen())
	}
	f.pane.view.draw(fresh, func(context.Context) (figure.Region, error) { return figure.Region{}, layout.ErrDied })
	f.Shows("The model was not drawn: the layout process ended unexpectedly.")
	f.click(figure.NodeOf(1))
	f.Shows("State 1")
}

func TestAStoppedCompilationCanBeTriedAgain(t *testing.T) {
	f := open(t, "m.lts", store)
	f.Select(f.OpenText("other.lts", huge))
	f.Jobs.Stop()
	if message := f.canvas().Placeholder; !strings.HasPrefix(message, "The model was not explored") {
		t.Error(message)
	}
	f.Press("Try again")
	f.Shows("Partial view")
}

func TestACaptionOpensForTextThatOverflows(t *testing.T) {
	f := open(t, "m.lts", store)
	c := f.pane.caption
	shut, offered := c.MinSize().Height, c.more.Visible()
	c.Set([]Line{{Text: strings.Repeat("many words ", 200)}})
	if test.Tap(c.more); offered || !c.more.Visible() || c.MinSize().Height <= shut {
		t.Errorf("it is %f high, and was %f", c.MinSize().Height, shut)
	}
}

func TestAnArrangementSurvivesATurnToAnotherProcess(t *testing.T) {
	f := open(t, "m.lts", store)
	file := f.Current()
	drag(f.canvas(), f.at(figure.NodeOf(1)), 0, 120)
	want := fmt.Sprint(f.canvas().Scene())
	file.SetTarget("USER")
	f.Shows("USER 1 state")
	f.OpenText("other.lts", store)
	if f.Settle(); fmt.Sprint(f.canvas().Scene()) == want {
		t.Error("another file has the arrangement")
	}
	f.Select(file)
	file.SetTarget("STORE")
	if f.Shows("STORE 3 states"); fmt.Sprint(f.canvas().Scene()) != want || !f.canvas().ShowsAll() {
		t.Errorf("got %v, want %v", f.canvas().Scene(), want)
	}

	moved := f.canvas().Scene().Node(figure.NodeOf(1)).At
	file.SetTarget("USER")
	f.Settle()
	file.Replace(strings.Replace(store, "lose? -> STOP", "lose? -> mourn -> STOP", 1))
	file.SetTarget("STORE")
	if f.Shows("STORE 4 states"); f.canvas().Scene().Node(figure.NodeOf(1)).At != moved {
		t.Errorf("after an edit the states are %v", f.canvas().Scene().Nodes)
	}
}

func TestTheAutomaticLayoutDoesNotDependOnThePane(t *testing.T) {
	f := open(t, "m.lts", "P = (a -> b -> c -> d -> e -> f -> g -> P).")
	want := fmt.Sprint(f.canvas().Scene())
	f.Window().Resize(fyne.NewSize(320, 900))
	if f.Press("Layout", "Lay out afresh"); fmt.Sprint(f.canvas().Scene()) != want {
		t.Errorf("got %v, want %v", f.canvas().Scene(), want)
	}
}

func TestAComponentHasTheNumbersOfItsOwnDrawing(t *testing.T) {
	const text = `P = (z -> y -> x -> P | b -> c -> h -> d -> P | m -> k -> l -> P)\{h}.
		||TWO = (P/{a/z} || p:P).`
	f := open(t, "m.lts", text)
	parts := f.pane.target.Atlas.Parts()
	f.Current().SetTarget("P")
	f.Settle()
	alone := f.pane.view.Figure()
	for _, part := range parts {
		region, err := figure.First(t.Context(), core.AtlasOf(part.Name, part.System), 0)
		if err != nil {
			t.Fatal(err)
		}
		drawn := figure.New(region, figure.Options{InOrder: true})
		for _, s := range alone.States {
			local := alone.Atlas.Locals(s)[0]
			want, got := alone.Scene.Node(figure.NodeOf(s)).Label, drawn.Scene.Node(figure.NodeOf(local)).Label
			if got != want || part.StateName(local) != want {
				t.Errorf("state %s is drawn as %s in %s, and called %s", want, got, part.Name, part.StateName(local))
			}
		}
	}
}

func TestAnEdgeOffersItsActions(t *testing.T) {
	f := open(t, "m.lts", store)
	var chosen []string
	f.pane.EdgeActions = func(target Target, transitions []core.Transition) []host.Action {
		return []host.Action{{Label: "Choose", Run: func() { chosen = append(chosen, target.File.Name(), transitions[0].String()) }}}
	}
	edge := f.pane.view.Figure().EdgesOf(1, "lose", 2)[0]
	f.click(edge)
	f.Press("Choose")
	test.TapSecondaryAt(f.canvas(), f.at(edge))
	if f.Press("Choose"); strings.Join(chosen, " ") != "m.lts lose? m.lts lose?" {
		t.Errorf("got %v", chosen)
	}
}

func TestADraggedLabelIsTiedToItsEdgeAndGoesWithIt(t *testing.T) {
	f := open(t, "m.lts", "P = (go -> FAR), FAR = (back -> P).")
	edge := func() scene.Edge { return f.canvas().Scene().Edges[0] }
	from := f.at(edge().ID)
	drag(f.canvas(), from, 0, 200)
	offset := edge().LabelOffset
	if to := pointOf(f.at(edge().ID)); to.Sub(pointOf(from.AddXY(0, 200))).Len() > 0.1 || !edge().Route.Tied {
		t.Errorf("the label went from %v to %v: %+v", from, to, edge())
	}
	drag(f.canvas(), f.at(figure.NodeOf(1)), 80, 0)
	f.Current().Replace("P = (go -> FAR), FAR = (back -> P | stay -> FAR).")
	f.Settle()
	e := edge()
	if middle, _ := e.Middle(); e.Route.Label.Sub(middle).Sub(offset).Len() > 0.1 {
		t.Errorf("the label has left its place: %+v", e)
	}
}

// savedFile is a file that has a path.
type savedFile struct {
	host.File
	path string
}

func (f savedFile) Path() string { return f.path }

// savedHost has one file, which is saved.
type savedHost struct {
	*hosttest.Host
	path string
}

func (h savedHost) Current() host.File { return savedFile{h.Host.Current(), h.path} }
func (h savedHost) Files() []host.File { return []host.File{h.Current()} }

func openSaved(t *testing.T, path, text string) fixture {
	h := hosttest.New(t)
	h.OpenText("m.lts", text)
	f := fixture{h, t, Install(savedHost{h, path})}
	h.ShowPane(PaneID)
	h.Settle()
	return f
}

func TestAHandMadeLayoutIsKeptBesideTheModel(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.lts")
	exists := func() bool {
		_, err := os.Stat(figure.LayoutPath(path))
		return err == nil
	}
	f := openSaved(t, path, store)
	automatic := f.canvas().Scene().Node(figure.NodeOf(1)).At
	if f.Press("Layout", "Lay out afresh"); exists() {
		t.Error("a layout was written though nothing was moved")
	}
	drag(f.canvas(), f.at(figure.NodeOf(1)), 0, 120)
	drag(f.canvas(), f.at(f.canvas().Scene().Edges[0].ID), -50, -50)
	f.Settle()
	want := f.canvas().Scene()
	isThere := func(f fixture) bool {
		got := f.canvas().Scene()
		return got.Nodes[1].At.Sub(want.Nodes[1].At).Len() < 0.2 && got.Edges[0].Route.Label.Sub(want.Edges[0].Route.Label).Len() < 0.5
	}
	if f = openSaved(t, path, store); !isThere(f) || !f.canvas().ShowsAll() {
		t.Errorf("got %v, want %v", f.canvas().Scene(), want)
	}
	if f.Press("Layout", "Number the states"); !isThere(f) {
		t.Error("numbering the states has moved them")
	}
	if f = openSaved(t, path, strings.Replace(store, "lose? -> STOP", "lose? -> mourn -> STOP", 1)); !isThere(f) {
		t.Errorf("a later version of the model has %v", f.canvas().Scene())
	}
	if f.Press("Layout", "Lay out afresh"); exists() {
		t.Error("the layout is still there")
	}

	const newer = "mayhap layout 2\n"
	if err := os.WriteFile(figure.LayoutPath(path), []byte(newer), 0o666); err != nil {
		t.Fatal(err)
	}
	if f = openSaved(t, path, store); f.canvas().Scene().Node(figure.NodeOf(1)).At != automatic {
		t.Error("the layout is not the automatic one")
	}
	drag(f.canvas(), f.at(figure.NodeOf(1)), 0, 120)
	f.Settle()
	if data, _ := os.ReadFile(figure.LayoutPath(path)); string(data) != newer || !strings.Contains(f.Status, "from a later Mayhap") {
		t.Errorf("the file has %q, and the status is %q", data, f.Status)
	}
}

func TestAnEmptyTextIsNotCalledAnError(t *testing.T) {
	if message := open(t, "new.lts", "\n").canvas().Placeholder; !strings.HasPrefix(message, "The text is empty") {
		t.Errorf("the pane says %q", message)
	}
}
