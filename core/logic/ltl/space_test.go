package ltl_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func observe(t rapid.TB, n *model.Network, watched, invariant *ltl.Formula) (*explore.Graph, func(mts.State) bool) {
	var actions []string
	for _, action := range n.Actions {
		actions = append(actions, action.Name)
	}
	observer := ltl.NewConditionObserver(actions, []*ltl.Formula{watched}, invariant)
	space := ltl.Observe(context.Background(), explore.Product(n), observer)
	graph, err := explore.Build(context.Background(), space)
	if err != nil || space.Err() != nil {
		t.Fatal(err, space.Err())
	}
	return graph, func(s mts.State) bool { return observer.Meets(space.At(graph.Packed(s)), 0) }
}

func TestAnObservedSpaceReadsConditionsAsTheDefinitionDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		conditions := ltltest.Formulas(2).Filter(func(f *ltl.Formula) bool { return !f.IsTemporal() })
		shared := conditions.Draw(t, "shared")
		watched := ltl.Iff(shared, conditions.Draw(t, "watched"))
		invariant := ltl.Or(shared, conditions.Draw(t, "invariant"))
		graph, meets := observe(t, model.Single("M", mtstest.Parse("0 a 0; 0 b 0; 0 c 0")), watched, invariant)
		trace := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "c"}), 1, 8).Draw(t, "trace")
		at := graph.Initial()
		for i, letter := range ltltest.WordOf(trace, nil).Prefix[:len(trace)] {
			if got := ltl.HoldingAfter(ltltest.Fluents(), trace[:i+1]); !slices.Equal(got, letter.Holding) {
				t.Fatalf("after %v, %v hold, and not %v", trace[:i+1], got, letter.Holding)
			}
			word := omega.Word{Cycle: []omega.Letter{letter}}
			label, _ := graph.LabelOf(letter.Action)
			at = graph.MovesOn(at, label)[0].To
			if (at != mts.Error) != invariant.HoldsOn(word) || at != mts.Error && meets(at) != watched.HoldsOn(word) {
				t.Fatalf("%v or %v is misread after %v", watched, invariant, trace[:i+1])
			}
			if at == mts.Error {
				return
			}
		}
	})
}

// The fluents take more than a word, and their combinations overflow the table.
func TestAnObservedSpaceFollowsManyFluents(t *testing.T) {
	const lamps, copies = 15, 5
	var components []model.Component
	var lit []*ltl.Formula
	for i := range lamps {
		on, off := fmt.Sprint("on.", i), fmt.Sprint("off.", i)
		components = append(components, exploretest.Cycle(on, on, off))
		for range copies {
			lit = append(lit, ltl.Holds(&model.Fluent{Initiating: []string{on}, Terminating: []string{off}}))
		}
	}
	graph, meets := observe(t, model.Parallel(components...), ltl.And(lit...), ltl.Constant(true))
	if graph.NumStates() != 1<<lamps {
		t.Fatalf("%d states", graph.NumStates())
	}
	for s := range mts.State(graph.NumStates()) {
		if meets(s) == slices.Contains(graph.Locals(s), 0) {
			t.Fatalf("the condition is misread at %v", graph.Locals(s))
		}
	}
}
