package mts

import "mayhap/core/internal/bitset"

// StateSet is a set of states in a bit each. The zero value is empty. It never holds Error.
type StateSet = bitset.Set[State]

// NewStateSet makes an empty set with room for n states.
func NewStateSet(n int) StateSet { return bitset.New[State](n) }

// SetWithError is a set of states that may hold Error too. The zero value is empty.
type SetWithError struct{ shifted StateSet }

// Has reports whether s is in the set.
func (set *SetWithError) Has(s State) bool { return set.shifted.Has(s - Error) }

// Add puts s in the set, and reports whether it is new there.
func (set *SetWithError) Add(s State) bool { return set.shifted.Add(s - Error) }

// Remove takes s out of the set.
func (set *SetWithError) Remove(s State) { set.shifted.Remove(s - Error) }
