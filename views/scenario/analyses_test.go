package scenario

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"mayhap/examples"
	"mayhap/views/parts"
)

// reported fails the test unless each phrase is in the last report.
func (d desk) reported(phrases ...string) {
	d.Helper()
	var text string
	for _, r := range d.lastReport().Results {
		text += fmt.Sprintf("%s %s: %s %s %s\n", r.Check, r.Name, r.Verdict, r.Summary, strings.Join(r.Details, " "))
	}
	for _, part := range phrases {
		if !strings.Contains(text, part) {
			d.Fatalf("%q is not in\n%s", part, text)
		}
	}
}

func TestCheckingFromEitherFile(t *testing.T) {
	d := newDesk(t, "door.lts", door, "door.fvs", doorRules)
	d.Files()[0].SetTarget("JAMMED")
	d.Do("Check all")
	d.reported("consistency : true", "implied OnceUnlocked", "rules Unlocked: false", "rules Opens: true")
	d.lastReport().Actions[0].Run()
	if d.reported("lock at step 2 is forbidden"); d.lastReport().Source != d.Current().Source() {
		t.Errorf("the report is not on %s", d.Current().Name())
	}
	d.Current().SetTarget("DRAFT")
	d.Do("Check against door.fvs")
	d.reported("rules Unlocked: maybe")
}

func TestAnExampleBringsItsModel(t *testing.T) {
	example, _ := examples.Find("car_lights.fvs")
	d := newDesk(t, example.File, example.Text)
	if d.Shows("CAR in car.lts", "LightOnOpening true"); d.Current().Name() != example.File {
		t.Errorf("%s is in front", d.Current().Name())
	}
}

func TestConflictsAreNamed(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules+"never Shut { o: open }\nrule Used { when { } then { u: unlock } }")
	d.Press("Analyse", "Consistency: can they hold together?")
	d.reported("No trace satisfies Opens, Shut and Used together.")
	d.Press("Unlocked", allRules)
	d.Shows("The rules conflict")
}

func TestSamplesFollowTheSettings(t *testing.T) {
	d := newDesk(t, "x.fvs", "events a\nrule R { when { } then { p: a } }")
	d.Do("Sample traces")
	d.reported("there is no a anywhere")
	d.Shows("(other) is any event that is not declared.")
	d.Do("Only declared events occur")
	d.Shows("No trace violates the rule.")
}

func TestComparingShowsTheMapping(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Do("OnceUnlocked")
	d.reported("Unlocked implies OnceUnlocked: true", "OnceUnlocked implies Unlocked: false")
	d.lastReport().Actions[0].Run()
	if d.Shows("Unlocked specialises OnceUnlocked"); len(d.s.feature.picture.view.Canvas.Scene().Edges) != 4 {
		t.Errorf("got %+v", d.s.feature.picture.view.Canvas.Scene().Edges)
	}
}

func TestAntiScenariosOpenSideBySide(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Press("Analyse", "Anti-scenarios: draw how it can be broken")
	d.has("never Unlocked_anti1 { o: open; start < o without unlock }", "never Unlocked_anti2")
	d.Shows("Click a rule to edit it.")
	d.at("1/title")
}

func TestTheAutomatonIsDrawnAndSaved(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Do("Automaton of this rule")
	if d.Shows("Automaton of Unlocked: 2 states"); len(d.s.feature.picture.view.Canvas.Scene().Nodes) != 2 {
		t.Errorf("got %+v", d.s.feature.picture.view.Canvas.Scene())
	}
	d.s.feature.picture.tools.Objects[0].(fyne.Focusable).TypedRune(' ')
	d.Settle()
	d.Pick = filepath.Join(t.TempDir(), "a.hoa")
	d.Press("Save as HOA…")
	if hoa, err := os.ReadFile(d.Pick); err != nil || !strings.Contains(string(hoa), `name: "violations of Unlocked"`) {
		t.Errorf("got %s, %v", hoa, err)
	}
}

func TestMonitoringALog(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Pick = filepath.Join(t.TempDir(), "day.log")
	if err := os.WriteFile(d.Pick, []byte("unlock\nlock\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	d.Do("Monitor a trace…")
	d.reported("open after 2 steps", "Pending: unlock at step 1: waits for open.")
}

func TestOnlySafetyRulesBecomeProcesses(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	if d.Do("All rules as an LTS"); len(d.Errors) != 1 || !strings.Contains(d.Errors[0].Error(), "Opens is not a safety rule") {
		t.Fatalf("got %v", d.Errors)
	}
	d.Do("This rule as the loosest MTS")
	if d.Press("Open a flat copy"); len(d.Models) != 1 || d.Models[0].Name() != "Unlocked" || !d.Models[0].IsPartial() {
		t.Errorf("got %v", d.Models)
	}
}

func TestStopEndsTheLiveAnalysesOfAHugeRule(t *testing.T) {
	d := newDesk(t, "x.fvs", "events a\nnever N { }")
	var points strings.Builder
	for i := range 40 {
		fmt.Fprintf(&points, "p%d: a; ", i)
	}
	d.s.replace("events a\nnever N { " + points.String() + "}")
	d.Jobs.Stop()
	d.Shows("Stopped.")
}

func TestPickingAPatternFromTheModelsActions(t *testing.T) {
	d := newDesk(t, "door.lts", door)
	p := d.s.pickPattern()
	if d.Shows("every stimulus is followed by response"); !p.add.Disabled() {
		t.Error("a pattern with blanks can be added")
	}
	for row, action := range map[int]string{1: "unlock", 2: "open"} {
		test.Tap(p.form.Objects[2*row+1].(*fyne.Container).Objects[1].(fyne.Tappable))
		d.Press(action)
	}
	d.Press("The whole run", "Before an event")
	test.Type(p.closing, "lock ||")
	d.Shows("End of the scope: expected an event")
	p.closing.SetText("lock")
	d.Shows("Before the first lock, if there is one, every unlock is followed by open.", "In FLTL:")
	if d.Press("Copy the formula"); !strings.HasPrefix(fyne.CurrentApp().Clipboard().Content(), "<>lock -> ") {
		t.Errorf("copied %q", fyne.CurrentApp().Clipboard().Content())
	}
	d.Press("Open as a rule")
	d.has(`model "door.lts:`, "rule Response {", "// Before the first lock")
	d.Shows("Response true")
}

func TestAPatternJoinsTheRulesInFront(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Press("New", "From a pattern…", "Response", "Bounded existence", "2", "1")
	isField := func(o fyne.CanvasObject) bool {
		_, ok := o.(*parts.Field)
		return ok
	}
	d.Window().Canvas().Focus(d.Objects()[slices.IndexFunc(d.Objects(), isField)].(*parts.Field))
	d.enter("knock")
	d.has("events lock, unlock, open, knock\n", "knock occurs at most once.", "never BoundedExistence {")
	d.Shows("The forbidden scenario BoundedExistence occurs")
}
