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
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host/hosttest"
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
	h.OpenText(name, text)
	f := fixture{New(h), t, h}
	h.Window().SetContent(f.Content)
	f.Shown(true)
	h.Settle()
	return f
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
		objects[i].(*widget.Check).SetChecked(true)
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

func TestPartnersAndSwap(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.says(f.question, "concrete model LAST refine the abstract model SPEC")
	f.says(f.outcome.verdict, "True")
	f.click(f.concrete, figure.NodeOf(1))
	f.says(f.outcome.evidence.prompt, "goes with TEA of SPEC")
	f.marked(f.concrete, figure.NodeOf(1), scene.Accent)
	f.marked(f.abstract, figure.NodeOf(1), scene.Good)
	f.click(f.abstract, figure.NodeOf(2))
	f.says(f.outcome.evidence.prompt, "SOUP of SPEC needs no partner")
	f.marked(f.concrete, figure.NodeOf(1), scene.Ink)
	f.press("Swap")
	f.says(f.outcome.summary, "SPEC does not refine LAST")
}

func TestPlayingTheGame(t *testing.T) {
	f := open(t, "m.lts", strings.Replace(machines, "coin -> TEA", "coin? -> TEA", 1))
	f.pick(f.concrete.targets, "BOTH")
	e := f.outcome.evidence
	f.says(e.prompt, "BOTH allows coin")
	f.marked(f.concrete, f.concrete.view.Figure().EdgesOf(0, "coin", 1)[0], scene.Bad)
	f.marked(f.abstract, figure.NodeOf(2), scene.Good)

	f.click(f.concrete, figure.NodeOf(1))
	if !strings.Contains(f.h.Status, "no answer") || len(f.outcome.game.played) > 0 {
		t.Errorf("a click in the attacker's drawing gives %q", f.h.Status)
	}
	f.click(f.abstract, figure.NodeOf(2))
	f.says(e.title, "The attacker wins in round 2")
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
	f.says(f.outcome.evidence.prompt, "A requires a (to A) or c (to A)")
	f.outcome.evidence.list.Items()[0].Tapped()
	f.says(f.outcome.evidence.prompt, "the attacker picks b (to C), which has no match")
	f.press("Take back")
	f.says(f.outcome.evidence.title, "Defend it: round 1")
}

func TestSemanticsAndSettings(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.pick(f.concrete.targets, "SLOW")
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
	f.click(f.concrete, figure.NodeOf(1))
	f.says(f.outcome.evidence.title, "The attacker wins in round 2")
	f.outcome.directions.OnChosen(0)
	f.says(f.outcome.evidence.title, "The relation has 2 pairs")
}

func TestOtherFilesAndEdits(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.h.Pick = filepath.Join(t.TempDir(), "other.dmts")
	if err := os.WriteFile(f.h.Pick, []byte("S = ?coin.T\nT = ?tea.S"), 0o666); err != nil {
		t.Fatal(err)
	}
	f.pick(f.abstract.files, otherFile)
	f.says(f.outcome.summary, "LAST refines S.")
	f.h.Current().Replace(strings.Replace(machines, "(GOOD)", "(BOTH)", 1))
	f.h.Settle()
	f.says(f.outcome.summary, "allows soup")
	f.h.Current().Replace(strings.Replace(machines, "(GOOD)", "(MISSING)", 1))
	f.h.Settle()
	f.says(f.outcome.summary, "m.lts, line 6")
	f.h.Current().SetTarget("GOOD")
	f.h.Settle()
	f.says(f.outcome.summary, "GOOD refines S.")
}

func TestStopAndTryAgain(t *testing.T) {
	f := open(t, "m.lts", machines)
	f.concrete.targets.SetSelected("GOOD")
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
	f.pick(f.concrete.targets, "BOTH")
	f.combine("Conjunction")
	f.says(f.outcome.summary, "inconsistent: after coin, on one of the branches, BOTH requires soup and SPEC forbids it")
	f.press("Back to the comparison")
	f.says(f.outcome.summary, "does not refine")
	f.combine("Product…")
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
	for _, info := range core.Operations() {
		h.Select(file)
		before := len(h.Models)
		if !info.Combines() {
			h.Do(info.Title)
		} else {
			h.Do(info.Title + "…")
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
	h.Do("Merge (++)…")
	f.press("Combine")
	f.tick("GOOD ", "BOTH ")
	if f.press("Combine"); len(h.Reports) != 1 || h.Reports[0].Results[0].Run.Prefix[0].Action != "coin" {
		t.Errorf("the reports are %v", h.Reports)
	}
}

func TestTheFirstSuggestionIsAPeer(t *testing.T) {
	f := open(t, "m.lts", "P = (a -> P).\n||OLD = (P).\n||NEW = (P).")
	f.says(f.question, "concrete model NEW refine the abstract model OLD")
	f = open(t, "m.dmts", "A = a.B\nB = b.A\nX = ?a.X + ?b.X")
	f.says(f.question, "concrete model A refine the abstract model X")
}
