package graph

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const lift = "A = (a -> B), B = (b -> C | x? -> A), C = (c -> D), D = (d -> A | e -> ERROR)."

func (f fixture) edges() string { return f.labels(func(scene.Edge) bool { return true }) }

func (f fixture) wantEdges(want string) {
	f.t.Helper()
	if f.Settle(); f.edges() != want {
		f.t.Fatalf("the edges are %q, want %q: %s", f.edges(), want, f.Screen())
	}
}

// answer types into the first field of a form, and presses Enter.
func (f fixture) answer(text string) {
	for _, o := range f.Objects() {
		if field, ok := o.(*parts.Field); ok {
			field.SetText(text)
			field.OnSubmitted(text)
			break
		}
	}
	f.Settle()
}

func (f fixture) keys(names ...fyne.KeyName) {
	for _, name := range names {
		f.canvas().TypedKey(&fyne.KeyEvent{Name: name})
		f.Settle()
	}
}

func TestAFilterOutlastsEditsAndGoesIntoTheExport(t *testing.T) {
	f := open(t, "m.lts", lift+"\nOTHER = (o? -> OTHER).")
	f.Current().SetTarget("A")
	f.Settle()
	f.Press("Filter", "Hide maybe transitions", "Filter", "Hide chosen actions…")
	f.answer("zzz")
	f.Shows("In A there is no action zzz.")
	f.answer("")
	f.Press("Filter", "Hide chosen actions…", "c", "Draw")
	f.wantEdges("a b d e")
	f.Shows("Left out: maybe transitions; transitions on c. Drawn: 4 of 4 states, 4 of 6 transitions.")
	if f.pane.ViewOf(f.pane.target.Model) != nil {
		t.Error("a filtered view is offered as the whole model")
	}
	test.Type(f.pane.search, "x")
	f.Shows("No match in what the filter leaves.")
	f.Pick = filepath.Join(t.TempDir(), "m.svg")
	f.Press("Export", "SVG…")
	if data, err := os.ReadFile(f.Pick); !strings.Contains(string(data), ">Left out: maybe transitions;") {
		t.Errorf("got %s (%v)", data, err)
	}
	f.Current().Replace(strings.Replace(f.Current().Text(), "c ->", "k ->", 1))
	f.wantEdges("a b d e k")
	f.Shows("There is no action c.")
	f.Current().SetTarget("OTHER")
	f.wantEdges("o?")
	f.Current().SetTarget("A")
	f.wantEdges("a b d e k")
	f.Press("Clear filter")
	f.wantEdges("a b d e k x?")
}

func TestACounterexampleIsDrawnInFullUnderAnyFilter(t *testing.T) {
	f := open(t, "m.lts", lift)
	f.Press("Filter", "Hide ERROR")
	f.showFirstRun(core.Check{Kind: core.SafetyCheck})
	if f.Shows("The trace is drawn in full.", "Trace a › b › c › e"); f.lit(scene.Warning) != "a b c e" {
		t.Errorf("%q is lit", f.lit(scene.Warning))
	}
	f.Press("Filter", "See through chosen actions, minimised…")
	f.answer("a, e")
	if f.Shows("Seen through a and e, with all else hidden.", "Trace a › b › c › e"); !strings.HasPrefix(f.lit(scene.Warning), "a e") {
		t.Errorf("%q is lit", f.lit(scene.Warning))
	}
	f.Press("Clear")
	if strings.Contains(f.edges(), "e") {
		t.Errorf("the edges are %s", f.edges())
	}

	f.OpenText("huge.lts", huge)
	f.Settle()
	f.Press("Filter", "Only what is near the trace")
	f.Shows("No trace yet")
	f.showFirstRun(core.Check{Kind: core.DeadlockCheck})
	near := len(f.pane.view.Figure().States)
	if f.Shows("more than 1 step from the trace"); near <= 15 || len(strings.Fields(f.lit(scene.Warning))) != 14 {
		t.Errorf("%d states, and %q is lit", near, f.lit(scene.Warning))
	}
	f.Press("Clear")
	f.Shows("Partial view: 12 of")
}

