package window

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/theme"

	"mayhap/app/features"
	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/results"
	"mayhap/views/scenario"
)

const pumpModel = "PUMP = (pressStart -> pressStop -> PUMP).\n"

func TestCheckAllShowsProgressWhenNoneIsDeclared(t *testing.T) {
	d := newDesk(t)
	d.openFile("lamp.lts", "LAMP = (on -> off -> LAMP | fail -> DEAD), DEAD = (flicker -> DEAD).\n")
	if row := d.row("Progress"); row.Detail != "" {
		t.Errorf("before any check the outline says %q", row.Detail)
	}
	d.tap("Check all")
	d.see("LAMP in lamp.lts", "Progress is violated", "Safety holds", "Deadlock none")
	if row := d.row("Progress"); row.Detail != "violated" {
		t.Errorf("the outline says %q", row.Detail)
	}
}

func TestADefinitionIsCheckedOnlyByName(t *testing.T) {
	d := newDesk(t, features.Temporal)
	d.openFile("pump.lts", pumpModel+"fluent On = <pressStart, pressStop>\nassert Idle = !On\nassert Rests = []<>Idle\n")
	d.tap("Check all")
	d.see("Rests true", "Idle definition")
	d.seeNo("false")
	d.menu("Assert Idle")
	d.see("Idle is violated")
}

func TestOnlyAMeaningfulTruthIsGreen(t *testing.T) {
	d := newDesk(t, features.Temporal)
	d.openFile("pump.lts", pumpModel+`assert Sound = [](pressStart -> <>pressStop)
assert First = pressStart
assert Misspelt = [](presStart -> <>pressStop)
assert Unasked = []<>pressStop
`)
	looks := map[string]string{}
	for name, word := range map[string]string{"Sound": "true", "First": "first step only", "Misspelt": "missing action", "Unasked": ""} {
		if word != "" {
			d.menu("Assert " + name)
		}
		row := d.row(name)
		if row.Detail != word || (row.Tint == theme.ColorNameSuccess) != (name == "Sound") {
			t.Errorf("%s says %q in %q", name, row.Detail, row.Tint)
		}
		looks[row.Icon.Name()] = name
	}
	if len(looks) != 4 {
		t.Errorf("some share an icon: %v", looks)
	}
}

func TestDidYouMeanComesBeforeTheTrace(t *testing.T) {
	d := newDesk(t, features.Temporal)
	d.openFile("pump.lts", pumpModel)
	d.menu("FLTL formula")
	d.write("[](pressStart -> <>presStop)\n")
	d.see("names a missing action (false as written)")
	screen := d.screen()
	hint, trace := strings.Index(screen, "id you mean pressStop?"), strings.Index(strings.ToLower(screen), "| for ever |")
	if trace < 0 {
		trace = strings.Index(screen, "| Trace |")
	}
	if hint < 0 || hint > trace {
		t.Errorf("the hint is not first:\n%s", screen)
	}
}

func TestAMisspeltEventInARuleIsNotGreen(t *testing.T) {
	d := newDesk(t, scenario.Install)
	d.openFile("pump.lts", pumpModel)
	d.openFile("stops.fvs", strings.ReplaceAll(stopsRule, "pressStart", "presStart"))
	d.see("Stops missing action", "id you mean pressStart?")
	d.tap("Check all")
	d.see("Stops names a missing action (true as written)")
}

const stopsRule = "events pressStart, pressStop\nrule Stops {\n  when { p: pressStart }\n  then { q: pressStop; p < q }\n}\n"

func TestAResultOnRulesIsStaleOnceEitherTextOrTheTargetChanges(t *testing.T) {
	d := newDesk(t, scenario.Install)
	d.openFile("pump.lts", pumpModel+"JAMMED = (pressStart -> JAMMED) + {pressStop}.\n")
	d.front.SetTarget("PUMP")
	d.openFile("stops.fvs", stopsRule)
	model, rules := d.tabs[0], d.tabs[1]
	d.see("They are not runs of the model")
	d.tap("Check all")
	d.see("stops.fvs, PUMP in pump.lts", "Stops true")
	d.seeNo("stale")

	rules.Replace(stopsRule + "// edited\n")
	d.settle()
	d.see("Results (stale)", "The text has changed")
	d.tap("Check again")
	d.seeNo("stale")
	model.SetTarget("JAMMED")
	d.see("This is about PUMP, and the target is JAMMED.")
	d.tap("Check again")
	d.see("Stops is violated")

	d.tap("Show on the model")
	d.see("JAMMED in pump.lts, stops.fvs")
	rules.Replace(strings.ReplaceAll(stopsRule, "q: pressStop", "q: pressStart"))
	d.bringForward(rules)
	d.bringForward(model)
	d.settle()
	d.see("stops.fvs has changed")
	d.tap("Check again")
	d.see("Stops holds")
}

func TestAResultIsStaleUnderAnotherTarget(t *testing.T) {
	d := newDesk(t)
	d.openFile("door.lts", stuckModel+"BELL = (ring -> BELL).\n")
	d.tap("DOOR")
	d.tap("Check all")
	d.tap("BELL")
	d.see("Results (stale)", "DOOR in door.lts", "This is about DOOR, and the target is BELL.")
	d.tap("DOOR")
	d.seeNo("stale")
	d.tap("BELL")
	d.tap("Check again")
	d.see("BELL in door.lts", "Deadlock none")
	d.seeNo("stale")
}

// placeholders gives what the drawings on show say in place of a picture.
func (d *desk) placeholders() string {
	var all []string
	for _, o := range d.visible() {
		if c, ok := o.(*graph.Canvas); ok {
			all = append(all, c.Placeholder)
		}
	}
	return strings.Join(all, " | ")
}

