package mu

import (
	"mayhap/core/engine/sets"
)

// evaluator gives the states in which a formula surely holds: a diamond needs a
// requirement, and a box covers all possible moves. If optimistic, it gives those in
// which the formula may hold, with the two kinds of move exchanged.
//
// It reuses inner fixpoints as Emerson and Lei do (1986). A least fixpoint
// resumes from its last value if none of its free variables has shrunk since, and
// a greatest one if none has grown, so only true alternation starts afresh.
type evaluator[Set any, Point comparable] struct {
	sets.Algebra[Set, Point]
	optimistic bool
	values     map[*Node]*Set // of the variables, by their binders
	memos      map[*Node]*memo[Set]
}

// memo is a node's last value, and the values that its free variables then had.
type memo[Set any] struct {
	value  Set
	inputs []Set
}

func newEvaluator[Set any, Point comparable](a sets.Algebra[Set, Point], optimistic bool) *evaluator[Set, Point] {
	return &evaluator[Set, Point]{a, optimistic, map[*Node]*Set{}, map[*Node]*memo[Set]{}}
}

// live yields every set that the evaluator holds.
func (e *evaluator[Set, Point]) live(yield func(*Set) bool) {
	for _, value := range e.values {
		yield(value)
	}
	for _, m := range e.memos {
		yield(&m.value)
		for i := range m.inputs {
			yield(&m.inputs[i])
		}
	}
}

func (e *evaluator[Set, Point]) eval(n *Node) Set {
	if n.op == variable {
		return *e.values[n.binder]
	}
	if e.Err() != nil {
		return e.None()
	}
	last := e.memos[n]
	grown, shrunk := last != nil, last != nil
	for i := 0; i < len(n.free) && (grown || shrunk); i++ {
		grown = grown && e.Subset(last.inputs[i], *e.values[n.free[i]])
		shrunk = shrunk && e.Subset(*e.values[n.free[i]], last.inputs[i])
	}
	if grown && shrunk {
		return last.value
	}
	next := &memo[Set]{}
	if n.op == Least && grown || n.op == Greatest && shrunk {
		next.value = e.solve(n, last.value)
	} else {
		next.value = e.compute(n)
	}
	for _, binder := range n.free {
		next.inputs = append(next.inputs, *e.values[binder])
	}
	e.memos[n] = next
	return next.value
}

func (e *evaluator[Set, Point]) compute(n *Node) Set {
	switch n.op {
	case Holds:
		return e.Where(n.proposition)
	case Fails:
		return e.Not(e.Where(n.proposition))
	case Diamond:
		return e.diamond(n, noArm)
	case Box:
		escape := sets.Arm[Set]{Actions: n.actions[0], Into: e.Not(e.eval(n.args[0]))}
		return e.Not(e.Before(e.optimistic, escape))
	case Least:
		return e.solve(n, e.None())
	case Greatest:
		return e.solve(n, e.All())
	default:
		return e.junction(n, e.eval)
	}
}

const noArm = -1

// diamond evaluates a diamond without one of its arms.
func (e *evaluator[Set, Point]) diamond(n *Node, without int) Set {
	var arms []sets.Arm[Set]
	for i, arg := range n.args {
		if i != without {
			arms = append(arms, sets.Arm[Set]{Actions: n.actions[i], Into: e.eval(arg)})
		}
	}
	return e.Before(!e.optimistic, arms...)
}

func (e *evaluator[Set, Point]) junction(n *Node, valueOf func(*Node) Set) Set {
	value, join := e.All(), e.And
	if n.op == Or {
		value, join = e.None(), e.Or
	}
	for _, arg := range n.args {
		value = join(value, valueOf(arg))
	}
	return value
}

// linear is a fixpoint's body as base or (within and one modality of the variable).
type linear[Set any] struct {
	base, within Set
	step         sets.Step
	isBox        bool
	// amongArms says that the modality is one arm of several, which a choice may meet together.
	amongArms bool
}

func (e *evaluator[Set, Point]) linear(n *Node) (l linear[Set], ok bool) {
	recursion, arm, ok := n.recursion()
	if !ok {
		return l, false
	}
	l.isBox, l.amongArms = recursion.op == Box, len(recursion.args) > 1
	l.step = sets.Step{Actions: recursion.actions[arm], Required: l.isBox == e.optimistic}
	// The body is evaluated with the modality given as nowhere true, and then as everywhere true.
	var given Set
	var valueOf func(*Node) Set
	valueOf = func(part *Node) Set {
		switch {
		case part == recursion:
			return given
		case part.uses(n):
			return e.junction(part, valueOf)
		}
		return e.eval(part)
	}
	given = e.None()
	if l.amongArms {
		given = e.diamond(recursion, arm)
	}
	l.base = valueOf(n.args[0])
	given = e.All()
	l.within = valueOf(n.args[0])
	return l, true
}

// solve iterates to a fixpoint from a start that lies on the right side of it.
func (e *evaluator[Set, Point]) solve(n *Node, start Set) Set {
	if l, ok := e.linear(n); ok && (!l.amongArms || n.op == Least) {
		// A greatest fixpoint is what the least fixpoint of the dual leaves.
		solver := e.Attract
		if l.isBox == (n.op == Least) {
			solver = e.Confine
		}
		if n.op == Greatest {
			return e.Not(solver(l.step, e.Not(e.And(l.within, start)), e.Not(l.base)))
		}
		start = solver(l.step, e.Or(l.base, start), l.within)
		if !l.amongArms {
			return start
		}
	}
	outer, tidy := e.values[n], e.Scope()
	e.values[n] = &start
	for e.Err() == nil {
		next := e.eval(n.args[0])
		if n.op == Least && e.Subset(next, start) || n.op == Greatest && e.Subset(start, next) {
			break
		}
		start = next
		tidy(e.live)
	}
	e.values[n] = outer
	if outer == nil {
		delete(e.values, n)
	}
	return start
}

// approximants gives the iterates of a least fixpoint, from the empty set to the first that has a point.
func (e *evaluator[Set, Point]) approximants(n *Node, until Point) []Set {
	iterates := []Set{e.None()}
	for e.Err() == nil && !e.Has(iterates[len(iterates)-1], until) {
		e.values[n] = new(iterates[len(iterates)-1])
		iterates = append(iterates, e.eval(n.args[0]))
	}
	return iterates
}
