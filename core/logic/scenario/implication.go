package scenario

import (
	"context"
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	answer "mayhap/core/scenario"
)

// Implies compares two rules by morphism and by language. Each is read with
// the other rules that share its ghosts, apart from the two themselves.
func (t *Translator) Implies(ctx context.Context, premise, conclusion int) (*answer.Implication, error) {
	conclusions := append(without(t.groupOf(conclusion), premise, conclusion), conclusion)
	premises := append(without(t.groupOf(premise), premise, conclusion), premise)
	trace, err := t.separate(ctx, premises, conclusions)
	if err != nil {
		return nil, err
	}
	i := &answer.Implication{
		Premise: t.Rules[premise].Name.Text, Conclusion: t.Rules[conclusion].Name.Text,
		Verdict: evidence.VerdictOf(trace == nil), Separating: trace,
	}
	// A morphism ignores the conclusion's companions, which the trace may break.
	if trace == nil {
		i.Specialisation, err = t.specialises(ctx, t.Rules[premise], t.Rules[conclusion])
	}
	return i, err
}

// separate gives a trace that satisfies the premises and not the conclusions, or nil.
// The last conclusion is the rule in question, and those before it are its companions, which share its ghosts.
func (t *Translator) separate(ctx context.Context, premises, conclusions []int) (*answer.Trace, error) {
	s, err := t.separatingWord(ctx, premises, conclusions)
	if err != nil || !s.found {
		return nil, err
	}
	violation, labelled, err := t.explain(ctx, conclusions, t.withoutGhosts(s.word), fromOne)
	trace := t.trace(labelled)
	trace.Violation = violation
	return trace, err
}

// separatingWord first tries a labelled trace that breaks the rule. Another
// labelling may mend it, and only then is a complement needed.
func (t *Translator) separatingWord(ctx context.Context, premises, conclusions []int) (solution, error) {
	last := len(conclusions) - 1
	violations, err := t.translate(ctx, translation{rule: conclusions[last], violating: true})
	if err != nil {
		return solution{}, err
	}
	s, err := t.solve(ctx, violations, premises)
	companionsHold := len(without(conclusions[:last], premises...)) == 0
	if err != nil || !t.HasGhosts(conclusions) || !s.found && companionsHold {
		return s, err
	}
	if s.found {
		violation, _, err := t.explain(ctx, conclusions, t.withoutGhosts(s.word), fromOne)
		if err != nil || violation != nil {
			return s, err
		}
	}
	if violations, err = t.Violating(ctx, conclusions); err != nil {
		return solution{}, err
	}
	return t.solve(ctx, violations, premises)
}

// withoutGhosts gives a word without its ghosts.
func (t *Translator) withoutGhosts(w omega.Word) omega.Word {
	strip := func(letters []omega.Letter) []omega.Letter {
		letters = slices.Clone(letters)
		for i := range letters {
			letters[i].Holding = except(letters[i].Holding, t.isGhost)
		}
		return letters
	}
	return omega.Word{Prefix: strip(w.Prefix), Cycle: strip(w.Cycle)}
}
