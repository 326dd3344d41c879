package core

import (
	"context"

	"mayhap/core/engine/symbolic"
	"mayhap/core/front"
	"mayhap/core/model/evidence"
)

// CheckKind names a kind of check.
type CheckKind = evidence.Kind

// The kinds of check.
const (
	SafetyCheck    = evidence.Safety
	DeadlockCheck  = evidence.Deadlock
	ProgressCheck  = evidence.Progress
	AssertionCheck = evidence.Assertion
	LTLCheck       = evidence.LTL
	MuCheck        = evidence.Mu
	RulesCheck     = evidence.Rules
)

// Check is a question to ask of a model. It may give several results.
type Check struct {
	Kind CheckKind
	// Name picks a declared progress property, assertion, formula or rule. Without
	// one, a progress or rules check takes them all.
	Name string
	// Text is an ad hoc formula, for LTLCheck and MuCheck.
	Text string
	// Rules is the scenario document of a RulesCheck. It may be a HOA one, which is checked as an LTLCheck.
	Rules *Document
}

// CheckSemantics is the way in which a temporal property is read on a partial model.
type CheckSemantics string

// The semantics. The zero value is InductiveSemantics.
const (
	// InductiveSemantics is quick, and may say maybe where every implementation agrees.
	InductiveSemantics CheckSemantics = "inductive"
	// ThoroughSemantics is exact over deadlock-free implementations.
	ThoroughSemantics CheckSemantics = "thorough"
	// ThoroughAllSemantics is exact over all implementations, even those that deadlock.
	ThoroughAllSemantics CheckSemantics = "thorough-all"
)

// CheckOptions adjusts checks. The zero value gives the defaults.
type CheckOptions struct {
	// Fair assumes fair choice. If nil, it is on for an LTS and off for a partial model,
	// where it makes a temporal check thorough.
	Fair      *bool
	Semantics CheckSemantics
	Engine    Engine
	// Reduce allows reductions that keep verdicts, but not counts or shortest traces.
	Reduce bool
	// Bitstate hunts for safety and deadlock faults in a few bits a state. It never says true.
	Bitstate bool
	// Seed varies a bitstate hunt, so that several can miss different states.
	Seed uint32

	// onlyReduced has a check decline where no reduction applies.
	onlyReduced bool
	// plan, if set, puts a temporal check to the symbolic engine.
	plan *symbolic.Plan
}

// DeclaredChecks lists the checks that apply when none is named: safety,
// deadlock, and each property that the model's file declares.
func (m *Model) DeclaredChecks() []Check {
	// The formulas of an MC2 file are about its variables, which a derived model has lost.
	declared := front.BasicChecks()
	if m.doc != nil && !m.hasLostVariables() {
		declared = m.doc.front.DeclaredChecks()
	}
	checks := make([]Check, len(declared))
	for i, check := range declared {
		checks[i] = Check{Kind: check.Kind, Name: check.Name}
	}
	return checks
}

// Check is Ask for a model that is already compiled, and runs only the checks that it is given.
// With an error come the results that were reached.
func (m *Model) Check(ctx context.Context, checks []Check, options CheckOptions) ([]Result, error) {
	answer := Answer{Model: m}
	err := answer.check(ctx, checks, Question{Options: options})
	return answer.Results, err
}

// Overall is the verdict of several results together: false outranks maybe.
func Overall(results []Result) Verdict {
	verdict := True
	for _, result := range results {
		verdict = verdict.And(result.Verdict)
	}
	return verdict
}
