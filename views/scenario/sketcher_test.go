package scenario

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"mayhap/core"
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
	door = `DOOR = (unlock -> open -> lock -> DOOR).
JAMMED = (unlock -> lock -> open -> JAMMED).
DRAFT = (unlock -> open -> lock -> DRAFT | open? -> DRAFT).
fluent Locked = <lock, unlock>
||HOUSE = DOOR.`
	doorRules = `events lock, unlock, open
rule Unlocked { when { o: open } then { u: unlock; u < o without lock } }
rule OnceUnlocked { when { o: open } then { u: unlock; u < o } }
rule Opens { when { u: unlock } then { o: open; u < o } }
`
)

// desk is the feature in a window, with a user's hands.
type desk struct {
	*hosttest.Host
	*testing.T
	s *sketcher
}

// newDesk opens files, given as a name and then a text.
func newDesk(t *testing.T, files ...string) desk {
	t.Helper()
	h := hosttest.New(t)
	d := desk{h, t, install(h).sketcher}
	for file := range slices.Chunk(files, 2) {
		h.OpenText(file[0], file[1])
		h.Settle()
	}
	return d
}

func (d desk) at(id core.RuleElementID) fyne.Position {
	d.Helper()
	at, ok := d.s.canvas.PositionOf(scene.ID(id))
	if !ok {
		d.Fatalf("%s is not drawn of\n%s", id, d.Current().Text())
	}
	return at
}

func (d desk) place(x, y float64) fyne.Position { return d.s.canvas.ToWidget(scene.Pt(x, y)) }

func (d desk) click(at fyne.Position) {
	test.TapAt(d.s.canvas, at)
	d.Settle()
}

// doubleClick does not go by the clock, which a busy machine could run out.
func (d desk) doubleClick(at fyne.Position) {
	d.s.canvas.OnDoubleTap(d.s.canvas.HitAt(at))
	d.Settle()
}

func (d desk) rightClick(id core.RuleElementID, item string) {
	d.Helper()
	test.TapSecondaryAt(d.s.canvas, d.at(id))
	d.Press(item)
}

func (d desk) drag(from, to fyne.Position) {
	d.s.canvas.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: fyne.NewDelta(to.X-from.X, to.Y-from.Y)})
	d.s.canvas.DragEnd()
	d.Settle()
}

// arrow drags from the ring round a point.
func (d desk) arrow(from core.RuleElementID, to fyne.Position) { d.drag(d.at(from).AddXY(0, 13), to) }

func (d desk) key(name fyne.KeyName) {
	d.Window().Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
	d.Settle()
}

// enter types into whatever has the keys.
func (d desk) enter(text string) {
	test.Type(d.Window().Canvas().Focused(), text)
	d.key(fyne.KeyReturn)
}

func (d desk) has(phrases ...string) {
	d.Helper()
	d.Settle()
	for _, part := range phrases {
		if text := d.Current().Text(); !strings.Contains(text, part) {
			d.Fatalf("%q is not in\n%s", part, text)
		}
	}
}

func point(part int, name string) core.RuleElementID { return core.RulePointID(part, name) }

func (d desk) link(n int) core.RuleElementID { return d.s.editor.Diagram().Links[n].ID }

func TestDrawingARuleByMouse(t *testing.T) {
	d := newDesk(t, "door.lts", door)
	d.Do("New scenario")
	d.Shows("Double-click to add a point for the event that triggers the rule.")
	d.doubleClick(d.place(0, 0))
	d.enter("unlock")
	d.Press("Then 1")
	d.arrow(point(0, "p"), d.place(200, 0))
	d.enter("lock")
	d.Shows("HOUSE in door.lts", "Untitled true", "An example that keeps the rule", "there is no lock after unlock at step 1")
	d.rightClick(d.link(0), "Forbid events on it")
	d.enter("open")
	d.Shows("Untitled false", "open at step 2 is forbidden")
	d.Press("+ Then")
	d.arrow(point(0, "p"), d.place(200, -80))
	d.enter("open")
	d.Press("Rule", "Rename…")
	d.enter("Used")
	d.Shows("Used true")
	const want = `events unlock, lock, open
model "door.lts:HOUSE"

rule Used {
  when { p: unlock @(0, 0) }
  then { q: lock @(200, 0); p < q without open }
  then { r: open @(200, -80); p < r }
}
`
	if got := d.Current().Text(); got != want {
		t.Errorf("got\n%s", got)
	}
	drawn := d.s.canvas.Scene()
	if p, r := drawn.Node(scene.ID(point(0, "p"))), drawn.Node(scene.ID(point(2, "r"))); p.Tone != scene.Ink || r.Tone != scene.Grey || r.Note != "r (2)" {
		t.Errorf("the points are drawn as %+v and %+v", p, r)
	}
}

