package symgame

import (
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/internal/intern"
)

// arena is an encoding with its events sorted for the fixpoints.
type arena struct {
	*encoding
	// care holds all that matters: the reachable states, or every state.
	care bdd.Node
	// doomed has those of them in which an uncontrollable event fails.
	doomed bdd.Node
	// classes has the conditions that the events of each class have, and classOf the class of each event.
	classes [][]bdd.Node
	classOf map[*event]int
	// stays has the events that can lead from their side's states to more of them.
	stays              map[*event]bool
	environment, quiet side
	// hurried says that the controller cannot keep the turn for ever. See pace.
	hurried bool
}

// side is the states in which one player moves, and its events by class.
type side struct {
	region       bdd.Node
	all, staying []*moves
}

// arrivals gives, for each class of events, some states that such an event may lead to.
type arrivals func(class int) bdd.Node

func newArena(e *encoding, care bdd.Node) *arena {
	a := &arena{encoding: e, care: care, classOf: map[*event]int{}, stays: map[*event]bool{}}
	a.doomed = e.doomedIn(care)
	var classes intern.Lists[bdd.Node, int]
	for _, ev := range e.events {
		class, fresh := classes.Number(ev.conditions)
		if fresh {
			a.classes = append(a.classes, ev.conditions)
		}
		a.classOf[ev] = class
	}
	a.environment = a.sideOf(e.busy, isUncontrollable)
	a.quiet = a.sideOf(e.not(e.busy), isControllable)
	return a
}

func (a *arena) sideOf(region bdd.Node, owns func(*event) bool) side {
	s := side{region: a.m.And(region, a.care)}
	for _, ev := range a.eventsWhere(owns) {
		a.stays[ev] = a.m.And(region, a.step(bdd.Backward, region, ev)) != bdd.False
	}
	for class := range a.classes {
		group := func(pick func(*event) bool) *moves {
			events := a.eventsWhere(func(ev *event) bool { return owns(ev) && a.classOf[ev] == class && pick(ev) })
			if len(events) == 0 {
				return nil
			}
			return a.movesOf(bdd.Backward, events, region)
		}
		s.all = append(s.all, group(func(*event) bool { return true }))
		s.staying = append(s.staying, group(func(ev *event) bool { return a.stays[ev] }))
	}
	return s
}

// before gives the states of within, which is part of the side's region, that have a step into some arrivals.
func (a *arena) before(s side, into arrivals, within bdd.Node) bdd.Node {
	set := bdd.False
	for class, events := range s.all {
		if events != nil {
			set = a.m.Or(set, a.m.And(within, events.image(into(class))))
		}
	}
	return set
}

// upstream adds to a set the states of within that have a path to it by a side's events, each of which arrives through.
func (a *arena) upstream(s side, set bdd.Node, through arrivals, within bdd.Node) bdd.Node {
	tidy := a.m.Scope()
	for class, stable := 0, 0; stable < len(s.staying); class = (class + 1) % len(s.staying) {
		stable++
		events := s.staying[class]
		if events == nil {
			continue
		}
		inside := a.m.And(within, through(class))
		grown := events.closure(set, inside)
		if inside != within {
			grown = a.m.And(within, events.image(grown))
		}
		grown = a.m.Or(set, grown)
		if grown != set {
			set, stable = grown, 1
		}
		tidy(keep(&set))
	}
	return set
}

func anywhere(int) bdd.Node { return bdd.True }
func nowhere(int) bdd.Node  { return bdd.False }

// condition gives the arrivals that meet a condition of the events.
func (a *arena) condition(i int) arrivals {
	return func(class int) bdd.Node { return a.classes[class][i] }
}

// gr1 solves a Recurring or a Safe game by the fixpoint of Bloem, Jobstmann, Piterman, Pnueli and Sa'ar (JCSS 2012):
//
//	νZ. ⋀j μY. ⋁i νX. Pre((Gj ∧ Z) ∨ Y ∨ (¬Ai ∧ X))
//
// The conditions are on events, so no variable holds the last action. Each player's turn is taken whole, by
// saturation, in place of one event in each round. As Firman, Maoz and Ringert (Acta Informatica 2020) advise, Z
// shrinks after each guarantee, X starts from Z, and the search stops
// once a round changes nothing or the start is lost.
type gr1 struct {
	*arena
	assumptions []assumption
	// goals has the guarantees that are pursued.
	goals []arrivals
	z     bdd.Node
	// rounds are those that took states out of z.
	rounds []round
}

// round is what was left of z after the pursuit of a goal, or for a nil goal after the pursuit of safety.
type round struct {
	goal arrivals
	left bdd.Node
}

type assumption struct {
	// index is its place among the conditions, or noAssumption.
	index int
	met   arrivals
	// endless has the quiet states from which the controller can keep the turn for ever without meeting it.
	endless bdd.Node
}

// noAssumption stands for one that every event meets.
const noAssumption = -1

