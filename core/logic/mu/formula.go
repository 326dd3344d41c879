// Package mu checks formulas of the modal μ-calculus, with three values on a partial model. One
// evaluator runs over the sets of states of either engine. It imports the groups before logic.
package mu

import (
	"slices"

	"mayhap/core/engine/sets"
)

// Operator is what a node does.
type Operator int

// The operators. Each stands beside its dual.
const (
	And Operator = iota // of nothing, it is true
	Or
	Holds
	Fails
	// Diamond has an argument for each set of actions: a disjunction of diamonds
	// is one node, because a choice can make it true when it makes none of them so.
	Diamond
	Box
	Least
	Greatest
	variable
)

// Node is a formula in negation normal form. Nodes may be shared.
type Node struct {
	op          Operator
	args        []*Node
	actions     []*sets.Actions
	proposition sets.Proposition
	// binder is a variable's fixpoint.
	binder *Node
	// free lists the fixpoints whose variables occur free.
	free []*Node
	// leads says that a proof of the formula may have to take a step.
	leads bool
}

// Formula is a closed formula over the actions of one space, with its negation.
type Formula struct{ Positive, Negative *Node }

// finish sets what a node inherits from its arguments.
func (n *Node) finish() *Node {
	for _, arg := range n.args {
		n.leads = n.leads || arg.leads
		for _, binder := range arg.free {
			if binder != n && !slices.Contains(n.free, binder) {
				n.free = append(n.free, binder)
			}
		}
	}
	n.leads = n.op == Diamond || n.leads && n.op != Box
	return n
}

func (n *Node) uses(binder *Node) bool { return slices.Contains(n.free, binder) }

// DualIf picks between an operator and its dual.
func (op Operator) DualIf(negated bool) Operator {
	if negated {
		return op ^ 1 // the other of the pair in the list above
	}
	return op
}

// Atom says that a proposition Holds, or that it Fails.
func Atom(op Operator, p sets.Proposition) *Node { return &Node{op: op, proposition: p} }

// Junction is an And or an Or. It flattens nested junctions of its kind, and joins a disjunction's diamonds.
func Junction(op Operator, args ...*Node) *Node {
	n, arms := &Node{op: op}, &Node{op: Diamond}
	for _, arg := range args {
		parts := []*Node{arg}
		if arg.op == op {
			parts = arg.args
		}
		for _, part := range parts {
			if op == Or && part.op == Diamond {
				arms.args, arms.actions = append(arms.args, part.args...), append(arms.actions, part.actions...)
			} else {
				n.args = append(n.args, part)
			}
		}
	}
	if len(arms.args) > 0 {
		n.args = append(n.args, arms.finish())
	}
	if len(n.args) == 1 {
		return n.args[0]
	}
	return n.finish()
}

// Modality is a Diamond or a Box.
func Modality(op Operator, actions *sets.Actions, arg *Node) *Node {
	return (&Node{op: op, actions: []*sets.Actions{actions}, args: []*Node{arg}}).finish()
}

// Fixpoint is a Least or a Greatest one. It hands body the variable that it binds.
func Fixpoint(op Operator, body func(x *Node) *Node) *Node {
	n := &Node{op: op}
	n.args = []*Node{body(&Node{op: variable, binder: n, free: []*Node{n}, leads: true})}
	return n.finish()
}

// recursion finds the one modality through which a fixpoint's variable recurs,
// if it is applied to the variable itself and stands under junctions alone. The
// body then means base or (within and that modality), which an Algebra can solve in one go.
func (n *Node) recursion() (step *Node, arm int, ok bool) {
	for step = n.args[0]; ; step = step.args[arm] {
		using := func(arg *Node) bool { return arg.uses(n) }
		arm = slices.IndexFunc(step.args, using)
		if arm < 0 || slices.ContainsFunc(step.args[arm+1:], using) {
			return nil, 0, false
		}
		if step.op != And && step.op != Or {
			return step, arm, (step.op == Diamond || step.op == Box) && step.args[arm].op == variable
		}
	}
}
