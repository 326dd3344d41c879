package temporal

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/internal/portfolio"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// checkReduced is check with the reductions that keep the verdict. Minimised parts can prove the property. They
// have no runs of the model, so a violation is looked for among ample sets of moves, whose runs are the model's own.
// What neither settles, such as a maybe with its two implementations, is decided on the whole model.
func (c *checker) checkReduced(ctx context.Context) error {
	reason := c.irreducibility()
	if reason == "" {
		var err error
		reason, err = c.tryReductions(ctx)
		if reason == "" || err != nil {
			return err
		}
	}
	if c.options.OnlyReduced {
		return portfolio.ErrDeclined
	}
	err := c.check(ctx)
	c.remark("No reduction was used, since " + reason + ".")
	return err
}

func (c *checker) irreducibility() string {
	switch {
	case c.model.FromInitialState:
		return reduce.Obstacle(nil)
	case c.options.Thorough || c.options.IsExact() && c.space.IsPartial():
		return "an exact check of the implementations needs the whole graph"
	}
	return reduce.Obstacle(c.model.Network)
}

// tryReductions says why they have not settled the verdict, or gives "".
func (c *checker) tryReductions(ctx context.Context) (reason string, err error) {
	n := c.model.Network
	isVisible, err := c.sight(ctx)
	if err != nil {
		return "", err
	}
	ample := explore.Ample(n, c.preserved(), isVisible)
	small, pays, err := explore.Sample(ctx, n, ample)
	if err != nil {
		return "", err
	}
	if !small {
		if proved, err := c.proveByParts(ctx, isVisible); proved || err != nil {
			return "", err
		}
	}
	if !pays {
		return "it would leave out too few states", nil
	}
	reduced := c.on(ample)
	if err := reduced.check(ctx); err != nil {
		return "", err
	}
	switch {
	case reduced.result.Verdict == evidence.Maybe:
		return "the verdict depends on maybe transitions and so needs the whole graph", nil
	case reduced.mayMeetIdleTrigger:
		return "only the whole graph shows whether the property holds vacuously", nil
	}
	c.adopt(reduced, "stubborn sets")
	if c.result.Run != nil {
		// The terminal set of the model may have more actions than are left of it.
		c.result.Terminal = nil
		c.remark("There may be a shorter trace.")
	}
	return "", nil
}

// sight gives the test of whether the property can see an action.
func (c *checker) sight(ctx context.Context) (func(model.Action) bool, error) {
	isNamed := c.names()
	var named []string
	for _, action := range c.space.Actions() {
		if !action.Hidden && isNamed(action.Name) {
			named = append(named, action.Name)
		}
	}
	ignores, err := c.ignoresUnnamed(ctx, named)
	return func(a model.Action) bool { return !a.Hidden && (!ignores || isNamed(a.Name)) }, err
}

func (c *checker) preserved() explore.Preserved {
	switch {
	case c.space.IsPartial():
		return explore.Branching
	case *c.result.Fair:
		return explore.Traces
	}
	return explore.Runs
}

func (c *checker) proveByParts(ctx context.Context, isVisible func(model.Action) bool) (bool, error) {
	parts, err := reduce.ForProperty(ctx, mergeUnnamed(c.model.Network, c.names()), isVisible)
	if err != nil {
		return false, err
	}
	space, err := reduce.Confluent(ctx, parts)
	if err != nil {
		return false, err
	}
	reduced := c.on(space)
	if c.space.IsPartial() {
		// Hiding can merge each maybe move with a required one, and the model is still to be read as partial.
		if reduced.isPartial, err = showsMaybe(ctx, c.space); err != nil {
			return false, err
		}
	}
	if err := reduced.check(ctx); err != nil {
		return false, err
	}
	isSameReading := !c.space.IsPartial() || reduced.result.Method == Inductive
	if reduced.result.Verdict != evidence.True || reduced.mayMeetIdleTrigger || !isSameReading {
		return false, nil
	}
	c.adopt(reduced, "minimised parts")
	return true, nil
}

// mergeUnnamed makes one action of the visible ones that a property does not name, since it cannot tell them apart.
func mergeUnnamed(n *model.Network, isNamed func(string) bool) *model.Network {
	isUnnamed := func(a model.Action) bool { return !a.Hidden && !isNamed(a.Name) }
	merged, first := *n, slices.IndexFunc(n.Actions, isUnnamed)
	merged.Rules = slices.Clone(n.Rules)
	for i, rule := range n.Rules {
		if isUnnamed(n.Actions[rule.Action]) {
			merged.Rules[i].Action = model.ActionID(first)
		}
	}
	return &merged
}

// on gives a fresh check of the same property on another space.
func (c *checker) on(space model.Space) *checker {
	other := *c
	other.space, other.result = space, evidence.Result{Fair: new(*c.result.Fair)}
	return &other
}

func (c *checker) adopt(reduced *checker, methods string) {
	c.result = reduced.result
	c.result.Method = strings.TrimPrefix(c.result.Method+", "+methods, ", ")
}

// silenceMeets reports whether a hidden or unnamed step could meet one of some triggers. A reduction may leave out
// every such step from a state, so it cannot show that those triggers never occur.
func (c *checker) silenceMeets(o *ltl.Observer, triggers []Trigger) bool {
	for at := 0; at < o.Len() && len(triggers) > 0; at++ {
		reads := c.Violations.Alphabet.Reader(o.Letter(ltl.Observation(at), o.Silence()))
		if slices.ContainsFunc(triggers, func(t Trigger) bool { return reads(t.Guard) }) {
			return true
		}
	}
	return false
}
