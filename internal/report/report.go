// Package report has the plain text that the command line prints and the window copies or
// shows: a result, and how far a run has got. It imports the facade.
package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
)

// Progress gives what is known of how far a run has got, as a phrase for each matter.
func Progress(p core.Progress) []string {
	var phrases []string
	if p.Method != "" {
		phrases = append(phrases, "trying "+p.Method)
	}
	if p.Stage != "" {
		phrases = append(phrases, p.Stage)
	}
	if p.States > 0 {
		phrases = append(phrases, words.Counted(p.States, "state"))
	}
	if p.Transitions > 0 {
		phrases = append(phrases, words.Counted(p.Transitions, "transition"))
	}
	if p.Depth > 0 {
		phrases = append(phrases, "depth "+words.Number(p.Depth))
	}
	return phrases
}

// StepNames gives the action of each step, ending in ? if it is maybe.
func StepNames(steps []core.Step) []string {
	names := make([]string, len(steps))
	for i, step := range steps {
		names[i] = step.String()
	}
	return names
}

// Title names a result by its kind and its property.
func Title(r core.Result) string {
	if r.Name == "" || r.Name == string(r.Check) {
		return string(r.Check)
	}
	return string(r.Check) + " " + r.Name
}

// Indent starts each line under a heading.
const Indent = "    "

// Result writes a result in full, with its evidence.
func Result(w io.Writer, r core.Result) {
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
	if r.Verdict == "" {
		fmt.Fprintf(w, "• %s", Title(r))
	} else {
		fmt.Fprintf(w, "%s %s: %s", r.Verdict.Symbol(), Title(r), r.Verdict)
	}
	if len(how) > 0 {
		fmt.Fprintf(w, " (%s)", strings.Join(how, ", "))
	}
	fmt.Fprintln(w)
	for _, sentence := range append([]string{r.Summary}, r.Details...) {
		if sentence != "" {
			fmt.Fprintln(w, Indent+sentence)
		}
	}
	if r.Run != nil {
		Run(w, *r.Run)
	}
	if len(r.Terminal) > 0 {
		fmt.Fprintf(w, "%sOnly these actions go on: %s\n", Indent, strings.Join(r.Terminal, ", "))
	}
	if len(r.Deciding) > 0 {
		fmt.Fprintln(w, Indent+"It depends on:")
	}
	for _, d := range r.Deciding {
		fmt.Fprintf(w, "%s  %s %s\n", Indent, d.Step, words.After(StepNames(d.Path)))
	}
	printImplementation(w, "has", r.Satisfying)
	printImplementation(w, "lacks", r.Violating)
}

// ShownTransitions is the size of the largest implementation that is spelt out as text.
const ShownTransitions = 12

func printImplementation(w io.Writer, verb string, m *core.System) {
	if m == nil {
		return
	}
	fmt.Fprintf(w, "%sAn implementation that %s the property: %s", Indent, verb, core.SizeOf(m))
	if m.NumTransitions() > ShownTransitions {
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
			fmt.Fprintf(w, "%s  %d -%s-> %s\n", Indent, s, m.LabelName(move.Label()), to)
		}
	}
}

// Run lists a run's steps, one on a line, with their fluents and notes.
func Run(w io.Writer, run core.Run) {
	steps := slices.Concat(run.Prefix, run.Cycle)
	width := 0
	for _, step := range steps {
		width = max(width, len([]rune(step.String())))
	}
	for i, step := range steps {
		switch {
		case i == len(run.Prefix) && i == 0:
			fmt.Fprintln(w, Indent+"For ever:")
		case i == len(run.Prefix):
			fmt.Fprintln(w, Indent+"Then for ever:")
		case i == 0:
			fmt.Fprintln(w, Indent+"Trace:")
		}
		var remarks []string
		if step.Hidden && step.Action != core.TauName {
			remarks = append(remarks, "(hidden)")
		}
		if len(step.Fluents) > 0 {
			remarks = append(remarks, strings.Join(step.Fluents, " && "))
		}
		line := fmt.Sprintf("%s%4d  %-*s  %s", Indent, i+1, width, step, strings.Join(append(remarks, step.Note), "  "))
		fmt.Fprintln(w, strings.TrimRight(line, " "))
	}
}
