package reduce

import (
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/internal/hugepage"
)

// node numbers the vertices of a graph.
type node = int32

// edge is a move of a graph.
type edge struct {
	colour uint32
	to     node
}

// The colours of edges. Those from firstAction on stand for a label and its modality.
const (
	silent uint32 = iota
	// inert is used in signatures only, for a silent edge inside a block.
	inert
	finished
	diverging
	chooses
	firstAction
)

// failure is the node that stands for ERROR.
const failure node = 0

// graph is a system as refinement wants it: END, divergence and choices are
// ordinary edges. A silent edge always leads to a lower node.
type graph struct {
	first []uint32
	edges []edge
}

func (g *graph) size() int          { return len(g.first) - 1 }
func (g *graph) from(n node) []edge { return g.edges[g.first[n]:g.first[n+1]] }
func (g *graph) endNode()           { g.first = append(g.first, uint32(len(g.edges))) }

// reversed turns the edges round. Silent edges come first in each row.
func (g *graph) reversed() *graph {
	r := &graph{first: make([]uint32, g.size()+2), edges: hugepage.Make[edge](len(g.edges), len(g.edges))}
	for _, e := range g.edges {
		r.first[e.to+2]++
	}
	for n := 2; n < len(r.first); n++ {
		r.first[n] += r.first[n-1]
	}
	for _, wantSilent := range []bool{true, false} {
		for n := range node(g.size()) {
			for _, e := range g.from(n) {
				if (e.colour == silent) == wantSilent {
					r.edges[r.first[e.to+1]] = edge{e.colour, n}
					r.first[e.to+1]++
				}
			}
		}
	}
	r.first = r.first[:g.size()+1]
	return r
}

// silentFrom gives the silent edges of a node of a reversed graph.
func (g *graph) silentFrom(n node) []edge {
	edges, count := g.from(n), 0
	for count < len(edges) && edges[count].colour == silent {
		count++
	}
	return edges[:count]
}

// encoding is the graph of a system. Each cycle of silent moves is one node.
type encoding struct {
	graph
	m *mts.System
	// hides says whether required hidden moves are silent.
	hides  bool
	nodeOf []node
	// order lists the states by node: those of node n are order[start[n]:start[n+1]].
	order []mts.State
	start []int32
}

// bytesPerState and bytesPerMove bound what refinement allocates.
const (
	bytesPerState = 72
	bytesPerMove  = 24
)

func newGraph(meter budget.Meter, m *mts.System, e Equivalence) (*encoding, error) {
	if err := meter.Room(int64(m.NumStates())*bytesPerState + int64(m.NumTransitions())*bytesPerMove); err != nil {
		return nil, err
	}
	g := &encoding{m: m, hides: e != Strong}
	g.findCycles()
	g.first, g.edges = make([]uint32, 2, len(g.start)), hugepage.Make[edge](0, m.NumTransitions()+1)
	var choices []mts.Choice
	partial, hasEnd := m.HasChoices(), m.HasEnd()
	for n := failure + 1; int(n) < len(g.start)-1; n++ {
		if n%pollEvery == 0 && meter.Err() != nil {
			return nil, meter.Err()
		}
		for _, s := range g.members(n) {
			g.addMoves(n, m.Moves(s), e == Divergent)
			if hasEnd && m.IsEnd(s) {
				g.edges = append(g.edges, edge{finished, n})
			}
			if partial {
				for _, choice := range m.Choices(s) {
					g.edges = append(g.edges, edge{chooses, node(len(g.start) - 1 + len(choices))})
					choices = append(choices, choice)
				}
			}
		}
		g.endNode()
	}
	for _, choice := range choices {
		g.addMoves(node(g.size()), choice, false)
		g.endNode()
	}
	return g, nil
}

func (g *encoding) members(n node) []mts.State { return g.order[g.start[n]:g.start[n+1]] }

func (g *encoding) isSilent(move mts.Move) bool {
	return move.Label() == mts.Tau && g.hides && move.IsRequired()
}

func (g *encoding) addMoves(n node, moves []mts.Move, keepDivergence bool) {
	for _, move := range moves {
		e := edge{firstAction + 2*uint32(move.Label()), failure}
		if move.To != mts.Error {
			e.to = g.nodeOf[move.To]
		}
		switch {
		case !move.IsRequired():
			e.colour++
		case !g.isSilent(move):
		case e.to != n:
			e.colour = silent
		case keepDivergence:
			e.colour = diverging
		default:
			continue
		}
		g.edges = append(g.edges, e)
	}
}

// findCycles numbers the strongly connected components of the silent moves from
// 1, successors first, by Tarjan's algorithm with an explicit stack.
func (g *encoding) findCycles() {
	type frame struct {
		state       mts.State
		next, index int32
	}
	n := g.m.NumStates()
	g.nodeOf, g.order, g.start = make([]node, n), make([]mts.State, 0, n), make([]int32, 2, n+2)
	// Until a state has its node, nodeOf holds minus the lowest place in open that it reaches.
	var open []mts.State
	var path []frame
	enter := func(s mts.State) {
		open = append(open, s)
		g.nodeOf[s] = -int32(len(open))
		path = append(path, frame{s, 0, int32(len(open))})
	}
	for root := range mts.State(n) {
		if g.nodeOf[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if moves := g.m.Moves(top.state); g.hides && int(top.next) < len(moves) && moves[top.next].Label() == mts.Tau {
				move := moves[top.next]
				if move.IsRequired() && move.To != mts.Error {
					if low := g.nodeOf[move.To]; low == 0 {
						enter(move.To)
						continue
					} else if low < 0 {
						g.nodeOf[top.state] = max(g.nodeOf[top.state], low)
					}
				}
				top.next++
				continue
			}
			if g.nodeOf[top.state] == -top.index {
				g.addNode(open[top.index-1:])
				open = open[:top.index-1]
			}
			path = path[:len(path)-1]
		}
	}
}

func (g *encoding) addNode(states []mts.State) {
	for _, s := range states {
		g.nodeOf[s] = node(len(g.start) - 1)
	}
	g.order = append(g.order, states...)
	g.start = append(g.start, int32(len(g.order)))
}

// classes reads a partition of the nodes back as one of the states. If it is a
// branching bisimulation, the lowest node of a block has no inert edge, and so has all the block's moves.
func (g *encoding) classes(blockOf []block, isBranching bool) classes {
	c := classes{Partition: Partition{Class: make([]mts.State, len(g.nodeOf))}}
	number := make([]mts.State, len(blockOf)) // one more than each block's class, or 0
	for s, n := range g.nodeOf {
		if number[blockOf[n]] == 0 {
			c.Classes++
			number[blockOf[n]] = mts.State(c.Classes)
		}
		c.Class[s] = number[blockOf[n]] - 1
	}
	c.spokesman = make([]mts.State, c.Classes)
	for n := node(len(g.start) - 2); n > failure; n-- {
		class, members := number[blockOf[n]]-1, g.members(n)
		c.spokesman[class] = members[0]
		if !isBranching || len(members) > 1 {
			c.spokesman[class] = mts.Error
		}
		for _, e := range g.from(n) {
			if e.colour == diverging {
				c.diverges.Add(class)
			}
		}
	}
	return c
}
