package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario/scenariotest"
	"mayhap/core/mts/mtstest"
	answer "mayhap/core/scenario"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

var events = []string{"a", "b", "c"}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func read(t failer, text string) *Translator {
	t.Helper()
	set, _, problems := Read(source.New("x.fvs", text), nil)
	if set == nil {
		t.Fatalf("%v\nin\n%s", problems, text)
	}
	return NewTranslator(set, Reading{})
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// drawRules makes a set of rules over a, b, c and any ghosts, by way of its text.
func drawRules(t *rapid.T, n int, names []string, ghosts ...string) *Translator {
	return read(t, scenariotest.DrawText(t, n, names, ghosts, Contradiction))
}

func wordOf(trace *answer.Trace) omega.Word {
	letters := func(moments []answer.Moment) (all []omega.Letter) {
		for _, m := range moments {
			all = append(all, omega.Letter{Action: m.Event, Holding: m.Holding})
		}
		return all
	}
	return omega.Word{Prefix: letters(trace.Prefix), Cycle: letters(trace.Cycle)}
}

func TestAutomataAgreeWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, rapid.IntRange(1, 2).Draw(t, "rules"), events)
		words := scenariotest.Words(events)
		if rapid.IntRange(0, 3).Draw(t, "simultaneous") == 3 {
			tr, words = NewTranslator(tr.Set, Reading{Simultaneous: true}), scenariotest.Words(nil, events...)
		}
		good, bad := must(tr.Automaton(ctx, tr.All(), false)), must(tr.Violating(ctx, tr.All()))
		if _, both, _ := common(ctx, good, bad); both {
			t.Fatalf("a trace both satisfies and violates")
		}
		for range 15 {
			w := words.Draw(t, "word")
			if want := scenariotest.SatisfiesAll(w, tr.Rules); good.Accepts(w) != want || bad.Accepts(w) == want {
				t.Fatalf("on %v the definition says %v", w, want)
			}
		}
	})
}

// A labelling may need a longer cycle than brute force can try. So each side
// must produce its own: brute force when it says yes, and the automaton when it does.
func TestGhostsAgreeWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, 2, events[:2], "g")
		good, bad := must(tr.Satisfying(ctx, tr.All())), must(tr.Violating(ctx, tr.All()))
		labelled, small := tr.everything(), must(tr.Automaton(ctx, tr.All(), false))
		for r := range tr.Rules {
			labelled = must(intersect(ctx, labelled, must(tr.translate(ctx, translation{rule: r}))))
		}
		for range 4 {
			w := scenariotest.Words(events[:2]).Draw(t, "word")
			accepted := good.Accepts(w)
			if bad.Accepts(w) == accepted || small.Accepts(w) != accepted {
				t.Fatalf("the automata contradict each other on %v", w)
			}
			if !accepted && scenariotest.SomeLabelling(w, tr.Rules, "g", 3/len(w.Cycle)) {
				t.Fatalf("%v has a labelling", w)
			}
			witness, found, _ := common(ctx, tr.labellings(lasso(w), tr.All()), labelled)
			if found != accepted || found && !scenariotest.SatisfiesAll(tr.relabel(lasso(w), lasso(witness)), tr.Rules) {
				t.Fatalf("%v is accepted: %v, with the labelling %v", w, accepted, witness)
			}
		}
	})
}

func TestViolationsAreLocatedAndExplained(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, 1, events)
		for range 8 {
			w := scenariotest.Words(events).Draw(t, "word")
			v := must(tr.explainRule(ctx, 0, lasso(w), fromOne))
			if (v == nil) != scenariotest.Satisfies(w, tr.Rules[0]) {
				t.Fatalf("on %v: %+v", w, v)
			}
			if v == nil {
				continue
			}
			match := scenariotest.Match{}
			for _, b := range v.Match {
				match[b.Point] = b.Step - 1
			}
			if !scenariotest.Fails(w, tr.Rules[0], match) || len(v.Failures) != len(tr.Rules[0].Then) {
				t.Fatalf("on %v: %+v", w, v)
			}
		}
	})
}

func lassoOf(prefix, cycle string) omega.Word {
	letters := func(text string) (all []omega.Letter) {
		for _, event := range strings.Fields(text) {
			all = append(all, omega.Letter{Action: event})
		}
		return all
	}
	return omega.Word{Prefix: letters(prefix), Cycle: letters(cycle)}
}

