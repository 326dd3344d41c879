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
	// From and To are its ends in the built model, whose numbering explore.Build fixes. Both are
	// Unnumbered if the model was too large to build, and the Locals of the steps then tell its states apart.
	From mts.State `json:"from"`
	To   mts.State `json:"to"`
}

// Unnumbered stands for the number of a state in a model that has not been built.
const Unnumbered mts.State = -2

// UnnumberedDecision is a transition at the end of a path, in a model that has not been built.
func UnnumberedDecision(path []Step, step Step) Decision {
	return Decision{Path: path, Step: step, From: Unnumbered, To: Unnumbered}
}

// sourceLocals is nil for an empty path.
func (d Decision) sourceLocals() []mts.State {
	if len(d.Path) == 0 {
		return nil
	}
	return d.Path[len(d.Path)-1].Locals
}

// AppendDecision lists a transition, unless it is listed already or the list is full.
func AppendDecision(listed []Decision, d Decision) []Decision {
	same := func(e Decision) bool {
		if d.From == Unnumbered {
			if !slices.Equal(e.sourceLocals(), d.sourceLocals()) || !slices.Equal(e.Step.Locals, d.Step.Locals) {
				return false
			}
		}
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
// With no states they are Unnumbered.
func DecisionsAlong(steps []Step, states []mts.State) (listed []Decision) {
	for i, step := range steps {
		if !step.Maybe {
			continue
		}
		d := UnnumberedDecision(steps[:i:i], step)
		if states != nil {
			d.From, d.To = states[i], states[i+1]
		}
		listed = AppendDecision(listed, d)
	}
	return listed
}
