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
	word, step := ltl.WordOf(result.Run, t.DefinedFluents(rules)), stepsOfRun(result.Run)
	if t.reading.FromInitialState {
		word.Prefix = slices.Insert(word.Prefix, 0, ltl.InitialLetter(t.DefinedFluents(rules)))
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
		if t.HasGhosts(group) {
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
