package basic

import (
	"errors"
	"fmt"
	"slices"

	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// replay confirms that a run is one of the space's, using nothing but successors.
// A step that is not marked maybe needs a required move, and a step's Locals, where
// given, must match. A cycle must be able to return to the state in which it starts.
// replay gives the states in which the prefix can end, and whether it can end in ERROR.
func replay(space model.Space, run evidence.Run) (ends [][]uint64, failed bool, err error) {
	failed = space.Initial() == nil
	if !failed {
		ends = [][]uint64{space.Initial()}
	}
	for i, step := range run.Prefix {
		var failure []uint64
		ends, failure = follow(space, ends, step)
		failed = failure != nil
		if len(ends) == 0 && !failed {
			return nil, false, fmt.Errorf("step %d, %s, is not possible", i+1, step)
		}
	}
	if len(run.Cycle) == 0 {
		return ends, failed, nil
	}
	ends = slices.DeleteFunc(ends, func(start []uint64) bool {
		states := [][]uint64{start}
		for _, step := range run.Cycle {
			states, _ = follow(space, states, step)
		}
		return !slices.ContainsFunc(states, func(end []uint64) bool { return slices.Equal(end, start) })
	})
	if len(ends) == 0 {
		return nil, false, errors.New("the cycle does not return to its start")
	}
	return ends, false, nil
}

// matches reports whether a move can be a step, wherever it leads.
func matches(space model.Space, edge model.Edge, step evidence.Step) bool {
	action := space.Actions()[edge.Action]
	named := action.Name == step.Action || step.Hidden && step.Action == mts.TauName
	return named && action.Hidden == step.Hidden && (step.Maybe || !edge.Maybe)
}

// follow gives the states in which a step can end, and the target of one way for it to end in ERROR, or nil.
func follow(space model.Space, from [][]uint64, step evidence.Step) (to [][]uint64, failure []uint64) {
	var moves model.Successors
	for _, state := range from {
		space.Successors(state, &moves)
		for i, edge := range moves.Edges {
			target := moves.Target(i)
			switch {
			case !matches(space, edge, step):
			case step.Locals != nil && !slices.Equal(step.Locals, space.Locals(target)):
			case !edge.Error:
				to = append(to, slices.Clone(target))
			case failure == nil:
				failure = slices.Clone(target)
			}
		}
	}
	slices.SortFunc(to, slices.Compare)
	return slices.CompactFunc(to, slices.Equal), failure
}

// Confirm replays the run of a result, if it has one. A safety run must end in
// ERROR, and a deadlock run in a state that is not END and requires no move.
func Confirm(space model.Space, r evidence.Result) error {
	if r.Run == nil {
		return nil
	}
	ends, failed, err := replay(space, *r.Run)
	stuck := func(state []uint64) bool {
		var moves model.Successors
		space.Successors(state, &moves)
		return mayDeadlock(space, state, &moves)
	}
	switch {
	case err != nil:
		return err
	case r.Check == evidence.Safety && !failed:
		return errors.New("the run does not end in ERROR")
	case r.Check == evidence.Deadlock && !slices.ContainsFunc(ends, stuck):
		return errors.New("the run does not end in a deadlock")
	}
	return nil
}
