package compare

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/host/hosttest"
	"mayhap/views/parts"
)

func TestMain(m *testing.M) {
	layout.Serve()
	os.Exit(m.Run())
}

const machines = `
SPEC = (coin -> TEA | coin? -> SOUP), TEA = (tea -> SPEC), SOUP = (soup? -> SPEC).
BOTH = (coin -> {tea, soup} -> BOTH).
SLOW = (coin -> boil -> tea -> SLOW) + {soup}.
GOOD = (coin -> tea -> GOOD) + {soup}.
||LAST = (GOOD).`

type fixture struct {
	*View
	t *testing.T
	h *hosttest.Host
}

func open(t *testing.T, name, text string) fixture {
	h := hosttest.New(t)
	view := install(h)
	h.OpenText(name, text)
	h.Do("Compare")
	return fixture{view(), t, h}
}

// choose types a filter into a side's list of models, and takes the first that passes.
func (f fixture) choose(p *panel, filter string) {
	f.t.Helper()
	f.tap(p.chooser)
	field := f.h.Window().Canvas().Focused()
	test.Type(field, filter)
	field.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	f.h.Settle()
	if !matches(p.chooser.Text, filter) {
		f.t.Fatalf("%s was chosen: %s", p.chooser.Text, f.h.Screen())
	}
}

// red lists the labels of the edges that are lit as guilty, or as an attack.
func red(c *graph.Canvas) string {
	var labels []string
	for _, e := range c.Scene().Edges {
		if c.Marks()[e.ID] == scene.Bad {
			labels = append(labels, e.Label)
		}
	}
	return strings.Join(labels, " ")
}

func (f fixture) pick(control *widget.Select, option string) {
	f.t.Helper()
	if !slices.Contains(control.Options, option) {
		f.t.Fatalf("%s is not among %v", option, control.Options)
	}
	control.SetSelected(option)
	f.h.Settle()
}

func (f fixture) tap(o fyne.Tappable) {
	test.Tap(o)
	f.h.Settle()
}

// objects lists what is in the dialog on show, or else in the window.
func (f fixture) objects() []fyne.CanvasObject {
	if top := f.h.Window().Canvas().Overlays().Top(); top != nil {
		return test.LaidOutObjects(top)
	}
	return test.LaidOutObjects(f.h.Window().Content())
}

func (f fixture) press(label string) {
	f.t.Helper()
	for _, o := range f.objects() {
		if button, ok := o.(fyne.Tappable); ok && slices.ContainsFunc(test.LaidOutObjects(o), func(part fyne.CanvasObject) bool {
			text, ok := part.(*canvas.Text)
			return ok && text.Text == label
		}) {
			if _, isControl := o.(fyne.Disableable); isControl {
				f.tap(button)
				return
			}
		}
	}
	f.t.Fatalf("there is no button %s", label)
}

func (f fixture) tick(labels ...string) {
	f.t.Helper()
	for _, label := range labels {
		objects := f.objects()
		i := slices.IndexFunc(objects, func(o fyne.CanvasObject) bool {
			check, ok := o.(*widget.Check)
			return ok && strings.HasPrefix(check.Text, label)
		})
		if i < 0 {
			f.t.Fatalf("there is no tick %s", label)
		}
		check := objects[i].(*widget.Check)
		check.SetChecked(!check.Checked)
	}
	f.h.Settle()
}

func (f fixture) click(p *panel, id scene.ID) {
	f.t.Helper()
	at, ok := p.view.Canvas.PositionOf(id)
	if !ok {
		f.t.Fatalf("%s is not drawn", id)
	}
	test.TapAt(p.view.Canvas, at)
	f.h.Settle()
}

func (f fixture) says(label *widget.Label, want string) {
	f.t.Helper()
	if !strings.Contains(label.Text, want) {
		f.t.Fatalf("got %q, want %q", label.Text, want)
	}
}

func (f fixture) marked(p *panel, id scene.ID, want scene.Tone) {
	f.t.Helper()
	if got := p.view.Canvas.Marks()[id]; got != want {
		f.t.Errorf("%s has the tone %d, want %d", id, got, want)
	}
}

