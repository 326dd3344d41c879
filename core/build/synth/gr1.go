package synth

import (
	"context"

	"mayhap/core/engine/game"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// gr1Game is the solution of an arena whose assumptions and guarantees are all sets that must recur.
type gr1Game struct {
	*turns
	*game.GR1Solution
	condition game.GR1
}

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
	g := &gr1Game{turns: newTurns(b, granted)}
	regions := make([]game.Region, len(b.truth))
	for i, set := range b.truth {
		regions[i] = make(game.Region, len(g.stateOf))
		for v, s := range g.stateOf {
			regions[i][v] = set.Has(s) || granted.Has(s)
		}
	}
	assumed, promised := len(p.Assumptions), len(p.Assumptions)+len(p.Liveness)
	g.condition = game.GR1{Assumptions: regions[:assumed], Guarantees: regions[assumed:promised]}
	if p.Buchi != nil {
		g.condition.Always = regions[promised]
	}
	var err error
	g.GR1Solution, err = game.SolveGR1(ctx, g.graph, g.condition)
	return g, err
}

func (b *arena) reportSolving(ctx context.Context) error {
	return budget.From(ctx).Report(budget.Progress{Stage: "solving the game", States: int64(b.NumStates())})
}

// preferGracious switches to a strategy that always leaves the goals within reach, if it finds one.
func (g *gr1Game) preferGracious(ctx context.Context) error {
	if !g.Spoils {
		return nil
	}
	condition := g.condition
	condition.Gracious = true
	gracious, err := game.SolveGR1(ctx, g.graph, condition)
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
		return g.appendObliged(moves, s, obligations, func(v game.Vertex) game.Vertex { return g.Move[goal][v] })
	}}
}

func (g *gr1Game) opponent() strategy {
	return strategy{headingFor(g.condition.Assumptions), func(moves []int, s mts.State, assumption int) []int {
		return g.appendDemanded(moves, s, g.Counter[assumption][s])
	}}
}
