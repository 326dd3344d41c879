package game

import "context"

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
	whole, all := wholeGame(arena)
	z := &zielonka{Solution{make([]Player, n), make([]Vertex, n)}, whole, priority}
	for _, player := range []Player{System, Environment} {
		isStuck := func(v Vertex) bool { return arena.Owner(v) != player && len(arena.Successors(v)) == 0 }
		if _, err := z.award(ctx, player, those(all, isStuck)); err != nil {
			return nil, err
		}
	}
	if err := z.solve(ctx, z.stillOpen(all)); err != nil {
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
	subgame
	priority []int32
}

// award gives player the attractor of target, and takes it out of the subgame.
func (z *zielonka) award(ctx context.Context, player Player, target []Vertex) ([]Vertex, error) {
	won, err := z.attract(ctx, player, target, z.Strategy)
	for _, v := range won {
		z.Winner[v] = player
	}
	return won, err
}

// solve decides the open vertices, which are those listed, and leaves them open.
func (z *zielonka) solve(ctx context.Context, zone []Vertex) error {
	defer z.setOpen(zone, true)
	for len(zone) > 0 {
		least := z.priority[zone[0]]
		for _, v := range zone {
			least = min(least, z.priority[v])
		}
		player := Player(least & 1)
		best := those(zone, func(v Vertex) bool { return z.priority[v] == least })
		z.stay(player, best, z.Strategy)
		attracted, err := z.award(ctx, player, best)
		if err != nil {
			return err
		}
		rest := those(zone, z.isOpen)
		if err := z.solve(ctx, rest); err != nil {
			return err
		}
		lost := those(rest, func(v Vertex) bool { return z.Winner[v] != player })
		if len(lost) == 0 {
			return nil
		}
		z.setOpen(attracted, true)
		if _, err := z.award(ctx, player.Opponent(), lost); err != nil {
			return err
		}
		zone = those(zone, z.isOpen)
	}
	return nil
}
