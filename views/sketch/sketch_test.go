package sketch

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/internal/seeds"
	"mayhap/views/graph"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host/hosttest"
)

func TestMain(m *testing.M) {
	layout.Serve()
	seeds.Run(m)
}

type fixture struct {
	*hosttest.Host
	t    *testing.T
	pane *Pane
}

func open(t *testing.T, text string) fixture {
	h := hosttest.New(t)
	f := fixture{h, t, Install(h)}
	f.pane.open("s", text)
	f.Settle()
	return f
}

// three are states with places, and no transitions.
const three = "A = 0\nB = 0\nC = 0\n//@ format 1\n//@ at A 0 0\n//@ at B 300 0\n//@ at C 150 200\n"

func (f fixture) at(id scene.ID) fyne.Position {
	f.t.Helper()
	at, ok := f.pane.canvas.PositionOf(id)
	if !ok {
		f.t.Fatalf("%s is not drawn in\n%s", id, f.Current().Text())
	}
	return at
}

func (f fixture) state(name string) fyne.Position { return f.at(stateID(name)) }

func (f fixture) blank(x, y float64) fyne.Position { return f.pane.canvas.ToWidget(scene.Pt(x, y)) }

// ring is on the handle round a node, below it.
func (f fixture) ring(id scene.ID) fyne.Position {
	n := f.pane.drawing.Node(id)
	return f.blank(n.At.X, n.Box().Max.Y+6)
}

func (f fixture) hold(at fyne.Position, keys fyne.KeyModifier) {
	f.pane.canvas.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}, Button: desktop.MouseButtonPrimary, Modifier: keys})
}

func (f fixture) click(at fyne.Position, keys fyne.KeyModifier) {
	f.hold(at, keys)
	f.pane.canvas.MouseUp(nil)
	test.TapAt(f.pane.canvas, at)
	f.Settle()
}

func (f fixture) drag(way ...fyne.Position) {
	f.hold(way[0], 0)
	for _, at := range way[1:] {
		f.pane.canvas.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: at}})
	}
	f.pane.canvas.DragEnd()
	f.pane.canvas.MouseUp(nil)
	f.Settle()
}

func (f fixture) key(name fyne.KeyName) {
	f.Window().Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
	f.Settle()
}

func (f fixture) answer(text string) {
	f.t.Helper()
	if !f.pane.prompt.isOpen() {
		f.t.Fatalf("nothing is asked: %s", f.Status)
	}
	test.Type(f.Window().Canvas().Focused(), text)
	f.key(fyne.KeyReturn)
}

// reads compares the text, without its positions, and checks that the picture is that of the text.
func (f fixture) reads(lines ...string) {
	f.t.Helper()
	f.Settle()
	text := f.Current().Text()
	model, _, _ := strings.Cut(text, "//@")
	if got := strings.Split(strings.TrimSpace(model), "\n"); !slices.Equal(got, lines) || f.pane.text != text {
		f.t.Fatalf("want %q, got (%s)\n%s", lines, f.Status, text)
	}
}

