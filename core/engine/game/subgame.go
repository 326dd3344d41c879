package game

import (
	"context"
	"slices"

	"mayhap/core/internal/graph"
)

// subgame is the part of an arena that a solver has not yet taken out.
type subgame struct {
	*Arena
	open      []bool
	attractor *graph.Attractor[Vertex]
}

// wholeGame gives the subgame of every vertex, and lists them.
func wholeGame(arena *Arena) (subgame, []Vertex) {
	all := make([]Vertex, arena.Len())
	for v := range all {
		all[v] = Vertex(v)
	}
	return subgame{arena, slices.Repeat([]bool{true}, len(all)), graph.NewAttractor[Vertex](len(all))}, all
}

// attract finds the vertices from which player can force a play into target, whose vertices must be open and
// distinct. It closes them, and appends them to target, nearest first. If strategy is not nil it gets the move of
// each vertex of player that is added. The cost is that of the edges at the result and at its predecessors.
func (g *subgame) attract(ctx context.Context, player Player, target, strategy []Vertex) ([]Vertex, error) {
	attracted, err := g.attractor.Attract(ctx, target, graph.Attraction[Vertex]{
		Sources: g.Predecessors,
		Needed:  func(v Vertex) int32 { return g.needed(v, player) },
		Joined: func(v, by Vertex) {
			if strategy != nil && g.Owner(v) == player {
				strategy[v] = by
			}
		},
	})
	g.setOpen(attracted, false)
	return attracted, err
}

// needed counts the edges of v that must be attracted before v is.
func (g *subgame) needed(v Vertex, player Player) (edges int32) {
	switch {
	case !g.open[v]:
		return 0
	case g.Owner(v) == player:
		return 1
	}
	for _, to := range g.Successors(v) {
		if g.open[to] {
			edges++
		}
	}
	return edges
}

// upstream appends to target the vertices with a path to it through those that pass, whoever owns them.
// If strategy is not nil it gets the first move of each such path.
func (g *subgame) upstream(ctx context.Context, target, strategy []Vertex, pass func(Vertex) bool) ([]Vertex, error) {
	by := graph.Attraction[Vertex]{Sources: g.Predecessors, Needed: func(v Vertex) int32 {
		if pass(v) {
			return 1
		}
		return 0
	}}
	if strategy != nil {
		by.Joined = func(v, to Vertex) { strategy[v] = to }
	}
	return g.attractor.Attract(ctx, target, by)
}

// stay gives the player's vertices in a list some move inside the subgame.
func (g *subgame) stay(player Player, list, strategy []Vertex) {
	for _, v := range list {
		if g.Owner(v) == player {
			moves := g.Successors(v)
			strategy[v] = moves[slices.IndexFunc(moves, g.isOpen)]
		}
	}
}

func (g *subgame) isOpen(v Vertex) bool { return g.open[v] }

func (g *subgame) setOpen(list []Vertex, open bool) {
	for _, v := range list {
		g.open[v] = open
	}
}

// stillOpen filters a list in place.
func (g *subgame) stillOpen(list []Vertex) []Vertex {
	return slices.DeleteFunc(list, func(v Vertex) bool { return !g.open[v] })
}

// those gives the vertices of a list that pass a test.
func those(list []Vertex, pass func(Vertex) bool) (kept []Vertex) {
	for _, v := range list {
		if pass(v) {
			kept = append(kept, v)
		}
	}
	return kept
}
