package core

import (
	"context"
	"strings"

	"mayhap/core/build/modal"
	"mayhap/core/engine/reduce"
	"mayhap/core/front"
)

// wordOf is how FSP calls an operation: hull(P), merge_cr(P, Q).
func wordOf(op Operation) string { return strings.ReplaceAll(string(op), "-", "_") }

// minimiseWord is how FSP calls Minimise: minimal_strong(P).
func minimiseWord(e Equivalence) string { return "minimal_" + string(e) }

func equivalences() []Equivalence {
	return []Equivalence{StrongEquivalence, WeakEquivalence, BranchingEquivalence, TraceEquivalence}
}

// spelledOperations gives FSP a word for each row of Operations, and for each equivalence of Minimise.
func spelledOperations() []front.Operation {
	var all []front.Operation
	for _, info := range Operations() {
		all = append(all, front.Operation{
			Word: wordOf(info.Operation), Combines: info.Combines(), Merges: info.merges(), TakesParts: info.takesParts(),
			Synchronises: info.Operation == OpProduct, Apply: info.applyTo,
		})
	}
	for _, e := range equivalences() {
		all = append(all, front.Operation{
			Word: minimiseWord(e), TakesParts: true, Minimises: reduce.Equivalence(e), Apply: minimiseUpTo(e),
		})
	}
	return all
}

func minimiseUpTo(e Equivalence) func(context.Context, string, []string, []*System) (*System, string, error) {
	return func(ctx context.Context, name string, _ []string, operands []*System) (*System, string, error) {
		if e == TraceEquivalence && operands[0].HasChoices() {
			return nil, "", &modal.Undefined{Reason: "traces cannot say what a disjunctive transition requires"}
		}
		minimise := func(ctx context.Context, system *System) (*System, error) {
			small, err := NewModel(name, system).Minimise(ctx, MinimiseOptions{Equivalence: e})
			if err != nil {
				return nil, err
			}
			return small.System(ctx)
		}
		result, err := modal.OfPart(ctx, minimise, operands[0])
		if err != nil || e == StrongEquivalence {
			return result, "", err
		}
		return result, modal.LostLoop(name, operands[0], result), nil
	}
}