func TestMovingTidyingDeletingAndUndoing(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.drag(d.at(point(0, "o")), d.place(200, 60))
	d.has("o: open @(200, 60)", "u: unlock @(0, 0)")
	d.Press("Tidy")
	d.has(doorRules)
	d.click(d.at(point(1, "u")))
	d.key(fyne.KeyDelete)
	d.has("rule Unlocked { when { o: open } then { } }")
	d.s.canvas.TypedShortcut(&fyne.ShortcutUndo{})
	d.has(doorRules)
	d.at(point(1, "u"))
	d.s.canvas.TypedShortcut(&fyne.ShortcutRedo{})
	d.has("then { } }")
}

func TestEveryKindOfLinkAndMark(t *testing.T) {
	d := newDesk(t, "x.fvs", "events a, b\nnever N { p: a; q: b; p < q }")
	d.click(d.at(d.link(0)))
	for _, step := range [][3]string{{"Before", "Next", "p next q"}, {"Next", "Previous", "p previous q"}, {"Previous", "Apart", "p != q"}, {"Apart", "Together", "p = q"}} {
		d.Press(step[0], step[1])
		d.has(step[2])
	}
	d.rightClick(point(0, "p"), "Forbid events before it")
	d.enter("b")
	d.arrow(point(0, "q"), d.at(core.TraceEnd))
	d.has("start < p without b", "q < end")
	d.rightClick(point(0, "q"), "b is a ghost")
	d.has("ghosts b\nevents a\n")
	if q := d.s.canvas.Scene().Node(scene.ID(point(0, "q"))); !q.Dashed || q.Note != "q, ghost" {
		t.Errorf("the ghost is drawn as %+v", q)
	}
}

func TestThePictureFollowsTheText(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Current().Replace(strings.Replace(doorRules, "without lock", "without lock || open", 1))
	if d.Settle(); d.s.canvas.Scene().Edges[0].Label != "not (lock || open)" {
		t.Errorf("got %+v", d.s.canvas.Scene().Edges)
	}
	d.Current().Replace(strings.Replace(doorRules, "without lock", "without", 1))
	d.Shows("Line 2: expected an event")
	d.at(point(1, "u")) // the last picture stays meanwhile
	d.Current().Replace(doorRules)
	d.MoveCaret(strings.Index(doorRules, "when { u"))
	d.Shows("The rule Opens")
	d.Current().SetTarget("OnceUnlocked")
	d.Shows("The rule OnceUnlocked")
	d.click(d.at(point(1, "u")))
	if span := d.Current().(*hosttest.File).Revealed; doorRules[span.Start:span.End] != "u: unlock" {
		t.Errorf("a click revealed %v", span)
	}
}

func TestFaultsAreShownAtTheirPlace(t *testing.T) {
	for _, c := range []struct{ rule, message, faulty string }{
		{"p: a; q: a; p < q; q < p", "Line 2: the order is cyclic: q < p < q", "link 0 1"},
		{"p: a; q: oops", "Line 2: the event oops is not declared", "point 0 q"},
		{"p: a; p < z", "Line 2: there is no point named z", "point 0 z, link 0 0"},
	} {
		d := newDesk(t, "x.fvs", "events a\nnever N { "+c.rule+" }")
		d.Shows(c.message, "No answer yet")
		var faulty []string
		for _, n := range d.s.canvas.Scene().Nodes {
			if n.Tone == scene.Bad && strings.HasPrefix(n.Caption, "⚠") {
				faulty = append(faulty, string(n.ID))
			}
		}
		for _, e := range d.s.canvas.Scene().Edges {
			if e.Tone == scene.Bad && strings.HasPrefix(e.Label, "⚠") {
				faulty = append(faulty, string(e.ID))
			}
		}
		if got := strings.Join(faulty, ", "); got != c.faulty {
			t.Errorf("%s: the fault is drawn on %s", c.rule, got)
		}
	}
}

