package temporal

import (
	"context"
	"maps"
	"math"
	"slices"

	"mayhap/core/internal/budget"
)

// violation finds a run that the automaton accepts, or nil: a shortest trace to
// a sink if there is one, and otherwise a short lasso.
//
// Under fair choice the lasso lies in a component that no move of the model can
// force the product to leave. For an automaton that is deterministic inside its
// accepting components, there is one just when violations have a positive
// probability (Courcoubetis and Yannakakis, JACM 1995).
func (p *product) violation(ctx context.Context, fair bool) (*lasso, error) {
	if cleared, err := p.cleared(ctx, fair); cleared || err != nil {
		return nil, err
	}
	return (&cycleSearch{product: p, fair: fair, finite: true}).find(ctx)
}

// endless finds an infinite run that the automaton accepts, or nil.
func (p *product) endless(ctx context.Context) (*lasso, error) {
	return (&cycleSearch{product: p}).find(ctx)
}

// cycleSearch is Tarjan's algorithm on a product, without recursion, in four bytes a node.
type cycleSearch struct {
	*product
	fair, finite bool

	// marks is by the automaton's state, then one more than the world's: 0 if
	// unvisited, the order of the visit while in pending, and then rejected or less.
	marks     [][]int32
	visits    int32
	accepted  int32 // counts the accepting components, whose marks go down from rejected
	sunk      bool
	path      []frame
	pending   []node
	unvisited []node
	buffer    []arc
	// mayAccept says, by the automaton's state, whether a component there is worth a look.
	mayAccept []bool
}

const rejected = -1

type frame struct {
	order, low         int32
	pending, unvisited int // the heights of those stacks at entry
}

func (c *cycleSearch) mark(n node) int32 {
	if marks := c.marks[n.q]; marks != nil {
		return marks[n.s+1]
	}
	return 0
}

func (c *cycleSearch) find(ctx context.Context) (*lasso, error) {
	c.marks, c.mayAccept = make([][]int32, c.silent+1), make([]bool, c.silent+1)
	components, of := c.automaton.Components()
	for q := range c.mayAccept {
		c.mayAccept[q] = q == int(c.silent) || components[of[q]].Accepting
	}
	switch err := c.run(ctx); {
	case err != nil:
		return nil, err
	case c.sunk:
		prefix, _, err := c.reach(ctx, func(n node) bool { return c.isSink(n.q) })
		if err != nil {
			return nil, err
		}
		return &lasso{prefix: prefix}, nil
	case c.accepted > 0:
		return c.lasso(ctx)
	}
	return nil, nil
}

func (c *cycleSearch) run(ctx context.Context) error {
	if err := c.enter(ctx, c.initial()); err != nil {
		return err
	}
	for len(c.path) > 0 && !c.sunk {
		top := &c.path[len(c.path)-1]
		if last := len(c.unvisited) - 1; last >= top.unvisited {
			// If the node has been visited since it was listed, that was below this one, whose low has heard of it.
			n := c.unvisited[last]
			if c.unvisited = c.unvisited[:last]; c.mark(n) == 0 {
				if err := c.enter(ctx, n); err != nil {
					return err
				}
			}
			continue
		}
		if c.path = c.path[:len(c.path)-1]; top.low == top.order {
			c.close(c.pending[top.pending:], top.order)
			c.pending = c.pending[:top.pending]
		} else if parent := &c.path[len(c.path)-1]; top.low < parent.low {
			parent.low = top.low
		}
	}
	return nil
}

// enter looks at all of a node's successors at once, so that their cache misses overlap.
func (c *cycleSearch) enter(ctx context.Context, n node) error {
	if c.marks[n.q] == nil {
		if c.sunk = c.finite && c.isSink(n.q); c.sunk {
			return nil
		}
		if err := budget.From(ctx).Room(4 * int64(c.NumStates())); err != nil {
			return err
		}
		c.marks[n.q] = make([]int32, c.NumStates()+1)
	}
	if c.visits++; c.visits%pollEvery == 0 {
		if c.visits > math.MaxInt32-2*pollEvery {
			return &budget.Stopped{Reason: budget.TooLarge}
		}
		if err := budget.From(ctx).Report(budget.Progress{Stage: "looking for cycles", States: int64(c.visits)}); err != nil {
			return err
		}
	}
	f := frame{c.visits, c.visits, len(c.pending), len(c.unvisited)}
	c.marks[n.q][n.s+1], c.pending = c.visits, append(c.pending, n)
	c.buffer = c.arcs(n, c.buffer)
	for _, a := range c.buffer {
		if m := c.mark(a.to); m == 0 {
			c.unvisited = append(c.unvisited, a.to)
		} else if m > 0 {
			f.low = min(f.low, m)
		}
	}
	c.path = append(c.path, f)
	return nil
}

func (c *cycleSearch) close(members []node, root int32) {
	mark := int32(rejected)
	if c.mayAccept[members[0].q] && c.isAccepting(members, root) {
		c.accepted++
		mark -= c.accepted
	}
	for _, n := range members {
		c.marks[n.q][n.s+1] = mark
	}
}

// isAccepting reports whether a component has an accepting arc, and under fair choice can follow every move.
func (c *cycleSearch) isAccepting(members []node, root int32) bool {
	accepting := false
	for _, n := range members {
		followed := int32(0) // all moves before this one stay inside
		c.buffer = c.arcs(n, c.buffer)
		for _, a := range c.buffer {
			if c.mark(a.to) < root {
				continue
			}
			if accepting = accepting || c.accepts(n, a); a.index == followed {
				followed++
			}
		}
		if c.fair && int(followed) < len(c.Moves(n.s)) || !c.fair && accepting {
			return !c.fair
		}
	}
	return accepting
}

// lasso takes a shortest way into an accepting component, and a short accepting cycle from there.
func (c *cycleSearch) lasso(ctx context.Context) (*lasso, error) {
	prefix, knot, err := c.reach(ctx, func(n node) bool { return c.mark(n) < rejected })
	if err != nil {
		return nil, err
	}
	inside := func(n node) bool { return c.mark(n) == c.mark(knot) }
	closes := func(_ node, a arc) bool { return a.to == knot }
	cycle, err := c.shortest(ctx, knot, inside, closes)
	if err == nil && !slices.ContainsFunc(cycle, func(l leg) bool { return c.accepts(l.from, l.arc) }) {
		if cycle, err = c.shortest(ctx, knot, inside, c.accepts); err == nil && cycle[len(cycle)-1].to != knot {
			var back []leg
			back, err = c.shortest(ctx, cycle[len(cycle)-1].to, inside, closes)
			cycle = append(cycle, back...)
		}
	}
	found := &lasso{prefix: prefix, cycle: hopsOf(cycle)}
	if err == nil && c.fair {
		found.terminal, err = c.actionsWithin(ctx, knot, inside)
	}
	if err != nil {
		return nil, err
	}
	found.tighten()
	return found, nil
}

func (c *cycleSearch) actionsWithin(ctx context.Context, knot node, inside func(node) bool) ([]string, error) {
	occurs := make([]bool, c.NumLabels())
	names := map[string]bool{}
	_, err := c.shortest(ctx, knot, inside, func(from node, a arc) bool {
		if label := c.Moves(from.s)[a.index].Label(); !occurs[label] {
			occurs[label], names[c.LabelName(label)] = true, true
		}
		return false
	})
	return slices.Sorted(maps.Keys(names)), err
}
