package basic

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// shownNames is how many names a sentence lists before it counts the rest.
const shownNames = 6

// shownOf never leaves out just one name, since counting it would be no shorter.
func shownOf(names []string) int {
	if len(names) == shownNames+1 {
		return len(names)
	}
	return shownNames
}

func allOf(names []string) string { return words.Some(names, shownOf(names)) }
func anyOf(names []string) string { return words.SomeOr(names, shownOf(names)) }

func after(steps []evidence.Step) string {
	if len(steps) == 0 {
		return "from the start"
	}
	return "after " + words.Counted(len(steps), "step")
}

// explain puts the verdict of a safety or deadlock check into words, whichever engine gave it.
func (s Subject) explain(r *evidence.Result, method Method) {
	var details []string
	safety := r.Check == evidence.Safety
	switch {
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
	isMaybe := func(step evidence.Step) bool { return step.Maybe }
	if r.Verdict == evidence.False && slices.ContainsFunc(r.Run.Prefix, isMaybe) {
		r.Details = append(r.Details, "Where the trace takes a maybe step, every alternative to it fails as well.")
	}
	if (method.Bitstate || method.Stubborn) && len(r.Run.Prefix) > 0 {
		r.Details = append(r.Details, "There may be a shorter trace.")
	}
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
	return "ERROR is never reached: properties " + allOf(properties) + " hold."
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
	before, _, _ := replay(s.Space, evidence.Run{Prefix: steps[:last]})
	_, failure := follow(s.Space, before, steps[last])
	if failure == nil {
		return nil
	}
	return s.Space.Locals(failure)
}

func (s Subject) violation(steps []evidence.Step) string {
	var faults []string
	for c, local := range s.localsAfter(steps) {
		component := s.Network.Components[c]
		switch {
		case local != mts.Error:
		case component.Property:
			faults = append(faults, "property "+component.Name+" is violated")
		default:
			faults = append(faults, component.Name+" reaches ERROR")
		}
	}
	sentence := allOf(faults)
	if sentence == "" {
		sentence = "The model reaches ERROR"
	} else if rest, ok := strings.CutPrefix(sentence, "property "); ok {
		sentence = "Property " + rest
	}
	if len(steps) == 0 {
		return sentence + " at the start."
	}
	return sentence + " on " + steps[len(steps)-1].Action + ", at step " + words.Number(len(steps)) + "."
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
			sentences = append(sentences, component.Name+" waits for "+anyOf(offers[c])+".")
		case component.System.IsEnd(locals[c]):
			sentences = append(sentences, component.Name+" has finished.")
		default:
			sentences = append(sentences, component.Name+" has stopped.")
		}
	}
	extra := len(sentences) - shownWaiting
	if extra > 1 {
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
