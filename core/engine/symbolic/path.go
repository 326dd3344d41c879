package symbolic

import (
	"encoding/binary"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/mu"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// point is a packed state of the model's Space.
type point string

// failure is ERROR. A state has at least one word, so it is never empty.
const failure point = ""

func pack(words []uint64) point {
	var data []byte
	for _, word := range words {
		data = binary.LittleEndian.AppendUint64(data, word)
	}
	return point(data)
}

func (p point) unpack() []uint64 {
	words := make([]uint64, len(p)/8)
	for i := range words {
		words[i] = binary.LittleEndian.Uint64([]byte(p[8*i : 8*i+8]))
	}
	return words
}

func (e *engine) Initial() point { return pack(e.model.Space.Initial()) }

// Moves lists the required moves first, so that a walk takes a maybe step only where it must.
func (e *engine) Moves(p point) []mu.Move[point] {
	if p == failure {
		return nil
	}
	var out model.Successors
	e.model.Space.Successors(p.unpack(), &out)
	moves := make([]mu.Move[point], len(out.Edges))
	for i, edge := range out.Edges {
		target := pack(out.Target(i))
		moves[i] = mu.Move[point]{Action: edge.Action, Maybe: edge.Maybe, To: target, Step: func() evidence.Step {
			return model.StepOf(e.model.Space, edge, target.unpack())
		}}
		if edge.Error {
			moves[i].To = failure
		}
	}
	slices.SortStableFunc(moves, func(a, b mu.Move[point]) int { return kindOf(!b.Maybe) - kindOf(!a.Maybe) })
	return moves
}

// firstMove gives a step out of a point into a set. It panics if there is none, since the diagrams promised one.
func (e *engine) firstMove(from point, step mu.Step, into set) mu.Move[point] {
	for _, move := range e.Moves(from) {
		if step.Actions.Has(move.Action) && (!step.Required || !move.Maybe) && e.Has(into, move.To) {
			return move
		}
	}
	panic("symbolic: the decision diagrams have a move that the model lacks")
}

// Path grows rings outwards until one meets the goal, narrows them back to the
// states that lead to one goal state, and then walks forwards through them.
func (e *engine) Path(from point, step mu.Step, within, goal set) ([]mu.Move[point], bool) {
	tidy := e.Scope()
	rings := []set{e.singleton(from)}
	seen := rings[0]
	for e.And(rings[len(rings)-1], goal) == (set{}) {
		ring := e.minus(e.after(step, e.And(rings[len(rings)-1], within)), seen)
		if ring == (set{}) {
			return nil, false
		}
		rings, seen = append(rings, ring), e.Or(seen, ring)
		tidy(func(yield func(*set) bool) {
			for i := range rings {
				yield(&rings[i])
			}
			yield(&seen)
		})
		_ = e.meter.Report(budget.Progress{Stage: "finding a shortest trace", Depth: int64(len(rings))})
		e.Poll()
	}
	last := len(rings) - 1
	if rings[last] = e.And(rings[last], goal); !rings[last].failed {
		rings[last] = e.pick(rings[last])
	}
	for i := last - 1; i > 0; i-- {
		rings[i] = e.pick(e.And(e.And(e.before(step, rings[i+1]), rings[i]), within))
	}
	path := make([]mu.Move[point], last)
	for i := range path {
		e.Poll()
		path[i] = e.firstMove(from, step, rings[i+1])
		from = path[i].To
	}
	return path, true
}

func endOf(from point, path []mu.Move[point]) point {
	if len(path) == 0 {
		return from
	}
	return path[len(path)-1].To
}
