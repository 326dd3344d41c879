// Package game solves two-player games on graphs held in flat arrays, with
// worklists. It imports only the budget.
package game

import "slices"

// Vertex numbers the positions of one Arena from 0.
type Vertex int32

// None stands for no vertex, in a strategy.
const None Vertex = -1

// Player is one of the two sides.
type Player uint8

// The players. One who must move and cannot has lost.
const (
	System Player = iota
	Environment
)

// Opponent is the other player.
func (p Player) Opponent() Player { return 1 - p }

// Arena is an immutable game graph. The owner of a vertex picks its successor.
// Callers must not change the slices that it returns.
type Arena struct {
	owners           []Player
	first, firstBack []uint32
	targets, sources []Vertex
}

// NewArena takes over a graph in compressed rows: the successors of v are
// targets[first[v]:first[v+1]]. An edge may be repeated.
func NewArena(owners []Player, first []uint32, targets []Vertex) *Arena {
	a := &Arena{owners: owners, first: first, targets: targets}
	a.firstBack, a.sources = make([]uint32, len(owners)+1), make([]Vertex, len(targets))
	for _, to := range targets {
		a.firstBack[to+1]++
	}
	for v := range owners {
		a.firstBack[v+1] += a.firstBack[v]
	}
	next := slices.Clone(a.firstBack)
	for v := range Vertex(len(owners)) {
		for _, to := range a.Successors(v) {
			a.sources[next[to]] = v
			next[to]++
		}
	}
	return a
}

// Len counts the vertices.
func (a *Arena) Len() int { return len(a.owners) }

// Owner is who moves at v.
func (a *Arena) Owner(v Vertex) Player { return a.owners[v] }

// Successors lists the targets of v's edges, in the order given.
func (a *Arena) Successors(v Vertex) []Vertex { return a.targets[a.first[v]:a.first[v+1]] }

// Predecessors lists the source of each edge into v.
func (a *Arena) Predecessors(v Vertex) []Vertex {
	return a.sources[a.firstBack[v]:a.firstBack[v+1]]
}

// Builder collects an Arena's vertices and edges in any order. The zero value is ready.
type Builder struct {
	owners   []Player
	from, to []Vertex
}

// AddVertex gives a new vertex.
func (b *Builder) AddVertex(owner Player) Vertex {
	b.owners = append(b.owners, owner)
	return Vertex(len(b.owners) - 1)
}

// AddEdge adds a move.
func (b *Builder) AddEdge(from, to Vertex) { b.from, b.to = append(b.from, from), append(b.to, to) }

// Build finishes the arena. The builder is spent.
func (b *Builder) Build() *Arena {
	first, targets := make([]uint32, len(b.owners)+1), make([]Vertex, len(b.to))
	for _, v := range b.from {
		first[v+1]++
	}
	for v := range b.owners {
		first[v+1] += first[v]
	}
	next := slices.Clone(first)
	for i, v := range b.from {
		targets[next[v]] = b.to[i]
		next[v]++
	}
	owners := b.owners
	*b = Builder{}
	return NewArena(owners, first, targets)
}
