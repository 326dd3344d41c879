package graph

import "context"

// Lasso is an infinite path: a prefix, and then a cycle from its end for ever.
type Lasso[N, E any] struct{ Prefix, Cycle Path[N, E] }

// Cycle gives a shortest path from a node through a wanted hop, and then a shortest way back. With
// a nil test it gives a shortest cycle. Every wanted hop in reach must have a way back, as it
// has if the search keeps Within the node's strongly connected component.
func (s Search[N, E]) Cycle(ctx context.Context, node N, wanted func(Hop[N, E]) bool) (Path[N, E], bool, error) {
	returns := func(hop Hop[N, E]) bool { return hop.To == node }
	if wanted == nil {
		wanted = returns
	}
	cycle, found, err := s.ToHop(ctx, node, wanted)
	if !found || cycle.End() == node {
		return cycle, found, err
	}
	back, found, err := s.ToHop(ctx, cycle.End(), returns)
	cycle.Hops = append(cycle.Hops, back.Hops...)
	return cycle, found, err
}

// Recurrence says what a lasso must go round.
type Recurrence[N, E any] struct {
	// Starts says where the cycle may start.
	Starts func(N) bool
	// Together reports whether a node is in the strongly connected component of such a start. If nil, all are taken to be.
	Together func(start, node N) bool
	// Wanted picks the hops of which the cycle needs one. If nil, any cycle will do.
	Wanted func(Hop[N, E]) bool
}

// Lasso gives a shortest path from root to a start of a cycle, and then a Cycle from there. If the
// start has no such cycle, as a deadlock has none, the lasso's cycle has no hops.
func (s Search[N, E]) Lasso(ctx context.Context, root N, r Recurrence[N, E]) (Lasso[N, E], bool, error) {
	prefix, found, err := s.ToNode(ctx, root, r.Starts)
	if !found {
		return Lasso[N, E]{}, false, err
	}
	start := prefix.End()
	if r.Together != nil {
		s = s.Within(func(node N) bool { return r.Together(start, node) })
	}
	cycle, closed, err := s.Cycle(ctx, start, r.Wanted)
	if !closed {
		cycle = Path[N, E]{Start: start}
	}
	return Lasso[N, E]{prefix, cycle}, err == nil, err
}
