package model

import (
	"mayhap/core/model/origin"
	"mayhap/core/mts"
)

// Network is a set of components and the rules by which they move together.
// Rules, rather than shared names, let a nested composite be relabelled and
// hidden without being built first. A component's Tau moves need no rule.
type Network struct {
	Components []Component
	Actions    []Action
	Rules      []Rule
	// Priority, if set, filters the moves of each state of the product.
	Priority *Priority
}

// Component is one process of a network.
type Component struct {
	Name   string
	System *mts.System
	// Property is set for a safety property, whose ERROR is a violation. It only affects wording.
	Property bool
	// Origin says which text made System, and may be nil. Only Text reads it.
	Origin *origin.Origin
}

// Rule lets its parts move at once, as one action. The joint move is required
// if every part's is. An action with no rule is in the alphabet and never occurs.
type Rule struct {
	Action ActionID
	// Parts are in the order of their components, at most one for each.
	Parts []Part
}

// Part is one component's share in a rule.
type Part struct {
	Component int
	Label     mts.Label
}

// Priority drops the moves that are not preferred from each state that has a
// preferred one. Where the preferred moves are all maybe, the others stay as maybe moves.
type Priority struct {
	// Preferred has an entry for each action of the network.
	Preferred []bool
	// Tau says whether the components' own hidden moves are preferred.
	Tau bool
}

// Parallel is the network in which components synchronise on the actions that they share.
func Parallel(components ...Component) *Network {
	n := &Network{Components: components}
	ids := map[string]ActionID{}
	for c, component := range components {
		for i, name := range component.System.Alphabet() {
			id, ok := ids[name]
			if !ok {
				id = ActionID(len(n.Actions))
				ids[name] = id
				n.Actions, n.Rules = append(n.Actions, Action{Name: name}), append(n.Rules, Rule{Action: id})
			}
			n.Rules[id].Parts = append(n.Rules[id].Parts, Part{c, mts.Label(i + 1)})
		}
	}
	return n
}

// Single is the network of one system.
func Single(name string, system *mts.System) *Network {
	return Parallel(Component{Name: name, System: system})
}
