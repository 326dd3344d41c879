package symbolic

import (
	"context"
	"math/big"

	"mayhap/core/check/basic"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/mu"
	"mayhap/core/model/evidence"
)

const method = "symbolic"

// Question is one check. Only a progress check can give several results.
type Question struct {
	Kind     evidence.Kind
	Progress basic.ProgressQuestion
	Formula  *mu.Formula
}

// Check answers questions in order, on one exploration of the model, and gives the results of each.
// A verdict whose trace outgrows the budget comes without one. With an error come the results before it.
func Check(ctx context.Context, model Model, questions []Question) (results [][]evidence.Result, err error) {
	err = run(ctx, model, func(e *engine) error {
		return e.answer(ctx, questions, func(found []evidence.Result) { results = append(results, found) })
	})
	return results, err
}

// inquiry is the work on one question.
type inquiry struct {
	*engine
	subject basic.Subject
	count   *big.Int
	partial bool
	// tracing runs the search for a trace, which may fail and leave the engine fit for the next question.
	tracing func(search func()) error
}

func (e *engine) answer(ctx context.Context, questions []Question, report func([]evidence.Result)) error {
	in := inquiry{
		engine: e, subject: basic.Subject{Space: e.model.Space, Network: e.model.Network},
		count: e.states(), partial: e.isPartial(),
	}
	tidy := e.Scope()
	for i, q := range questions {
		e.Poll()
		tidy(nothing)
		in.tracing = func(search func()) error {
			share, done := shareOfTime(ctx, i == len(questions)-1)
			defer done()
			return e.Attempt(share, search)
		}
		results, err := in.ask(q)
		report(results)
		if err != nil {
			return err
		}
	}
	return nil
}

// shareOfTime keeps half of the time that is left for the later questions, if there are any.
func shareOfTime(ctx context.Context, last bool) (context.Context, context.CancelFunc) {
	left, limited := budget.From(ctx).TimeLeft()
	if last || !limited {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, left/2)
}

func (in inquiry) ask(q Question) ([]evidence.Result, error) {
	switch q.Kind {
	case evidence.Safety:
		return in.fault(q.Kind, in.safety)
	case evidence.Deadlock:
		return in.fault(q.Kind, in.deadlock)
	case evidence.Progress:
		return in.subject.Progress(in.newProgressEngine(), q.Progress)
	default:
		return in.formula(q.Formula)
	}
}

// route says where the trace of a fault goes: by steps inside within, to the goal.
type route struct {
	step         mu.Step
	within, goal set
}

func (in inquiry) fault(kind evidence.Kind, decide func() (evidence.Verdict, route)) ([]evidence.Result, error) {
	verdict, to := decide()
	r := evidence.Result{Check: kind, Verdict: verdict, States: in.count}
	var err error
	if verdict != evidence.True {
		err = in.tracing(func() {
			path, _ := in.Path(in.Initial(), to.step, to.within, to.goal)
			r.Run = &evidence.Run{Prefix: mu.Describe(path)}
		})
	}
	in.subject.Explain(&r, basic.Method{Symbolic: true})
	noteOneSided(&r)
	err = basic.WithoutTrace(&r, err)
	return []evidence.Result{r}, err
}

// noteOneSided says of a maybe where to get the evidence that this engine does not make.
func noteOneSided(r *evidence.Result) {
	if r.Verdict == evidence.Maybe {
		r.Details = append(r.Details, "The explicit engine also gives an implementation of each kind.")
	}
}

func (in inquiry) formula(f *mu.Formula) ([]evidence.Result, error) {
	r, explain, err := mu.Decide(mu.Algebra[set, point](in.engine), f, in.partial)
	if err != nil {
		return nil, err
	}
	var outcome mu.Outcome[point]
	var stopped error
	if err = in.tracing(func() { outcome, stopped = explain() }); err == nil {
		err = stopped
	}
	if err == nil {
		r = outcome.Result
	}
	r.States, r.Method = in.count, method
	err = basic.WithoutTrace(&r, err)
	return []evidence.Result{r}, err
}

func (e *engine) mayFail() bool {
	return e.Initial() == failure || e.before(e.possibly(), e.Where(mu.IsError)) != set{}
}

func (e *engine) safety() (evidence.Verdict, route) {
	switch failed := e.Where(mu.IsError); {
	case !e.mayFail():
		return evidence.True, route{}
	case e.Has(e.Attract(e.necessarily(), failed, e.All()), e.Initial()):
		return evidence.False, route{e.necessarily(), e.All(), failed}
	default:
		return evidence.Maybe, route{e.possibly(), e.All(), failed}
	}
}

// region gives the greatest part of within in which an implementation can stay:
// required moves do not leave it, and each state has a step inside it or may stop.
func (e *engine) region(within set, step mu.Step, mayStop set) set {
	return e.iterate(within, func(x set) set {
		x = e.closed(x)
		return e.And(x, e.Or(mayStop, e.before(step, x)))
	})
}

// closed gives the states of a set that no required moves can lead out of it.
func (e *engine) closed(x set) set { return e.Not(e.Attract(e.necessarily(), e.Not(x), e.All())) }

func (e *engine) finished() set { return set{e.ends, true} }

func (e *engine) deadlock() (evidence.Verdict, route) {
	mayStick := e.Not(e.Or(e.offering(e.necessarily()), e.finished()))
	if mayStick == (set{}) {
		return evidence.True, route{}
	}
	live := e.region(e.All(), e.possibly(), e.finished())
	if e.Has(live, e.Initial()) {
		return evidence.Maybe, route{e.possibly(), e.All(), mayStick}
	}
	return evidence.False, route{e.possibly(), e.Not(live), e.minus(mayStick, e.offering(e.possibly()))}
}
