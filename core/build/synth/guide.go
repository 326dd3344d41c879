package synth

import (
	"container/heap"
	"slices"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// guide estimates how far a state of a network is from one of some actions, by distances in the components. It
// pretends that a component can still be in each state that it has passed. An action then costs one step, and what
// it costs to make each of its components ready: the additive heuristic of Bonet and Geffner (2001).
// An estimate is Dijkstra's algorithm on all the local states together, in O(local transitions × log).
type guide struct {
	isAim []bool // by action
	// first numbers the local states of all components together, and steps has the moves of each.
	first []int32
	steps [][]localStep
	// shares has the parts of each rule, and rules those of each, one after another.
	shares []share
	rules  []guidedRule

	// These are for one estimate. A cost is unreachable until it is settled.
	cost  []int64
	queue costQueue
}

type localStep struct{ share, from, to int32 }

// share is one component's part in a rule.
type share struct {
	rule  int32
	steps []localStep
	// ready is the cost of the nearest local state that offers it.
	ready int64
}

type guidedRule struct {
	isAim      bool
	first, end int32
	// cost is the sum over its shares that are ready, and missing counts the others.
	cost    int64
	missing int32
}

// unreachable is the estimate of a state from which no aim can occur. Sums are capped below it.
const unreachable = 1 << 40

func newGuide(n *model.Network, aims []string) *guide {
	g, isAim := &guide{}, setOf(aims)
	for _, action := range n.Actions {
		g.isAim = append(g.isAim, isAim[action.Name])
	}
	for _, c := range n.Components {
		g.first = append(g.first, int32(len(g.steps)))
		g.steps = append(g.steps, make([][]localStep, c.System.NumStates())...)
	}
	for r, rule := range n.Rules {
		first := int32(len(g.shares))
		for _, part := range rule.Parts {
			own, m, offset := share{rule: int32(r)}, n.Components[part.Component].System, g.first[part.Component]
			for s := range mts.State(m.NumStates()) {
				if to := resultOf(m, s, part.Label); to >= 0 {
					step := localStep{int32(len(g.shares)), offset + int32(s), offset + int32(to)}
					own.steps, g.steps[step.from] = append(own.steps, step), append(g.steps[step.from], step)
				}
			}
			own.steps = slices.DeleteFunc(own.steps, func(step localStep) bool { return step.from == step.to })
			g.shares = append(g.shares, own)
		}
		g.rules = append(g.rules, guidedRule{isAim: g.isAim[rule.Action], first: first, end: int32(len(g.shares))})
	}
	g.cost = make([]int64, len(g.steps))
	return g
}

// estimate also gives the work that it took.
func (g *guide) estimate(locals []mts.State) (estimate int64, work int) {
	if !slices.Contains(g.isAim, true) {
		return 0, 1
	}
	g.reset(locals)
	work = (len(g.cost) + len(g.shares)) / 8
	for len(g.queue) > 0 {
		next := g.queue.take()
		if g.cost[next.state] != unreachable {
			continue
		}
		g.cost[next.state] = next.cost
		work += 4 + len(g.steps[next.state])
		for _, step := range g.steps[next.state] {
			own := &g.shares[step.share]
			rule := &g.rules[own.rule]
			if own.ready != unreachable {
				g.follow(step)
				continue
			}
			own.ready, rule.cost, rule.missing = next.cost, rule.cost+next.cost, rule.missing-1
			if rule.missing == 0 && rule.isAim {
				return g.distanceTo(rule), work
			}
			for i := rule.first; rule.missing == 0 && i < rule.end; i++ {
				for _, other := range g.shares[i].steps {
					g.follow(other)
				}
			}
		}
	}
	return unreachable, work
}

// distanceTo weighs first how many components are not ready for a rule, then how near the nearest of them
// is, and then all of their costs. So the search finishes with one component before it starts on another.
func (g *guide) distanceTo(rule *guidedRule) int64 {
	const digit = 1 << 13
	unready, nearest := int64(0), int64(digit-1)
	for _, own := range g.shares[rule.first:rule.end] {
		if own.ready > 0 {
			unready, nearest = unready+1, min(nearest, own.ready)
		}
	}
	return (min(unready, digit-1)*digit+nearest)*digit + min(rule.cost, digit-1)
}

func (g *guide) reset(locals []mts.State) {
	for i := range g.cost {
		g.cost[i] = unreachable
	}
	for i := range g.shares {
		g.shares[i].ready = unreachable
	}
	for i, rule := range g.rules {
		g.rules[i].cost, g.rules[i].missing = 0, rule.end-rule.first
	}
	g.queue = g.queue[:0]
	for c, s := range locals {
		g.queue = append(g.queue, costed{0, g.first[c] + int32(s)})
	}
}

// follow queues the target of a step, if its source is settled and its rule can be taken.
func (g *guide) follow(step localStep) {
	own := &g.shares[step.share]
	rule := &g.rules[own.rule]
	if rule.missing == 0 && g.cost[step.from] != unreachable && g.cost[step.to] == unreachable {
		g.queue = append(g.queue, costed{min(g.cost[step.from]+rule.cost-own.ready+1, unreachable-1), step.to})
		heap.Fix(&g.queue, len(g.queue)-1)
	}
}

type costed struct {
	cost  int64
	state int32
}

// costQueue is a heap.Interface that is used through heap.Fix alone, which boxes nothing.
type costQueue []costed

func (q *costQueue) Len() int           { return len(*q) }
func (q *costQueue) Less(i, j int) bool { return (*q)[i].cost < (*q)[j].cost }
func (q *costQueue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *costQueue) Push(item any)      { *q = append(*q, item.(costed)) }

func (q *costQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

func (q *costQueue) take() costed {
	least, last := (*q)[0], len(*q)-1
	(*q)[0] = (*q)[last]
	*q = (*q)[:last]
	if last > 0 {
		heap.Fix(q, 0)
	}
	return least
}
