// Package rules checks scenario rules on a model, as temporal properties.
// It imports their translation in logic/scenario, and check/temporal.
package rules

import (
	"context"
	"slices"

	"mayhap/core/check/temporal"
	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario"
	"mayhap/core/model/evidence"
)

// Decider checks the property of some rules on a model. A warning that it gives no place is put at the first of them.
type Decider func(rules []int, property temporal.Property) (evidence.Result, error)

// Check gives a result for each group of rules that share ghosts, and so for each
// rule that has none. With an error come the results reached before it.
func Check(
	ctx context.Context, t *scenario.Translator, rules []int, thorough bool, decide Decider,
) ([]evidence.Result, error) {
	if err := t.RequireDefinitions(rules); err != nil {
		return nil, err
	}
	var results []evidence.Result
	var undecided [][]int
	overall := evidence.True
	for _, group := range t.Groups(rules) {
		result, err := checkTogether(ctx, t, group, decide)
		if err != nil {
			return results, err
		}
		results = append(results, result)
		overall = overall.And(result.Verdict)
		if result.Verdict == evidence.Maybe {
			undecided = append(undecided, group)
		}
	}
	// Each rule may have an implementation that keeps it while none keeps them all.
	if thorough && overall == evidence.Maybe && len(undecided) > 1 {
		result, err := checkTogether(ctx, t, slices.Concat(undecided...), decide)
		if err != nil {
			return results, err
		}
		results = append(results, result)
	}
	return results, nil
}

func checkTogether(ctx context.Context, t *scenario.Translator, rules []int, decide Decider) (evidence.Result, error) {
	violations, err := t.Violating(ctx, rules)
	if err != nil {
		return evidence.Result{}, err
	}
	result, err := decide(rules, temporal.Property{
		Violations: violations, Fluents: t.DefinedFluents(rules), Triggers: triggersOf(t, rules),
		Satisfactions: func(ctx context.Context) (*omega.Automaton, error) { return t.Satisfying(ctx, rules) },
		Explain:       func(ctx context.Context, r *evidence.Result) error { return t.ExplainResult(ctx, rules, r) },
	})
	if err != nil {
		return result, err
	}
	result.Check, result.Name = evidence.Rules, t.Title(rules)
	for i, warning := range result.Warnings {
		if warning.Line == 0 {
			result.Warnings[i] = t.File.Warningf(t.Rules[rules[0]].Name.Span, "%s", warning.Message)
		}
	}
	result.Warnings = result.Warnings.Sorted()
	return result, nil
}

// triggersOf gives the labels of a lone rule's antecedent. If one never holds, the rule says nothing of the model.
func triggersOf(t *scenario.Translator, rules []int) []temporal.Trigger {
	rule := t.Rules[rules[0]]
	if len(rules) > 1 || rule.Never || t.HasGhosts(rules) {
		return nil
	}
	var triggers []temporal.Trigger
	for _, p := range rule.When.Points {
		trigger := temporal.Trigger{Guard: t.Guard(p.Label), Text: p.Label.Phrase()}
		if !slices.Contains(triggers, trigger) {
			triggers = append(triggers, trigger)
		}
	}
	return triggers
}
