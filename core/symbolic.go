package core

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"mayhap/core/check/basic"
	"mayhap/core/engine/symbolic"
	"mayhap/core/logic/mu"
)

// HasSymbolicCheck reports whether the symbolic engine runs checks of a kind, as it does of every kind that there is.
func HasSymbolicCheck(kind CheckKind) bool {
	_, known := checkerOf(kind)
	return known
}

// CanTurnSymbolic reports whether the symbolic engine is worth offering after another one reached its budget.
func (m *Model) CanTurnSymbolic(used Engine) bool { return used == Explicit && !m.onlySymbolic }

// Symbolically gives the same model, set to use the symbolic engine wherever that can be used.
func (m *Model) Symbolically() *Model {
	return &Model{
		name: m.name, doc: m.doc, network: m.network, rules: m.rules, space: m.space,
		warnings: m.warnings, game: m.game, reveal: m.reveal, onlySymbolic: true,
	}
}

func (m *Model) symbolic(plan *symbolic.Plan) symbolic.Model {
	return symbolic.Model{Space: m.space, Network: m.network, Rules: m.rules, Plan: plan}
}

func isSymbolicResult(r Result) bool { return strings.HasSuffix(r.Method, symbolic.Method) }

func (m *Model) composeSymbolic(ctx context.Context, plan *symbolic.Plan) (Size, error) {
	if size, _ := m.Unlisted(); size != nil {
		return *size, nil
	}
	m, err := m.listed(ctx)
	if err != nil {
		return Size{}, err
	}
	states, transitions, err := symbolic.Count(ctx, m.symbolic(plan))
	if err != nil {
		return Size{}, err
	}
	return Size{states, transitions}, nil
}

// symbolicTask is a question for the symbolic engine, and the model that it is put to.
type symbolicTask struct {
	model    *Model
	question symbolic.Question
	// finish, if set, fits the answer to the model that was asked about.
	finish func(context.Context, []Result) error
}

// checkSymbolic runs checks on one exploration, but for those that must see hidden actions.
// A faulty property spoils only its own check.
func (m *Model) checkSymbolic(ctx context.Context, checks []Check, plan *symbolic.Plan) ([]Result, error) {
	var tasks []symbolicTask
	var faults Diagnostics
	for _, c := range checks {
		more, err := m.symbolicTasks(ctx, c)
		if found, ok := errors.AsType[Diagnostics](err); ok {
			faults = append(faults, found...)
			continue
		} else if err != nil {
			return nil, err
		}
		tasks = append(tasks, more...)
	}
	var results []Result
	for len(tasks) > 0 {
		n := 1
		for n < len(tasks) && tasks[n].model == tasks[0].model {
			n++
		}
		found, err := tasks[0].model.runSymbolic(ctx, tasks[:n], plan)
		results, tasks = append(results, found...), tasks[n:]
		if err != nil {
			return results, err
		}
	}
	return results, faults.Err()
}

func (m *Model) symbolicTasks(ctx context.Context, c Check) ([]symbolicTask, error) {
	switch c.Kind {
	case ProgressCheck:
		progress, err := m.progressTasks(ctx, c)
		tasks := make([]symbolicTask, len(progress))
		for i, task := range progress {
			tasks[i] = symbolicTask{task.model, basic.SymbolicProgress(task.question), task.model.finishProgress}
		}
		return tasks, err
	case MuCheck:
		f, err := m.muFormula(ctx, c)
		if err != nil {
			return nil, err
		}
		return []symbolicTask{{f.model, mu.Symbolic(f.Meaning), f.finish}}, nil
	default:
		return []symbolicTask{{model: m, question: basic.SymbolicFault(c.Kind)}}, nil
	}
}

// runSymbolic runs tasks that are all on m.
func (m *Model) runSymbolic(ctx context.Context, tasks []symbolicTask, plan *symbolic.Plan) ([]Result, error) {
	questions := make([]symbolic.Question, len(tasks))
	for i, task := range tasks {
		questions[i] = task.question
	}
	answers, err := symbolic.Ask(ctx, m.symbolic(plan), questions)
	var results []Result
	for i, found := range answers {
		if tasks[i].finish != nil {
			err = cmp.Or(tasks[i].finish(ctx, found), err)
		}
		results = append(results, found...)
	}
	return results, err
}
