package core_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// compiled is a target that has been compiled already.
type compiled struct{ model *core.Model }

func (c compiled) Model(context.Context) (*core.Model, error) { return c.model, nil }

func planFor(t fatal, m *core.Model, options core.CheckOptions, checks ...core.Check) core.Plan {
	t.Helper()
	plan, err := core.MakeTrue(context.Background(), compiled{m}, core.Question{Checks: checks, Options: options})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return plan
}

func overall(t fatal, m *core.Model, options core.CheckOptions, checks ...core.Check) core.Verdict {
	t.Helper()
	results, err := m.Check(context.Background(), checks, options)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return core.Overall(results)
}

func formulaCheck(text string) core.Check { return core.Check{Kind: core.LTLCheck, Text: text} }

func progressCheck(name string) core.Check { return core.Check{Kind: core.ProgressCheck, Name: name} }

var (
	safetyCheck   = core.Check{Kind: core.SafetyCheck}
	deadlockCheck = core.Check{Kind: core.DeadlockCheck}
	unfair        = core.CheckOptions{Fair: new(false)}
)

func decisionTexts(plan core.Plan) (texts []string) {
	for _, d := range plan.Decisions {
		texts = append(texts, d.Text)
	}
	return texts
}

func TestMakeTrue(t *testing.T) {
	const either = "M = (a? -> M | b? -> M). progress A = {a} progress B = {b} progress C = if {a} then {c}"
	rules := decidedFiles(t, "r.fvs", "events a, b\nnever NoB { p: b }\nrule Answered { when { p: a } then { q: b; p < q } }")
	for _, c := range []struct {
		text    string
		checks  []core.Check
		verdict core.Verdict
		says    string
	}{
		{"M = (a -> M).", nil, core.True, "No decision is needed"},
		{"M = (a -> (b? -> M | c? -> ERROR)).", nil, core.True, "reject a -> c; accept a -> b"},
		{"M = (a? -> ERROR).", []core.Check{safetyCheck}, core.True, "reject a"},
		{"M = (a? -> ERROR).", nil, core.False, "No implementation satisfies safety and freedom from deadlock together."},
		{"M = (a -> ERROR | b? -> M).", nil, core.False, "safety is false already"},
		// Stopping the model makes no formula true.
		{"M = (a? -> b -> M).", []core.Check{formulaCheck("[]!b")}, core.False, "[]!b is false already"},
		{either, []core.Check{formulaCheck("[]!a"), formulaCheck("[]!b"), safetyCheck}, core.False, "No deadlock-free implementation satisfies []!a and []!b together."},
		{either, []core.Check{formulaCheck("[]<>a"), formulaCheck("[]<>b")}, core.Maybe, "needs memory of the past"},
		{either, []core.Check{progressCheck("A"), progressCheck("B")}, core.True, "accept a; accept b"},
		{either, []core.Check{formulaCheck("<>[]a"), progressCheck("B")}, core.False, "<>[]a and progress B together"},
		{either, []core.Check{progressCheck("A"), progressCheck("C")}, core.False, "progress A and progress C together"},
		{either, []core.Check{formulaCheck("<>a"), progressCheck("C")}, core.Maybe, "needs memory of the past"},
		{either, []core.Check{{Kind: core.MuCheck, Text: "<a>true && [b]false"}}, core.True, "accept a; reject b"},
		{either, []core.Check{{Kind: core.MuCheck, Text: "<a>[a]false"}}, core.Maybe, "No set of decisions"},
		{either, []core.Check{{Kind: core.RulesCheck, Rules: rules, Name: "Answered"}}, core.True, "reject a"},
		{either, []core.Check{{Kind: core.RulesCheck, Rules: rules}}, core.False, "NoB and Answered together"},
		{"M = (a? -> b -> M | a? -> c -> M).", []core.Check{formulaCheck("[]!c")}, core.Maybe, "the same traces lead to"},
		{"M = (a -> X | a -> Y | b -> Y), X = (c? -> M | d -> M), Y = (c? -> ERROR | d -> M).", []core.Check{safetyCheck, {Kind: core.MuCheck, Text: "<a>[c]false"}}, core.True, "reject b -> c"},
		{"M = (a -> (h? -> M | b? -> M))\\{h}.", []core.Check{formulaCheck("[]!h"), deadlockCheck}, core.True, "reject a -> h; accept a -> b"},
		// Only the first formula has the hidden step as a position.
		{"M = (a -> (h? -> b -> M | c? -> M))\\{h}.", []core.Check{formulaCheck("[]<>h"), formulaCheck("[](a -> X b)")}, core.True, "reject a -> c"},
		{"P = (p[0]? -> ERROR | q -> P). Q = (r -> Q).", nil, core.True, "reject p[0]"},
		{"P = (a? -> ERROR | b -> P). ||P = (x:P)\\{x.b}.", nil, core.True, "reject x.a"},
	} {
		plan := planFor(t, decidedModel(t, "", "t.lts", c.text), core.CheckOptions{}, c.checks...)
		said := plan.Result.Summary + " " + strings.Join(decisionTexts(plan), "; ")
		if plan.Result.Verdict != c.verdict || !strings.Contains(said, c.says) {
			t.Errorf("%s, %v: got %s: %s", c.text, c.checks, plan.Result.Verdict, said)
		}
	}
}

