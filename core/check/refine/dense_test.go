package refine_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/refine"
	"mayhap/core/check/refine/certify"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func TestRowsOfBitsAgreeWithTheNaiveAlgorithm(t *testing.T) {
	ctx := context.Background()
	agree := func(t rapid.TB, abstract, concrete *mts.System, s refine.Semantics) *refine.Result {
		want, _ := refine.Check(ctx, abstract, concrete, refine.Options{Semantics: s, Naive: true})
		got, err := refine.CheckDense(ctx, abstract, concrete, s)
		if err != nil || got.Holds != want.Holds || len(want.Relation)-len(got.Relation) > 1 || len(got.Relation) > len(want.Relation) {
			t.Fatalf("%s: got %+v, %v; want %+v", s, got, err, want)
		}
		return got
	}
	rapid.Check(t, func(t *rapid.T) {
		s := rapid.SampledFrom([]refine.Semantics{refine.Strong, refine.Simulation}).Draw(t, "semantics")
		shape := mtstest.Shape{States: 4, Alphabet: []string{"a", "b"}, Maybe: s == refine.Strong, Tau: true, Error: true}
		abstract := mtstest.Systems(shape).Draw(t, "abstract")
		shape.Alphabet = rapid.SampledFrom([][]string{{"a"}, {"b", "a"}, {"c", "a"}}).Draw(t, "alphabet")
		for _, concrete := range []*mts.System{abstract, mtstest.Systems(shape).Draw(t, "concrete")} {
			q := certify.Question{Abstract: abstract, Concrete: concrete, Semantics: s}
			if err := q.Result(agree(t, abstract, concrete, s)); err != nil {
				t.Fatal(err)
			}
		}
	})
	abstract, concrete := randomPair(t, 150)
	agree(t, abstract, concrete, refine.Strong)
}