func TestDrawingAModelFromNothing(t *testing.T) {
	f := open(t, three)
	f.pane.New()
	f.Settle()
	f.pane.canvas.OnDoubleTap(scene.Hit{At: scene.Pt(220, 0)})
	f.reads("S0 = 0", "S1 = 0")
	f.drag(f.ring(stateID("S0")), f.state("S1"))
	f.answer("coin, token?")
	f.reads("S0 = coin.S1 + ?token.S1", "S1 = 0")

	f.Press("Draw maybe")
	f.drag(f.state("S1"), f.blank(220, -70), f.state("S1"))
	f.answer("wait")
	f.Press("Draw required")
	f.drag(f.state("S1"), f.blank(100, 160))
	f.answer("tea")
	f.reads("S0 = coin.S1 + ?token.S1", "S1 = ?wait.S1 + tea.S2", "S2 = 0")
	if text := f.Current().Text(); !strings.Contains(text, "//@ at S1 220 0\n//@ at S2 100 160\n") {
		t.Error(text)
	}

	f.drag(f.state("S2"), f.state("S0"))
	f.key(fyne.KeyEscape)
	if f.reads("S0 = coin.S1 + ?token.S1", "S1 = ?wait.S1 + tea.S2", "S2 = 0"); len(f.pane.canvas.Scene().Edges) != 4 {
		t.Error("the cancelled edge is still drawn")
	}
	model, err := f.Current().Source().Model(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	results, err := model.Check(t.Context(), []core.Check{{Kind: core.DeadlockCheck}}, core.CheckOptions{})
	if err != nil || results[0].Verdict != core.False {
		t.Fatalf("got %+v (%v)", results, err)
	}
	f.ShowRun(f.Current().Source(), results[0].Run)
	f.Settle()
	want := scene.Marks{edgeID("S0", "S1", false): scene.Warning, edgeID("S1", "S2", false): scene.Warning, stateID("S2"): scene.Bad}
	if got := f.pane.canvas.Marks(); !maps.Equal(got, want) {
		t.Errorf("the way to the deadlock is %v", got)
	}
	if f.Press("State"); len(f.pane.canvas.Marks()) > 0 {
		t.Error("the trace outlived an edit")
	}
}

func TestEditingStates(t *testing.T) {
	f := open(t, strings.Replace(three, "A = 0\nB = 0", "A = a.B\nB = b.C", 1))
	f.click(f.state("B"), 0)
	f.key(fyne.KeyF2)
	f.answer("C")
	if f.reads("A = a.B", "B = b.C", "C = 0"); !strings.Contains(f.Status, "already a state called C") {
		t.Error(f.Status)
	}
	f.Press("Rename")
	f.answer("Half way")
	f.reads(`A = a."Half way"`, `"Half way" = b.C`, "C = 0")
	f.Press("Make initial")
	if f.reads(`"Half way" = b.C`, `A = a."Half way"`, "C = 0"); f.Current().Source().Target() != "Half way" {
		t.Errorf("the target is %s", f.Current().Source().Target())
	}
	f.click(f.state("C"), 0)
	f.key(fyne.KeyDelete)
	f.reads(`"Half way" = 0`, `A = a."Half way"`)
	f.Press("Undo", "Undo")
	f.reads(`A = a."Half way"`, `"Half way" = b.C`, "C = 0")
	f.pane.canvas.TypedShortcut(&fyne.ShortcutRedo{})
	f.Press("State")
	f.reads(`"Half way" = b.C`, `A = a."Half way"`, "C = 0", "S0 = 0")
}

func TestTogglingAndForking(t *testing.T) {
	f := open(t, strings.Replace(three, "A = 0", "A = b.B + c.C", 1))
	f.click(f.at(edgeID("A", "B", false)), 0)
	f.Press("Make maybe")
	f.reads("A = ?b.B + c.C", "B = 0", "C = 0")
	f.pane.canvas.TypedRune('?')
	f.reads("A = b.B + c.C", "B = 0", "C = 0")
	f.click(f.at(edgeID("A", "C", false)), fyne.KeyModifierShift)
	f.Press("Join in a fork")
	f.reads("A = {b.B | c.C}", "B = 0", "C = 0")
	f.drag(f.ring("fork A|1"), f.state("A"))
	f.answer("a")
	f.reads("A = {b.B | c.C | a.A}", "B = 0", "C = 0")
	test.TapSecondaryAt(f.pane.canvas, f.at("branch 0 A|1"))
	f.Press("Delete")
	f.reads("A = {c.C | a.A}", "B = 0", "C = 0")
	f.click(f.at("fork A|1"), 0)
	f.Press("Split the fork")
	f.reads("A = ?c.C + ?a.A", "B = 0", "C = 0")
	f.click(f.at(edgeID("A", "C", true)), 0)
	f.Press("Add a branch")
	f.answer("d")
	f.reads("A = {c.C | d.S0} + ?a.A", "B = 0", "C = 0", "S0 = 0")
}

func TestSeveralStatesMoveAndGoTogether(t *testing.T) {
	f := open(t, three)
	f.drag(f.blank(-60, -60), f.blank(360, 60))
	f.Shows("2 selected")
	f.drag(f.state("A"), f.blank(10, 40))
	if text := f.Current().Text(); !strings.HasSuffix(text, "//@ at A 10 40\n//@ at B 310 40\n//@ at C 150 200\n") {
		t.Error(text)
	}
	f.key(fyne.KeyDelete)
	f.reads("C = 0")
}

func TestThePictureFollowsTheTextAndNeverLosesAFaultyLine(t *testing.T) {
	f := open(t, three)
	f.Current().Replace(strings.Replace(three, "C = 0", "C = go.D", 1))
	if f.Settle(); f.pane.drawing.Edge(edgeID("C", "D", false)) == nil || f.pane.drawing.Node(stateID("B")).At != scene.Pt(300, 0) {
		t.Errorf("got %+v", f.pane.drawing.Scene)
	}
	broken := strings.Replace(three, "C = 0", "C = go.", 1)
	f.Current().Replace(broken)
	f.Shows("Locked", "Line 3")
	f.drag(f.state("A"), f.blank(50, 50))
	if f.Press("State"); f.Current().Text() != broken || f.pane.drawing.Node(stateID("A")).At != (scene.Point{}) {
		t.Errorf("A is at %v in\n%s", f.pane.drawing.Node(stateID("A")).At, f.Current().Text())
	}
}

// The fixture is what users have on disk. A new format gets a new fixture, and this one must still be read.
func TestVersion1KeepsItsPositionsAndComments(t *testing.T) {
	file, err := core.ReadFile(t.Context(), "testdata/version1.dmts")
	if err != nil {
		t.Fatal(err)
	}
	f := open(t, file.Text)
	for id, want := range map[scene.ID]scene.Point{stateID("Shut"): {}, stateID("Open"): {X: 240}, stateID("Broken"): {X: 120, Y: 160}, "fork Open|1": {X: 150, Y: 70}} {
		if got := f.pane.drawing.Node(id).At; got != want {
			t.Errorf("%s is at %v", id, got)
		}
	}
	f.drag(f.state("Open"), f.blank(280, -20))
	if got := f.Current().Text(); got != strings.Replace(file.Text, "Open 240 0", "Open 280 -20", 1) {
		t.Error(got)
	}
}

func TestLayingOutAndExporting(t *testing.T) {
	f := open(t, "A = a.B\nB = b.C\nC = c.A\nX = x.Y\n//@ format 1\n//@ at A 0 0\n//@ at B 5 5\n//@ at C 9 0\n")
	before := f.Current().Text()
	f.Press("Lay out", "Circular")
	if f.reads("A = a.B", "B = b.C", "C = c.A", "X = x.Y"); f.pane.drawing.Faults().Overlaps > 0 || !strings.Contains(f.Current().Text(), "//@ at Y") {
		t.Error(f.Current().Text())
	}
	f.Pick = filepath.Join(t.TempDir(), "s.svg")
	f.Press("Export", "SVG…", "Undo")
	if data, err := os.ReadFile(f.Pick); err != nil || !strings.Contains(string(data), ">Y</text>") || f.Current().Text() != before {
		t.Errorf("exported %s (%v), and undid to\n%s", data, err, f.Current().Text())
	}
}

func TestAnyModelOpensAsASketch(t *testing.T) {
	f := open(t, three)
	f.OpenText("m.lts", "P = (a -> b? -> P).\nQ = (a -> Q).\n||M = (P || Q).")
	f.pane.OpenTarget()
	if f.Settle(); f.Current().Name() != "M.dmts" || len(f.pane.drawing.Nodes) != 2 || !f.pane.drawing.Edges[1].Dashed {
		t.Errorf("opened %s:\n%s", f.Current().Name(), f.Current().Text())
	}
	f.OpenText("huge.lts", "P = (a -> b -> P).\n||M = (p[1..40]:P).")
	f.pane.OpenTarget()
	if f.Settle(); len(f.Errors) != 1 || !strings.Contains(f.Errors[0].Error(), "too large to sketch") {
		t.Errorf("got %v", f.Errors)
	}
}

func TestADecidedCopyKeepsItsPositions(t *testing.T) {
	f := open(t, strings.Replace(three, "A = 0\nB = 0", "A = a.B\nB = ?b.A + ?c.C", 1))
	model, err := f.Current().Source().Model(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	decided, err := model.Decide(t.Context(), core.Decision{From: 1, To: 2, Step: core.Step{Action: "c"}}, false)
	if err != nil {
		t.Fatal(err)
	}
	if text, err := decided.SketchText(t.Context()); err != nil || !strings.HasPrefix(text, "A = a.B\nB = ?b.A\n") || !strings.HasSuffix(text, "//@ at A 0 0\n//@ at B 300 0\n") {
		t.Errorf("got %s (%v)", text, err)
	}
}

func TestAnyActionsCanBeTypedAndSaved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		names := rapid.SliceOfNDistinct(rapid.StringMatching(`[a-c?,.()"\\ =|{}+/é]{1,6}`), 1, 3, rapid.ID).Draw(t, "actions")
		actions, err := parseActions(formatActions(names), false)
		d, _ := parse("s.dmts", three)
		d.addTransitions("A", "B", actions)
		again, faults := parse("s.dmts", d.String())
		if err != nil || faults != nil || !slices.Equal(draw(again).items[edgeID("A", "B", false)].actions, names) {
			t.Fatalf("%q became (%v, %v)\n%s", names, err, faults, d.String())
		}
	})
}

