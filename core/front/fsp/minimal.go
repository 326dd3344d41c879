package fsp

import (
	"context"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/portfolio"
	"mayhap/core/mts"
)

const (
	// partsShare is the work that goes into minimising parts, beside the 1 that goes into the whole product.
	partsShare = 0.1
	// minimisedMoveBytes is the least that a transition takes while it is minimised.
	minimisedMoveBytes = 32
)

// storeToMinimise is store for a composite that is minimised next. If its product proves large,
// one that is equivalent is built from its minimised parts. A stored part that has an END
// must say where each of its processes has finished, which only the whole product does.
func (c *compiler) storeToMinimise(p part, e reduce.Equivalence) (*mts.System, error) {
	n := p.AsOperand()
	if c.dryRun || len(n.Components) < 2 || reduce.Obstacle(n) != "" || n.Ending().Defined {
		return c.store(p)
	}
	// An LTS has one minimal form. That of a partial model may differ by parts, so the whole must not fit.
	space, wait := explore.Product(n), portfolio.Second
	if space.IsPartial() {
		wait = budget.Work(budget.From(c.ctx).Memory() / minimisedMoveBytes * int64(space.Words()))
	}
	whole := func(ctx context.Context) (*mts.System, error) {
		graph, err := explore.Build(ctx, space)
		if err != nil {
			return nil, err
		}
		return graph.System, nil
	}
	parts := func(ctx context.Context) (*mts.System, error) { return reduce.ProductOfParts(ctx, n, e) }
	system, err := portfolio.Run(c.ctx,
		portfolio.Method[*mts.System]{Name: "the plain search", Run: whole},
		portfolio.Method[*mts.System]{
			Name: "the reductions", Share: partsShare, Run: parts, Wait: func(*mts.System) budget.Work { return wait },
		})
	if err != nil {
		return nil, err
	}
	return mts.WithEnding(system, n.Ending()), nil
}
