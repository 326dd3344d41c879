package model

import (
	"slices"

	"mayhap/core/mts"
)

// Fluent is a proposition that some actions make true and others false.
type Fluent struct {
	// Name is dotted, with its indices: CRITICAL.1.
	Name string
	// Initiating and Terminating are disjoint sets of whole labels.
	Initiating, Terminating []string
	Initially               bool
}

// After gives the fluent's value after an action, from its value before.
func (f *Fluent) After(before bool, action string) bool {
	if before {
		return !slices.Contains(f.Terminating, action)
	}
	return slices.Contains(f.Initiating, action)
}

// System is the fluent's automaton. State 0 has the initial value and state 1
// the other, and each is named after its value. It blocks no action.
func (f *Fluent) System() *mts.System {
	b := mts.NewBuilder()
	on, off := mts.State(1), mts.State(0)
	if f.Initially {
		on, off = off, on
	}
	b.SetName(on, f.Name)
	b.SetName(off, "!"+f.Name)
	for from := range mts.State(2) {
		for _, action := range f.Initiating {
			b.Add(from, mts.Required(b.Label(action), on))
		}
		for _, action := range f.Terminating {
			b.Add(from, mts.Required(b.Label(action), off))
		}
	}
	return b.Build(0)
}
