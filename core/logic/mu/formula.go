// Package mu checks formulas of the modal μ-calculus, with three values on a
// partial model. One evaluator runs over any Algebra of state sets: this package
// has the explicit one, and symbolic has the other. It imports lang, indexed,
// explore and evidence.
package mu

import (
	"slices"

	"mayhap/core/model"
	"mayhap/lang/source"
)

// Actions is a set of a Space's actions. Sets are compared by their pointers, so that an Algebra can remember its work.
type Actions struct{ members []bool }

// ActionsWhere gives the actions of a space that pick accepts.
func ActionsWhere(space model.Space, pick func(model.Action) bool) *Actions {
	set := &Actions{make([]bool, len(space.Actions()))}
	for i, action := range space.Actions() {
		set.members[i] = pick(action)
	}
	return set
}

// Has reports whether an action is in the set.
func (a *Actions) Has(action model.ActionID) bool { return a.members[action] }

// Proposition is a variable of a rule system by its number, or one of those below.
type Proposition int

// The propositions that every model has.
const (
	IsError Proposition = -1 - iota
	IsEnd
)

type operator int

const (
	conjunction operator = iota // of nothing, it is true
	disjunction
	holds
	fails
	// diamond has an argument for each set of actions: a disjunction of diamonds
	// is one node, because a choice can make it true when it makes none of them so.
	diamond
	box
	least
	greatest
	variable
)

// node is a formula in negation normal form. Nodes may be shared.
type node struct {
	op          operator
	args        []*node
	actions     []*Actions
	proposition Proposition
	// binder is a variable's fixpoint.
	binder *node
	// free lists the fixpoints whose variables occur free.
	free []*node
	// leads says that a proof of the formula may have to take a step.
	leads bool
}

// Formula is a closed formula over the actions of one space, with its negation.
type Formula struct {
	positive, negative *node
	// Missing lists the places that name actions which the space lacks or hides.
	Missing []Mention
}

// Mention is a place that names some actions.
type Mention struct {
	// Place is a warning with no message.
	Place   source.Diagnostic
	Actions []string
}

// finish sets what a node inherits from its arguments.
func (n *node) finish() *node {
	for _, arg := range n.args {
		n.leads = n.leads || arg.leads
		for _, binder := range arg.free {
			if binder != n && !slices.Contains(n.free, binder) {
				n.free = append(n.free, binder)
			}
		}
	}
	n.leads = n.op == diamond || n.leads && n.op != box
	return n
}

func (n *node) uses(binder *node) bool { return slices.Contains(n.free, binder) }

// dual picks between an operator and its dual.
func dual(op operator, negated bool) operator {
	if negated {
		return op ^ 1
	}
	return op
}

// junction flattens nested junctions of its kind, and joins a disjunction's diamonds.
func junction(op operator, args ...*node) *node {
	n, arms := &node{op: op}, &node{op: diamond}
	for _, arg := range args {
		parts := []*node{arg}
		if arg.op == op {
			parts = arg.args
		}
		for _, part := range parts {
			if op == disjunction && part.op == diamond {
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

func modality(op operator, actions *Actions, arg *node) *node {
	return (&node{op: op, actions: []*Actions{actions}, args: []*node{arg}}).finish()
}

// fixpoint hands body the variable that it binds.
func fixpoint(op operator, body func(x *node) *node) *node {
	n := &node{op: op}
	n.args = []*node{body(&node{op: variable, binder: n, free: []*node{n}, leads: true})}
	return n.finish()
}

// recursion finds the one modality through which a fixpoint's variable recurs,
// if it is applied to the variable itself and stands under junctions alone. The
// body then means base or (within and that modality), which an Algebra can solve in one go.
func (n *node) recursion() (step *node, arm int, ok bool) {
	for step = n.args[0]; ; step = step.args[arm] {
		using := func(arg *node) bool { return arg.uses(n) }
		if arm = slices.IndexFunc(step.args, using); arm < 0 || slices.ContainsFunc(step.args[arm+1:], using) {
			return nil, 0, false
		}
		if step.op != conjunction && step.op != disjunction {
			return step, arm, (step.op == diamond || step.op == box) && step.args[arm].op == variable
		}
	}
}
