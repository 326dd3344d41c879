package symbolic

import (
	"encoding/binary"

	"mayhap/core/engine/sets"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// Point is a packed state of the model's Space. It is a string so as to be comparable with no
// table, which would keep every successor that a long trace passes by.
type Point string

// failure is ERROR. A state has at least one word, so it is never empty.
const failure Point = ""

func pack(words []uint64) Point {
	var data []byte
	for _, word := range words {
		data = binary.LittleEndian.AppendUint64(data, word)
	}
	return Point(data)
}

func (p Point) unpack() []uint64 {
	words := make([]uint64, len(p)/8)
	for i := range words {
		words[i] = binary.LittleEndian.Uint64([]byte(p[8*i : 8*i+8]))
	}
	return words
}

// Initial is sets.Algebra's.
func (e *Engine) Initial() Point { return pack(e.Space.Initial()) }

// Moves lists the required moves first, so that a walk takes a maybe step only where it must.
func (e *Engine) Moves(p Point) []sets.Move[Point] {
	if p == failure {
		return nil
	}
	var out model.Successors
	e.Space.Successors(p.unpack(), &out)
	var required, maybe []sets.Move[Point]
	for i, edge := range out.Edges {
		target := pack(out.Target(i))
		describe := func() evidence.Step { return model.StepOf(e.Space, edge, target.unpack()) }
		move := sets.Move[Point]{Action: edge.Action, Maybe: edge.Maybe, To: target, Step: describe}
		if edge.Error {
			move.To = failure
		}
		if edge.Maybe {
			maybe = append(maybe, move)
		} else {
			required = append(required, move)
		}
	}
	return append(required, maybe...)
}

// FirstMove gives a step out of a point into a set. It panics if there is none, since the diagrams promised one.
func (e *Engine) FirstMove(from Point, step sets.Step, into Set) sets.Move[Point] {
	for _, move := range e.Moves(from) {
		if step.Actions.Has(move.Action) && (!step.Required || !move.Maybe) && e.Has(into, move.To) {
			return move
		}
	}
	panic("symbolic: the decision diagrams have a move that the model lacks")
}

// Path searches breadth first, narrows each layer to one state that
// leads on to the goal, and then walks forwards through those.
func (e *Engine) Path(from Point, step sets.Step, within, goal Set) ([]sets.Move[Point], bool) {
	layers, found := e.layers(from, step, within, goal)
	if !found {
		return nil, false
	}
	last := len(layers) - 1
	layers[last] = e.And(layers[last], goal)
	if !layers[last].failed {
		layers[last] = e.Pick(layers[last])
	}
	for i := last - 1; i > 0; i-- {
		layers[i] = e.Pick(e.And(e.And(e.Preimage(step, layers[i+1]), layers[i]), within))
	}
	path := make([]sets.Move[Point], last)
	for i := range path {
		e.m.Poll()
		path[i] = e.FirstMove(from, step, layers[i+1])
		from = path[i].To
	}
	return path, true
}

// layers gives the states at each distance from a point, as far as the first that has a goal.
func (e *Engine) layers(from Point, step sets.Step, within, goal Set) (layers []Set, found bool) {
	tidy := e.Scope()
	layers = []Set{e.Singleton(from)}
	seen := layers[0]
	for e.And(layers[len(layers)-1], goal).IsEmpty() {
		next := e.Minus(e.image(step, e.And(layers[len(layers)-1], within)), seen)
		if next.IsEmpty() {
			return nil, false
		}
		layers, seen = append(layers, next), e.Or(seen, next)
		tidy(func(yield func(*Set) bool) {
			for i := range layers {
				yield(&layers[i])
			}
			yield(&seen)
		})
		e.report(budget.Progress{Stage: "finding a shortest trace", Depth: int64(len(layers))})
	}
	return layers, true
}
