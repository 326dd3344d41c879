package evidence

import (
	"slices"

	"mayhap/core/mts"
)

// MaxDeciding is how many deciding transitions a result lists. More would be no agenda for a meeting.
const MaxDeciding = 20

// Decision is a maybe transition on which a verdict depends.
type Decision struct {
	// Path leads from the initial state to the transition's source.
	Path []Step `json:"path"`
	// Step is the transition.
	Step Step `json:"step"`
	// From and To are its ends in the built model, whose numbering explore.Build fixes.
	From mts.State `json:"from"`
	To   mts.State `json:"to"`
}

// AppendDecision lists a transition, unless it is listed already or the list is full.
func AppendDecision(listed []Decision, d Decision) []Decision {
	same := func(e Decision) bool {
		return e.From == d.From && e.To == d.To && e.Step.Action == d.Step.Action && e.Step.Hidden == d.Step.Hidden
	}
	if len(listed) == MaxDeciding || slices.ContainsFunc(listed, same) {
		return listed
	}
	if d.Path == nil {
		d.Path = []Step{} // JSON has a list here, never null
	}
	return append(listed, d)
}

// DecisionsAlong lists the maybe steps of a run. Step i leads from states[i] to states[i+1].
func DecisionsAlong(steps []Step, states []mts.State) (listed []Decision) {
	for i, step := range steps {
		if step.Maybe {
			listed = AppendDecision(listed, Decision{Path: steps[:i:i], Step: step, From: states[i], To: states[i+1]})
		}
	}
	return listed
}
