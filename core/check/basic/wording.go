package basic

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// shownNames is how many names a sentence lists before it counts the rest.
const shownNames = 6

func listed(names []string, conjunction string) string {
	if len(names) > shownNames+1 {
		names = append(names[:shownNames:shownNames], words.Number(int64(len(names)-shownNames))+" more")
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " " + conjunction + " " + names[last]
	}
	return strings.Join(names, "")
}

func after(steps []evidence.Step) string {
	switch len(steps) {
	case 0:
		return "from the start"
	case 1:
		return "after 1 step"
	}
	return "after " + words.Number(int64(len(steps))) + " steps"
}

// Explain puts the verdict of a safety or deadlock check into words, whichever engine gave it.
func (s Subject) Explain(r *evidence.Result, method Method) {
	var details []string
	switch safety := r.Check == evidence.Safety; {
	case r.Verdict == evidence.Maybe && method.Bitstate:
		r.Summary = "Nothing was found, which proves nothing: a bitstate search can miss states."
	case s.Space.IsPartial():
		r.Summary, details = s.ofImplementations(r)
	case r.Verdict == evidence.True && safety:
		r.Summary = s.safe()
	case r.Verdict == evidence.True:
		r.Summary = "The model never gets stuck."
	case r.Run == nil && safety:
		r.Summary = "The model can reach ERROR."
	case r.Run == nil:
		r.Summary = "The model can be stuck where no action is possible."
	case safety:
		r.Summary = s.violation(r.Run.Prefix)
	default:
		r.Summary = "The model can be stuck " + after(r.Run.Prefix) + ": no action is possible."
		details = s.waiting(r.Run.Prefix)
	}
	r.Method, r.Details = method.String(), slices.Concat(details, r.Details)
	if r.Run == nil {
		return
	}
	if r.Verdict == evidence.False && slices.ContainsFunc(r.Run.Prefix, func(step evidence.Step) bool { return step.Maybe }) {
		r.Details = append(r.Details, "Where the trace takes a maybe step, every alternative to it fails as well.")
	}
	if (method.Bitstate || method.Stubborn) && len(r.Run.Prefix) > 0 {
		r.Details = append(r.Details, "There may be a shorter trace.")
	}
}

// String names the methods that are used, and is "" for the plain search.
func (m Method) String() string {
	var names []string
	for i, used := range []bool{m.Symbolic, m.Bitstate, m.Parts, m.Stubborn} {
		if used {
			names = append(names, []string{"symbolic", "bitstate", "minimised parts", "stubborn sets"}[i])
		}
	}
	return strings.Join(names, ", ")
}

// ofImplementations words the verdict on a partial model.
func (s Subject) ofImplementations(r *evidence.Result) (summary string, details []string) {
	fault := "deadlock"
	if r.Check == evidence.Safety {
		fault = "reach ERROR"
	}
	switch r.Verdict {
	case evidence.True:
		summary = "No implementation can " + fault + "."
	case evidence.False:
		summary = "Every implementation can " + fault + "."
	case evidence.Maybe:
		summary = "Some implementations can " + fault + ", and some cannot."
	}
	switch {
	case r.Run == nil:
	case r.Check == evidence.Safety:
		details = []string{s.violation(r.Run.Prefix)}
	case r.Verdict == evidence.Maybe:
		details = []string{"The trace ends where no move is required."}
	default:
		details = s.waiting(r.Run.Prefix)
	}
	return summary, details
}

// WithoutTrace keeps a verdict whose search for a trace ended in err, and says why it has none.
// It gives back an error that is no matter of time or memory, such as an interruption.
func WithoutTrace(r *evidence.Result, err error) error {
	stopped, ok := errors.AsType[*budget.Stopped](err)
	if !ok {
		return err
	}
	reason := "ran out of memory"
	switch err = nil; stopped.Reason {
	case budget.OutOfTime:
		reason = "ran out of time"
	case budget.Interrupted:
		reason, err = "was interrupted", stopped
	default:
	}
	r.Details = append(r.Details, "The verdict is certain, but the search for its trace "+reason+".")
	return err
}

