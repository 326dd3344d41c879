package scenario

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/logic/omega"
	answer "mayhap/core/scenario"
)

// Samples illustrates a rule. One with ghosts is read with the rules that share them.
func (t *Translator) Samples(ctx context.Context, rule int) (*answer.Samples, error) {
	group := t.groupOf(rule)
	trigger, err := t.triggered(ctx, rule)
	if err != nil {
		return nil, err
	}
	s, err := t.solveForSilence(ctx, trigger, group)
	if err == nil && !s.found {
		s, err = t.solve(ctx, t.everything(), group)
	}
	if err != nil {
		return nil, err
	}
	samples := &answer.Samples{}
	if s.found {
		samples.Satisfying = t.trace(s.word)
	}
	samples.Violating, err = t.nearMiss(ctx, rule)
	if err == nil && samples.Violating == nil {
		others := without(group, rule)
		samples.Violating, err = t.separate(ctx, others, append(slices.Clone(others), rule))
	}
	return samples, err
}

// SamplesOfAll illustrates some rules together: by a trace that keeps them all and triggers
// as many as it can, and for each rule by one that breaks it and keeps the others.
func (t *Translator) SamplesOfAll(ctx context.Context, rules []int) (*answer.Samples, error) {
	samples := &answer.Samples{Breaches: new([]answer.Breach{})}
	var err error
	if samples.Satisfying, err = t.keepingAll(ctx, rules); err != nil {
		return nil, err
	}
	for _, rule := range rules {
		breach, err := t.breach(ctx, rule, without(rules, rule))
		if err != nil {
			return nil, err
		}
		*samples.Breaches = append(*samples.Breaches, breach)
		samples.Violating = cmp.Or(samples.Violating, breach.Trace)
	}
	return samples, nil
}

func (t *Translator) keepingAll(ctx context.Context, rules []int) (*answer.Trace, error) {
	s, err := t.solve(ctx, t.everything(), rules)
	if err != nil || !s.found {
		return nil, err
	}
	var triggers []*omega.Automaton
	for _, rule := range except(rules, func(r int) bool { return t.Rules[r].Never }) {
		trigger, err := t.triggered(ctx, rule)
		if err != nil {
			return nil, err
		}
		triggers = append(triggers, trigger)
	}
	word, err := t.triggerMore(ctx, s.word, triggers, rules)
	return t.trace(word), err
}

// breach settles for a trace that breaks some of the others too, if there is no other.
func (t *Translator) breach(ctx context.Context, rule int, others []int) (answer.Breach, error) {
	breach := answer.Breach{Rule: t.Rules[rule].Name.Text}
	companions := without(t.groupOf(rule), rule)
	group := append(slices.Clone(companions), rule)
	var err error
	breach.Trace, err = t.separate(ctx, others, group)
	breach.Alone = breach.Trace != nil
	if err == nil && !breach.Alone {
		breach.Trace, err = t.separate(ctx, companions, group)
	}
	return breach, err
}

// solveForSilence is solve with a preference for a trace that falls silent, which is the easiest to read.
func (t *Translator) solveForSilence(ctx context.Context, goal *omega.Automaton, rules []int) (solution, error) {
	fallsSilent, silence := omega.New(t.ab), t.ab.Not(t.anyEvent())
	busy, silent := fallsSilent.AddState(false), fallsSilent.AddState(true)
	fallsSilent.AddEdge(busy, omega.True, busy)
	fallsSilent.AddEdge(busy, silence, silent)
	fallsSilent.AddEdge(silent, silence, silent)
	preferred, err := intersect(ctx, goal, fallsSilent)
	if err != nil {
		return solution{}, err
	}
	if s, err := t.solve(ctx, preferred, rules); err != nil || s.found {
		return s, err
	}
	return t.solve(ctx, goal, rules)
}

// nearMiss gives a trace that has all the points of a rule in their order and breaks only a
// restriction, or nil. It shows more of the rule than one on which nothing happens.
func (t *Translator) nearMiss(ctx context.Context, rule int) (*answer.Trace, error) {
	loose, restricted := t.Rules[rule], false
	loose.Then = slices.Clone(loose.Then)
	for i, then := range loose.Then {
		loose.Then[i].Links = nil
		for _, l := range then.Links {
			loose.Then[i].Links = append(loose.Then[i].Links, bare(l))
			restricted = restricted || l.Without != nil
		}
	}
	if !restricted || t.HasGhosts([]int{rule}) {
		return nil, nil
	}
	m, err := t.machineFor(ctx, loose)
	if err != nil {
		return nil, err
	}
	ordered, err := m.satisfactions(ctx, t.ab)
	if err != nil {
		return nil, err
	}
	goal, err := t.translate(ctx, translation{rule: rule, violating: true})
	if err == nil {
		goal, err = intersect(ctx, goal, ordered)
	}
	if err != nil {
		return nil, err
	}
	s, err := t.solveForSilence(ctx, goal, nil)
	if err != nil || !s.found {
		return nil, err
	}
	trace := t.trace(s.word)
	trace.Violation, err = t.explainRule(ctx, rule, lasso(s.word), fromOne)
	return trace, err
}
