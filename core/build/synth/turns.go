package synth

import (
	"slices"

	"mayhap/core/engine/game"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

// turns is an arena as a turn-based game. Its vertices are the arena's states, then
// ERROR, then one for each obligation that the environment need not demand.
type turns struct {
	*arena
	graph *game.Arena
	// stateOf has the state that each vertex belongs to.
	stateOf []mts.State
	// firstObligation is the vertex of each state's first obligation.
	firstObligation []game.Vertex
}

func (g *turns) vertex(s mts.State) game.Vertex {
	if s == mts.Error {
		return game.Vertex(g.NumStates())
	}
	return game.Vertex(s)
}

func (g *turns) target(s mts.State, i int) game.Vertex { return g.vertex(g.Moves(s)[i].To) }

// newTurns lays out the graph. A state that is granted only loops.
func newTurns(b *arena, granted mts.StateSet) *turns {
	g := &turns{arena: b}
	n := g.NumStates()
	owners, stateOf := make([]game.Player, n+1), make([]mts.State, n+1)
	first, targets := make([]uint32, 1, n+2), make([]game.Vertex, 0, g.NumTransitions())
	// The rows of the vertices after ERROR are gathered apart.
	var laterEnds []uint32
	var laterTargets []game.Vertex
	g.firstObligation, stateOf[n] = make([]game.Vertex, n), mts.Error
	for s := range mts.State(n) {
		stateOf[s], g.firstObligation[s] = s, game.Vertex(len(stateOf))
		for i := range g.Moves(s) {
			if !g.isOptional(s, i) {
				targets = append(targets, g.target(s, i))
			}
		}
		obligations := g.obligations(s)
		switch {
		case granted.Has(s):
			targets = append(targets, game.Vertex(s))
		case len(obligations) == 1 && len(targets) == int(first[s]):
			// The environment has no choice, so the state's own vertex is the controller's.
			g.firstObligation[s], targets = game.Vertex(s), g.appendTargets(targets, s, obligations[0])
		default:
			owners[s] = game.Environment
			for _, obligation := range obligations {
				targets = append(targets, game.Vertex(len(stateOf)))
				owners, stateOf = append(owners, game.System), append(stateOf, s)
				laterTargets = g.appendTargets(laterTargets, s, obligation)
				laterEnds = append(laterEnds, uint32(len(laterTargets)))
			}
		}
		first = append(first, uint32(len(targets)))
	}
	first = append(first, uint32(len(targets)))
	for _, end := range laterEnds {
		first = append(first, uint32(len(targets))+end)
	}
	g.graph = game.NewArena(owners, graph.Rows[game.Vertex]{First: first, Items: append(targets, laterTargets...)})
	g.stateOf = stateOf
	return g
}

func (g *turns) appendTargets(targets []game.Vertex, s mts.State, moves []int) []game.Vertex {
	for _, i := range moves {
		targets = append(targets, g.target(s, i))
	}
	return targets
}

// appendObliged appends the move that the controller chooses at the vertex of each obligation of a state.
func (g *turns) appendObliged(
	moves []int, s mts.State, obligations [][]int, choose func(game.Vertex) game.Vertex,
) []int {
	for d, obligation := range obligations {
		chosen := choose(g.firstObligation[s] + game.Vertex(d))
		isChosen := func(i int) bool { return g.target(s, i) == chosen }
		moves = append(moves, obligation[slices.IndexFunc(obligation, isChosen)])
	}
	return moves
}

// appendDemanded appends the move that the environment has chosen, or else all those of the obligation that it demands.
func (g *turns) appendDemanded(moves []int, s mts.State, chosen game.Vertex) []int {
	if g.graph.Owner(game.Vertex(s)) == game.System {
		return append(moves, g.obligations(s)[0]...)
	}
	for i := range g.Moves(s) {
		if !g.isOptional(s, i) && g.target(s, i) == chosen {
			return append(moves, i)
		}
	}
	return append(moves, g.obligations(s)[chosen-g.firstObligation[s]]...)
}
