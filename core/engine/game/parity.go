package game

import (
	"context"
	"slices"
)

// Solution says who wins from each vertex, and how.
type Solution struct {
	Winner []Player
	// Strategy is the successor to pick at each vertex that its owner wins, and None elsewhere.
	Strategy []Vertex
}

// SolveParity solves the game that System wins when the least priority seen
// infinitely often is even. It is Zielonka's algorithm (TCS 200, 1998), with the
// second recursive call as a loop, so it nests only as deep as there are
// priorities. It is exponential in their number at worst, and seldom so in practice.
func SolveParity(ctx context.Context, arena *Arena, priority []int32) (*Solution, error) {
	n := arena.Len()
	z := &zielonka{
		Solution: Solution{make([]Player, n), make([]Vertex, n)},
		arena:    arena, priority: priority, open: make([]bool, n), attractor: NewAttractor(arena),
	}
	all := make([]Vertex, n)
	for v := range all {
		all[v], z.open[v] = Vertex(v), true
	}
	for _, player := range []Player{System, Environment} {
		stuck := z.those(all, func(v Vertex) bool { return arena.Owner(v) != player && len(arena.Successors(v)) == 0 })
		if _, err := z.award(ctx, player, stuck); err != nil {
			return nil, err
		}
	}
	if err := z.solve(ctx, z.remaining(all)); err != nil {
		return nil, err
	}
	for v := range Vertex(n) {
		if z.Winner[v] != arena.Owner(v) {
			z.Strategy[v] = None
		}
	}
	return &z.Solution, nil
}

type zielonka struct {
	Solution
	arena     *Arena
	priority  []int32
	open      []bool // the current subgame
	attractor *Attractor
}

// those gives the open vertices of a list that pass a test.
func (z *zielonka) those(list []Vertex, pass func(Vertex) bool) []Vertex {
	var kept []Vertex
	for _, v := range list {
		if z.open[v] && pass(v) {
			kept = append(kept, v)
		}
	}
	return kept
}

func (z *zielonka) remaining(list []Vertex) []Vertex {
	return z.those(list, func(Vertex) bool { return true })
}

func (z *zielonka) reopen(list []Vertex) {
	for _, v := range list {
		z.open[v] = true
	}
}

// award gives player the attractor of target, and takes it out of the subgame.
func (z *zielonka) award(ctx context.Context, player Player, target []Vertex) ([]Vertex, error) {
	won, err := z.attractor.Attract(ctx, player, target, z.open, z.Strategy)
	for _, v := range won {
		z.Winner[v] = player
	}
	return won, err
}

// solve decides the open vertices, which are those listed, and leaves them open.
func (z *zielonka) solve(ctx context.Context, subgame []Vertex) error {
	defer z.reopen(subgame)
	for len(subgame) > 0 {
		least := z.priority[slices.MinFunc(subgame, func(a, b Vertex) int { return int(z.priority[a] - z.priority[b]) })]
		player := Player(least & 1)
		best := z.those(subgame, func(v Vertex) bool { return z.priority[v] == least })
		for _, v := range best {
			moves := z.arena.Successors(v)
			z.Strategy[v] = moves[slices.IndexFunc(moves, func(to Vertex) bool { return z.open[to] })]
		}
		attracted, err := z.award(ctx, player, best)
		if err != nil {
			return err
		}
		rest := z.remaining(subgame)
		if err := z.solve(ctx, rest); err != nil {
			return err
		}
		lost := z.those(rest, func(v Vertex) bool { return z.Winner[v] != player })
		if len(lost) == 0 {
			return nil
		}
		z.reopen(attracted)
		if _, err := z.award(ctx, player.Opponent(), lost); err != nil {
			return err
		}
		subgame = z.remaining(subgame)
	}
	return nil
}