func TestNewNamesAreDeclaredUnlessTheyMayBeSlips(t *testing.T) {
	label := func(d desk, text string) {
		d.rightClick(point(0, "o"), "Change the label")
		d.enter(text)
	}
	alone := newDesk(t, "door.fvs", doorRules)
	label(alone, "ring")
	alone.has("events lock, unlock, open, ring\n")
	label(alone, "opne")
	alone.Shows("did you mean open?")
	label(alone, "open &&")
	alone.Shows("Not changed: expected an event")

	d := newDesk(t, "door.lts", door, "door.fvs", doorRules)
	label(d, "open && Locked")
	d.has("fluents Locked\n")
	label(d, "knock")
	d.Shows("the event knock is not declared")
	d.Press("As ghost")
	d.has("ghosts knock\n")
}

func TestUnconfirmedTypingStaysWithItsOwnRule(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.rightClick(point(0, "o"), "Change the label")
	test.Type(d.Window().Canvas().Focused(), "lock")
	d.Press("Unlocked", "OnceUnlocked")
	d.has("rule Unlocked { when { o: lock }", "rule OnceUnlocked { when { o: open }")
	d.rightClick(point(0, "o"), "Change the label")
	test.Type(d.Window().Canvas().Focused(), "unlock")
	d.OpenText("other.fvs", doorRules)
	d.has(doorRules)
}

func TestTheVerdictFollowsTheChosenTarget(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Shows("Open a model to see its verdict as you draw.")
	rules := d.Current()
	d.Pick = filepath.Join(t.TempDir(), "door.lts")
	if err := os.WriteFile(d.Pick, []byte(door), 0o666); err != nil {
		t.Fatal(err)
	}
	d.s.pickModel()
	d.Shows("Unlocked true")
	d.Press("HOUSE in door.lts", "DRAFT in door.lts")
	d.Shows("Unlocked maybe")
	d.Press("DRAFT in door.lts", "JAMMED in door.lts")
	if d.Shows("Unlocked false", "A run of the model that breaks it"); d.Current() != rules {
		t.Fatalf("%s came to the front", d.Current().Name())
	}
	test.Tap(d.s.verdict.rows.Objects[0].(fyne.Tappable))
	if r := d.lastReport(); d.Current().Name() != "door.lts" || r.Source != d.Current().Source() || len(r.Results[0].Run.Prefix) != 3 {
		t.Errorf("got %+v", r)
	}
}

func (d desk) lastReport() host.Report {
	d.Helper()
	if d.Settle(); len(d.Reports) == 0 || len(d.Errors) > 0 {
		d.Fatalf("%d reports, and the errors %v", len(d.Reports), d.Errors)
	}
	return d.Reports[len(d.Reports)-1]
}

func TestTheGalleryLeadsToEachRule(t *testing.T) {
	d := newDesk(t, "door.lts", door, "door.fvs", doorRules)
	d.Press("Unlocked", allRules)
	d.Shows("Click a rule to edit it.", "Unlocked true OnceUnlocked true Opens true", "An example that keeps them all", "OnceUnlocked: It follows from Unlocked.")
	d.click(d.at("2/title"))
	d.Press("Rule", "Delete the rule")
	d.Press("New", "Empty anti-scenario")
	if d.Shows("Never"); !slices.Equal(d.s.sketch.Rules(), []string{"Unlocked", "OnceUnlocked", "Forbidden"}) {
		t.Errorf("got\n%s", d.Current().Text())
	}
}

func TestARuleIsExportedWithoutItsUnusedEnds(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Pick = filepath.Join(t.TempDir(), "rule.svg")
	d.Press("Export", "SVG…")
	if svg, err := os.ReadFile(d.Pick); err != nil || !strings.Contains(string(svg), ">not lock<") || strings.Contains(string(svg), ">start<") {
		t.Errorf("got %s, %v", svg, err)
	}
}

func TestAStretchOfAnAnimationBecomesARule(t *testing.T) {
	d := newDesk(t, "door.lts", door)
	if FromTrace(d.Host, nil); !strings.Contains(d.Status, "this stretch has 0") {
		t.Errorf("got %q", d.Status)
	}
	FromTrace(d.Host, []string{"unlock", "open", "lock"})
	d.Shows("Observed true")
	d.has("when { p1: unlock; p2: open; p1 next p2 }", "then { p3: lock; p2 next p3 }")
	d.Press("Rule", "Forbid all that is drawn")
	d.Shows("Observed false")
}
