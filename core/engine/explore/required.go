package explore

import "mayhap/core/model"

// Required gives the part of a space that every implementation has: its required moves.
// A state that has only maybe moves has no move in it, and neither has it ended.
func Required(space model.Space) model.Space { return requiredPart{space} }

type requiredPart struct{ model.Space }

func (requiredPart) IsPartial() bool { return false }

func (r requiredPart) Successors(state []uint64, out *model.Successors) {
	r.Space.Successors(state, out)
	out.Choices = out.Choices[:0]
	out.Keep(func(i int) bool { return !out.Edges[i].Maybe })
}

func (r requiredPart) IsEnd(state []uint64) bool {
	return r.Space.IsEnd(state) && HasNoMove(r.Space, state)
}

// HasNoMove reports whether a state has no possible move. It allocates.
func HasNoMove(space model.Space, state []uint64) bool {
	var moves model.Successors
	space.Successors(state, &moves)
	return len(moves.Edges) == 0
}
