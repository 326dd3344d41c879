// Package scenario holds the answers that analyses of scenario rules give, and puts them into words,
// the same for the window and the command line. Package logic/scenario works them out.
// The facade names these types by this path. It imports nothing above core/model.
package scenario

import (
	"strings"

	"mayhap/core/model/evidence"
)

// Other stands in a trace for a position with none of the declared events.
const Other = "(other)"

// Trace is an infinite trace: a prefix, and a cycle that repeats for ever.
type Trace struct {
	Prefix []Moment `json:"prefix"`
	Cycle  []Moment `json:"cycle"`
	// Violation is set if the trace is shown for the rule that it breaks.
	Violation *Violation `json:"violation,omitempty"`
}

// Moment is a position of a Trace.
type Moment struct {
	// Event is Other if no declared event occurs. Events that coincide are joined by +.
	Event string `json:"event"`
	// Holding lists the ghosts and fluents that are true.
	Holding []string `json:"holding,omitempty"`
}

// Run gives the trace as evidence, with the points of a violation noted at their steps.
func (t *Trace) Run() *evidence.Run {
	steps := func(moments []Moment) []evidence.Step {
		all := make([]evidence.Step, len(moments))
		for i, m := range moments {
			all[i] = evidence.Step{Action: m.Event, Fluents: m.Holding}
		}
		return all
	}
	run := &evidence.Run{Prefix: steps(t.Prefix), Cycle: steps(t.Cycle)}
	if t.Violation != nil {
		Annotate(run, t.Violation.Match)
	}
	return run
}

// StepOf gives the step of a run with a number from 1, or nil. A later turn of the cycle has the steps of the first.
func StepOf(run *evidence.Run, number int) *evidence.Step {
	i := number - 1
	switch {
	case i >= 0 && i < len(run.Prefix):
		return &run.Prefix[i]
	case i >= 0 && len(run.Cycle) > 0:
		return &run.Cycle[(i-len(run.Prefix))%len(run.Cycle)]
	}
	return nil
}

// Annotate notes each point of a match at its step.
func Annotate(run *evidence.Run, match []Binding) {
	for _, b := range match {
		step := StepOf(run, b.Step)
		if step == nil {
			continue
		}
		if step.Note != "" {
			step.Note += ", "
		}
		step.Note += "point " + b.Point
	}
}

func (m Moment) String() string {
	if len(m.Holding) == 0 {
		return m.Event
	}
	return m.Event + "[" + strings.Join(m.Holding, " ") + "]"
}

// String gives the trace on one line.
func (t *Trace) String() string {
	join := func(moments []Moment) string {
		texts := make([]string, len(moments))
		for i, m := range moments {
			texts[i] = m.String()
		}
		return strings.Join(texts, ", ")
	}
	cycle := join(t.Cycle) + " for ever"
	if len(t.Cycle) > 1 {
		cycle = "{" + join(t.Cycle) + "} for ever"
	}
	if len(t.Prefix) == 0 {
		return cycle
	}
	return join(t.Prefix) + ", then " + cycle
}

func (t *Trace) illustrate(r evidence.Result) evidence.Result {
	r.Run = t.Run()
	if t.Violation != nil {
		r.Details = append(r.Details, t.Violation.Sentences()...)
	}
	return r
}
