package scenario

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario/scenariotest"
	"mayhap/core/model/evidence"
	"mayhap/lang/fvs"
)

func (t *Translator) rulesNamed(names ...string) []fvs.Rule {
	var rules []fvs.Rule
	for _, name := range names {
		rules = append(rules, t.Rules[must(t.Find(name))])
	}
	return rules
}

// isTriggered applies the definition: a trace triggers a rule just when it would violate it with no consequent.
func isTriggered(w omega.Word, rule fvs.Rule) bool {
	return !scenariotest.Satisfies(w, fvs.Rule{When: rule.When})
}

func TestConsistencyAgreesWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, 3, events[:2])
		c := must(tr.Consistency(ctx, tr.All()))
		if (c.Verdict == evidence.True) != (c.Sample != nil) || c.Sample != nil && !scenariotest.SatisfiesAll(wordOf(c.Sample), tr.Rules) {
			t.Fatalf("%s, with the sample %v", c.Verdict, c.Sample)
		}
		for i := range c.Conflict {
			rest := slices.Delete(slices.Clone(c.Conflict), i, i+1)
			var indices []int
			for _, name := range rest {
				indices = append(indices, must(tr.Find(name)))
			}
			if s := must(tr.solve(ctx, tr.everything(), indices)); !s.found || !scenariotest.SatisfiesAll(s.word, tr.rulesNamed(rest...)) {
				t.Fatalf("the conflict %v is not minimal", c.Conflict)
			}
		}
		for range 10 {
			w := scenariotest.Words(events[:2]).Draw(t, "word")
			if c.Conflict != nil && scenariotest.SatisfiesAll(w, tr.rulesNamed(c.Conflict...)) {
				t.Fatalf("%v satisfies the conflict %v", w, c.Conflict)
			}
			for _, i := range c.Implied {
				if slices.Contains(i.By, i.Rule) || scenariotest.SatisfiesAll(w, tr.rulesNamed(i.By...)) && !scenariotest.SatisfiesAll(w, tr.rulesNamed(i.Rule)) {
					t.Fatalf("%v refutes %+v", w, i)
				}
			}
			for _, b := range c.Blocked {
				if scenariotest.SatisfiesAll(w, tr.rulesNamed(b.By...)) && isTriggered(w, tr.rulesNamed(b.Rule)[0]) {
					t.Fatalf("%v refutes %+v", w, b)
				}
			}
		}
	})
}

func TestImplicationAgreesWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, 2, events[:2])
		separates := func(w omega.Word) bool {
			return scenariotest.Satisfies(w, tr.Rules[0]) && !scenariotest.Satisfies(w, tr.Rules[1])
		}
		i := must(tr.Implies(ctx, 0, 1))
		if i.Verdict == evidence.False && (!separates(wordOf(i.Separating)) || i.Separating.Violation.Rule != "R1") {
			t.Fatalf("%v does not separate them", i.Separating)
		}
		if s := must(tr.specialises(ctx, tr.Rules[0], tr.Rules[1])); s != nil && i.Verdict == evidence.False {
			t.Fatalf("there is a morphism, %+v, and yet %v separates them", s, i.Separating)
		}
		if must(tr.specialises(ctx, tr.Rules[0], tr.Rules[0])) == nil {
			t.Fatalf("R0 does not specialise itself")
		}
		for range 10 {
			if w := scenariotest.Words(events[:2]).Draw(t, "word"); i.Verdict == evidence.True && separates(w) {
				t.Fatalf("%v separates them", w)
			}
		}
	})
}

func TestASpecialisationShowsItsMapping(t *testing.T) {
	tr := read(t, `events ask, give, deny, log
		rule Strong { when { p: ask || log } then { x: log; y: give; p < x without deny; x < y } }
		rule Weak { when { r: ask } then { d: deny; d < r } then { g: give; r < g } }
		rule Twice { when { r: ask } then { g: give; h: give; r < g; g < h } }
		rule Forever { when { r: give || ask } then { g: give; r < g } }`)
	want := []string{
		"Strong specialises Weak. Its antecedent maps into that of Weak: p (ask || log) to r (ask).",
		"Consequent 2 of Weak maps into consequent 1 of Strong: g (give) to y (give).",
	}
	if got := must(tr.Implies(t.Context(), 0, 1)).Result().Details; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	// It takes two uses of Forever to give Twice, which no morphism can show.
	if i := must(tr.Implies(t.Context(), 3, 2)); i.Verdict != evidence.True || i.Specialisation != nil {
		t.Errorf("got %+v", i)
	}
}

func TestSamplesAgreeWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, 1, events)
		rule, s := tr.Rules[0], must(tr.Samples(ctx, 0))
		if s.Satisfying != nil && !scenariotest.Satisfies(wordOf(s.Satisfying), rule) || s.Violating != nil && scenariotest.Satisfies(wordOf(s.Violating), rule) {
			t.Fatalf("got %v and %v", s.Satisfying, s.Violating)
		}
		if s.Violating != nil && s.Violating.Violation == nil {
			t.Fatalf("%v is not explained", s.Violating)
		}
		for range 10 {
			w := scenariotest.Words(events).Draw(t, "word")
			switch good := scenariotest.Satisfies(w, rule); {
			case good && s.Satisfying == nil, !good && s.Violating == nil:
				t.Fatalf("%v would do", w)
			case good && isTriggered(w, rule) && !isTriggered(wordOf(s.Satisfying), rule):
				t.Fatalf("%v triggers the rule, and %v does not", w, s.Satisfying)
			}
		}
	})
}

func TestAViolatingSampleBreaksARestrictionIfItCan(t *testing.T) {
	tr := read(t, "events a, b, c\nrule R { when { p: a } then { x: b; p < x without c } }")
	if v := must(tr.Samples(t.Context(), 0)).Violating.Violation; !strings.HasPrefix(v.Failures[0], "c at step 2 is forbidden") {
		t.Errorf("got %+v", v)
	}
}

// A rule with ghosts is separated from another only by a trace that no labelling mends.
func TestImplicationQuantifiesOverGhosts(t *testing.T) {
	tr := read(t, `events a, b
		ghosts g
		rule Marked { when { p: a } then { x: g; x = p } }
		rule Answered { when { p: g } then { x: b; p < x } }
		rule Plain { when { p: a } then { x: b; p < x } }`)
	for _, pair := range [][2]int{{1, 2}, {2, 1}} {
		if i := must(tr.Implies(t.Context(), pair[0], pair[1])); i.Verdict != evidence.True {
			t.Errorf("%s does not imply %s, by %v", i.Premise, i.Conclusion, i.Separating)
		}
	}
}
