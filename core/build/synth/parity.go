package synth

import (
	"context"
	"math"
	"slices"

	"mayhap/core/engine/game"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/mts"
)

// zielonkaTree turns the goal, a combination of parity conditions, into one parity condition with the least memory
// (Dziembowski, Jurdziński and Walukiewicz, LICS 1997). A node has a least priority for each condition: the
// assumptions, the guarantees and any buchi. Its children are the nearest such bounds at which the winner changes.
// The memory is a leaf, and moves on to the next child of the deepest node whose bounds a state keeps.
type zielonkaTree struct {
	assumed, promised int
	// highest has the greatest priority of each condition.
	highest []int32
	leaves  []*treeNode
}

type treeNode struct {
	bounds []int32
	// depth is even where the controller wins.
	depth  int32
	parent *treeNode
	// The leaves under it are those from first up to end.
	first, end int
}

func newZielonkaTree(ctx context.Context, p *Problem) (*zielonkaTree, error) {
	t := &zielonkaTree{assumed: len(p.Assumptions), promised: len(p.Assumptions) + len(p.Liveness)}
	for _, r := range slices.Concat(p.Assumptions, p.recurring()) {
		highest := int32(1)
		if r.monitor != nil {
			highest = slices.Max(r.monitor.priority)
		}
		t.highest = append(t.highest, highest)
	}
	poller := budget.From(ctx).Poller()
	return t, t.grow(&treeNode{bounds: make([]int32, len(t.highest))}, &poller)
}

// grow nests only as deep as the conditions have priorities.
func (t *zielonkaTree) grow(n *treeNode, poller *budget.Poller) error {
	n.first = len(t.leaves)
	for _, bounds := range t.childrenOf(n) {
		if err := t.grow(&treeNode{bounds: bounds, depth: n.depth + 1, parent: n}, poller); err != nil {
			return err
		}
	}
	if len(t.leaves) == n.first {
		t.leaves = append(t.leaves, n)
	}
	n.end = len(t.leaves)
	return poller.Spend(len(n.bounds))
}

func (t *zielonkaTree) childrenOf(n *treeNode) (children [][]int32) {
	add := func(bounds []int32) {
		for i, bound := range bounds {
			if bound > t.highest[i] {
				return
			}
		}
		children = append(children, bounds)
	}
	// meeting makes all the conditions of a range hold, and breaking adds each way to make one of them fail.
	meeting := func(from, to int) []int32 {
		bounds := slices.Clone(n.bounds)
		for i := from; i < to; i++ {
			bounds[i] += bounds[i] % 2
		}
		return bounds
	}
	isOdd := func(bound int32) bool { return bound%2 == 1 }
	breaking := func(bounds []int32, from, to int) {
		if slices.ContainsFunc(bounds[from:to], isOdd) {
			add(bounds)
			return
		}
		for i := from; i < to; i++ {
			broken := slices.Clone(bounds)
			broken[i]++
			add(broken)
		}
	}
	switch {
	case n.depth%2 == 0:
		breaking(meeting(0, t.assumed), t.assumed, t.promised)
		breaking(n.bounds, t.promised, len(n.bounds))
	case !slices.ContainsFunc(n.bounds[t.promised:], isOdd):
		breaking(n.bounds, 0, t.assumed)
		add(meeting(t.assumed, t.promised))
	}
	return children
}

// step reads the priorities of a state.
func (t *zielonkaTree) step(leaf int, priorities []int32) (next int, priority int32) {
	keeps := func(n *treeNode) bool {
		for i, bound := range n.bounds {
			if priorities[i] < bound {
				return false
			}
		}
		return true
	}
	n, next := t.leaves[leaf], leaf
	for ; !keeps(n); n = n.parent {
		next = n.end
		if next == n.parent.end {
			next = n.parent.first
		}
	}
	return next, n.depth
}

// parityGame is the solution of an arena for any goal. For each leaf of the tree it has a copy of
// the turns, and then a vertex for entering each state, which has the priority and changes the leaf.
type parityGame struct {
	*turns
	*game.Solution
	tree *zielonkaTree
	// colours numbers the priorities that states have, and colourOf gives those of each.
	colours  intern.Lists[int32, int32]
	colourOf []int32
}

