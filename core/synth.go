package core

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/build/synth"
	"mayhap/core/front/fsp"
	"mayhap/core/model"
)

// The kinds of result that only Synthesise gives.
const (
	// SynthesisCheck is the verdict on a control problem itself.
	SynthesisCheck CheckKind = "synthesis"
	// LegalityCheck says that a controller blocks no uncontrollable action.
	LegalityCheck = synth.Legality
	// LivenessCheck says that a controller meets one liveness goal.
	LivenessCheck = synth.Liveness
	// UpdateCheck says that an updating controller meets one of its five conditions.
	UpdateCheck = synth.Condition
)

// SynthesisOptions adjusts Synthesise. The zero value gives the defaults.
type SynthesisOptions struct {
	// SkipVerification reports a controller without model checking it first.
	SkipVerification bool
}

// Synthesis is the answer to a control problem.
type Synthesis struct {
	Target string
	// Result is true if a controller exists. For a partial environment, it says whether all, some or
	// none of the implementations can be controlled. Its States counts the states of the game.
	Result
	// Controller is nil if there is none. ControllerInPlay is the same beside its environment, for the animator.
	Controller, ControllerInPlay *Model
	// Checks are the model checker's verdicts on the controller.
	Checks []Result
	// CounterStrategy is the environment's way to beat every controller on the goals of Conflict, or nil.
	// In play it has the target's name.
	CounterStrategy, CounterStrategyInPlay *Model
	// Conflict names goals that cannot be met together, if there is a counter-strategy. If it is
	// empty, no goal is to blame, and the Summary says what is.
	Conflict []string
	// ConflictIsMinimal says that each of those goals is known to be needed.
	ConflictIsMinimal bool
}

// ControlProblems lists the targets that Synthesise takes.
func (d *Document) ControlProblems() []string {
	var names []string
	for _, entry := range d.Entries() {
		if entry.Kind == ControllerEntry {
			names = append(names, entry.Name)
		}
	}
	return names
}

// Synthesise answers the control problem of a target, or for "" the last one in
// the file. A controller that fails its verification is a fault of the program, and never a verdict.
// A problem that uses an unrealizable controller or an inconsistent merge is false, and has no counter-strategy.
func (d *Document) Synthesise(ctx context.Context, name string, options SynthesisOptions) (*Synthesis, error) {
	if problems := d.ControlProblems(); name == "" && len(problems) > 0 {
		name = problems[len(problems)-1]
	}
	if d.program() == nil || name == "" {
		return nil, badInput(d.file.Name, "the file has no controller or updatingController")
	}
	found, err := d.program().Synthesise(ctx, name, synth.Options{Unverified: options.SkipVerification})
	if refutation, refuted := RefutationOf(err); refuted {
		return &Synthesis{Target: name, Result: withoutOperand(name, refutation)}, nil
	}
	if err != nil {
		return nil, err
	}
	s := &Synthesis{Target: name, Result: resultOf(name, found), Checks: found.Checks}
	if found.Controller != nil {
		game := gameOf(found.Sides, false)
		s.Controller = d.playable(name, model.Single(name, found.Controller), game)
		s.Controller.size = new(SizeOf(found.Controller))
		s.ControllerInPlay = d.playable(name, found.ControllerLoop(name), game)
	}
	if found.CounterStrategy != nil {
		game, counter := gameOf(found.Sides, true), name+"_COUNTER"
		s.CounterStrategy = d.playable(counter, model.Single(counter, found.CounterStrategy), game)
		s.CounterStrategy.size = new(SizeOf(found.CounterStrategy))
		s.CounterStrategyInPlay = d.playable(name, found.CounterLoop("counter-strategy"), game)
		s.Conflict, s.ConflictIsMinimal = slices.Clone(found.Conflict.Goals), found.Conflict.Minimal
	}
	return s, nil
}

// withoutOperand is the verdict on a problem that uses a process which does not exist.
func withoutOperand(name string, refutation Result) Result {
	refutation.Summary = name + " uses a process that does not exist. " + refutation.Summary
	refutation.Check, refutation.Name = SynthesisCheck, name
	return refutation
}

func (d *Document) playable(name string, network *model.Network, game *Game) *Model {
	m := networkModel(name, network)
	m.doc, m.game = d, game
	return m
}

func resultOf(name string, found *fsp.Synthesis) Result {
	r := found.Report()
	r.Check, r.Name, r.Warnings = SynthesisCheck, name, found.Warnings
	return r
}

// UnrealizableOf gives the verdict behind the fault that Document.Model reports
// for a target that is, or uses, a controller that does not exist.
func UnrealizableOf(err error) (Result, bool) {
	problem, ok := errors.AsType[*fsp.Unrealizable](err)
	if !ok {
		return Result{}, false
	}
	summary := problem.Name + " is unrealizable, so there is no such process. Synthesise it to see why."
	return Result{Check: SynthesisCheck, Name: problem.Name, Verdict: False, Summary: summary}, true
}
