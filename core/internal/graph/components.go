package graph

import (
	"context"

	"mayhap/core/internal/budget"
)

// Numbered is a graph whose nodes are the numbers below Nodes.
type Numbered struct {
	Nodes int
	// Degree counts the edges out of a node.
	Degree func(node int32) int
	// Target gives where edge i of a node leads, or a negative number to leave it out.
	Target func(node int32, i int) int32
}

// Components gives the strongly connected component of each node, and how many there are. A
// component is numbered after all that it reaches. It is Tarjan's algorithm (1972) with
// an explicit stack and one number for each node, in O(nodes + edges).
func Components(ctx context.Context, g Numbered) (of []int32, count int, err error) {
	t := tarjan{Numbered: g, marks: make([]int32, g.Nodes)}
	poller := budget.From(ctx).Poller()
	for root := range int32(g.Nodes) {
		if t.marks[root] == unvisited {
			t.enter(root)
		}
		for len(t.path) > 0 {
			if err := poller.Poll(); err != nil {
				return nil, 0, err
			}
			t.advance()
		}
	}
	for node := range t.marks {
		t.marks[node]--
	}
	return t.marks, int(t.count), nil
}

const unvisited = 0

type tarjan struct {
	Numbered
	// marks says three things in turn of a node. It is unvisited; then it is minus its low link, the
	// lowest height in the stack that it reaches; and at last it is one more than its component.
	marks []int32
	// stack has the visited nodes that have no component yet.
	stack []int32
	path  []frame
	count int32
}

// frame is a node on the path of the depth-first search.
type frame struct {
	node, nextEdge, degree int32
	// height is the node's place in the stack, from 1.
	height int32
}

func (t *tarjan) enter(node int32) {
	t.stack = append(t.stack, node)
	height := int32(len(t.stack))
	t.marks[node] = -height
	t.path = append(t.path, frame{node: node, degree: int32(t.Degree(node)), height: height})
}

// advance goes down an edge of the last node of the path, or leaves that node if it has none left.
// An edge that is gone down is looked at again afterwards, to take over its target's low link.
func (t *tarjan) advance() {
	top := &t.path[len(t.path)-1]
	for ; top.nextEdge < top.degree; top.nextEdge++ {
		to := t.Target(top.node, int(top.nextEdge))
		switch {
		case to < 0:
		case t.marks[to] == unvisited:
			t.enter(to)
			return
		case t.marks[to] < 0:
			t.marks[top.node] = max(t.marks[top.node], t.marks[to])
		}
	}
	if isRoot := t.marks[top.node] == -top.height; isRoot {
		t.count++
		for _, member := range t.stack[top.height-1:] {
			t.marks[member] = t.count
		}
		t.stack = t.stack[:top.height-1]
	}
	t.path = t.path[:len(t.path)-1]
}
