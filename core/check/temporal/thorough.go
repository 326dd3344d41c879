package temporal

import (
	"context"

	"mayhap/core/model/evidence"
)

// thorough is exact over the deadlock-free implementations, or over all (Beneš, Černá and
// Křetínský, ATVA 2011). One of them violates the property if some run among the
// states that can be implemented does. One satisfies it if a game can be won.
func (c *checker) thorough(ctx context.Context, m *structure) error {
	c.result.Method = Thorough
	if c.options.Deadlocks {
		c.result.Method, m.mayDeadlock = ThoroughAll, true
	}
	viable, err := m.viable(ctx)
	if err != nil {
		return err
	}
	if !viable.Has(m.Initial()) {
		c.result.Verdict = evidence.True
		c.lacksImplementation()
		c.remarkOn(m.stops())
		if m.IsLTS() {
			c.remark("The inductive semantics judges the runs of an LTS as they are, even if some deadlock.")
		}
		return nil
	}
	if m.IsLTS() {
		return c.ownWitness(ctx, m)
	}
	defer c.remarkOn(m.stops())
	p := newProduct(m, c.Violations, viable)
	if *c.result.Fair {
		return c.underFairChoice(ctx, p)
	}
	found, err := p.violation(ctx, false)
	if err != nil {
		return err
	}
	if found == nil {
		summary := "Every " + m.implementationNoun() + " satisfies the property."
		if err := c.holdsIn(ctx, m, viable, summary); err != nil {
			return err
		}
		c.result.Satisfying, err = m.implementation(ctx, viable, nil)
		return err
	}
	if c.result.Violating, err = m.implementation(ctx, viable, found.edges()); err != nil {
		return err
	}
	if c.result.Satisfying, err = satisfy(ctx, p); err != nil {
		return err
	}
	return c.concludeViolated(ctx, m, found)
}

// concludeViolated gives the verdict once an implementation is known to violate the property
// by a run, and the result has one that satisfies it if there is any.
func (c *checker) concludeViolated(ctx context.Context, m *structure, found *lasso) error {
	c.result.Run = m.run(found)
	example := " In one of them, this run " + c.fault() + "."
	if c.result.Satisfying == nil {
		c.conclude(evidence.False, "No "+m.implementationNoun()+" satisfies the property."+example)
		return nil
	}
	c.conclude(evidence.Maybe, "Some implementations satisfy the property and some do not."+example)
	return c.listDecisions(ctx, m, found)
}

// ownWitness checks an LTS, which is its only implementation.
func (c *checker) ownWitness(ctx context.Context, m *structure) error {
	err := c.twoValued(ctx, m)
	if err == nil && c.result.Verdict == evidence.True {
		c.result.Satisfying, err = smallest(ctx, m.System)
	} else if err == nil {
		c.result.Violating, err = smallest(ctx, m.System)
	}
	return err
}
