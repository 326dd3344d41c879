package mts

import (
	"context"
	"maps"
	"slices"
)

// Reachable gives the part of m that its initial state reaches, numbered in
// breadth-first order from 0, and for each of its states the state of m.
func (m *System) Reachable() (*System, []State) {
	return m.Restrict(func(State, Move) bool { return true })
}

// Restrict is Reachable along the moves that keep accepts. A choice loses its
// rejected options, and is dropped if none is left.
func (m *System) Restrict(keep func(from State, move Move) bool) (*System, []State) {
	var order []State
	// position counts from 1, so that 0 means not met.
	position := make([]State, m.NumStates())
	renumber := func(s State) State {
		if s == Error {
			return Error
		}
		if position[s] == 0 {
			order = append(order, s)
			position[s] = State(len(order))
		}
		return position[s] - 1
	}
	initial := renumber(m.initial)
	c := newCopier(m, NewBuilder(m.Alphabet()...), func(images []Move, edge Edge, move Move) []Move {
		if !keep(edge.From, move) {
			return images
		}
		move.To = renumber(move.To)
		return append(images, move)
	})
	for as := State(0); int(as) < len(order); as++ {
		c.copyState(order[as], as)
	}
	return c.to.Build(initial), order
}

// Rename replaces each action by those that rename gives for it. TauName hides
// it. No name at all removes its transitions. The extra actions join the alphabet.
func (m *System) Rename(rename func(action string) []string, extra ...string) *System {
	b := NewBuilder()
	labels := make([][]Label, len(m.labels))
	labels[Tau] = []Label{Tau}
	for l := 1; l < len(m.labels); l++ {
		for _, name := range rename(m.labels[l]) {
			labels[l] = append(labels[l], b.Label(name))
		}
	}
	for _, name := range extra {
		b.Label(name)
	}
	newCopier(m, b, func(images []Move, _ Edge, move Move) []Move {
		for _, label := range labels[move.Label()] {
			images = append(images, NewMove(label, move.To, move.IsRequired()))
		}
		return images
	}).copyAll()
	b.m.ending = m.ending.renamed(rename)
	return b.Build(m.initial)
}

// Hide turns the actions that hidden accepts into Tau, and takes them out of the alphabet.
func (m *System) Hide(hidden func(action string) bool) *System {
	return m.Rename(func(action string) []string {
		if hidden(action) {
			return []string{TauName}
		}
		return []string{action}
	})
}

// Reversed gives the transitions of m turned round, with the same states and
// labels: Moves(t) lists the predecessors of t. Moves into Error are left out.
func (m *System) Reversed() *System {
	predecessors, _ := PredecessorsOf(context.Background(), m) // only a budget could fail it
	b := NewBuilder(m.Alphabet()...)
	b.Grow(len(m.moves))
	for s := range State(m.NumStates()) {
		b.mention(s)
		for _, edge := range predecessors.Into(s) {
			b.Add(s, Move{edge.Move(m).tag, edge.From})
		}
	}
	return b.Build(m.initial)
}

// From gives m with another initial state. The two share their transitions.
func (m *System) From(initial State) *System {
	moved := *m
	moved.initial = initial
	return &moved
}

// WithNames gives m with its states named afresh. The two share their transitions.
func (m *System) WithNames(name func(State) string) *System {
	named := *m
	named.names = make([]string, m.NumStates())
	for s := range named.names {
		named.names[s] = name(State(s))
	}
	return &named
}

// Unused lists the actions of the alphabet that label no transition.
func (m *System) Unused() []string {
	used := make([]bool, len(m.labels))
	for _, move := range m.moves {
		used[move.Label()] = true
	}
	var names []string
	for l := 1; l < len(used); l++ {
		if !used[l] {
			names = append(names, m.labels[l])
		}
	}
	return names
}

// Require gives a copy of m in which a maybe move of from is required.
func (m *System) Require(from State, move Move) *System {
	decided := *m
	decided.moves, decided.choices = slices.Clone(m.moves), maps.Clone(m.choices)
	if i := slices.Index(m.Moves(from), move); i >= 0 && !move.IsRequired() {
		decided.moves[m.FirstMove(from)+i] = Required(move.Label(), move.To)
		decided.maybes--
	}
	isMet := func(choice Choice) bool { return slices.Contains(choice, move) }
	left := slices.DeleteFunc(slices.Clone(m.choices[from]), isMet)
	if len(left) > 0 {
		decided.choices[from] = left
	} else {
		delete(decided.choices, from)
	}
	return &decided
}
