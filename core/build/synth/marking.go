package synth

import (
	"context"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// supervision is Ramadge and Wonham's nonblocking control: the greatest set of
// states that no uncontrollable move leaves, and inside which a marking action stays reachable.
type supervision struct {
	*board
	marking, disturbing []bool // by label
	back                *mts.System
	// runs is the plant in step with the board, which on a deterministic plant is the board itself.
	runs, runsBack *mts.System
	boardOf        []mts.State

	lost mts.StateSet
	// push is the uncontrollable action by which each lost state was lost, or Tau.
	push []mts.Label
	// distance counts the steps from each state of runs up to and including a marking action. It is 0 for none.
	distance []int32
}

func (v *supervision) wins(s mts.State) bool { return s != mts.Error && !v.lost.Has(s) }

// supervise takes O(moves) for each round of removals.
func supervise(ctx context.Context, p *Problem, b *board) (*supervision, error) {
	v := &supervision{board: b, marking: labelsOf(b.System, p.Marking), disturbing: labelsOf(b.System, p.Disturbances), back: b.Reversed()}
	if err := v.alignRuns(ctx); err != nil {
		return nil, err
	}
	v.push, v.distance = make([]mts.Label, b.NumStates()), make([]int32, v.runs.NumStates())
	var losers []mts.State
	for s := range mts.State(b.NumStates()) {
		for i, move := range b.Moves(s) {
			if move.To == mts.Error && !b.isOptional(s, i) && v.lost.Add(s) {
				v.push[s], losers = move.Label(), append(losers, s)
			}
		}
	}
	for {
		if err := budget.From(ctx).Report(budget.Progress{Stage: "solving the game", States: int64(b.NumStates())}); err != nil {
			return nil, err
		}
		v.spread(losers)
		v.measure()
		losers = losers[:0]
		for r, s := range v.boardOf {
			if v.wins(s) && (v.distance[r] == 0 || !v.meetsDuties(s)) && v.lost.Add(s) {
				losers = append(losers, s)
			}
		}
		if len(losers) == 0 {
			return v, nil
		}
	}
}

func (v *supervision) alignRuns(ctx context.Context) error {
	if v.concrete == nil {
		v.runs, v.runsBack, v.boardOf = v.System, v.back, make([]mts.State, v.NumStates())
		for s := range v.boardOf {
			v.boardOf[s] = mts.State(s)
		}
		return nil
	}
	graph, err := explore.Build(ctx, explore.Product(model.Parallel(model.Component{System: v.System}, model.Component{System: v.concrete})))
	if err != nil {
		return err
	}
	v.runs, v.runsBack = graph.System, graph.Reversed()
	for r := range mts.State(graph.NumStates()) {
		v.boardOf = append(v.boardOf, graph.Locals(r)[0])
	}
	return nil
}

// index finds the move of a state that has a label.
func (v *supervision) index(s mts.State, l mts.Label) int {
	return slices.IndexFunc(v.Moves(s), func(move mts.Move) bool { return move.Label() == l })
}

// spread loses each state from which uncontrollable moves lead to one of the losers.
func (v *supervision) spread(losers []mts.State) {
	for i := 0; i < len(losers); i++ {
		for _, move := range v.back.Moves(losers[i]) {
			if s := move.To; v.wins(s) && !v.isOptional(s, v.index(s, move.Label())) {
				v.lost.Add(s)
				v.push[s], losers = move.Label(), append(losers, s)
			}
		}
	}
}

// steps gives the distance to a marking action by way of a move of runs, or 0.
func (v *supervision) steps(move mts.Move) int32 {
	switch {
	case move.To == mts.Error || !v.wins(v.boardOf[move.To]):
		return 0
	case v.marking[move.Label()]:
		return 1
	case v.distance[move.To] == 0:
		return 0
	}
	return v.distance[move.To] + 1
}

func (v *supervision) measure() {
	clear(v.distance)
	var queue []mts.State
	for r, s := range v.boardOf {
		if v.wins(s) && slices.ContainsFunc(v.runs.Moves(mts.State(r)), func(move mts.Move) bool { return v.steps(move) == 1 }) {
			v.distance[r], queue = 1, append(queue, mts.State(r))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, move := range v.runsBack.Moves(queue[i]) {
			if r := move.To; v.distance[r] == 0 && v.wins(v.boardOf[r]) {
				v.distance[r], queue = v.distance[queue[i]]+1, append(queue, r)
			}
		}
	}
}

// fallback gives a winning controllable move of a state that cannot wait for
// its other moves, because all are disturbances. It is -1 if there is none or no need.
func (v *supervision) fallback(s mts.State) (move int, needed bool) {
	move = -1
	for i, m := range v.Moves(s) {
		switch {
		case v.isOptional(s, i):
			if needed = true; move < 0 && v.wins(m.To) {
				move = i
			}
		case !v.disturbing[m.Label()]:
			return -1, false
		}
	}
	return move, needed
}

func (v *supervision) meetsDuties(s mts.State) bool {
	move, needed := v.fallback(s)
	return !needed || move >= 0
}

// controller allows the first step of a shortest path to a marking action: one, unless it cannot tell which state the plant is in.
func (v *supervision) controller() tactic {
	chosen := make([][]int, v.NumStates())
	for r, s := range v.boardOf {
		best := -1
		for _, move := range v.runs.Moves(mts.State(r)) {
			if !v.wins(s) || v.steps(move) != v.distance[r] || move.Label() == mts.Tau {
				continue
			}
			if i := v.index(s, move.Label()); v.isOptional(s, i) && (best < 0 || slices.Contains(chosen[s], i)) {
				best = i
			}
		}
		if best >= 0 {
			chosen[s] = append(chosen[s], best)
		}
	}
	return tactic{forgetful, func(moves []int, s mts.State, _ int) []int {
		for i := range v.Moves(s) {
			if !v.isOptional(s, i) {
				moves = append(moves, i)
			}
		}
		if move, needed := v.fallback(s); needed && len(chosen[s]) == 0 {
			return append(moves, move)
		}
		return append(moves, chosen[s]...)
	}}
}

// opponent pushes towards the states that were lost first. Where no marking action is safely reachable, any move will do.
func (v *supervision) opponent() tactic {
	return tactic{forgetful, func(moves []int, s mts.State, _ int) []int {
		if v.push[s] != mts.Tau {
			return append(moves, v.index(s, v.push[s]))
		}
		for i, move := range v.Moves(s) {
			if !v.wins(move.To) {
				moves = append(moves, i)
			}
		}
		return moves
	}}
}
