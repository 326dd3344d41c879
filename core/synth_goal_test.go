package core_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core"
)

func synthesisOf(t testing.TB, text, target string) *core.Synthesis {
	t.Helper()
	s, err := controlDocument(t, text).Synthesise(t.Context(), target, core.SynthesisOptions{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return s
}

func TestEachKindOfGoalHasItsOwnPositions(t *testing.T) {
	const between, twice = "(c -> u -> d -> P)", "(c -> u -> P) + {d}"
	for _, c := range []struct {
		environment, goal string
		want              core.Verdict
	}{
		{between, "assert S = [](c -> X d)", core.False},
		{between, "ltl_property S = [](c -> X d)", core.True},
		{between, "constraint S = [](c -> X d)", core.True},
		{between, "ltl_property S = [](c -> X d) + {u}", core.False},
		{between + ` \ {u}`, "assert S = [](c -> X d)", core.True},
		{between, "fluent Busy = <c, d> assert S = [](Busy -> c)", core.False},
		{between, "fluent Busy = <c, d> ltl_property S = [](Busy -> c)", core.True},
		{between, "assert A = [](c -> X d) + {u} ltl_property S = A", core.False},
		{between, "ltl_property L = [](c -> X d) assert S = L", core.True},
		{twice, "ltl_property L = [](c -> X !c) assert S = L", core.False},
		{"(c -> Q), Q = (u -> Q) + {d}", "ltl_property L = [](c -> X d) assert S = L", core.True},
		{twice, "assert S = [](c -> X !c)", core.True},
		{twice, "ltl_property S = [](c -> X !c)", core.False},
		{"(c -> Q), Q = (u -> Q) + {d}", "ltl_property S = [](c -> X d)", core.True},
	} {
		methods := map[string]string{"controller": "", "heuristic": "", "monolithicDirector": "marking = {c, u}"}
		for prefix, fields := range methods {
			text := controlProblem(prefix, c.environment, "safety = {S} "+fields) + c.goal
			if got := synthesised(t, text).Verdict; got != c.want {
				t.Errorf("got %s for\n%s", got, text)
			}
		}
	}
}

func TestAnUpdateReadsEachKindOfGoalOverItsOwnPositions(t *testing.T) {
	const update = `
P = (c -> u -> d -> P).
MAP = (c -> u -> d -> MAP | reconfigure -> NEW), NEW = (c -> u -> d -> NEW).
fluent Busy = <c, d>
fluent Mid = <c, u>
controllerSpec G = { controllable = {c, u, d} safety = {S} }
controllerSpec Free = { controllable = {c, u, d} }
updatingController U = { oldController = P, `
	const older = "oldEnvironment = P, newEnvironment = P, updateFluents = {{Busy, Busy}, {Mid, Mid}}, "
	for goal, want := range map[string]core.Verdict{
		"assert S = [](c -> X u)":                          core.True,
		"assert S = [](c -> X d)":                          core.False,
		"assert S = [](c || u || d)":                       core.True,
		"assert S = [](Busy -> c)":                         core.False,
		"ltl_property S = [](c -> X d)":                    core.True,
		"ltl_property S = [](c -> X d) + {u}":              core.False,
		"ltl_property S = [](c -> X !c)":                   core.False,
		"assert A = [](c -> X d) + {u} ltl_property S = A": core.False,
		"ltl_property L = [](c -> X d) assert S = L":       core.True,
		"ltl_property S = [](Busy -> c)":                   core.True,
	} {
		for _, fields := range []string{
			"mapping = MAP, oldGoal = G, newGoal = Free", "mapping = MAP, oldGoal = Free, newGoal = G",
			"mapping = MAP, oldGoal = Free, newGoal = Free, transition = S",
			older + "oldGoal = G, newGoal = G", older + "newGoal = G",
			older + "safety = {S, S}, controllable = {c, u, d}",
		} {
			if got := synthesised(t, update+fields+" }\n"+goal).Verdict; got != want {
				t.Errorf("%s with %s: got %s", goal, fields, got)
			}
		}
	}
}

func TestANewGoalCannotStartWhileTheFluentsBreakIt(t *testing.T) {
	const text = `P = (on -> Q), Q = (idle -> Q).
MAP = (on -> LIT), LIT = (idle -> LIT | reconfigure -> NEW), NEW = (idle -> NEW) + {off}.
fluent Lit = <on, off>
ltl_property DARK = []!Lit
controllerSpec Free = { controllable = {idle} }
controllerSpec G = { controllable = {idle} safety = {DARK} }
updatingController U = { oldController = P, mapping = MAP, oldGoal = Free, newGoal = G }`
	if s := synthesised(t, text); s.Verdict != core.False || !slices.Contains(s.Conflict, "new DARK") {
		t.Errorf("got %s with %v", s.Verdict, s.Conflict)
	}
}

// endlessEnvironment writes a process that never stops, and may hide h, though never for ever.
func endlessEnvironment(t *rapid.T) string {
	const states = 3
	var locals []string
	for s := range states {
		actions := rapid.Permutation([]string{"c", "d", "u", "v"}).Draw(t, "actions")
		var moves []string
		for _, action := range actions[:rapid.IntRange(1, 3).Draw(t, "moves")] {
			step := rapid.SampledFrom([]string{"", "", "h -> "}).Draw(t, "hidden")
			moves = append(moves, fmt.Sprintf("%s -> %sS%d", action, step, rapid.IntRange(0, states-1).Draw(t, "to")))
		}
		locals = append(locals, fmt.Sprintf("S%d = (%s)", s, strings.Join(moves, " | ")))
	}
	return "S0, " + strings.Join(locals, ", ") + ` + {c, d, u, v, h} \ {h}`
}

func TestSynthesisAgreesWithCheck(t *testing.T) {
	shapes := []string{
		"[](%[1]s -> X %[2]s)", "[](%[1]s -> X !%[1]s)", "[](Busy -> %[1]s)", "[](%[1]s -> X X !%[2]s)",
		"[](%[1]s -> (Busy W %[2]s))", "[]!%[1]s", "X !%[1]s", "!%[1]s W %[2]s",
	}
	rapid.Check(t, func(t *rapid.T) {
		order := rapid.Permutation([]any{"c", "d", "u", "v"}).Draw(t, "order")
		formula := fmt.Sprintf(rapid.SampledFrom(shapes).Draw(t, "shape"), order...)
		prefix := rapid.SampledFrom([]string{"controller", "heuristic", "monolithicDirector"}).Draw(t, "prefix")
		fields := "safety = {S}"
		if prefix == "monolithicDirector" {
			fields += " marking = {c, d, u, v}"
		}
		text := controlProblem(prefix, endlessEnvironment(t), fields) +
			fmt.Sprintf("\nfluent Busy = <%s, %s>\nassert S = %s\n||LOOP = (C || P).", order[0], order[2], formula)
		ctx := context.Background()
		doc, err := core.Parse(ctx, core.NewFile("goal.lts", text), core.Options{})
		if err != nil {
			t.Fatal(err)
		}
		holdsOf := func(target string) bool {
			m, err := doc.Model(ctx, target)
			if err != nil {
				t.Fatal(err)
			}
			checks := []core.Check{{Kind: core.AssertionCheck, Name: "S"}}
			results, err := m.Check(ctx, checks, core.CheckOptions{Fair: new(false)})
			if err != nil {
				t.Fatal(err)
			}
			return results[0].Verdict == core.True
		}
		s, err := doc.Synthesise(ctx, "C", core.SynthesisOptions{SkipVerification: true})
		switch {
		case err != nil:
			t.Fatalf("%v in\n%s", err, text)
		case s.Verdict == core.True && (!holdsOf("C") || !holdsOf("LOOP")):
			t.Fatalf("the controller breaks its goal in\n%s", text)
		case s.Verdict == core.False && holdsOf("P"):
			t.Fatalf("the environment meets the goal that is unrealizable in\n%s", text)
		}
	})
}

func TestAnImplementationMayKeepOnlyWhatAGoalBlocks(t *testing.T) {
	for environment, want := range map[string]core.Verdict{
		"(c? -> P | d? -> P)": core.Maybe, "(c? -> P | d -> P)": core.Maybe, "(c -> P | d? -> P)": core.True,
		"(u? -> P | d? -> P)": core.Maybe, "(c? -> P | u? -> P) + {d}": core.True, "(d? -> P)": core.False,
	} {
		text := controlProblem("controller", environment, "safety = {NO_D}") + "constraint NO_D = []!d"
		if got := synthesised(t, text).Verdict; got != want {
			t.Errorf("%s: got %s, want %s", environment, got, want)
		}
	}
}

func actionsIn(steps []core.Step) string {
	var actions []string
	for _, step := range steps {
		actions = append(actions, step.Action)
	}
	return strings.Join(actions, " ")
}

func TestALossIsExplainedByItsCause(t *testing.T) {
	const goals = `ONCE = (u -> STOP). TWICE = (u -> u -> STOP). ltl_property NO_D = []!d ltl_property NO_C = []!c`
	for _, c := range []struct{ environment, goal, conflict, prefix, cycle, says string }{
		{"(u -> c -> P | v -> d -> P)", "liveness = {d, c}", "c", "", "v d", "c starves"},
		{"(u -> P)", "safety = {ONCE}", "ONCE", "u", "", "nothing more can happen"},
		{"(u -> P)", "safety = {ONCE, TWICE}", "ONCE", "u", "", "on its own: ONCE"},
		{"(u -> P | v -> P)", "safety = {ONCE} liveness = {u} assumption = {v}", "u", "v", "v", "u starves"},
		{"(u -> c -> P | u -> d -> P)", "", "", "u", "", "With nonblocking"},
		{"(u -> c -> STOP)", "", "", "u c", "", "whatever the goals are"},
		{`(u -> Q), Q = (h -> Q | c -> P) \ {h}`, "", "", "u", "", "hidden steps for ever"},
		{"(c -> P | d -> P)", "safety = {NO_C, NO_D}", "NO_C NO_D", "c", "", "last step, d would break NO_D"},
		{"(c -> P | d -> P)", "safety = {NO_D} liveness = {d}", "d NO_D", "", "c", "On the cycle, d would break NO_D"},
		// The controller could idle at once, and does better to meet the goal while it can.
		{"(c -> P | d -> u -> Q), Q = (c -> Q)", "liveness = {u}", "u", "d u c", "c", "u starves"},
	} {
		s := synthesised(t, controlProblem("controller", c.environment, c.goal)+goals)
		got := []string{strings.Join(s.Conflict, " "), actionsIn(s.Run.Prefix), actionsIn(s.Run.Cycle)}
		words := s.Summary + " " + strings.Join(s.Details, " ")
		if !slices.Equal(got, []string{c.conflict, c.prefix, c.cycle}) || !strings.Contains(words, c.says) {
			t.Errorf("%s with %s: got %q and %s", c.environment, c.goal, got, words)
		}
	}
}

// As trees these formulas have 2 to the power 60 parts.
func TestGoalsThatShareTheirParts(t *testing.T) {
	definitions := "fluent F = <c, d>\nassert A0 = (F || d)\n"
	for i := range 60 {
		definitions += fmt.Sprintf("assert A%d = (A%d && (A%[2]d <-> A%[2]d))\n", i+1, i)
	}
	definitions += "assert S = [](A60 -> X A59)\n"
	const environment, update = "(c -> P | d -> P)", `
updatingController U = { oldController = P, oldEnvironment = P, newEnvironment = P,
    oldGoal = G, newGoal = G, updateFluents = {{A60, A60}} }`
	for _, goal := range []string{"liveness = {A60} assumption = {A59} failure = {A58}", "safety = {S}"} {
		for _, target := range []string{"C", "U"} {
			s := synthesisOf(t, definitions+controlProblem("controller", environment, goal)+update, target)
			if s.Verdict != core.True {
				t.Errorf("%s with %s: got %s", target, goal, s.Verdict)
			}
		}
	}
}

func TestALargeGoalStopsAtTheTimeLimit(t *testing.T) {
	text := strings.Replace(counters(7, "controller"), "liveness = {", "liveness = {Large, ", 1) +
		"\nassert Large = forall[i:1..2000] (Raised <-> p[1+i%7].up <-> Raised || TRUE)"
	doc := controlDocument(t, text)
	ctx, done := core.WithLimits(t.Context(), core.Limits{Timeout: 200 * time.Millisecond})
	defer done()
	s, err := doc.Synthesise(ctx, "C", core.SynthesisOptions{})
	if _, stopped := errors.AsType[*core.Stopped](err); !stopped {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestAProblemThatUsesAMissingProcessIsFalse(t *testing.T) {
	text := controlProblem("controller", "(c -> d -> STOP)", "") + `
YES = (c -> YES). NO = STOP + {c}. ||BOTH = (YES ++ NO).
controllerSpec Kept = { controllable = {c} safety = {C, BOTH} }
controller ||ON_C = (C)~{G}.
controller ||ON_BOTH = (BOTH)~{G}.
controller ||AS_GOAL = (YES)~{Kept}.
updatingController U = { oldController = C, mapping = C, oldGoal = G, newGoal = G }`
	for target, says := range map[string]string{
		"ON_C": "C is unrealizable", "ON_BOTH": "inconsistent", "AS_GOAL": "C is unrealizable", "U": "C is unrealizable",
	} {
		s := synthesisOf(t, text, target)
		if s.Verdict != core.False || s.Name != target || !strings.Contains(s.Summary, says) {
			t.Errorf("%s: got %s: %s", target, s.Verdict, s.Summary)
		}
	}
}

func TestAGoalAboutAHiddenActionGetsAWarning(t *testing.T) {
	const oven = `(c -> burn -> d -> P) \ {burn}`
	s := synthesised(t, controlProblem("controller", oven, "safety = {S}")+"assert S = []!burn")
	if !strings.Contains(s.Warnings.Error(), "the environment hides the action burn") {
		t.Errorf("got %v", s.Warnings)
	}
}