func TestATargetThatDoesNotExistIsAVerdictEverywhere(t *testing.T) {
	for word, c := range map[string]struct{ text, headline string }{
		"inconsistent": {"A = (a -> A).\nB = (b -> B) + {a}.\n||T = (A ++ B).\n", "The models are inconsistent"},
		"unrealizable": {"E = (a -> E | b -> E).\nfluent B = <b, a>\nassert Goal = B\n" +
			"controllerSpec G = { liveness = {Goal} controllable = {b} }\ncontroller ||T = (E)~{G}.\n", "T is unrealizable"},
	} {
		t.Run(word, func(t *testing.T) {
			d := newDesk(t, features.All()...)
			d.openFile("t.lts", c.text)
			d.front.SetTarget("T")
			d.settle()
			d.see("T " + word)
			for _, ask := range []string{"Compile", "By weak bisimulation", "Check all"} {
				d.front.sheet = nil
				d.menu(ask)
				d.see(c.headline, "t.lts")
				if d.front.problems.Err() != nil || d.offers("Replay") {
					t.Errorf("%s gave the problems %v on\n%s", ask, d.front.problems, d.screen())
				}
			}
			d.see("Deadlock not run")
			for _, pane := range []host.PaneID{"draw", "animate"} {
				d.ShowPane(pane)
				d.settle()
				if said := d.placeholders(); !strings.Contains(said, word) || strings.Contains(said, "error") {
					t.Errorf("%s says %q", pane, said)
				}
			}
		})
	}
}

func TestCheckAllTakesTheTextAsItIsTyped(t *testing.T) {
	d := newDesk(t)
	d.menu("New model")
	d.menu("Select all")
	d.write("= (open -> .")
	d.tap("Check all")
	d.see("error in line 1")
	d.seeNo("no process named")

	d.front.editor.Replace(stuckModel) // and no pause for it to be read in
	d.tap("Check all")
	d.see("DOOR in untitled.lts", "Deadlock found")
}

func TestAReplaySaysWhereThePropertyIsViolated(t *testing.T) {
	d := newDesk(t, features.Drawing, features.Temporal)
	d.openFile("p.lts", "P = (a -> b -> P | c -> Q), Q = (d -> Q).\nassert NoB = []!b\nassert AgainA = []<>a\n")
	d.menu("Assert NoB")
	d.tap("Replay")
	d.menu("Step forward")
	d.seeNo("violated here")
	d.menu("Step forward")
	d.see("NoB is violated here")
	d.menu("Step back")
	d.menu("Step back")
	d.tap("Random run") // which leaves the counterexample
	d.see("Choose an action")
	d.seeNo("violated here")

	d.menu("Assert AgainA")
	d.tap("Replay")
	d.seeNo("by this cycle")
	d.menu("Step forward")
	d.menu("Step forward")
	d.see("AgainA is violated by this cycle. Next: d")
}

func TestAWitnessIsNotRed(t *testing.T) {
	d := newDesk(t, features.Drawing, features.MuCalculus)
	d.openFile("p.lts", "P = (a -> Q), Q = (b -> P).\n")
	for formula, want := range map[string]scene.Tone{"EF <b>true": scene.Good, "AG [b]false": scene.Bad} {
		d.menu("μ-calculus formula")
		d.frame.formula.text.SetText("")
		d.write(formula + "\n")
		var tones []scene.Tone
		for _, o := range d.visible() {
			if c, ok := o.(*graph.Canvas); ok {
				tones = slices.AppendSeq(tones, maps.Values(c.Marks()))
			}
		}
		if !slices.Contains(tones, want) || slices.Contains(tones, scene.Bad) != (want == scene.Bad) {
			t.Errorf("%s is drawn in %v", formula, tones)
		}
	}
}

func TestOneTabsCheckNeverEndsAnothers(t *testing.T) {
	d := newDesk(t)
	d.openFile("one.lts", endlessModel)
	d.openFile("two.lts", endlessModel)
	checking := func() (owners []string) {
		for _, a := range d.jobs.Running() {
			if a.ID.Task == host.Checking {
				owners = append(owners, a.Owner.Name())
			}
		}
		return owners
	}
	d.press("Check all")
	d.press("one.lts")
	d.press("Check all")
	d.press("Check all") // which takes the place of this tab's first
	if got := checking(); !slices.Equal(got, []string{"two.lts", "one.lts"}) {
		t.Fatalf("the checks of %v are running", got)
	}
	d.closeTab(d.front)
	if got := checking(); !slices.Equal(got, []string{"two.lts"}) {
		t.Fatalf("the checks of %v are running", got)
	}
	d.tap("Stop")
	d.see("BIG in two.lts", "Stopped without a verdict")
}

func TestAComputedModelShowsItsWarnings(t *testing.T) {
	d := newDesk(t)
	text := core.NewFile("count.lts", "COUNT = C[0], C[i:0..1] = (up -> C[i+1]).\n")
	model, err := host.NewSource(text, "COUNT").Model(t.Context())
	d.must(err)
	if len(model.Warnings()) == 0 {
		t.Fatal("the model has no warning")
	}
	d.OpenModel(model)
	d.settle()
	d.see("Warning: " + results.Sentence(model.Warnings()[0].Message))
}

func TestRulesAreCheckedOnAnMC2Model(t *testing.T) {
	d := newDesk(t, scenario.Install)
	d.openFile("pump.mc2", "vars on\nrules pressStart: !on -> on; pressStop: on -> !on\ninit\ncheck live = AG <>true\n")
	d.openFile("stops.fvs", stopsRule)
	d.tap("Check all")
	d.see("stops.fvs, MODEL in pump.mc2", "Stops true")
}
