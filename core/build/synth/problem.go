// Package synth synthesises controllers, explains why none exists, and updates
// them while they run.
//
// A problem becomes a plant (the environment, the safety goals and the fluents), the plant becomes an arena (what a
// controller can tell apart, and what it may disable), and a solver finds a strategy in the arena. Where that takes
// long, a directed search and a symbolic solver take turns with it (methods.go). The result is then audited
// by the model checker, or if it is too large to list by its ranks.
// It imports the engines, the logics and the checks, and no language.
package synth

import (
	"errors"
	"math/big"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Method is the question that a problem asks, named after its FSP prefix.
type Method string

// The methods.
const (
	// Controller solves the game.
	Controller Method = "controller"
	// Heuristic does too, and also takes marking goals. Its controller may forbid more than it must.
	Heuristic Method = "heuristic"
	// Director keeps a marking action reachable, with one controllable action at a time.
	Director Method = "monolithicDirector"
	// Compatibility asks whether no controller can defeat the assumptions.
	Compatibility Method = "checkCompatibility"
)

// Problem is an environment and a goal for its controller.
type Problem struct {
	Method      Method
	Environment *model.Network
	Goal
	// FormulaOf, if set, gives the safety formula that a component or a safety goal was made from, or nil.
	// It is a hint that lets monitors share their fluents, and a wrong one changes no answer.
	FormulaOf func(*mts.System) *ltl.Formula

	// enforcers are the solver's own form of the safety goals. The audit never looks at them.
	enforcers []enforcer
	// stated is the goal before its temporal formulas became monitors, if it has any. The audit reads that.
	stated *Goal
	// fixedWhile holds as long as the controller can disable nothing. It may be nil.
	fixedWhile *ltl.Formula
}

// Goal is a controllerSpec.
type Goal struct {
	Controllable []string
	Safety       []Requirement
	// An infinite run is good if Buchi holds, and some assumption does not, or some failure does, or all of Liveness do.
	// Only Assumptions and Liveness may be temporal.
	Assumptions, Liveness, Failures []Recurrence
	Buchi                           *Recurrence
	Marking, Disturbances           []string
	Nonblocking                     bool
}

// Recurrence is a formula that is to hold again and again, or if it has a temporal operator to hold of the run.
type Recurrence struct {
	Name    string
	Formula *ltl.Formula

	// These are set in the solver's own form of a temporal formula, whose Formula is then a condition.
	wasTemporal bool
	monitor     *goalMonitor
}

// Options turn off the work that does not affect the verdict.
type Options struct {
	// Unverified skips the audit of the controller.
	Unverified bool
	// Unexplained skips the counter-strategy and the search for a conflict.
	Unexplained bool
	// Complete makes it an error if the budget does not reach to the controller and its audit.
	Complete bool
	// Listed asks for the controller as a system, however large.
	Listed bool
	// Hasty takes the first method that answers, and does not count the states of a symbolic controller.
	Hasty bool
}

// Result is the answer to a problem.
type Result struct {
	// Verdict says whether every implementation of the environment can be controlled, or none, or only some.
	Verdict evidence.Verdict
	Summary string
	// Method names the method that gave the verdict, unless that is the plain search.
	Method string
	// States is the size of the plant, as far as it was explored. It is nil if its states were not counted.
	States *big.Int
	// Missing has a sentence for each part of the evidence that a limit has left out.
	Missing []string
	// Controller is the minimal closed loop. For maybe, it is that of one implementation.
	Controller *mts.System
	// UnlistedController and UnlistedCounterStrategy stand in for those that are too large to list.
	UnlistedController, UnlistedCounterStrategy *Unlisted
	// Checks are the model checker's verdicts on the controller, which are all true.
	Checks []evidence.Result
	// CounterStrategy beats every controller, on the goals of Conflict alone. It has the
	// environment's one move where it has any, and otherwise all that the controller could try.
	CounterStrategy *mts.System
	Conflict        *Conflict
	Play            *Play
	// Spoiling is set if assumptions can be defeated: by Controller, or for Compatibility by any.
	Spoiling *Spoiling
	// Unfollowed is a trace of an update's old controller whose last action the mapping refuses, or nil.
	Unfollowed []string

	// monitored is the environment beside the safety goals of the conflict, which shows the one that a play breaks.
	environment, monitored *model.Network
	// work is what the verdict took.
	work budget.Work
	// exact says that a trace fixes the state of the environment, which has no maybe move.
	exact bool
}

// ControllerLoop is the controller beside its environment, for a user to play against.
func (r *Result) ControllerLoop(name string) *model.Network {
	return r.environment.Attach(model.Component{Name: name, System: r.Controller})
}

// CounterLoop is the counter-strategy beside the environment, or alone if the environment could stray from it.
func (r *Result) CounterLoop(name string) *model.Network {
	if !r.exact {
		return model.Single(name, r.CounterStrategy)
	}
	return r.monitored.Attach(model.Component{Name: name, System: r.CounterStrategy})
}

// Conflict is a set of goals that cannot be met together. If it is empty, the
// environment itself cannot be kept going.
type Conflict struct {
	Goals []string
	// Minimal is set if each goal is known to be needed.
	Minimal bool
	// NeedsNonblocking is set if the goals could be met with the nonblocking flag.
	NeedsNonblocking bool
	// Diverges is set if the environment may take hidden steps for ever.
	Diverges bool
}

// Spoiling is a trace after which a controller keeps assumptions from recurring.
type Spoiling struct {
	Assumptions []string
	Trace       []string
	// Somewhere says instead that it is known only that a controller can get to such a point.
	Somewhere bool
}

// ErrAmbiguous is the error for a problem on a partial model that is not deterministic.
var ErrAmbiguous = errors.New("an environment with maybe transitions must be deterministic and hide nothing")

// seeksMarking reports whether the goal is that a marking action stays reachable.
func (p *Problem) seeksMarking() bool {
	return p.Method == Director || p.Nonblocking && p.hasOnlyMarking()
}

func (p *Problem) hasOnlyMarking() bool {
	return p.Method == Heuristic && len(p.Liveness) == 0 && len(p.Marking) > 0
}

// markingGoal is what a conflict calls the marking actions.
const markingGoal = "marking"

// effective gives a copy of the problem with only the fields that its method reads.
func (p *Problem) effective() *Problem {
	q := *p
	switch {
	case p.seeksMarking():
		q.Assumptions, q.Failures = nil, nil
		q.Liveness, q.Buchi = nil, nil
		if p.Method != Director {
			q.Disturbances = nil
		}
		return &q
	case p.hasOnlyMarking():
		q.Liveness = []Recurrence{{Name: markingGoal, Formula: ltl.Action(p.Marking...)}}
	case p.Method == Compatibility:
		q.Controllable = slices.Clone(p.Controllable)
		for _, failure := range p.Failures {
			q.Controllable = append(q.Controllable, failure.Formula.NamedActions()...)
			for _, fluent := range failure.Formula.Fluents() {
				q.Controllable = append(q.Controllable, fluent.Initiating...)
			}
		}
		q.Liveness = []Recurrence{{Name: "false", Formula: ltl.Constant(false)}}
		q.Failures, q.Buchi = nil, nil
	}
	q.Marking, q.Disturbances = nil, nil
	if len(q.Liveness) == 0 {
		q.Assumptions, q.Failures = nil, nil
	}
	return &q
}

// recurring lists the liveness goals, and then buchi.
func (g *Goal) recurring() []Recurrence {
	if g.Buchi == nil {
		return g.Liveness
	}
	return append(slices.Clip(g.Liveness), *g.Buchi)
}

func formulas(list []Recurrence) []*ltl.Formula {
	fs := make([]*ltl.Formula, len(list))
	for i, r := range list {
		fs[i] = r.Formula
	}
	return fs
}

func names(list []Recurrence) (all []string) {
	for _, r := range list {
		all = append(all, r.Name)
	}
	return slices.Compact(all)
}

// labelsOf marks the labels of m that are among the actions.
func labelsOf(m *mts.System, actions []string) []bool {
	marked := make([]bool, m.NumLabels())
	for _, action := range actions {
		if l, ok := m.LabelOf(action); ok && l != mts.Tau {
			marked[l] = true
		}
	}
	return marked
}
