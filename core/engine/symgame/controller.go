package symgame

import (
	"iter"
	"slices"

	"mayhap/core/engine/bdd"
)

// controller ranks the winning states for each goal. It prefers layers in which some play still leads on
// to the goal, and takes one in which it can only defeat an assumption when none of those is left.
func (g *gr1) controller() *Strategy {
	s := &Strategy{winning: g.z}
	if g.Objective == Safe {
		return s
	}
	// The events that end the controller's turn come first, so that one pass often finds a whole turn.
	for _, staying := range []bool{false, true} {
		for i, ev := range g.events {
			if ev.Controllable && g.stays[ev] == staying {
				s.order = append(s.order, i)
			}
		}
	}
	c := &ranker{gr1: g, Strategy: s, racing: g.sideOf(g.busy, func(ev *event) bool {
		return ev.Controllable && g.m.And(g.busy, g.step(bdd.Backward, bdd.True, ev)) != bdd.False
	})}
	c.tidy = g.m.Scope()
	for _, i := range g.pursued() {
		c.rank(i, g.condition(i))
	}
	switch {
	case len(s.rankings) > 0:
	case g.hurried:
		c.rank(always, func(int) bdd.Node { return g.busy })
	default:
		c.rank(always, anywhere)
	}
	return s
}

// ranker builds the last ranking of a controller.
type ranker struct {
	*gr1
	*Strategy
	// racing has the controllable events of the busy states. They may help, and cannot be relied on.
	racing side
	done   arrivals
	tidy   func(roots iter.Seq[*bdd.Node])
}

func (c *ranker) current() *ranking { return &c.rankings[len(c.rankings)-1] }

func (c *ranker) rank(condition int, goal arrivals) {
	c.rankings, c.done = append(c.rankings, ranking{condition: condition}), c.achieving(goal)
	c.addForced()
	for i, stalled := 0, 0; c.current().top() != c.z; i = (i + 1) % len(c.assumptions) {
		as, y := c.assumptions[i], c.current().top()
		x := c.waiting(as, c.done, y, c.z)
		if stalled < len(c.assumptions) {
			x = c.gracious(as, y, x)
		} else {
			c.spoiling = c.m.Or(c.spoiling, c.m.Diff(x, c.hopeful(as, y, x)))
		}
		stalled++
		if x != y {
			c.addLayer(as, x)
			c.addForced()
			stalled = 0
		}
		if stalled > 2*len(c.assumptions) {
			panic("symgame: a winning state has no rank")
		}
		c.tidy(keep(c.roots()...))
	}
}

func (c *ranker) addForced() {
	c.addLayer(assumption{index: noAssumption, met: nowhere}, c.forced(c.done, c.current().top()))
}

// gracious narrows a set in which the controller can wait to one in which some play always ends the wait.
func (c *ranker) gracious(as assumption, y, x bdd.Node) bdd.Node {
	for tidy := c.m.Scope(); x != y; tidy(keep(&x)) {
		hopeful := c.hopeful(as, y, x)
		if hopeful == x {
			break
		}
		x = c.waiting(as, c.done, y, hopeful)
	}
	return x
}

// hopeful gives y, and the states with a path inside x that ends the wait.
func (c *ranker) hopeful(as assumption, y, x bdd.Node) bdd.Node {
	sides, set := []side{c.environment, c.quiet, c.racing}, y
	tidy := c.m.Scope()
	for i, stable := 0, 0; stable < len(sides) && set != x; i = (i + 1) % len(sides) {
		stable++
		if grown := c.leadingOn(sides[i], as, y, x, set); grown != set {
			set, stable = grown, 0
		}
		tidy(keep(&set))
	}
	return set
}

// leadingOn adds to a set the states of x from which one side's events lead there, or end the wait.
func (c *ranker) leadingOn(s side, as assumption, y, x, set bdd.Node) bdd.Node {
	within := c.m.And(s.region, c.m.Diff(x, y))
	last := c.before(s, c.fine(as, c.done, y, set), within)
	return c.m.Or(set, c.upstream(s, last, c.unmet(as), within))
}

// addLayer ranks the states of x by a path that ends the wait, on which the controller acts as late as it can.
func (c *ranker) addLayer(as assumption, x bdd.Node) {
	r := c.current()
	first, y := len(r.ranks), r.top()
	pass := func(onwards func() bdd.Node) {
		for _, i := range c.order {
			if ev := c.events[i]; r.top() != x {
				sources := c.step(bdd.Backward, c.fine(as, c.done, y, onwards())(c.classOf[ev]), ev)
				r.add(c.m.Or(r.top(), c.m.And(x, sources)), i)
			}
		}
	}
	for tidy := c.m.Scope(); r.top() != x; tidy(keep(r.roots()...)) {
		ranks := len(r.ranks)
		r.add(c.leadingOn(c.environment, as, y, x, r.top()), noEvent)
		pass(r.top)
		// What is left has no such path, and need only stay in the layer.
		if len(r.ranks) == ranks {
			r.add(c.m.Or(r.top(), c.m.And(x, c.busy)), noEvent)
		}
		if len(r.ranks) == ranks {
			pass(func() bdd.Node { return x })
		}
		if len(r.ranks) == ranks {
			panic("symgame: a winning state has no move")
		}
	}
	if len(r.ranks) > first {
		r.ranks[first].opens, r.ranks[first].assumption = true, as.index
	}
}

// opponent ranks the states that were lost, once for each assumption. From those that one round took out of z, the
// environment keeps that round's goal away and makes the assumption hold, or gets to what an earlier round took out.
func (g *gr1) opponent() *Strategy {
	s := &Strategy{opposes: true, winning: g.z}
	forEver := g.assume(noAssumption, nowhere)
	fails := g.failures()
	tidy := g.m.Scope()
	for _, as := range g.assumptions {
		s.rankings = append(s.rankings, ranking{condition: as.index})
		r, z := &s.rankings[len(s.rankings)-1], g.care
		for _, round := range g.rounds {
			awaited := as
			if round.goal == nil {
				awaited = forEver
			}
			done := func(class int) bdd.Node {
				if round.goal == nil {
					return bdd.False
				}
				return g.m.And(round.goal(class), z)
			}
			for ranks := -1; ranks < len(r.ranks); tidy(keep(s.roots()...)) {
				ranks = len(r.ranks)
				g.addEscapes(r, fails, func() arrivals { return g.fine(awaited, done, round.left, g.m.Diff(z, r.top())) },
					g.m.Diff(z, round.left))
				x := g.m.Diff(z, r.top())
				r.add(g.m.Or(r.top(), g.m.Diff(x, g.held(awaited, done, round.left, x))), noEvent)
			}
			z = round.left
		}
	}
	return s
}

// addEscapes ranks, in one pass, the states of within that have an uncontrollable event that is not fine.
func (g *gr1) addEscapes(r *ranking, fails []bdd.Node, fine func() arrivals, within bdd.Node) {
	for i, ev := range g.events {
		if !ev.Controllable {
			sources := g.m.Or(fails[i], g.step(bdd.Backward, g.m.Diff(g.care, fine()(g.classOf[ev])), ev))
			r.add(g.m.Or(r.top(), g.m.And(within, sources)), i)
		}
	}
}

// failures has the states in which each uncontrollable event fails.
func (e *encoding) failures() []bdd.Node {
	fails := slices.Repeat([]bdd.Node{bdd.False}, len(e.events))
	for i, ev := range e.events {
		if !ev.Controllable {
			fails[i] = e.failing(ev.Event)
		}
	}
	return fails
}
