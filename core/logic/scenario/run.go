package scenario

import (
	"context"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/model/evidence"
	answer "mayhap/core/scenario"
	"mayhap/lang/fvs"
)

// ExplainResult says where the counterexample matches an antecedent, and why each consequent fails.
func (t *Translator) ExplainResult(ctx context.Context, rules []int, result *evidence.Result) error {
	run, fluents := result.Run, t.DefinedFluents(rules)
	word, numbers := ltl.WordOf(run, fluents), visibleSteps(run)
	if t.reading.FromInitialState {
		word.Prefix = slices.Insert(word.Prefix, 0, ltl.InitialLetter(fluents))
		numbers = slices.Insert(numbers, 0, 0)
	}
	for _, group := range t.Groups(rules) {
		violation, labelled, err := t.explain(ctx, group, word, stepperOf(run, numbers))
		if err != nil {
			return err
		}
		if violation == nil {
			continue
		}
		var sentences []string
		if t.HasGhosts(group) {
			sentences = append(sentences, "No labelling by ghosts meets these rules. "+
				"The one shown meets those that come before "+violation.Rule+".")
			t.showGhosts(run, numbers, lasso(labelled))
		}
		sentences = append(sentences, violation.Sentences()...)
		isBeyond := func(b answer.Binding) bool { return b.Step > len(run.Prefix)+len(run.Cycle) }
		if len(run.Cycle) > 0 && slices.ContainsFunc(violation.Match, isBeyond) {
			sentences = append(sentences, "Steps are counted on through further turns of the cycle.")
		}
		answer.Annotate(run, violation.Match)
		result.Details = append(sentences, result.Details...)
		break
	}
	return nil
}

// showGhosts adds to a run's steps, whose numbers are given by position, the ghosts that hold there.
func (t *Translator) showGhosts(run *evidence.Run, numbers []int, labelled lasso) {
	for position, number := range numbers {
		for _, ghost := range t.Ghosts {
			if step := answer.StepOf(run, number); step != nil && holds(fvs.Named(ghost), labelled.at(position)) {
				step.Fluents = append(slices.Clip(step.Fluents), ghost)
			}
		}
	}
}

// visibleSteps gives the numbers of a run's visible steps. They count from 1, hidden steps included.
func visibleSteps(run *evidence.Run) (numbers []int) {
	for i, step := range slices.Concat(run.Prefix, run.Cycle) {
		if !step.Hidden {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}

// stepperOf numbers the first positions as given, and counts on through the cycle or past the run's end.
func stepperOf(run *evidence.Run, numbers []int) stepper {
	cycle := except(numbers, func(number int) bool { return number <= len(run.Prefix) })
	return func(position int) int {
		beyond := position - len(numbers)
		switch {
		case beyond < 0:
			return numbers[position]
		case len(cycle) == 0:
			return len(run.Prefix) + beyond + 1
		}
		turns := beyond/len(cycle) + 1
		return cycle[beyond%len(cycle)] + turns*len(run.Cycle)
	}
}
