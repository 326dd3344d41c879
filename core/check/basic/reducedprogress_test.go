package basic

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts/mtstest"
)

func storedChecks(s Subject) *Stored {
	return NewStored(s, func(ctx context.Context) (*explore.Graph, error) { return explore.Build(ctx, s.Space) })
}

func TestReductionsKeepProgress(t *testing.T) {
	ctx := context.Background()
	same := func(a, b evidence.Result) bool {
		return a.Verdict == b.Verdict && a.Summary == b.Summary && a.Caveat == b.Caveat
	}
	rapid.Check(t, func(t *rapid.T) {
		s := Of(exploretest.Network(t, exploretest.Kind{Maybe: rapid.Bool().Draw(t, "maybe"), Errors: true, Ends: true}))
		action := rapid.SampledFrom([]string{"a", "b", "own.0", "link.1"})
		plain := Progress{Name: "P", Actions: []string{action.Draw(t, "goal")}}
		conditional := Progress{Name: "C", Actions: plain.Actions, Conditional: true, Condition: []string{action.Draw(t, "if")}}
		for _, properties := range [][]Progress{nil, {plain}, {conditional}} {
			q := ProgressQuestion{Properties: properties}
			want, _ := storedChecks(s).Progress(ctx, q)
			got, err := storedChecks(s).ReducedProgress(ctx, q, false)
			if err != nil || !slices.EqualFunc(got, want, same) || Confirm(s.Space, got[0]) != nil {
				t.Fatalf("by ample sets: got %+v, %v; want %+v", got, err, want)
			}
			got, err = s.starveInDeadlock(ctx, q)
			if err != nil || got != nil && (!slices.EqualFunc(got, want, same) || Confirm(s.Space, got[0]) != nil) {
				t.Fatalf("by a deadlock: got %+v, %v; want %+v", got, err, want)
			}
			got, err = s.proveProgressByParts(ctx, q)
			if err != nil || (got != nil) != allTrue(want) || got != nil && !slices.EqualFunc(got, want, same) {
				t.Fatalf("by parts: got %+v, %v; want %+v", got, err, want)
			}
		}
	})
}

func TestALargePartialModelIsSettledWithNoGraph(t *testing.T) {
	var counters []model.Component
	for i := range 17 {
		counters = append(counters, model.Component{System: mtstest.Parse(fmt.Sprintf("0 up.%d 1", i))})
	}
	for text, want := range map[string][2]evidence.Verdict{
		"0 a 0; 0 b? 0":          {evidence.True, evidence.True},
		"0 a 1; 0 b? 0; 1 c -1":  {evidence.False, evidence.True},
		"0 a 1; 0 b? -1; 1 c -1": {evidence.False, evidence.True},
		"0 a 1; 0 b? 0":          {evidence.True, evidence.False},
		"0 a? 0; 0 b? -1":        {"", ""},
	} {
		s := Of(model.Parallel(append(slices.Clip(counters), model.Component{System: mtstest.Parse(text)})...))
		kinds := []evidence.Kind{evidence.Safety, evidence.Deadlock}
		findings, err := s.Search(t.Context(), Options{}, kinds)
		for i, kind := range kinds {
			got, settled := findings[kind]
			if err != nil || got.Verdict != want[i] || settled && (Confirm(s.Space, got) != nil || got.States.Int64()%(1<<17) != 0) {
				t.Errorf("%s, %s: got %+v, %v; want %q", text, kind, got, err, want[i])
			}
		}
	}
}
