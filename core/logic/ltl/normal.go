package ltl

import (
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
)

// ref names a formula in negation normal form. Equal formulas have equal refs.
type ref int32

const (
	falsehood ref = iota
	truth
)

// normal is a node of a normal form. Its op is one of OpActions, which stands for
// any formula with no temporal operator, OpAnd, OpOr, OpNext, OpUntil and OpRelease.
type normal struct {
	op    Op
	guard omega.Guard
	args  []ref // sorted, for OpAnd and OpOr
}

// normaliser makes normal forms, and rewrites them as it goes so that automata stay small.
type normaliser struct {
	ab    *omega.Alphabet
	nodes []normal
	refs  intern.Lists[ref, ref]
	done  map[signed]ref
	// joined remembers join, whose recursion would otherwise follow shared subformulas as a tree.
	joined map[junction]ref
	// stopped says that the run has ended, so that no more rewriting is worth its time.
	stopped func() bool
}

type junction struct {
	op   Op
	flat ref
}

type signed struct {
	formula *Formula
	negated bool
}

func newNormaliser(ab *omega.Alphabet) *normaliser {
	n := &normaliser{ab: ab, done: map[signed]ref{}, joined: map[junction]ref{}}
	n.stopped = func() bool { return false }
	n.letters(omega.False)
	n.letters(omega.True)
	return n
}

func (n *normaliser) number(node normal) ref {
	r, fresh := n.refs.Number(append([]ref{ref(node.op), ref(node.guard)}, node.args...))
	if fresh {
		n.nodes = append(n.nodes, node)
	}
	return r
}

func (n *normaliser) letters(g omega.Guard) ref { return n.number(normal{op: OpActions, guard: g}) }

// of gives the normal form of f, or of its negation.
func (n *normaliser) of(f *Formula, negated bool) ref {
	r, ok := n.done[signed{f, negated}]
	if !ok {
		r = n.convert(f, negated)
		n.done[signed{f, negated}] = r
	}
	return r
}

func (n *normaliser) convert(f *Formula, negated bool) ref {
	and, or := OpAnd, OpOr
	until, release := OpUntil, OpRelease
	if negated {
		and, or = or, and
		until, release = release, until
	}
	arg := func(i int) ref { return n.of(f.Args[i], negated) }
	opposite := func(i int) ref { return n.of(f.Args[i], !negated) }
	switch f.Op {
	case OpTrue:
		return idle(until)
	case OpFalse:
		return idle(release)
	case OpActions, OpFluent:
		return n.atom(f, negated)
	case OpNot:
		return opposite(0)
	case OpImplies:
		return n.join(or, opposite(0), arg(1))
	case OpIff:
		ifFirst := n.join(OpAnd, n.of(f.Args[0], false), arg(1))
		return n.join(OpOr, ifFirst, n.join(OpAnd, n.of(f.Args[0], true), opposite(1)))
	case OpNext:
		return n.next(arg(0))
	case OpEventually:
		return n.binary(until, idle(until), arg(0))
	case OpAlways:
		return n.binary(release, idle(release), arg(0))
	case OpUntil:
		return n.binary(until, arg(0), arg(1))
	case OpRelease:
		return n.binary(release, arg(0), arg(1))
	case OpWeakUntil:
		either := n.join(or, arg(0), arg(1))
		return n.binary(release, arg(1), either)
	case OpAnd, OpOr:
	}
	args := make([]ref, len(f.Args))
	for i := range args {
		args[i] = arg(i)
	}
	if f.Op == OpAnd {
		return n.join(and, args...)
	}
	return n.join(or, args...)
}

func (n *normaliser) atom(f *Formula, negated bool) ref {
	g := n.ab.Action(f.Actions...)
	if f.Op == OpFluent {
		g = n.ab.Proposition(f.Fluent.Name)
	}
	if negated {
		g = n.ab.Not(g)
	}
	return n.letters(g)
}

func (n *normaliser) next(r ref) ref {
	if r <= truth || n.isLimit(r) {
		return r
	}
	return n.number(normal{op: OpNext, args: []ref{r}})
}

// dual swaps OpUntil and OpRelease.
func dual(op Op) Op { return OpUntil + OpRelease - op }

// idle is the left operand that makes OpUntil "eventually" and OpRelease "always".
func idle(op Op) ref {
	if op == OpUntil {
		return truth
	}
	return falsehood
}

