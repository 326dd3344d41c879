package basic

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

var both = []evidence.Kind{evidence.Safety, evidence.Deadlock}

func faults(t rapid.TB, n *model.Network, method Method, kinds ...evidence.Kind) Findings {
	findings, err := Faults(context.Background(), Of(n), method, kinds...)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range findings {
		if err := Confirm(explore.Product(n), r); err != nil || (r.Run != nil) != (r.Verdict == evidence.False) {
			t.Fatalf("%+v: %v", r, err)
		}
	}
	return findings
}

// distances gives the length of a shortest path to each state that can be reached from one.
func distances(m *mts.System, from mts.State) map[mts.State]int {
	found := map[mts.State]int{from: 0}
	for queue := []mts.State{from}; len(queue) > 0; queue = queue[1:] {
		for _, move := range m.Moves(queue[0]) {
			if _, ok := found[move.To]; !ok {
				found[move.To], queue = found[queue[0]]+1, append(queue, move.To)
			}
		}
	}
	return found
}

func TestEveryMethodAgreesWithTheStoredProduct(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := exploretest.Network(t, exploretest.Kind{Maybe: rapid.Bool().Draw(t, "partial"), Errors: true, Ends: true, Priority: rapid.IntRange(0, 5).Draw(t, "odds") == 5})
		g, _ := explore.Build(context.Background(), explore.Product(n))
		holds := map[evidence.Kind]bool{evidence.Safety: !g.HasError(), evidence.Deadlock: true}
		for s := range mts.State(g.NumStates()) {
			holds[evidence.Deadlock] = holds[evidence.Deadlock] && (len(g.Requirements(s)) > 0 || g.IsEnd(s))
		}
		for _, kinds := range [][]evidence.Kind{both, both[:1], both[1:]} {
			for _, method := range []Method{{}, {Stubborn: true}} {
				findings := faults(t, n, method, kinds...)
				for _, kind := range kinds {
					r, settled := findings[kind]
					if (r.Verdict == evidence.True) != holds[kind] || !settled && !explore.Product(n).IsPartial() {
						t.Fatalf("%+v gave %+v for %s", method, r, kind)
					}
				}
			}
		}
		for kind, r := range faults(t, n, Method{Bitstate: true}, both...) {
			if r.Verdict == evidence.True || !explore.Product(n).IsPartial() && (r.Verdict == evidence.Maybe) != holds[kind] {
				t.Fatalf("bitstate gave %+v", r)
			}
		}
	})
}

func TestWhatThePartsProveIsTrue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := exploretest.Network(t, exploretest.Kind{Maybe: rapid.Bool().Draw(t, "partial"), Errors: true, Ends: true})
		proved, err := Of(n).proveByParts(context.Background(), both)
		if err != nil {
			t.Fatal(err)
		}
		findings := faults(t, n, Method{}, both...)
		for kind := range proved {
			if findings[kind].Verdict != evidence.True {
				t.Fatalf("the parts proved %+v", findings[kind])
			}
		}
	})
}

func TestStubbornSetsDoNotIgnoreAnError(t *testing.T) {
	late := model.Component{Name: "LATE", System: mtstest.Parse("0 a 1; 0 b 1; 1 c -1; 1 d 0")}
	r := faults(t, model.Parallel(exploretest.Cycle("BUSY", "x", "y"), late), Method{Stubborn: true}, both...)
	if r[evidence.Safety].Verdict != evidence.False {
		t.Errorf("got %+v", r)
	}
}

func TestStubbornSetsReduce(t *testing.T) {
	r := faults(t, exploretest.Philosophers(8, true), Method{Stubborn: true}, evidence.Deadlock)[evidence.Deadlock]
	if r.Verdict != evidence.True || r.States.Int64() > 216_993/10 {
		t.Errorf("got %+v", r)
	}
}

func TestBitstateFindsAFaultInAModelThatCannotFit(t *testing.T) {
	n := exploretest.Philosophers(40, true)
	watch := model.Component{Name: "ONCE", Property: true, System: mtstest.Parse("0 phil.9.eat 1; 1 phil.20.eat 2; 2 phil.30.eat -1; 1 phil.9.eat 1; 2 phil.9.eat 2; 0 phil.20.eat 0; 2 phil.20.eat 2")}
	n = model.Parallel(append(n.Components, watch)...)
	ctx, done := budget.Start(t.Context(), budget.Limits{Memory: 64 << 20})
	defer done()
	findings, err := Faults(ctx, Of(n), Method{Bitstate: true}, evidence.Safety)
	if r := findings[evidence.Safety]; err != nil || r.Verdict != evidence.False || Confirm(explore.Product(n), r) != nil {
		t.Errorf("got %s, %v", r.Verdict, err)
	}
}

