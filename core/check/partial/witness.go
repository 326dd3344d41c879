package partial

import (
	"fmt"
	"math/big"
	"slices"

	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// selection picks transitions. One that meets every requirement is an implementation.
type selection func(edge) bool

func everyEdge(edge) bool { return true }

// leaving lists the selected edges of a state.
func (c *Checker) leaving(selected selection) func(mts.State) []edge {
	var edges []edge
	return func(s mts.State) []edge {
		edges = edges[:0]
		for i := range c.Moves(s) {
			if e := (edge{s, int32(i)}); selected(e) {
				edges = append(edges, e)
			}
		}
		return edges
	}
}

// tree records how a breadth-first search first came to each state.
type tree struct {
	root mts.State
	by   []edge // for state s at s+1; its index is one too high, so that 0 means not met
}

func (t tree) pathTo(s mts.State) []edge {
	var path []edge
	for s != t.root {
		e := t.by[s+1]
		path, s = append(path, edge{e.from, e.index - 1}), e.from
	}
	slices.Reverse(path)
	return path
}

// search goes breadth first from root until goal accepts a state, which may be ERROR.
func (c *Checker) search(root mts.State, next func(mts.State) []edge, goal func(mts.State) bool) (_ tree, end mts.State, found bool) {
	t := tree{root, make([]edge, c.NumStates()+1)}
	queue := []mts.State{root}
	for i := 0; i < len(queue) && !c.stopped(i); i++ {
		if goal(queue[i]) {
			return t, queue[i], true
		}
		for _, e := range next(queue[i]) {
			if to := c.move(e).To; to != root && t.by[to+1].index == 0 {
				t.by[to+1], queue = edge{e.from, e.index + 1}, append(queue, to)
			}
		}
	}
	return t, root, false
}

// shortest gives a shortest path from root to a goal, and that goal.
func (c *Checker) shortest(root mts.State, next func(mts.State) []edge, goal func(mts.State) bool) (_ []edge, end mts.State, found bool) {
	t, end, found := c.search(root, next, goal)
	return t.pathTo(end), end, found
}

func (c *Checker) steps(path []edge) []evidence.Step {
	steps := make([]evidence.Step, len(path))
	for i, e := range path {
		steps[i] = c.Step(e.from, int(e.index))
	}
	return steps
}

func (c *Checker) result(kind evidence.Kind) evidence.Result {
	return evidence.Result{Check: kind, Verdict: evidence.True, States: big.NewInt(int64(c.NumStates()))}
}

// implementation builds the reachable part of a selection as an LTS.
func (c *Checker) implementation(selected selection) *mts.System {
	b := mts.NewBuilder(c.Alphabet()...)
	for s := range mts.State(c.NumStates()) {
		if name := c.StateName(s); name != "" {
			b.SetName(s, name)
		}
		if c.IsEnd(s) {
			b.SetEnd(s)
		}
	}
	for e := range c.edges {
		switch move := c.move(e); {
		case !selected(e):
		case move.Label() == mts.Tau:
			b.AddHidden(e.from, move.To, true, c.HiddenName(e.from, int(e.index)))
		default:
			b.Add(e.from, mts.Required(move.Label(), move.To))
		}
	}
	reachable, _ := b.Build(c.Initial()).Reachable()
	return reachable
}

// maxDeciding is how many deciding transitions are listed, nearest first. More would be no agenda for a meeting.
const maxDeciding = 20

// undecided makes r a maybe. The deciding transitions are those at which the two implementations first part.
func (c *Checker) undecided(r *evidence.Result, satisfying, violating selection) {
	r.Verdict, r.Satisfying, r.Violating = evidence.Maybe, c.implementation(satisfying), c.implementation(violating)
	var parting []edge
	t, _, _ := c.search(c.Initial(), c.leaving(func(e edge) bool {
		if satisfying(e) != violating(e) {
			parting = append(parting, e)
		}
		return satisfying(e) && violating(e)
	}), func(mts.State) bool { return false })
	for _, e := range parting[:min(len(parting), maxDeciding)] {
		r.Deciding = append(r.Deciding, evidence.Decision{
			Path: c.steps(t.pathTo(e.from)), Step: c.Step(e.from, int(e.index)), From: e.from, To: c.move(e).To,
		})
	}
	if len(parting) > maxDeciding {
		r.Details = append(r.Details, fmt.Sprintf("It depends on %d maybe transitions; the %d nearest to the start are listed.", len(parting), maxDeciding))
	}
}

// refuted makes r false, with a shortest run that the requirements force out of the region.
func (r *region) refuted(result *evidence.Result, goal func(mts.State) bool) {
	path, _, _ := r.shortest(r.Initial(), r.forced, goal)
	result.Verdict, result.Run = evidence.False, &evidence.Run{Prefix: r.steps(path)}
}