func (s Subject) safe() string {
	var properties []string
	if s.Network != nil {
		for _, c := range s.Network.Components {
			if c.Property {
				properties = append(properties, c.Name)
			}
		}
	}
	switch len(properties) {
	case 0:
		return "ERROR is never reached."
	case 1:
		return "ERROR is never reached: property " + properties[0] + " holds."
	}
	return "ERROR is never reached: properties " + listed(properties, "and") + " hold."
}

// localsAfter gives the state of each component at the end of a path, or nil if there is no network.
func (s Subject) localsAfter(steps []evidence.Step) (locals []mts.State) {
	switch {
	case s.Network == nil:
		return nil
	case len(steps) > 0 && steps[len(steps)-1].Locals == nil:
		return s.localsInError(steps)
	case len(steps) > 0:
		return steps[len(steps)-1].Locals
	}
	for _, c := range s.Network.Components {
		locals = append(locals, c.System.Initial())
	}
	return locals
}

// localsInError finds which component fails at the end of a path in a stored graph, where ERROR is one state.
func (s Subject) localsInError(steps []evidence.Step) []mts.State {
	last := len(steps) - 1
	before, _, _ := Replay(s.Space, evidence.Run{Prefix: steps[:last]})
	var moves model.Successors
	for _, state := range before {
		s.Space.Successors(state, &moves)
		for i, edge := range moves.Edges {
			if edge.Error && matches(s.Space, edge, steps[last]) {
				return s.Space.Locals(moves.Target(i))
			}
		}
	}
	return nil
}

func (s Subject) violation(steps []evidence.Step) string {
	var faults []string
	for c, local := range s.localsAfter(steps) {
		switch component := s.Network.Components[c]; {
		case local != mts.Error:
		case component.Property:
			faults = append(faults, "property "+component.Name+" is violated")
		default:
			faults = append(faults, component.Name+" reaches ERROR")
		}
	}
	sentence := listed(faults, "and")
	if sentence == "" {
		sentence = "The model reaches ERROR"
	} else if rest, ok := strings.CutPrefix(sentence, "property "); ok {
		sentence = "Property " + rest
	}
	if len(steps) == 0 {
		return sentence + " at the start."
	}
	return fmt.Sprintf("%s on %s, at step %s.", sentence, steps[len(steps)-1].Action, words.Number(int64(len(steps))))
}

// shownWaiting is how many components of a deadlock are described.
const shownWaiting = 12

// waiting says what each component of a deadlocked network offers in vain.
func (s Subject) waiting(steps []evidence.Step) (sentences []string) {
	locals := s.localsAfter(steps)
	if len(locals) < 2 {
		return nil
	}
	offers := s.offers(locals)
	for c, component := range s.Network.Components {
		switch {
		case component.Property:
		case len(offers[c]) > 0:
			sentences = append(sentences, component.Name+" waits for "+listed(offers[c], "or")+".")
		case component.System.IsEnd(locals[c]):
			sentences = append(sentences, component.Name+" has finished.")
		default:
			sentences = append(sentences, component.Name+" has stopped.")
		}
	}
	if extra := len(sentences) - shownWaiting; extra > 1 {
		sentences = append(sentences[:shownWaiting], fmt.Sprintf("So it is with %d more components.", extra))
	}
	return sentences
}

// offers lists the actions that each component is ready for, in time linear in the rules and the moves.
func (s Subject) offers(locals []mts.State) [][]string {
	ready := map[model.Part]bool{}
	for c, component := range s.Network.Components {
		for _, move := range component.System.Moves(locals[c]) {
			ready[model.Part{Component: c, Label: move.Label()}] = true
		}
	}
	type offer struct {
		component int
		action    string
	}
	offers, made := make([][]string, len(locals)), map[offer]bool{}
	for _, rule := range s.Network.Rules {
		for _, part := range rule.Parts {
			o := offer{part.Component, s.Network.Actions[rule.Action].Name}
			if ready[part] && !made[o] {
				made[o] = true
				offers[o.component] = append(offers[o.component], o.action)
			}
		}
	}
	return offers
}
