// Package evidence holds what checks answer with: verdicts, runs and results.
// It imports only the model type, the budget and diagnostics.
package evidence

import (
	"math/big"

	"mayhap/core/mts"
	"mayhap/lang/source"
)

// Verdict is the answer to a question about a model that may be partial.
type Verdict string

// The verdicts.
const (
	// True means that every implementation has the property.
	True Verdict = "true"
	// False means that none has.
	False Verdict = "false"
	// Maybe means that some have and some have not, or that an inexact method could not tell.
	Maybe Verdict = "maybe"
)

// VerdictOf is the verdict of a two-valued question.
func VerdictOf(holds bool) Verdict {
	if holds {
		return True
	}
	return False
}

// And is the verdict of two checks together: false outranks maybe.
func (v Verdict) And(w Verdict) Verdict {
	if v == False || w == True {
		return v
	}
	return w
}

// Symbol is the mark shown beside the word.
func (v Verdict) Symbol() string {
	switch v {
	case True:
		return "✓"
	case False:
		return "✗"
	case Maybe:
	}
	return "?"
}

// Step is one transition of a run.
type Step struct {
	// Action is the dotted name. A hidden step has its name before hiding, or "tau" if that is not known.
	Action string `json:"action"`
	Hidden bool   `json:"hidden,omitempty"`
	Maybe  bool   `json:"maybe,omitempty"`
	// Locals is the state of each part of the model after the step, where known.
	// It tells nondeterministic outcomes apart in a replay.
	Locals []mts.State `json:"locals,omitempty"`
	// Fluents are those that hold after the step.
	Fluents []string `json:"fluents,omitempty"`
	// Note is a remark on the step, such as the variables that it changes.
	Note string `json:"note,omitempty"`
}

// String gives the action, ending in ? for a maybe step.
func (s Step) String() string {
	if s.Maybe {
		return s.Action + "?"
	}
	return s.Action
}

// Run is a path from the initial state, and for an infinite one a cycle that then repeats.
type Run struct {
	Prefix []Step
	Cycle  []Step
}

// Kind names a kind of check.
type Kind string

// The kinds of check.
const (
	Safety    Kind = "safety"
	Deadlock  Kind = "deadlock"
	Progress  Kind = "progress"
	Assertion Kind = "assert"
	LTL       Kind = "ltl"
	Mu        Kind = "mu"
	Rules     Kind = "rules"
)

// Caveat is a reason why a verdict may not mean what it seems to. The zero value is none.
type Caveat string

// The caveats.
const (
	// Vacuous marks a verdict that holds only because there is nothing for it to be about.
	Vacuous Caveat = "vacuous"
	// MissingAction marks a property that names an action which the model lacks.
	MissingAction Caveat = "missing-action"
	// FirstStepOnly marks a formula with no temporal operator, which says nothing of the rest of a run.
	FirstStepOnly Caveat = "first-step-only"
)

// Result is the outcome of one check on one model.
type Result struct {
	Check Kind
	// Name is the property's name, or the text of an ad hoc formula.
	Name    string
	Verdict Verdict
	// Caveat is set where the verdict alone would mislead. The Summary then says why.
	Caveat Caveat
	// Summary explains the verdict in one plain sentence.
	Summary string
	// Details are further sentences: what was assumed, and what was noticed beside the verdict.
	Details []string
	// States is how many states were visited, or nil if that has no meaning.
	States *big.Int
	// Run is the counterexample of false or maybe, or the witness of a true existential property.
	Run *Run
	// Terminal lists the actions of the terminal set in which progress fails.
	Terminal []string
	// Method names how the verdict was reached where there is a choice, such as "inductive".
	Method string
	// Fair says whether fair choice was assumed, where that matters.
	Fair *bool
	// Satisfying and Violating are implementations that have and lack the property.
	Satisfying, Violating *mts.System
	// Deciding are the maybe transitions that tell those two apart.
	Deciding []Decision
	Warnings source.Diagnostics
}
