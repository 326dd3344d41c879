package core

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/portfolio"
)

// finding is what one method makes of a group of checks.
type finding struct {
	results []Result
	engine  Engine
	// isUnlike says that the first method might have given other evidence, or another count.
	isUnlike bool
}

type method = portfolio.Method[finding]

// contest is the methods at one group of checks, and what they have learnt of the model.
type contest struct {
	m       *Model
	group   group
	options CheckOptions
	// oversize says that the plain search cannot keep all that the checks need.
	oversize bool
	// plainResults are those that the plain search had when it stopped.
	plainResults []Result
}

func (c *contest) run(ctx context.Context) (finding, error) {
	if c.group.prefersSymbolic(c.m) {
		return c.runOnRules(ctx)
	}
	methods := []method{{Name: plainSearch, Run: c.plain}}
	if c.group.first.hasSymbolicCheck(c.m, c.options) {
		methods = append(methods, method{Name: symbolicEngine, Share: symbolicShare, Run: c.symbolic, Wait: c.wait})
	}
	switch {
	case !c.group.first.takes(reduceOption):
	case c.options.Reduce:
		methods[0].Name = reductions
	case c.m.network != nil:
		methods = append(methods, method{Name: reductions, Share: reductionShare, Run: c.reduced, Wait: c.wait})
	}
	found, err := portfolio.Run(ctx, methods...)
	if found.isUnlike {
		c.explain(found.results)
	}
	return found, err
}

func (c *contest) reduces() bool { return c.options.Reduce && c.group.first.takes(reduceOption) }

func (c *contest) plain(ctx context.Context) (finding, error) {
	results, err := c.group.runExplicit(ctx, c.m, c.options)
	c.plainResults = results
	return finding{results: results, engine: Explicit}, err
}

func (c *contest) reduced(ctx context.Context) (finding, error) {
	options := c.options
	options.Reduce, options.onlyReduced = true, true
	results, err := c.group.runExplicit(ctx, c.m, options)
	return finding{results, Explicit, true}, err
}

func (c *contest) symbolic(ctx context.Context) (finding, error) {
	plan := c.m.rivalPlan(ctx, func() {
		c.oversize = true
		portfolio.SetShare(ctx, oversizeSymbolicShare)
		if !c.reduces() {
			portfolio.SetFirstShare(ctx, oversizePlainShare)
		}
	})
	plan.Imitates = true
	results, err := c.group.runSymbolic(ctx, c.m, c.options, plan)
	c.oversize = c.oversize || plan.Unstorable
	return finding{results, Symbolic, plan.Departed || c.reduces()}, err
}

// wait is the work that the first method gets before another's finding stands.
func (c *contest) wait(f finding) budget.Work {
	switch {
	case !f.isUnlike:
		return 0
	case !c.oversize:
		return portfolio.Forever
	case c.reduces():
		return chosenGrace
	case f.engine == Explicit || c.group.first.isOnTheFly && !c.m.IsPartial():
		// The reductions also give way to the symbolic engine, which may be about to have the exact count.
		return onTheFlyGrace
	}
	return 0
}

// explain says why some results are not the plain search's, and puts back the faults that it did settle.
func (c *contest) explain(results []Result) {
	for i, r := range results {
		isSettled := func(own Result) bool {
			return own.Check == r.Check && (r.Check == SafetyCheck || r.Check == DeadlockCheck)
		}
		if own := slices.IndexFunc(c.plainResults, isSettled); own >= 0 {
			results[i] = c.plainResults[own]
		} else if !c.reduces() && (r.Verdict != True || r.Run != nil || !isSymbolicResult(r)) {
			results[i].Details = append(slices.Clip(r.Details), "The plain search could not answer within the limits.")
		}
	}
}

// runOnRules puts the symbolic engine first, so that its counts and traces are the ones that a rule system gets.
func (c *contest) runOnRules(ctx context.Context) (finding, error) {
	onDiagrams := func(ctx context.Context) (finding, error) {
		plan := c.m.rivalPlan(ctx, func() { portfolio.SetShare(ctx, oversizeSymbolicShare/oversizePlainShare) })
		results, err := c.group.runSymbolic(ctx, c.m, c.options, plan)
		return finding{results: results, engine: Symbolic}, err
	}
	wait := func(f finding) budget.Work {
		if slices.ContainsFunc(f.results, func(r Result) bool { return r.Run != nil }) {
			return chosenGrace
		}
		return 2 * portfolio.HeadStart
	}
	return portfolio.Run(ctx,
		method{Name: symbolicEngine, Share: ruleShare, Run: onDiagrams},
		method{Name: plainSearch, Run: c.plain, Wait: wait})
}
