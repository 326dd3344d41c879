// Package graph has the graph algorithms that the engines share: breadth-first search with its
// shortest paths and lassos, strongly connected components, attractors, and an index of
// edges by their targets. None recurses, and each polls the budget, which is all that it imports.
package graph

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
)

// Search is a breadth-first search in a graph of nodes N and edges E, which need not be stored.
// It takes edges in the order given, so of several shortest paths it finds the first.
type Search[N comparable, E any] struct {
	// Edges calls visit for each edge that the search may take out of a node.
	Edges func(from N, visit func(edge E, to N))
	// NewSet makes the set of visited nodes. If it is nil a map is used, which is slower and larger than bits.
	NewSet func() Set[N]
}

// Set is what a search needs to know where it has been.
type Set[N any] interface {
	// Add reports whether the node is new.
	Add(node N) bool
}

// MapSet is the Set that costs only as much as its members.
type MapSet[N comparable] map[N]struct{}

// Add reports whether the node is new.
func (s MapSet[N]) Add(node N) bool {
	before := len(s)
	s[node] = struct{}{}
	return len(s) > before
}

// Hop is an edge with its ends.
type Hop[N, E any] struct {
	From N
	Edge E
	To   N
}

// Path is a start, and hops that each begin where the one before ends.
type Path[N, E any] struct {
	Start N
	Hops  []Hop[N, E]
}

// End is the last node of the path.
func (p Path[N, E]) End() N {
	if len(p.Hops) == 0 {
		return p.Start
	}
	return p.Hops[len(p.Hops)-1].To
}

// Nodes lists the path's start, and where each hop leads.
func (p Path[N, E]) Nodes() []N {
	nodes := []N{p.Start}
	for _, hop := range p.Hops {
		nodes = append(nodes, hop.To)
	}
	return nodes
}

// Edges lists the path's edges.
func (p Path[N, E]) Edges() []E {
	edges := make([]E, len(p.Hops))
	for i, hop := range p.Hops {
		edges[i] = hop.Edge
	}
	return edges
}

// Tree has the nodes that a search met, numbered from the root in the order of their distance, and how it came to each.
type Tree[N, E any] struct{ visits []visit[N, E] }

type visit[N, E any] struct {
	node   N
	edge   E
	parent int32
}

// Len counts the nodes.
func (t *Tree[N, E]) Len() int { return len(t.visits) }

// Node gives the node with a number.
func (t *Tree[N, E]) Node(number int) N { return t.visits[number].node }

// PathTo gives a shortest path from the root to the node with a number.
func (t *Tree[N, E]) PathTo(number int) Path[N, E] {
	var hops []Hop[N, E]
	for number > 0 {
		v := t.visits[number]
		number = int(v.parent)
		hops = append(hops, Hop[N, E]{t.Node(number), v.edge, v.node})
	}
	slices.Reverse(hops)
	return Path[N, E]{t.Node(0), hops}
}

// Explore visits all that root reaches.
func (s Search[N, E]) Explore(ctx context.Context, root N) (*Tree[N, E], error) {
	tree, _, err := s.grow(ctx, root, nil, nil)
	return tree, err
}

// ToNode gives a shortest path to a goal, which may be root itself, and reports whether there is one.
// Each node is judged once, just before its edges are asked for.
func (s Search[N, E]) ToNode(ctx context.Context, root N, isGoal func(N) bool) (Path[N, E], bool, error) {
	return pathOf(s.grow(ctx, root, isGoal, nil))
}

// ToHop gives a shortest path whose last hop is a goal. That hop may lead to a node that was met before.
func (s Search[N, E]) ToHop(ctx context.Context, root N, isGoal func(Hop[N, E]) bool) (Path[N, E], bool, error) {
	return pathOf(s.grow(ctx, root, nil, isGoal))
}

// Within gives the search that takes only the hops into nodes that are inside.
func (s Search[N, E]) Within(inside func(N) bool) Search[N, E] {
	all := s.Edges
	s.Edges = func(from N, visit func(E, N)) {
		all(from, func(edge E, to N) {
			if inside(to) {
				visit(edge, to)
			}
		})
	}
	return s
}

// noGoal is what grow gives for the goal's number if it met none.
const noGoal = -1

func pathOf[N, E any](tree *Tree[N, E], goal int, err error) (Path[N, E], bool, error) {
	if err != nil || goal == noGoal {
		return Path[N, E]{}, false, err
	}
	return tree.PathTo(goal), true, nil
}

// grow searches until it meets a goal, and gives that one's number. Either test may be nil. The tree is its own queue.
func (s Search[N, E]) grow(
	ctx context.Context, root N, goalNode func(N) bool, goalHop func(Hop[N, E]) bool,
) (*Tree[N, E], int, error) {
	var seen Set[N] = MapSet[N]{}
	if s.NewSet != nil {
		seen = s.NewSet()
	}
	seen.Add(root)
	tree := &Tree[N, E]{[]visit[N, E]{{node: root}}}
	head, goal, work := 0, noGoal, 0
	follow := func(edge E, to N) {
		work++
		if goal != noGoal {
			return
		}
		if goalHop != nil && goalHop(Hop[N, E]{tree.Node(head), edge, to}) {
			goal = tree.Len()
		} else if !seen.Add(to) {
			return
		}
		tree.visits = append(tree.visits, visit[N, E]{to, edge, int32(head)})
	}
	poller := budget.From(ctx).Poller()
	for ; head < tree.Len() && goal == noGoal; head++ {
		if err := poller.Spend(work + 1); err != nil {
			return nil, noGoal, err
		}
		if goalNode != nil && goalNode(tree.Node(head)) {
			return tree, head, nil
		}
		work = 0
		s.Edges(tree.Node(head), follow)
	}
	return tree, goal, nil
}
