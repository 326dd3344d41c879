package reduce

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

var bisimulations = []Equivalence{Strong, Divergent, Branching, Weak}

func minimise(t rapid.TB, m *mts.System, e Equivalence) *mts.System {
	t.Helper()
	small, err := Minimise(context.Background(), m, e)
	if err != nil {
		t.Fatal(err)
	}
	return small
}

func TestCorners(t *testing.T) {
	for _, c := range []struct {
		name, model                               string
		strong, divergent, branching, weak, trace int
	}{
		{"END is not STOP", "0 a 1; 0 b 2; end 2", 3, 3, 3, 3, 3},
		{"ERROR is not STOP", "0 a 1; 0 b 2; 1 c 3; 2 c -1", 4, 4, 4, 4, 4},
		{"a hidden step to END is END", "0 a 1; 0 b 2; 1 tau 2; end 2", 3, 2, 2, 2, 2},
		{"a hidden step to ERROR stays", "0 a 1; 1 tau -1", 2, 2, 2, 2, 1},
		{"livelock", "0 a 1; 0 b 2; 1 tau 1", 3, 3, 2, 2, 2},
		{"Milner's third law", "0 x 1; 0 y 2; 1 a 3; 2 a 3; 2 a 4; 3 tau 4; 3 b 5; 4 c 5", 6, 6, 6, 5, 4},
		{"maybe is not required", "0 a 1; 0 b 2; 1 c 3; 2 c? 3", 4, 4, 4, 4, 4},
	} {
		for e, want := range map[Equivalence]int{Strong: c.strong, Divergent: c.divergent, Branching: c.branching, Weak: c.weak, Trace: c.trace} {
			if got := minimise(t, mtstest.Parse(c.model), e); got.NumStates() != want {
				t.Errorf("%s, %s: got %s, want %d states", c.name, e, mtstest.Format(got), want)
			}
		}
	}
}

func TestErrorAlone(t *testing.T) {
	for _, e := range append(bisimulations, Trace) {
		if got := minimise(t, mts.NewBuilder("a").Build(mts.Error), e); got.Initial() != mts.Error || len(got.Alphabet()) != 1 {
			t.Errorf("%s changed ERROR", e)
		}
	}
}

// sparse makes a system with long paths and many hidden steps, where equivalent states are common.
func sparse(r *rand.Rand, states int) *mts.System {
	b, n, actions := mts.NewBuilder("a", "b"), 2+r.IntN(states), 2+r.IntN(2)
	for s := range mts.State(n) {
		moves := []int{0, 1, 1, 1, 1, 2, 2, 2, 3}[r.IntN(9)]
		if moves == 0 && r.IntN(2) == 0 {
			b.SetEnd(s)
		}
		for range moves {
			to := max(s-1-mts.State(r.IntN(3)), mts.State(r.IntN(2)-1))
			if r.IntN(8) == 0 {
				to = mts.State(r.IntN(n))
			}
			b.Add(s, mts.NewMove(mts.Label(r.IntN(actions)), to, r.IntN(20) > 0))
		}
	}
	return b.Build(mts.State(n - 1))
}

func TestClassesAgreeWithTheDefinitions(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		m := sparse(r, 14)
		for _, e := range bisimulations {
			p, err := Classes(t.Context(), m, e)
			if err != nil {
				t.Fatal(err)
			}
			related := naiveRelation(m, e)
			for s, class := range p.Class {
				for u, other := range p.Class {
					if related(mts.State(s), mts.State(u)) != (class == other) {
						t.Fatalf("%s is wrong on %d and %d of %s", e, s, u, mtstest.Format(m))
					}
				}
			}
		}
	}
}

func TestFollowingChangesAgreesWithSweeping(t *testing.T) {
	r, meter := rand.New(rand.NewPCG(3, 4)), budget.From(t.Context())
	for i := range 30000 {
		m := sparse(r, []int{14, 80}[i%2])
		g, err := encode(t.Context(), m, bisimulations[i%3])
		if err != nil {
			t.Fatal(err)
		}
		followed, _ := refine(meter, &g.lts, 0)
		swept, _ := refine(meter, &g.lts, g.Len())
		if fmt.Sprint(g.classes(followed, true).Class) != fmt.Sprint(g.classes(swept, true).Class) {
			t.Fatalf("%s differs on %s", bisimulations[i%3], mtstest.Format(m))
		}
	}
}

