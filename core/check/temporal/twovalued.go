package temporal

import (
	"context"
	"fmt"
	"sync/atomic"

	"mayhap/core/engine/explore"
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
	w, err := c.build(ctx, func(part *world) (bool, error) {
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
	if w == nil {
		return err
	}
	return c.decide(ctx, w, a)
}

// automaton gives the violations in the form that the search for cycles needs.
func (c *checker) automaton(ctx context.Context) (*omega.Automaton, error) {
	if *c.result.Fair {
		return omega.LimitDeterministic(ctx, c.Violations)
	}
	return c.Violations, nil
}

// twoValued checks an LTS that has been built.
func (c *checker) twoValued(ctx context.Context, w *world) error {
	a, err := c.automaton(ctx)
	if err != nil {
		return err
	}
	return c.decide(ctx, w, a)
}

func (c *checker) decide(ctx context.Context, w *world, a *omega.Automaton) error {
	found, err := newProduct(w, a, nil).violation(ctx, *c.result.Fair)
	switch {
	case err != nil:
		return err
	case found != nil:
		c.violated(w, found)
	case *c.result.Fair && !c.Violations.IsTerminal():
		err = c.holdsIn(ctx, w, nil, "Every run in which choices are fair satisfies the property.")
	default:
		err = c.holdsIn(ctx, w, nil, everyRun)
	}
	c.count(w.NumStates())
	c.remarkOn(w.stops())
	return err
}

const everyRun = "Every run satisfies the property."

func (c *checker) violated(w *world, found *lasso) {
	c.result.Run = w.run(found)
	c.conclude(evidence.False, "This run "+c.fault()+".")
	if found.terminal == nil {
		return
	}
	c.remark("Fair choice does not help: once the cycle is reached, no choice leads out of the states round it.")
	if len(found.terminal) < len(w.Alphabet()) {
		c.result.Terminal = found.terminal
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
	for _, step := range run.Cycle {
		if !step.Hidden {
			return "violates the property by repeating its cycle for ever"
		}
	}
	return "violates the property by taking only hidden steps for ever"
}

// searchFinite looks for a shortest trace to a sink, and reports whether that has settled the verdict.
func (c *checker) searchFinite(ctx context.Context) (done bool, err error) {
	w := c.watch(true)
	if (*w.rows.Load())[0].violated {
		return true, c.violatedAfter(ctx, w, &explore.Path{})
	}
	var deadlock, failure atomic.Bool
	failure.Store(w.Initial() == nil)
	outcome, err := explore.SearchFaults(ctx, w, func(state []uint64, moves *model.Successors) int {
		if len(moves.Edges) == 0 && !deadlock.Load() && !w.IsEnd(state) {
			deadlock.Store(true)
		}
		if !failure.Load() && explore.ErrorGoal(state, moves) != explore.Miss {
			failure.Store(true)
		}
		next := w.row(state).next
		for i, edge := range moves.Edges {
			if next[w.classes[edge.Action]].Load() < 0 {
				return i
			}
		}
		return explore.Miss
	})
	switch err = w.settled(err); {
	case err != nil:
		return false, err
	case outcome.Paths[0] != nil:
		return true, c.violatedAfter(ctx, w, outcome.Paths[0])
	case w.silenceMatters():
		return false, nil
	}
	c.count(int(outcome.States))
	c.holds(w, everyRun)
	c.remarkOn(stops{deadlock.Load(), failure.Load()})
	return true, nil
}

func (c *checker) violatedAfter(ctx context.Context, w *watched, path *explore.Path) error {
	c.result.Run = &evidence.Run{Prefix: path.Steps(w)}
	for i := range c.result.Run.Prefix {
		c.result.Run.Prefix[i].Fluents = w.observer.Holding(w.at(path.States[i+1]))
	}
	c.count(int(path.Visited))
	c.conclude(evidence.False, "This run "+c.fault()+".")
	// What the search met on its way depends on its workers, so look again, near the start.
	whole, err := c.build(ctx, func(part *world) (bool, error) {
		c.remarkOn(part.stops())
		return true, nil
	})
	if whole != nil {
		c.remarkOn(whole.stops())
	}
	return err
}