// under gives f if r is "eventually f" for OpUntil, or "always f" for OpRelease.
func (n *normaliser) under(op Op, r ref) (ref, bool) {
	if node := n.nodes[r]; node.op == op && node.args[0] == idle(op) {
		return node.args[1], true
	}
	return 0, false
}

// underBoth is under for op, and then for its dual.
func (n *normaliser) underBoth(op Op, r ref) (ref, bool) {
	if inner, ok := n.under(op, r); ok {
		return n.under(dual(op), inner)
	}
	return 0, false
}

// isLimit reports whether r is <>[]f or []<>f, on which no finite prefix bears.
func (n *normaliser) isLimit(r ref) bool {
	_, persists := n.underBoth(OpUntil, r)
	_, recurs := n.underBoth(OpRelease, r)
	return persists || recurs
}

func (n *normaliser) binary(op Op, left, right ref) ref {
	_, absorbs := n.under(op, right)
	inner := n.nodes[right]
	switch {
	case right <= truth, left == right, left == idle(dual(op)), absorbs, n.isLimit(right):
		return right
	case inner.op == op && (left == idle(op) || left == inner.args[0]):
		return n.binary(op, left, inner.args[1])
	}
	return n.number(normal{op: op, args: []ref{left, right}})
}

// join is flatten, after gathering operands under one temporal operator where it distributes.
func (n *normaliser) join(op Op, args ...ref) ref {
	if n.stopped() {
		return falsehood
	}
	key := junction{op, n.flatten(op, args...)}
	r, ok := n.joined[key]
	if !ok {
		r = n.gather(op, key.flat)
		n.joined[key] = r
	}
	return r
}

func (n *normaliser) gather(op Op, flat ref) ref {
	outer := OpRelease
	if op == OpOr {
		outer = OpUntil
	}
	var rest, nexts, unders, limits []ref
	for _, r := range n.operands(op, flat) {
		if f, ok := n.underBoth(dual(outer), r); ok {
			limits = append(limits, f)
		} else if f, ok := n.under(outer, r); ok && !n.isLimit(r) {
			unders = append(unders, f)
		} else if n.nodes[r].op == OpNext {
			nexts = append(nexts, n.nodes[r].args[0])
		} else {
			rest = append(rest, r)
		}
	}
	if len(nexts) > 0 {
		rest = append(rest, n.next(n.join(op, nexts...)))
	}
	if len(unders) > 0 {
		rest = append(rest, n.binary(outer, idle(outer), n.join(op, unders...)))
	}
	if len(limits) > 0 {
		inner := n.binary(outer, idle(outer), n.join(op, limits...))
		rest = append(rest, n.binary(dual(outer), idle(dual(outer)), inner))
	}
	return n.flatten(op, rest...)
}

// operands gives r as a list to be joined by op.
func (n *normaliser) operands(op Op, r ref) []ref {
	switch {
	case n.nodes[r].op == op:
		return n.nodes[r].args
	case r == truth && op == OpAnd, r == falsehood && op == OpOr:
		return nil
	}
	return []ref{r}
}

// flatten makes a conjunction or disjunction. It makes no new temporal subformula.
func (n *normaliser) flatten(op Op, args ...ref) ref {
	unit, combine := omega.True, n.ab.All
	if op == OpOr {
		unit, combine = omega.False, n.ab.Any
	}
	var guards []omega.Guard
	var parts []ref
	for _, arg := range args {
		for _, r := range n.operands(op, arg) {
			if n.nodes[r].op == OpActions {
				guards = append(guards, n.nodes[r].guard)
			} else {
				parts = append(parts, r)
			}
		}
	}
	guard := combine(guards...)
	if guard == n.ab.Not(unit) || len(parts) == 0 {
		return n.letters(guard)
	}
	if guard != unit {
		parts = append(parts, n.letters(guard))
	}
	slices.Sort(parts)
	parts = n.withoutImplied(op, slices.Compact(parts))
	if len(parts) == 1 {
		return parts[0]
	}
	return n.number(normal{op: op, args: parts})
}

// withoutImplied drops g from beside f R g in a conjunction, and from beside f U g in a disjunction.
func (n *normaliser) withoutImplied(op Op, parts []ref) []ref {
	var implied []ref
	for _, r := range parts {
		if node := n.nodes[r]; op == OpAnd && node.op == OpRelease || op == OpOr && node.op == OpUntil {
			implied = append(implied, n.operands(op, node.args[1])...)
		}
	}
	return slices.DeleteFunc(parts, func(r ref) bool { return slices.Contains(implied, r) })
}
