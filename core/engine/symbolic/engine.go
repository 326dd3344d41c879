// Package symbolic holds a model's sets of states as binary decision diagrams. It counts them, and gives
// checks a sets.Algebra of them. Paths are rebuilt on the model's own Space, so they replay.
// It imports bdd, sets and the groups before engine.
package symbolic

import (
	"context"
	"math/big"

	"mayhap/core/engine/bdd"
	"mayhap/core/engine/sets"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/model/kripke"
)

// Method is how a result names this engine.
const Method = "symbolic"

// Model is a network with no choices, or a rule system.
type Model struct {
	Space   model.Space
	Network *model.Network
	Rules   *kripke.System
}

// Engine is the sets.Algebra of a model's reachable states. A limit ends the work on it
// from the middle of any operation, as far as the nearest call of Attempt or Trace.
type Engine struct {
	Model
	// Possibly and Necessarily are the possible and the required moves, on any action.
	Possibly, Necessarily sets.Step

	*encoding
	ctx       context.Context
	meter     budget.Meter
	reachable bdd.Node
	states    *big.Int
	partial   bool
	relations map[sets.Step]*relation
	// isLastQuestion says that no time need be kept for later.
	isLastQuestion bool
}

// run explores a model and hands it to work, which a limit may end at any point.
func run(ctx context.Context, subject Model, work func(*Engine) error) error {
	return bdd.Run(ctx, func(m *bdd.Manager) error {
		anything := sets.ActionsWhere(subject.Space, func(model.Action) bool { return true })
		e := &Engine{
			Possibly: sets.Step{Actions: anything}, Necessarily: sets.Step{Actions: anything, Required: true},
			Model: subject, encoding: &encoding{m: m}, ctx: ctx, meter: budget.From(ctx),
			relations: map[sets.Step]*relation{},
		}
		e.report(budget.Progress{Stage: "encoding the model"})
		e.encode(subject)
		e.report(budget.Progress{Stage: "finding the reachable states"})
		moves := e.relation(e.Possibly)
		e.reachable = m.Closure(e.Singleton(e.Initial()).states, bdd.True, moves.forward)
		e.ends = m.Diff(m.And(e.reachable, e.ends), moves.enabled)
		e.report(budget.Progress{Stage: "working on decision diagrams"})
		e.states = m.Count(e.reachable, e.variables, 0)
		return work(e)
	})
}

func (e *Engine) report(progress budget.Progress) {
	_ = e.meter.Report(progress) // Poll acts on the same error
	e.m.Poll()
}

// States counts the reachable states.
func (e *Engine) States() *big.Int { return e.states }

// IsPartial reports whether a transition can be reached that is not required.
func (e *Engine) IsPartial() bool { return e.partial }

// Question is one check. With an error it gives the results that it reached.
type Question func(*Engine) ([]evidence.Result, error)

// Ask answers questions in order, on one exploration of the model, and gives the results of each.
// With an error come the results before it.
func Ask(ctx context.Context, model Model, questions []Question) (answers [][]evidence.Result, err error) {
	err = run(ctx, model, func(e *Engine) error {
		e.partial = e.hasMaybe()
		tidy := e.Scope()
		for i, question := range questions {
			e.m.Poll()
			tidy(nothing)
			e.isLastQuestion = i == len(questions)-1
			results, err := question(e)
			answers = append(answers, results)
			if err != nil {
				return err
			}
		}
		return nil
	})
	return answers, err
}

// Attempt gives the error of a limit that ends some work.
func (e *Engine) Attempt(work func()) error { return e.m.Try(work) }

// Trace runs the search for a trace, which may reach a limit and leave the engine
// fit for more. It keeps half of the time that is left for the later questions, if there are any.
func (e *Engine) Trace(search func()) error {
	left, limited := e.meter.TimeLeft()
	if e.isLastQuestion || !limited {
		return e.m.Try(search)
	}
	share, done := context.WithTimeout(e.ctx, left/2)
	defer done()
	return e.m.Attempt(share, search)
}
