package symgame

import (
	"slices"

	"mayhap/core/engine/bdd"
)

// supervision is Ramadge and Wonham's nonblocking control: the greatest set of states that no uncontrollable event
// leaves, and inside which a marking event stays within reach.
// Each round is two saturations, inside the reachable states.
type supervision struct {
	*encoding
	care, winning    bdd.Node
	uncontrolled, by *moves
	// impatient has the states that cannot wait, since their uncontrollable events are all disturbances.
	impatient bdd.Node
	// blocked has, for each round, the states that were lost once those with no way on had been taken out.
	blocked []bdd.Node
}

func newSupervision(e *encoding, care bdd.Node) *supervision {
	v := &supervision{encoding: e, care: care, winning: care}
	v.uncontrolled = e.movesOf(bdd.Backward, e.eventsWhere(isUncontrollable), bdd.True)
	v.by = e.movesOf(bdd.Backward, e.events, bdd.True)
	if e.Objective != Directing || !slices.ContainsFunc(e.events, func(ev *event) bool { return ev.Disturbance }) {
		return v
	}
	var able, waiting []bdd.Node
	for _, ev := range e.events {
		if ev.Controllable {
			able = append(able, e.enabled(ev.Event))
		} else if !ev.Disturbance {
			waiting = append(waiting, e.enabled(ev.Event))
		}
	}
	v.impatient = e.m.Diff(e.m.Union(able), e.m.Union(waiting))
	return v
}

func (v *supervision) solve() (won bool) {
	lost := v.doomedIn(v.care)
	for tidy := v.m.Scope(); ; tidy(keep(append(pointers(v.blocked), &lost)...)) {
		v.winning = v.m.Diff(v.care, v.uncontrolled.closure(lost, v.care))
		if !v.includes(v.winning, v.start) {
			return false
		}
		kept := v.by.closure(v.marking(v.events), v.winning)
		if v.impatient != bdd.False {
			kept = v.m.Diff(kept, v.m.Diff(v.impatient, v.sources(v.eventsWhere(isControllable), v.winning)))
		}
		if kept == v.winning {
			return true
		}
		lost = v.m.Diff(v.care, kept)
		v.blocked = append(v.blocked, lost)
	}
}

func pointers(nodes []bdd.Node) (roots []*bdd.Node) {
	for i := range nodes {
		roots = append(roots, &nodes[i])
	}
	return roots
}

// sources gives the states from which one of some events leads into a set.
func (e *encoding) sources(events []*event, into bdd.Node) bdd.Node {
	var all []bdd.Node
	for _, ev := range events {
		all = append(all, e.step(bdd.Backward, into, ev))
	}
	return e.m.Union(all)
}

func isMarking(ev *event) bool { return ev.conditions[0] == bdd.True }

// marking gives the states from which one of some events marks, and stays winning.
func (v *supervision) marking(events []*event) bdd.Node {
	return v.sources(slices.DeleteFunc(slices.Clone(events), func(ev *event) bool { return !isMarking(ev) }), v.winning)
}

// controller ranks the winning states by a path to a marking event, and allows the first event of that path.
// For Directing the path is a shortest one. Otherwise the controller acts as late as it can, which keeps its plays few.
func (v *supervision) controller() *Strategy {
	s := &Strategy{winning: v.winning, rankings: []ranking{{}}}
	r, freely := &s.rankings[0], v.m.And(v.winning, v.marking(v.eventsWhere(isUncontrollable)))
	pass := func(within bdd.Node, onwards func() bdd.Node) {
		for i, ev := range v.events {
			if !ev.Controllable || r.top() == v.winning {
				continue
			}
			into := v.winning
			if !isMarking(ev) {
				into = onwards()
			}
			r.add(v.m.Or(r.top(), v.m.And(within, v.step(bdd.Backward, into, ev))), i)
		}
	}
	// Every event that needs no race has been tried into the states of settled.
	quiet, settled := v.m.Diff(v.winning, v.busy), bdd.False
	for tidy := v.m.Scope(); r.top() != v.winning; tidy(keep(append(r.roots(), &settled)...)) {
		nearer := r.top()
		if v.Objective == Nonblocking {
			fresh, open := v.m.Diff(v.m.Or(nearer, freely), settled), v.m.Diff(v.winning, settled)
			r.add(v.m.Or(nearer, v.uncontrolled.closure(fresh, open)), noEvent)
			tried := r.top()
			pass(quiet, func() bdd.Node { return v.m.Diff(r.top(), settled) })
			settled = tried
			if r.top() == tried {
				pass(v.winning, r.top)
			}
			continue
		}
		pass(v.winning, func() bdd.Node { return nearer })
		waiting := v.m.And(v.winning, v.m.Or(freely, v.uncontrolled.image(nearer)))
		if v.impatient != bdd.False {
			pass(v.m.And(waiting, v.impatient), func() bdd.Node { return v.winning })
		}
		r.add(v.m.Or(r.top(), waiting), noEvent)
	}
	return s
}

// opponent pushes towards the states that were lost first.
// Where no marking event is safely in reach, any event will do.
func (v *supervision) opponent() *Strategy {
	s := &Strategy{opposes: true, winning: v.winning, rankings: []ranking{{}}}
	r, fails := &s.rankings[0], v.failures()
	tidy := v.m.Scope()
	for _, blocked := range append([]bdd.Node{bdd.False}, v.blocked...) {
		r.add(v.m.Or(r.top(), blocked), noEvent)
		for ranks := -1; ranks < len(r.ranks); tidy(keep(r.roots()...)) {
			ranks = len(r.ranks)
			for i, ev := range v.events {
				if !ev.Controllable {
					sources := v.m.Or(fails[i], v.step(bdd.Backward, r.top(), ev))
					r.add(v.m.Or(r.top(), v.m.And(v.care, sources)), i)
				}
			}
		}
	}
	return s
}
