package synth

import (
	"context"
	"slices"

	"mayhap/core/engine/game"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

// gr1Game is an arena as a turn-based game. Its vertices are the arena's states, then
// ERROR, then one for each obligation that the environment need not demand.
type gr1Game struct {
	*arena
	*game.GR1Solution
	turns     *game.Arena
	condition game.GR1
	// firstObligation is the vertex of each state's first obligation.
	firstObligation []game.Vertex
}

func (g *gr1Game) vertex(s mts.State) game.Vertex {
	if s == mts.Error {
		return game.Vertex(g.NumStates())
	}
	return game.Vertex(s)
}

func (g *gr1Game) target(s mts.State, i int) game.Vertex { return g.vertex(g.Moves(s)[i].To) }

func (g *gr1Game) wins(s mts.State) bool { return g.Wins[g.vertex(s)] }

// solveGR1 plays for the recurrences of a problem. Unexplored states lose, unless they are granted.
func solveGR1(ctx context.Context, p *Problem, b *arena, granted mts.StateSet) (*gr1Game, error) {
	const bytesPerMove, bytesPerState, bytesPerGoal = 12, 48, 9
	bytes := b.NumTransitions()*bytesPerMove + b.NumStates()*(bytesPerState+len(b.truth)*bytesPerGoal)
	if err := budget.From(ctx).Room(int64(bytes)); err != nil {
		return nil, err
	}
	if err := b.reportSolving(ctx); err != nil {
		return nil, err
	}
	g := &gr1Game{arena: b}
	stateOf := g.layOut(granted)
	regions := make([]game.Region, len(b.truth))
	for i, set := range b.truth {
		regions[i] = make(game.Region, len(stateOf))
		for v, s := range stateOf {
			regions[i][v] = set.Has(s) || granted.Has(s)
		}
	}
	assumed, promised := len(p.Assumptions), len(p.Assumptions)+len(p.Liveness)
	g.condition = game.GR1{Assumptions: regions[:assumed], Guarantees: regions[assumed:promised]}
	if p.Buchi != nil {
		g.condition.Always = regions[promised]
	}
	var err error
	g.GR1Solution, err = game.SolveGR1(ctx, g.turns, g.condition)
	return g, err
}

func (b *arena) reportSolving(ctx context.Context) error {
	return budget.From(ctx).Report(budget.Progress{Stage: "solving the game", States: int64(b.NumStates())})
}

// layOut builds the graph of turns, and gives the state that each vertex belongs to.
func (g *gr1Game) layOut(granted mts.StateSet) []mts.State {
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
	g.turns = game.NewArena(owners, graph.Rows[game.Vertex]{First: first, Items: append(targets, laterTargets...)})
	return stateOf
}

func (g *gr1Game) appendTargets(targets []game.Vertex, s mts.State, moves []int) []game.Vertex {
	for _, i := range moves {
		targets = append(targets, g.target(s, i))
	}
	return targets
}

// preferGracious switches to a strategy that always leaves the goals within reach, if it finds one.
func (g *gr1Game) preferGracious(ctx context.Context) error {
	if !g.Spoils {
		return nil
	}
	condition := g.condition
	condition.Gracious = true
	gracious, err := game.SolveGR1(ctx, g.turns, condition)
	if err == nil && gracious.Wins[g.vertex(g.Initial())] {
		g.GR1Solution = gracious
	}
	return err
}

// headingFor is a memory that passes over the regions that a state is in. If it is in all, that gives the first.
func headingFor(regions []game.Region) func(mts.State, int) int {
	return func(s mts.State, memory int) int {
		for i := range regions {
			if next := (memory + i) % len(regions); !regions[next][s] {
				return next
			}
		}
		return 0
	}
}

// controller allows every winning move where all goals hold. Elsewhere it allows
// one move for each obligation, or with no obligation the optional move that gains most, if any does.
func (g *gr1Game) controller() strategy {
	goals := g.condition.Goals()
	return strategy{headingFor(goals), func(moves []int, s mts.State, goal int) []int {
		content := len(goals) == 0 || goals[goal][s]
		obligations, rank := g.obligations(s), g.Rank[goal]
		best, bestRank := -1, rank[s]
		for i, move := range g.Moves(s) {
			switch {
			case !g.wins(move.To):
			case content || !g.isOptional(s, i):
				moves = append(moves, i)
			case len(obligations) == 0 && rank[move.To] < bestRank:
				best, bestRank = i, rank[move.To]
			}
		}
		if best >= 0 {
			moves = append(moves, best)
		}
		for d, obligation := range obligations {
			chosen := g.Move[goal][g.firstObligation[s]+game.Vertex(d)]
			isChosen := func(i int) bool { return g.target(s, i) == chosen }
			moves = append(moves, obligation[slices.IndexFunc(obligation, isChosen)])
		}
		return moves
	}}
}

// opponent makes the environment's move, or else offers all the moves of the obligation that it demands.
func (g *gr1Game) opponent() strategy {
	return strategy{headingFor(g.condition.Assumptions), func(moves []int, s mts.State, assumption int) []int {
		if g.turns.Owner(game.Vertex(s)) == game.System {
			return append(moves, g.obligations(s)[0]...)
		}
		chosen := g.Counter[assumption][s]
		for i := range g.Moves(s) {
			if !g.isOptional(s, i) && g.target(s, i) == chosen {
				return append(moves, i)
			}
		}
		return append(moves, g.obligations(s)[chosen-g.firstObligation[s]]...)
	}}
}
