// Package game solves two-player games on graphs held in flat arrays, with
// worklists. It imports only graph.
package game

import "mayhap/core/internal/graph"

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
	owners                   []Player
	successors, predecessors graph.Rows[Vertex]
}

// NewArena takes over the successors of each vertex. An edge may be repeated.
func NewArena(owners []Player, successors graph.Rows[Vertex]) *Arena {
	predecessors, _ := graph.Group(len(owners), func(add func(int, Vertex)) error {
		for v := range owners {
			for _, to := range successors.Row(v) {
				add(int(to), Vertex(v))
			}
		}
		return nil
	})
	return &Arena{owners, successors, predecessors}
}

// Len counts the vertices.
func (a *Arena) Len() int { return len(a.owners) }

// Owner is who moves at v.
func (a *Arena) Owner(v Vertex) Player { return a.owners[v] }

// Successors lists the targets of v's edges, in the order given.
func (a *Arena) Successors(v Vertex) []Vertex { return a.successors.Row(int(v)) }

// Predecessors lists the source of each edge into v.
func (a *Arena) Predecessors(v Vertex) []Vertex { return a.predecessors.Row(int(v)) }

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
	successors, _ := graph.Group(len(b.owners), func(add func(int, Vertex)) error {
		for i, v := range b.from {
			add(int(v), b.to[i])
		}
		return nil
	})
	b.from, b.to = nil, nil
	return NewArena(b.owners, successors)
}
