package core_test

import (
	"strings"
	"testing"

	"mayhap/core"
)

const lampAndItsProperties = `LAMP = (on -> LIT | rest -> LAMP), LIT = (read -> LIT | off -> LAMP | fail -> DEAD), DEAD = (rest -> DEAD).
	DRAFT = (on -> read -> (off? -> DRAFT | read? -> DRAFT)) + {rest, fail}.
	fluent Lit = <on, {off, fail}>
	fluent Broken = <fail, never>
	assert Bright = [](read -> Lit)
	assert Ends = [](Lit -> <>!Lit)
	assert Settles = <>[]!Lit
	assert Strong = []<>on -> []<>off
	assert Lasts = [](Broken -> X rest)
	assert Impossible = []on && <>off
	assert Trivial = [](on -> !off)`

func TestRulesOfAnAssertionGetItsVerdict(t *testing.T) {
	ctx := t.Context()
	doc, err := core.Parse(ctx, core.NewFile("lamp.lts", lampAndItsProperties), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	verdicts := map[core.Verdict]bool{}
	for _, name := range strings.Fields("Bright Ends Settles Strong Lasts Impossible Trivial") {
		a, err := doc.Automaton(ctx, name, false)
		if err != nil {
			t.Fatal(err)
		}
		// The other file has ghosts of the usual names already.
		other := core.ParseRuleSketch(core.NewFile("", "events on\nghosts at.0, at.1\nnever Marked { p: at.0 || at.1 }\n"))
		for _, into := range []*core.RuleSketch{nil, other} {
			text, err := a.Rules(ctx, "", into)
			if err != nil {
				t.Fatal(err)
			}
			rules, _ := core.Parse(ctx, core.NewFile("made.fvs", text), core.Options{})
			for _, target := range []string{"LAMP", "DRAFT"} {
				m, _ := doc.Model(ctx, target)
				for _, fair := range []bool{false, true} {
					checks := []core.Check{{Kind: core.AssertionCheck, Name: name}, {Kind: core.RulesCheck, Rules: rules}}
					results, err := m.Check(ctx, checks, core.CheckOptions{Fair: &fair, Semantics: core.ThoroughSemantics})
					if err != nil || results[0].Verdict != core.Overall(results[1:]) || results[len(results)-1].Caveat == core.MissingAction {
						t.Fatalf("%s on %s: %+v, %v, by\n%s", name, target, results, err, text)
					}
					verdicts[results[0].Verdict] = true
				}
			}
		}
	}
	if len(verdicts) != 3 {
		t.Errorf("only %v came up", verdicts)
	}
	fluent, _ := doc.Automaton(ctx, "Lit", false)
	if _, err := fluent.Rules(ctx, "", nil); err == nil || !strings.Contains(err.Error(), "Lit is neither") {
		t.Errorf("got %v", err)
	}
}

func TestRulesOfAHOAFileKeepEventsThatCoincide(t *testing.T) {
	ctx := t.Context()
	rulesOf := func(hoa string, negated bool) string {
		doc, _ := core.Parse(ctx, core.NewFile("pair.hoa", hoa), core.Options{})
		a, err := doc.Automaton(ctx, "", negated)
		if err != nil {
			t.Fatal(err)
		}
		text, err := a.Rules(ctx, "", nil)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	const head = `HOA: v1 States: 2 Start: 0 AP: 2 "a" "b" Acceptance: 1 Inf(0) --BODY-- `
	for negated, want := range map[bool]core.Verdict{false: core.True, true: core.False} {
		text := rulesOf(head+`State: 0 [!0 | !1] 0 [0 & 1] 1 State: 1 {0} [t] 1 --END--`, negated)
		doc, _ := core.Parse(ctx, core.NewFile("pair.fvs", text), core.Options{})
		rules, err := doc.Rules(ctx, core.RuleOptions{Simultaneous: true})
		if err != nil {
			t.Fatal(err)
		}
		if o, err := rules.Monitor(ctx, "", "log", strings.NewReader("a\nb\na+b\n")); err != nil || o.Verdict != want || o.Steps != 3 {
			t.Errorf("got %+v, %v, by\n%s", o, err, text)
		}
	}
	own, _ := (*core.Document)(nil).Automaton(ctx, "[](a -> <>b)", false)
	if text := rulesOf(own.HOA, false); strings.Contains(text, "a && !b") || !strings.Contains(text, "rule pair_Accept") {
		t.Errorf("the labels of actions are not short:\n%s", text)
	}
	if text := rulesOf(strings.Replace(head, `"b"`, `"Lit"`, 1)+`State: 0 {0} [!0 | 1] 0 State: 1 --END--`, false); !strings.Contains(text, "fluent Lit\n") {
		t.Errorf("got\n%s", text)
	}
}
