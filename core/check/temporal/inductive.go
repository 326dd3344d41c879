package temporal

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/engine/explore"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// inductive is Theorem 7 of D'Ippolito's thesis on MTSA. The property is true if
// the optimistic version satisfies it. It is false if the pessimistic version does
// not, or if that is empty and every run of the optimistic one is a violation.
func (c *checker) inductive(ctx context.Context, w *world) error {
	c.result.Method = Inductive
	regions, err := w.regions(ctx, optimistic, pessimistic, implementable)
	if err != nil {
		return err
	}
	possible, required, viable := regions[0], regions[1], regions[2]
	defer c.remarkOn(w.stops())
	if !viable.has(w.Initial()) {
		defer c.lacksImplementation()
	}
	if !possible.has(w.Initial()) {
		c.result.Verdict = evidence.True
		return nil
	}
	found, err := newProduct(w, c.Violations, possible).violation(ctx, false)
	if err != nil {
		return err
	}
	if found == nil {
		return c.holdsIn(ctx, w, possible, "Every possible run satisfies the property, so every implementation does.")
	}
	c.result.Run = w.run(found)
	if required.has(w.Initial()) {
		err = c.judgeRequired(ctx, w, required)
	} else {
		err = c.judgePossible(ctx, w, possible)
	}
	if err != nil || c.result.Verdict == evidence.False {
		return err
	}
	return c.undecided(ctx, w, found, required, viable)
}

func (c *checker) judgeRequired(ctx context.Context, w *world, required *region) error {
	found, err := newProduct(w, c.Violations, required).violation(ctx, false)
	if found == nil {
		c.remark("Every run that takes only required steps satisfies the property.")
		return err
	}
	c.result.Run = w.run(found)
	c.conclude(evidence.False, "Every implementation has this run, which "+c.fault()+".")
	return nil
}

// judgePossible looks for a possible run that is no violation, where no run is required.
func (c *checker) judgePossible(ctx context.Context, w *world, possible *region) error {
	satisfactions, err := c.satisfactions(ctx)
	if err != nil {
		return err
	}
	var good *evidence.Run
	found, err := newProduct(w, satisfactions, possible).endless(ctx)
	if found != nil {
		good = w.run(found)
	} else if err == nil && (w.HasEnd() || w.HasError()) {
		good, err = c.blamelessEnd(ctx)
	}
	if good != nil {
		c.remark("A possible run that satisfies it: " + outline(good) + ".")
	} else {
		c.conclude(evidence.False, "No run is required, and every possible one violates the property. This is one of them.")
	}
	return err
}

func (c *checker) satisfactions(ctx context.Context) (*omega.Automaton, error) {
	if c.Satisfactions != nil {
		return c.Satisfactions(ctx)
	}
	return omega.Complement(ctx, c.Violations)
}

// blamelessEnd finds a run that stops in END or ERROR without a violation, or nil.
func (c *checker) blamelessEnd(ctx context.Context) (*evidence.Run, error) {
	w := c.watch(true)
	outcome, err := explore.Search(ctx, w, func(state []uint64, moves *model.Successors) int {
		if len(moves.Edges) == 0 && w.IsEnd(state) && !w.row(state).violated {
			return explore.Here
		}
		for i, edge := range moves.Edges {
			if edge.Error && !w.row(moves.Target(i)).violated {
				return i
			}
		}
		return explore.Miss
	})
	if err = w.settled(err); err != nil || outcome.Paths[0] == nil {
		return nil, err
	}
	return &evidence.Run{Prefix: outcome.Paths[0].Steps(w)}, nil
}

// maxOutlined is the most steps of a prefix or cycle that a sentence lists.
const maxOutlined = 20

func outline(run *evidence.Run) string {
	list := func(steps []evidence.Step) string {
		var names []string
		for _, step := range steps[:min(len(steps), maxOutlined)] {
			names = append(names, step.String())
		}
		if len(steps) > maxOutlined {
			names = append(names, "…")
		}
		return strings.Join(names, ", ")
	}
	switch {
	case len(run.Cycle) == 0:
		return list(run.Prefix) + ", and then it ends"
	case len(run.Prefix) == 0:
		return list(run.Cycle) + " for ever"
	}
	return list(run.Prefix) + ", then " + list(run.Cycle) + " for ever"
}

// undecided concludes maybe, with an implementation for each side where the two versions show one.
func (c *checker) undecided(ctx context.Context, w *world, found *lasso, required, viable *region) (err error) {
	c.conclude(evidence.Maybe, "This possible run "+c.fault()+", but no required run does.")
	if viable.has(w.Initial()) && !slices.ContainsFunc(found.hops(), func(h hop) bool { return !viable.allows(w.move(h)) }) {
		if c.result.Violating, err = w.implementation(ctx, viable, found); err != nil {
			return err
		}
	}
	least, states := w.Restrict(func(_ mts.State, move mts.Move) bool { return move.IsRequired() })
	if !slices.ContainsFunc(states, func(s mts.State) bool { return !required.has(s) || len(w.Choices(s)) > 0 }) {
		if c.result.Satisfying, err = smallest(ctx, least); err != nil {
			return err
		}
	}
	if c.result.Satisfying == nil || c.result.Violating == nil {
		c.remark("The inductive check cannot tell whether implementations differ on it. The thorough check can.")
	}
	return c.listDecisions(ctx, w, found)
}
