package temporal

import (
	"context"
	"math"
	"slices"

	"mayhap/core/mts"
)

// endComponents are the parts of a system in which an implementation can stay for ever. Each is strongly
// connected, and meets the requirements of all its states with its own edges.
type endComponents struct {
	*mts.Survivors
	// of gives the component of each state that survives, and least the least priority in each component.
	of, least []int32
	priority  func(mts.State) int32
}

// endComponentsOf finds the greatest end components whose least priority is wanted (de Alfaro, 1997). It splits
// the system into strongly connected parts and prunes them until they are stable. A part whose least priority
// is not wanted then loses the states that have it. A round is linear, and removes a state or an edge.
func endComponentsOf(
	ctx context.Context, m *mts.System, priority func(mts.State) int32, isWanted func(priority int32) bool,
) (*endComponents, error) {
	never := func(mts.State) bool { return false }
	live, err := mts.NewPruner(m).Survivors(ctx, mts.Survival{MeetsRequirements: true, MayStop: never})
	e := &endComponents{Survivors: live, priority: priority}
	for changed := true; changed && err == nil; {
		changed, err = e.split(ctx, m)
		if !changed && err == nil {
			changed, err = e.DropStates(ctx, func(s mts.State) bool { return e.isLeast(s) && !isWanted(priority(s)) })
		}
	}
	return e, err
}

// split drops the edges between strongly connected parts, and reports whether there was one.
func (e *endComponents) split(ctx context.Context, m *mts.System) (bool, error) {
	of, count, err := mts.Components(ctx, m, e.HasEdge)
	if err != nil {
		return false, err
	}
	e.of, e.least = of, slices.Repeat([]int32{math.MaxInt32}, count)
	for s, component := range of {
		e.least[component] = min(e.least[component], e.priority(mts.State(s)))
	}
	return e.DropEdges(ctx, func(edge mts.Edge) bool {
		to := edge.Move(m).To
		return to == mts.Error || of[to] != of[edge.From]
	})
}

func (e *endComponents) contains(s mts.State) bool { return s != mts.Error && e.Has(s) }

// isLeast reports whether a state is in a component, and has the least priority there.
func (e *endComponents) isLeast(s mts.State) bool {
	return e.contains(s) && e.priority(s) == e.least[e.of[s]]
}