func TestChangesPartnersAndSwap(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.says(f.question, "concrete model LAST in m.lts refine the abstract model SPEC in m.lts")
	f.h.Shows("True", "Changes (1)", "− coin? is dropped in state GOOD (was SPEC)", "− dropped")
	f.click(f.concrete, figure.NodeOf(1))
	f.h.Shows("goes with TEA of the abstract one")
	f.marked(f.concrete, figure.NodeOf(1), scene.Accent)
	f.marked(f.abstract, figure.NodeOf(1), scene.Good)
	f.h.Press("Relation")
	f.h.Shows("The relation has 2 pairs", "SPEC is refined by GOOD")
	f.click(f.abstract, figure.NodeOf(2))
	f.h.Shows("SOUP of the abstract model has no partner")
	f.marked(f.concrete, figure.NodeOf(1), scene.Ink)
	test.Type(f.outcome.evidence.filter, "tea")
	if items := f.outcome.evidence.list.Items(); len(items) != 1 || items[0].Text != "TEA is refined by 1" {
		t.Errorf("the filter leaves %v", items)
	}
	f.press("Swap")
	f.says(f.outcome.summary, "SPEC does not refine LAST")
}

func TestBothSidesAndTheOverlayShareTheirPlaces(t *testing.T) {
	f := open(t, "m.lts", machines)
	left, right, tea := f.abstract.view.Canvas, f.concrete.view.Canvas, figure.NodeOf(1)
	together := func(when string) fyne.Position {
		t.Helper()
		here, _ := left.PositionOf(tea)
		if there, _ := right.PositionOf(tea); here != there || f.drawings.overlay.Scene().Node(tea).At != left.Scene().Node(tea).At {
			t.Errorf("%s the state is at %v and at %v", when, here, there)
		}
		return here
	}
	at := together("at first")
	right.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: at.AddXY(0, 60)}, Dragged: fyne.NewDelta(0, 60)})
	right.DragEnd()
	dragged := together("after a drag")
	f.tick("Naive")
	if together("after a new verdict") != dragged || dragged == at {
		t.Errorf("the state went from %v to %v, and did not stay", at, dragged)
	}
	left.ZoomIn()
	together("after a zoom")
	f.h.Press("Overlay")
	if shown := f.h.Objects(); !slices.Contains(shown, fyne.CanvasObject(f.drawings.overlay)) || slices.Contains(shown, fyne.CanvasObject(left)) {
		t.Error("the overlay has not taken the place of the sides")
	}
}

func TestTheGuiltyTransitionComesFirstAndForcedMovesAreSkipped(t *testing.T) {
	f := open(t, "m.lts", "A = (a -> b -> c? -> A).\nC = (a -> b -> {c, d} -> C).\n||LAST = (C).")
	f.h.Shows("False", "× where it fails", "+ d is added in state 2")
	if got := red(f.concrete.view.Canvas); got != "× d" || red(f.abstract.view.Canvas) != "" || red(f.drawings.overlay) != got {
		t.Errorf("%q is red", got)
	}
	f.h.Press("Overlay", "Play the game")
	f.h.Shows("The attacker wins in round 3", "forced")
	if f.drawings.showsOverlay() || !f.outcome.game.back.Disabled() {
		t.Error("the game is not side by side, or has a choice to take back")
	}
	f.tick("Skip forced")
	f.h.Shows("Round 1. In state C, LAST allows a")
	f.h.Press("Overlay")
	if got := red(f.drawings.overlay); got != "× d" || f.outcome.game != nil {
		t.Errorf("%q is red", got)
	}
}

func TestPlayingTheGame(t *testing.T) {
	f := open(t, "m.lts", strings.Replace(machines, "coin -> TEA", "coin? -> TEA", 1))
	f.choose(f.concrete, "both")
	f.h.Press("Play the game")
	e := f.outcome.evidence
	f.says(e.prompt, "BOTH allows coin")
	f.marked(f.concrete, f.concrete.view.Figure().EdgesOf(0, "coin", 1)[0], scene.Bad)
	f.marked(f.abstract, figure.NodeOf(2), scene.Good)

	f.click(f.concrete, figure.NodeOf(1))
	if !strings.Contains(f.h.Status, "no answer") || len(f.outcome.game.played) > 0 {
		t.Errorf("a click in the attacker's drawing gives %q", f.h.Status)
	}
	f.click(f.abstract, figure.NodeOf(2))
	f.says(e.prompt, "The attacker wins in round 2")
	f.says(e.prompt, "BOTH allows tea (to BOTH). In state SOUP, SPEC has no answer.")
	f.marked(f.abstract, figure.NodeOf(2), scene.Bad)

	f.press("Take back")
	f.click(f.abstract, f.abstract.view.Figure().EdgesOf(0, "coin", 1)[0])
	f.says(e.prompt, "BOTH allows soup")
	f.press("Restart")
	e.list.Items()[1].Tapped()
	f.h.Settle()
	f.says(e.prompt, "In state SOUP")
	f.press("Copy formula")
	if got := fyne.CurrentApp().Clipboard().Content(); got != "[coin]([soup]false || [tea]false)" {
		t.Errorf("copied %s", got)
	}
}

