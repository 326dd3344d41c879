package core_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
)

func TestRepairsEditTheGoalInPlace(t *testing.T) {
	const desk = "DESK = (ring -> ASKED), ASKED = (serve -> DESK | stall[1..2] -> ASKED).\ncontroller ||C = (DESK)~{G}.\ncontrollerSpec G = "
	for goal, want := range map[string][]string{
		"{\n  controllable = {serve} // ours\n  liveness = {ring, [](ring -> <>serve)}\n}": {
			"Make stall.1 and stall.2 controllable: controllable = {serve, stall[1], stall[2]} // ours",
		},
		"{\n  controllable = {serve, stall[1]}\n  liveness = {serve}\n}": {
			"Make stall.2 controllable: controllable = {serve, stall[1], stall[2]}",
			"Assume that stall.2 stops happening in the end: {\n  assumption = {<>[]!stall[2]}\n  controllable",
			"Drop the goal serve: liveness = {}",
		},
		"{ controllable = Ours liveness = {TRUE, serve} }\nset Ours = {serve, stall[1]}": {
			"Make stall.2 controllable: { controllable = {stall[2]} controllable = Ours",
			"Drop the goal serve: liveness = {TRUE} }",
		},
	} {
		repairs := synthesised(t, desk+goal).Repairs
		for _, w := range want {
			summary, text, _ := strings.Cut(w, ": ")
			if !slices.ContainsFunc(repairs, func(r core.Repair) bool { return r.Summary == summary && strings.Contains(r.Text, text) }) {
				t.Errorf("%q is not among %+v", w, repairs)
			}
		}
	}
}

func TestNoAssumptionIsOfferedThatOnlyLetsTheControllerOff(t *testing.T) {
	s := synthesised(t, controlProblem("controller", "(c -> u -> P | d -> v -> P | e -> STOP)", "liveness = {e}"))
	for _, r := range s.Repairs {
		if strings.HasPrefix(r.Summary, "Assume") {
			t.Errorf("it offers %s", r.Summary)
		}
	}
}

func TestEachRepairMakesTheProblemRealizable(t *testing.T) {
	actions, kinds := []string{"c", "d", "u", "v"}, map[string]bool{}
	rapid.Check(t, func(rt *rapid.T) {
		some := func() string { return rapid.SampledFrom(actions).Draw(rt, "action") }
		text := "P = S[0]"
		for s := range 3 {
			order := rapid.Permutation(actions).Draw(rt, "order")
			text += fmt.Sprintf(", S[%d] = (%s -> S[%d] | %s -> S[%d])", s, order[0], (s+1)%3, order[1], rapid.IntRange(0, 2).Draw(rt, "to"))
		}
		text += fmt.Sprintf(".\nltl_property Safe = [](%s -> X !%s)\ncontroller ||C = (P)~{G}.\n", some(), some())
		text += fmt.Sprintf("controllerSpec G = { controllable = {c, d} safety = {Safe} liveness = {%s, [](%s -> <>%s)} }", some(), some(), some())
		s := synthesised(t, text)
		if s.Verdict == core.True && s.Repairs != nil {
			rt.Fatalf("a realizable problem has the repairs %v", s.Repairs)
		}
		for _, repair := range s.Repairs {
			kinds[strings.Fields(repair.Summary)[0]] = true
			if repaired := synthesised(t, repair.Text); repaired.Verdict != core.True || len(repaired.Checks) == 0 {
				rt.Fatalf("%s gives %s in\n%s", repair.Summary, repaired.Verdict, repair.Text)
			}
		}
	})
	if !kinds["Make"] || !kinds["Drop"] {
		t.Errorf("the only kinds of repair were %v", kinds)
	}
}

func TestEachTuningFieldIsSaidToBeIgnored(t *testing.T) {
	text := controlProblem("controller", "(c -> d -> P)", "permissive lazyness = 2 activityFluents = {F} // non_transient\n") + "\nfluent F = <c, d>"
	found, _ := controlDocument(t, text).Diagnostics(t.Context())
	for _, warnings := range []core.Diagnostics{found, synthesised(t, text).Warnings} {
		var ignored []string
		for _, warning := range warnings {
			if field, _, ok := strings.Cut(warning.Message, " is ignored"); ok {
				ignored = append(ignored, field)
			}
		}
		if !slices.Equal(ignored, []string{"permissive", "lazyness", "activityFluents"}) {
			t.Errorf("the warnings are %v", warnings)
		}
	}
}

// lamps has a state for each set of lamps that are on, and a controller that keeps the first and the last apart.
const lamps = `LAMP = (flick -> on -> off -> LAMP).
ltl_property APART = []!(Lit[1] && Lit[N])
fluent Lit[i:1..N] = <[i].on, [i].off>
controllerSpec G = { controllable = {[1..N].on} safety = {APART} }
controller ||C = ([1..N]:LAMP)~{G}.
const N = `

func TestAControllerThatStaysSymbolicIsCountedAnimatedAndRun(t *testing.T) {
	doc := controlDocument(t, lamps+"30")
	m, err := doc.Model(t.Context(), "C")
	if err != nil {
		t.Fatal(err)
	}
	// Of the 3^30 states, a ninth have both lamps on.
	if size, unlisted := m.Unlisted(); !unlisted || size.States.String() != "183014339639688" {
		t.Fatalf("its size is %v", size)
	}
	atlas, _ := m.Atlas(t.Context())
	if _, err := core.Replay(t.Context(), atlas, &core.Run{Prefix: []core.Step{{Action: "7.flick"}, {Action: "7.on"}}}); err != nil {
		t.Error(err)
	}
	driver, _ := m.Drive(m.Game().Controllable, 0)
	var taken []string
	for _, event := range []string{"1.flick", "30.flick", "2.flick", "1.off"} {
		if allowed, _ := driver.Observe(event); !allowed {
			t.Fatalf("%s is refused", event)
		}
		_, _ = driver.Act(func(action string) error { taken = append(taken, action); return nil })
	}
	if got := strings.Join(taken, " "); got != "1.on 2.on 30.on" {
		t.Errorf("it takes %s", got)
	}
}

func TestRepairsAreFoundInAFileWithImports(t *testing.T) {
	const text = `import DESK = "desk.lts"
		controllerSpec G = { controllable = {ring} liveness = {serve} }
		controller ||C = (DESK)~{G}.`
	desk := func(path string) *core.File {
		return core.NewFile(path, "DESK = (ring -> (serve -> DESK | stall -> DESK)).")
	}
	doc, err := core.Parse(t.Context(), core.NewFile("a.lts", text), core.Options{Unsaved: desk})
	if err != nil {
		t.Fatal(err)
	}
	s, err := doc.Synthesise(t.Context(), "C", core.SynthesisOptions{})
	if err != nil || len(s.Repairs) == 0 || s.Repairs[0].Summary != "Make stall controllable" {
		t.Errorf("got %+v, %v", s, err)
	}
}
