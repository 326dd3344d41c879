package synth

import (
	"context"
	"slices"

	"mayhap/core/engine/game"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// contest is a board as a turn-based game. Its vertices are the board's states,
// then ERROR, then one for each duty that the environment need not demand.
type contest struct {
	*board
	arena     *game.Arena
	condition game.GR1
	// firstDuty is the vertex of each state's first duty.
	firstDuty []game.Vertex
	solution  *game.GR1Solution
}

func (c *contest) vertex(s mts.State) game.Vertex {
	if s == mts.Error {
		return game.Vertex(c.NumStates())
	}
	return game.Vertex(s)
}

func (c *contest) target(s mts.State, i int) game.Vertex { return c.vertex(c.Moves(s)[i].To) }

func (c *contest) wins(s mts.State) bool { return c.solution.Wins[c.vertex(s)] }

// solveContest plays for the recurrences of a problem. Unexplored states lose, unless they are granted.
func solveContest(ctx context.Context, p *Problem, b *board, granted mts.StateSet) (*contest, error) {
	const bytesPerMove, bytesPerState, bytesPerGoal = 12, 48, 9
	meter := budget.From(ctx)
	if err := meter.Room(int64(b.NumTransitions()*bytesPerMove + b.NumStates()*(bytesPerState+len(b.truth)*bytesPerGoal))); err != nil {
		return nil, err
	}
	if err := meter.Report(budget.Progress{Stage: "solving the game", States: int64(b.NumStates())}); err != nil {
		return nil, err
	}
	c := &contest{board: b}
	stateOf := c.layOut(granted)
	regions := make([]game.Region, len(b.truth))
	for i, set := range b.truth {
		regions[i] = make(game.Region, len(stateOf))
		for v, s := range stateOf {
			regions[i][v] = set.Has(s) || granted.Has(s)
		}
	}
	assumed, promised := len(p.Assumptions), len(p.Assumptions)+len(p.Liveness)
	c.condition = game.GR1{Assumptions: regions[:assumed], Guarantees: regions[assumed:promised]}
	if p.Buchi != nil {
		c.condition.Always = regions[promised]
	}
	var err error
	c.solution, err = game.SolveGR1(ctx, c.arena, c.condition)
	return c, err
}

// layOut builds the arena, and gives the state that each vertex belongs to.
func (c *contest) layOut(granted mts.StateSet) []mts.State {
	n := c.NumStates()
	owners, stateOf := make([]game.Player, n+1), make([]mts.State, n+1)
	first, targets := make([]uint32, 1, n+2), make([]game.Vertex, 0, c.NumTransitions())
	var dutyEnds []uint32
	var dutyTargets []game.Vertex
	c.firstDuty, stateOf[n] = make([]game.Vertex, n), mts.Error
	for s := range mts.State(n) {
		stateOf[s], c.firstDuty[s] = s, game.Vertex(len(stateOf))
		for i := range c.Moves(s) {
			if !c.isOptional(s, i) {
				targets = append(targets, c.target(s, i))
			}
		}
		if duties := c.duties(s); granted.Has(s) {
			targets = append(targets, game.Vertex(s))
		} else if len(duties) == 1 && len(targets) == int(first[s]) {
			c.firstDuty[s], targets = game.Vertex(s), c.appendTargets(targets, s, duties[0])
		} else {
			owners[s] = game.Environment
			for _, duty := range duties {
				targets, dutyTargets = append(targets, game.Vertex(len(stateOf))), c.appendTargets(dutyTargets, s, duty)
				owners, stateOf, dutyEnds = append(owners, game.System), append(stateOf, s), append(dutyEnds, uint32(len(dutyTargets)))
			}
		}
		first = append(first, uint32(len(targets)))
	}
	first = append(first, uint32(len(targets)))
	for _, end := range dutyEnds {
		first = append(first, uint32(len(targets))+end)
	}
	c.arena = game.NewArena(owners, first, append(targets, dutyTargets...))
	return stateOf
}

func (c *contest) appendTargets(targets []game.Vertex, s mts.State, moves []int) []game.Vertex {
	for _, i := range moves {
		targets = append(targets, c.target(s, i))
	}
	return targets
}

// preferGracious switches to a strategy that always leaves the goals within reach, if it finds one.
func (c *contest) preferGracious(ctx context.Context) error {
	if !c.solution.Spoils {
		return nil
	}
	condition := c.condition
	condition.Gracious = true
	gracious, err := game.SolveGR1(ctx, c.arena, condition)
	if err == nil && gracious.Wins[c.vertex(c.Initial())] {
		c.solution = gracious
	}
	return err
}

// headingFor is a memory that passes over the regions that a state is in, and goes back to the first if it is in all.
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
// one move for each duty, or with no duty the optional move that gains most, if any does.
func (c *contest) controller() tactic {
	goals := c.condition.Goals()
	return tactic{headingFor(goals), func(moves []int, s mts.State, goal int) []int {
		content, duties, rank := len(goals) == 0 || goals[goal][s], c.duties(s), c.solution.Rank[goal]
		best, bestRank := -1, rank[s]
		for i, move := range c.Moves(s) {
			switch {
			case !c.wins(move.To):
			case content || !c.isOptional(s, i):
				moves = append(moves, i)
			case len(duties) == 0 && rank[move.To] < bestRank:
				best, bestRank = i, rank[move.To]
			}
		}
		if best >= 0 {
			moves = append(moves, best)
		}
		for d, duty := range duties {
			chosen := c.solution.Move[goal][c.firstDuty[s]+game.Vertex(d)]
			moves = append(moves, duty[slices.IndexFunc(duty, func(i int) bool { return c.target(s, i) == chosen })])
		}
		return moves
	}}
}

// opponent makes the environment's move, or else offers all the moves of the duty that it demands.
func (c *contest) opponent() tactic {
	return tactic{headingFor(c.condition.Assumptions), func(moves []int, s mts.State, assumption int) []int {
		if c.arena.Owner(game.Vertex(s)) == game.System {
			return append(moves, c.duties(s)[0]...)
		}
		chosen := c.solution.Counter[assumption][s]
		for i := range c.Moves(s) {
			if !c.isOptional(s, i) && c.target(s, i) == chosen {
				return append(moves, i)
			}
		}
		return append(moves, c.duties(s)[chosen-c.firstDuty[s]]...)
	}}
}
