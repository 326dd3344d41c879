package core

import (
	"context"
	"errors"
	"io"
	"math/big"
	"slices"

	"mayhap/core/check/basic"
	"mayhap/core/check/partial"
	"mayhap/core/engine/explore"
	"mayhap/core/front/promela"
	"mayhap/core/model"
)

func (m *Model) subject() basic.Subject { return basic.Subject{Space: m.space, Network: m.network} }

// checkBasic runs safety, deadlock and progress checks. The first two share one search.
// A faulty progress property spoils only its own check.
func (m *Model) checkBasic(ctx context.Context, checks []Check, options CheckOptions) ([]Result, error) {
	var kinds []CheckKind
	for _, c := range checks {
		if c.Kind != ProgressCheck && !slices.Contains(kinds, c.Kind) {
			kinds = append(kinds, c.Kind)
		}
	}
	findings, stopped := m.findFaults(ctx, kinds, options)
	var results []Result
	var faults Diagnostics
	stored := &storedChecks{model: m}
	for _, c := range checks {
		var found []Result
		switch result, settled := findings[c.Kind]; {
		case settled:
			found = []Result{result}
		case stopped != nil:
		case c.Kind == ProgressCheck:
			found, stopped = stored.progress(ctx, c)
		default:
			found, stopped = stored.fault(ctx, c.Kind, options)
		}
		results = append(results, found...)
		if more, ok := errors.AsType[Diagnostics](stopped); ok {
			faults, stopped = append(faults, more...), nil
		}
	}
	if stopped != nil {
		return results, stopped
	}
	return results, faults.Err()
}

// storedChecks runs the checks that need a model's transitions: progress, and all on a partial model.
type storedChecks struct {
	model   *Model
	partial *partial.Checker
}

func (s *storedChecks) checker(ctx context.Context) (*partial.Checker, error) {
	if s.partial != nil {
		return s.partial, nil
	}
	graph, err := s.model.graph(ctx)
	if err != nil {
		return nil, err
	}
	s.partial, err = partial.NewChecker(ctx, graph)
	return s.partial, err
}

// fault checks the safety or the deadlock freedom of a partial model.
func (s *storedChecks) fault(ctx context.Context, kind CheckKind, options CheckOptions) ([]Result, error) {
	checker, err := s.checker(ctx)
	if err != nil {
		return nil, err
	}
	run := checker.Safety
	if kind == DeadlockCheck {
		run = checker.Deadlock
	}
	result, err := run()
	if err != nil {
		return nil, err
	}
	s.model.subject().Explain(&result, basic.Method{})
	result.Details = append(result.Details, s.model.unsettledBy(options)...)
	return []Result{result}, nil
}

func (s *storedChecks) progress(ctx context.Context, c Check) ([]Result, error) {
	tasks, err := s.model.progressTasks(ctx, c)
	if err != nil {
		return nil, err
	}
	var results []Result
	for _, task := range tasks {
		stored := s
		if task.model != s.model {
			stored = &storedChecks{model: task.model}
		}
		engine, err := stored.progressEngine(ctx)
		if err != nil {
			return results, err
		}
		found, err := task.model.subject().Progress(engine, task.question)
		found, err = task.model.finishProgress(ctx, found, err)
		results = append(results, found...)
		if err != nil {
			return results, err
		}
	}
	return results, nil
}

func (s *storedChecks) progressEngine(ctx context.Context) (basic.ProgressEngine, error) {
	graph, err := s.model.graph(ctx)
	if err != nil {
		return nil, err
	}
	if graph.IsLTS() {
		return basic.TerminalSets(ctx, graph)
	}
	checker, err := s.checker(ctx)
	if err != nil {
		return nil, err
	}
	return checker.Progress(), nil
}

func (m *Model) writePromela(ctx context.Context, w io.Writer) error {
	if m.IsPartial() {
		return badInput(m.fileName(), "Promela cannot hold the maybe transitions of %s; export its optimistic or pessimistic version", m.name)
	}
	network := m.network
	if network == nil {
		system, err := m.System(ctx)
		if err != nil {
			return err
		}
		network = model.Single(m.name, system)
	}
	return promela.Write(ctx, w, m.name, network)
}

func (m *Model) composeExplicit(ctx context.Context) (Size, error) {
	size, err := explore.Count(ctx, m.space)
	if err != nil {
		return Size{}, err
	}
	return Size{big.NewInt(size.States), big.NewInt(size.Transitions)}, nil
}