func TestAQuotientIsEquivalentAndMinimal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{States: 8, Tau: true, Error: true, End: true}).Draw(t, "m")
		for _, e := range bisimulations {
			small := minimise(t, m, e)
			if !naivelyEquivalent(m, small, e) || minimise(t, small, e).NumStates() != small.NumStates() {
				t.Fatalf("%s of %s gave %s", e, mtstest.Format(m), mtstest.Format(small))
			}
		}
	})
}

func TestAPartialQuotientRefinesBothWays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := mtstest.Shape{States: 6, Moves: 2, Alphabet: []string{"a"}, Maybe: true, Choices: true, Error: true, End: true}
		m := mtstest.Systems(shape).Draw(t, "m")
		for _, e := range bisimulations {
			if small := minimise(t, m, e); !mtstest.Equivalent(m, small) {
				t.Fatalf("%s of %s gave %s", e, mtstest.Format(m), mtstest.Format(small))
			}
		}
	})
}

func TestTracesAreKept(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{States: 6, Tau: true, Maybe: true, End: true}).Draw(t, "m")
		small := minimise(t, m, Trace)
		if !small.IsDeterministic() || !maps.Equal(traces(m, 5), traces(small, 5)) {
			t.Fatalf("%s gave %s", mtstest.Format(m), mtstest.Format(small))
		}
	})
}

func TestATraceThatCanFailDoes(t *testing.T) {
	got, err := Determinise(t.Context(), mtstest.Parse("0 a 1; 0 a 2; 1 b 0; 2 tau -1"))
	if err != nil || mtstest.Format(got) != "0 a -1" {
		t.Errorf("got %s, %v", mtstest.Format(got), err)
	}
}

func TestStopsOnRequest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, e := range append(bisimulations, Trace) {
		_, err := Minimise(ctx, chain(10), e)
		if _, ok := errors.AsType[*budget.Stopped](err); !ok {
			t.Errorf("%s: got %v", e, err)
		}
	}
}

// chain counts down from n, and needs n rounds of plain signature refinement.
func chain(n int) *mts.System {
	b := mts.NewBuilder("a")
	for s := range mts.State(n - 1) {
		b.Add(s, mts.Required(1, s+1))
	}
	return b.Build(0)
}

// ladder is a chain beside a hidden path with a rung to each of its states, so every split is seen from far upstream.
func ladder(n int) *mts.System {
	b, half := mts.NewBuilder("a", "b"), mts.State(n/2)
	for s := range half - 1 {
		b.Add(s, mts.Required(mts.Tau, s+1))
		b.Add(s, mts.Required(2, half+s))
		b.Add(half+s, mts.Required(1, half+s+1))
	}
	return b.Build(0)
}

// slide is a chain in which each step may also be hidden, so all its states see each split.
// It goes round again, and has a quadratic number of weak moves.
func slide(n int) *mts.System {
	b := mts.NewBuilder("a", "b")
	for s := range mts.State(n - 1) {
		b.Add(s, mts.Required(mts.Tau, s+1))
		b.Add(s, mts.Required(1, s+1))
	}
	b.Add(mts.State(n-1), mts.Required(2, 0))
	return b.Build(0)
}

func TestLongChains(t *testing.T) {
	const n = 50_000
	if got := minimise(t, chain(n), Weak).NumStates(); got != n {
		t.Errorf("the chain has %d states", got)
	}
	if got := minimise(t, ladder(n), Weak).NumStates(); got != n-1 {
		t.Errorf("the ladder has %d states", got)
	}
	if got := minimise(t, slide(n), Weak).NumStates(); got != n {
		t.Errorf("the slide has %d states", got)
	}
}

func BenchmarkChain(b *testing.B) {
	for name, shape := range map[string]func(int) *mts.System{"plain": chain, "ladder": ladder, "slide": slide} {
		for _, n := range []int{250_000, 1_000_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				m := shape(n)
				for b.Loop() {
					minimise(b, m, Weak)
				}
			})
		}
	}
}
