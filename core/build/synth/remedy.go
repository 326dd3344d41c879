package synth

import (
	"context"
	"slices"

	"mayhap/core/mts"
)

// Suspects lists the uncontrollable actions of an unrealizable problem, those most likely to blame first: the
// ones on the cycle of the play and on the way there, from the last step back, and then the counter-strategy's.
// With no counter-strategy it lists them all.
func (r *Result) Suspects(controllable []string) []string {
	var actions []string
	if r.Play != nil {
		actions = slices.Concat(r.Play.Prefix, r.Play.Cycle)
		slices.Reverse(actions)
	}
	if m := r.CounterStrategy; m != nil {
		actions = append(actions, except(m.Alphabet(), m.Unused()...)...)
	} else {
		actions = visibleActions(r.environment)
	}
	return distinct(except(actions, controllable...))
}

// Uncontrollable lists the environment's own actions.
func (r *Result) Uncontrollable(controllable []string) []string {
	return except(visibleActions(r.environment), controllable...)
}

// Omissions lists the uncontrollable actions that the environment withholds on the cycle of the play, and those that it
// repeats there. Both are nil if the play ends, since no assumption can then help.
func (r *Result) Omissions(controllable []string) (withheld, repeated []string) {
	uncontrollable := r.Uncontrollable(controllable)
	switch {
	case r.Play == nil:
		return uncontrollable, nil
	case len(r.Play.Cycle) == 0:
		return nil, nil
	}
	return except(uncontrollable, r.Play.Cycle...), distinct(except(r.Play.Cycle, controllable...))
}

func distinct(actions []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(actions, func(action string) bool {
		repeated := seen[action]
		seen[action] = true
		return repeated
	})
}

// Lets reports whether, whatever has happened under the controller, the environment can still go on so that an action
// recurs, or else so that it stops. An assumption that says so is otherwise only a way to win without trying.
func (r *Result) Lets(ctx context.Context, action string, recur bool) (bool, error) {
	loop := r.Controller
	if loop == nil || r.Spoiling != nil {
		return r.Spoiling == nil, nil
	}
	l, _ := loop.LabelOf(action)
	component, _, err := mts.Components(ctx, loop, func(e mts.Edge) bool { return recur || e.Move(loop).Label() != l })
	if err != nil {
		return false, err
	}
	var cycling []mts.State
	for s, c := range component {
		goesRound := func(move mts.Move) bool { return (move.Label() == l) == recur && component[move.To] == c }
		if slices.ContainsFunc(loop.Moves(mts.State(s)), goesRound) {
			cycling = append(cycling, mts.State(s))
		}
	}
	predecessors, err := mts.PredecessorsOf(ctx, loop)
	if err != nil {
		return false, err
	}
	able, err := predecessors.Reaching(ctx, cycling, func(mts.Edge) bool { return true })
	return len(able) == loop.NumStates(), err
}
