package cli

import (
	"errors"
	"fmt"
	"io"

	"mayhap/core"
	"mayhap/internal/panics"
	"mayhap/internal/report"
)

// status is an exit status.
type status int

const (
	statusTrue     status = 0
	statusFalse    status = 1
	statusBadInput status = 2
	statusMaybe    status = 3
	statusStopped  status = 4
	statusFault    status = 5
)

// worse gives the status that outranks the other. A missing answer outranks any verdict.
func worse(a, b status) status {
	rank := [...]int{statusTrue: 0, statusMaybe: 1, statusFalse: 2, statusStopped: 3, statusBadInput: 4, statusFault: 5}
	if rank[b] > rank[a] {
		return b
	}
	return a
}

// conclude makes a verdict count towards the exit status.
func (s *session) conclude(verdict core.Verdict) {
	switch verdict {
	case core.False:
		s.status = worse(s.status, statusFalse)
	case core.Maybe:
		s.status = worse(s.status, statusMaybe)
	case core.True:
	}
}

// usageError is bad input that has no place in a file.
func usageError(format string, args ...any) error {
	return core.Diagnostics{{Severity: core.SeverityError, Message: fmt.Sprintf(format, args...)}}
}

// failure is why a command has no answer, as JSON shows it.
type failure struct {
	Errors  core.Diagnostics `json:"errors,omitempty"`
	Stopped *stopReport      `json:"stopped,omitempty"`
	status  status
}

type stopReport struct {
	*core.Stopped
	Message string `json:"message"`
}

func failureOf(err error) failure {
	if stopped, ok := errors.AsType[*core.Stopped](err); ok {
		return failure{Stopped: &stopReport{stopped, err.Error()}, status: statusStopped}
	}
	if faults, ok := errors.AsType[core.Diagnostics](err); ok {
		return failure{Errors: faults, status: statusBadInput}
	}
	if fault, ok := errors.AsType[core.Diagnostic](err); ok {
		return failure{Errors: core.Diagnostics{fault}, status: statusBadInput}
	}
	f := failure{Errors: core.Diagnostics{{Severity: core.SeverityError, Message: err.Error()}}, status: statusBadInput}
	if caught, ok := errors.AsType[*panics.Error](err); ok {
		f.Errors[0].Message, f.status = caught.Error()+"\n"+caught.Stack, statusFault
	} else if _, ok := errors.AsType[*core.WriteError](err); !ok {
		f.Errors[0].Message, f.status = "internal error: "+err.Error(), statusFault
	}
	return f
}

func (f failure) print(w io.Writer) {
	printDiagnostics(w, f.Errors)
	if f.Stopped != nil {
		fmt.Fprintf(w, "No answer: %s.\n", f.Stopped.Message)
	}
}

// refutation is the error of a model that does not exist, which is a false verdict and no bad input.
type refutation struct {
	result core.Result
	// clash is set for inconsistent operands, and nil for an unrealizable controller.
	clash *core.Inconsistency
}

func (r refutation) Error() string { return r.result.Summary }

func (s *session) reportRefutation(r refutation) error {
	s.conclude(core.False)
	answer := struct {
		Verdict core.Verdict `json:"verdict"`
		Summary string       `json:"summary"`
		*core.Inconsistency
	}{core.False, r.result.Summary, r.clash}
	return emit(s, answer, func(w io.Writer) { report.Result(w, r.result) })
}

// fail reports an error and sets the exit status.
func (s *session) fail(err error) {
	if refuted, ok := errors.AsType[refutation](err); ok {
		if err = s.reportRefutation(refuted); err == nil {
			return
		}
	}
	f := failureOf(err)
	s.status = worse(s.status, f.status)
	s.progress.clear()
	if !s.json || emit(s, f, nil) != nil {
		f.print(s.Err)
	}
}
