package model

import (
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/mts"
)

// The END rule: a network with no move has ended if each process that has an END is there, and every action needs one
// of them. The others, such as variables and properties, then only serve those. A stored part counts as the processes
// that it was made of, by way of its mts.Ending.

// CanEnd reports whether the network has ended once it has no move and each component with an END state is in one.
func (n *Network) CanEnd() bool {
	ending := n.Ending()
	neverFinishes := func(c Component) bool { return mts.EndingOf(c.System).Defined && !c.System.HasEnd() }
	return ending.Defined && len(ending.Free) == 0 && !slices.ContainsFunc(n.Components, neverFinishes)
}

// Ending gives what the END rule must know of the network once it is stored.
func (n *Network) Ending() mts.Ending {
	var ending mts.Ending
	defined, freeParts := make([]bool, len(n.Components)), map[Part]bool{}
	var free intern.Keys[string, int]
	for c, component := range n.Components {
		own := mts.EndingOf(component.System)
		defined[c] = own.Defined
		ending.Defined = ending.Defined || own.Defined
		for _, action := range own.Free {
			switch label, ok := component.System.LabelOf(action); {
			case action == mts.TauName:
				free.Number(action)
			case ok:
				freeParts[Part{c, label}] = true
			}
		}
	}
	needsEnd := func(part Part) bool { return defined[part.Component] && !freeParts[part] }
	for _, rule := range n.Rules {
		switch action := n.Actions[rule.Action]; {
		case len(rule.Parts) == 0 || slices.ContainsFunc(rule.Parts, needsEnd):
		case action.Hidden:
			free.Number(mts.TauName)
		default:
			free.Number(action.Name)
		}
	}
	ending.Free = free.All()
	return ending
}

// Finished gives the test of whether some component has an END, and each that has is there.
func (n *Network) Finished() func(locals []mts.State) bool {
	var ending []int
	for c, component := range n.Components {
		if mts.EndingOf(component.System).Defined {
			ending = append(ending, c)
		}
	}
	return func(locals []mts.State) bool {
		isBusy := func(c int) bool { return !n.Components[c].System.IsEnd(locals[c]) }
		return len(ending) > 0 && !slices.ContainsFunc(ending, isBusy)
	}
}

// AsOperand gives the network that stands for n in a composition, which is nearly always n itself.
func (n *Network) AsOperand() *Network {
	if len(n.Components) != 1 || mts.EndingOf(n.Components[0].System).Part == nil {
		return n
	}
	operand := *n
	operand.Components = slices.Clone(n.Components)
	operand.Components[0].System = mts.EndingOf(n.Components[0].System).Part
	return &operand
}
