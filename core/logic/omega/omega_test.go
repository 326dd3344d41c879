package omega_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/logic/omega"
)

func propositional() *rapid.Generator[*ltl.Formula] {
	return rapid.Custom(func(t *rapid.T) *ltl.Formula {
		var terms []*ltl.Formula
		for range rapid.IntRange(1, 3).Draw(t, "terms") {
			left, right := ltltest.Formulas(0).Draw(t, "left"), ltltest.Formulas(0).Draw(t, "right")
			terms = append(terms, rapid.SampledFrom([]*ltl.Formula{left, ltl.Not(left), ltl.And(left, ltl.Not(right)), ltl.Iff(left, right)}).Draw(t, "term"))
		}
		return ltl.Or(terms...)
	})
}

func automaton(t *rapid.T, ab *omega.Alphabet) *omega.Automaton {
	a, n := omega.New(ab), rapid.IntRange(1, 4).Draw(t, "states")
	for range n {
		a.AddState(rapid.Bool().Draw(t, "accepting"))
	}
	for range rapid.IntRange(n, 3*n).Draw(t, "edges") {
		a.AddEdge(rapid.IntRange(0, n-1).Draw(t, "from"), ltl.Guard(ab, propositional().Draw(t, "guard")), rapid.IntRange(0, n-1).Draw(t, "to"))
	}
	return a
}

func allLetters() (letters []omega.Letter) {
	for _, action := range append(ltltest.Actions(), "") {
		for _, holding := range [][]string{nil, {"On"}, {"Idle"}, {"On", "Idle"}} {
			letters = append(letters, omega.Letter{Action: action, Holding: holding})
		}
	}
	return letters
}

// reads evaluates the text of a guard.
func reads(text string, letter omega.Letter) bool {
	fails := func(factor string) bool {
		name, negated := strings.CutPrefix(factor, "!")
		holds := name == "true" || slices.Contains(letter.Holding, name) || slices.Contains(strings.Split(strings.Trim(name, "{}"), ", "), letter.Action)
		return holds == negated
	}
	return slices.ContainsFunc(strings.Split(text, " || "), func(term string) bool {
		return !slices.ContainsFunc(strings.Split(term, " && "), fails)
	})
}

func TestGuardsAreCanonicalSetsOfLetters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ab, f, g := omega.NewAlphabet(), propositional().Draw(t, "f"), propositional().Draw(t, "g")
		guard, same := ltl.Guard(ab, f), true
		for _, letter := range allLetters() {
			word := omega.Word{Cycle: []omega.Letter{letter}}
			same = same && f.HoldsOn(word) == g.HoldsOn(word)
			if ab.Reader(letter)(guard) != f.HoldsOn(word) || reads(ab.Text(guard), letter) != f.HoldsOn(word) {
				t.Fatalf("%v, written %s, is wrong on %v", f, ab.Text(guard), letter)
			}
			without := omega.Letter{Action: letter.Action, Holding: slices.DeleteFunc(slices.Clone(letter.Holding), func(p string) bool { return p == "On" })}
			with := omega.Letter{Action: letter.Action, Holding: append(slices.Clone(letter.Holding), "On")}
			if ab.Reader(letter)(ab.Exists(guard, "On")) != (ab.Reader(with)(guard) || ab.Reader(without)(guard)) {
				t.Fatalf("%v is projected wrongly on %v", f, letter)
			}
		}
		if same != (guard == ltl.Guard(ab, g)) {
			t.Fatalf("%v and %v: equal as sets %v, but not as guards", f, g, same)
		}
	})
}

func TestOperationsKeepTheirLanguages(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		must := func(a *omega.Automaton, err error) *omega.Automaton {
			if err != nil {
				t.Fatal(err)
			}
			return a
		}
		ctx, ab := context.Background(), omega.NewAlphabet()
		a, b := automaton(t, ab), automaton(t, ab)
		simple, complement := must(omega.Simplify(ctx, a)), must(omega.Complement(ctx, a))
		limit, bad := must(omega.LimitDeterministic(ctx, a)), must(omega.BadPrefixes(ctx, a))
		product, union := must(omega.Product(ctx, a, b)), omega.Union(ab, a, b)
		if len(simple.States) > len(a.States) || !bad.IsDeterministic() || !bad.IsTerminal() {
			t.Fatal("a result has the wrong form")
		}
		if !must(omega.Product(ctx, a, complement)).IsEmpty() || !must(omega.Product(ctx, limit, complement)).IsEmpty() {
			t.Fatal("an automaton meets its complement")
		}
		for range 20 {
			word := ltltest.Words().Draw(t, "word")
			inA, inB := a.Accepts(word), b.Accepts(word)
			for name, right := range map[string]bool{
				"simplify": simple.Accepts(word) == inA, "complement": complement.Accepts(word) != inA, "limit": limit.Accepts(word) == inA,
				"product": product.Accepts(word) == (inA && inB), "union": union.Accepts(word) == (inA || inB),
				"bad prefixes": bad.Accepts(word) != a.Closure().Accepts(word),
			} {
				if !right {
					t.Fatalf("%s is wrong on %v for\n%s", name, word, a.HOA("a"))
				}
			}
		}
	})
}

func TestHOA(t *testing.T) {
	ab := omega.NewAlphabet()
	a := omega.New(ab)
	a.AddEdge(a.AddState(false), ab.Not(ab.Action("go", `say "hi"`)), 0)
	a.AddEdge(0, ab.And(ab.Action("go"), ab.Proposition("On")), a.AddState(true))
	a.AddEdge(1, omega.True, 1)
	want := `HOA: v1
name: "a\\b"
tool: "mayhap"
States: 2
Start: 0
AP: 3 "go" "say \"hi\"" "On"
acc-name: Buchi
Acceptance: 1 Inf(0)
properties: trans-labels explicit-labels state-acc
Alias: @exclusive !(0 & 1)
--BODY--
State: 0
[@exclusive & (!(0 | 1))] 0
[@exclusive & (0 & 2)] 1
State: 1 {0}
[@exclusive & (t)] 1
--END--
`
	if got := a.HOA(`a\b`); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestAGuardOfManyTermsStaysShort(t *testing.T) {
	ab, odd := omega.NewAlphabet(), omega.False
	for i := range 40 {
		p := ab.Proposition(fmt.Sprint("P", i))
		odd = ab.Or(ab.Minus(odd, p), ab.Minus(p, odd))
	}
	a := omega.New(ab)
	a.AddEdge(a.AddState(true), odd, 0)
	if aliases := strings.Count(a.HOA("odd"), "Alias:"); aliases != 79 || !strings.HasSuffix(ab.Text(odd), "…") {
		t.Errorf("%d aliases, or the text is not marked as cut", aliases)
	}
}
