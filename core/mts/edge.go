package mts

import (
	"context"
	"slices"
	"unsafe"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
)

// Edge names a transition of some system: Moves(From)[Index].
type Edge struct {
	From  State
	Index int32
}

// Move gives the edge's move in m.
func (e Edge) Move(m *System) Move { return m.moves[e.Number(m)] }

// Number numbers the edges of m from 0.
func (e Edge) Number(m *System) int { return int(m.first[e.From]) + int(e.Index) }

// EdgeOf finds the edge of m with a move's label and target, which it must have.
func EdgeOf(m *System, from State, move Move) Edge {
	i, _ := slices.BinarySearchFunc(m.Moves(from), Required(move.Label(), move.To), compareMoves)
	return Edge{from, int32(i)}
}

// EachEdge visits the edges of m in order, unless the budget ends first.
func EachEdge(ctx context.Context, m *System, visit func(Edge, Move)) error {
	poller := budget.From(ctx).Poller()
	for s := range State(m.NumStates()) {
		moves := m.Moves(s)
		if err := poller.Spend(1 + len(moves)); err != nil {
			return err
		}
		for i, move := range moves {
			visit(Edge{s, int32(i)}, move)
		}
	}
	return nil
}

// The graph algorithms, on the states and edges of a system.
type (
	// Search finds shortest paths and lassos.
	Search = graph.Search[State, Edge]
	// Hop is an edge with its ends.
	Hop = graph.Hop[State, Edge]
	// Path is a path from some state.
	Path = graph.Path[State, Edge]
	// Lasso is a path, and then a cycle from its end.
	Lasso = graph.Lasso[State, Edge]
	// Recurrence says what a lasso must go round.
	Recurrence = graph.Recurrence[State, Edge]
)

// Paths searches m along the edges that are allowed, or along all for a nil test. It meets Error like any other state.
func Paths(m *System, allowed func(Edge) bool) Search {
	edges := func(from State, visit func(Edge, State)) {
		for i, move := range m.Moves(from) {
			if edge := (Edge{from, int32(i)}); allowed == nil || allowed(edge) {
				visit(edge, move.To)
			}
		}
	}
	return Search{Edges: edges, NewSet: func() graph.Set[State] { return &SetWithError{} }}
}

// Components is graph.Components for the edges of m that are allowed, or all for a nil test. Error has no component.
func Components(ctx context.Context, m *System, allowed func(Edge) bool) (of []int32, count int, err error) {
	return graph.Components(ctx, graph.Numbered{
		Nodes:  m.NumStates(),
		Degree: func(s int32) int { return len(m.Moves(State(s))) },
		Target: func(s int32, i int) int32 {
			edge := Edge{State(s), int32(i)}
			if allowed != nil && !allowed(edge) {
				return int32(Error)
			}
			return int32(edge.Move(m).To)
		},
	})
}

// Predecessors is the index of a system's edges by their targets.
type Predecessors struct{ rows graph.Rows[Edge] }

// PredecessorsOf indexes the edges of m.
func PredecessorsOf(ctx context.Context, m *System) (*Predecessors, error) {
	if err := budget.From(ctx).Room(int64(len(m.moves)) * int64(unsafe.Sizeof(Edge{}))); err != nil {
		return nil, err
	}
	rows, err := graph.Group(m.NumStates()+1, func(add func(int, Edge)) error {
		return EachEdge(ctx, m, func(edge Edge, move Move) { add(int(move.To-Error), edge) })
	})
	return &Predecessors{rows}, err
}

// Into lists the edges into a state, which may be Error, in the order of their sources.
func (p *Predecessors) Into(s State) []Edge { return p.rows.Row(int(s - Error)) }

// Reaching gives some distinct goals, and then the states with a path to one, nearest first. It asks whether
// an edge is allowed only if its source is not yet among them, and a yes puts it there at once.
func (p *Predecessors) Reaching(ctx context.Context, goals []State, allowed func(Edge) bool) ([]State, error) {
	// The attractor numbers its nodes from 0, so it sees each state moved up past Error.
	var reached SetWithError
	var seeds, sources []State
	for _, goal := range goals {
		reached.Add(goal)
		seeds = append(seeds, goal-Error)
	}
	attraction := graph.Attraction[State]{Sources: func(to State) []State {
		sources = sources[:0]
		for _, edge := range p.rows.Row(int(to)) {
			if !reached.Has(edge.From) && allowed(edge) {
				reached.Add(edge.From)
				sources = append(sources, edge.From-Error)
			}
		}
		return sources
	}}
	states, err := graph.NewAttractor[State](p.rows.Len()).Attract(ctx, seeds, attraction)
	for i := range states {
		states[i] += Error
	}
	return states, err
}