func (f fixture) has(lines string) {
	f.t.Helper()
	if text := f.Current().Text(); !strings.Contains(text, lines) {
		f.t.Fatalf("want %q in (%s)\n%s", lines, f.Status, text)
	}
}

func (f fixture) head(id scene.ID) fyne.Position {
	return f.pane.canvas.ToWidget(f.pane.drawing.Edge(id).Route.HeadCentre())
}

func (f fixture) middle(id scene.ID) scene.Point {
	at, _ := f.pane.drawing.Edge(id).Middle()
	return at
}

func TestWhatWasJustDrawnIsSelected(t *testing.T) {
	f := open(t, three)
	f.click(f.state("B"), 0)
	f.key(fyne.KeyF2)
	f.answer("Busy")
	f.drag(f.ring(stateID("A")), f.state("C"))
	f.answer("go")
	f.key(fyne.KeyF2)
	f.answer("run?")
	f.reads("A = ?run.C", "Busy = 0", "C = 0")
	f.key(fyne.KeyDelete)
	f.reads("A = 0", "Busy = 0", "C = 0")

	f.click(f.state("Busy"), 0)
	f.drag(f.ring(stateID("A")), f.state("C"))
	f.key(fyne.KeyEscape)
	f.key(fyne.KeyDelete)
	f.reads("A = 0", "Busy = 0", "C = 0")
}

