package core

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"mayhap/core/check/temporal"
	"mayhap/core/front/promela"
	"mayhap/core/model"
	"mayhap/internal/words"
)

// maxMonitorStates keeps the monitor of an assertion to an expression that SPIN can read.
const maxMonitorStates = 1 << 10

func (m *Model) exportPromela(ctx context.Context, w io.Writer) (Diagnostics, error) {
	if m.IsPartial() {
		return nil, badInput(m.fileName(),
			"Promela cannot hold the maybe transitions of %s; export its optimistic or pessimistic version", m.name)
	}
	if m.network == nil {
		system, err := m.System(ctx)
		if err != nil {
			return nil, err
		}
		return nil, promela.Write(ctx, w, m.name, model.Single(m.name, system))
	}
	e := &promelaExport{model: m}
	for _, check := range m.DeclaredChecks() {
		if check.Kind != AssertionCheck {
			continue
		}
		err := e.add(ctx, check)
		if faults, ok := errors.AsType[Diagnostics](err); ok {
			e.warn("the assertion %s is left out: %s", check.Name, faults[0].Message)
		} else if err != nil {
			return nil, err
		}
	}
	if len(e.liveness) > 0 {
		e.warn("the Promela export has only safety assertions, and leaves out %s", words.Some(e.liveness, shownAssertions))
	}
	shown, err := m.revealing(ctx, e.named)
	if err != nil {
		return nil, err
	}
	return e.warnings, promela.Write(ctx, w, m.name, shown.network, e.assertions...)
}

const shownAssertions = 6

// promelaExport gathers the assertions that go with a model.
type promelaExport struct {
	model      *Model
	assertions []promela.Assertion
	// named has the actions that those name, and liveness the assertions that are no safety properties.
	named, liveness []string
	warnings        Diagnostics
}

func (e *promelaExport) warn(format string, args ...any) {
	warning := Diagnostic{File: e.model.fileName(), Severity: SeverityWarning, Message: fmt.Sprintf(format, args...)}
	e.warnings = append(e.warnings, warning)
}

// add gives a Diagnostics for an assertion that cannot be exported.
func (e *promelaExport) add(ctx context.Context, check Check) error {
	property, named, err := e.propertyOf(ctx, check)
	if err != nil {
		return err
	}
	if !property.IsSafety() {
		e.liveness = append(e.liveness, check.Name)
		return nil
	}
	shown, err := e.model.seenBy(ctx, named)
	if err != nil {
		return err
	}
	if shown.revealed != nil && !shown.revealed.sameStates {
		return badInput("", "it names a hidden action that the states of %s no longer show", e.model.name)
	}
	monitor, err := property.Monitor(ctx, shown.Alphabet(), maxMonitorStates)
	if err != nil {
		return err
	}
	if monitor == nil {
		return badInput("", "nothing satisfies it, or to follow it takes more than %s states", words.Number(maxMonitorStates))
	}
	if monitor.MissesSilence && slices.ContainsFunc(shown.space.Actions(), func(a model.Action) bool { return a.Hidden }) {
		e.warn("hidden steps for ever can violate the assertion %s too, and the export does not look for those", check.Name)
	}
	e.assertions = append(e.assertions, promela.Assertion{Name: check.Name, Monitor: monitor})
	e.named = append(e.named, named...)
	return nil
}

// propertyOf gives the property of an assertion, and the actions that it names.
func (e *promelaExport) propertyOf(ctx context.Context, check Check) (temporal.Property, []string, error) {
	declared, _, err := e.model.property(ctx, check)
	if err != nil {
		return temporal.Property{}, nil, err
	}
	if declared.Monitor != nil {
		return temporal.PropertyOfProcess(declared.Monitor, nil), declared.Monitor.Alphabet(), nil
	}
	property, err := temporal.PropertyOf(ctx, declared.Formula)
	return property, declared.Formula.Alphabet(), err
}
