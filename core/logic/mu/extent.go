package mu

import (
	"context"
	"math/big"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/sets"
	"mayhap/core/engine/symbolic"
	"mayhap/core/internal/intern"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Extent is the reachable states in which a formula holds. ERROR is not counted.
type Extent struct {
	States *big.Int
	// Holding is where the formula is true, and Open where it is maybe.
	Holding, Open Region
	// VerdictsAt gives the verdict in reachable states, by their local states. Those of ERROR are nil.
	VerdictsAt func(locals [][]mts.State) []evidence.Verdict
}

// Region is a set of states, with a short description.
type Region struct {
	Size *big.Int
	Cover
}

// inspected is an algebra whose sets can be counted and sampled. Neither sees ERROR.
type inspected[Set any, Point comparable] struct {
	sets.Algebra[Set, Point]
	size    func(Set) *big.Int
	example func(Set) (locals []mts.State, found bool)
	// values has the number of local states of each part.
	values []int
}

// extent gives where a formula holds and fails, and all of its Extent but VerdictsAt.
func (a inspected[Set, Point]) extent(f *Formula, partial bool) (x Extent, holds, fails Set) {
	sure := newEvaluator(a.Algebra, false)
	holds = sure.eval(f.Positive)
	fails = a.Not(holds)
	if partial {
		fails = sure.eval(f.Negative)
	}
	open := a.Not(a.Or(holds, fails))
	x.States = a.size(a.All())
	x.Holding, x.Open = Region{a.size(holds), a.describe(holds)}, Region{a.size(open), a.describe(open)}
	return x, holds, fails
}

func verdictOf(holds, fails bool) evidence.Verdict {
	if holds || fails {
		return evidence.VerdictOf(holds)
	}
	return evidence.Maybe
}

// ExtentInGraph evaluates a formula in each state of a built model, whose parts have these numbers of local states.
func ExtentInGraph(ctx context.Context, g *explore.Graph, f *Formula, values []int) (Extent, error) {
	a := inspected[sets.Bits, mts.State]{Algebra: sets.Explicit(ctx, g, g.System), values: values}
	states := a.Not(a.Where(sets.IsError))
	a.size = func(set sets.Bits) *big.Int { return big.NewInt(int64(a.And(set, states).Len())) }
	a.example = func(set sets.Bits) ([]mts.State, bool) {
		for member := range set.All() {
			if s := member + mts.Error; s != mts.Error {
				return g.Locals(s), true
			}
		}
		return nil, false
	}
	x, holds, fails := a.extent(f, !g.IsLTS())
	x.VerdictsAt = func(locals [][]mts.State) []evidence.Verdict {
		var verdicts []evidence.Verdict
		for _, s := range statesOf(g, locals) {
			verdicts = append(verdicts, verdictOf(a.Has(holds, s), a.Has(fails, s)))
		}
		return verdicts
	}
	return x, a.Err()
}

// statesOf finds states by their local states, in one pass over the graph.
func statesOf(g *explore.Graph, locals [][]mts.State) []mts.State {
	var wanted intern.Lists[mts.State, int]
	for _, list := range locals {
		wanted.Of(list)
	}
	found := map[int]mts.State{}
	for s := mts.State(0); int(s) < g.NumStates() && len(found) < wanted.Len(); s++ {
		if number, isWanted := wanted.Find(g.Locals(s)); isWanted {
			found[number] = s
		}
	}
	states := make([]mts.State, len(locals))
	for i, list := range locals {
		states[i] = found[wanted.Of(list)]
		if list == nil {
			states[i] = mts.Error
		}
	}
	return states
}

// SymbolicExtent is ExtentInGraph on decision diagrams.
func SymbolicExtent(e *symbolic.Engine, f *Formula, values []int) Extent {
	a := inspected[symbolic.Set, symbolic.Point]{e, e.Size, e.Example, values}
	x, holds, fails := a.extent(f, e.IsPartial())
	failure := e.Where(sets.IsError)
	atError := verdictOf(e.Subset(failure, holds), e.Subset(failure, fails))
	holding, failing := e.Diagram(holds), e.Diagram(fails)
	x.VerdictsAt = func(locals [][]mts.State) []evidence.Verdict {
		verdicts := make([]evidence.Verdict, len(locals))
		for i, list := range locals {
			verdicts[i] = atError
			if list != nil {
				verdicts[i] = verdictOf(holding.Holds(list), failing.Holds(list))
			}
		}
		return verdicts
	}
	return x
}

// DiagramOf gives the decision diagram of the reachable states in which a formula is true.
func DiagramOf(e *symbolic.Engine, f *Formula) *symbolic.Diagram {
	return e.Diagram(newEvaluator(sets.Algebra[symbolic.Set, symbolic.Point](e), false).eval(f.Positive))
}
