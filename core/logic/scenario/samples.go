package scenario

import (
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
