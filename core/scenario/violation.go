package scenario

import (
	"fmt"

	"mayhap/internal/words"
)

// Binding gives a point its position.
type Binding struct {
	Point string `json:"point"`
	Label string `json:"label"`
	// Step counts from 1. It goes on counting through the turns of a cycle.
	Step int `json:"step"`
}

// Violation says how a trace breaks a rule.
type Violation struct {
	Rule string `json:"rule"`
	// Match is where the antecedent matches.
	Match []Binding `json:"match"`
	// Failures says, for each consequent, why the match does not extend to it.
	Failures []string `json:"failures"`
}

// Occurrence names what has a label at a step. Step 0 is a model's initial state.
func Occurrence(label string, step int) string {
	switch {
	case label == "true" && step == 0:
		return "the initial state"
	case label == "true":
		return fmt.Sprint("step ", step)
	case step == 0:
		return label + " in the initial state"
	}
	return fmt.Sprint(label, " at step ", step)
}

func describe(match []Binding) string {
	parts := make([]string, len(match))
	for i, b := range match {
		parts[i] = Occurrence(b.Label, b.Step)
	}
	return words.And(parts)
}

// Sentences gives the violation in words.
func (v *Violation) Sentences() []string {
	var first string
	switch forbidden := len(v.Failures) == 0; {
	case forbidden && len(v.Match) == 0:
		first = "The forbidden scenario " + v.Rule + " occurs."
	case forbidden:
		first = "The forbidden scenario " + v.Rule + " occurs: " + describe(v.Match) + "."
	case len(v.Match) == 0:
		first = "The rule " + v.Rule + " applies to the whole trace."
	default:
		first = "The rule " + v.Rule + " is triggered by " + describe(v.Match) + "."
	}
	if len(v.Failures) == 1 {
		return []string{first, "It is not met: " + v.Failures[0] + "."}
	}
	lines := []string{first}
	for i, why := range v.Failures {
		lines = append(lines, fmt.Sprintf("Its alternative %d is not met: %s.", i+1, why))
	}
	return lines
}
