package refine

import (
	"maps"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// avoider is the exact test of Beneš, Křetínský, Larsen and Srba (ICTAC 2009),
// with disjunctive requirements added. A goal asks for an implementation of a
// concrete state that refines none of a set of abstract rivals. It escapes a rival
// by failing one of its requirements, which every successor must then help with,
// or by one move that the rival cannot match. Goals are a least fixed point,
// because a failure to refine shows within finitely many steps.
type avoider struct {
	*rules
	meter    budget.Meter
	modal    *game
	explored int

	keys    subsets.Table // a goal's concrete state, then its rivals
	goals   []goal
	pending []int32
	err     error
}

type goal struct {
	reached    bool
	moves      []subgoal // of the implementation, once reached
	dependants map[int32]bool
	queued     bool
}

type subgoal struct {
	label mts.Label
	goal  int32
}

// hopeless stands for a goal that modal refinement rules out.
const hopeless = -1

// solve gives an implementation of the concrete model that is not one of the abstract model, or nil.
func (a *avoider) solve() (*mts.System, error) {
	root := a.goal(Covered{a.concrete.Initial(), []mts.State{a.abstract.Initial()}})
	for root != hopeless && !a.goals[root].reached && len(a.pending) > 0 && a.err == nil {
		id := a.pending[0]
		a.pending = a.pending[1:]
		a.goals[id].queued = false
		if a.goals[id].reached || !a.attempt(id) {
			continue
		}
		a.goals[id].reached = true
		for _, dependant := range slices.Sorted(maps.Keys(a.goals[id].dependants)) {
			a.enqueue(dependant)
		}
	}
	a.explored += len(a.goals)
	if a.err != nil || root == hopeless || !a.goals[root].reached {
		return nil, a.err
	}
	return a.witness(root), nil
}

func (a *avoider) enqueue(id int32) {
	if g := &a.goals[id]; !g.queued && !g.reached {
		g.queued = true
		a.pending = append(a.pending, id)
	}
}

// goal numbers a goal, and schedules it if it is new.
func (a *avoider) goal(c Covered) int32 {
	rivals, inescapable := a.rivals(c)
	if inescapable {
		return hopeless
	}
	id, fresh := a.keys.Number(append([]mts.State{c.Concrete}, rivals...))
	if fresh {
		a.goals = append(a.goals, goal{reached: len(rivals) == 0, dependants: map[int32]bool{}})
		a.enqueue(id)
	}
	return id
}

// attempt tries, depth first, each way to give every rival its reason to fail.
// More reasons only make the subgoals harder, so it goes deeper only while they are all reached.
func (a *avoider) attempt(id int32) bool {
	rivals := a.keys.List(id)[1:]
	requirements := make([][]mts.Choice, len(rivals))
	for i, rival := range rivals {
		requirements[i] = a.abstract.Requirements(rival)
	}
	// reasons[i] is the requirement of rival i to fail, or one past the last for a move that it cannot match.
	for reasons := []int{0}; len(reasons) > 0 && a.err == nil; {
		a.err = a.meter.Report(budget.Progress{Stage: "comparing implementations", States: int64(len(a.goals))})
		moves, ok := a.movesFor(id, requirements, reasons)
		switch {
		case ok && len(reasons) == len(rivals):
			a.goals[id].moves = moves
			return true
		case ok:
			reasons = append(reasons, 0)
			continue
		}
		for len(reasons) > 0 && reasons[len(reasons)-1] == len(requirements[len(reasons)-1]) {
			reasons = reasons[:len(reasons)-1]
		}
		if len(reasons) > 0 {
			reasons[len(reasons)-1]++
		}
	}
	return false
}

// movesFor finds the moves of an implementation that escapes the first rivals for these reasons.
func (a *avoider) movesFor(id int32, requirements [][]mts.Choice, reasons []int) ([]subgoal, bool) {
	key := a.keys.List(id)
	state, rivals := key[0], key[1:]
	var moves []subgoal
	// pick adds an option whose subgoal is reached: to escape what the reasons and the unmatched moves lead to.
	pick := func(options, unmatched []mts.Move) bool {
		for _, option := range options {
			label := a.toAbstract[option.Label()]
			avoid := appendTargets(nil, unmatched, label)
			for i, reason := range reasons {
				if reason < len(requirements[i]) {
					avoid = appendTargets(avoid, requirements[i][reason], label)
				}
			}
			next := a.goal(Covered{option.To, subsets.Set(avoid)})
			switch {
			case next == hopeless:
			case a.goals[next].reached:
				moves = append(moves, subgoal{option.Label(), next})
				return true
			default:
				a.goals[next].dependants[id] = true
			}
		}
		return false
	}
	for _, options := range a.concrete.Requirements(state) {
		if !pick(options, nil) {
			return nil, false
		}
	}
	for i, reason := range reasons {
		if reason == len(requirements[i]) && !pick(a.concrete.Moves(state), a.abstract.Moves(rivals[i])) {
			return nil, false
		}
	}
	return moves, true
}

func appendTargets(states []mts.State, moves []mts.Move, label mts.Label) []mts.State {
	for _, move := range withLabel(moves, label) {
		states = append(states, move.To)
	}
	return states
}

func (a *avoider) witness(root int32) *mts.System {
	w := newWitness(a.concrete)
	states := make([]mts.State, len(a.goals))
	for id, g := range a.goals {
		key := a.keys.List(int32(id))
		states[id] = key[0]
		if g.reached && len(key) > 1 {
			states[id] = w.fresh(key[0])
		}
	}
	for id, g := range a.goals {
		for _, move := range g.moves {
			w.Add(states[id], mts.Required(move.label, states[move.goal]))
		}
	}
	return w.finish(states[root])
}
