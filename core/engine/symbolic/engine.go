// Package symbolic holds a model's sets of states as binary decision diagrams. It counts them, and gives
// checks a sets.Algebra of them. Paths are rebuilt on the model's own Space, so they replay.
// It imports bdd, sets, portfolio and the groups before engine.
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

// Model is a network or a rule system.
type Model struct {
	Space   model.Space
	Network *model.Network
	Rules   *kripke.System
	// Fluents are followed beside the model's parts, and shown on each step.
	Fluents []Fluent
	// Plan may be nil.
	Plan *Plan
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
	// patience is what the question has left for shortest paths, and tookDetour says that it has settled for another.
	patience   budget.Work
	tookDetour bool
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
			e.patience, e.tookDetour = e.Plan.Patience, false
			results, err := question(e)
			for i := range results {
				e.NoteDetour(&results[i])
			}
			answers = append(answers, results)
			if err != nil {
				return err
			}
		}
		_ = e.Attempt(e.weighTransitions) // the answers stand without it
		return nil
	})
	return answers, err
}

// NoteDetour says of a result's run that it need not be shortest, if the question has settled for such a path.
// Ask does so for the results that a question gives.
func (e *Engine) NoteDetour(r *evidence.Result) {
	if e.tookDetour && r.Run != nil {
		r.Details = append(r.Details, "There may be a shorter trace.")
	}
}

// Attempt gives the error of a limit that ends some work.
func (e *Engine) Attempt(work func()) error { return e.m.Try(work) }

// Trace runs the search for a trace, which may reach a limit and leave the engine
// fit for more. It keeps half of the time that is left for the later questions, if there are any.
func (e *Engine) Trace(search func()) (err error) {
	defer func() { e.Plan.Departed = e.Plan.Departed || err != nil }()
	left, limited := e.meter.TimeLeft()
	if e.isLastQuestion || !limited {
		return e.m.Try(search)
	}
	share, done := context.WithTimeout(e.ctx, left/2)
	defer done()
	return e.m.Attempt(share, search)
}
