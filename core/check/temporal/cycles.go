package temporal

import (
	"context"
	"math"
	"slices"

	"mayhap/core/internal/bitset"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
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

// cycleSearch is Tarjan's algorithm on a product, without recursion, in four bytes a node. It is not
// graph.Components, which needs every node numbered beforehand, and every move of a node to be found by its index.
type cycleSearch struct {
	*product
	fair, finite bool

	// marks is by the automaton's state, then one more than the structure's: 0 if
	// unvisited, the order of the visit while in pending, and then rejected or less.
	marks     [][]int32
	visits    int32
	accepted  int32 // counts the accepting components, whose marks go down from rejected
	sunk      bool
	poller    budget.Poller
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
	c.poller = budget.From(ctx).Poller()
	components, of := c.automaton.Components()
	for q := range c.mayAccept {
		c.mayAccept[q] = q == int(c.silent) || components[of[q]].Accepting
	}
	switch err := c.run(ctx); {
	case err != nil:
		return nil, err
	case c.sunk:
		prefix, _, err := c.paths().ToNode(ctx, c.initial(), func(n node) bool { return c.isSink(n.q) })
		if err != nil {
			return nil, err
		}
		return &lasso{prefix: prefix.Edges()}, nil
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
			// If it has been visited since it was listed, that was below this node, whose low has heard of it.
			n := c.unvisited[last]
			c.unvisited = c.unvisited[:last]
			if c.mark(n) == 0 {
				if err := c.enter(ctx, n); err != nil {
					return err
				}
			}
			continue
		}
		c.path = c.path[:len(c.path)-1]
		if top.low == top.order {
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
		if c.finite && c.isSink(n.q) {
			c.sunk = true
			return nil
		}
		if err := budget.From(ctx).Room(4 * int64(c.NumStates())); err != nil {
			return err
		}
		c.marks[n.q] = make([]int32, c.NumStates()+1)
	}
	c.visits++
	if c.visits == math.MaxInt32 {
		return &budget.Stopped{Reason: budget.TooLarge}
	}
	if c.poller.Due() {
		progress := budget.Progress{Stage: "looking for cycles", States: int64(c.visits)}
		if err := budget.From(ctx).Report(progress); err != nil {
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
	if c.mayAccept[members[0].q] && (!c.fair || c.isClosed(members, root)) && c.hasAcceptingArc(members, root) {
		c.accepted++
		mark -= c.accepted
	}
	for _, n := range members {
		c.marks[n.q][n.s+1] = mark
	}
}

// hasAcceptingArc looks inside a component, whose marks are those from its root's on.
func (c *cycleSearch) hasAcceptingArc(members []node, root int32) bool {
	for _, n := range members {
		c.buffer = c.arcs(n, c.buffer)
		for _, a := range c.buffer {
			if c.mark(a.to) >= root && c.accepts(n, a.index) {
				return true
			}
		}
	}
	return false
}

// isClosed reports whether the automaton can follow every move of the model without leaving a component.
func (c *cycleSearch) isClosed(members []node, root int32) bool {
	for _, n := range members {
		followed := int32(0) // all moves before this one can stay inside
		c.buffer = c.arcs(n, c.buffer)
		for _, a := range c.buffer {
			if c.mark(a.to) >= root && a.index == followed {
				followed++
			}
		}
		if int(followed) < len(c.Moves(n.s)) {
			return false
		}
	}
	return true
}

// lasso takes a shortest way into an accepting component, and a short accepting cycle from there.
func (c *cycleSearch) lasso(ctx context.Context) (*lasso, error) {
	prefix, _, err := c.paths().ToNode(ctx, c.initial(), func(n node) bool { return c.mark(n) < rejected })
	if err != nil {
		return nil, err
	}
	start := prefix.End()
	inside := c.paths().Within(func(n node) bool { return c.mark(n) == c.mark(start) })
	accepts := func(h hop) bool { return c.accepts(h.From, h.Edge.Index) }
	cycle, _, err := inside.Cycle(ctx, start, nil)
	if err == nil && !slices.ContainsFunc(cycle.Hops, accepts) {
		cycle, _, err = inside.Cycle(ctx, start, accepts)
	}
	found := &lasso{prefix: prefix.Edges(), cycle: cycle.Edges()}
	if err == nil && c.fair {
		found.terminal, err = c.actionsFrom(ctx, inside, start)
	}
	if err != nil {
		return nil, err
	}
	found.tighten()
	return found, nil
}

// actionsFrom lists, sorted, the actions that a search meets.
func (c *cycleSearch) actionsFrom(ctx context.Context, s graph.Search[node, mts.Edge], start node) ([]string, error) {
	var labels bitset.Set[mts.Label]
	var names []string
	_, _, err := s.ToHop(ctx, start, func(h hop) bool {
		if label := h.Edge.Move(c.System).Label(); labels.Add(label) {
			names = append(names, c.LabelName(label))
		}
		return false
	})
	slices.Sort(names)
	return names, err
}