func TestBendsFollowTheirTransitions(t *testing.T) {
	f := open(t, strings.Replace(three, "A = 0", "A = a.B + l.A", 1))
	edge, loop := edgeID("A", "B", false), edgeID("A", "A", false)
	f.drag(f.blank(100, 0), f.blank(100, -60))
	f.drag(f.pane.canvas.ToWidget(f.middle(loop)), f.blank(0, 50))
	if f.has("//@ format 2\n"); f.middle(edge).Sub(scene.Pt(150, -60)).Len() > 8 || f.middle(loop).Y < 30 {
		t.Errorf("the edges pass %v and %v", f.middle(edge), f.middle(loop))
	}
	f.has("//@ bend A a B 60\n//@ bend A l A 9")
	f.click(f.state("B"), 0)
	f.key(fyne.KeyF2)
	f.answer("Z")
	f.click(f.at(edgeID("A", "Z", false)), 0)
	f.Press("Make maybe", "Rename")
	f.answer("b")
	f.has("//@ at Z 300 0\n//@ bend A b Z 60\n//@ bend A l A 9")
	f.Press("Straighten")
	f.click(f.at(loop), 0)
	f.key(fyne.KeyDelete)
	if f.has("//@ format 1\n"); strings.Contains(f.Current().Text(), "bend") {
		t.Error(f.Current().Text())
	}
}

func TestVersion2KeepsItsBendsInEveryDrawing(t *testing.T) {
	file, err := core.ReadFile(t.Context(), "testdata/version2.dmts")
	if err != nil {
		t.Fatal(err)
	}
	f := open(t, file.Text)
	for id, want := range map[scene.ID]float64{"branch 0 Open|1": -30, edgeID("Open", "Open", true): 90, edgeID("Shut", "Broken", true): 45} {
		if got := f.pane.drawing.Edge(id).Bend; got != want {
			t.Errorf("%s has the bend %v", id, got)
		}
	}
	f.drag(f.state("Open"), f.blank(280, -20))
	if got := f.Current().Text(); got != strings.Replace(file.Text, "Open 240 0", "Open 280 -20", 1) {
		t.Error(got)
	}
	draw := graph.Install(f.Host)
	f.ShowPane(graph.PaneID)
	f.Settle()
	model, _ := f.Current().Source().Model(t.Context())
	edges := draw.ViewOf(model).Canvas.Scene().Edges
	if !slices.ContainsFunc(edges, func(e scene.Edge) bool { return e.Label == "close" && e.Bend == -30 }) {
		t.Errorf("Draw has %v", edges)
	}
}

func TestMovingArrowheads(t *testing.T) {
	f := open(t, strings.Replace(three, "A = 0\nB = 0", "A = ?a.B + ?b.B\nB = {x.A | x.C}", 1))
	f.drag(f.head(edgeID("A", "B", true)), f.state("C"))
	f.reads("A = ?a.C + ?b.C", "B = {x.A | x.C}", "C = 0")
	f.Shows("From A to C")
	f.drag(f.head("branch 0 B|1"), f.state("C"))
	if f.reads("A = ?a.C + ?b.C", "B = {x.A | x.C}", "C = 0"); !strings.Contains(f.Status, "has that branch already") {
		t.Error(f.Status)
	}
	f.drag(f.head("branch 0 B|1"), f.blank(400, 200))
	f.reads("A = ?a.C + ?b.C", "B = {x.S0 | x.C}", "C = 0", "S0 = 0")
}

