// Package basic decides safety, deadlock freedom and progress, and replays runs. On a partial model a verdict
// is true if every implementation has the property, false if none has, and otherwise maybe.
//
// There are three ways to an answer, and one wording of it. A search needs no stored transitions, and settles
// safety and deadlock unless they depend on maybe transitions. Stored works on the built graph,
// and the Symbolic questions on decision diagrams. It imports the groups before check.
package basic

import (
	"slices"
	"strings"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/symbolic"
	"mayhap/core/model"
)

// Subject is a model to check.
type Subject struct {
	Space model.Space
	// Network is the one whose product Space is, or nil. It names the parts, and allows reduction.
	Network *model.Network
}

// Of is the subject for a network.
func Of(n *model.Network) Subject { return Subject{explore.Product(n), n} }

// HasChoices reports whether some component has a disjunctive requirement.
func (s Subject) HasChoices() bool {
	hasChoices := func(c model.Component) bool { return c.System.HasChoices() }
	return s.Network != nil && slices.ContainsFunc(s.Network.Components, hasChoices)
}

// Method says how Faults searches. The zero value visits every state, and gives shortest traces.
type Method struct {
	// Stubborn follows only a stubborn set of moves in each state. It needs a Network.
	Stubborn bool
	// Bitstate keeps a few bits for each state. It answers false or maybe.
	Bitstate bool
	// Seed varies a Bitstate search.
	Seed uint32
	// These two are for the wording alone: the components were minimised first, or the symbolic engine was used.
	byParts, symbolic bool
}

// String names the methods that are used, and is "" for the plain search.
func (m Method) String() string {
	var names []string
	name := func(used bool, name string) {
		if used {
			names = append(names, name)
		}
	}
	name(m.symbolic, symbolic.Method)
	name(m.Bitstate, "bitstate")
	name(m.byParts, "minimised parts")
	name(m.Stubborn, "stubborn sets")
	return strings.Join(names, ", ")
}
