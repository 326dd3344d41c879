package basic

import (
	"mayhap/core/engine/sets"
	"mayhap/core/engine/symbolic"
	"mayhap/core/model/evidence"
)

// onDiagrams is the checks on the symbolic engine. A verdict whose trace outgrows the budget comes without one.
type onDiagrams struct{ *symbolic.Engine }

type set = symbolic.Set

func (e onDiagrams) subject() Subject { return Subject{e.Space, e.Network} }

// route says where the trace of a fault goes: by steps inside within, to the goal.
type route struct {
	step         sets.Step
	within, goal set
}

// SymbolicFault checks safety or deadlock freedom on the symbolic engine.
func SymbolicFault(kind evidence.Kind) symbolic.Question {
	return func(engine *symbolic.Engine) (_ []evidence.Result, err error) {
		e := onDiagrams{engine}
		decide := e.safety
		if kind == evidence.Deadlock {
			decide = e.deadlock
		}
		verdict, to := decide()
		r := evidence.Result{Check: kind, Verdict: verdict, States: e.States()}
		if verdict != evidence.True {
			err = e.Trace(func() {
				path, _ := e.Path(e.Initial(), to.step, to.within, to.goal)
				r.Run = &evidence.Run{Prefix: sets.Describe(path)}
			})
		}
		e.subject().explain(&r, Method{symbolic: true})
		noteOneSided(&r)
		err = evidence.WithoutTrace(&r, err)
		return []evidence.Result{r}, err
	}
}

// noteOneSided says of a maybe where to get the evidence that this engine does not make.
func noteOneSided(r *evidence.Result) {
	if r.Verdict == evidence.Maybe {
		r.Details = append(r.Details, "The explicit engine also gives an implementation of each kind.")
	}
}

func (e onDiagrams) failed() set   { return e.Where(sets.IsError) }
func (e onDiagrams) finished() set { return e.Or(e.Where(sets.IsEnd), e.failed()) }

func (e onDiagrams) mayFail() bool {
	return e.Has(e.failed(), e.Initial()) || !e.Preimage(e.Possibly, e.failed()).IsEmpty()
}

func (e onDiagrams) safety() (evidence.Verdict, route) {
	switch {
	case !e.mayFail():
		return evidence.True, route{}
	case e.Has(e.Attract(e.Necessarily, e.failed(), e.All()), e.Initial()):
		return evidence.False, route{e.Necessarily, e.All(), e.failed()}
	}
	return evidence.Maybe, route{e.Possibly, e.All(), e.failed()}
}

// survivors gives the greatest part of within in which an implementation can stay:
// required moves do not leave it, and each state has a step inside it or may stop.
func (e onDiagrams) survivors(within set, step sets.Step, mayStop set) set {
	return e.Iterate(within, func(x set) set {
		x = e.closed(x)
		return e.And(x, e.Or(mayStop, e.Preimage(step, x)))
	})
}

// closed gives the states of a set that no required moves can lead out of it.
func (e onDiagrams) closed(x set) set { return e.Not(e.Attract(e.Necessarily, e.Not(x), e.All())) }

func (e onDiagrams) deadlock() (evidence.Verdict, route) {
	mayStick := e.Not(e.Or(e.Offering(e.Necessarily), e.finished()))
	if mayStick.IsEmpty() {
		return evidence.True, route{}
	}
	live := e.survivors(e.All(), e.Possibly, e.finished())
	if e.Has(live, e.Initial()) {
		return evidence.Maybe, route{e.Possibly, e.All(), mayStick}
	}
	return evidence.False, route{e.Possibly, e.Not(live), e.Minus(mayStick, e.Offering(e.Possibly))}
}
