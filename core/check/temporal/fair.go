package temporal

import (
	"context"
	"slices"

	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// inPlaceOfInductive answers a question under fair choice, for which the inductive check is unsound: a maybe
// transition out of a cycle would count as a way out, though an implementation can drop it.
func (c *checker) inPlaceOfInductive(ctx context.Context, m *structure) error {
	viable, err := m.viable(ctx)
	if err != nil {
		return err
	}
	if !viable.Has(m.Initial()) {
		c.result.Fair = new(false)
		defer c.remark("Fair choice was not assumed, since there is no deadlock-free implementation to assume it of.")
		return c.inductive(ctx, m)
	}
	defer c.remark("The thorough check was made, since the inductive one is unsound under fair choice.")
	return c.thorough(ctx, m)
}

// underFairChoice is exact over finite implementations, each of which is judged as an LTS is under fair choice.
// Building one is controlling a Markov decision process: in each state the builder picks the moves to keep, and
// chance picks one of those. Some implementation violates the property if it can reach a sink of the automaton, or
// an end component that violates it. Some satisfies it if the builder wins with probability one.
func (c *checker) underFairChoice(ctx context.Context, p *product) error {
	found, err := p.violation(ctx, false)
	if err != nil {
		return err
	}
	if found == nil {
		return c.holdsFairly(ctx, p)
	}
	d, err := newDecisionProcess(ctx, p)
	if err != nil {
		return err
	}
	var trap *trap
	if len(found.cycle) == 0 {
		c.result.Violating, err = p.implementation(ctx, p.within, found.edges())
	} else if trap, err = d.trap(ctx); trap != nil {
		found = d.project(trap.Lasso)
		c.result.Violating, err = trap.implementation(ctx)
	} else if err == nil {
		return c.holdsFairly(ctx, p)
	}
	if err != nil {
		return err
	}
	winning, err := d.winAlmostSurely(ctx)
	if winning != nil {
		c.result.Satisfying, err = winning.implementation(ctx)
	}
	if err != nil {
		return err
	}
	if err := c.concludeViolated(ctx, p.structure, found); err != nil || trap == nil {
		return err
	}
	return c.describeTrap(ctx, trap, winning)
}

// holdsFairly concludes that the property is true. It is so vacuously if only an infinite
// run could violate it, and no implementation has a positive probability of one.
func (c *checker) holdsFairly(ctx context.Context, p *product) (err error) {
	c.holds(p.observed, "Under fair choice, every "+p.implementationNoun()+" satisfies the property.")
	if c.result.Satisfying, err = p.implementation(ctx, p.within, nil); err != nil {
		return err
	}
	if c.result.Caveat != "" || !c.needsInfiniteRun() {
		return nil
	}
	lasting, err := endComponentsOf(ctx, p.System, func(mts.State) int32 { return 0 }, isEven)
	if err != nil {
		return err
	}
	_, lasts, err := mts.Paths(p.System, p.within.HasEdge).ToNode(ctx, p.Initial(), lasting.contains)
	if !lasts && err == nil {
		c.holdsVacuously("only an infinite run could violate it, and every run in which choices are fair stops")
	}
	return err
}

// describeTrap says what recurs round the counterexample's cycle. If there is a winning strategy, it
// adds to the deciding transitions those that this keeps and the violating implementation drops there.
func (c *checker) describeTrap(ctx context.Context, t *trap, winning *strategy) error {
	c.remark("Fair choice does not help that implementation: once the cycle is reached, " +
		"none of its choices leads out of the states round it.")
	inside, err := mts.Paths(t.System, t.takes).Explore(ctx, t.Prefix.End())
	if err != nil {
		return err
	}
	if actions := t.actionsIn(inside); len(actions) < len(t.Alphabet()) {
		c.result.Terminal = actions
	}
	if winning == nil {
		return nil
	}
	kept, err := winning.modelEdges(ctx)
	if err != nil {
		return err
	}
	var missing []mts.Edge
	for i := 0; i < inside.Len() && len(missing) < evidence.MaxDeciding; i++ {
		for index := range t.Moves(inside.Node(i)) {
			edge := mts.Edge{From: inside.Node(i), Index: int32(index)}
			if !t.takes(edge) && kept[t.original(edge)] && !slices.Contains(missing, t.original(edge)) {
				missing = append(missing, t.original(edge))
			}
		}
	}
	return c.listDecisionsAt(ctx, t.product.product, missing)
}

// listDecisionsAt adds some maybe transitions, each with a shortest way to it.
func (c *checker) listDecisionsAt(ctx context.Context, p *product, edges []mts.Edge) error {
	var paths [][]mts.Edge
	for _, edge := range edges {
		isEdge := func(hop mts.Hop) bool { return hop.Edge == edge }
		path, _, err := mts.Paths(p.System, p.within.HasEdge).ToHop(ctx, p.Initial(), isEdge)
		if err != nil {
			return err
		}
		paths = append(paths, path.Edges())
	}
	return c.listDecisionsOn(ctx, p.structure, paths...)
}
