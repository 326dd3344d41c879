package scenario

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario/scenariotest"
	"mayhap/lang/fvs"
)

func drawAutomaton(t *rapid.T, ab *omega.Alphabet, atom func(string) omega.Guard, most int) *omega.Automaton {
	a, n := omega.New(ab), rapid.IntRange(1, most).Draw(t, "states")
	for range n {
		a.AddState(rapid.Bool().Draw(t, "accepting"))
	}
	literal := func() omega.Guard {
		g := atom(rapid.SampledFrom(events).Draw(t, "name"))
		return rapid.SampledFrom([]omega.Guard{g, ab.Not(g), omega.True}).Draw(t, "sign")
	}
	for range rapid.IntRange(n, n*n+1).Draw(t, "edges") {
		a.AddEdge(rapid.IntRange(0, n-1).Draw(t, "from"), ab.And(literal(), literal()), rapid.IntRange(0, n-1).Draw(t, "to"))
	}
	return a
}

func rulesOf(t *rapid.T, a *omega.Automaton, reading Reading) *Translator {
	rules, ghosts, err := RulesOf(t.Context(), a, "B", "at")
	if err != nil {
		t.Fatal(err)
	}
	text := (&fvs.File{Events: fvs.Names(events), Ghosts: fvs.Names(ghosts), Rules: rules}).String()
	t.Log(text)
	return NewTranslator(read(t, text).Set, reading)
}

func TestRulesOfAnAutomatonHaveItsLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		reading := Reading{Simultaneous: rapid.Bool().Draw(t, "simultaneous")}
		first := NewTranslator(&Set{Events: events}, reading)
		a := drawAutomaton(t, first.ab, first.atom, 4)
		tr := rulesOf(t, a, reading)
		if len(tr.Groups(tr.All())) != 1 {
			t.Fatal("the rules do not share their ghosts")
		}
		// Both are put in one alphabet, where each must miss the other's complement.
		own := (&omega.Automaton{Alphabet: tr.ab, States: a.States}).MapGuards(func(g omega.Guard) omega.Guard {
			return tr.Guard(first.formulaOf(g, events))
		})
		back := must(tr.Satisfying(t.Context(), tr.All()))
		for _, pair := range [][2]*omega.Automaton{{own, back}, {back, own}} {
			if word, found, _ := common(t.Context(), pair[0], must(omega.Complement(t.Context(), pair[1]))); found {
				t.Fatalf("they differ on %v", word)
			}
		}
	})
}

// This goes by the definition of rules, and by no automaton of them.
func TestAMarkingMeetsTheRulesJustIfItIsAnAcceptedRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ab := omega.NewAlphabet()
		a := must(omega.Prune(t.Context(), drawAutomaton(t, ab, func(name string) omega.Guard { return ab.Action(name) }, 7)))
		if len(a.States) == 1 {
			return
		}
		tr := rulesOf(t, a, Reading{})
		// A random walk up to a repeated state gives a run, which may or may not be accepted.
		states, letters := []int{0}, []omega.Letter{}
		for !slices.Contains(states[1:max(len(states)-1, 1)], states[len(states)-1]) {
			edge := rapid.SampledFrom(a.States[states[len(states)-1]].Edges).Draw(t, "edge")
			letter := ab.Sample(edge.Guard)
			letter.Holding = []string{"at." + string(rune('0'+edge.To))}
			states, letters = append(states, edge.To), append(letters, letter)
		}
		knot := 1 + slices.Index(states[1:], states[len(states)-1])
		want := slices.ContainsFunc(states[knot:], func(q int) bool { return a.States[q].Accepting })
		if i := rapid.IntRange(0, 2*len(letters)).Draw(t, "changed"); i < len(letters) {
			letters[i].Action = rapid.SampledFrom(events).Draw(t, "action")
			want = want && slices.Contains(a.Successors(states[i:i+1], ab.Reader(letters[i])), states[i+1])
		}
		if word := (omega.Word{Prefix: letters[:knot], Cycle: letters[knot:]}); scenariotest.SatisfiesAll(word, tr.Rules) != want {
			t.Fatalf("%v is wrongly judged", word)
		}
	})
}
