package explore

import (
	"cmp"
	"context"
	"math"

	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Graph is a Space with its reachable states numbered and its transitions stored.
type Graph struct {
	*mts.System
	space  model.Space
	states []uint64
}

// Build stores the reachable part of a space. The initial state is 0, the
// numbering is breadth-first, and it does not depend on the number of cores.
// The product of one component keeps the names of its states.
func Build(ctx context.Context, space model.Space) (*Graph, error) {
	g, _, err := BuildUpTo(ctx, space, math.MaxInt)
	return g, err
}

// BuildUpTo is Build, but expands only the states numbered below limit, which is
// at least 1. Those that they lead to are in the graph too, with no moves.
func BuildUpTo(ctx context.Context, space model.Space, limit int) (_ *Graph, complete bool, err error) {
	return build(ctx, space, max(limit, 1), nil)
}

// Peek sees a copy of a graph that is being built, in which only so many states have their moves yet.
type Peek func(prefix *Graph, expanded int) (stop bool, err error)

const (
	// The first peek comes after firstPeek states, and each later one after peekGrowth times as many.
	firstPeek  = 4096
	peekGrowth = 8
)

// BuildPeeking is Build for a check that may have its answer early. It calls peek
// at fixed sizes, so the copies cost a fraction of the whole. If peek says stop, the graph is nil.
func BuildPeeking(ctx context.Context, space model.Space, peek Peek) (*Graph, error) {
	g, _, err := build(ctx, space, firstPeek, peek)
	return g, err
}

// build pauses at limit, and goes on if there is a peek to let it.
func build(ctx context.Context, space model.Space, limit int, peek Peek) (_ *Graph, complete bool, err error) {
	initial := space.Initial()
	r := newRecorder(newWalk(ctx, space, "composing"))
	defer r.close()
	if initial == nil {
		return &Graph{System: r.newBuilder().Build(mts.Error), space: space}, true, nil
	}
	r.limit, r.direct = limit, inBulk(space)
	err = r.run(initial, true, r)
	for err == nil && peek != nil && r.limit < r.queue.len {
		if err := r.meter.Room(r.bytes()); err != nil {
			return nil, false, err
		}
		if stop, err := peek(r.graph(false), r.limit); stop || err != nil {
			return nil, false, err
		}
		r.limit *= peekGrowth
		err = r.resume()
	}
	if err != nil {
		return nil, false, err
	}
	r.freeShards()
	return r.graph(true), r.queue.len <= r.limit, nil
}

// Space is the space that g was built from.
func (g *Graph) Space() model.Space { return g.space }

// Packed gives state s as its space knows it.
func (g *Graph) Packed(s mts.State) []uint64 {
	words := g.space.Words()
	return g.states[int(s)*words : (int(s)+1)*words]
}

// Locals gives the state of each part of the model in s, or nil for ERROR.
func (g *Graph) Locals(s mts.State) []mts.State {
	if s == mts.Error {
		return nil
	}
	return g.space.Locals(g.Packed(s))
}

// Step describes the move Moves(from)[i] as evidence.
func (g *Graph) Step(from mts.State, i int) evidence.Step {
	move := g.Moves(from)[i]
	return evidence.Step{
		Action: cmp.Or(g.HiddenName(from, i), g.LabelName(move.Label())),
		Hidden: move.Label() == mts.Tau,
		Maybe:  !move.IsRequired(),
		Locals: g.Locals(move.To),
	}
}

// Steps describes a path as evidence. An empty path has nil steps.
func (g *Graph) Steps(path mts.Path) (steps []evidence.Step) {
	for _, hop := range path.Hops {
		steps = append(steps, g.Step(hop.From, int(hop.Edge.Index)))
	}
	return steps
}

// Run describes a lasso as evidence.
func (g *Graph) Run(lasso mts.Lasso) *evidence.Run {
	return &evidence.Run{Prefix: g.Steps(lasso.Prefix), Cycle: g.Steps(lasso.Cycle)}
}