func newGR1(a *arena) *gr1 {
	g := &gr1{arena: a, z: a.care}
	for i := range a.Assumptions {
		g.assumptions = append(g.assumptions, g.assume(i, a.condition(i)))
	}
	if a.Assumptions == 0 {
		g.assumptions = []assumption{{index: noAssumption, met: anywhere}}
	}
	for _, i := range a.pursued() {
		g.goals = append(g.goals, a.condition(i))
	}
	return g
}

// pursued lists the guarantees, by their places among the conditions, less those that every event meets.
func (e *encoding) pursued() (goals []int) {
	for i := e.Assumptions; i < e.Assumptions+e.Guarantees; i++ {
		if slices.ContainsFunc(e.events, func(ev *event) bool { return ev.conditions[i] != bdd.True }) {
			goals = append(goals, i)
		}
	}
	return goals
}

func (g *gr1) assume(index int, met arrivals) assumption {
	as := assumption{index: index, met: met}
	if g.hurried {
		return as
	}
	tidy := g.m.Scope()
	for as.endless = g.quiet.region; ; tidy(keep(&as.endless)) {
		unmet := func(class int) bdd.Node { return g.m.Diff(as.endless, met(class)) }
		fewer := g.before(g.quiet, unmet, as.endless)
		if fewer == as.endless {
			return as
		}
		as.endless = fewer
	}
}

// solve leaves the winning states in z, unless it finds that the initial state is not among them.
func (g *gr1) solve() (won bool) {
	tidy := g.m.Scope()
	g.z = g.waiting(g.assume(noAssumption, nowhere), nowhere, bdd.False, g.z)
	g.rounds = []round{{nil, g.z}}
	for j, stable := 0, 0; stable < len(g.goals) && g.includes(g.z, g.start); j = (j + 1) % len(g.goals) {
		roots := []*bdd.Node{&g.z}
		for i := range g.rounds {
			roots = append(roots, &g.rounds[i].left)
		}
		tidy(keep(roots...))
		stable++
		if y := g.pursue(g.goals[j]); y != g.z {
			g.z, g.rounds, stable = y, append(g.rounds, round{g.goals[j], y}), 0
		}
	}
	return g.includes(g.z, g.start)
}

// achieving gives the arrivals that meet a goal in a state that still wins.
func (g *gr1) achieving(goal arrivals) arrivals {
	return func(class int) bdd.Node { return g.m.And(goal(class), g.z) }
}

// pursue gives the states of z from which the controller achieves a goal, or else wins on the way.
func (g *gr1) pursue(goal arrivals) bdd.Node {
	tidy := g.m.Scope()
	y := g.forced(g.achieving(goal), bdd.False)
	for i, stable := 0, 0; stable < len(g.assumptions) && y != g.z; i = (i + 1) % len(g.assumptions) {
		stable++
		if x := g.waiting(g.assumptions[i], g.achieving(goal), y, g.z); x != y {
			y, stable = g.forced(g.achieving(goal), x), 0
		}
		tidy(keep(&y))
	}
	return y
}

// forced adds to y the quiet states of z from which the controller gets to y or to done within its turn.
func (g *gr1) forced(done arrivals, y bdd.Node) bdd.Node {
	quiet := g.quiet.region
	last := g.before(g.quiet, func(class int) bdd.Node { return g.m.Or(done(class), y) }, quiet)
	return g.m.Or(y, g.m.And(g.z, g.upstream(g.quiet, last, anywhere, quiet)))
}

// fine gives the arrivals that end a wait for an assumption, at done or in y, or that go on with it inside x.
func (g *gr1) fine(as assumption, done arrivals, y, x bdd.Node) arrivals {
	return func(class int) bdd.Node { return g.m.Or(g.m.Or(g.m.Diff(x, as.met(class)), y), done(class)) }
}

func (g *gr1) unmet(as assumption) arrivals {
	return func(class int) bdd.Node { return g.not(as.met(class)) }
}

// waiting gives the greatest part of x, which holds y, from which the controller
// keeps an assumption from being met until the play gets to y or to done.
func (g *gr1) waiting(as assumption, done arrivals, y, x bdd.Node) bdd.Node {
	open := g.m.Diff(g.environment.region, y)
	undone := func(class int) bdd.Node { return g.not(done(class)) }
	tidy := g.m.Scope()
	for first := true; ; first = false {
		fine := g.fine(as, done, y, x)
		escapes := g.before(g.environment, func(class int) bdd.Node { return g.m.Diff(g.care, fine(class)) }, open)
		escapes = g.upstream(g.environment, g.m.Or(escapes, g.m.And(open, g.doomed)), undone, open)
		kept := g.m.Diff(x, escapes)
		if kept == x && !first {
			return x
		}
		x = g.held(as, done, y, kept)
		if x == kept {
			return x
		}
		tidy(keep(&x))
	}
}

// held takes from x the quiet states in which the controller cannot go on with a wait until its turn ends.
func (g *gr1) held(as assumption, done arrivals, y, x bdd.Node) bdd.Node {
	last := g.before(g.quiet, g.fine(as, done, y, g.m.And(x, g.busy)), g.quiet.region)
	able := g.upstream(g.quiet, g.m.Or(last, as.endless), g.unmet(as), g.quiet.region)
	return g.m.And(x, g.m.Or(g.m.Or(g.busy, y), able))
}
