package scenario

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core/model/evidence"
	"mayhap/internal/words"
)

// Status is what a finite trace has settled.
type Status string

// The statuses.
const (
	// Open means that some continuations satisfy the rules and some do not.
	Open Status = "open"
	// Satisfied means that every continuation satisfies them.
	Satisfied Status = "satisfied"
	// Violated means that none does.
	Violated Status = "violated"
)

// Outcome is what a monitor makes of the trace so far.
type Outcome struct {
	// Verdict is true for Satisfied, false for Violated and maybe for Open.
	Verdict evidence.Verdict `json:"verdict"`
	Status  Status           `json:"status"`
	// Steps counts the events taken. A violation is at the last of them.
	Steps int64 `json:"steps"`
	// Endless is set if the trace has a cycle, and it took the endless repetition of that to settle it.
	Endless bool `json:"endless,omitempty"`
	// Line is the line of a log that has the last event taken.
	Line int64 `json:"line,omitempty"`
	// Rules has an entry for each rule, or group of rules that share ghosts.
	Rules []Standing `json:"rules"`
	// Conflict names rules that could each still be satisfied, but not together.
	Conflict []string `json:"conflict,omitempty"`
	// Continuation is a way to go on that satisfies every rule, if the status is Open.
	Continuation *Trace `json:"continuation,omitempty"`
	// Undeclared has the first few events of a log that the rules do not declare.
	Undeclared []string `json:"undeclared,omitempty"`
}

// Standing is the state of one rule.
type Standing struct {
	Rule   string `json:"rule"`
	Status Status `json:"status"`
	// Step is where the status was settled. It is 0 for an open rule.
	Step int64 `json:"step,omitempty"`
	// Obligations are the matches of the antecedent that are pending, or that have failed.
	// Of those that ask the same of the future, only the oldest is listed.
	Obligations []Obligation `json:"obligations,omitempty"`
	// Forbidden are the events that would violate the rule if they came next.
	Forbidden []string `json:"forbidden,omitempty"`
}

// Obligation is a match of an antecedent that no consequent has settled.
type Obligation struct {
	Match []Binding `json:"match"`
	// Ways says how it can still be met. It is empty if there is no way.
	Ways []string `json:"ways"`
}

func (o Obligation) String() string {
	since := "from the start"
	if len(o.Match) > 0 {
		since = describe(o.Match)
	}
	if len(o.Ways) == 0 {
		return since + ": cannot be met"
	}
	return since + ": " + strings.Join(o.Ways, "; or ")
}

// Summary gives the outcome in a sentence.
func (o *Outcome) Summary() string {
	switch {
	case o.Endless:
		return string(o.Status) + " once its cycle repeats for ever"
	case o.Status == Violated && o.Steps == 0:
		return "violated before any step: no trace satisfies the rules"
	case o.Status == Violated && o.Line > 0 && o.Line != o.Steps:
		return fmt.Sprintf("violated at step %d (line %d)", o.Steps, o.Line)
	case o.Status == Violated:
		return fmt.Sprintf("violated at step %d", o.Steps)
	case o.Status == Satisfied:
		return "satisfied, whatever follows"
	}
	return fmt.Sprintf("open after %d %s", o.Steps, words.Agree(o.Steps, "step", "steps"))
}

// Results gives the outcome, and then each rule's standing, in words.
func (o *Outcome) Results() []evidence.Result {
	whole := evidence.Result{Check: "trace", Verdict: o.Verdict, Summary: "The trace is " + o.Summary() + "."}
	if o.Status != Open {
		whole.Summary = "The rules are " + o.Summary() + "."
	}
	if len(o.Conflict) > 0 {
		whole.Details = append(whole.Details, "By then no continuation satisfies "+words.And(o.Conflict)+" together.")
	}
	if o.Continuation != nil {
		whole.Details = append(whole.Details, "Every rule holds if it goes on: "+o.Continuation.String()+".")
	}
	if len(o.Undeclared) > 0 {
		whole.Details = append(whole.Details,
			"Steps with undeclared events count as "+Other+", among them "+words.And(o.Undeclared)+".")
	}
	if slices.ContainsFunc(o.Undeclared, func(name string) bool { return strings.Contains(name, "+") }) {
		whole.Details = append(whole.Details, "A + joins events only if they are allowed to coincide.")
	}
	results := []evidence.Result{whole}
	for _, s := range o.Rules {
		results = append(results, s.result())
	}
	return results
}

func (s Standing) result() evidence.Result {
	r := evidence.Result{Check: "rule", Name: s.Rule, Verdict: evidence.VerdictOf(s.Status == Satisfied)}
	r.Summary = fmt.Sprintf("It is %s.", s.Status)
	if s.Step > 0 {
		r.Summary = fmt.Sprintf("It is %s at step %d.", s.Status, s.Step)
	}
	prefix := "Matched "
	if s.Status == Open {
		r.Verdict, prefix = evidence.Maybe, "Pending: "
	}
	for _, o := range s.Obligations {
		r.Details = append(r.Details, prefix+o.String()+".")
	}
	if len(s.Forbidden) > 0 {
		r.Details = append(r.Details, "It is violated if the next event is one of: "+strings.Join(s.Forbidden, ", ")+".")
	}
	return r
}
