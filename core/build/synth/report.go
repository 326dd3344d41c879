package synth

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// Report words the answer. Its run is a play in which the counter-strategy wins,
// or the way to where assumptions can be defeated.
func (r *Result) Report() evidence.Result {
	report := evidence.Result{Verdict: r.Verdict, Summary: r.Summary, States: r.States, Method: r.Method}
	note := func(format string, args ...string) {
		report.Details = append(report.Details, fmt.Sprintf(format, strings.Join(args, ", ")))
	}
	switch {
	case r.UnlistedController != nil:
		note("The controller is too large to list, and stays symbolic. It has %s.", r.UnlistedController.size())
	case r.Controller != nil && r.Verdict == evidence.Maybe:
		note("The controller of one implementation has %s.", sizeOf(r.Controller))
	case r.Controller != nil:
		note("The controller has %s.", sizeOf(r.Controller))
	case r.Spoiling != nil:
		const format = "From the end of this trace, a controller can keep these from all recurring: %s."
		note(format, r.Spoiling.Assumptions...)
		report.Run = &evidence.Run{Prefix: stepsOf(r.Spoiling.Trace)}
	}
	if r.Conflict != nil {
		report.Summary += " " + r.Conflict.sentence(r.Verdict)
	}
	if r.CounterStrategy != nil {
		note("The environment's counter-strategy has %s.", sizeOf(r.CounterStrategy))
	} else if r.UnlistedCounterStrategy != nil {
		note("The environment's counter-strategy stays symbolic, in %s.", r.UnlistedCounterStrategy.size())
	}
	if r.Play != nil {
		report.Run = &evidence.Run{Prefix: stepsOf(r.Play.Prefix)}
		if len(r.Play.Cycle) > 0 {
			report.Run.Cycle = stepsOf(r.Play.Cycle)
		}
		report.Details = append(report.Details, r.Play.sentences(r.Conflict.Diverges)...)
	}
	if r.Conflict != nil && r.Conflict.NeedsNonblocking && len(r.Conflict.Goals) > 0 {
		note("With nonblocking in the goal this conflict goes. Without it %s.", blindness)
	}
	report.Details = append(report.Details, r.Missing...)
	return report
}

// blindness is the cause of a loss that nonblocking cures.
const blindness = "the controller cannot tell which state the environment is in, and no one action suits them all"

func (c *Conflict) sentence(verdict evidence.Verdict) string {
	var text string
	goals := strings.Join(c.Goals, ", ")
	switch {
	case len(c.Goals) == 0 && c.NeedsNonblocking:
		text = blindness + ". With nonblocking in the goal, it may offer an action for each."
	case len(c.Goals) == 0 && c.Diverges:
		text = "the environment can reach ERROR, stop or take hidden steps for ever, whatever the goals are."
	case len(c.Goals) == 0:
		text = "the environment can reach ERROR or stop, whatever the goals are."
	case !c.Minimal:
		text = "these goals conflict, though a limit cut short the search for fewer: " + goals + "."
	case len(c.Goals) == 1:
		text = "one goal cannot be met even on its own: " + goals + "."
	default:
		text = "these goals conflict, and any fewer of them can be met: " + goals + "."
	}
	if verdict == evidence.Maybe {
		return "In the worst case " + text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

func sizeOf(m *mts.System) string {
	return words.Counted(m.NumStates(), "state") + " and " + words.Counted(m.NumTransitions(), "transition")
}

func stepsOf(trace []string) []evidence.Step {
	steps := make([]evidence.Step, len(trace))
	for i, action := range trace {
		steps[i].Action = action
	}
	return steps
}

// sentences say how the play is lost, and what keeps the controller from doing better.
func (p *Play) sentences(diverges bool) []string {
	sentences := []string{"In this play the controller does its best, and " + p.ending(diverges) + "."}
	var barred []string
	for _, b := range p.Barred {
		barred = append(barred, words.Or(b.Actions)+" would break "+words.And(b.Broken))
	}
	switch {
	case barred == nil:
		return sentences
	case p.Failed:
		return append(sentences, "In place of the last step, "+strings.Join(barred, "; ")+".")
	}
	return append(sentences, "On the cycle, "+strings.Join(barred, "; ")+".")
}

func (p *Play) ending(diverges bool) string {
	switch {
	case len(p.Broken) > 0 && len(p.Prefix) == 0:
		return "nothing can satisfy " + words.Or(p.Broken)
	case len(p.Broken) > 0:
		return "the last step breaks " + words.And(p.Broken)
	case p.Failed && diverges:
		return "the end is ERROR or hidden steps for ever"
	case p.Failed:
		return "the end is ERROR"
	case len(p.Cycle) == 0:
		return "then nothing more can happen"
	case slices.Contains(p.Starved, completion):
		return "the update never finishes"
	case len(p.Starved) == 1:
		return p.Starved[0] + " starves: it never holds on the cycle"
	case len(p.Starved) > 1:
		return words.And(p.Starved) + " starve: they never hold on the cycle"
	case len(p.Violated) > 0:
		return "the play violates " + words.And(p.Violated)
	}
	return "it cannot keep a marking action within safe reach"
}
