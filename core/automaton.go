package core

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/front/fsp"
	"mayhap/core/front/hoa"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

// Automaton is the Büchi automaton of a formula, or the automaton of a fluent. It starts in state 0.
type Automaton struct {
	// Name is the assertion, the fluent or the formula's text.
	Name   string           `json:"name"`
	States []AutomatonState `json:"automaton"`
	// HOA is the automaton in the Hanoi Omega-Automata format.
	HOA      string      `json:"hoa"`
	Warnings Diagnostics `json:"-"`

	system *System
	// source is nil unless the automaton can be made into rules.
	source *ruleSource
}

// AutomatonState is a state of an Automaton.
type AutomatonState struct {
	// Name gives a fluent's value. It is "" for a formula.
	Name      string          `json:"name,omitempty"`
	Accepting bool            `json:"accepting"`
	Edges     []AutomatonEdge `json:"edges"`
}

// AutomatonEdge leads to a state where its guard, a formula with no temporal operator, holds.
type AutomatonEdge struct {
	Guard string `json:"guard"`
	To    int    `json:"to"`
}

// NumEdges counts the edges.
func (a *Automaton) NumEdges() int {
	n := 0
	for _, state := range a.States {
		n += len(state.Edges)
	}
	return n
}

// Model gives the automaton as a model to draw or export. A formula's guards
// are its labels, and a loop labelled @accept marks each accepting state.
func (a *Automaton) Model() *Model {
	m := NewModel(a.Name, a.system)
	m.warnings = a.Warnings
	return m
}

// Automaton gives the automaton of a fluent or an assertion by its name, or of
// the text of a formula. If negated, a formula's automaton accepts its violations.
// The document may be nil: a formula then speaks only of actions. For a HOA file, "" is its automaton.
func (d *Document) Automaton(ctx context.Context, subject string, negated bool) (*Automaton, error) {
	subject = strings.TrimSpace(subject)
	if subject == "" && d.hoa() != nil {
		subject = hoa.Name
	}
	var property fsp.Property
	var err error
	if program := d.formulas(); program.HasAssertion(subject) {
		property, err = program.Assertion(ctx, subject)
	} else if fluent := d.fluentNamed(ctx, subject); fluent != nil {
		return fluentAutomaton(fluent), nil
	} else {
		property, err = d.formula(ctx, subject, nil)
	}
	if err != nil {
		return nil, err
	}
	source := d.ruleSource(subject, property.Formula, negated)
	if negated {
		property.Formula, subject = ltl.Not(property.Formula), "!("+subject+")"
	}
	buchi, err := ltl.Translate(ctx, omega.NewAlphabet(), property.Formula)
	if err != nil {
		return nil, err
	}
	a := &Automaton{Name: subject, HOA: buchi.HOA(subject), Warnings: property.Warnings, system: buchi.System()}
	a.list(buchi)
	a.source = source
	return a, buchi.Alphabet.Err(ctx)
}

// fluentNamed gives nil if there is none, or if the run has been stopped, which the caller's next step finds.
func (d *Document) fluentNamed(ctx context.Context, name string) *model.Fluent {
	fluents, _ := d.formulas().Fluents(ctx)
	if i := slices.IndexFunc(fluents, func(f *model.Fluent) bool { return f.Name == name }); i >= 0 {
		return fluents[i]
	}
	return nil
}

func (a *Automaton) list(buchi *omega.Automaton) {
	for _, state := range buchi.States {
		edges := []AutomatonEdge{}
		for _, e := range state.Edges {
			edges = append(edges, AutomatonEdge{buchi.Alphabet.Text(e.Guard), e.To})
		}
		a.States = append(a.States, AutomatonState{Accepting: state.Accepting, Edges: edges})
	}
}

// fluentAutomaton accepts, as HOA, the words on which the fluent's proposition follows its actions.
func fluentAutomaton(fluent *model.Fluent) *Automaton {
	ab := omega.NewAlphabet()
	holds := ab.Proposition(fluent.Name)
	byActions, withValue := omega.New(ab), omega.New(ab)
	for _, value := range []bool{fluent.Initially, !fluent.Initially} {
		changes, kept := ab.Action(fluent.Initiating...), ab.Not(holds)
		if value {
			changes, kept = ab.Action(fluent.Terminating...), holds
		}
		q := byActions.AddState(false)
		byActions.AddEdge(q, ab.Not(changes), q)
		byActions.AddEdge(q, changes, 1-q)
		withValue.AddEdge(withValue.AddState(true), ab.Minus(kept, changes), q)
		withValue.AddEdge(q, ab.Minus(changes, kept), 1-q)
	}
	a := &Automaton{Name: fluent.Name, HOA: withValue.HOA(fluent.Name), system: fluent.System()}
	a.list(byActions)
	for q := range a.States {
		a.States[q].Name = a.system.StateName(State(q))
	}
	return a
}

// Automata lists the names that Automaton takes: the assertions, and then each fluent with its indices.
func (d *Document) Automata(ctx context.Context) ([]string, error) {
	var names []string
	for _, entry := range d.Entries() {
		if entry.Kind == AssertionEntry {
			names = append(names, entry.Name)
		}
	}
	fluents, err := d.Fluents(ctx)
	for _, fluent := range fluents {
		names = append(names, fluent.Name)
	}
	return names, err
}
