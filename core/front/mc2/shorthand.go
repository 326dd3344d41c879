package mc2

import (
	"slices"
	"strings"

	"mayhap/core/logic/mu"
	"mayhap/core/mts"
	syntax "mayhap/lang/mc2"
)

// modality spells out a weak modality: <<a>>f is tau* a tau*, and <<tau>>f is tau* alone.
func (r *resolver) modality(p *syntax.Prefix, f *mu.Node, negated bool) *mu.Node {
	m := p.Modality
	want := strings.NewReplacer("<", ">", "[", "]").Replace(m.Open)
	if m.Close != want {
		r.fail(p.Span(), "this "+m.Open+" must be closed with "+want)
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
	some, or := mu.Diamond.DualIf(turned), mu.Or.DualIf(turned)
	if len(m.Open) == 1 {
		return mu.Modality(some, r.actions(except, names...), f)
	}
	silently := func(f *mu.Node) *mu.Node {
		return mu.Fixpoint(mu.Least.DualIf(turned), func(x *mu.Node) *mu.Node {
			return mu.Junction(or, f, mu.Modality(some, r.actions(false, mts.TauName), x))
		})
	}
	silent := slices.Contains(names, mts.TauName) != except
	names = slices.DeleteFunc(names, func(name string) bool { return name == mts.TauName })
	if except {
		names = append(names, mts.TauName)
	}
	if silent && len(names) == 0 {
		return silently(f)
	}
	settled := silently(f)
	visible := silently(mu.Modality(some, r.actions(except, names...), settled))
	if silent {
		return mu.Junction(or, settled, visible)
	}
	return visible
}

// temporal spells out an operator of CTL, whose argument has been negated already if it is.
func (r *resolver) temporal(name string, f *mu.Node, negated bool) *mu.Node {
	all := name[0] == 'A'
	switch name[1] {
	case 'X':
		return mu.Modality(mu.Diamond.DualIf(all != negated), r.actions(true), f)
	case 'F':
		return r.until(all, mu.Junction(mu.And.DualIf(negated)), f, negated)
	}
	// AG f is !EF !f, and EG f is !AF !f.
	return r.until(!all, mu.Junction(mu.And.DualIf(!negated)), f, !negated)
}

// until ranges over maximal paths: one that stops before the goal does not reach it.
func (r *resolver) until(all bool, keep, goal *mu.Node, negated bool) *mu.Node {
	and, or := mu.And.DualIf(negated), mu.Or.DualIf(negated)
	every := r.actions(true)
	return mu.Fixpoint(mu.Least.DualIf(negated), func(x *mu.Node) *mu.Node {
		if !all {
			return mu.Junction(or, goal, mu.Junction(and, keep, mu.Modality(mu.Diamond.DualIf(negated), every, x)))
		}
		moves := mu.Modality(mu.Diamond.DualIf(negated), every, mu.Junction(and))
		return mu.Junction(or, goal, mu.Junction(and, keep, moves, mu.Modality(mu.Box.DualIf(negated), every, x)))
	})
}