func TestPlayingAChoice(t *testing.T) {
	f := open(t, "m.dmts", "C = {a.C | b.C}\nA = {a.A | c.A} + ?b.A")
	f.h.Press("Play the game")
	f.says(f.outcome.evidence.prompt, "A requires a (to A) or c (to A)")
	f.says(f.outcome.evidence.prompt, "the attacker picks b (to C), which has no match")
	f.outcome.evidence.list.Items()[1].Tapped()
	f.says(f.outcome.evidence.prompt, "Round 1")
}

func TestASketchIsOneModelThatCanBeEditedInPlace(t *testing.T) {
	const door = "Idle = ?open.Ajar\nAjar = shut.Idle\nLoose = push.Idle\n//@ at Idle 0 0\n//@ at Ajar 200 0\n//@ at Loose 0 150\n"
	f := open(t, "old.dmts", door)
	file := f.h.OpenText("new.dmts", strings.Replace(door, "?", "", 1))
	f.h.Shows("Does the concrete model new.dmts refine the abstract model old.dmts?", "new.dmts refines old.dmts.", "! made required")
	if got := labels(choices(f.h)); !slices.Equal(got, []string{"new.dmts", "old.dmts"}) {
		t.Errorf("the models are %q", got)
	}
	f.tap(f.concrete.edit)
	var sketcher *graph.Canvas
	for _, o := range f.h.Objects() {
		if c, ok := o.(*graph.Canvas); ok && c != f.drawings.overlay {
			sketcher = c
		}
	}
	rename := func(id scene.ID, name string) {
		sketcher.OnDoubleTap(scene.Hit{Node: id})
		test.Type(f.h.Window().Canvas().Focused(), name)
		f.h.Window().Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	}
	rename("state Idle", "Rest")
	rename(`edge "Ajar" "Rest" false`, "slam")
	if f.h.Shows("False", "Done"); !strings.Contains(file.Text(), "Ajar = slam.Rest") || red(f.drawings.overlay) == "" {
		t.Errorf("the text is %s", file.Text())
	}
	f.h.Press("Undo")
	f.h.Shows("new.dmts refines old.dmts.")
}

func TestTheVerdictFollowsTheTyping(t *testing.T) {
	f := open(t, "spec.lts", "SPEC = (a -> b -> SPEC).")
	spec := f.h.Current()
	f.h.OpenText("impl.lts", "IMPL = (a -> (b -> IMPL | c -> IMPL)).")
	f.h.Shows("False", "× where it fails")
	at := f.drawings.overlay.Scene().Node(figure.NodeOf(1)).At
	f.tap(f.abstract.edit)
	text := f.editing.text
	text.GoTo(1, len("SPEC = (a -> ")+1)
	test.Type(text, "(c? -> SPEC | ")
	f.h.Shows("No answer", "spec.lts, line 1", "This drawing is out of date.")
	text.GoTo(1, 100)
	text.TypedKey(&fyne.KeyEvent{Name: fyne.KeyLeft})
	test.Type(text, ")")
	f.h.Shows("True", "! c? is made required")
	if spec.Text() != "SPEC = (a -> (c? -> SPEC | b -> SPEC))." || f.h.Current() != spec || f.concrete.target != "IMPL" {
		t.Errorf("%s is in front, and the text is %s", f.h.Current().Name(), spec.Text())
	}
	if now := f.drawings.overlay.Scene().Node(figure.NodeOf(1)).At; now != at {
		t.Errorf("a state has moved from %v to %v", at, now)
	}
	spec.Replace("SPEC = (a -> SPEC).")
	if f.h.Shows("False"); text.Text() != spec.Text() {
		t.Errorf("the editor has %s", text.Text())
	}
	if f.press("Done"); f.drawings.showsOverlay() {
		t.Error("the sides have not come back")
	}
}

