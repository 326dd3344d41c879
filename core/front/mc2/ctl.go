package mc2

import "mayhap/core/logic/mu"

// temporal spells out an operator of CTL, whose argument has been negated already if it is.
func (r *resolver) temporal(name string, f *mu.Node, negated bool) *mu.Node {
	all := name[0] == 'A'
	switch name[1] {
	case 'X':
		return mu.Modality(mu.Diamond.DualIf(all != negated), r.everyAction(), f)
	case 'F':
		return r.until(all, mu.Junction(mu.And.DualIf(negated)), f, negated)
	}
	// AG f is !EF !f, and EG f is !AF !f.
	return r.until(!all, mu.Junction(mu.And.DualIf(!negated)), f, !negated)
}

// until ranges over maximal paths: one that stops before the goal does not reach it.
func (r *resolver) until(all bool, keep, goal *mu.Node, negated bool) *mu.Node {
	and, or := mu.And.DualIf(negated), mu.Or.DualIf(negated)
	every := r.everyAction()
	return mu.Fixpoint(mu.Least.DualIf(negated), func(x *mu.Node) *mu.Node {
		if !all {
			return mu.Junction(or, goal, mu.Junction(and, keep, mu.Modality(mu.Diamond.DualIf(negated), every, x)))
		}
		moves := mu.Modality(mu.Diamond.DualIf(negated), every, mu.Junction(and))
		return mu.Junction(or, goal, mu.Junction(and, keep, moves, mu.Modality(mu.Box.DualIf(negated), every, x)))
	})
}
