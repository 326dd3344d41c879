package symbolic

import (
	"mayhap/core/engine/sets"
	"mayhap/core/model"
)

// Failed is the set of ERROR alone.
func (e *Engine) Failed() Set { return Set{failed: true} }

// Finished has END and ERROR, where a run stops and is not deadlocked.
func (e *Engine) Finished() Set { return Set{e.ends, true} }

// MayFail reports whether a possible path leads to ERROR.
func (e *Engine) MayFail() bool {
	return e.Initial() == failure || !e.Preimage(e.Possibly, e.Failed()).IsEmpty()
}

// Lasting gives the greatest set in which each state has a step inside it, or has finished.
func (e *Engine) Lasting(step sets.Step) Set {
	return e.Iterate(e.All(), func(x Set) Set { return e.And(x, e.Or(e.Finished(), e.Preimage(step, x))) })
}

// Survivors gives the greatest part of within in which an implementation can stay, with only the actions of a
// step: it meets its requirements there, and each state has a step inside it or may stop.
func (e *Engine) Survivors(within Set, step sets.Step, mayStop Set) Set {
	return e.Iterate(within, func(x Set) Set {
		x = e.Closed(x, step)
		return e.And(x, e.Or(mayStop, e.Preimage(step, x)))
	})
}

// Closed gives the states of a set that no requirements can lead out of it. An option whose action
// the step lacks counts as leading out. A caller that iterates this has the greatest such set.
func (e *Engine) Closed(x Set, step sets.Step) Set {
	outside := e.Not(x)
	if len(e.choices) > 0 {
		lacked := sets.ActionsNumbered(e.Space, func(a model.ActionID) bool { return !step.Actions.Has(a) })
		leaves := sets.Arm[Set]{Actions: step.Actions, Into: outside}
		outside = e.Or(outside, e.forced(leaves, sets.Arm[Set]{Actions: lacked, Into: e.All()}))
	}
	return e.Not(e.Attract(e.Necessarily, outside, e.All()))
}
