package partial

import (
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

func isError(s mts.State) bool { return s == mts.Error }

// Safety is false if the requirements force a way to ERROR, true if no possible
// path leads there, and otherwise maybe.
func (c *Checker) Safety() (evidence.Result, error) {
	r := c.result(evidence.Safety)
	safe := c.newRegion(func(mts.State) bool { return true })
	possible := safe.dropWhere(func(e edge) bool { return isError(c.move(e).To) })
	switch {
	case isError(c.Initial()) || !safe.has(c.Initial()):
		safe.refuted(&r, isError)
	case possible:
		path, _, _ := c.shortest(c.Initial(), c.leaving(everyEdge), isError)
		r.Run = &evidence.Run{Prefix: c.steps(path)}
		c.undecided(&r, safe.hasEdge, everyEdge)
	}
	return r, c.meter.Err()
}

// deadlockFree gives the states that have a deadlock-free implementation.
func (c *Checker) deadlockFree() *region {
	if c.live == nil {
		c.live = c.newRegion(c.IsEnd)
	}
	return c.live
}

// Deadlock is true if every reachable state requires a move or is END, false if
// no implementation is free of deadlock, and otherwise maybe.
func (c *Checker) Deadlock() (evidence.Result, error) {
	r, live := c.result(evidence.Deadlock), c.deadlockFree()
	mayStick := func(s mts.State) bool { return c.requiresNothing(s) && !c.IsEnd(s) }
	path, _, possible := c.shortest(c.Initial(), c.leaving(everyEdge), mayStick)
	switch {
	case !live.has(c.Initial()):
		live.refuted(&r, func(s mts.State) bool { return mayStick(s) && len(c.Moves(s)) == 0 })
	case possible:
		r.Run = &evidence.Run{Prefix: c.steps(path)}
		var stuck mts.StateSet
		for s := range mts.State(c.NumStates()) {
			if mayStick(s) {
				stuck.Add(s)
			}
		}
		c.undecided(&r, live.hasEdge, func(e edge) bool { return !stuck.Has(e.from) })
	}
	return r, c.meter.Err()
}
