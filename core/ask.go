package core

import (
	"context"
	"errors"
	"slices"
)

// Target is what a question is about: a model that may still have to be compiled, and may turn out not to exist.
type Target interface {
	Model(ctx context.Context) (*Model, error)
}

// Question is what Ask is to find out about a target.
type Question struct {
	// Checks are run in order. With none, the model's DeclaredChecks are.
	Checks []Check
	// WithProgress adds progress to the declared checks where the file declares no progress property.
	WithProgress bool
	// Size asks for the numbers of states and transitions, in place of the declared checks.
	Size    bool
	Options CheckOptions
	// OnResults, if set, is given all the results so far whenever there are more.
	OnResults func([]Result)
}

// Answer is what Ask has found. It holds all that was reached even if there is an error too.
type Answer struct {
	// Model is nil if the target is faulty or does not exist.
	Model *Model
	// Results has only the verdict of RefutationOf if the target does not exist.
	Results []Result
	// Refuted says that the target does not exist: it is unrealizable or inconsistent.
	Refuted bool
	// Inconsistency is set if the target does not exist because its operands disagree.
	Inconsistency *Inconsistency
	// Size is set if it was asked for.
	Size *Size
	// TrySymbolic says that a limit stopped work which the symbolic engine could take on, and has not tried.
	TrySymbolic bool
}

// Ask is the one way from a question to its answer. It compiles the target, groups
// the checks that share a search, and picks the engine for each group. A faulty
// property spoils only its own check, and is reported at the end.
func Ask(ctx context.Context, target Target, q Question) (Answer, error) {
	m, err := target.Model(ctx)
	if verdict, refuted := RefutationOf(err); refuted {
		clash, _ := InconsistencyOf(err)
		return Answer{Results: []Result{verdict}, Refuted: true, Inconsistency: clash}, nil
	}
	if err != nil {
		return Answer{}, err
	}
	answer := Answer{Model: m}
	if q.Size {
		size, err := m.Compose(ctx, q.Options.Engine)
		if err != nil {
			answer.TrySymbolic = reachedLimit(err) && m.CanTurnSymbolic(q.Options.Engine)
			return answer, err
		}
		answer.Size = &size
	}
	err = answer.check(ctx, q.checksOf(m), q)
	return answer, err
}

// RefutationOf gives the false verdict behind the error of a target that does not exist, because
// it needs a controller for an unrealizable goal or merges models that are inconsistent.
func RefutationOf(err error) (Result, bool) {
	if clash, ok := InconsistencyOf(err); ok {
		return clash.Result(OpMerge), true
	}
	return UnrealizableOf(err)
}

func (q Question) checksOf(m *Model) []Check {
	if len(q.Checks) > 0 || q.Size {
		return automataAsFormulas(q.Checks)
	}
	checks := m.DeclaredChecks()
	hasProgress := slices.ContainsFunc(checks, func(c Check) bool { return c.Kind == ProgressCheck })
	// Progress is about actions, which the rules of an MC2 model only stand in for.
	if !q.WithProgress || hasProgress || m.rules != nil {
		return checks
	}
	afterDeadlock := slices.IndexFunc(checks, func(c Check) bool { return c.Kind == DeadlockCheck }) + 1
	return slices.Insert(slices.Clone(checks), afterDeadlock, Check{Kind: ProgressCheck})
}

// check adds the results of checks on the answer's model.
func (a *Answer) check(ctx context.Context, checks []Check, q Question) error {
	if len(checks) > 0 {
		listed, err := a.Model.listed(ctx)
		if err != nil {
			return err
		}
		a.Model = listed
	}
	groups, err := a.Model.groups(automataAsFormulas(checks), q.Options)
	if err != nil {
		return err
	}
	var faults Diagnostics
	for _, group := range groups {
		results, err := group.run(ctx, a.Model, q.Options)
		a.Results = append(a.Results, results...)
		if q.OnResults != nil && len(results) > 0 {
			q.OnResults(slices.Clone(a.Results))
		}
		if more, ok := errors.AsType[Diagnostics](err); ok {
			faults = append(faults, more...)
		} else if err != nil {
			a.TrySymbolic = reachedLimit(err) && group.canTurnSymbolic(a.Model, q.Options)
			return err
		}
	}
	return faults.Sorted().Err()
}

func reachedLimit(err error) bool {
	stopped, ok := errors.AsType[*Stopped](err)
	return ok && stopped.Reason != Interrupted
}
