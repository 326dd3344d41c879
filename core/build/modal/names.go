package modal

import (
	"slices"
	"strings"

	"mayhap/core/mts"
)

const (
	// mostNamed bounds the states of a result that get names, which only help where a person reads them.
	mostNamed = 5000
	// longestName is the length in bytes past which a number says more.
	longestName = 60
)

// nameAfter names a state of a result after the states that it stands for, if they all have names.
// The system of each member is given by its index.
func nameAfter(b *mts.Builder, s mts.State, members []mts.State, systemOf func(i int) *mts.System) {
	if s >= mostNamed || len(members) > longestName {
		return
	}
	var names []string
	for i, member := range members {
		name := systemOf(i).StateName(member)
		if name == "" {
			return
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if name := strings.Join(names, "_"); len(name) <= longestName {
		b.SetName(s, name)
	}
}

// name names the state of a merge that stands for a tuple.
func (m *merger) name(s, tuple mts.State) {
	members := make([]mts.State, len(m.models))
	for operand, member := range m.states(tuple) {
		members[operand] = member
	}
	nameAfter(m.Builder, s, members, func(operand int) *mts.System { return m.models[operand] })
}