func TestMakeTrueFollowsTheOptions(t *testing.T) {
	often := decidedModel(t, "", "t.lts", "M = (a -> M | b? -> M).")
	if plan := planFor(t, often, core.CheckOptions{}, formulaCheck("[]<>b")); plan.Result.Verdict != core.False {
		t.Errorf("without fair choice: %v", plan.Result)
	}
	if plan := planFor(t, often, core.CheckOptions{Fair: new(true)}, formulaCheck("[]<>b")); !slices.Equal(decisionTexts(plan), []string{"accept b"}) {
		t.Errorf("with fair choice: %v", plan.Result)
	}
	stopping := decidedModel(t, "", "t.lts", "M = (a? -> b -> M).")
	if plan := planFor(t, stopping, core.CheckOptions{Semantics: core.ThoroughAllSemantics}, formulaCheck("[]!b")); !slices.Equal(decisionTexts(plan), []string{"reject a"}) {
		t.Errorf("counting deadlocks: %v", plan.Result)
	}
}

func TestASketchDecidesEachTransitionOnItsOwn(t *testing.T) {
	m := decidedModel(t, "", "m.dmts", "M = ?a.B + ?a.C\nB = b.M\nC = c.M\n")
	plan := planFor(t, m, core.CheckOptions{}, formulaCheck("[]!c"))
	if plan.Revision == nil || !strings.HasPrefix(plan.Revision.Text, "M = ?a.B\n") {
		t.Fatalf("got %v", plan.Result)
	}
	if _, err := plan.Text(t.Context(), "out.lts"); err == nil {
		t.Error("a trace has told the two transitions apart")
	}
}

// trial is a random model, of which c may be hidden, with the properties that random checks name.
type trial struct {
	sketch, text string
	checks       []core.Check
}

const trialProperties = `
fluent F = <a, b>
progress A = {a}
progress B = {b, c}
progress AB = if {a} then {b}
progress CA = if {c} then {a}
ltl_property Turns = [](a -> X b)
`

var trialFormulas = []string{"[]!c", "[]<>a", "[]<>b", "<>[]!a", "[](a -> X b)", "[](a -> <>c)", "<>b", "[](F -> !c)", "[]<>F", "!b U a", "X X a"}

