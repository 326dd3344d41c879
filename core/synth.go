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
	// One that is too large to list stays symbolic: see Model.Unlisted.
	Controller, ControllerInPlay *Model
	// Checks are the model checker's verdicts on the controller.
	Checks []Result
	// CounterStrategy is the environment's way to beat every controller on the goals of Conflict, or nil.
	// In play it has the target's name.
	CounterStrategy, CounterStrategyInPlay *Model
	// Conflict names goals that cannot be met together. It is nil if there is no conflict to tell of. If it is
	// empty, no goal is to blame, and the Summary says what is.
	Conflict []string
	// ConflictIsMinimal says that each of those goals is known to be needed.
	ConflictIsMinimal bool
	// Repairs are changes to the text, each of which has been found to make an unrealizable problem realizable.
	Repairs []Repair
}

// Repair is one change to a goal.
type Repair = fsp.Repair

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
	game := gameOf(found.Sides, false)
	if found.Controller != nil {
		s.Controller = d.playable(name, model.Single(name, found.Controller), game)
		s.Controller.size = new(SizeOf(found.Controller))
		s.ControllerInPlay = d.playable(name, found.ControllerLoop(name), game)
	} else if u := found.UnlistedController; u != nil {
		s.Controller = d.unlisted(name, u, nil, game)
		s.ControllerInPlay = d.unlisted(name, u, found.Environment(), game)
	}
	game, counter := gameOf(found.Sides, true), name+"_COUNTER"
	if found.CounterStrategy != nil {
		s.CounterStrategy = d.playable(counter, model.Single(counter, found.CounterStrategy), game)
		s.CounterStrategy.size = new(SizeOf(found.CounterStrategy))
		s.CounterStrategyInPlay = d.playable(name, found.CounterLoop("counter-strategy"), game)
	} else if u := found.UnlistedCounterStrategy; u != nil {
		s.CounterStrategy = d.unlisted(counter, u, nil, game)
		s.CounterStrategyInPlay = d.unlisted(name, u, found.Monitored(), game)
	}
	if found.Conflict != nil {
		s.Conflict, s.ConflictIsMinimal = append([]string{}, found.Conflict.Goals...), found.Conflict.Minimal
	}
	s.Repairs = found.Repairs
	return s, nil
}

// unlistedSpace is the space of a strategy that stays symbolic. Its model has neither a network nor rules.
type unlistedSpace struct {
	model.Space
	// parts is the network whose local states it shows, or nil. It is not all of the model.
	parts *model.Network
}

func (d *Document) unlisted(name string, u *synth.Unlisted, beside *model.Network, game *Game) *Model {
	m := &Model{name: name, doc: d, game: game, space: unlistedSpace{Space: u.Space}}
	if beside != nil {
		m.space = unlistedSpace{u.Beside(beside), beside}
	} else if u.States != nil {
		m.size = &Size{u.States, u.Transitions}
	}
	return m
}

// unlistedTarget gives the model of a target that is a controller too large to list, and otherwise nil.
func (d *Document) unlistedTarget(ctx context.Context, name string) (*Model, error) {
	if d.program() == nil || !slices.Contains(d.ControlProblems(), name) {
		return nil, nil
	}
	found, err := d.program().Unlisted(ctx, name)
	if found == nil {
		return nil, err
	}
	m := d.unlisted(name, found.UnlistedController, nil, gameOf(found.Sides, false))
	m.warnings = found.Warnings
	return m, nil
}

// Unlisted reports whether the model is a controller or a counter-strategy that stays in decision diagrams. It can
// be animated, drawn in part and run. Whatever needs all of it lists it first, as far as the budget allows.
// Size is nil if its states have not been counted.
func (m *Model) Unlisted() (size *Size, unlisted bool) {
	if _, ok := m.space.(unlistedSpace); !ok {
		return nil, false
	}
	return m.size, true
}

// listed gives m as a network, which any model but an unlisted one or a rule system is already.
func (m *Model) listed(ctx context.Context) (*Model, error) {
	if _, unlisted := m.Unlisted(); !unlisted {
		return m, nil
	}
	system, err := m.System(ctx)
	if err != nil {
		return nil, err
	}
	listed := m.doc.playable(m.name, model.Single(m.name, system), m.game)
	listed.warnings = m.warnings
	return listed, nil
}

// shownNetwork is the network whose components are the parts of the model's states, or nil.
func (m *Model) shownNetwork() *model.Network {
	if u, ok := m.space.(unlistedSpace); ok {
		return u.parts
	}
	return m.network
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
