package present

import (
	"os"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"mayhap/core"
	"mayhap/views/animator"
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

type room struct {
	*hosttest.Host
	t       *testing.T
	pane    *animator.Pane
	drawing *graph.Pane
}

func open(t *testing.T, text string) room {
	h := hosttest.New(t)
	r := room{h, t, animator.Install(h), graph.Install(h)}
	r.pane.ViewOf = r.drawing.ViewOf
	Install(h, r.pane)
	h.Window().SetPadded(false)
	h.Window().SetContent(canvas.NewRectangle(nil))
	h.Window().Resize(fyne.NewSize(1024, 768))
	h.OpenText("m.lts", text)
	h.Settle()
	return r
}

func (r room) slide() *slide {
	s, _ := r.Window().Canvas().Overlays().Top().(*slide)
	return s
}

func (r room) keys(names ...fyne.KeyName) {
	for _, name := range names {
		r.Window().Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
		r.Settle()
	}
}

// traces takes the trace with a bar at the current position.
func (r room) traces(want string) {
	r.t.Helper()
	var words []string
	for _, t := range r.pane.Animation().Trace() {
		words = append(words, t.Action)
	}
	if got := strings.Join(slices.Insert(words, r.pane.Animation().Position(), "|"), " "); got != want {
		r.t.Fatalf("the trace is %q, not %q", got, want)
	}
}

func (r room) click(label string) {
	r.t.Helper()
	for _, o := range r.slide().objects {
		if text, ok := o.(*canvas.Text); ok && text.Text == label {
			test.TapAt(r.slide().input, text.Position().AddXY(2, 8))
			r.Settle()
			return
		}
	}
	r.t.Fatalf("%q is not on the screen: %s", label, r.Screen())
}

// isLegible checks that all text is large and on the screen, and that the current state is in view and lit.
func (r room) isLegible() {
	r.t.Helper()
	s := r.slide()
	least := s.Size().Height / linesOnScreen
	for _, o := range s.objects {
		end := o.Position().Add(o.Size())
		if text, ok := o.(*canvas.Text); ok && (text.TextSize < least || end.X > s.Size().Width || end.Y > s.Size().Height) {
			r.t.Fatalf("%q has the size %v, and ends at %v", text.Text, text.TextSize, end)
		}
	}
	node := figure.NodeOf(r.pane.Animation().State())
	at, drawn := s.picture.PositionOf(node)
	inView := at.X > 0 && at.Y > 0 && at.X < s.picture.Size().Width && at.Y < s.picture.Size().Height
	if labels := s.picture.Zoom() * scene.TextSize; labels < float64(least)-0.01 || !drawn || !inView || s.picture.Marks()[node] != scene.Accent {
		r.t.Fatalf("the labels have the size %v, and the state is at %v", labels, at)
	}
}

func TestTheKeysStepAndEscapeLeavesAllAsItWas(t *testing.T) {
	r := open(t, "P = (a -> (b -> P | c -> STOP)).")
	r.ShowPane(animator.PaneID)
	r.Settle()
	focused := r.Window().Canvas().Focused()
	r.keys(fyne.KeyReturn)
	for _, leave := range []fyne.KeyName{fyne.KeyEscape, key} {
		r.Do("Present")
		if r.Shows("P in m.lts"); !r.Window().FullScreen() {
			t.Fatal("the window does not fill the screen")
		}
		r.keys(fyne.KeyHome, fyne.KeySpace, fyne.KeyDown)
		r.keys(leave)
		if r.slide() != nil || r.Window().FullScreen() || r.Window().Canvas().Focused() != focused {
			t.Fatalf("%s has not restored the window", leave)
		}
		r.traces("a |")
	}
	r.Do("Present")
	r.keys(fyne.KeyPageDown, fyne.KeyPageUp)
	r.traces("a | b")
	r.keys(fyne.KeyDown, fyne.KeyRight)
	r.Shows("Deadlock")
	r.keys(fyne.KeySpace, fyne.KeyLeft)
	r.traces("a | c")
	r.click("b")
	r.click("1 a")
	r.traces("a | b")
	at, _ := r.slide().picture.PositionOf(r.slide().copied.EdgesOf(1, "c", 2)[0])
	test.TapAt(r.slide().input, at.Add(r.slide().picture.Position()))
	r.traces("a c |")
}

func TestACounterexampleIsSteppedToItsEndAndNoFurther(t *testing.T) {
	r := open(t, "P = (a -> P | b -> c -> P).\nassert NoC = []!c")
	source := r.Current().Source()
	r.Check(source, host.Asking(core.CheckOptions{}, core.Check{Kind: core.AssertionCheck, Name: "NoC"}))
	r.Settle()
	r.Replay(source, r.Reports[0].Results[0].Run)
	r.Settle()
	r.Do("Present")
	r.keys(fyne.KeySpace, fyne.KeySpace, fyne.KeySpace)
	r.traces("b c |")
	r.Shows("NoC is violated here")
	r.keys(fyne.KeyDown, fyne.KeySpace)
	r.traces("b c a |")
}

func TestADrawingThatWouldBeTooSmallFollowsTheState(t *testing.T) {
	r := open(t, "C = C[0], C[i:0..29] = (increment -> C[(i+1)%30]).")
	r.Do("Present")
	for range 31 {
		r.isLegible()
		r.keys(fyne.KeySpace)
	}
	r.Shows("31 increment")
	r.Window().Resize(fyne.NewSize(1920, 1080))
	if r.isLegible(); r.slide().Size().Height != 1080 || r.slide().picture.ShowsAll() || r.Pane != "" {
		t.Errorf("the slide has the size %v, and the pane is %q", r.slide().Size(), r.Pane)
	}
}

func TestAModelThatIsTooLargeToDrawHasPagesOfButtons(t *testing.T) {
	r := open(t, "P = (a -> b -> P).\n||ALL = (p[1..50]:P).")
	r.Do("Present")
	r.Shows("p.1.a", "more", "states of ALL in m.lts")
	r.keys(fyne.KeyUp)
	r.isLegible()
	r.click("p.50.a")
	r.isLegible()
	r.traces("p.50.a |")
	r.Shows("p.50:P = P after a")
}

func TestTheLayoutIsTheUsersOwn(t *testing.T) {
	r := open(t, "P = (a -> b -> P).")
	r.ShowPane(graph.PaneID)
	r.Settle()
	model, _ := r.Current().Source().Model(t.Context())
	c := r.drawing.ViewOf(model).Canvas
	from, _ := c.PositionOf(figure.NodeOf(1))
	c.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: from.AddXY(0, 90)}, Dragged: fyne.NewDelta(0, 90)})
	c.DragEnd()
	r.Do("Present")
	if got, want := r.slide().picture.Scene().Node(figure.NodeOf(1)).At, c.Scene().Node(figure.NodeOf(1)).At; got != want {
		t.Errorf("the state is at %v, not %v", got, want)
	}
}

func TestATextWithAnErrorSaysSo(t *testing.T) {
	r := open(t, "P = (a -> P).\n||S = (P || Q).")
	r.Do("Present")
	r.Shows("There is an error in the text")
	r.keys(fyne.KeySpace, fyne.KeyLeft, fyne.KeyDown, fyne.KeyEscape)
}