// solveParity plays for the goal of a problem. Unexplored states lose, unless they are granted.
func solveParity(ctx context.Context, p *Problem, b *arena, granted mts.StateSet) (*parityGame, error) {
	tree, err := newZielonkaTree(ctx, p)
	if err != nil {
		return nil, err
	}
	g := &parityGame{turns: newTurns(b, granted), tree: tree}
	const bytesPerMove, bytesPerVertex = 20, 48
	vertices := int64(len(tree.leaves)) * int64(g.stride())
	if vertices > math.MaxInt32 {
		return nil, &budget.Stopped{Reason: budget.TooLarge}
	}
	bytes := vertices*bytesPerVertex + int64(len(tree.leaves))*int64(b.NumTransitions())*bytesPerMove
	if err := budget.From(ctx).Room(bytes); err != nil {
		return nil, err
	}
	if err := b.reportSolving(ctx); err != nil {
		return nil, err
	}
	priorities := make([]int32, len(tree.highest))
	for s := range mts.State(b.NumStates()) {
		clear(priorities)
		for i := 0; i < len(priorities) && !granted.Has(s); i++ {
			priorities[i] = b.priority(i, s)
		}
		g.colourOf = append(g.colourOf, g.colours.Of(priorities))
	}
	product, priority, err := g.product(ctx)
	if err == nil {
		g.Solution, err = game.SolveParity(ctx, product, priority)
	}
	return g, err
}

func (g *parityGame) stride() int { return g.graph.Len() + g.NumStates() }

func (g *parityGame) copyOf(v game.Vertex, leaf int) game.Vertex {
	return game.Vertex(leaf*g.stride()) + v
}

// arrival is where an edge into a vertex of the turns leads.
func (g *parityGame) arrival(v game.Vertex, leaf int) game.Vertex {
	if int(v) < g.NumStates() {
		v += game.Vertex(g.graph.Len())
	}
	return g.copyOf(v, leaf)
}

func (g *parityGame) product(ctx context.Context) (*game.Arena, []int32, error) {
	var b game.Builder
	var priorities []int32
	poller := budget.From(ctx).Poller()
	for leaf := range g.tree.leaves {
		for v := range game.Vertex(g.graph.Len()) {
			from := b.AddVertex(g.graph.Owner(v))
			priorities = append(priorities, math.MaxInt32)
			for _, to := range g.graph.Successors(v) {
				b.AddEdge(from, g.arrival(to, leaf))
			}
			if err := poller.Spend(1 + len(g.graph.Successors(v))); err != nil {
				return nil, nil, err
			}
		}
		for s, colour := range g.colourOf {
			next, priority := g.tree.step(leaf, g.colours.List(colour))
			b.AddEdge(b.AddVertex(game.System), g.copyOf(game.Vertex(s), next))
			priorities = append(priorities, priority)
		}
	}
	return b.Build(), priorities, nil
}

func (g *parityGame) wins(s mts.State) bool { return g.Winner[g.vertex(s)] == game.System }

func (g *parityGame) recall(s mts.State, leaf int) int {
	next, _ := g.tree.step(leaf, g.colours.List(g.colourOf[s]))
	return next
}

// choice gives the vertex of the turns that the winner picks.
func (g *parityGame) choice(v game.Vertex, leaf int) game.Vertex {
	chosen := int(g.Strategy[g.copyOf(v, leaf)]) % g.stride()
	if chosen >= g.graph.Len() {
		chosen -= g.graph.Len()
	}
	return game.Vertex(chosen)
}

// controller allows one move for each obligation, and no other that it could disable.
func (g *parityGame) controller() strategy {
	return strategy{g.recall, func(moves []int, s mts.State, leaf int) []int {
		for i := range g.Moves(s) {
			if !g.isOptional(s, i) {
				moves = append(moves, i)
			}
		}
		return g.appendObliged(moves, s, g.obligations(s), func(v game.Vertex) game.Vertex { return g.choice(v, leaf) })
	}}
}

func (g *parityGame) opponent() strategy {
	return strategy{g.recall, func(moves []int, s mts.State, leaf int) []int {
		return g.appendDemanded(moves, s, g.choice(game.Vertex(s), leaf))
	}}
}
