// Package mts is the one model type: a disjunctive modal transition system in
// flat arrays. An MTS is one with no choices, and an LTS is an MTS with no maybe
// transition. With it come the one way to copy a system (Map), to prune it (Survivors) and to search it
// (Paths, Predecessors). Those are functions, because every method of System is part of the facade.
// It imports only core/internal.
package mts

import (
	"slices"
	"sort"
)

// State numbers the states of one System from 0.
type State int32

// Error is FSP's ERROR. It has no moves and is not counted among the states.
const Error State = -1

// Label numbers the actions of one System from 1. Labels of different systems
// are unrelated: match them by name.
type Label int32

// Tau is the hidden action.
const Tau Label = 0

// TauName is how Tau is written.
const TauName = "tau"

// Move is a possible transition out of some state, in eight bytes.
type Move struct {
	tag uint32 // the label, then a low bit that is set for maybe
	To  State
}

// Required makes a move that every implementation has.
func Required(label Label, to State) Move { return Move{uint32(label) << 1, to} }

// Maybe makes a move that an implementation may have or lack.
func Maybe(label Label, to State) Move { return Move{uint32(label)<<1 | 1, to} }

// NewMove makes a required or a maybe move.
func NewMove(label Label, to State, required bool) Move {
	if required {
		return Required(label, to)
	}
	return Maybe(label, to)
}

// Label is the move's action.
func (m Move) Label() Label { return Label(m.tag >> 1) }

// IsRequired reports whether the move is required on its own. An option of a Choice is not.
func (m Move) IsRequired() bool { return m.tag&1 == 0 }

// key orders moves by label, then target, with required before maybe.
func (m Move) key() uint64 {
	return uint64(m.tag>>1)<<33 | uint64(uint32(m.To+1))<<1 | uint64(m.tag&1)
}

// Choice is a disjunctive requirement: an implementation has at least one of
// these moves. It has two or more options, each also a maybe move of its state.
type Choice []Move

// System is an immutable model, safe to share between goroutines. Callers must
// not change the slices that it returns.
type System struct {
	initial State
	labels  []string // labels[Tau] is TauName
	byName  map[string]Label
	first   []uint32 // the moves of s are moves[first[s]:first[s+1]]
	moves   []Move
	maybes  int
	ends    StateSet
	ending  Ending
	choices map[State][]Choice
	names   []string
	// origins is nil, or for each move an index in originNames: what a hidden step was called.
	origins     []uint32
	originNames []string
}

// Initial is the starting state, which may be Error.
func (m *System) Initial() State { return m.initial }

// NumStates counts the states, without Error.
func (m *System) NumStates() int { return len(m.first) - 1 }

// NumTransitions counts the distinct possible transitions.
func (m *System) NumTransitions() int { return len(m.moves) }

// NumMaybe counts the transitions that are possible and not required.
func (m *System) NumMaybe() int { return m.maybes }

// NumLabels counts the labels, with Tau.
func (m *System) NumLabels() int { return len(m.labels) }

// LabelName gives the dotted name of a label.
func (m *System) LabelName(l Label) string { return m.labels[l] }

// LabelOf finds a label by name.
func (m *System) LabelOf(name string) (Label, bool) {
	l, ok := m.byName[name]
	return l, ok
}

// Alphabet lists the visible actions, used or not: label l is at index l-1.
func (m *System) Alphabet() []string { return m.labels[1:len(m.labels):len(m.labels)] }

// Moves gives the possible moves of s, distinct and sorted by label and then
// target, so hidden moves come first. Error has none.
func (m *System) Moves(s State) []Move {
	if s < 0 {
		return nil
	}
	return m.moves[m.first[s]:m.first[s+1]]
}

// FirstMove numbers the transitions from 0: Moves(s)[i] is number FirstMove(s)+i.
func (m *System) FirstMove(s State) int { return int(m.first[s]) }

// MovesOn gives the moves of s that have one label.
func (m *System) MovesOn(s State, l Label) []Move {
	moves := m.Moves(s)
	moves = moves[sort.Search(len(moves), func(i int) bool { return moves[i].Label() >= l }):]
	n := 0
	for n < len(moves) && moves[n].Label() == l {
		n++
	}
	return moves[:n]
}

// Choices gives the disjunctive requirements of s. None is met by a required move already.
func (m *System) Choices(s State) []Choice { return m.choices[s] }

// Requirements gives all that s requires, each as a set of alternatives: its
// required moves one by one, and then its choices. It allocates.
func (m *System) Requirements(s State) []Choice {
	var all []Choice
	moves := m.Moves(s)
	for i, move := range moves {
		if move.IsRequired() {
			all = append(all, moves[i:i+1:i+1])
		}
	}
	return append(all, m.choices[s]...)
}

// HasChoices reports whether the system needs disjunctive requirements: a DMTS that is no MTS.
func (m *System) HasChoices() bool { return len(m.choices) > 0 }

// IsLTS reports whether every transition is required.
func (m *System) IsLTS() bool { return m.maybes == 0 }

// IsEnd reports whether s is FSP's END: it has stopped, and is no deadlock. For a stored part, see Ending.
func (m *System) IsEnd(s State) bool { return m.ends.Has(s) }

// HasEnd reports whether some state is END.
func (m *System) HasEnd() bool { return m.ends.Len() > 0 }

// HasError reports whether Error is the initial state or the target of a move.
func (m *System) HasError() bool {
	return m.initial == Error || slices.ContainsFunc(m.moves, func(move Move) bool { return move.To == Error })
}

// IsDeterministic reports whether no state has a hidden move or two moves with one label.
func (m *System) IsDeterministic() bool {
	for s := range State(m.NumStates()) {
		previous := Tau
		for _, move := range m.Moves(s) {
			if move.Label() == previous {
				return false
			}
			previous = move.Label()
		}
	}
	return true
}

// StateName gives the name that the source gave to s, or "".
func (m *System) StateName(s State) string {
	if s >= 0 && int(s) < len(m.names) {
		return m.names[s]
	}
	return ""
}

// HiddenName gives what the hidden move Moves(s)[i] was called before it was hidden, or "".
func (m *System) HiddenName(s State, i int) string {
	if m.origins == nil {
		return ""
	}
	return m.originNames[m.origins[int(m.first[s])+i]]
}
