package basic

import (
	"context"
	"slices"

	"mayhap/core/engine/sets"
	"mayhap/core/engine/symbolic"
	"mayhap/core/internal/graph"
	"mayhap/core/model/evidence"
)

// nearMoves is how many moves near the start are looked at for deciding transitions, besides those beside the trace.
const nearMoves = 4 << 10

// keeps says whether an implementation has a move.
type keeps func(from symbolic.Point, move symbolic.Move) bool

// sides are two implementations that differ on a check.
type sides struct{ satisfying, violating keeps }

// listParting names the transitions at which two implementations first part: those
// near the start, and those beside a path, for as long as both have it.
func (e onDiagrams) listParting(r *evidence.Result, s sides, path []symbolic.Move) {
	inBoth := func(from symbolic.Point, move symbolic.Move) bool {
		return s.satisfying(from, move) && s.violating(from, move)
	}
	parts := func(from symbolic.Point, move symbolic.Move) bool {
		return s.satisfying(from, move) != s.violating(from, move)
	}
	seen, expanded := 0, 0
	near := graph.Search[symbolic.Point, symbolic.Move]{
		Edges: func(from symbolic.Point, visit func(symbolic.Move, symbolic.Point)) {
			if seen > nearMoves {
				return
			}
			expanded++
			for _, move := range e.Moves(from) {
				seen++
				if inBoth(from, move) {
					visit(move, move.To)
				}
			}
		},
	}
	tree, _ := near.Explore(context.Background(), e.Initial()) // the engine looks at the budget
	for number := range expanded {
		e.listAfter(r, tree.PathTo(number).Edges(), parts)
	}
	for i := range len(path) + 1 {
		e.listAfter(r, path[:i], parts)
		if i < len(path) && !inBoth(endOf(e.Initial(), path[:i]), path[i]) {
			break
		}
	}
}

// listAfter names the maybe transitions that decide, at the end of a path.
func (e onDiagrams) listAfter(r *evidence.Result, path []symbolic.Move, decides keeps) {
	if len(r.Deciding) == evidence.MaxDeciding {
		return
	}
	from := endOf(e.Initial(), path)
	moves, actions := e.Moves(from), e.Space.Actions()
	var steps []evidence.Step
	for _, move := range moves {
		requiresIt := func(other symbolic.Move) bool {
			areHidden := actions[other.Action].Hidden && actions[move.Action].Hidden
			return !other.Maybe && other.To == move.To && (other.Action == move.Action || areHidden)
		}
		if !move.Maybe || !decides(from, move) || slices.ContainsFunc(moves, requiresIt) {
			continue
		}
		if steps == nil {
			steps = sets.Describe(path)
		}
		r.Deciding = evidence.AppendDecision(r.Deciding, evidence.UnnumberedDecision(steps, move.Step()))
	}
}
