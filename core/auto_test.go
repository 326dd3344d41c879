package core

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"mayhap/core/check/basic"
)

// gates has N independent gates. When all are open, the alarm fails or the fuse blows.
const gates = `const N = %d
	GATE = (open -> (shut -> GATE | alarm -> GATE)).
	FUSE = (alarm -> STOP).
	||ALL = (g[1..N]:GATE || FUSE) / {alarm / g[1..N].alarm}.
	LAZY = (wait? -> LAZY | wake? -> work -> LAZY).
	||OPEN = (z[1..N]:LAZY).
	fluent OPENED[i:1..N] = <g[i].open, {g[i].shut, alarm}>
	assert NOT_ALL = [] !(forall[i:1..N] OPENED[i])
	assert SHUTS = [] (g[1].open -> <> !OPENED[1])
	assert BUSY = [] <> g[1].open`

func checkGates(t *testing.T, n int, target string, limits Limits, options CheckOptions, checks ...Check) (*Model, []Result) {
	t.Helper()
	ctx, done := WithLimits(t.Context(), limits)
	defer done()
	m := modelOfText(t, "gates.lts", fmt.Sprintf(gates, n), target)
	results, err := m.Check(ctx, checks, options)
	if err != nil || len(results) != len(checks) {
		t.Fatalf("got %v and %v", results, err)
	}
	for _, r := range results {
		if err := basic.Confirm(m.space, r); err != nil {
			t.Errorf("%s: %v", r.Check, err)
		}
	}
	return m, results
}

func TestAModelThatFitsGetsThePlainSearchsAnswerWhoeverGivesIt(t *testing.T) {
	checks := []Check{{Kind: AssertionCheck, Name: "NOT_ALL"}, {Kind: SafetyCheck}, {Kind: DeadlockCheck}}
	_, want := checkGates(t, 18, "ALL", Limits{}, CheckOptions{Engine: Explicit}, checks...)
	for _, workers := range []int{1, 3} {
		_, got := checkGates(t, 18, "ALL", Limits{Workers: workers}, CheckOptions{}, checks...)
		for i := range got {
			if got[i].Method != "symbolic" {
				t.Errorf("%s was answered by %q", got[i].Check, got[i].Method)
			}
			if got[i].Method = ""; !reflect.DeepEqual(got[i], want[i]) {
				t.Errorf(" got %+v\nwant %+v", got[i], want[i])
			}
		}
	}
}

func TestALesserAnswerIsOnlyForAModelThatDoesNotFit(t *testing.T) {
	deadlock := Check{Kind: DeadlockCheck}
	_, fitting := checkGates(t, 16, "OPEN", Limits{}, CheckOptions{}, deadlock)
	if r := fitting[0]; r.Verdict != Maybe || r.Method != "" || r.Satisfying == nil {
		t.Errorf("a model that fits got %+v", r)
	}
	for _, n := range []int{18, 80} {
		m, vast := checkGates(t, n, "OPEN", Limits{Memory: 24 << 20}, CheckOptions{}, deadlock)
		r := vast[0]
		if r.Verdict != Maybe || r.Method != "symbolic" || len(r.Deciding) == 0 || r.Deciding[0].From != Unnumbered {
			t.Fatalf("%s of %d got %+v", m.name, n, r)
		}
	}
}

func TestAVastModelGetsEveryKindOfAnswer(t *testing.T) {
	_, results := checkGates(t, 50, "ALL", Limits{Memory: 256 << 20}, CheckOptions{Fair: new(false)},
		Check{Kind: DeadlockCheck}, Check{Kind: AssertionCheck, Name: "NOT_ALL"}, Check{Kind: MuCheck, Text: "EF <alarm>true"},
		Check{Kind: AssertionCheck, Name: "BUSY"})
	for i, want := range []Verdict{True, False, True, False} {
		if r := results[i]; r.Verdict != want || i > 0 && r.Run == nil {
			t.Errorf("got %+v, want %s", r, want)
		}
	}
	if steps := len(results[1].Run.Prefix); steps != 50 {
		t.Errorf("the shortest trace has 50 steps, not %d", steps)
	}
}

func TestADecidingTransitionOfTheSymbolicEngineCanBeDecided(t *testing.T) {
	deadlock := Check{Kind: DeadlockCheck}
	m, want := checkGates(t, 2, "OPEN", Limits{}, CheckOptions{Engine: Explicit}, deadlock)
	_, got := checkGates(t, 2, "OPEN", Limits{}, CheckOptions{Engine: Symbolic}, deadlock)
	if len(got[0].Deciding) != len(want[0].Deciding) {
		t.Fatalf("got %v, want %v", got[0].Deciding, want[0].Deciding)
	}
	d := got[0].Deciding[0]
	for _, from := range []State{d.From, Unnumbered} {
		d.From = from
		decided, err := m.Decide(t.Context(), d, true)
		if err != nil || resultsOf(t, decided, CheckOptions{}, DeadlockCheck)[0].Verdict != True {
			t.Errorf("deciding %+v gave %v", d, err)
		}
	}
}

func TestABudgetThatNoEngineMeetsSaysWhatEachReached(t *testing.T) {
	m := modelOfText(t, "dials.lts", `const N = 151
		DIAL(K=1) = AT[0], AT[i:0..N-1] = (key[k:1..3+(i+K)%2] -> AT[(i*(K+2*k) + k*k + (i/7)*K) % N]).
		||DIALS = forall[k:1..8] DIAL(k).`, "DIALS")
	ctx, done := WithLimits(t.Context(), Limits{Memory: 8 << 20})
	defer done()
	_, err := m.Check(ctx, []Check{{Kind: DeadlockCheck}}, CheckOptions{})
	stopped, ok := errors.AsType[*Stopped](err)
	if !ok || stopped.Reason != OutOfMemory || stopped.Tried == nil || len(*stopped.Tried) < 2 || (*stopped.Tried)[0].States == 0 {
		t.Fatalf("got %v", err)
	}
	for _, want := range []string{"the plain search stopped while searching, after", "the symbolic engine stopped while"} {
		if !strings.Contains(err.Error(), want) {
			t.Errorf("%q lacks %q", err, want)
		}
	}
}
