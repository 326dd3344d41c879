package window

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/app/features"
	"mayhap/examples"
	"mayhap/views/graph"
	"mayhap/views/host/hosttest"
	"mayhap/views/parts"
)

// box is a place in the window.
type box struct {
	fyne.Position
	fyne.Size
}

func boxOf(o fyne.CanvasObject) box {
	return box{fyne.CurrentApp().Driver().AbsolutePositionForObject(o), o.Size()}
}

func (b box) holds(inner box) bool {
	const rounding = 1
	return inner.X >= b.X-rounding && inner.X+inner.Width <= b.X+b.Width+rounding &&
		inner.Y >= b.Y-rounding && inner.Y+inner.Height <= b.Y+b.Height+rounding
}

// onScreen gives the window a size setting and a size, less the menu bar, which the test driver lacks.
func (d *desk) onScreen(width, height float32, scale string) {
	d.t.Helper()
	if scale != d.Setting(scaleKey) {
		d.SetSetting(scaleKey, scale)
		d.applyTheme()
	}
	size := fyne.NewSize(width, height-2*theme.TextSize())
	d.win.Resize(size)
	d.settle()
	if least := d.win.Content().MinSize(); least.Max(size) != size {
		d.t.Fatalf("the window needs %v", least)
	}
}

func (d *desk) example(name string) {
	example, _ := examples.Find(name)
	d.openExample(example)
	d.settle()
}

func visibleOf[T fyne.CanvasObject](root fyne.CanvasObject) (found []T) {
	for _, o := range hosttest.Visible(root) {
		if wanted, ok := o.(T); ok {
			found = append(found, wanted)
		}
	}
	return found
}

func (d *desk) drawing() *graph.Canvas { return visibleOf[*graph.Canvas](d.frame.area.pane)[0] }

func newQuickDesk(t *testing.T) *desk {
	d := newDesk(t, features.All()...)
	d.SetSetting("draw.layout", "circular") // which needs no layout process
	return d
}

func TestTheDrawingOfACheckedModelHasAThirdOfTheWindow(t *testing.T) {
	d := newQuickDesk(t)
	for _, name := range []string{"dining.lts", "lift_door.lts"} {
		d.example(name)
		d.menu("Check all")
		for _, screen := range []fyne.Size{{Width: 1024, Height: 768}, {Width: 1280, Height: 800}, {Width: 1920, Height: 1080}} {
			d.onScreen(screen.Width, screen.Height, "")
			d.see("Replay", "Copy")
			if size := d.drawing().Size(); 3*size.Width*size.Height < screen.Width*screen.Height {
				t.Errorf("%s has %v of %v", name, size, screen)
			}
		}
	}
}

func TestResultsTakeOnlyTheRoomThatTheyNeed(t *testing.T) {
	d := newDesk(t)
	lower := d.frame.area.lower
	d.openFile("door.lts", stuckModel)
	if lower.Visible() {
		t.Fatal("with nothing to say, the results are open")
	}
	d.menu("Compile")
	brief := lower.Size().Height
	d.menu("Check all")
	full := boxOf(lower)
	if !lower.Visible() || brief >= full.Height || full.Height > d.frame.area.content.Size().Height/2 {
		t.Errorf("a size takes %v, and a deadlock %v", brief, full.Height)
	}
	d.frame.results.Choose(0)
	if d.write(" "); boxOf(lower) != full {
		t.Errorf("another result and a keystroke moved the pane from %v to %v", full, boxOf(lower))
	}
	d.win.Canvas().Focus(d.frame.results.Home())
	if d.tap("Results"); lower.Visible() || d.win.Canvas().Focused() != d.front.editor {
		t.Error("their tab does not put the results away, and give the keyboard back")
	}
}

