package ltl_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

func translate(t rapid.TB, ab *omega.Alphabet, f *ltl.Formula) *omega.Automaton {
	a, err := ltl.Translate(context.Background(), ab, f)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestFormulaAndNegationSplitLassosAsTheDefinitionDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, ab := ltltest.Formulas(4).Draw(t, "f"), omega.NewAlphabet()
		yes, no := translate(t, ab, f), translate(t, ab, ltl.Not(f))
		for range 20 {
			word := ltltest.Words().Draw(t, "word")
			if holds := f.HoldsOn(word); yes.Accepts(word) != holds || no.Accepts(word) == holds {
				t.Fatalf("%v is %v on %v, and its automata disagree", f, holds, word)
			}
		}
		if both, err := omega.Product(context.Background(), yes, no); err != nil || !both.IsEmpty() {
			t.Fatalf("%v and its negation share a word (%v)", f, err)
		}
		if word, ok := yes.Example(); ok == yes.IsEmpty() || ok && !f.HoldsOn(word) {
			t.Fatalf("%v has the wrong example %v", f, word)
		}
	})
}

func TestDefinitionOnKnownWords(t *testing.T) {
	a, b, c := ltl.Action("a"), ltl.Action("b"), ltl.Action("c")
	word := ltltest.WordOf([]string{"c"}, []string{"a", "a", "b"})
	on := ltl.Holds(ltltest.Fluents()[0])
	for f, want := range map[*ltl.Formula]bool{
		c: true, ltl.Next(a): true, ltl.Until(a, b): false, ltl.Next(ltl.Until(a, b)): true,
		ltl.Always(ltl.Eventually(b)): true, ltl.Eventually(ltl.Always(a)): false, ltl.Always(ltl.Iff(a, on)): true,
		ltl.Next(ltl.WeakUntil(ltl.Not(c), c)): true, ltl.Next(ltl.Until(ltl.Not(c), c)): false,
		ltl.Release(a, ltl.Not(b)): true, ltl.Release(b, ltl.Not(b)): false,
	} {
		if f.HoldsOn(word) != want {
			t.Errorf("%v should be %v", f, want)
		}
	}
}

func TestCommonFormulasHaveTheirSmallestAutomata(t *testing.T) {
	proposition := func(name string) *ltl.Formula { return ltl.Holds(&model.Fluent{Name: name}) }
	p, q, r := proposition("P"), proposition("Q"), proposition("R")
	recurs := func(f *ltl.Formula) *ltl.Formula { return ltl.Always(ltl.Eventually(f)) }
	response := ltl.Always(ltl.Implies(p, ltl.Eventually(q)))
	for f, want := range map[*ltl.Formula]int{
		ltl.Always(p): 1, ltl.Eventually(p): 2, recurs(p): 2, ltl.Not(recurs(p)): 2, response: 2, ltl.Not(response): 2,
		ltl.Until(p, q): 2, ltl.WeakUntil(p, q): 2, ltl.Until(p, ltl.Until(q, r)): 3, ltl.And(recurs(p), recurs(q)): 3,
		ltl.Always(ltl.Implies(p, ltl.Next(q))):            2,
		ltl.And(ltl.Always(p), ltl.Eventually(ltl.Not(p))): 1, ltl.Eventually(ltl.Eventually(ltl.Always(ltl.Always(p)))): 2,
	} {
		if a := translate(t, omega.NewAlphabet(), f); len(a.States) != want {
			t.Errorf("want %d states:\n%s", want, a.HOA(f.String()))
		}
	}
}

func TestBlowUpStopsAtTheBudget(t *testing.T) {
	var goals []*ltl.Formula
	for i := range 40 {
		goals = append(goals, ltl.Eventually(ltl.Action(fmt.Sprint("a.", i))))
	}
	ctx, done := budget.Start(t.Context(), budget.Limits{Timeout: 50e6})
	defer done()
	_, err := ltl.Translate(ctx, omega.NewAlphabet(), ltl.And(goals...))
	if stopped, ok := errors.AsType[*budget.Stopped](err); !ok || stopped.Reason != budget.OutOfTime {
		t.Fatalf("got %v", err)
	}
}
