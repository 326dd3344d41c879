package basic

import (
	"slices"
	"strings"

	"mayhap/core/internal/intern"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

// A Summary here depends on the verdicts alone, so it is the same on every engine.
// What depends on the trace that was found goes into the Details.

// everyOne names whatever a verdict of true or false is about.
func (c *progressCheck) everyOne() string {
	if !c.Space.IsPartial() {
		return "the model"
	}
	return "every " + c.implementation()
}

func (c *progressCheck) implementation() string {
	if c.survey.mustDeadlock {
		return "implementation"
	}
	return "deadlock-free implementation"
}

func capitalised(sentence string) string { return strings.ToUpper(sentence[:1]) + sentence[1:] }

func (c *progressCheck) summary(p Progress, verdict evidence.Verdict) string {
	actions, condition := anyOf(p.Actions), anyOf(p.Condition)
	if len(p.Actions) == 0 {
		actions = "an action of the empty set"
	}
	starves := " can reach a point from which it never does " + actions
	if p.Conditional {
		starves += ", although " + condition + " keeps happening"
	}
	switch {
	case verdict == evidence.False:
		return capitalised(c.everyOne()) + starves + "."
	case verdict == evidence.Maybe:
		return "Some " + c.implementation() + starves + ", and another cannot."
	case p.Conditional && c.Space.IsPartial():
		return "If " + condition + " keeps happening, so does " + actions + ", in " + c.everyOne() + "."
	case p.Conditional:
		return "If " + condition + " keeps happening, so does " + actions + "."
	}
	return capitalised(c.everyOne()) + " always goes on to do " + actions + " again."
}

func (c *progressCheck) summaryOfEveryAction(verdict evidence.Verdict, starved []string) string {
	keeps := "Every action keeps happening"
	if len(c.revealed) > 0 {
		keeps = "Every visible action keeps happening"
	}
	switch {
	case verdict == evidence.True && c.Space.IsPartial():
		return keeps + ", in " + c.everyOne() + "."
	case verdict == evidence.True:
		return keeps + "."
	case len(starved) == 1:
		return c.summary(Progress{Actions: starved}, verdict)
	}
	sentence := "Each of " + allOf(starved) + " can stop happening for good"
	switch {
	case verdict == evidence.Maybe:
		return sentence + " in some " + c.implementation() + "s, and not in others."
	case c.Space.IsPartial():
		return sentence + ", in " + c.everyOne() + "."
	}
	return sentence + "."
}

func (c *progressCheck) vacuity(p Progress) string {
	const opening = "This holds vacuously: "
	switch {
	case !p.Conditional:
		return opening + c.everyOne() + " can always still reach ERROR, so under fair choice each run ends there."
	case len(p.Condition) == 0:
		return opening + "the condition names no action."
	}
	return opening + "there is no fair run on which " + anyOf(p.Condition) + " keeps happening."
}

// markMissing says which of a property's actions the model lacks.
func (c *progressCheck) markMissing(f *finding, p Progress) {
	var lacked intern.Keys[string, int]
	for _, action := range slices.Concat(p.Condition, p.Actions) {
		if !c.visible[action] {
			lacked.Of(action)
		}
	}
	missing := lacked.All()
	if len(missing) == 0 {
		return
	}
	reason := "the model has no action " + anyOf(missing)
	if len(missing) == 1 && c.hidden[missing[0]] && missing[0] != mts.TauName {
		reason = missing[0] + " is hidden inside a part, where no property sees it"
	}
	f.Caveat, f.Summary = evidence.MissingAction, strings.TrimSuffix(f.Summary, ".")+"; "+reason+"."
}

// reportHidden warns of hidden actions that starve. Beside a false verdict they are only a detail.
func (f *finding) reportHidden(starved []string) {
	if len(starved) == 0 {
		return
	}
	actions := "the hidden action " + starved[0]
	if len(starved) > 1 {
		actions = "the hidden actions " + allOf(starved)
	}
	if f.Verdict == evidence.False {
		f.Details = append(f.Details, capitalised(actions)+" can stop as well.")
		return
	}
	message := actions + " can stop happening for good; the progress verdict is on the visible actions"
	f.Warnings = append(f.Warnings, source.Diagnostic{Severity: source.Warning, Message: message})
}

// describeRun says what starves at the end of a finding's trace, and what the model does there.
func (c *progressCheck) describeRun(f *finding, shown Progress, recurs map[string]bool) (sentences []string) {
	starved := slices.DeleteFunc(namesOf(f.broken), func(action string) bool { return recurs[action] })
	if f.ofEveryAction && len(starved) < len(f.broken) {
		sentences = append(sentences, "In the trace, that is so of "+allOf(starved)+" "+after(f.Run.Prefix)+".")
	} else {
		sentences = append(sentences, "In the trace, that is so "+after(f.Run.Prefix)+".")
	}
	switch {
	case len(f.Run.Cycle) == 0 && c.hasFinished(f.Run.Prefix):
		sentences = append(sentences, "The model has finished there.")
	case len(f.Run.Cycle) == 0:
		sentences = append(sentences, "The model is deadlocked there.")
	case len(f.Terminal) == 0 && !c.survey.reduced:
		sentences = append(sentences, "The model only takes hidden steps there.")
	}
	if f.ofEveryAction && len(f.broken) > 1 && f.Satisfying != nil {
		sentences = append(sentences,
			"Each action is judged on its own, and the two implementations differ on "+shown.Name+".")
	}
	return sentences
}

func (s Subject) hasFinished(steps []evidence.Step) bool {
	ends, _, _ := replay(s.Space, evidence.Run{Prefix: steps})
	return slices.ContainsFunc(ends, s.Space.IsEnd)
}
