package scenario

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/scenario/scenariotest"
	"mayhap/lang/fvs"
)

func antiText(rules []fvs.Rule) string {
	var lines []string
	for _, r := range rules {
		lines = append(lines, r.String())
	}
	return strings.Join(lines, "\n")
}

func TestARuleAndItsAntiScenariosSplitTheTraces(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, 1, events[:rapid.IntRange(2, 3).Draw(t, "events")], "g")
		both := read(t, tr.File.Text+antiText(must(tr.AntiScenarios(ctx, 0))))
		t.Log(both.File.Text)
		// By automata, over all traces: no anti-scenario occurs in a model of the rule, and every other trace has one.
		for i := range both.Rules {
			others := []int{0}
			if i == 0 {
				others = both.All()[1:]
			}
			if s := must(both.solve(ctx, must(both.translate(ctx, translation{i, true})), others)); s.found {
				t.Fatalf("%v breaks only %s", s.word, both.Rules[i].Name)
			}
		}
		for range 4 {
			w := scenariotest.Words(events, "g").Draw(t, "word")
			if scenariotest.Satisfies(w, both.Rules[0]) != scenariotest.SatisfiesAll(w, both.Rules[1:]) {
				t.Fatalf("they differ on %v", w)
			}
		}
	})
}

func TestAntiScenariosOfFamiliarRules(t *testing.T) {
	for rule, want := range map[string]string{
		"when { } then { x: a }":             "never R_anti1 { start < end without a }",
		"when { p: a } then { x: b; p < x }": "never R_anti1 { p: a; p < end without b }",
		"when { p: a } then { x: b; x < p without c }": `
never R_anti1 { p: a; start < p without b }
never R_anti2 { p: a; x1: c; x1 < p without b }`,
		// Neither response, only the first, only the second, and the wrong order.
		"when { p: a } then { x: b; y: c; p < x; x < y }": `
never R_anti1 { p: a; p < end without b || c }
never R_anti2 { p: a; x1: b; p < x1 without c; x1 < end without c }
never R_anti3 { p: a; x1: c; p < x1 without b; x1 < end without b }
never R_anti4 { p: a; x1: c; x2: b; p < x1 without b; x1 < x2 without c; x2 < end without c }`,
		"when { p: a } then { x: b; y: c; x < y; y < p }": `
never R_anti1 { p: a; start < p without b || c }
never R_anti2 { p: a; x1: b; start < x1 without c; x1 < p without c }
never R_anti3 { p: a; x1: c; start < x1 without b; x1 < p without b }
never R_anti4 { p: a; x1: c; x2: b; start < x1 without b; x1 < x2 without c; x2 < p without c }`,
	} {
		tr := read(t, "events a, b, c, d\nrule R { "+rule+" }")
		if got := antiText(must(tr.AntiScenarios(t.Context(), 0))); got != strings.TrimSpace(want) {
			t.Errorf("%s:\n%s", rule, got)
		}
	}
}

// The trace that repeats b, d, c violates this rule, and no scenario has that trace and only violations.
func TestEndlessViolationsKeepTheirConsequent(t *testing.T) {
	tr := read(t, "events a, b, c, d\nrule R { when { p: a } then { x: b; y: c; p < x; x < y without d } }")
	cases := must(tr.AntiScenarios(t.Context(), 0))
	const want = "never R_anti6 { p: a; x1: b; x2: c; p < x1; p < x2 } unless { x: b; y: c; p < x; x < y without d }"
	if len(cases) != 6 || cases[5].String() != want || len(cases[4].Then) > 0 {
		t.Errorf("got\n%s", antiText(cases))
	}
}
