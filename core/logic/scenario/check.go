package scenario

import (
	"context"
	"slices"

	"mayhap/core/check/temporal"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	answer "mayhap/core/scenario"
	"mayhap/lang/fvs"
)

// Decider checks the property of some rules on a model. A warning that it gives no place is put at the first of them.
type Decider func(rules []int, property temporal.Property) (evidence.Result, error)

// Check gives a result for each group of rules that share ghosts, and so for each
// rule that has none. With an error come the results reached before it.
func (t *Translator) Check(ctx context.Context, rules []int, thorough bool, decide Decider) ([]evidence.Result, error) {
	if err := t.requireDefinitions(rules); err != nil {
		return nil, err
	}
	var results []evidence.Result
	var undecided [][]int
	overall := evidence.True
	for _, group := range t.Groups(rules) {
		result, err := t.check(ctx, group, decide)
		if err != nil {
			return results, err
		}
		if results, overall = append(results, result), overall.And(result.Verdict); result.Verdict == evidence.Maybe {
			undecided = append(undecided, group)
		}
	}
	// Each rule may have an implementation that keeps it while none keeps them all.
	if thorough && overall == evidence.Maybe && len(undecided) > 1 {
		result, err := t.check(ctx, slices.Concat(undecided...), decide)
		if err != nil {
			return results, err
		}
		results = append(results, result)
	}
	return results, nil
}

func (t *Translator) check(ctx context.Context, rules []int, decide Decider) (evidence.Result, error) {
	violations, err := t.violating(ctx, rules)
	if err != nil {
		return evidence.Result{}, err
	}
	result, err := decide(rules, temporal.Property{
		Violations: violations, Fluents: t.definedFluents(rules), Triggers: t.triggers(rules),
		Satisfactions: func(ctx context.Context) (*omega.Automaton, error) { return t.satisfying(ctx, rules) },
		Explain:       func(ctx context.Context, result *evidence.Result) error { return t.explainResult(ctx, rules, result) },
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

// triggers are the labels of a lone rule's antecedent. If one never holds, the rule says nothing of the model.
func (t *Translator) triggers(rules []int) []temporal.Trigger {
	rule := t.Rules[rules[0]]
	if len(rules) > 1 || rule.Never || t.hasGhosts(rules) {
		return nil
	}
	var triggers []temporal.Trigger
	for _, p := range rule.When.Points {
		if trigger := (temporal.Trigger{Guard: t.guard(p.Label), Text: p.Label.Phrase()}); !slices.Contains(triggers, trigger) {
			triggers = append(triggers, trigger)
		}
	}
	return triggers
}

// explainResult says where the counterexample matches an antecedent, and why each consequent fails.
func (t *Translator) explainResult(ctx context.Context, rules []int, result *evidence.Result) error {
	word, step := wordOfRun(result.Run, t.definedFluents(rules)), stepsOfRun(result.Run)
	if t.reading.FromInitialState {
		word.Prefix = slices.Insert(word.Prefix, 0, ltl.InitialLetter(t.definedFluents(rules)))
		step = step.afterInitialState()
	}
	for _, group := range t.Groups(rules) {
		violation, labelled, err := t.explain(ctx, group, word, step)
		if err != nil {
			return err
		}
		if violation == nil {
			continue
		}
		sentences := violation.Sentences()
		if t.hasGhosts(group) {
			sentences = slices.Insert(sentences, 0, "No labelling by ghosts meets these rules. The one shown meets those that come before "+violation.Rule+".")
			t.showGhosts(result.Run, lasso(labelled))
		}
		if len(result.Run.Cycle) > 0 && slices.ContainsFunc(violation.Match, func(b answer.Binding) bool { return b.Step > len(result.Run.Prefix)+len(result.Run.Cycle) }) {
			sentences = append(sentences, "Steps are counted on through further turns of the cycle.")
		}
		answer.Annotate(result.Run, violation.Match)
		result.Details = slices.Concat(sentences, result.Details)
		break
	}
	return nil
}

func (t *Translator) showGhosts(run *evidence.Run, labelled lasso) {
	position := 0
	if t.reading.FromInitialState {
		position++
	}
	for _, steps := range [][]evidence.Step{run.Prefix, run.Cycle} {
		for i := range steps {
			if steps[i].Hidden {
				continue
			}
			for _, ghost := range t.Ghosts {
				if holds(fvs.Named(ghost), labelled.at(position)) {
					steps[i].Fluents = append(slices.Clip(steps[i].Fluents), ghost)
				}
			}
			position++
		}
	}
}

// wordOfRun gives the positions of a run whose steps show some fluents. After its last
// visible step, if it has one, no action holds.
func wordOfRun(run *evidence.Run, fluents []*model.Fluent) omega.Word {
	holding := ltl.InitialLetter(fluents).Holding
	letters := func(steps []evidence.Step) (all []omega.Letter) {
		for _, step := range steps {
			if step.Hidden {
				continue
			}
			if len(fluents) > 0 {
				holding = step.Fluents
			}
			all = append(all, omega.Letter{Action: step.Action, Holding: holding})
		}
		return all
	}
	w := omega.Word{Prefix: letters(run.Prefix), Cycle: letters(run.Cycle)}
	if len(w.Cycle) == 0 {
		w.Cycle = []omega.Letter{{Holding: holding}}
	}
	return w
}

// stepsOfRun numbers positions as the run's steps are numbered, hidden ones included.
func stepsOfRun(run *evidence.Run) stepper {
	var numbers []int
	inCycle := 0
	for i, step := range slices.Concat(run.Prefix, run.Cycle) {
		if step.Hidden {
			continue
		}
		if numbers = append(numbers, i+1); i >= len(run.Prefix) {
			inCycle++
		}
	}
	return func(position int) int {
		switch beyond := position - len(numbers); {
		case beyond < 0:
			return numbers[position]
		case inCycle == 0:
			return len(run.Prefix) + beyond + 1
		default:
			return numbers[len(numbers)-inCycle+beyond%inCycle] + (beyond/inCycle+1)*len(run.Cycle)
		}
	}
}
