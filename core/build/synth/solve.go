package synth

import (
	"context"
	"errors"

	"mayhap/core/engine/reduce"
	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// solution says who wins where in an arena, and how.
type solution interface {
	wins(s mts.State) bool
	controller() strategy
	opponent() strategy
}

// outcome is how a problem came out under one quantifier.
type outcome struct {
	*arena
	solution
	source     *plant
	quantifier quantifier
}

func (o *outcome) isWon() bool { return o.wins(o.Initial()) }

// ErrPartialMarking is the error for a marking goal on a partial model.
var ErrPartialMarking = errors.New("a nonblocking marking goal needs an environment with no maybe transitions")

func (p *Problem) playOn(ctx context.Context, pl *plant, q quantifier) (*outcome, error) {
	if p.seeksMarking() && !pl.IsLTS() {
		return nil, ErrPartialMarking
	}
	b, err := newArena(ctx, p, pl, q)
	if err != nil {
		return nil, err
	}
	o := &outcome{arena: b, source: pl, quantifier: q}
	if p.seeksMarking() {
		o.solution, err = supervise(ctx, p, b)
	} else {
		o.solution, err = solveGR1(ctx, p, b, mts.StateSet{})
	}
	return o, err
}

// firstLimit is how many states an on-the-fly search explores before it first tries to win.
const firstLimit = 1 << 8

// play explores from limit up to most states, doubling, until it knows who wins.
// Unexplored states have no moves, so a win is sure. A loss is sure if it stands when they all count as won.
func (p *Problem) play(ctx context.Context, q quantifier, limit, most int) (_ *outcome, sure bool, err error) {
	for {
		pl, err := p.explorePlant(ctx, limit)
		if err != nil {
			return nil, false, err
		}
		o, err := p.playOn(ctx, pl, q)
		if err != nil || o.isWon() || o.isComplete() {
			return o, true, err
		}
		if !p.seeksMarking() && pl.IsLTS() {
			o.solution, err = solveGR1(ctx, p, o.arena, o.unexplored)
			if err != nil || !o.isWon() {
				return o, true, err
			}
		}
		if limit >= most {
			return nil, false, nil
		}
		limit = max(2*limit, pl.NumStates())
	}
}

// Solve answers a control problem. An error that is no *budget.Stopped is
// ErrAmbiguous, ErrPartialMarking, a *RequirementError or an *AuditError.
func Solve(ctx context.Context, problem *Problem, options Options) (*Result, error) {
	p, err := problem.prepared(ctx)
	if err != nil {
		return nil, err
	}
	if p.Method == Compatibility {
		return p.checkCompatibility(ctx)
	}
	r, err := p.solve(ctx, options)
	if err == nil && !options.Unverified {
		r.Checks, err = runAudit(ctx, p, r, (*audit).checks)
	}
	return r, err
}

func (p *Problem) solve(ctx context.Context, options Options) (*Result, error) {
	limit := whole
	if p.Method == Heuristic {
		limit = firstLimit
	}
	o, _, err := p.play(ctx, everyImplementation, limit, whole)
	if err != nil {
		return nil, err
	}
	r := &Result{Verdict: evidence.True, Summary: "A controller exists.", States: o.source.NumStates()}
	r.environment = p.Environment
	won, lost, err := p.judge(ctx, o, r)
	if err == nil && won != nil {
		err = p.extractController(ctx, won, r)
	}
	if err == nil && lost != nil && !options.Unexplained {
		err = p.explain(ctx, lost, r)
	}
	return r, err
}

// judge words the verdict, after a second game if the plant is partial. It gives the games that are its evidence.
func (p *Problem) judge(ctx context.Context, o *outcome, r *Result) (won, lost *outcome, err error) {
	switch {
	case o.isWon():
		if !o.source.IsLTS() {
			r.Summary = "One controller serves every implementation of the environment."
		}
		return o, nil, nil
	case o.source.IsLTS():
		r.Verdict, r.Summary = evidence.False, "No controller exists."
		return nil, o, nil
	}
	hopeful, err := p.playOn(ctx, o.source, someImplementation)
	switch {
	case err != nil:
		return nil, nil, err
	case hopeful.isWon():
		r.Verdict = evidence.Maybe
		r.Summary = "Some implementations of the environment can be controlled, and some cannot."
		return hopeful, o, nil
	}
	r.Verdict, r.Summary = evidence.False, "No implementation of the environment can be controlled."
	return nil, hopeful, nil
}

func (p *Problem) extractController(ctx context.Context, o *outcome, r *Result) error {
	c, isGR1 := o.solution.(*gr1Game)
	if isGR1 {
		if err := c.preferGracious(ctx); err != nil {
			return err
		}
	}
	loop, origin, err := o.unroll(ctx, o.controller())
	if err != nil {
		return err
	}
	if isGR1 && len(p.Assumptions) > 0 && (c.Spoils || p.Buchi != nil) {
		if r.Spoiling, err = p.findSpoiling(ctx, o.arena, loop, origin); err != nil {
			return err
		}
	}
	r.Controller, err = reduce.Minimise(ctx, loop, reduce.Strong)
	return err
}

// explain narrows a lost problem to a conflict, and gives the counter-strategy and the play of that.
func (p *Problem) explain(ctx context.Context, o *outcome, r *Result) error {
	d, err := p.defeatIn(ctx, o)
	if err != nil {
		return err
	}
	search := &conflictSearch{quantifier: o.quantifier, states: o.source.NumStates(), defeat: d}
	if r.Conflict, err = search.run(ctx); err != nil {
		return err
	}
	d = search.defeat
	// The conflict and its play stand, even if the budget leaves nothing for finishing them.
	if err := d.blameSafety(ctx); err != nil && !isStopped(err) {
		return err
	}
	r.Play = &d.play
	r.monitored, r.exact = d.problem.monitored(), d.exact
	r.CounterStrategy, err = reduce.Minimise(ctx, d.strategy, reduce.Strong)
	if isStopped(err) {
		r.CounterStrategy, err = d.strategy, nil
	}
	return err
}

func isStopped(err error) bool {
	_, stopped := errors.AsType[*budget.Stopped](err)
	return stopped
}
