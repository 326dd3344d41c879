package synth

import (
	"context"
	"errors"

	"mayhap/core/engine/reduce"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/portfolio"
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
	o.solution, err = p.solveArena(ctx, b, mts.StateSet{})
	return o, err
}

// solveArena picks the solver. Unexplored states lose, unless they are granted, which a marking goal does not allow.
func (p *Problem) solveArena(ctx context.Context, b *arena, granted mts.StateSet) (solution, error) {
	switch {
	case p.seeksMarking():
		return supervise(ctx, p, b)
	case p.isGR1():
		return solveGR1(ctx, p, b, granted)
	}
	return solveParity(ctx, p, b, granted)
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
			o.solution, err = p.solveArena(ctx, o.arena, o.unexplored)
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
	if err != nil {
		return nil, err
	}
	return r, p.verify(ctx, r, options, (*audit).checks)
}

// verify audits the result's controller, unless that is not wanted.
func (p *Problem) verify(ctx context.Context, r *Result, options Options, claims func(*audit) []claim) (err error) {
	if options.Unverified {
		return nil
	}
	if r.Checks, err = runAudit(ctx, p, r, claims); options.Complete {
		return err
	}
	return r.DoWithout("the verification of the controller", err)
}

func (p *Problem) solve(ctx context.Context, options Options) (*Result, error) {
	var a *answer
	work, err := budget.Within(ctx, portfolio.Forever, func(ctx context.Context) (err error) {
		a, err = p.decide(ctx, wanted{controller: true, asBefore: !options.Hasty})
		return err
	})
	if err != nil {
		return nil, err
	}
	r := &Result{Verdict: evidence.True, Summary: "A controller exists.", Method: a.method, States: a.states}
	r.environment, r.work = p.Environment, work
	won, lost, err := p.judge(ctx, a, r)
	if err != nil {
		return nil, err
	}
	if won != nil {
		if err = p.findController(ctx, won, options, r); !options.Complete {
			err = r.DoWithout("the search for the controller", err)
		}
	}
	if err == nil && lost != nil && !options.Unexplained {
		err = r.DoWithout("the search for a counter-strategy", p.explain(ctx, lost, r))
	}
	return r, err
}

// DoWithout keeps the verdict if some further work has ended at a limit, and says what is missing.
// It gives back any other error.
func (r *Result) DoWithout(work string, err error) error {
	stopped, isLimit := errors.AsType[*budget.Stopped](err)
	if !isLimit || stopped.Reason == budget.Interrupted {
		return err
	}
	ending := "would take too long"
	switch stopped.Reason {
	case budget.OutOfTime:
		ending = "ran out of time"
	case budget.OutOfMemory:
		ending = "ran out of memory"
	default:
	}
	r.Missing = append(r.Missing, "The verdict is certain, but "+work+" "+ending+".")
	return nil
}

// unlessLimit gives back an error, unless it is only that of a limit.
func unlessLimit(err error) error { return new(Result).DoWithout("", err) }

// judge words the verdict, after a second game if the plant is partial. It gives the games that are its evidence.
func (p *Problem) judge(ctx context.Context, a *answer, r *Result) (won, lost *answer, err error) {
	isPartial := a.outcome != nil && !a.source.IsLTS()
	switch {
	case a.won:
		if isPartial {
			r.Summary = "One controller serves every implementation of the environment."
		}
		return a, nil, nil
	case !isPartial:
		r.Verdict, r.Summary = evidence.False, "No controller exists."
		return nil, a, nil
	}
	hopeful, err := p.playOn(ctx, a.source, someImplementation)
	switch {
	case err != nil:
		return nil, nil, err
	case hopeful.isWon():
		r.Verdict = evidence.Maybe
		r.Summary = "Some implementations of the environment can be controlled, and some cannot."
		return answerOf(hopeful), a, nil
	}
	r.Verdict, r.Summary = evidence.False, "No implementation of the environment can be controlled."
	return nil, answerOf(hopeful), nil
}

func (p *Problem) findController(ctx context.Context, a *answer, options Options, r *Result) error {
	if a.outcome == nil {
		return p.listController(ctx, a, options, r)
	}
	o := a.outcome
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
func (p *Problem) explain(ctx context.Context, a *answer, r *Result) (err error) {
	search := &conflictSearch{byAnyMethod: a.method != "", defeat: &defeat{problem: p, exact: true}}
	most := r.Effort()
	if !search.byAnyMethod {
		search.quantifier, search.states, most = a.quantifier, a.source.NumStates(), portfolio.Forever
		if search.defeat, err = p.defeatIn(ctx, a.outcome); err != nil {
			return err
		}
	}
	_, err = budget.Within(ctx, most, func(ctx context.Context) (err error) {
		r.Conflict, err = search.run(ctx)
		return err
	})
	if err != nil {
		return err
	}
	d := search.defeat
	r.monitored, r.exact = d.problem.monitored(), d.exact
	if search.byAnyMethod {
		_, err = budget.Within(ctx, 2*most, func(ctx context.Context) (err error) {
			d, err = d.problem.findDefeat(ctx, r)
			return err
		})
	}
	if err != nil || d == nil {
		return err
	}
	// The conflict and its play stand, even if the budget leaves nothing for finishing them.
	if err := d.blameSafety(ctx); err != nil && !isStopped(err) {
		return err
	}
	r.Play = &d.play
	r.CounterStrategy, err = reduce.Minimise(ctx, d.strategy, reduce.Strong)
	if isStopped(err) {
		r.CounterStrategy, err = d.strategy, nil
	}
	return err
}

// Effort bounds each piece of work on the evidence of a large game. It grows with what the verdict took.
func (r *Result) Effort() budget.Work { return max(r.work, 2*portfolio.Second) }

func isStopped(err error) bool {
	_, stopped := errors.AsType[*budget.Stopped](err)
	return stopped
}