func drawTrial(t *rapid.T, shape mtstest.Shape) trial {
	shape.Alphabet, shape.Maybe = []string{"a", "b", "c"}, true
	// Most moves are maybe, or few trials would leave anything to decide.
	system := mts.Map(mtstest.Systems(shape).Draw(t, "model"), func(_ mts.Edge, move core.Move) (core.Move, bool) {
		return core.NewMove(move.Label(), move.To, move.IsRequired() && rapid.Bool().Draw(t, "required")), true
	})
	pool := []core.Check{
		safetyCheck, deadlockCheck, progressCheck("A"), progressCheck("B"), progressCheck("AB"), progressCheck("CA"),
		{Kind: core.AssertionCheck, Name: "Turns"}, {Kind: core.MuCheck, Text: "AG EF <a>true"},
	}
	for _, formula := range trialFormulas {
		pool = append(pool, formulaCheck(formula))
	}
	hiding := rapid.SampledFrom([]string{"", "", `\{c}`}).Draw(t, "hiding")
	tr := trial{sketch: sketchOf(t, system), text: "import S = \"m.dmts\"\n||M = (S)" + hiding + "." + trialProperties}
	m := tr.model(t)
	open := slices.DeleteFunc(slices.Clone(pool), func(c core.Check) bool { return overall(t, m, unfair, c) != core.Maybe })
	if len(open) == 0 {
		open = pool
	}
	tr.checks = append(rapid.SliceOfN(rapid.SampledFrom(open), 1, 3).Draw(t, "open"), rapid.SliceOfN(rapid.SampledFrom(pool), 0, 1).Draw(t, "any")...)
	return tr
}

func (tr trial) String() string { return fmt.Sprint(tr.sketch, tr.text, tr.checks) }

func (tr trial) model(t fatal) *core.Model {
	return decidedModel(t, "M", "t.lts", tr.text, "m.dmts", tr.sketch)
}

// passes reports whether some decisions fit, make each check true, and leave a way to avoid deadlock if asked to.
func (tr trial) passes(t *rapid.T, decisions []string, live bool) bool {
	text := tr.text + "||N = (M) decide { " + strings.Join(decisions, ", ") + " }."
	m, err := decidedFiles(t, "t.lts", text, "m.dmts", tr.sketch).Model(t.Context(), "N")
	if err != nil || live && overall(t, m, unfair, deadlockCheck) == core.False {
		return false
	}
	return !slices.ContainsFunc(tr.checks, func(c core.Check) bool { return overall(t, m, unfair, c) != core.True })
}

// needsLife reports whether the checks speak only of the implementations that are free of deadlock.
func (tr trial) needsLife(t *rapid.T) bool {
	isOfLive := func(c core.Check) bool { return c.Kind != core.SafetyCheck && c.Kind != core.MuCheck }
	return slices.ContainsFunc(tr.checks, isOfLive) && overall(t, tr.model(t), unfair, deadlockCheck) != core.False
}

// bruteForce tries every set of decisions on some traces.
func (tr trial) bruteForce(t *rapid.T, taken []string, traces [][]string, live bool) ([]string, bool) {
	if len(traces) == 0 {
		return taken, tr.passes(t, taken, live)
	}
	for _, more := range [][]string{nil, {spelt(true, traces[0])}, {spelt(false, traces[0])}} {
		if found, ok := tr.bruteForce(t, slices.Concat(taken, more), traces[1:], live); ok {
			return found, true
		}
	}
	return nil, false
}

func TestDecisionsAreSufficientAndNoneCanBeDropped(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := drawTrial(t, mtstest.Shape{States: 4, Choices: true, Tau: true, Error: true, End: true})
		m, live := tr.model(t), tr.needsLife(t)
		plan := planFor(t, m, unfair, tr.checks...)
		decisions := decisionTexts(plan)
		if plan.Result.Verdict == core.True {
			if !tr.passes(t, decisions, live) {
				t.Fatalf("%v\n%q is not enough", tr, decisions)
			}
			for i := range decisions {
				if tr.passes(t, slices.Delete(slices.Clone(decisions), i, i+1), false) {
					t.Fatalf("%v\n%q can do without %s", tr, decisions, decisions[i])
				}
			}
			return
		}
		// With no deadlock-free implementation, the verdicts of the checks themselves are vacuous.
		canLive := overall(t, m, unfair, deadlockCheck) != core.False
		if traces := openTraces(storedSystem(t, m)); len(traces) <= 4 && canLive {
			if found, ok := tr.bruteForce(t, nil, traces, live); ok {
				t.Fatalf("%v\n%s, but %q is enough", tr, plan.Result.Summary, found)
			}
		}
		if plan.Result.Verdict == core.False || !canLive {
			return
		}
		witness := plan.Result.Satisfying
		if witness == nil && !slices.ContainsFunc(tr.checks, func(c core.Check) bool { return c.Kind == core.MuCheck }) {
			t.Fatalf("%v\nis maybe, with no witness", tr)
		}
		if witness != nil && (!witness.IsLTS() || !mtstest.Refines(storedSystem(t, m), witness)) {
			t.Fatalf("%v\n%s is no implementation", tr, mtstest.Format(witness))
		}
	})
}

