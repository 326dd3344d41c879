package cli

import (
	"math/big"

	"mayhap/core"
	"mayhap/internal/report"
)

// resultAnswer is a result as JSON shows it.
type resultAnswer struct {
	Check      core.CheckKind  `json:"check"`
	Name       string          `json:"name"`
	Verdict    core.Verdict    `json:"verdict"`
	Caveat     core.Caveat     `json:"caveat,omitempty"`
	Summary    string          `json:"summary"`
	Details    []string        `json:"details,omitempty"`
	Trace      []string        `json:"trace"`
	Cycle      []string        `json:"cycle"`
	TraceSteps []core.Step     `json:"trace_steps,omitempty"`
	CycleSteps []core.Step     `json:"cycle_steps,omitempty"`
	Terminal   []string        `json:"terminal_actions,omitempty"`
	States     *big.Int        `json:"states,omitempty"`
	Method     string          `json:"method,omitempty"`
	Fair       *bool           `json:"fair,omitempty"`
	Deciding   []core.Decision `json:"deciding,omitempty"`
	Satisfying *core.Listing   `json:"satisfying,omitempty"`
	Violating  *core.Listing   `json:"violating,omitempty"`

	result core.Result
}

func answerOf(r core.Result) resultAnswer {
	var run core.Run
	if r.Run != nil {
		run = *r.Run
	}
	return resultAnswer{
		Check: r.Check, Name: r.Name, Verdict: r.Verdict, Caveat: r.Caveat, Summary: r.Summary, Details: r.Details,
		Trace: report.StepNames(run.Prefix), Cycle: report.StepNames(run.Cycle),
		TraceSteps: run.Prefix, CycleSteps: run.Cycle,
		Terminal: r.Terminal, States: r.States, Method: r.Method, Fair: r.Fair, Deciding: r.Deciding,
		Satisfying: listingOf("SATISFYING", r.Satisfying), Violating: listingOf("VIOLATING", r.Violating), result: r,
	}
}

// listingOf is nil for a nil system.
func listingOf(name string, system *core.System) *core.Listing {
	if system == nil {
		return nil
	}
	return new(core.ListingOf(name, system))
}
