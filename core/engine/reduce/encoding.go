package reduce

import (
	"context"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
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

// errorNode is the node that stands for ERROR.
const errorNode node = 0

// lts is a system as refinement wants it: END, divergence and choices are
// ordinary edges. A silent edge always leads to a lower node.
type lts struct{ graph.Rows[edge] }

func (g *lts) from(n node) []edge { return g.Items[g.First[n]:g.First[n+1]] }
func (g *lts) endNode()           { g.First = append(g.First, uint32(len(g.Items))) }

// reversed turns the edges round. Silent edges come first in each row. It is the counting
// sort of graph.Group written out, because a call for each edge slows minimisation measurably.
func (g *lts) reversed() *lts {
	first, edges := make([]uint32, g.Len()+2), hugepage.Make[edge](len(g.Items), len(g.Items))
	for _, e := range g.Items {
		first[e.to+2]++
	}
	for n := 2; n < len(first); n++ {
		first[n] += first[n-1]
	}
	for _, wantSilent := range []bool{true, false} {
		for n := range node(g.Len()) {
			for _, e := range g.from(n) {
				if (e.colour == silent) == wantSilent {
					edges[first[e.to+1]] = edge{e.colour, n}
					first[e.to+1]++
				}
			}
		}
	}
	return &lts{graph.Rows[edge]{First: first[:g.Len()+1], Items: edges}}
}

// silentFrom gives the silent edges of a node of a reversed graph.
func (g *lts) silentFrom(n node) []edge {
	edges, count := g.from(n), 0
	for count < len(edges) && edges[count].colour == silent {
		count++
	}
	return edges[:count]
}

// encoding is the graph of a system. Each cycle of silent moves is one node.
type encoding struct {
	lts
	m *mts.System
	// hides says whether required hidden moves are silent.
	hides  bool
	nodeOf []node
	// members has the states of each node. The nodes after those stand for choices.
	members graph.Rows[mts.State]
}

// bytesPerState and bytesPerMove bound what refinement allocates.
const (
	bytesPerState = 72
	bytesPerMove  = 24
)

func encode(ctx context.Context, m *mts.System, e Equivalence) (*encoding, error) {
	meter := budget.From(ctx)
	if err := meter.Room(int64(m.NumStates())*bytesPerState + int64(m.NumTransitions())*bytesPerMove); err != nil {
		return nil, err
	}
	g := &encoding{m: m, hides: e != Strong}
	if err := g.contractCycles(ctx); err != nil {
		return nil, err
	}
	g.First, g.Items = make([]uint32, 1, g.members.Len()+1), hugepage.Make[edge](0, m.NumTransitions()+1)
	var choices []mts.Choice
	poller := meter.Poller()
	hasChoices, hasEnd := m.HasChoices(), m.HasEnd()
	for n := range node(g.members.Len()) {
		if err := poller.Poll(); err != nil {
			return nil, err
		}
		for _, s := range g.members.Row(int(n)) {
			g.addMoves(n, m.Moves(s), e == Divergent)
			if hasEnd && m.IsEnd(s) {
				g.Items = append(g.Items, edge{finished, n})
			}
			if hasChoices {
				for _, choice := range m.Choices(s) {
					g.Items = append(g.Items, edge{chooses, node(g.members.Len() + len(choices))})
					choices = append(choices, choice)
				}
			}
		}
		g.endNode()
	}
	for _, choice := range choices {
		g.addMoves(node(g.Len()), choice, false)
		g.endNode()
	}
	return g, nil
}

func (g *encoding) isSilent(move mts.Move) bool {
	return move.Label() == mts.Tau && g.hides && move.IsRequired()
}

func (g *encoding) addMoves(n node, moves []mts.Move, keepDivergence bool) {
	for _, move := range moves {
		e := edge{firstAction + 2*uint32(move.Label()), errorNode}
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
		g.Items = append(g.Items, e)
	}
}

// contractCycles gives each strongly connected component of the silent moves a node after errorNode, successors first.
func (g *encoding) contractCycles(ctx context.Context) error {
	component, count, err := graph.Components(ctx, graph.Numbered{
		Nodes:  g.m.NumStates(),
		Degree: func(s int32) int { return hiddenMoves(g.m.Moves(mts.State(s))) },
		Target: func(s int32, i int) int32 {
			if move := g.m.Moves(mts.State(s))[i]; g.isSilent(move) {
				return int32(move.To)
			}
			return none
		},
	})
	if err != nil {
		return err
	}
	g.nodeOf = component
	for s := range g.nodeOf {
		g.nodeOf[s]++
	}
	g.members, err = graph.Group(count+1, func(add func(int, mts.State)) error {
		for s, n := range g.nodeOf {
			add(int(n), mts.State(s))
		}
		return nil
	})
	return err
}

// hiddenMoves counts a state's hidden moves. They come first and are few, so a scan beats a binary search.
func hiddenMoves(moves []mts.Move) (count int) {
	for count < len(moves) && moves[count].Label() == mts.Tau {
		count++
	}
	return count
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
	c.representative = make([]mts.State, c.Classes)
	for n := node(g.members.Len() - 1); n > errorNode; n-- {
		class, members := number[blockOf[n]]-1, g.members.Row(int(n))
		c.representative[class] = members[0]
		if !isBranching || len(members) > 1 {
			c.representative[class] = mts.Error
		}
		for _, e := range g.from(n) {
			if e.colour == diverging {
				c.diverges.Add(class)
			}
		}
	}
	return c
}
