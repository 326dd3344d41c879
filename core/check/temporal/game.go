package temporal

import (
	"context"
	"slices"

	"mayhap/core/engine/game"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/mts"
)

// parityGame is the game of building an implementation while an opponent walks through it. At a position the
// opponent picks one of the state's obligations, and the builder picks the move that meets it. A deterministic
// automaton reads the moves.
type parityGame struct {
	*parityProduct

	builder    game.Builder
	priorities []int32
	positions  intern.Keys[position, int]
	vertices   []game.Vertex // by position
}

// satisfy gives an implementation within the product that has no violation, or nil.
func satisfy(ctx context.Context, p *product) (*mts.System, error) {
	g := &parityGame{parityProduct: newParityProduct(p)}
	g.vertex(g.start())
	for i := 0; i < g.positions.Len(); i++ {
		progress := budget.Progress{Stage: "building the game", States: int64(g.positions.Len())}
		if err := budget.From(ctx).Report(progress); err != nil {
			return nil, err
		}
		g.expand(g.positions.Key(i), g.vertices[i])
	}
	arena := g.builder.Build()
	solution, err := game.SolveParity(ctx, arena, g.priorities)
	if err != nil || solution.Winner[0] != game.System {
		return nil, err
	}
	return smallest(ctx, g.follow(arena, solution))
}

// vertex gives a lost position to the builder and END or ERROR to the opponent, who then cannot move.
func (g *parityGame) vertex(at position) game.Vertex {
	i, fresh := g.positions.Number(at)
	if fresh {
		owner := game.Environment
		if g.isLost(at) {
			owner = game.System
		}
		g.vertices = append(g.vertices, g.addVertex(owner, at.priority))
	}
	return g.vertices[i]
}

func (g *parityGame) addVertex(owner game.Player, priority int32) game.Vertex {
	g.priorities = append(g.priorities, priority)
	return g.builder.AddVertex(owner)
}

func (g *parityGame) expand(at position, v game.Vertex) {
	if g.isLost(at) {
		return
	}
	for _, options := range g.obligations(at.s) {
		from := v
		if len(options) > 1 {
			from = g.addVertex(game.System, g.neutral())
			g.builder.AddEdge(v, from)
		}
		for _, edge := range options {
			g.builder.AddEdge(from, g.vertex(g.after(at, edge.Move(g.System))))
		}
	}
}

// follow turns the builder's strategy into a model, whose states are vertices.
func (g *parityGame) follow(arena *game.Arena, solution *game.Solution) *mts.System {
	b := mts.NewBuilder(g.Alphabet()...)
	for i, at := range g.positions.All() {
		v := g.vertices[i]
		if solution.Winner[v] != game.System {
			continue
		}
		if g.IsEnd(at.s) {
			b.SetEnd(mts.State(v))
		}
		for k, options := range g.obligations(at.s) {
			edge, next := options[0], arena.Successors(v)[k]
			if len(options) > 1 {
				chosen := solution.Strategy[next]
				edge, next = options[slices.Index(arena.Successors(next), chosen)], chosen
			}
			move := edge.Move(g.System)
			if move.To != mts.Error {
				move.To = mts.State(next)
			}
			mts.CopyEdge(b, mts.State(v), mts.Required(move.Label(), move.To), g.System, edge)
		}
	}
	return b.Build(0)
}
