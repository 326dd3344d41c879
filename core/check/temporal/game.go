package temporal

import (
	"context"
	"slices"

	"mayhap/core/engine/game"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/mts"
)

// parityGame is the game of building an implementation while an opponent walks through it. At a position the
// opponent picks one of the state's obligations, and the builder picks the move that meets it. A deterministic
// automaton reads the moves.
type parityGame struct {
	*product
	violations *omega.Determiniser
	steps      map[input]position

	builder    game.Builder
	priorities []int32
	positions  intern.Keys[position, int]
	vertices   []game.Vertex // by position
}

type position struct {
	s    mts.State
	tree int32
	// priority is that of the move that led here.
	priority int32
}

type input struct {
	tree  int32
	at    ltl.Observation
	class int
}

// satisfy gives an implementation within the product that has no violation, or nil.
func satisfy(ctx context.Context, p *product) (*mts.System, error) {
	g := &parityGame{product: p, violations: omega.NewDeterminiser(p.automaton), steps: map[input]position{}}
	g.vertex(position{p.Initial(), 0, g.neutral()})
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

// neutral is the least significant priority. It is also that of a hidden step
// where silence for ever is no violation, and the one before it that of any other.
func (g *parityGame) neutral() int32 { return int32(g.violations.Quiet()) + 3 }

func (g *parityGame) isLost(at position) bool {
	return !g.within.Has(at.s) || slices.ContainsFunc(g.violations.Reached(int(at.tree)), g.automaton.IsSink)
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

func (g *parityGame) after(at position, move mts.Move) position {
	in := input{at.tree, g.observations[at.s], g.classes[move.Label()]}
	next, known := g.steps[in]
	if !known {
		next = g.read(in)
		g.steps[in] = next
	}
	next.s = move.To
	return next
}

// read adds one to the automaton's priorities, since the builder wins where it rejects.
func (g *parityGame) read(in input) position {
	if in.class != g.observer.Silence() {
		tree, priority := g.violations.Step(int(in.tree), g.reader(in.at, in.class))
		return position{tree: int32(tree), priority: int32(priority) + 1}
	}
	if slices.ContainsFunc(g.violations.Reached(int(in.tree)), func(q int) bool { return g.acceptsSilence(in.at)[q] }) {
		return position{tree: in.tree, priority: g.neutral() - 1}
	}
	return position{tree: in.tree, priority: g.neutral()}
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
