package core_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"mayhap/core"
)

func controlDocument(t testing.TB, text string) *core.Document {
	t.Helper()
	doc, err := core.Parse(t.Context(), core.NewFile("goal.lts", text), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func synthesised(t testing.TB, text string) *core.Synthesis {
	t.Helper()
	s, err := controlDocument(t, text).Synthesise(t.Context(), "", core.SynthesisOptions{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return s
}

// controlProblem writes a problem in which c and d are controllable.
func controlProblem(prefix, environment, goal string) string {
	return fmt.Sprintf("P = %s.\ncontrollerSpec G = { controllable = {c, d} %s }\n%s ||C = (P)~{G}.", environment, goal, prefix)
}

func TestSynthesisVerdicts(t *testing.T) {
	const controller, heuristic, director, compatible = "controller", "heuristic", "monolithicDirector", "checkCompatibility"
	for _, c := range []struct {
		name, prefix, environment, goal string
		want                            core.Verdict
	}{
		{"only safety is left", controller, "(c -> P | u -> P)", "", core.True},
		{"the environment wins races", controller, "(c -> P | u -> P)", "liveness = {c}", core.False},
		{"ERROR loses", controller, "(c -> P | u -> ERROR)", "", core.False},
		{"END loses", "gr", "(c -> u -> END)", "", core.False},
		{"a failure excuses", controller, "(d -> (u -> P | v -> c -> P))", "liveness = {c} failure = {u}", core.True},
		{"an assumption helps", controller, "(d -> (u -> P | v -> c -> P))", "liveness = {c} assumption = {v}", core.True},
		{"nothing excuses buchi", controller, "(d -> (u -> P | v -> c -> P))", "buchi = {c} assumption = {v} liveness = {d}", core.False},
		{"legal needs a common action", controller, "(u -> c -> P | u -> d -> P)", "", core.False},
		{"nonblocking does not", controller, "(u -> c -> P | u -> d -> P)", "nonblocking", core.True},
		{"a hidden cycle loses", controller, `(u -> Q), Q = (h -> Q | c -> P) \ {h}`, "nonblocking", core.False},
		{"a hidden step is passed", controller, `(u -> h -> c -> P) \ {h}`, "liveness = {c}", core.True},
		{"some implementations", controller, "(c? -> P | d -> u -> P)", "liveness = {c}", core.Maybe},
		{"every implementation", controller, "(c? -> P | d? -> P)", "", core.True},
		{"no implementation", controller, "(c? -> P | u -> ERROR)", "", core.False},
		{"a fault that may be left out", controller, "(c -> P | u? -> ERROR)", "", core.Maybe},
		{"tuning is ignored", controller, "(c -> P)", "permissive lazyness = 2 non_transient reachability exceptionHandling activityFluents = {}", core.True},
		{"a path may win races", heuristic, "(c -> P | u -> P)", "marking = {c} nonblocking", core.True},
		{"without the flag it must recur", heuristic, "(c -> P | u -> P)", "marking = {c}", core.False},
		{"a blocking branch", director, "(c -> P | u -> Q), Q = (u -> Q)", "marking = {c}", core.False},
		{"waiting is allowed", director, "(c -> ERROR | u -> P)", "marking = {u}", core.True},
		{"but not for a disturbance", director, "(c -> ERROR | u -> P)", "marking = {u} disturbances = {u}", core.False},
		{"compatible", compatible, "(c -> Q | d -> Q), Q = (u -> P | v -> P)", "assumption = {u}", core.True},
		{"the controller can starve u", compatible, "(c -> u -> P | d -> P)", "assumption = {u}", core.False},
		{"failures count as controllable", compatible, "(c -> (u -> P | v -> P)), Q = STOP", "assumption = {u} failure = {u, v}", core.False},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := synthesised(t, controlProblem(c.prefix, c.environment, c.goal))
			isProblem := c.prefix != compatible
			if s.Verdict != c.want || (len(s.Checks) > 0) != (isProblem && c.want != core.False) || (s.CounterStrategy != nil) != (isProblem && c.want != core.True) {
				t.Errorf("got %s with %d checks, want %s", s.Verdict, len(s.Checks), c.want)
			}
		})
	}
}

func TestControlPrefixesGiveModels(t *testing.T) {
	const unsure = "(u -> c -> P | u -> (c -> P | d -> P))"
	for prefix, want := range map[string]string{
		"plant": "4 states, 7 transitions", "checkCompatibility": "3 states, 5 transitions",
		"controlled_det": "3 states, 3 transitions", "controller": "2 states, 2 transitions",
	} {
		m, err := controlDocument(t, controlProblem(prefix, unsure, "liveness = {c}")).Model(t.Context(), "C")
		if err != nil {
			t.Fatal(err)
		}
		if size, _ := m.Compose(t.Context(), core.Explicit); size.String() != want || !slices.Equal(m.Game().Controllable, []string{"c", "d"}) {
			t.Errorf("%s gives %s, want %s", prefix, size, want)
		}
	}
}

func TestWithNoLivenessEveryWinningMoveIsKept(t *testing.T) {
	s := synthesised(t, controlProblem("controller", "(c -> P | d -> (c -> P | d -> u -> ERROR))", ""))
	if size, _ := s.Controller.Compose(t.Context(), core.Explicit); size.String() != "2 states, 3 transitions" {
		t.Errorf("got %s", size)
	}
}

func TestDefeatingAnAssumption(t *testing.T) {
	spoils := func(environment string) bool {
		s := synthesised(t, controlProblem("controller", environment, "assumption = {u} liveness = {done}"))
		return slices.ContainsFunc(s.Warnings, func(d core.Diagnostic) bool { return strings.Contains(d.Message, "defeating an assumption") })
	}
	if !spoils("(d -> P | c -> Q), Q = (u -> Q | done -> Q)") {
		t.Error("only starving u wins, and there is no warning")
	}
	if spoils("(d -> P | c -> (v -> P | u -> done -> P))") {
		t.Error("starving u wins, but so does an honest controller")
	}
	if spoils("(u -> done -> P | v -> Q), Q = (c -> Q | d -> Q)") {
		t.Error("the environment gives up its assumption unaided")
	}
}

func TestFaultsInControlProblemsHaveTheirPlaces(t *testing.T) {
	const update = "P = (c -> P).\ncontrollerSpec G = { controllable = {c} }\nupdatingController U = "
	for text, want := range map[string]string{
		controlProblem("controller", "(c -> d -> P)", "liveness = {Done}"):      "2:56: error: there is no fluent or assertion named Done",
		controlProblem("controller", "(c -> d -> P)", "safety = {Safe}"):        "2:54: error: there is no process named Safe",
		controlProblem("controller", "(c -> d -> P)", "buchi = {c, d}"):         "2:56: error: a goal can have only one buchi",
		controlProblem("controller", "(c -> d -> P)", "failure  = {<>c}"):       "2:56: error: <>c has a temporal operator",
		controlProblem("controller", "(c -> P)", ""):                            "2:37: warning: the environment has no action d",
		controlProblem("monolithicDirector", "(c -> d -> P)", ""):               "3:31: error: monolithicDirector needs a goal with marking",
		"P = (c -> P).\ncontroller ||C = (P)~{Goal}.":                           "2:23: error: there is no controllerSpec named Goal",
		update + "{ oldController = P, oldGoal = G, newGoal = G }":              "3:20: error: U needs a mapping",
		update + "{ oldController = P, mapping = Q, oldGoal = G, newGoal = G }": "3:55: error: there is no process named Q",
		update + "{ oldController = P, mapping = P, oldGoal = G, newGoal = G }": "3:55: warning: the mapping has no action reconfigure",
	} {
		doc := controlDocument(t, text)
		inEditor, _ := doc.Diagnostics(t.Context())
		s, err := doc.Synthesise(t.Context(), "", core.SynthesisOptions{})
		if err == nil {
			err = s.Warnings
		}
		if !strings.Contains(inEditor.Error(), want) || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %q in the editor and %q from synthesis", want, inEditor, err)
		}
	}
}

func TestWhatCannotBeAControllerIsBadInput(t *testing.T) {
	for text, want := range map[string]string{
		controlProblem("controller", "(c? -> P | c -> d -> P)", ""): "must be deterministic",
		controlProblem("controller", "(c -> d -> STOP)", ""):        "C is unrealizable",
	} {
		_, err := controlDocument(t, text).Model(t.Context(), "C")
		if _, ok := errors.AsType[core.Diagnostics](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

const lamp = `
OLD = (on -> off -> OLD).
NEW = (on -> LIT), LIT = (dim -> LIT | off -> NEW).
fluent Lit = <on, off>
fluent Swapped = <switchE, switchC>
ltl_property NO_DIM = []!dim
ltl_property DIM_AT_ONCE = [](on -> X dim)
ltl_property IN_THE_DARK = [](startNewSpec -> !Lit)
ltl_property NEVER = [](!startNewSpec)
ltl_property SWITCH_IN_THE_DARK = [](switchE -> !Lit)
controllerSpec Before = { controllable = {on, off} safety = {NO_DIM} }
controllerSpec After = { controllable = {on, off, dim} safety = {DIM_AT_ONCE} liveness = {off} }
controllerSpec Whole = { controllable = {on, off, dim} safety = {IN_THE_DARK} liveness = {dim} }
controllerSpec Switched = { controllable = {on, off, dim} safety = {SWITCH_IN_THE_DARK} liveness = {Swapped} }
updatingController U = { oldController = OLD, oldEnvironment = OLD, newEnvironment = NEW, `

func TestTheOlderFormsOfUpdate(t *testing.T) {
	const pairs = "updateFluents = {{Lit, Lit}}, "
	for fields, want := range map[string]core.Verdict{
		pairs + "oldGoal = Before, newGoal = After":                                          core.True,
		pairs + "oldGoal = Before, newGoal = After, transition = NEVER":                      core.False,
		pairs + "safety = {NO_DIM, DIM_AT_ONCE, IN_THE_DARK}, controllable = {on, off, dim}": core.True,
		pairs + "safety = {NO_DIM, DIM_AT_ONCE, NEVER}, controllable = {on, off}":            core.False,
		pairs + "newGoal = Whole":    core.True,
		pairs + "newGoal = Switched": core.True,
		"updateFluents = {{TRUE, FALSE}}, oldGoal = Before, newGoal = After": core.False,
	} {
		s := synthesised(t, lamp+fields+" }")
		conditions := len(slices.DeleteFunc(slices.Clone(s.Checks), func(r core.Result) bool { return r.Check != core.UpdateCheck }))
		if s.Verdict != want || want == core.True && conditions != 5 {
			t.Errorf("%s: got %s with %d conditions, want %s", fields, s.Verdict, conditions, want)
		}
	}
}

// counters is a plant of 10^n states whose goal is met within a few steps of the start.
func counters(n int, prefix string) string {
	return fmt.Sprintf(`COUNT = C[0], C[i:0..9] = (when (i < 9) up -> C[i+1] | when (i > 0) down -> C[i-1]).
fluent Raised = <p[1].up, p[1].down>
controllerSpec G = { controllable = {p[1..%[1]d].{up, down}} liveness = {Raised, p[2].down} }
%s ||C = (p[1..%[1]d]:COUNT)~{G}.`, n, prefix)
}

func TestHeuristicExploresOnTheFly(t *testing.T) {
	if s := synthesised(t, counters(12, "heuristic")); s.Verdict != core.True || s.States.Int64() > 100_000 {
		t.Errorf("got %s after %v states", s.Verdict, s.States)
	}
}

// pigeonholes has more guests than rooms, which no method can tell without trying nearly every way to lodge them.
const pigeonholes = `range Guest = 0..14 range Room = 1..14
GUEST(G=0) = (enter[G][r:Room] -> night -> leave[G][r] -> GUEST).
ROOM(R=1) = (enter[g:Guest][R] -> leave[g][R] -> ROOM).
controllerSpec Goal = { controllable = {enter[Guest][Room]} liveness = {night} }
controller ||C = (forall [g:Guest] GUEST(g) || forall [r:Room] ROOM(r))~{Goal}.`

func TestAGameThatIsTooLargeStopsAtTheBudget(t *testing.T) {
	ctx, done := core.WithLimits(t.Context(), core.Limits{Memory: 16 << 20})
	defer done()
	_, err := controlDocument(t, pigeonholes).Synthesise(ctx, "C", core.SynthesisOptions{})
	if stopped, ok := errors.AsType[*core.Stopped](err); !ok || stopped.Reason != core.OutOfMemory {
		t.Errorf("got %v", err)
	}
}

// BenchmarkSynthesis solves and verifies a game on a plant of 100,000 states.
func BenchmarkSynthesis(b *testing.B) {
	for b.Loop() {
		synthesised(b, counters(5, "controller"))
	}
}