func TestEachConsequentSaysWhyItFails(t *testing.T) {
	tr := read(t, `events ask, give, key, leave
		rule R {
		  when { r: ask; g: give; r < g without leave }
		  then { p: key; r < p; p < g }
		  then { p: key; p < r without leave }
		  then { r < end without leave || key }
		  then { l: leave; k: key; r < l; l < k; k < g }
		}`)
	got := must(tr.explainRule(t.Context(), 0, lasso(lassoOf("key leave ask give", "leave")), fromOne)).Sentences()
	want := []string{
		"The rule R is triggered by ask at step 3 and give at step 4.",
		"Its alternative 1 is not met: there is no key after ask at step 3 and before give at step 4.",
		"Its alternative 2 is not met: leave at step 2 is forbidden between key at step 1 and ask at step 3, " +
			"and no other choice of steps does better.",
		"Its alternative 3 is not met: leave at step 5 is forbidden after ask at step 3.",
		"Its alternative 4 is not met: it needs leave after ask at step 3, and key after that leave and before give at step 4, " +
			"but there is no such key.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

// Some obligation is pending at every step of the cycle, and yet each is met.
func TestOverlappingObligations(t *testing.T) {
	tr := read(t, "events a, b, c\nrule R { when { p: a } then { x: b; y: c; p < x; x < y } }")
	a := must(tr.Automaton(t.Context(), tr.All(), false))
	if !a.Accepts(lassoOf("", "a b a c")) || a.Accepts(lassoOf("a b a c", "a c")) {
		t.Errorf("wrong language:\n%s", a.HOA("R"))
	}
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"never N { p: a; q: b; r: a; p < q; q = r; r < p }":    "2:43 the order is cyclic: r < p < q = r",
		"rule N { when { p: a; q: b; p < q } then { q < p } }": "2:44 the order is cyclic: q < p < q",
		"never N { p: a; p < p }":                              "2:17 the order is cyclic: p < p",
		"never N { p: a; q: a; p != q; q = p }":                "2:31 p and q cannot be at the same position and at different ones",
		"never N { p: a || grnat }":                            "2:19 the event grnat is not declared; did you mean grant?",
		"never N { p: a; p < q }":                              "2:21 there is no point named q; the points here are p",
		"never N { p: a; p < b }":                              "2:21 there is no point named b; that is an event, so give it a point first, as in p: b",
		"rule N { when { } then { x: a } then { x < end } }":   "2:40 there is no point named x",
		"rule N { when { p: a } then { p: b } }":               "2:31 there is already a point named p",
		"never N { p: a; p < start }":                          "2:17 nothing comes before start",
		"never N { end: a }":                                   "2:11 end is the end of the trace, so a point needs another name",
		"rule N { when { } }":                                  "2:6 the rule N has no then; to forbid a scenario, write never N { ... }",
		"ghosts a":                                             "2:8 a is declared twice",
		"fluent F = <a, {b, a}>":                               "2:20 a cannot make F both true and false",
		"never N { } never N { }":                              "2:19 there is already a rule named N",
	} {
		set, _, problems := Read(source.New("", "events a, b, grant\n"+text), nil)
		if set != nil || len(problems) != 1 {
			t.Errorf("%s: %v", text, problems)
		} else if got := fmt.Sprintf("%d:%d %s", problems[0].Line, problems[0].Column, problems[0].Message); got != want {
			t.Errorf("%s: %s", text, got)
		}
	}
}

func TestLimitsOfARule(t *testing.T) {
	var points strings.Builder
	for i := range MaxPoints + 1 {
		fmt.Fprintf(&points, "p%d: a; ", i)
	}
	for want, rule := range map[string]string{
		"at most 64 points":      "never N { " + points.String() + "}",
		"at most 64 consequents": "rule N { when { }" + strings.Repeat(" then { }", MaxConsequents+1) + " }",
		"at most 1000 links":     "never N { p: a; " + strings.Repeat("p < end; ", MaxLinks+1) + "}",
	} {
		if _, _, problems := Read(source.New("", "events a\n"+rule), nil); len(problems) != 1 || !strings.HasSuffix(problems[0].Message, want) {
			t.Errorf("got %v, want %s", problems, want)
		}
	}
}

func TestABlowUpStopsAtTheBudget(t *testing.T) {
	var points strings.Builder
	for i := range 50 {
		fmt.Fprintf(&points, "p%d: a; ", i)
	}
	for _, rule := range []string{"never N { %s }", "rule N { when { q: b } then { %s } }"} {
		tr := read(t, "events a, b\n"+fmt.Sprintf(rule, points.String()))
		ctx, done := budget.Start(t.Context(), budget.Limits{Timeout: 30 * time.Millisecond})
		_, err := tr.Automaton(ctx, tr.All(), false)
		done()
		if _, stopped := errors.AsType[*budget.Stopped](err); !stopped {
			t.Errorf("got %v", err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("events a, b\nghosts g\nfluent F = <a, b>\nrule R { when { p: a && F; start next p } then { x: g; x = p } then { y: b; y != p without g } }")
	f.Add("events a\nnever N { p: a; q: a; p < q; q previous end } unless { p < end without a }")
	f.Fuzz(func(t *testing.T, text string) {
		set, _, problems := Read(source.New("", text), nil)
		if (set == nil) != (problems.Err() != nil) {
			t.Fatalf("set %v with %v", set, problems)
		}
		if set == nil {
			return
		}
		ctx, done := budget.Start(t.Context(), budget.Limits{Timeout: 50 * time.Millisecond})
		defer done()
		tr := NewTranslator(set, Reading{})
		_, err := tr.Consistency(ctx, set.All())
		for rule := 0; err == nil && rule < len(set.Rules); rule++ {
			if _, err = tr.Samples(ctx, rule); err == nil {
				_, err = tr.AntiScenarios(ctx, rule)
			}
		}
		if _, stopped := errors.AsType[*budget.Stopped](err); err != nil && !stopped {
			t.Fatal(err)
		}
	})
}
