package core

import (
	"context"

	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/internal/words"
	"mayhap/lang/source"
)

// Text, places and messages.
type (
	// File is decoded text with its name and the form in which it was stored.
	File = source.File
	// Form is a text's encoding and line ends.
	Form = source.Form
	// UnencodableError is a character that a Form cannot hold.
	UnencodableError = source.UnencodableError
	// Span is a range of byte offsets in a File's text.
	Span = source.Span
	// Position is a line and a column, from 1.
	Position = source.Position
	// Severity tells errors from warnings.
	Severity = source.Severity
	// Diagnostic is a message about a place.
	Diagnostic = source.Diagnostic
	// Diagnostics is a list of messages, and the error that means bad input.
	Diagnostics = source.Diagnostics
)

// The severities.
const (
	SeverityError   = source.Error
	SeverityWarning = source.Warning
)

// Decode reads the bytes of a file in any encoding and with any line ends that Mayhap knows.
func Decode(name string, data []byte) *File { return source.Decode(name, data) }

// NewFile wraps text that is already decoded.
func NewFile(name, text string) *File { return source.New(name, text) }

// Built models.
type (
	// System is an LTS, MTS or DMTS with its transitions stored.
	System = mts.System
	// Builder makes a System.
	Builder = mts.Builder
	// State is a state of a System.
	State = mts.State
	// Label is an action of a System.
	Label = mts.Label
	// Move is a transition out of a state.
	Move = mts.Move
	// Choice is a disjunctive requirement.
	Choice = mts.Choice
)

// The special state and label.
const (
	ErrorState = mts.Error
	Tau        = mts.Tau
	TauName    = mts.TauName
)

// NewBuilder starts a System with these actions in its alphabet.
func NewBuilder(alphabet ...string) *Builder { return mts.NewBuilder(alphabet...) }

// NewMove makes a required or a maybe move.
func NewMove(label Label, to State, required bool) Move { return mts.NewMove(label, to, required) }

// Answers.
type (
	// Verdict is true, false or maybe.
	Verdict = evidence.Verdict
	// Result is the outcome of a check, with its evidence.
	Result = evidence.Result
	// Caveat is a reason why a verdict may not mean what it seems to.
	Caveat = evidence.Caveat
	// Run is a path and perhaps a cycle.
	Run = evidence.Run
	// Step is one transition of a Run.
	Step = evidence.Step
	// Decision is a maybe transition on which a verdict depends.
	Decision = evidence.Decision
)

// The verdicts.
const (
	True  = evidence.True
	False = evidence.False
	Maybe = evidence.Maybe
)

// The caveats.
const (
	Vacuous       = evidence.Vacuous
	MissingAction = evidence.MissingAction
	FirstStepOnly = evidence.FirstStepOnly
)

// Limits on a run.
type (
	// Limits bounds the time, memory and cores of a run.
	Limits = budget.Limits
	// Progress is how far a run has got.
	Progress = budget.Progress
	// Stopped is the error of a run that reached a limit or was interrupted.
	Stopped = budget.Stopped
	// StopReason is why a run was stopped.
	StopReason = budget.Reason
)

// The reasons for which a run is stopped.
const (
	Interrupted = budget.Interrupted
	OutOfTime   = budget.OutOfTime
	OutOfMemory = budget.OutOfMemory
	TooLarge    = budget.TooLarge
)

// WithLimits gives a context under which every operation of this package keeps
// to the limits. Call done when the run is over.
func WithLimits(ctx context.Context, limits Limits) (_ context.Context, done func()) {
	return budget.Start(ctx, limits)
}

// GroupDigits puts commas between the thousands of a natural number in decimal.
func GroupDigits(digits string) string { return words.Digits(digits) }
