package basic

import (
	"cmp"
	"math/big"

	"mayhap/core/engine/sets"
	"mayhap/core/engine/symbolic"
	"mayhap/core/model/evidence"
)

// onDiagrams is the checks on the symbolic engine. A verdict whose trace outgrows the budget comes without one.
type onDiagrams struct{ *symbolic.Engine }

type set = symbolic.Set

func (e onDiagrams) subject() Subject { return Subject{e.Space, e.Network} }

// fault is the verdict on safety or deadlock, with the way to its evidence.
type fault struct {
	verdict evidence.Verdict
	// A trace goes by steps inside within, to the goal.
	step         sets.Step
	within, goal set
	// sides are set for a maybe.
	sides sides
}

// SymbolicFault checks safety or deadlock freedom on the symbolic engine.
func SymbolicFault(kind evidence.Kind) symbolic.Question {
	return func(engine *symbolic.Engine) (_ []evidence.Result, err error) {
		e := onDiagrams{engine}
		decide := e.safety
		if kind == evidence.Deadlock {
			decide = e.deadlock
		}
		f := decide()
		r := evidence.Result{Check: kind, Verdict: f.verdict, States: e.States()}
		if f.verdict != evidence.True {
			err = e.Trace(func() { e.showFault(&r, f) })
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

func (e onDiagrams) showFault(r *evidence.Result, f fault) {
	var path []symbolic.Move
	var visited *big.Int
	switch goal := (symbolic.Region{f.goal}); {
	case e.Space.IsPartial():
		path, _ = e.Path(e.Initial(), f.step, f.within, f.goal)
	case r.Check == evidence.Safety:
		path, visited = e.Alone(e.Possibly, e.All()).PathInto(goal)
	default:
		path, visited = e.Alone(e.Possibly, e.All()).PathTo(goal)
	}
	if f.verdict == evidence.Maybe {
		e.listParting(r, f.sides, path)
	}
	r.Run, r.States = &evidence.Run{Prefix: sets.Describe(path)}, cmp.Or(visited, r.States)
}

func (e onDiagrams) safety() fault {
	if !e.MayFail() {
		return fault{verdict: evidence.True}
	}
	if !e.Space.IsPartial() {
		return fault{verdict: evidence.False, goal: e.Failed()}
	}
	doomed := e.Attract(e.Necessarily, e.Failed(), e.All())
	if e.Has(doomed, e.Initial()) {
		return fault{verdict: evidence.False, step: e.Necessarily, within: doomed, goal: e.Failed()}
	}
	return fault{evidence.Maybe, e.Possibly, e.All(), e.Failed(), sides{
		satisfying: func(_ symbolic.Point, move symbolic.Move) bool { return !e.Has(doomed, move.To) },
		violating:  func(symbolic.Point, symbolic.Move) bool { return true },
	}}
}

func (e onDiagrams) deadlock() fault {
	mayStick := e.Not(e.Or(e.Offering(e.Necessarily), e.Finished()))
	if mayStick.IsEmpty() {
		return fault{verdict: evidence.True}
	}
	if !e.Space.IsPartial() {
		return fault{verdict: evidence.False, goal: mayStick}
	}
	live := e.Survivors(e.All(), e.Possibly, e.Finished())
	if !e.Has(live, e.Initial()) {
		stuck := e.Minus(mayStick, e.Offering(e.Possibly))
		return fault{verdict: evidence.False, step: e.Possibly, within: e.Not(live), goal: stuck}
	}
	return fault{evidence.Maybe, e.Possibly, e.All(), mayStick, sides{
		satisfying: func(_ symbolic.Point, move symbolic.Move) bool { return e.Has(live, move.To) },
		violating:  func(from symbolic.Point, _ symbolic.Move) bool { return !e.Has(mayStick, from) },
	}}
}
