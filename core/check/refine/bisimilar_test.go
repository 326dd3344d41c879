package refine_test

import (
	"context"
	"errors"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/refine"
	"mayhap/core/check/refine/certify"
	"mayhap/core/engine/reduce"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func TestAPartitionAgreesWithTheNaiveAlgorithm(t *testing.T) {
	ctx := context.Background()
	rapid.Check(t, func(t *rapid.T) {
		draw := func(alphabet ...string) *rapid.Generator[*mts.System] {
			return mtstest.Systems(mtstest.Shape{States: 5, Alphabet: alphabet, Tau: true, Error: true, End: true})
		}
		concrete := draw("a", "b").Draw(t, "concrete")
		quotient, _ := reduce.Minimise(ctx, concrete, reduce.Weak)
		for _, abstract := range []*mts.System{draw("b", "a").Draw(t, "abstract"), quotient, concrete} {
			for _, s := range []refine.Semantics{refine.Strong, refine.Weak, refine.Branching} {
				want, _ := refine.Check(ctx, abstract, concrete, refine.Options{Semantics: s, Naive: true})
				got, needed, err := refine.CheckByPartition(ctx, abstract, concrete, s)
				if err != nil || got.Holds != want.Holds || got.Holds != (got.Classes > 0) {
					t.Fatalf("%s: got %+v, %v; want %v", s, got, err, want.Holds)
				}
				q := certify.Question{Abstract: abstract, Concrete: concrete, Semantics: s}
				err = q.Result(got)
				if got.Holds {
					back := certify.Question{Abstract: concrete, Concrete: abstract, Semantics: s}
					err = errors.Join(err, q.Relation(needed), back.Result(got.Converse(concrete.NumStates())))
				}
				if err != nil {
					t.Fatalf("%s: %v", s, err)
				}
			}
		}
	})
}
