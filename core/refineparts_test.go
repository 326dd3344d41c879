package core

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// canTake reports whether a system can take some steps, each visible or hidden, that have these names.
func canTake(system *System, names []string) bool {
	states := []State{system.Initial()}
	for _, name := range names {
		var next []State
		for _, s := range states {
			for _, move := range system.Moves(s) {
				isHidden := move.Label() == mts.Tau
				if isHidden && !slices.Contains(system.Alphabet(), name) || system.LabelName(move.Label()) == name {
					next = append(next, move.To)
				}
			}
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return len(states) > 0
}

func TestAComparisonByPartsAgreesWithThatOfTheProducts(t *testing.T) {
	ctx := context.Background()
	rapid.Check(t, func(t *rapid.T) {
		kind := exploretest.Kind{Maybe: rapid.Bool().Draw(t, "maybe"), Errors: true, Ends: true}
		draw := func(name string) *Model {
			n := exploretest.Network(t, kind)
			for i, action := range n.Actions {
				n.Actions[i].Hidden = action.Hidden || strings.HasPrefix(action.Name, "link")
			}
			return networkModel(name, n)
		}
		concrete := draw("C")
		small, _ := concrete.Minimise(ctx, MinimiseOptions{})
		abstract := rapid.SampledFrom([]*Model{draw("A"), small, concrete}).Draw(t, "abstract")
		options := RefineOptions{
			Semantics: rapid.SampledFrom([]RefinementSemantics{
				StrongRefinement, WeakRefinement, BranchingRefinement, Simulation, TraceInclusion,
			}).Draw(t, "semantics"),
			Hide: rapid.Bool().Draw(t, "hide"), Both: true, Engine: Explicit,
		}
		want, err := Refine(ctx, abstract, concrete, options)
		if err != nil {
			return // the semantics is for LTSs
		}
		options.AbstractName, options.ConcreteName = want.Forward.AbstractName, want.Forward.ConcreteName
		a, _ := abstract.minimisedOperand(ctx, concrete, options)
		c, _ := concrete.minimisedOperand(ctx, abstract, options)
		got, err := compareMinimised(ctx, a, c, options)
		if err != nil || got.Forward.Verdict != want.Forward.Verdict || got.Converse.Verdict != want.Converse.Verdict ||
			!reflect.DeepEqual(got.Warnings, want.Warnings) {
			t.Fatalf("got %+v, %v; want %+v", got, err, want)
		}
		r := got.Forward
		if r.surplus == nil || options.Hide || !looksPastHiddenSteps(options.Semantics) {
			return
		}
		system, _ := r.operands[r.surplus.Side].original.System(ctx)
		if !canTake(system, slices.Concat(r.Trace, r.surplus.Actions)) {
			t.Fatalf("%v is no run of the %s model: %s", r.Trace, r.surplus.Side, r.Summary)
		}
	})
}

func TestANetworkThatDoesNotFitIsComparedAndMinimisedByParts(t *testing.T) {
	const cells = 50
	var row []model.Component
	for i := range cells {
		row = append(row, exploretest.Cycle("CELL", fmt.Sprint("pass.", i), fmt.Sprint("pass.", i+1)))
	}
	n := model.Parallel(row...)
	for _, rule := range n.Rules {
		n.Actions[rule.Action].Hidden = len(rule.Parts) == 2
	}
	ctx, done := WithLimits(t.Context(), Limits{Memory: 256 << 20})
	defer done()
	queue := networkModel("QUEUE", n)
	counter, err := queue.Minimise(ctx, MinimiseOptions{})
	if err != nil || counter.size.States.Int64() != cells+1 || counter.Method() != byParts {
		t.Fatalf("got %v, %v", counter, err)
	}
	c, err := Refine(ctx, counter, queue, RefineOptions{Semantics: WeakRefinement, Both: true})
	if err != nil || c.Verdict != True || c.Forward.Method != byParts || len(c.Forward.Relation) != cells+1 {
		t.Errorf("got %+v, %v", c, err)
	}
}
