package synth

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// checkCompatibility looks for a state from which a controller can keep the assumptions from all recurring.
func (p *Problem) checkCompatibility(ctx context.Context) (*Result, error) {
	pl, err := p.explorePlant(ctx, whole)
	if err != nil {
		return nil, err
	}
	r := &Result{Verdict: evidence.True, Summary: "The assumptions are compatible: no controller can defeat them.", States: pl.NumStates()}
	for _, st := range []stance{someImplementation, everyImplementation} {
		o, err := p.playOn(ctx, pl, st)
		if err != nil {
			return nil, err
		}
		trace, _, found := shortestTrace(o.System, func(_ mts.State, move mts.Move) bool {
			return o.wins(move.To)
		}, func(_ mts.State, move mts.Move) bool { return st == someImplementation || move.IsRequired() })
		if !found {
			break
		}
		r.Spoiling = &Spoiling{names(p.Assumptions), trace}
		if pl.IsLTS() || st == everyImplementation {
			r.Verdict, r.Summary = evidence.False, "The assumptions are not compatible: a controller can defeat them."
			break
		}
		r.Verdict, r.Summary = evidence.Maybe, "In some implementations of the environment a controller can defeat the assumptions."
	}
	return r, nil
}

func names(list []Recurrence) []string {
	var all []string
	for _, r := range list {
		all = append(all, r.Name)
	}
	return all
}

// findSpoiling looks in a closed loop for a point after which the liveness goals
// cannot be met any more, unless the environment has given up its assumptions unaided.
func (p *Problem) findSpoiling(ctx context.Context, b *board, loop *mts.System, origin []mts.State) (*Spoiling, error) {
	truth, assumed := pulledBack(b.truth, origin), len(p.Assumptions)
	hopeful, err := canRecur(ctx, loop, truth[assumed:assumed+len(p.Liveness)])
	if err != nil {
		return nil, err
	}
	able, err := canRecur(ctx, b.System, b.truth[:assumed])
	if err != nil {
		return nil, err
	}
	controllable := labelsOf(loop, p.Controllable)
	trace, end, found := shortestTrace(loop, func(from mts.State, move mts.Move) bool {
		return !hopeful.Has(move.To) && (from == mts.Error || able.Has(origin[move.To]) || controllable[move.Label()] && able.Has(origin[from]))
	}, func(mts.State, mts.Move) bool { return true })
	if !found {
		return nil, nil
	}
	spoiling := &Spoiling{Trace: trace}
	for i, assumption := range p.Assumptions {
		recurs, err := canRecur(ctx, loop, truth[i:i+1])
		if err != nil {
			return nil, err
		}
		if !recurs.Has(end) {
			spoiling.Assumptions = append(spoiling.Assumptions, assumption.Name)
		}
	}
	if spoiling.Assumptions == nil {
		spoiling.Assumptions = names(p.Assumptions)
	}
	return spoiling, nil
}

// canRecur gives the states that start a run which visits each of the sets for ever (Emerson and Lei).
func canRecur(ctx context.Context, m *mts.System, sets []mts.StateSet) (mts.StateSet, error) {
	back, alive := m.Reversed(), mts.StateSet{}
	for s := range mts.State(m.NumStates()) {
		alive.Add(s)
	}
	for before := -1; alive.Len() != before; {
		before = alive.Len()
		for _, set := range sets {
			if err := budget.From(ctx).Err(); err != nil {
				return alive, err
			}
			queue := slices.DeleteFunc(slices.Collect(set.All()), func(s mts.State) bool { return !alive.Has(s) })
			var reaches mts.StateSet
			for i := 0; i < len(queue); i++ {
				for _, move := range back.Moves(queue[i]) {
					if alive.Has(move.To) && reaches.Add(move.To) {
						queue = append(queue, move.To)
					}
				}
			}
			alive = reaches
		}
	}
	return alive, nil
}

// moveTest is a question about a move. Entering the first state of a path counts as a hidden move from ERROR.
type moveTest func(from mts.State, move mts.Move) bool

// shortestTrace is shortestPath from the initial state, as actions.
func shortestTrace(m *mts.System, wanted, allowed moveTest) (trace []string, end mts.State, found bool) {
	moves, found := shortestPath(m, m.Initial(), wanted, allowed)
	end = m.Initial()
	for _, move := range moves {
		trace, end = append(trace, m.LabelName(move.Label())), move.To
	}
	return trace, end, found
}

// shortestPath finds the nearest move that is wanted, along moves that are allowed.
func shortestPath(m *mts.System, start mts.State, wanted, allowed moveTest) (moves []mts.Move, found bool) {
	type arrival struct {
		previous int
		move     mts.Move
	}
	queue := []arrival{{-1, mts.Required(mts.Tau, start)}}
	seen := map[mts.State]bool{}
	for i := 0; i < len(queue); i++ {
		from, move := mts.Error, queue[i].move
		if i > 0 {
			from = queue[queue[i].previous].move.To
		}
		if wanted(from, move) {
			for ; i > 0; i = queue[i].previous {
				moves = append(moves, queue[i].move)
			}
			slices.Reverse(moves)
			return moves, true
		}
		if move.To == mts.Error || seen[move.To] {
			continue
		}
		seen[move.To] = true
		for _, next := range m.Moves(move.To) {
			if allowed(move.To, next) {
				queue = append(queue, arrival{i, next})
			}
		}
	}
	return nil, false
}