func TestSummariesNameTheParts(t *testing.T) {
	n := model.Parallel(
		model.Component{Name: "P", System: mtstest.Parse("0 a 1; 0 b 2; 2 c 0")},
		model.Component{Name: "NO_C", Property: true, System: mtstest.Parse("0 c -1")})
	findings := faults(t, n, Method{}, both...)
	if got := findings[evidence.Safety].Summary; got != "Property NO_C is violated on c, at step 2." {
		t.Error(got)
	}
	if got := findings[evidence.Deadlock].Details; !slices.Equal(got, []string{"P has stopped."}) {
		t.Error(got)
	}
}

// nearestBreach is the distance to the nearest terminal set whose actions break a property, or -1.
func nearestBreach(m *mts.System, broken func(recurs func(string) bool) bool) int {
	best := -1
	for s, distance := range distances(m, m.Initial()) {
		terminal, actions := s != mts.Error, map[string]bool{}
		for u := range distances(m, s) {
			_, returns := distances(m, u)[s]
			terminal = terminal && returns
			for _, move := range m.Moves(u) {
				actions[m.LabelName(move.Label())] = true
			}
		}
		if terminal && broken(func(a string) bool { return actions[a] }) && (best < 0 || distance < best) {
			best = distance
		}
	}
	return best
}

func TestProgressMatchesItsDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{States: 8, Alphabet: []string{"a", "b", "c"}, Tau: true, Error: true, End: true}).Draw(t, "m")
		space := explore.Product(model.Single("P", m))
		g, _ := explore.Build(context.Background(), space)
		results, _ := Starvation(context.Background(), g, []Progress{
			{Name: "AB", Actions: []string{"a", "b", "unknown"}},
			{Name: "IF", Actions: []string{"a"}, Conditional: true, Condition: []string{"c"}},
		})
		every, _ := Starvation(context.Background(), g, nil)
		results = append(results, every...)
		for i, broken := range []func(func(string) bool) bool{
			func(recurs func(string) bool) bool { return !recurs("a") && !recurs("b") },
			func(recurs func(string) bool) bool { return recurs("c") && !recurs("a") },
			func(recurs func(string) bool) bool { return !recurs("a") || !recurs("b") || !recurs("c") },
		} {
			r, want := results[i], nearestBreach(m, broken)
			if (r.Verdict == evidence.True) != (want < 0) || Confirm(space, r) != nil {
				t.Fatalf("got %+v, want distance %d", r, want)
			}
			if want >= 0 && (len(r.Run.Prefix) != want || !broken(func(a string) bool { return slices.Contains(r.Terminal, a) })) {
				t.Fatalf("got %+v by %+v, want distance %d", r, r.Run, want)
			}
			if want >= 0 && r.Name == "IF" && !slices.ContainsFunc(r.Run.Cycle, func(s evidence.Step) bool { return s.Action == "c" }) {
				t.Fatalf("the cycle %v lacks the condition", r.Run.Cycle)
			}
		}
	})
}

func TestProgressWhereEveryStateLeadsBack(t *testing.T) {
	g, _ := explore.Build(t.Context(), explore.Product(exploretest.Philosophers(5, true)))
	results, err := Starvation(t.Context(), g, []Progress{{Name: "SOME", Actions: g.Alphabet()[:1]}, {Name: "NONE", Actions: []string{"unknown"}}})
	if err != nil || results[0].Verdict != evidence.True || results[1].Verdict != evidence.False || len(results[1].Terminal) != len(g.Alphabet()) {
		t.Error(results, err)
	}
}

func TestConfirmRejectsWrongRuns(t *testing.T) {
	space := explore.Product(model.Single("P", mtstest.Parse("0 a 1; 1 b? 0; 1 c 1")))
	a, b, c := evidence.Step{Action: "a"}, evidence.Step{Action: "b"}, evidence.Step{Action: "c"}
	for name, r := range map[string]evidence.Result{
		"impossible step":  {Run: &evidence.Run{Prefix: []evidence.Step{c}}},
		"unmarked maybe":   {Run: &evidence.Run{Prefix: []evidence.Step{a, b}}},
		"wrong locals":     {Run: &evidence.Run{Prefix: []evidence.Step{{Action: "a", Locals: []mts.State{0}}}}},
		"open cycle":       {Run: &evidence.Run{Cycle: []evidence.Step{a, c}}},
		"no error":         {Check: evidence.Safety, Run: &evidence.Run{Prefix: []evidence.Step{a}}},
		"no deadlock here": {Check: evidence.Deadlock, Run: &evidence.Run{Prefix: []evidence.Step{a}}},
	} {
		if Confirm(space, r) == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func BenchmarkTheWordingOfAWideDeadlock(b *testing.B) {
	asks := mts.NewBuilder()
	for i := range 200_000 {
		asks.Add(0, mts.Required(asks.Label(fmt.Sprint("a.", i)), 0))
	}
	system := asks.Build(0)
	deaf := mts.NewBuilder(system.Alphabet()...).Build(0)
	subject := Of(model.Parallel(model.Component{Name: "ASKS", System: system}, model.Component{Name: "DEAF", System: deaf}))
	for b.Loop() {
		subject.explain(&evidence.Result{Check: evidence.Deadlock, Verdict: evidence.False, Run: &evidence.Run{}}, Method{})
	}
}
