package mts

import (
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
	b := NewBuilder(m.Alphabet()...)
	number := make([]State, m.NumStates()) // one more than the new number, or 0
	var order []State
	visit := func(s State) State {
		if s == Error {
			return Error
		}
		if number[s] == 0 {
			order = append(order, s)
			number[s] = State(len(order))
		}
		return number[s] - 1
	}
	initial := visit(m.initial)
	for from := State(0); int(from) < len(order); from++ {
		s := order[from]
		m.copyMarks(b, s, from)
		for i, move := range m.Moves(s) {
			switch {
			case !keep(s, move):
			case move.Label() == Tau:
				b.AddHidden(from, visit(move.To), move.IsRequired(), m.HiddenName(s, i))
			default:
				b.Add(from, Move{move.tag, visit(move.To)})
			}
		}
		for _, choice := range m.Choices(s) {
			var options []Move
			for _, option := range choice {
				if keep(s, option) {
					options = append(options, Move{option.tag, visit(option.To)})
				}
			}
			if len(options) > 0 {
				b.AddChoice(from, options...)
			}
		}
	}
	return b.Build(initial), order
}

func (m *System) copyMarks(b *Builder, s, as State) {
	b.mention(as)
	if m.IsEnd(s) {
		b.SetEnd(as)
	}
	if name := m.StateName(s); name != "" {
		b.SetName(as, name)
	}
}

// Rename replaces each action by those that rename gives for it. TauName hides
// it. No name at all removes its transitions. The extra actions join the alphabet.
func (m *System) Rename(rename func(action string) []string, extra ...string) *System {
	b := NewBuilder()
	b.Grow(len(m.moves))
	images := make([][]Label, len(m.labels))
	images[Tau] = []Label{Tau}
	for l := 1; l < len(m.labels); l++ {
		for _, name := range rename(m.labels[l]) {
			images[l] = append(images[l], b.Label(name))
		}
	}
	for _, name := range extra {
		b.Label(name)
	}
	for s := range State(m.NumStates()) {
		m.copyMarks(b, s, s)
		for i, move := range m.Moves(s) {
			for _, image := range images[move.Label()] {
				switch {
				case image != Tau:
					b.Add(s, NewMove(image, move.To, move.IsRequired()))
				case move.Label() == Tau:
					b.AddHidden(s, move.To, move.IsRequired(), m.HiddenName(s, i))
				default:
					b.AddHidden(s, move.To, move.IsRequired(), m.labels[move.Label()])
				}
			}
		}
		for _, choice := range m.Choices(s) {
			var options []Move
			for _, option := range choice {
				for _, image := range images[option.Label()] {
					options = append(options, Maybe(image, option.To))
				}
			}
			if len(options) > 0 {
				b.AddChoice(s, options...)
			}
		}
	}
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
	b := NewBuilder(m.Alphabet()...)
	b.states, b.ordered = m.NumStates(), false
	b.Grow(len(m.moves))
	b.sources = make([]State, 0, len(m.moves))
	for s := range State(m.NumStates()) {
		for _, move := range m.Moves(s) {
			if move.To != Error {
				b.Add(move.To, Move{move.tag, s})
			}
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
	if left := slices.DeleteFunc(slices.Clone(m.choices[from]), func(c Choice) bool { return slices.Contains(c, move) }); len(left) > 0 {
		decided.choices[from] = left
	} else {
		delete(decided.choices, from)
	}
	return &decided
}
