package reduce

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func product(t rapid.TB, n *model.Network) *mts.System {
	t.Helper()
	graph, err := explore.Build(context.Background(), explore.Product(n))
	if err != nil {
		t.Fatal(err)
	}
	return graph.System
}

// networks have overlapping alphabets, hidden actions, and perhaps two actions relabelled to one.
func networks(maybe bool) *rapid.Generator[*model.Network] {
	return rapid.Custom(func(t *rapid.T) *model.Network {
		var components []model.Component
		for range rapid.IntRange(1, 5).Draw(t, "components") {
			alphabet := rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"a", "b", "c", "d", "e", "f"}), 1, 3, rapid.ID).Draw(t, "alphabet")
			shape := mtstest.Shape{States: 3, Alphabet: alphabet, Maybe: maybe, Tau: rapid.Bool().Draw(t, "tau"), Error: rapid.Bool().Draw(t, "error"), End: true}
			components = append(components, model.Component{System: mtstest.Systems(shape).Draw(t, "component")})
		}
		n := model.Parallel(components...)
		for i := range n.Actions {
			n.Actions[i].Hidden = rapid.IntRange(0, 2).Draw(t, "hidden") < 2
		}
		if rapid.Bool().Draw(t, "relabel") {
			n.Rules[len(n.Rules)-1].Action = 0
		}
		return n
	})
}

func TestPartsKeepTheProduct(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := networks(false).Draw(t, "network")
		for _, e := range append(bisimulations, Trace) {
			reduced, err := Parts(context.Background(), n, e)
			if err != nil {
				t.Fatal(err)
			}
			want, got := minimise(t, product(t, n), e), minimise(t, product(t, reduced), e)
			if e == Trace {
				e = Strong
			}
			if got.NumStates() != want.NumStates() || !naivelyEquivalent(want, got, e) {
				t.Fatalf("%s: got %s, want %s", e, mtstest.Format(got), mtstest.Format(want))
			}
		}
	})
}

func TestPartsOfAPartialNetworkRefineBothWays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := networks(true).Draw(t, "network")
		reduced, err := Parts(context.Background(), n, Strong)
		if err != nil {
			t.Fatal(err)
		}
		if want, got := product(t, n), product(t, reduced); !mtstest.Equivalent(want, got) {
			t.Fatalf("got %s, want %s", mtstest.Format(got), mtstest.Format(want))
		}
	})
}

// faults gives the facts that decide the three-valued verdicts on safety and deadlock.
func faults(m *mts.System) string {
	sure, _ := m.Restrict(func(_ mts.State, move mts.Move) bool { return move.IsRequired() })
	mayStop, doomed := false, map[mts.State]bool{}
	for range m.NumStates() {
		for s := range mts.State(m.NumStates()) {
			canGo, mustFall := m.IsEnd(s), false
			for _, move := range m.Moves(s) {
				canGo, mustFall = canGo || !doomed[move.To], mustFall || move.IsRequired() && doomed[move.To]
			}
			doomed[s] = !canGo || mustFall
			mayStop = mayStop || !m.IsEnd(s) && len(m.Requirements(s)) == 0
		}
	}
	return fmt.Sprint("may fail: ", m.HasError(), ", must fail: ", sure.HasError(), ", may stop: ", mayStop, ", must stop: ", doomed[m.Initial()])
}

func TestForFaultsKeepsVerdicts(t *testing.T) {
	for _, maybe := range []bool{false, true} {
		rapid.Check(t, func(t *rapid.T) {
			n := networks(maybe).Draw(t, "network")
			reduced, err := ForFaults(context.Background(), n)
			if err != nil {
				t.Fatal(err)
			}
			if want, got := faults(product(t, n)), faults(product(t, reduced)); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		})
	}
}

// queue is a row of one-place cells for two values, with only its ends visible.
func queue(cells int) *model.Network {
	var components []model.Component
	for i := range cells {
		cell := fmt.Sprintf("0 x.%[1]d 1; 1 x.%[2]d 0; 0 y.%[1]d 2; 2 y.%[2]d 0", i, i+1)
		components = append(components, model.Component{System: mtstest.Parse(cell)})
	}
	n := model.Parallel(components...)
	for _, rule := range n.Rules {
		n.Actions[rule.Action].Hidden = len(rule.Parts) == 2
	}
	return n
}

func TestPartsOfAQueueStaySmall(t *testing.T) {
	const cells = 14
	reduced, err := Parts(t.Context(), queue(cells), Weak)
	if err != nil {
		t.Fatal(err)
	}
	m := product(t, reduced)
	if got := minimise(t, m, Weak).NumStates(); got != 2<<cells-1 || m.NumStates() > 8<<cells {
		t.Errorf("%d states minimise to %d", m.NumStates(), got)
	}
}

func BenchmarkQueue(b *testing.B) {
	m := product(b, queue(12))
	for b.Loop() {
		minimise(b, m, Branching)
	}
}
