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
