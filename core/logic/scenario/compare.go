package scenario

import (
	"context"

	"mayhap/core/model/evidence"
	answer "mayhap/core/scenario"
)

// Implies compares two rules by morphism and by language. Each is read with
// the other rules that share its ghosts, apart from the two themselves.
func (t *Translator) Implies(ctx context.Context, premise, conclusion int) (*answer.Implication, error) {
	companions := without(t.groupOf(conclusion), premise, conclusion)
	premises := append(without(t.groupOf(premise), premise, conclusion), premise)
	trace, err := t.separate(ctx, premises, companions, conclusion)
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
