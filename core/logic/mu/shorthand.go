package mu

import (
	"slices"
	"strings"

	"mayhap/core/mts"
	"mayhap/lang/mc2"
)

// modality spells out a weak modality: <<a>>f is tau* a tau*, and <<tau>>f is tau* alone.
func (r *resolver) modality(p *mc2.Prefix, f *node, negated bool) *node {
	m := p.Modality
	if want := strings.NewReplacer("<", ">", "[", "]").Replace(m.Open); m.Close != want {
		r.Fail(p.Span(), "this "+m.Open+" must be closed with "+want)
	}
	var names []string
	anyAction := false
	for _, action := range slices.Concat(m.Set, m.Actions) {
		if action.Head == "true" && len(action.Parts) == 0 {
			anyAction = true
		} else {
			names = append(names, r.actionNames(action)...)
		}
	}
	except := m.Except || !m.Braced && len(m.Actions) == 0
	if anyAction {
		names, except = nil, !except
	}
	// A box is the dual of a diamond, and each operator below turns with it.
	turned := negated != (m.Open[0] == '[')
	some, or := dual(diamond, turned), dual(disjunction, turned)
	if len(m.Open) == 1 {
		return modality(some, r.actions(except, names...), f)
	}
	silently := func(f *node) *node {
		return fixpoint(dual(least, turned), func(x *node) *node {
			return junction(or, f, modality(some, r.actions(false, mts.TauName), x))
		})
	}
	silent := slices.Contains(names, mts.TauName) != except
	if names = slices.DeleteFunc(names, func(name string) bool { return name == mts.TauName }); except {
		names = append(names, mts.TauName)
	}
	if silent && len(names) == 0 {
		return silently(f)
	}
	settled := silently(f)
	visible := silently(modality(some, r.actions(except, names...), settled))
	if silent {
		return junction(or, settled, visible)
	}
	return visible
}

// temporal spells out an operator of CTL, whose argument has been negated already if it is.
func (r *resolver) temporal(name string, f *node, negated bool) *node {
	all := name[0] == 'A'
	switch name[1] {
	case 'X':
		return modality(dual(diamond, all != negated), r.actions(true), f)
	case 'F':
		return r.until(all, junction(dual(conjunction, negated)), f, negated)
	}
	// AG f is !EF !f, and EG f is !AF !f.
	return r.until(!all, junction(dual(conjunction, !negated)), f, !negated)
}

// until ranges over maximal paths: one that stops before the goal does not reach it.
func (r *resolver) until(all bool, keep, goal *node, negated bool) *node {
	and, or, every := dual(conjunction, negated), dual(disjunction, negated), r.actions(true)
	return fixpoint(dual(least, negated), func(x *node) *node {
		if !all {
			return junction(or, goal, junction(and, keep, modality(dual(diamond, negated), every, x)))
		}
		moves := modality(dual(diamond, negated), every, junction(and))
		return junction(or, goal, junction(and, keep, moves, modality(dual(box, negated), every, x)))
	})
}
