package temporal

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// inductive is Theorem 7 of D'Ippolito's thesis on MTSA. The property is true if
// the optimistic version satisfies it. It is false if the pessimistic version does
// not, or if that is empty and every run of the optimistic one is a violation.
func (c *checker) inductive(ctx context.Context, m *structure) error {
	c.result.Method = Inductive
	v, err := m.versions(ctx)
	if err != nil {
		return err
	}
	defer c.remarkOn(m.stops())
	if !v.viable.Has(m.Initial()) {
		defer c.lacksImplementation()
	}
	if !v.possible.Has(m.Initial()) {
		c.result.Verdict = evidence.True
		return nil
	}
	found, err := newProduct(m, c.Violations, v.possible).violation(ctx, false)
	if err != nil {
		return err
	}
	if found == nil {
		return c.holdsIn(ctx, m, v.possible, everyPossibleRun)
	}
	c.result.Run = m.run(found)
	if v.required.Has(m.Initial()) {
		err = c.judgeRequired(ctx, m, v.required)
	} else {
		err = c.judgePossible(ctx, m, v.possible)
	}
	if err != nil || c.result.Verdict == evidence.False {
		return err
	}
	return c.undecided(ctx, m, found, v)
}

const (
	everyPossibleRun    = "Every possible run satisfies the property, so every implementation does."
	everyRequiredRun    = "Every run that takes only required steps satisfies the property."
	noRequiredRun       = "No run is required, and every possible one violates the property. This is one of them."
	inductionCannotTell = "The inductive check cannot tell whether implementations differ on it. The thorough check can."
)

func (c *checker) remarkOnSatisfying(run *evidence.Run) {
	c.remark("A possible run that satisfies it: " + outline(run) + ".")
}

func (c *checker) concludeMaybe() {
	c.conclude(evidence.Maybe, "This possible run "+c.fault()+", but no required run does.")
}

func (c *checker) judgeRequired(ctx context.Context, m *structure, required *mts.Survivors) error {
	found, err := newProduct(m, c.Violations, required).violation(ctx, false)
	if found == nil {
		c.remark(everyRequiredRun)
		return err
	}
	c.result.Run = m.run(found)
	c.conclude(evidence.False, "Every implementation has this run, which "+c.fault()+".")
	return nil
}

// judgePossible looks for a possible run that is no violation, where no run is required.
func (c *checker) judgePossible(ctx context.Context, m *structure, possible *mts.Survivors) error {
	satisfactions, err := c.satisfactions(ctx)
	if err != nil {
		return err
	}
	var good *evidence.Run
	found, err := newProduct(m, satisfactions, possible).endless(ctx)
	if found != nil {
		good = m.run(found)
	} else if err == nil && (m.HasEnd() || m.HasError()) {
		good, err = c.blamelessEnd(ctx)
	}
	if good != nil {
		c.remarkOnSatisfying(good)
	} else {
		c.conclude(evidence.False, noRequiredRun)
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
	observed := c.observe(ctx, c.Violations)
	isBlameless := func(state []uint64) bool { return !observed.IsViolated(observed.At(state)) }
	outcome, err := explore.Search(ctx, observed, func(state []uint64, moves *model.Successors) int {
		if len(moves.Edges) == 0 && observed.IsEnd(state) && isBlameless(state) {
			return explore.Here
		}
		for i, edge := range moves.Edges {
			if edge.Error && isBlameless(moves.Target(i)) {
				return i
			}
		}
		return explore.Miss
	})
	if err = cmp.Or(err, observed.Err()); err != nil || outcome.Paths[0] == nil {
		return nil, err
	}
	return &evidence.Run{Prefix: outcome.Paths[0].Steps(observed)}, nil
}

func outline(run *evidence.Run) string {
	list := func(steps []evidence.Step) string {
		var names []string
		for _, step := range steps {
			names = append(names, step.String())
		}
		return words.Trace(names)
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
func (c *checker) undecided(ctx context.Context, m *structure, found *lasso, v versions) (err error) {
	c.concludeMaybe()
	if v.viable.Has(m.Initial()) && !slices.ContainsFunc(found.edges(), v.viable.IsDropped) {
		if c.result.Violating, err = m.implementation(ctx, v.viable, found.edges()); err != nil {
			return err
		}
	}
	least, states := m.Restrict(func(_ mts.State, move mts.Move) bool { return move.IsRequired() })
	needsMore := func(s mts.State) bool { return !v.required.Has(s) || len(m.Choices(s)) > 0 }
	if !slices.ContainsFunc(states, needsMore) {
		if c.result.Satisfying, err = smallest(ctx, least); err != nil {
			return err
		}
	}
	if c.result.Satisfying == nil || c.result.Violating == nil {
		c.remark(inductionCannotTell)
	}
	return c.listDecisions(ctx, m, found)
}