func TestSemanticsAndSettings(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.choose(f.concrete, "SLOW")
	f.says(f.outcome.details, "only SLOW has boil")
	f.tick("Hide unshared", "Naive")
	for title, want := range map[string]string{
		"Strong refinement": "False", "Weak refinement": "True", "Branching refinement": "True",
		"Thorough refinement": "False", "Simulation (LTS)": "No answer", "Trace inclusion (LTS)": "No answer",
	} {
		f.pick(f.semantics, title)
		f.says(f.outcome.verdict, want)
	}
	f.pick(f.semantics, "Thorough refinement")
	if f.press("Open that implementation"); len(f.h.Models) != 1 || f.h.Models[0].IsPartial() {
		t.Errorf("opened %v", f.h.Models)
	}
}

func TestBothDirectionsPlaysInTheRightDrawing(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.tick("Both")
	f.says(f.outcome.verdict, "not equivalent")
	if titles, chosen := f.outcome.directions.Titles(); chosen != 1 || titles[0] != "LAST refines SPEC: true" {
		t.Errorf("the directions are %v, at %d", titles, chosen)
	}
	if red(f.abstract.view.Canvas)+red(f.concrete.view.Canvas) == "" {
		t.Error("nothing is blamed")
	}
	f.h.Press("Play the game")
	f.h.Shows("The attacker wins in round 2")
	f.marked(f.abstract, f.abstract.view.Figure().EdgesOf(0, "coin", 2)[0], scene.Accent)
	f.h.Press("LAST refines SPEC: true", "Relation")
	f.h.Shows("The relation has 2 pairs")
}

func TestOtherFilesAndEdits(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.h.Pick = filepath.Join(t.TempDir(), "other.dmts")
	if err := os.WriteFile(f.h.Pick, []byte("S = ?coin.T\nT = ?tea.S"), 0o666); err != nil {
		t.Fatal(err)
	}
	own := f.h.Current()
	f.tap(f.abstract.chooser)
	f.press("Another file…")
	f.says(f.outcome.summary, "LAST refines other.dmts.")
	f.h.Select(own)
	f.h.Current().Replace(strings.Replace(machines, "(GOOD)", "(BOTH)", 1))
	f.h.Settle()
	f.says(f.outcome.summary, "allows soup")
	f.h.Current().Replace(strings.Replace(machines, "(GOOD)", "(MISSING)", 1))
	f.h.Settle()
	f.says(f.outcome.summary, "m.lts, line 6")
	f.h.Current().SetTarget("GOOD")
	f.h.Settle()
	f.says(f.outcome.summary, "GOOD refines other.dmts.")
}

func TestStopAndTryAgain(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.concrete.target = "GOOD"
	f.update()
	f.h.Jobs.Stop()
	f.says(f.outcome.summary, "Stopped")
	f.press("Try again")
	if f.says(f.outcome.verdict, "True"); f.concrete.view.Figure() == nil {
		t.Error("the model was not drawn again")
	}
}

func TestNoModels(t *testing.T) {
	h := hosttest.New(t)
	v := New(h)
	v.Shown(true)
	v.swap()
	if v.question.Text != "Choose two models to compare." || !v.combineItems()[0].Disabled {
		t.Errorf("the view asks %q", v.question.Text)
	}
}

func (f fixture) combine(label string) {
	items := f.combineItems()
	items[slices.IndexFunc(items, func(item *fyne.MenuItem) bool { return item.Label == label })].Action()
	f.h.Settle()
}

func (f fixture) opened(name string, states int) {
	f.t.Helper()
	if len(f.h.Models) == 0 {
		f.t.Fatalf("nothing was opened: %v %v", f.h.Errors, f.h.Reports)
	}
	m := f.h.Models[len(f.h.Models)-1]
	if system, err := m.System(f.t.Context()); err != nil || m.Name() != name || system.NumStates() != states {
		f.t.Fatalf("opened %s with %d states: %v", m.Name(), system.NumStates(), err)
	}
}