func TestFalseAgreesWithTheThoroughCheck(t *testing.T) {
	thorough := core.CheckOptions{Fair: new(false), Semantics: core.ThoroughSemantics}
	rapid.Check(t, func(t *rapid.T) {
		// A conjunction can be broken sooner than either part, so only a lone formula meets runs that stop.
		formulas := rapid.SliceOfN(rapid.SampledFrom(trialFormulas), 1, 3).Draw(t, "formulas")
		stops := len(formulas) == 1
		tr := drawTrial(t, mtstest.Shape{States: 4, Choices: true, Tau: true, Error: stops, End: stops})
		tr.text, tr.checks = strings.Replace(tr.text, `\{c}`, "", 1), nil
		for _, formula := range formulas {
			tr.checks = append(tr.checks, formulaCheck(formula))
		}
		m := tr.model(t)
		if !tr.needsLife(t) {
			return
		}
		want := overall(t, m, thorough, formulaCheck("("+strings.Join(formulas, ") && (")+")"))
		if got := planFor(t, m, unfair, tr.checks...).Result; (got.Verdict == core.False) != (want == core.False) {
			t.Fatalf("%v\n%s, but the thorough check says %s", tr, got.Summary, want)
		}
	})
}

// A model with two copies of each state has the same implementations, and its decisions can use a bit of memory.
func TestNoMemoryRescuesAFalse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := drawTrial(t, mtstest.Shape{States: 3, Tau: true, Error: true, End: true})
		plan := planFor(t, tr.model(t), unfair, tr.checks...)
		if plan.Result.Verdict != core.False || !tr.needsLife(t) {
			return
		}
		m := storedSystem(t, decidedModel(t, "", "m.dmts", tr.sketch))
		b, n := core.NewBuilder(m.Alphabet()...), core.State(m.NumStates())
		for s := range 2 * n {
			if m.IsEnd(s % n) {
				b.SetEnd(s)
			}
			for _, move := range m.Moves(s % n) {
				if move.To != core.ErrorState && rapid.Bool().Draw(t, "bit") {
					move.To += n
				}
				b.Add(s, move)
			}
		}
		doubled, _ := b.Build(m.Initial()).Reachable()
		tr.sketch = sketchOf(t, doubled)
		if again := planFor(t, tr.model(t), unfair, tr.checks...); again.Result.Verdict != core.False {
			t.Fatalf("%v\nis %s, and was false: %s", tr, again.Result.Verdict, plan.Result.Summary)
		}
	})
}

func TestDecisionsMakeAnAutomatonTrue(t *testing.T) {
	const everyOther = `HOA: v1 Start: 0 AP: 1 "tick" Acceptance: 0 t --BODY-- State: 0 [0] 1 State: 1 [t] 0 --END--`
	automaton, err := core.Parse(t.Context(), core.NewFile("even.hoa", everyOther), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	file := core.NewFile("a.lts", "OPEN = (tick -> rest -> OPEN | rest? -> OPEN).")
	doc, err := core.Parse(t.Context(), file, core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := doc.Model(t.Context(), "OPEN")
	if err != nil {
		t.Fatal(err)
	}
	plan := planFor(t, m, core.CheckOptions{}, core.Check{Kind: core.RulesCheck, Rules: automaton})
	if plan.Result.Verdict != core.True || len(plan.Decisions) != 1 || plan.Decisions[0].Accept {
		t.Errorf("got %+v, want one rejection", plan)
	}
}
