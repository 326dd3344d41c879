package mu

import "slices"

// evaluator gives the states in which a formula surely holds: a diamond needs a
// requirement, and a box covers all possible moves. If hopeful, it gives those in
// which the formula may hold, with the two kinds of move exchanged.
//
// It reuses inner fixpoints as Emerson and Lei do (1986). A least fixpoint
// resumes from its last value if none of its free variables has shrunk since, and
// a greatest one if none has grown, so only true alternation starts afresh.
type evaluator[Set any, Point comparable] struct {
	Algebra[Set, Point]
	hopeful bool
	values  map[*node]*Set // of the variables, by their binders
	memos   map[*node]*memo[Set]
}

// memo is a node's last value, and the values that its free variables then had.
type memo[Set any] struct {
	value  Set
	inputs []Set
}

func newEvaluator[Set any, Point comparable](a Algebra[Set, Point], hopeful bool) *evaluator[Set, Point] {
	return &evaluator[Set, Point]{a, hopeful, map[*node]*Set{}, map[*node]*memo[Set]{}}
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

func (e *evaluator[Set, Point]) eval(n *node) Set {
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
	if n.op == least && grown || n.op == greatest && shrunk {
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

func (e *evaluator[Set, Point]) compute(n *node) Set {
	switch n.op {
	case holds:
		return e.Where(n.proposition)
	case fails:
		return e.Not(e.Where(n.proposition))
	case diamond:
		return e.diamond(n, -1)
	case box:
		return e.Not(e.Before(e.hopeful, Arm[Set]{n.actions[0], e.Not(e.eval(n.args[0]))}))
	case least:
		return e.solve(n, e.None())
	case greatest:
		return e.solve(n, e.All())
	default:
		return e.junction(n, e.eval)
	}
}

// diamond leaves one arm out, unless that is negative.
func (e *evaluator[Set, Point]) diamond(n *node, without int) Set {
	var arms []Arm[Set]
	for i, arg := range n.args {
		if i != without {
			arms = append(arms, Arm[Set]{n.actions[i], e.eval(arg)})
		}
	}
	return e.Before(!e.hopeful, arms...)
}

func (e *evaluator[Set, Point]) junction(n *node, valueOf func(*node) Set) Set {
	value, join := e.All(), e.And
	if n.op == disjunction {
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
	step         Step
	isBox        bool
	// partial says that the modality is one arm of several, which a choice may meet together.
	partial bool
}

func (e *evaluator[Set, Point]) linear(n *node) (l linear[Set], ok bool) {
	recursion, arm, ok := n.recursion()
	if !ok {
		return l, false
	}
	l.isBox, l.partial = recursion.op == box, len(recursion.args) > 1
	l.step = Step{recursion.actions[arm], l.isBox == e.hopeful}
	var given Set
	var valueOf func(*node) Set
	valueOf = func(part *node) Set {
		switch {
		case part == recursion:
			return given
		case part.uses(n):
			return e.junction(part, valueOf)
		}
		return e.eval(part)
	}
	if given = e.None(); l.partial {
		given = e.diamond(recursion, arm)
	}
	l.base = valueOf(n.args[0])
	given = e.All()
	l.within = valueOf(n.args[0])
	return l, true
}

// solve iterates to a fixpoint from a start that lies on the right side of it.
func (e *evaluator[Set, Point]) solve(n *node, start Set) Set {
	if l, ok := e.linear(n); ok && (!l.partial || n.op == least) {
		// A greatest fixpoint is what the least fixpoint of the dual leaves.
		solver := e.Attract
		if l.isBox == (n.op == least) {
			solver = e.Confine
		}
		if n.op == greatest {
			return e.Not(solver(l.step, e.Not(e.And(l.within, start)), e.Not(l.base)))
		}
		if start = solver(l.step, e.Or(l.base, start), l.within); !l.partial {
			return start
		}
	}
	outer, tidy := e.values[n], e.Scope()
	e.values[n] = &start
	for e.Err() == nil {
		next := e.eval(n.args[0])
		if n.op == least && e.Subset(next, start) || n.op == greatest && e.Subset(start, next) {
			break
		}
		start = next
		tidy(e.live)
	}
	if e.values[n] = outer; outer == nil {
		delete(e.values, n)
	}
	return start
}

// approximants gives the iterates of a least fixpoint, from the empty set to the first that has a point.
func (e *evaluator[Set, Point]) approximants(n *node, until Point) []Set {
	rings := []Set{e.None()}
	for e.Err() == nil && !e.Has(rings[len(rings)-1], until) {
		e.values[n] = new(rings[len(rings)-1])
		rings = append(rings, e.eval(n.args[0]))
	}
	return slices.Clip(rings)
}