func TestCombiningFromTheView(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.choose(f.concrete, "BOTH")
	f.combine("Conjunction")
	f.says(f.outcome.summary, "inconsistent: after coin, on one of the branches, BOTH requires soup and SPEC forbids it")
	f.press("Back to the comparison")
	f.says(f.outcome.summary, "does not refine")
	f.combine("Product…")
	for _, o := range f.objects() {
		if filter, ok := o.(*parts.Field); ok {
			if test.Type(filter, "SO"); strings.Contains(f.h.Screen(), "coin") || !strings.Contains(f.h.Screen(), "soup") {
				t.Errorf("the filter leaves %s", f.h.Screen())
			}
			filter.SetText("")
		}
	}
	f.press("None")
	f.press("Build")
	f.press("Open a flat copy")
	f.opened("PRODUCT_SPEC_BOTH", 6)
}

func TestTheModelMenu(t *testing.T) {
	h := hosttest.New(t)
	f := fixture{t: t, h: h}
	Install(h)
	file := h.OpenText("m.lts", machines)
	file.SetTarget("SPEC")
	minimal := MenuItem{core.OpMinimal, "Minimal"}
	h.AddCommands(host.ModelMenu, minimal.Command(h))
	labels := map[core.Operation]string{minimal.Operation: minimal.Label}
	for _, menu := range submenus() {
		for _, item := range menu.items {
			labels[item.Operation] = item.Label
		}
	}
	for _, info := range core.Operations() {
		h.Select(file)
		before := len(h.Models)
		if h.Do(labels[info.Operation]); info.Combines() {
			f.tick("SPEC ", "GOOD ")
			if f.press("Combine"); info.Operation == core.OpProduct {
				f.press("Build")
			}
		}
		if f.press("Open a flat copy"); len(h.Models) != before+1 {
			t.Fatalf("%s opened nothing: %v", info.Title, h.Errors)
		}
	}
	f.opened("PRODUCT_SPEC_GOOD", 3)
	h.Select(file)
	h.Do("Merge (++)")
	f.press("Combine")
	f.tick("GOOD ", "BOTH ")
	if f.press("Combine"); len(h.Reports) != 1 || h.Reports[0].Results[0].Run.Prefix[0].Action != "coin" {
		t.Errorf("the reports are %v", h.Reports)
	}
}

func TestTheFirstSuggestionIsAPeer(t *testing.T) {
	f := open(t, "m.lts", "P = (a -> P).\n||OLD = (P).\n||NEW = (P).")
	f.says(f.question, "concrete model NEW in m.lts refine the abstract model OLD")
	f = open(t, "m.dmts", "A = a.B\nB = b.A\nX = ?a.X + ?b.X")
	f.says(f.question, "concrete model A in m.dmts refine the abstract model X")
}

func TestTheFormulaIsAddedToTheFile(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.choose(f.concrete, "slow")
	f.h.Press("Add to this file", "Add to this file")
	result := f.h.Reports[len(f.h.Reports)-1]
	if !strings.Contains(f.h.Current().Text(), "Differs = ") || result.Source.Target() != "SLOW" || result.Results[0].Verdict != core.False {
		t.Errorf("got %v of\n%s", result.Results, f.h.Current().Text())
	}
}

func TestNetworksThatAreTooLargeToComposeAreCompared(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.pick(f.semantics, "Weak refinement")
	f.h.OpenText("line.lts", `CELL = (in -> out -> CELL).
		COUNT = C[0], C[i:0..40] = (when (i < 40) put -> C[i+1] | when (i > 0) get -> C[i-1]).
		SHORT = C[0], C[i:0..2] = (when (i < 2) put -> C[i+1] | when (i > 0) get -> C[i-1]).
		||LINE = (c[1..40]:CELL)/{put/c[1].in, get/c[40].out, forall[i:1..39] {c[i].out/c[i+1].in}}@{put, get}.`)
	f.h.Settle()
	f.choose(f.abstract, "count")
	f.h.Shows("True", "LINE refines COUNT.", "shown in its minimal form", "Changes (0)")
	f.choose(f.abstract, "short")
	if f.h.Shows("False"); red(f.concrete.view.Canvas) != "× put" {
		t.Errorf("%q is red", red(f.concrete.view.Canvas))
	}
}
