package temporal

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"mayhap/core/engine/explore"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// onTheFly checks an LTS, and stops exploring at a violation. A safety property
// stores no transitions. Any other needs them, and looks for a cycle each time
// that the explored part has grown several times over.
func (c *checker) onTheFly(ctx context.Context) error {
	if c.Violations.IsTerminal() {
		if done, err := c.searchFinite(ctx); done || err != nil {
			return err
		}
	}
	a, err := c.automaton(ctx)
	if err != nil {
		return err
	}
	m, err := c.build(ctx, func(part *structure) (bool, error) {
		found, err := newProduct(part, a, nil).violation(ctx, *c.result.Fair)
		switch {
		case found == nil:
			return false, err
		case len(found.cycle) == 0:
			// A shorter trace may lead through the part that is not explored yet.
			return c.searchFinite(ctx)
		}
		c.count(part.expanded)
		c.violated(part, found)
		c.remarkOn(part.stops())
		return true, nil
	})
	if m == nil {
		return err
	}
	return c.decide(ctx, m, a)
}

// automaton gives the violations in the form that the search for cycles needs.
func (c *checker) automaton(ctx context.Context) (*omega.Automaton, error) {
	if *c.result.Fair {
		return omega.LimitDeterministic(ctx, c.Violations)
	}
	return c.Violations, nil
}

// twoValued checks an LTS that has been built.
func (c *checker) twoValued(ctx context.Context, m *structure) error {
	a, err := c.automaton(ctx)
	if err != nil {
		return err
	}
	return c.decide(ctx, m, a)
}

func (c *checker) decide(ctx context.Context, m *structure, a *omega.Automaton) error {
	found, err := newProduct(m, a, nil).violation(ctx, *c.result.Fair)
	switch {
	case err != nil:
		return err
	case found != nil:
		c.violated(m, found)
	case *c.result.Fair && !c.Violations.IsTerminal():
		err = c.holdsIn(ctx, m, nil, everyFairRun)
	default:
		err = c.holdsIn(ctx, m, nil, everyRun)
	}
	c.count(m.NumStates())
	c.remarkOn(m.stops())
	return err
}

const (
	everyRun     = "Every run satisfies the property."
	everyFairRun = "Every run in which choices are fair satisfies the property."
)

func (c *checker) violated(m *structure, found *lasso) {
	c.result.Run = m.run(found)
	c.conclude(evidence.False, "This run "+c.fault()+".")
	c.recurs(found.terminal, len(m.Alphabet()))
}

// recurs notes the actions, if any, that recur with a cycle under fair choice, out of so many visible ones.
func (c *checker) recurs(terminal []string, actions int) {
	if terminal == nil {
		return
	}
	c.remark("Fair choice does not help: once the cycle is reached, no choice leads out of the states round it.")
	if len(terminal) < actions {
		c.result.Terminal = terminal
	}
}

// fault says how the result's run violates the property, as the rest of a sentence.
func (c *checker) fault() string {
	run := c.result.Run
	switch {
	case len(run.Cycle) == 0 && len(run.Prefix) == 0 && c.model.FromInitialState:
		return "violates the property in the initial state, whatever follows"
	case len(run.Cycle) == 0 && len(run.Prefix) == 0:
		return "violates the property before its first step: nothing can satisfy it"
	case len(run.Cycle) == 0:
		return fmt.Sprintf("violates the property at step %d, whatever follows", len(run.Prefix))
	}
	if slices.ContainsFunc(run.Cycle, func(step evidence.Step) bool { return !step.Hidden }) {
		return "violates the property by repeating its cycle for ever"
	}
	return "violates the property by taking only hidden steps for ever"
}

// searchFinite looks for a shortest trace to a sink, and reports whether that has settled the verdict.
func (c *checker) searchFinite(ctx context.Context) (done bool, err error) {
	observed := c.observe(ctx, c.Violations)
	if observed.IsViolated(0) {
		return true, c.violatedAfter(ctx, observed, &explore.Path{})
	}
	var deadlock, failure atomic.Bool
	failure.Store(observed.Initial() == nil)
	outcome, err := explore.SearchFaults(ctx, observed, func(state []uint64, moves *model.Successors) int {
		if len(moves.Edges) == 0 && !deadlock.Load() && !observed.IsEnd(state) {
			deadlock.Store(true)
		}
		if !failure.Load() && explore.ErrorGoal(state, moves) != explore.Miss {
			failure.Store(true)
		}
		return observed.ViolationGoal(state, moves)
	})
	err = cmp.Or(err, observed.Err())
	switch {
	case err != nil:
		return false, err
	case outcome.Paths[0] != nil:
		return true, c.violatedAfter(ctx, observed, outcome.Paths[0])
	case silenceMatters(observed):
		return false, nil
	}
	c.count(int(outcome.States))
	c.holds(observed, everyRun)
	c.remarkOn(stops{deadlock.Load(), failure.Load()})
	return true, nil
}

// silenceMatters reports whether a hidden step was met where hidden steps for ever would be a violation.
func silenceMatters(observed *ltl.Observed) bool {
	for at, class := range observed.Met {
		if class == observed.Observer.Silence() && observed.Observer.AcceptsSilence(at) {
			return true
		}
	}
	return false
}

// runAlong describes a path, with the fluents that hold after each step.
func runAlong(observed *ltl.Observed, path *explore.Path) *evidence.Run {
	run := &evidence.Run{Prefix: path.Steps(observed)}
	for i := range run.Prefix {
		run.Prefix[i].Fluents = observed.Observer.Holding(observed.At(path.States[i+1]))
	}
	return run
}

func (c *checker) violatedAfter(ctx context.Context, observed *ltl.Observed, path *explore.Path) error {
	c.result.Run = runAlong(observed, path)
	c.count(int(path.Visited))
	c.conclude(evidence.False, "This run "+c.fault()+".")
	// What the search met on its way depends on its workers, so look again, near the start.
	whole, err := c.build(ctx, func(part *structure) (bool, error) {
		c.remarkOn(part.stops())
		return true, nil
	})
	if whole != nil {
		c.remarkOn(whole.stops())
	}
	return err
}
