package core

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/check/temporal"
	"mayhap/core/front"
	"mayhap/core/front/fsp"
	"mayhap/core/model"
)

// formulaFile is the name that diagnostics give to the text of an ad hoc formula.
const formulaFile = "formula"

// Fluent is a proposition that some actions make true and others false.
type Fluent = model.Fluent

// Fluents lists the declared fluents, one for each value of their indices. It leaves out those that have errors.
func (d *Document) Fluents(ctx context.Context) ([]Fluent, error) {
	declared, err := d.vocabulary().Fluents(ctx)
	var fluents []Fluent
	for _, fluent := range declared {
		fluents = append(fluents, *fluent)
	}
	return fluents, err
}

// Fluents lists those of the model's document.
func (m *Model) Fluents(ctx context.Context) ([]Fluent, error) { return m.doc.Fluents(ctx) }

func (m *Model) checkTemporal(ctx context.Context, check Check, options CheckOptions) ([]Result, error) {
	property, name, err := m.property(ctx, check)
	if err != nil {
		return nil, err
	}
	if err := m.requireVariables(property); err != nil {
		return nil, err
	}
	actions := property.Formula.Alphabet()
	if property.Monitor != nil {
		actions = property.Monitor.Alphabet()
	}
	result, err := m.verify(ctx, actions, property.Mentions, func(model temporal.Model) (Result, error) {
		if property.Monitor != nil {
			process := temporal.PropertyOfProcess(property.Monitor, property.Formula.Fluents())
			return model.Check(ctx, process, options.temporal())
		}
		return model.Formula(ctx, property.Formula, options.temporal())
	})
	if err != nil {
		return nil, err
	}
	for i, warning := range result.Warnings {
		if warning.Line == 0 {
			result.Warnings[i] = warningAt(property.Place, warning.Message)
		}
	}
	result.Check, result.Name = check.Kind, name
	result.Warnings = slices.Concat(property.Warnings, result.Warnings).Sorted()
	return []Result{result}, nil
}

func (o CheckOptions) temporal() temporal.Options {
	all := o.Semantics == ThoroughAllSemantics
	return temporal.Options{
		Fair: o.Fair, Thorough: all || o.Semantics == ThoroughSemantics, Deadlocks: all,
		Reduce: o.Reduce && o.plan == nil, OnlyReduced: o.onlyReduced, Symbolic: o.plan,
	}
}

// verify runs a linear-time check on m as a property that names some actions sees it.
func (m *Model) verify(
	ctx context.Context, actions []string, mentions []front.Mention, check func(temporal.Model) (Result, error),
) (Result, error) {
	shown, err := m.seenBy(ctx, actions)
	if err != nil {
		return Result{}, err
	}
	result, err := check(temporal.Model{
		Space: shown.space, Network: shown.network, Rules: m.rules, FromInitialState: m.startsInState(),
	})
	if err != nil {
		return Result{}, err
	}
	noteMissing(&result, shown.missingActions(mentions))
	err = shown.conceal(ctx, &result)
	return result, err
}

// seenBy gives m with the hidden actions that a property names in sight. It refuses
// one that m's target would show, but that an operation such as minimising has lost.
func (m *Model) seenBy(ctx context.Context, actions []string) (*Model, error) {
	shown, err := m.revealing(ctx, actions)
	if err != nil {
		return nil, err
	}
	lacked := setOf(actions)
	for _, action := range shown.Alphabet() {
		delete(lacked, action)
	}
	if len(lacked) == 0 {
		return shown, nil
	}
	lost, err := m.doc.formulas().Reveal(ctx, m.name, func(action string) bool { return lacked[action] })
	if lost != nil {
		return nil, badInput(m.fileName(), "this model was derived from %s with %s hidden, "+
			"and cannot show where that occurs; check the file's own %[1]s", m.name, lost.Actions[0])
	}
	return shown, err
}

// startsInState reports whether position 0 of m's runs is the initial state, and not the first step.
func (m *Model) startsInState() bool { return m.doc.vocabulary().Variables() != nil }

// requireVariables refuses a formula about variables that m has lost.
func (m *Model) requireVariables(property fsp.Property) error {
	// A language with variables declares no other fluents.
	fluents := property.Formula.Fluents()
	if len(fluents) == 0 || !m.hasLostVariables() {
		return nil
	}
	return badInput(formulaFile, "%s", m.lostVariable(fluents[0].Name))
}

// property gives the formula of a check, and the name of its result.
func (m *Model) property(ctx context.Context, check Check) (property fsp.Property, name string, err error) {
	if automaton := check.Rules.hoa(); automaton != nil && check.Kind == LTLCheck {
		return m.automatonProperty(ctx, check.Rules.file, automaton)
	}
	program, text := m.doc.formulas(), check.Text
	if check.Kind == AssertionCheck {
		called, _, hasArguments := strings.Cut(check.Name, "(")
		if !hasArguments || !program.HasAssertion(strings.TrimSpace(called)) {
			property, err = program.Assertion(ctx, check.Name)
			return property, check.Name, err
		}
		text = check.Name
	}
	property, err = m.doc.formula(ctx, text, m.Alphabet())
	return property, strings.TrimSpace(text), err
}
