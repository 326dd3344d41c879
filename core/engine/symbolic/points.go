package symbolic

import (
	"encoding/binary"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/engine/sets"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Point is a packed state of the model's Space, and then a byte for each fluent. It is a string so
// as to be comparable with no table, which would keep every successor that a long trace passes by.
type Point string

// failure is ERROR. A state has at least one word, so it is never empty.
const failure Point = ""

const wordBytes = 8

func pack(words []uint64, fluents []byte) Point {
	data := make([]byte, 0, len(words)*wordBytes+len(fluents))
	for _, word := range words {
		data = binary.LittleEndian.AppendUint64(data, word)
	}
	return Point(append(data, fluents...))
}

func (e *Engine) unpack(p Point) (words []uint64, fluents []byte) {
	data := []byte(p)
	words = make([]uint64, e.Space.Words())
	for i := range words {
		words[i] = binary.LittleEndian.Uint64(data[i*wordBytes:])
	}
	return words, data[len(words)*wordBytes:]
}

func byteOf(value bool) byte {
	if value {
		return 1
	}
	return 0
}

// values gives the value of each state variable at a point that is not ERROR.
func (e *Engine) values(p Point) []bool {
	e.m.Spend(budget.Work(e.variables))
	words, fluents := e.unpack(p)
	locals, values := e.Space.Locals(words), make([]bool, e.variables)
	for _, value := range fluents {
		locals = append(locals, mts.State(value))
	}
	for part, f := range e.fields {
		for i := range f.width {
			values[f.first+i] = f.bit(locals[part], i)
		}
	}
	return values
}

// Initial is sets.Algebra's.
func (e *Engine) Initial() Point {
	words := e.Space.Initial()
	if words == nil {
		return failure
	}
	fluents := make([]byte, len(e.Fluents))
	for f, fluent := range e.Fluents {
		fluents[f] = byteOf(fluent.Initially)
	}
	return pack(words, fluents)
}

// Singleton gives the set of one point.
func (e *Engine) Singleton(p Point) Set {
	if p == failure {
		return Set{failed: true}
	}
	return Set{states: e.m.State(e.values(p))}
}

// Pick gives the set of one state of a set, which must have one.
func (e *Engine) Pick(s Set) Set {
	values := make([]bool, e.variables)
	for _, level := range e.m.Example(s.states) {
		values[level.Variable()] = true
	}
	return Set{states: e.m.State(values)}
}

// Has is sets.Algebra's.
func (e *Engine) Has(s Set, p Point) bool {
	if p == failure || s.states == bdd.False {
		return p == failure && s.failed
	}
	values := e.values(p)
	return e.m.Holds(s.states, func(level bdd.Level) bool { return values[level.Variable()] })
}

// Move is a transition out of a point.
type Move = sets.Move[Point]

// successors gives the moves of a point in the order of the Space, and its choices as indices in them.
func (e *Engine) successors(p Point) (moves []Move, choices [][]int) {
	if p == failure {
		return nil, nil
	}
	var out model.Successors
	words, fluents := e.unpack(p)
	e.Space.Successors(words, &out)
	for i, edge := range out.Edges {
		target := pack(out.Target(i), e.fluentsAfter(fluents, edge.Action))
		move := Move{Action: edge.Action, Maybe: edge.Maybe, To: target}
		move.Step = func() evidence.Step { return e.describe(edge, target) }
		if edge.Error {
			move.To = failure
		}
		moves = append(moves, move)
	}
	label := func(i int) string { return labelOf(e.Space.Actions()[moves[i].Action]) }
	for _, options := range out.Choices {
		first := options[0]
		differs := func(i int) bool { return moves[i].To != moves[first].To || label(i) != label(first) }
		isOnly := !slices.ContainsFunc(options, differs)
		for _, i := range options {
			moves[i].Option, moves[i].Maybe = true, moves[i].Maybe && !isOnly
		}
	}
	return moves, out.Choices
}

func (e *Engine) fluentsAfter(before []byte, action model.ActionID) []byte {
	after := slices.Clone(before)
	for f, fluent := range e.Fluents {
		if value, writes := fluent.Writes[action]; writes {
			after[f] = byteOf(value)
		}
	}
	return after
}

func (e *Engine) describe(edge model.Edge, target Point) evidence.Step {
	words, fluents := e.unpack(target)
	step := model.StepOf(e.Space, edge, words)
	for f, value := range fluents {
		if value == 1 {
			step.Fluents = append(step.Fluents, e.Fluents[f].Name)
		}
	}
	return step
}

// Moves lists the required moves first, so that a walk takes a maybe step only where it must.
func (e *Engine) Moves(p Point) []Move {
	moves, _ := e.successors(p)
	return requiredFirst(moves)
}

func requiredFirst(moves []Move) []Move {
	slices.SortStableFunc(moves, func(a, b Move) int { return int(byteOf(a.Maybe)) - int(byteOf(b.Maybe)) })
	return moves
}

// forcedMoves is the moves of forcing out of a point.
func (e *Engine) forcedMoves(p Point, step sets.Step, within Set) (forced []Move) {
	moves, choices := e.successors(p)
	leaves := func(i int) bool { return !step.Actions.Has(moves[i].Action) || !e.Has(within, moves[i].To) }
	stays := slices.Concat(slices.DeleteFunc(choices, func(options []int) bool {
		return slices.ContainsFunc(options, leaves)
	})...)
	for i, move := range moves {
		if !move.Maybe || slices.Contains(stays, i) {
			forced = append(forced, move)
		}
	}
	return requiredFirst(forced)
}

func takes(step sets.Step, move Move) bool {
	return step.Actions.Has(move.Action) && (!step.Required || !move.Maybe)
}

// missingMove is the panic of a walk that finds no move where the diagrams promised one.
const missingMove = "symbolic: the decision diagrams have a move that the model lacks"

// FirstMove gives a step out of a point into a set, which must have one.
func (e *Engine) FirstMove(from Point, step sets.Step, into Set) Move {
	for _, move := range e.Moves(from) {
		if takes(step, move) && e.Has(into, move.To) {
			return move
		}
	}
	panic(missingMove)
}