func TestNothingMovesWhenTheUserTurnsToAnotherPane(t *testing.T) {
	d := newQuickDesk(t)
	d.onScreen(1024, 768, "")
	f := &d.frame
	places := func() []box {
		return []box{boxOf(f.outline), boxOf(f.fileTabs), boxOf(f.paneTabs), boxOf(f.area.pane), boxOf(f.toolbar.target)}
	}
	for name, text := range map[string]string{"a.lts": stuckModel, "a.dmts": "S = a.S\n"} {
		d.openFile(name, text)
		before := places()
		for _, p := range d.panes.offered {
			d.ShowPane(p.ID)
			if d.settle(); !slices.Equal(places(), before) || !f.area.outline.Visible() {
				t.Errorf("%s moves %v to %v", p.Title, before, places())
			}
		}
	}
}

func TestMaximisingGivesThePaneTheWholeArea(t *testing.T) {
	d := newQuickDesk(t)
	d.openFile("door.lts", stuckModel)
	d.menu("Check all")
	zoom := d.drawing().Zoom()
	d.menu("Maximise the pane")
	area := &d.frame.area
	if boxOf(area.pane) != boxOf(area.content) || !d.drawing().ShowsAll() || d.drawing().Zoom() < zoom {
		t.Errorf("the pane has %v of %v, at a zoom of %v", boxOf(area.pane), boxOf(area.content), d.drawing().Zoom())
	}
	d.seeNo("Deadlock found")
	d.menu("Maximise the pane")
	d.see("Deadlock found", "Processes")
}

func TestTheCurrentFileTabStaysInSight(t *testing.T) {
	d := newDesk(t, features.Drawing)
	for i := range 7 {
		d.OpenTemplate(fmt.Sprintf("a_model_with_the_number_%d.lts", i), "")
	}
	inSight := func() {
		t.Helper()
		tabs := visibleOf[*parts.Tab](d.frame.fileTabs)
		i := slices.IndexFunc(tabs, func(tab *parts.Tab) bool { return tab.Title() == d.front.name })
		if i < 0 || !boxOf(d.frame.fileTabs).holds(boxOf(tabs[i])) {
			t.Fatalf("%s is out of sight", d.front.name)
		}
	}
	for _, width := range []float32{1920, 800, 1280} {
		d.onScreen(width, 768, "")
		inSight()
		for range 3 {
			d.cycleTabs(-1)
			inSight()
		}
	}
	visibleOf[*widget.Button](d.frame.fileTabs)[0].OnTapped()
	if d.see("number_0", "number_6"); strings.Count(d.screen(), ".lts") != len(d.tabs) {
		t.Errorf("the list of tabs is %s", d.screen())
	}
}

func TestDividersThatAReleaseStoredAreKeptIfTheyWereDragged(t *testing.T) {
	d := newDesk(t, features.Drawing)
	d.openFile("door.lts", stuckModel)
	usual := boxOf(d.frame.area.pane)
	reopen := func(beside string) box {
		d.SetSetting(outlineSplitKey, "0.14")
		d.SetSetting(paneSplitKey, beside)
		d.must(d.settings.Save())
		d = reopenDesk(t, d.folder, features.Drawing)
		d.openFile("door.lts", stuckModel)
		return boxOf(d.frame.area.pane)
	}
	if got := reopen("0.49"); got != usual {
		t.Errorf("undragged dividers give %v, not %v", got, usual)
	}
	if got := reopen("0.7"); got.Width > 0.3*d.win.Canvas().Size().Width {
		t.Errorf("a text with seven tenths leaves %v", got)
	}
}

func TestCheckingASketchLeavesAllOfItInView(t *testing.T) {
	d := newQuickDesk(t)
	d.onScreen(1920, 1080, "") // where the results take room from the pane
	d.openFile("s.dmts", "S = a.T\nT = b.U\nU = c.V\nV = 0\n")
	d.ShowPane("sketch")
	d.settle()
	d.drawing().Hold() // as any edit does
	before := d.drawing().Size()
	d.menu("Check all")
	if d.see("Deadlock found"); d.drawing().Size() == before || !d.drawing().ShowsAll() {
		t.Errorf("the sketch went from %v to %v, at a zoom of %v", before, d.drawing().Size(), d.drawing().Zoom())
	}
}
