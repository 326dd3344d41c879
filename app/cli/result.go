package cli

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"mayhap/core"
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
		Trace: stepNames(run.Prefix), Cycle: stepNames(run.Cycle), TraceSteps: run.Prefix, CycleSteps: run.Cycle,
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

func stepNames(steps []core.Step) []string {
	names := make([]string, len(steps))
	for i, step := range steps {
		names[i] = step.String()
	}
	return names
}

func resultTitle(r core.Result) string {
	if r.Name == "" || r.Name == string(r.Check) {
		return string(r.Check)
	}
	return string(r.Check) + " " + r.Name
}

const indent = "    "

func printResult(w io.Writer, r core.Result) {
	var how []string
	if r.Caveat != "" {
		how = append(how, strings.ReplaceAll(string(r.Caveat), "-", " "))
	}
	if r.States != nil {
		how = append(how, core.Counted(r.States, "state"))
	}
	if r.Method != "" {
		how = append(how, r.Method)
	}
	if r.Fair != nil {
		how = append(how, map[bool]string{true: "fair choice", false: "no fair choice"}[*r.Fair])
	}
	fmt.Fprintf(w, "%s %s: %s", r.Verdict.Symbol(), resultTitle(r), r.Verdict)
	if len(how) > 0 {
		fmt.Fprintf(w, " (%s)", strings.Join(how, ", "))
	}
	fmt.Fprintln(w)
	for _, sentence := range append([]string{r.Summary}, r.Details...) {
		if sentence != "" {
			fmt.Fprintln(w, indent+sentence)
		}
	}
	if r.Run != nil {
		printRun(w, *r.Run)
	}
	if len(r.Terminal) > 0 {
		fmt.Fprintf(w, "%sOnly these actions go on: %s\n", indent, strings.Join(r.Terminal, ", "))
	}
	if len(r.Deciding) > 0 {
		fmt.Fprintln(w, indent+"It depends on:")
	}
	for _, d := range r.Deciding {
		where := "at the start"
		if len(d.Path) > 0 {
			where = "after " + strings.Join(stepNames(d.Path), ", ")
		}
		fmt.Fprintf(w, "%s  %s %s\n", indent, d.Step, where)
	}
	printImplementation(w, "has", r.Satisfying)
	printImplementation(w, "lacks", r.Violating)
}

// shownTransitions is the size of the largest implementation that is spelt out as text.
const shownTransitions = 12

func printImplementation(w io.Writer, verb string, m *core.System) {
	if m == nil {
		return
	}
	fmt.Fprintf(w, "%sAn implementation that %s the property: %s", indent, verb, core.SizeOf(m))
	if m.NumTransitions() > shownTransitions {
		fmt.Fprintln(w, " (--json lists them)")
		return
	}
	fmt.Fprintln(w)
	for s := range core.State(m.NumStates()) {
		for _, move := range m.Moves(s) {
			to := fmt.Sprint(move.To)
			if move.To == core.ErrorState {
				to = "ERROR"
			}
			fmt.Fprintf(w, "%s  %d -%s-> %s\n", indent, s, m.LabelName(move.Label()), to)
		}
	}
}

// printRun lists a run's steps, one on a line, with their fluents and notes.
func printRun(w io.Writer, run core.Run) {
	steps := slices.Concat(run.Prefix, run.Cycle)
	width := 0
	for _, step := range steps {
		width = max(width, len([]rune(step.String())))
	}
	for i, step := range steps {
		switch {
		case i == len(run.Prefix) && i == 0:
			fmt.Fprintln(w, indent+"For ever:")
		case i == len(run.Prefix):
			fmt.Fprintln(w, indent+"Then for ever:")
		case i == 0:
			fmt.Fprintln(w, indent+"Trace:")
		}
		var remarks []string
		if step.Hidden && step.Action != core.TauName {
			remarks = append(remarks, "(hidden)")
		}
		if len(step.Fluents) > 0 {
			remarks = append(remarks, strings.Join(step.Fluents, " && "))
		}
		line := fmt.Sprintf("%s%4d  %-*s  %s", indent, i+1, width, step, strings.Join(append(remarks, step.Note), "  "))
		fmt.Fprintln(w, strings.TrimRight(line, " "))
	}
}
