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
	s, err := t.plainest(ctx, trigger, group)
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
	if samples.Violating, err = t.nearMiss(ctx, rule); err == nil && samples.Violating == nil {
		samples.Violating, err = t.separate(ctx, without(group, rule), without(group, rule), rule)
	}
	return samples, err
}

// plainest is solve with a preference for a trace that falls silent, which is the easiest to read.
func (t *Translator) plainest(ctx context.Context, goal *omega.Automaton, rules []int) (solution, error) {
	calm, silence := omega.New(t.ab), t.ab.Not(t.anyOf(t.alphabet(t.All())))
	busy, silent := calm.AddState(false), calm.AddState(true)
	calm.AddEdge(busy, omega.True, busy)
	calm.AddEdge(busy, silence, silent)
	calm.AddEdge(silent, silence, silent)
	calm, err := intersect(ctx, goal, calm)
	if err != nil {
		return solution{}, err
	}
	if s, err := t.solve(ctx, calm, rules); err != nil || s.found {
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
			loose.Then[i].Links, restricted = append(loose.Then[i].Links, bare(l)), restricted || l.Without != nil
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
	s, err := t.plainest(ctx, goal, nil)
	if err != nil || !s.found {
		return nil, err
	}
	trace := t.trace(s.word)
	trace.Violation, err = t.explainRule(ctx, rule, lasso(s.word), fromOne)
	return trace, err
}

// separate gives a trace that satisfies the premises and not the rule, read with its companions, or nil.
func (t *Translator) separate(ctx context.Context, premises, companions []int, rule int) (*answer.Trace, error) {
	word, found, err := t.separatingWord(ctx, premises, companions, rule)
	if err != nil || !found {
		return nil, err
	}
	violation, labelled, err := t.explain(ctx, append(slices.Clone(companions), rule), word, fromOne)
	trace := t.trace(labelled)
	trace.Violation = violation
	return trace, err
}

// separatingWord first tries a labelled trace that breaks the rule. Another
// labelling may mend it, and only then is a complement needed.
func (t *Translator) separatingWord(ctx context.Context, premises, companions []int, rule int) (omega.Word, bool, error) {
	conclusion := append(slices.Clone(companions), rule)
	violations, err := t.translate(ctx, translation{rule: rule, violating: true})
	if err != nil {
		return omega.Word{}, false, err
	}
	s, err := t.solve(ctx, violations, premises)
	if err != nil || !t.HasGhosts(conclusion) || !s.found && len(without(companions, premises...)) == 0 {
		return t.exorcised(s.word), s.found, err
	}
	if s.found {
		word := t.exorcised(s.word)
		if violation, _, err := t.explain(ctx, conclusion, word, fromOne); err != nil || violation != nil {
			return word, true, err
		}
	}
	if violations, err = t.Violating(ctx, conclusion); err == nil {
		s, err = t.solve(ctx, violations, premises)
	}
	return t.exorcised(s.word), s.found, err
}

// exorcised gives a word without its ghosts.
func (t *Translator) exorcised(w omega.Word) omega.Word {
	strip := func(letters []omega.Letter) []omega.Letter {
		letters = slices.Clone(letters)
		for i := range letters {
			letters[i].Holding = slices.DeleteFunc(slices.Clone(letters[i].Holding), t.isGhost)
		}
		return letters
	}
	return omega.Word{Prefix: strip(w.Prefix), Cycle: strip(w.Cycle)}
}
