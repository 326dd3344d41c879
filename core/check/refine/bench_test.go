package refine_test

import (
	"fmt"
	"testing"

	"mayhap/core/build/random"
	"mayhap/core/check/refine"
	"mayhap/core/mts"
)

// randomPair is a sparse random MTS and a refinement of it, with the MoTraS thesis's parameters.
func randomPair(tb testing.TB, states int) (abstract, concrete *mts.System) {
	abstract, err := random.Model(tb.Context(), random.Shape{States: states, Transitions: 2 * states, Actions: 3, Required: 0.3}, 1)
	if err == nil {
		concrete, err = random.Refinement(tb.Context(), abstract, 0.3, 2)
	}
	if err != nil || concrete.NumStates() < states/2 {
		tb.Fatalf("no refinement of a useful size: %v", err)
	}
	return abstract, concrete
}

func BenchmarkStrong(b *testing.B) {
	for _, c := range []struct {
		states int
		naive  bool
	}{{2000, true}, {2000, false}, {1_000_000, false}} {
		b.Run(fmt.Sprintf("states=%d/naive=%v", c.states, c.naive), func(b *testing.B) {
			abstract, concrete := randomPair(b, c.states)
			b.ReportAllocs()
			for b.Loop() {
				result, err := refine.Check(b.Context(), abstract, concrete, refine.Options{Naive: c.naive})
				if err != nil || !result.Holds {
					b.Fatalf("a refinement was not found to be one: %v", err)
				}
				b.ReportMetric(float64(result.Explored), "pairs")
			}
		})
	}
}

func BenchmarkWeak(b *testing.B) {
	abstract, concrete := randomPair(b, 300)
	isHidden := func(action string) bool { return action == "c" }
	abstract, concrete = abstract.Hide(isHidden), concrete.Hide(isHidden)
	b.ReportAllocs()
	for b.Loop() {
		result, err := refine.Check(b.Context(), abstract, concrete, refine.Options{Semantics: refine.Weak})
		if err != nil || !result.Holds {
			b.Fatalf("a refinement was not found to be one: %v", err)
		}
	}
}

// BenchmarkDense has the thesis's densest models, in which nearly every pair of states comes up.
func BenchmarkDense(b *testing.B) {
	for _, states := range []int{10, 20, 30, 40, 80, 160} {
		var pairs [][2]*mts.System
		for seed := range uint64(5) {
			shape := random.Shape{States: states, Transitions: states * states / 4, Actions: 3, Required: 0.3}
			abstract, _ := random.Model(b.Context(), shape, seed)
			concrete, _ := random.Refinement(b.Context(), abstract, 0.3, ^seed)
			pairs = append(pairs, [2]*mts.System{abstract, concrete})
		}
		for _, naive := range []bool{true, false} {
			b.Run(fmt.Sprintf("states=%d/naive=%v", states, naive), func(b *testing.B) {
				for b.Loop() {
					for _, pair := range pairs {
						result, err := refine.Check(b.Context(), pair[0], pair[1], refine.Options{Naive: naive})
						if err != nil || !result.Holds {
							b.Fatalf("a refinement was not found to be one: %v", err)
						}
					}
				}
			})
		}
	}
}
