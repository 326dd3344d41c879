package synthesis

import (
	"os"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/animator"
	"mayhap/views/graph/layout"
	"mayhap/views/host"
	"mayhap/views/host/hosttest"
)

func TestMain(m *testing.M) {
	layout.Serve()
	os.Exit(m.Run())
}

// window has synthesis and the animator, and an example open on a target.
type window struct {
	*hosttest.Host
	t    *testing.T
	pane *animator.Pane
	// actionsOf gives the buttons that synthesis adds to a result.
	actionsOf *func(host.Report, core.Result) []host.Action
}

func (w window) AddActions(actionsOf func(host.Report, core.Result) []host.Action) {
	*w.actionsOf = actionsOf
}

func open(t *testing.T, name, target string) window {
	h := hosttest.New(t)
	w := window{h, t, animator.Install(h), new(func(host.Report, core.Result) []host.Action)}
	Install(w)
	example, _ := examples.Find(name)
	h.OpenText(example.File, example.Text).SetTarget(target)
	return w
}

func (w window) synthesise() host.Report {
	w.t.Helper()
	if w.Do("Synthesise"); len(w.Errors) > 0 {
		w.t.Fatal(w.Errors)
	}
	return w.Reports[len(w.Reports)-1]
}

func (w window) press(report host.Report, label string) {
	w.t.Helper()
	i := slices.IndexFunc(report.Actions, func(a host.Action) bool { return a.Label == label })
	if i < 0 {
		w.t.Fatalf("the report does not offer %q", label)
	}
	report.Actions[i].Run()
	w.Settle()
}

func shows(object fyne.CanvasObject, text string) bool {
	return slices.ContainsFunc(test.LaidOutObjects(object), func(o fyne.CanvasObject) bool {
		label, ok := o.(*canvas.Text)
		return ok && strings.HasPrefix(label.Text, text)
	})
}

// tap clicks the first line that shows an action, which is in the list of actions.
func (w window) tap(action string) {
	w.t.Helper()
	var innermost fyne.Tappable
	for _, o := range test.LaidOutObjects(w.Window().Content()) {
		if button, ok := o.(fyne.Tappable); ok && shows(o, action) {
			innermost = button
		} else if label, ok := o.(*canvas.Text); ok && label.Text == action && innermost != nil {
			test.Tap(innermost)
			w.Settle()
			return
		}
	}
	w.t.Fatalf("%s is not on show", action)
}

func (w window) trace() string {
	var actions []string
	for _, step := range w.pane.Animation().Trace() {
		actions = append(actions, step.Action)
	}
	return strings.Join(actions, " ")
}

func TestAControllerIsVerifiedAndOpensAsAModel(t *testing.T) {
	w := open(t, "canal_lock", "LOCK")
	report := w.synthesise()
	if target := w.Current().Source().Target(); target != "KEEPER" || len(report.Results) != 5 || core.Overall(report.Results) != core.True {
		t.Fatalf("%s gave %+v", target, report.Results)
	}
	w.Do("Verify controllers")
	if report = w.synthesise(); len(report.Results) != 1 {
		t.Errorf("unverified, it gave %+v", report.Results)
	}
	if w.press(report, "Open controller"); len(w.Models) != 1 || !slices.Contains(w.Models[0].Game().Controllable, "fill") {
		t.Errorf("opened %v", w.Models)
	}
}

func TestPlayingTheEnvironmentThroughAnUpdate(t *testing.T) {
	w := open(t, "cooling_tower", "UPDATE")
	w.press(w.synthesise(), "Play against controller")
	expect := func(phase string) {
		t.Helper()
		if !shows(w.Window().Content(), phase) {
			t.Fatalf("after %q the banner does not say %q", w.trace(), phase)
		}
	}
	expect(core.OldPhase)
	w.tap("beginUpdate")
	expect(core.TransitionPhase)
	w.tap("call")
	if expect(core.NewPhase); !strings.HasSuffix(w.trace(), "startNewSpec openBypass service closeBypass signOff") {
		t.Errorf("the trace is %q", w.trace())
	}
}

func TestPlayingAgainstTheCounterStrategy(t *testing.T) {
	w := open(t, "courier_drone", "OPTIMIST")
	report := w.synthesise()
	if report.Results[0].Verdict != core.False || len(w.Shown) != 1 {
		t.Fatalf("got %+v", report.Results)
	}
	w.press(report, "Play against counter-strategy")
	for _, action := range []string{"Let the environment move", "fly", "drop"} {
		w.tap(action)
	}
	if w.trace() != "order fly drop missed" {
		t.Errorf("the trace is %q", w.trace())
	}
}

func TestThePlayOfTheThriftyKeeperEndsWithABoatBelowAFullLock(t *testing.T) {
	w := open(t, "canal_lock", "THRIFTY_KEEPER")
	report := w.synthesise()
	result := report.Results[0]
	if details := strings.Join(result.Details, " "); !strings.Contains(details, "Passed starves") {
		t.Errorf("the details are %q", details)
	}
	w.Replay(report.Source, result.Run)
	w.Settle()
	w.pane.Animation().GoTo(len(result.Run.Prefix))
	if !strings.Contains(w.trace(), "fill open.upper leave.upper call.lower") {
		t.Errorf("the trace is %q", w.trace())
	}
}

func TestAProblemThatUsesAnUnrealizableOneIsAVerdict(t *testing.T) {
	w := open(t, "canal_lock", "LOCK")
	example, _ := examples.Find("canal_lock")
	w.OpenText("again.lts", example.Text+"controller ||AGAIN = (THRIFTY_KEEPER)~{Passage}.").SetTarget("AGAIN")
	if report := w.synthesise(); report.Results[0].Verdict != core.False || len(report.Actions) > 0 {
		t.Errorf("got %+v", report)
	}
}

func TestOneClickPutsARepairInTheText(t *testing.T) {
	w := open(t, "courier_drone", "OPTIMIST")
	before, report := w.Current().Text(), w.synthesise()
	row := slices.IndexFunc(report.Results, func(r core.Result) bool { return r.Name == "Drop the goal delivered" })
	report.Actions = (*w.actionsOf)(report, report.Results[row])
	w.press(report, "Put it in the text")
	if again := w.Reports[len(w.Reports)-1]; w.Current().Text() == before || again.Results[0].Verdict != core.True {
		t.Fatalf("after the repair the verdict is %s", again.Results[0].Verdict)
	}
	repaired := w.Current().Text()
	if w.press(report, "Put it in the text"); len(w.Errors) != 1 || w.Current().Text() != repaired {
		t.Errorf("a repair of an older text gives %v", w.Errors)
	}
	if w.Current().Undo(); w.Current().Text() != before {
		t.Error("one undo does not take it back")
	}
}

func TestPlayingAgainstAControllerTooLargeToList(t *testing.T) {
	w := open(t, "canal_lock", "")
	w.OpenText("lamps.lts", `LAMP = (flick -> on -> off -> LAMP).
controllerSpec G = { controllable = {lamp[1..20].on} }
controller ||C = (lamp[1..20]:LAMP)~{G}.`)
	report := w.synthesise()
	if len(report.Actions) != 1 {
		t.Errorf("it offers %v", report.Actions)
	}
	w.press(report, "Play against controller")
	if w.tap("lamp.1.flick"); !strings.HasPrefix(w.trace(), "lamp.1.flick") {
		t.Errorf("the trace is %q", w.trace())
	}
}