func TestAMinimisedStateHasTheNumberOfItsFirstMember(t *testing.T) {
	f := open(t, "m.lts", "P = (a -> h -> k -> b -> P | c? -> P).")
	f.pane.EdgeActions = func(Target, []core.Transition) []host.Action { return []host.Action{{Label: "Decide"}} }
	f.Press("Filter", "See through chosen actions, minimised…")
	f.answer("a, b, c")
	f.click(figure.NodeOf(1))
	f.Shows("It stands for the states 1, 2, 3.")
	if test.Type(f.pane.search, "3"); f.canvas().Marks()[figure.NodeOf(1)] != scene.Good {
		t.Errorf("got %v", f.canvas().Marks())
	}
	if f.click(f.pane.view.Figure().EdgesOf(0, "c", 0)[0]); strings.Contains(f.Screen(), "Decide") {
		t.Error("an edge of the minimal model is taken for one of the text")
	}
}

func TestAFilterHasALayoutOfItsOwn(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.lts")
	f := openSaved(t, path, lift)
	place := func() scene.Point { return f.canvas().Scene().Node(figure.NodeOf(2)).At }
	drag(f.canvas(), f.at(figure.NodeOf(2)), 0, 120)
	f.Settle()
	whole, stored := place(), fmt.Sprint(figure.StoredLayout(path, "A"))
	near := func() {
		f.Press("Filter", "Only what is near a state…")
		f.answer("C")
	}
	if near(); place() != whole || f.edges() != "b c e" {
		t.Errorf("%s is drawn, with C at %v and not %v", f.edges(), place(), whole)
	}
	drag(f.canvas(), f.at(figure.NodeOf(2)), 90, 0)
	own := place()
	if f.Press("Clear filter"); place() != whole || fmt.Sprint(figure.StoredLayout(path, "A")) != stored {
		t.Errorf("C has moved in the whole model, to %v", place())
	}
	f = openSaved(t, path, lift)
	if near(); place().Sub(own).Len() > 0.2 {
		t.Errorf("C is at %v, and was left at %v", place(), own)
	}
	if f.Press("Layout", "Lay out afresh"); fmt.Sprint(figure.StoredLayout(path, "A")) != stored {
		t.Error("the layout of the whole model is lost")
	}
}

func TestKeysReachEveryStateAndEdge(t *testing.T) {
	f := open(t, "m.lts", lift)
	f.keys(fyne.KeyPageDown, fyne.KeyPageDown, fyne.KeyReturn)
	f.Shows("From A to B a")
	f.keys(desktop.KeyMenu)
	f.Press("Hide a")
	f.keys(fyne.KeyEscape, fyne.KeyPageUp, fyne.KeyReturn)
	f.Shows("ERROR Shortest path: a › b › c › e")
	f.keys(desktop.KeyMenu)
	f.Press("Show only what is near")
	f.wantEdges("e")
	f.Press("Wider")
	f.wantEdges("c d e")
}

func TestADrawingFollowsItsPaneAndTheSizeSetting(t *testing.T) {
	f := open(t, "m.lts", "P = C[0], C[i:0..29] = (a_long_way_round -> C[(i+1)%30]).")
	c := f.canvas()
	drag(c, f.at(figure.NodeOf(1)), 0, 10)
	before := c.zoom
	if f.Window().Resize(fyne.NewSize(400, 400)); c.zoom >= before || !c.ShowsAll() {
		t.Errorf("the zoom went from %f to %f", before, c.zoom)
	}
	fyne.CurrentApp().Settings().SetTheme(assets.Theme(assets.Light, 1.5))
	f.Window().Resize(fyne.NewSize(590, 590))
	if inView := (scene.Rect{Max: c.Frame()}).Contains(pointOf(f.at(figure.NodeOf(0)))); c.zoom*scene.TextSize < 12 || !inView {
		t.Errorf("the labels have %f pixels, and the initial state is at %v", c.zoom*scene.TextSize, f.at(figure.NodeOf(0)))
	}
	if f.Press("Fit"); !c.ShowsAll() {
		t.Error("Fit does not show all")
	}
}

func TestACopyThatFailsSaysSo(t *testing.T) {
	f := open(t, "m.lts", lift)
	t.Setenv("PATH", t.TempDir())
	f.canvas().TypedShortcut(&fyne.ShortcutCopy{})
	f.Shows("The picture was not copied", "that needs", "Export saves")
}
