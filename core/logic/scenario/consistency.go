package scenario

import (
	"context"

	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	answer "mayhap/core/scenario"
)

// Consistency examines some rules together.
func (t *Translator) Consistency(ctx context.Context, rules []int) (*answer.Consistency, error) {
	whole, err := t.solveWithMinimalCore(ctx, t.everything(), rules)
	if err != nil {
		return nil, err
	}
	c := &answer.Consistency{Verdict: evidence.VerdictOf(whole.found)}
	if !whole.found {
		c.Conflict = t.names(whole.core)
		return c, nil
	}
	var triggers []*omega.Automaton
	for _, r := range rules {
		trigger, err := t.examine(ctx, r, rules, c)
		if err != nil {
			return nil, err
		}
		if trigger != nil {
			triggers = append(triggers, trigger)
		}
	}
	word, err := t.triggerMore(ctx, whole.word, triggers, rules)
	c.Sample = t.trace(word)
	return c, err
}

// examine records whether a rule is blocked or implied, and gives the traces that trigger it if it can be triggered.
func (t *Translator) examine(
	ctx context.Context, rule int, rules []int, c *answer.Consistency,
) (*omega.Automaton, error) {
	name := t.Rules[rule].Name.Text
	violations, err := t.translate(ctx, translation{rule: rule, violating: true})
	if err != nil {
		return nil, err
	}
	s, err := t.solveWithMinimalCore(ctx, violations, without(rules, rule))
	if err != nil {
		return nil, err
	}
	if !s.found {
		c.Implied = append(c.Implied, answer.Consequence{Rule: name, By: t.names(s.core)})
	}
	if t.Rules[rule].Never {
		return nil, nil
	}
	trigger, err := t.triggered(ctx, rule)
	if err == nil {
		s, err = t.solveWithMinimalCore(ctx, trigger, rules)
	}
	if err != nil || s.found {
		return trigger, err
	}
	c.Blocked = append(c.Blocked, answer.Consequence{Rule: name, By: t.names(s.core)})
	return nil, nil
}

// maxGoalStates bounds the states of the automaton that asks a sample to trigger
// rules. It can double with each rule, and a sample is only an illustration.
const maxGoalStates = 24

// triggerMore improves on a trace that satisfies the rules, which may do so by doing nothing.
func (t *Translator) triggerMore(
	ctx context.Context, word omega.Word, triggers []*omega.Automaton, rules []int,
) (omega.Word, error) {
	goal := t.everything()
	for _, trigger := range triggers {
		if len(goal.States) > maxGoalStates {
			break
		}
		more, err := intersect(ctx, goal, trigger)
		if err != nil {
			return word, err
		}
		s, err := t.solve(ctx, more, rules)
		if err != nil {
			return word, err
		}
		if s.found {
			goal, word = more, s.word
		}
	}
	return word, nil
}
