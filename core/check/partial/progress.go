package partial

import (
	"cmp"
	"math/big"
	"slices"

	"mayhap/core/check/basic"
	"mayhap/core/internal/graph"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// progressCheck ranges over the implementations that stay in its region. One
// fails if it has a terminal component with no goal and, where the property is
// conditional, with a trigger. END is a terminal component with neither. As in
// LTSA, a run that can still reach ERROR is left to the safety check, so a move
// to ERROR counts as a goal.
type progressCheck struct {
	*region
	conditional   bool
	goal, trigger selection
}

// progressEngine has the region in which the implementations that count stay.
type progressEngine struct {
	arena        *region
	mustDeadlock bool
}

// Progress is exact over the finite deadlock-free implementations. If there is
// none it ranges over all of them, and a deadlock is a terminal component too.
// A property takes O(states · transitions) at worst, and a few passes as a rule.
func (c *Checker) Progress() basic.ProgressEngine {
	if live := c.deadlockFree(); live.has(c.Initial()) {
		return progressEngine{arena: live}
	}
	return progressEngine{c.newRegion(c.requiresNothing), true}
}

func (e progressEngine) Survey() basic.Survey {
	states := big.NewInt(int64(e.arena.NumStates()))
	return basic.Survey{States: states, MayFail: e.arena.HasError(), MustDeadlock: e.mustDeadlock}
}

func (e progressEngine) checkOf(property basic.Progress) progressCheck {
	p := progressCheck{e.arena, property.Conditional, e.arena.labelledOrFailing(property.Actions), everyEdge}
	if p.conditional {
		p.trigger = e.arena.labelledOrFailing(property.Condition)
	}
	return p
}

func (e progressEngine) Judge(property basic.Progress) (evidence.Verdict, error) {
	p, verdict := e.checkOf(property), evidence.Maybe
	violating, err := p.starve(&evidence.Result{})
	switch {
	case err != nil:
		return "", err
	case violating == nil:
		verdict = evidence.True
	case p.feed() == nil:
		verdict = evidence.False
	}
	return verdict, p.meter.Err()
}

func (e progressEngine) Show(r *evidence.Result, broken []basic.Progress) (basic.Progress, error) {
	p := e.checkOf(broken[0])
	violating, err := p.starve(r)
	if err == nil && r.Verdict == evidence.Maybe {
		// Either side is missing only if the run was stopped.
		if satisfying := p.feed(); satisfying != nil && violating != nil {
			p.undecided(r, satisfying, violating)
		}
	}
	return broken[0], cmp.Or(err, p.meter.Err())
}

func (c *Checker) labelledOrFailing(actions []string) selection {
	wanted := make([]bool, c.NumLabels())
	for _, name := range actions {
		if l, ok := c.LabelOf(name); ok && l != mts.Tau {
			wanted[l] = true
		}
	}
	return func(e edge) bool { return wanted[c.move(e).Label()] || isError(c.move(e).To) }
}

// endComponents gives the greatest strongly connected regions that take no goal, and each state's number among them.
func (p progressCheck) endComponents() (*region, []int32, error) {
	inner := p.clone()
	inner.dropWhere(p.goal)
	numbered := graph.Numbered{
		Nodes:  p.NumStates(),
		Degree: func(v int32) int { return len(p.Moves(mts.State(v))) },
		Target: func(v int32, i int) int32 {
			if e := (edge{mts.State(v), int32(i)}); inner.hasEdge(e) {
				return int32(p.move(e).To)
			}
			return -1
		},
	}
	for {
		of, _, err := graph.Components(p.ctx, numbered)
		if err != nil || !inner.dropWhere(func(e edge) bool { return of[e.from] != of[p.move(e).To] }) {
			return inner, of, err
		}
	}
}

// starve gives an implementation that fails, or nil, and puts the run that shows it in r.
func (p progressCheck) starve(r *evidence.Result) (selection, error) {
	inner, of, err := p.endComponents()
	if err != nil {
		return nil, err
	}
	starving := make([]bool, p.NumStates())
	for e := range p.edges {
		starving[of[e.from]] = starving[of[e.from]] || inner.hasEdge(e) && p.trigger(e)
	}
	path, end, found := p.shortest(p.Initial(), p.leaving(p.hasEdge), func(s mts.State) bool {
		return !isError(s) && inner.has(s) && (starving[of[s]] || !p.conditional)
	})
	if !found {
		return nil, nil
	}
	r.Run = &evidence.Run{Prefix: p.steps(path)}
	if starving[of[end]] {
		r.Run.Cycle = p.steps(inner.cycle(end, p.trigger))
	}
	seen := make([]bool, p.NumLabels())
	seen[mts.Tau] = true
	for e := range p.edges {
		if l := p.move(e).Label(); of[e.from] == of[end] && inner.hasEdge(e) && !seen[l] {
			seen[l], r.Terminal = true, append(r.Terminal, p.LabelName(l))
		}
	}
	return func(e edge) bool { return inner.hasEdge(e) || of[e.from] != of[end] && p.hasEdge(e) }, nil
}

// cycle gives a short cycle from start, inside its end component, that takes a wanted edge.
func (r *region) cycle(start mts.State, wanted selection) []edge {
	inside := r.leaving(r.hasEdge)
	offered := r.leaving(func(e edge) bool { return r.hasEdge(e) && wanted(e) })
	there, turn, found := r.shortest(start, inside, func(s mts.State) bool { return len(offered(s)) > 0 })
	if !found {
		return nil // the run was stopped
	}
	e := offered(turn)[0]
	back, _, _ := r.shortest(r.move(e).To, inside, func(s mts.State) bool { return s == start })
	return slices.Concat(there, []edge{e}, back)
}

// feed gives an implementation that passes, or nil. It keeps to the greatest
// region from all of which a goal, or a refuge from every trigger, can be reached.
func (p progressCheck) feed() selection {
	good, sheltered := p.clone(), func(mts.State) bool { return false }
	var refuge *region
	if p.conditional {
		refuge = p.clone()
		refuge.dropWhere(p.trigger)
		sheltered = refuge.has
	}
	for shrunk := true; shrunk && p.meter.Err() == nil; {
		shrunk = good.keepReaching(p.goal, sheltered)
	}
	if !good.has(p.Initial()) {
		return nil
	}
	return func(e edge) bool {
		if sheltered(e.from) {
			return refuge.hasEdge(e)
		}
		return good.hasEdge(e)
	}
}

// keepReaching evicts the states that reach neither a goal edge nor a sheltered
// state inside the region, and reports whether there was one.
func (r *region) keepReaching(goal selection, sheltered func(mts.State) bool) bool {
	var reaching mts.StateSet
	var queue []mts.State
	goals := r.leaving(func(e edge) bool { return r.hasEdge(e) && goal(e) })
	for s := mts.State(0); int(s) < r.NumStates() && !r.stopped(int(s)); s++ {
		if sheltered(s) || len(goals(s)) > 0 {
			reaching.Add(s)
			queue = append(queue, s)
		}
	}
	for i := 0; i < len(queue) && !r.stopped(i); i++ {
		for _, e := range r.into(queue[i]) {
			if r.hasEdge(e) && reaching.Add(e.from) {
				queue = append(queue, e.from)
			}
		}
	}
	for s := range mts.State(r.NumStates()) {
		if !reaching.Has(s) {
			r.evict(s)
		}
	}
	shrunk := len(r.pending) > 0
	r.settle()
	return shrunk
}
