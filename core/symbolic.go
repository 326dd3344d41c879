package core

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/explore"
	"mayhap/core/symbolic"
)

// HasSymbolicCheck reports whether the symbolic engine runs checks of a kind. The others are explicit under either engine.
func HasSymbolicCheck(kind CheckKind) bool {
	return kind == SafetyCheck || kind == DeadlockCheck || kind == ProgressCheck || kind == MuCheck
}

// CanTurnSymbolic reports whether the symbolic engine is worth offering after another one reached its budget.
func (m *Model) CanTurnSymbolic(used Engine) bool { return !m.isSymbolic(used) && !m.hasChoices() }

// Symbolically gives the same model, set to use the symbolic engine wherever that can be used.
func (m *Model) Symbolically() *Model {
	return &Model{
		name: m.name, doc: m.doc, network: m.network, rules: m.rules, space: m.space,
		warnings: m.warnings, game: m.game, reveal: m.reveal, onlySymbolic: true,
	}
}

func (m *Model) hasChoices() bool {
	return m.network != nil && slices.ContainsFunc(m.network.Components, func(c explore.Component) bool { return c.System.HasChoices() })
}

func (m *Model) symbolic() (symbolic.Model, error) {
	if m.hasChoices() {
		return symbolic.Model{}, badInput(m.fileName(), "the symbolic engine takes no disjunctive transitions; use the explicit engine")
	}
	return symbolic.Model{Space: m.space, Network: m.network, Rules: m.rules}, nil
}

func (m *Model) composeSymbolic(ctx context.Context) (Size, error) {
	model, err := m.symbolic()
	if err != nil {
		return Size{}, err
	}
	states, transitions, err := symbolic.Count(ctx, model)
	if err != nil {
		return Size{}, err
	}
	return Size{states, transitions}, nil
}

func (m *Model) checkSymbolic(ctx context.Context, checks []Check) ([]Result, error) {
	model, err := m.symbolic()
	if err != nil {
		return nil, err
	}
	var questions []symbolic.Question
	var formulas []namedFormula
	var faults Diagnostics
	for _, c := range checks {
		q, f, err := m.question(ctx, c)
		if more, ok := errors.AsType[Diagnostics](err); ok {
			faults = append(faults, more...)
			continue
		} else if err != nil {
			return nil, err
		}
		if questions = append(questions, q); c.Kind == MuCheck {
			formulas = append(formulas, f)
		}
	}
	if len(questions) == 0 {
		return nil, faults.Err()
	}
	results, err := symbolic.Check(ctx, model, questions)
	for i := range results {
		if results[i].Check == MuCheck {
			results[i].Name, results[i].Warnings, formulas = formulas[0].name, formulas[0].warnings, formulas[1:]
		}
	}
	if err == nil {
		err = faults.Err()
	}
	return results, err
}

// question puts a check to the symbolic engine. The formula is that of a MuCheck.
func (m *Model) question(ctx context.Context, c Check) (q symbolic.Question, f namedFormula, err error) {
	switch q.Kind = c.Kind; c.Kind {
	case ProgressCheck:
		q.Properties, err = m.progressProperties(ctx, c)
	case MuCheck:
		f, err = m.muFormula(ctx, c)
		q.Formula = f.Formula
	default:
	}
	return q, f, err
}
