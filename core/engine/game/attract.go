package game

import (
	"context"

	"mayhap/core/internal/budget"
)

// pollEvery is how many vertices are handled between two looks at the budget.
const pollEvery = 1 << 12

// Attractor computes attractors in one arena, and reuses its memory between them.
type Attractor struct {
	arena *Arena
	// escapes counts, for a vertex that the current call has met, its edges that are not yet attracted.
	escapes []int32
	met     []Vertex
}

// NewAttractor prepares to attract in an arena.
func NewAttractor(arena *Arena) *Attractor {
	return &Attractor{arena: arena, escapes: make([]int32, arena.Len())}
}

// Attract finds the vertices from which player can force a play into target,
// in the subgame of the vertices that are open. It closes them, and appends them
// to target, nearest first. The vertices of target must be open and distinct.
// If strategy is not nil it gets the move of each vertex of player that is added.
// The cost is that of the edges at the result and at its predecessors.
func (t *Attractor) Attract(ctx context.Context, player Player, target []Vertex, open []bool, strategy []Vertex) ([]Vertex, error) {
	const attracted = -1
	defer t.forget()
	meter := budget.From(ctx)
	for _, v := range target {
		t.escapes[v], t.met = attracted, append(t.met, v)
	}
	for i := 0; i < len(target); i++ {
		if i%pollEvery == 0 && meter.Err() != nil {
			return nil, meter.Err()
		}
		for _, v := range t.arena.Predecessors(target[i]) {
			if !open[v] || t.escapes[v] == attracted {
				continue
			}
			if t.escapes[v] == 0 {
				t.escapes[v], t.met = t.needed(v, player, open), append(t.met, v)
			}
			if t.escapes[v]--; t.escapes[v] > 0 {
				continue
			}
			if strategy != nil && t.arena.Owner(v) == player {
				strategy[v] = target[i]
			}
			t.escapes[v], target = attracted, append(target, v)
		}
	}
	for _, v := range target {
		open[v] = false
	}
	return target, nil
}

// needed counts the edges of v that must be attracted before v is.
func (t *Attractor) needed(v Vertex, player Player, open []bool) int32 {
	if t.arena.Owner(v) == player {
		return 1
	}
	n := int32(0)
	for _, to := range t.arena.Successors(v) {
		if open[to] {
			n++
		}
	}
	return n
}

func (t *Attractor) forget() {
	for _, v := range t.met {
		t.escapes[v] = 0
	}
	t.met = t.met[:0]
}