func TestTheToolForForks(t *testing.T) {
	f := open(t, strings.Replace(three, "C = 0", "C = c.A", 1))
	f.click(f.at(edgeID("C", "A", false)), 0)
	f.Press("Draw fork")
	f.drag(f.state("C"), f.state("B"))
	f.answer("b")
	f.reads("A = 0", "B = 0", "C = c.A + ?b.B")
	f.Shows("Drag from C again")
	f.drag(f.state("C"), f.blank(400, 200))
	f.answer("d")
	f.drag(f.state("C"), f.state("B"))
	f.answer("e")
	f.reads("A = 0", "B = 0", "C = c.A + {b.B | d.S0 | e.B}", "S0 = 0")
	f.drag(f.state("A"), f.state("B"))
	f.answer("x, y")
	f.key(fyne.KeyEscape)
	f.drag(f.state("A"), f.state("B"))
	f.answer("z")
	f.reads("A = {x.B | y.B} + ?z.B", "B = 0", "C = c.A + {b.B | d.S0 | e.B}", "S0 = 0")
}

func TestTheLastBranchIsRequiredOnlyOnRequest(t *testing.T) {
	f := open(t, strings.Replace(three, "A = 0", "A = {b.B | c.C}", 1))
	f.click(f.at("branch 0 A|1"), 0)
	f.key(fyne.KeyDelete)
	f.reads("A = ?c.C", "B = 0", "C = 0")
	f.Shows("The fork is gone", "c was a branch of it, and is now maybe.")
	f.Press("Undo")
	f.click(f.state("C"), 0)
	f.key(fyne.KeyDelete)
	f.reads("A = ?b.B", "B = 0")
	f.Press("Make required")
	f.reads("A = b.B", "B = 0")
}

func TestCopyAndPaste(t *testing.T) {
	f := open(t, strings.Replace(three, "A = 0\nB = 0", "A = a.B + {b.B | c.C}\nB = {d.A | e.B}", 1)+"//@ bend A a B 40\n")
	shortcut := func(s fyne.Shortcut) {
		f.pane.canvas.TypedShortcut(s)
		f.Settle()
	}
	f.click(f.state("A"), 0)
	f.click(f.state("B"), fyne.KeyModifierShift)
	shortcut(&fyne.ShortcutCopy{})
	shortcut(&fyne.ShortcutPaste{})
	f.reads("A = a.B + {b.B | c.C}", "B = {d.A | e.B}", "C = 0", "A_2 = a.B_2 + ?b.B_2", "B_2 = {d.A_2 | e.B_2}")
	f.has("//@ bend A_2 a B_2 40\n")
	a, b := f.pane.drawing.Node(stateID("A_2")).At, f.pane.drawing.Node(stateID("B_2")).At
	if f.Shows("3 selected"); b.Sub(a) != scene.Pt(300, 0) || a.Y < 250 || !f.pane.canvas.ShowsAll() {
		t.Errorf("the copies are at %v and %v", a, b)
	}
	shortcut(&fyne.ShortcutCut{})
	f.reads("A = a.B + {b.B | c.C}", "B = {d.A | e.B}", "C = 0")

	f.pane.New()
	f.Settle()
	test.TapSecondaryAt(f.pane.canvas, f.blank(0, 200))
	f.Press("Paste here")
	f.reads("S0 = 0", "A_2 = a.B_2 + ?b.B_2", "B_2 = {d.A_2 | e.B_2}")
	f.has("//@ at A_2 -150 200\n")
	for _, text := range []string{"", "no sketch", "//@ end X"} {
		fyne.CurrentApp().Clipboard().SetContent(text)
		if shortcut(&fyne.ShortcutPaste{}); !strings.Contains(f.Status, "the clipboard has no states") {
			t.Error(f.Status)
		}
	}
	fyne.CurrentApp().Clipboard().SetContent("S0 = go.X\n//@ end X")
	shortcut(&fyne.ShortcutPaste{})
	f.reads("S0 = 0", "A_2 = a.B_2 + ?b.B_2", "B_2 = {d.A_2 | e.B_2}", "S0_2 = go.X", "X = 0")
	f.has("//@ end X\n")
}

func TestASketchStaysInViewWhenThePaneShrinks(t *testing.T) {
	f := open(t, three)
	f.drag(f.state("C"), f.blank(150, 220))
	if f.Window().Resize(fyne.NewSize(1280, 360)); !f.pane.canvas.ShowsAll() {
		t.Errorf("C is at %v", f.state("C"))
	}
}
