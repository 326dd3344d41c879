package temporal

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync/atomic"

	"mayhap/core/engine/explore"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// firstStates is how many states are looked at for a maybe move. A model with no more is simply stored.
const firstStates = 1 << 12

// showsMaybe reports whether a maybe transition lies near the start.
func showsMaybe(ctx context.Context, space model.Space) (bool, error) {
	size, _, err := explore.CountUpTo(ctx, space, firstStates)
	return size.Maybe > 0, err
}

// searchPartial gives the inductive verdict of a safety property with no stored transitions, and reports whether it
// could. It can if every state requires a move or has ended, since the two versions of the model then lose
// nothing: the property is true if no possible run violates it, and false if a required one does.
func (c *checker) searchPartial(ctx context.Context, storedUpTo int) (done bool, err error) {
	near, small, err := explore.CountUpTo(ctx, c.space, storedUpTo)
	observed := c.observe(ctx, c.Violations)
	if small || err != nil || observed.IsViolated(0) {
		return false, err
	}
	possible, err := searchLive(ctx, observed, observed.ViolationGoal)
	if err != nil || possible.mayStick || !possible.met && silenceMatters(observed) {
		return false, err
	}
	// The states to count are those of the model with its fluents, which the automaton may have multiplied.
	whole := possible
	if possible.met || tellsApartByAutomaton(observed.Observer) {
		whole, err = searchLive(ctx, c.observe(ctx), func([]uint64, *model.Successors) int { return explore.Miss })
		if err != nil || whole.mayStick {
			return false, err
		}
	}
	if near.Maybe == 0 {
		if size, err := explore.Count(ctx, c.space); size.Maybe == 0 {
			return false, err
		}
	}
	if !possible.met {
		c.holds(observed, everyPossibleRun)
	} else if refuted, err := c.refuteAlongRequired(ctx, observed); !refuted {
		return false, err
	}
	c.result.Method, c.result.Fair = Inductive, new(false)
	c.count(int(whole.states))
	c.remarkOn(stops{failure: whole.fails})
	return true, nil
}

// liveSearch is the outcome of searchLive. Its states and fails are complete if it met nothing.
type liveSearch struct {
	met, mayStick, fails bool
	states               int64
}

// searchLive searches up to the first move that meets a goal, or the first state in which an implementation may stick.
func searchLive(ctx context.Context, observed *ltl.Observed, goal explore.Goal) (liveSearch, error) {
	mayStick := func(state []uint64, moves *model.Successors) bool {
		isRequired := func(e model.Edge) bool { return !e.Maybe }
		return !slices.ContainsFunc(moves.Edges, isRequired) && (len(moves.Edges) > 0 || !observed.IsEnd(state))
	}
	var fails atomic.Bool
	outcome, err := explore.SearchFaults(ctx, observed, func(state []uint64, moves *model.Successors) int {
		if mayStick(state, moves) {
			return explore.Here
		}
		if !fails.Load() && explore.ErrorGoal(state, moves) != explore.Miss {
			fails.Store(true)
		}
		return goal(state, moves)
	})
	found := liveSearch{fails: fails.Load(), states: outcome.States}
	if path := outcome.Paths[0]; path != nil {
		found.met = observed.IsViolated(observed.At(path.Last()))
		found.mayStick = !found.met
	}
	return found, cmp.Or(err, observed.Err())
}

// tellsApartByAutomaton reports whether two states of an observer have the same fluents.
func tellsApartByAutomaton(o *ltl.Observer) bool {
	valuations := map[string]bool{}
	for at := range ltl.Observation(o.Len()) {
		valuations[strings.Join(o.Holding(at), "\n")] = true
	}
	return len(valuations) < o.Len()
}

func (c *checker) refuteAlongRequired(ctx context.Context, observed *ltl.Observed) (bool, error) {
	outcome, err := explore.Search(ctx, explore.Required(observed), observed.ViolationGoal)
	if err = cmp.Or(err, observed.Err()); err != nil || outcome.Paths[0] == nil {
		return false, err
	}
	c.result.Run = runAlong(observed, outcome.Paths[0])
	c.conclude(evidence.False, "Every implementation has this run, which "+c.fault()+".")
	return true, nil
}
