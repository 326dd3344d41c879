package scenario

import (
	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

// Reading says which traces there are, where no model says so. In the zero
// value a position has one event, which may be one that the rules do not declare.
type Reading struct {
	// Closed allows only the declared events.
	Closed bool
	// Simultaneous allows several events at one position, as the FVS thesis does.
	Simultaneous bool
	// FromInitialState starts each trace with a position that has no event: a model's initial state, which is step 0.
	FromInitialState bool
}

// assumptions lists automata that together accept the traces that exist: those of the
// reading, on which the defined fluents of some rules follow their definitions.
func (t *Translator) assumptions(rules []int) []*omega.Automaton {
	var all []*omega.Automaton
	if t.reading.Closed || t.reading.FromInitialState {
		a := omega.New(t.ab)
		if t.reading.FromInitialState {
			a.AddEdge(a.AddState(true), t.ab.Not(t.anyEvent()), 1)
		}
		steps := a.AddState(true)
		a.AddEdge(steps, t.possibleSteps(), steps)
		all = append(all, a)
	}
	for _, f := range t.DefinedFluents(rules) {
		all = append(all, t.definition(f))
	}
	return all
}

func (t *Translator) anyEvent() omega.Guard { return t.anyOf(t.alphabet(t.All())) }

// possibleSteps gives the letters that a step of a trace can have.
func (t *Translator) possibleSteps() omega.Guard {
	if t.reading.Closed {
		return t.anyEvent()
	}
	return omega.True
}

// definition accepts the traces on which a fluent follows its definition. Where events
// may coincide, one that makes it true prevails.
func (t *Translator) definition(f *model.Fluent) *omega.Automaton {
	ab, a := t.ab, omega.New(t.ab)
	on, off := a.AddState(true), a.AddState(true)
	if !f.Initially {
		on, off = off, on
	}
	addEdges := func(from int, trueAfter omega.Guard) {
		a.AddEdge(from, ab.And(trueAfter, t.atom(f.Name)), on)
		a.AddEdge(from, ab.Not(ab.Or(trueAfter, t.atom(f.Name))), off)
	}
	initiates := t.anyOf(f.Initiating)
	keeps := ab.Or(initiates, ab.Not(t.anyOf(f.Terminating)))
	addEdges(off, initiates)
	addEdges(on, keeps)
	return a
}
