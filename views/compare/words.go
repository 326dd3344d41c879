package compare

import (
	"errors"
	"fmt"
	"strings"

	"mayhap/core"
	"mayhap/views/results"
)

// wording is what the view says of a semantics. The question names the concrete model first.
type wording struct{ title, question, meaning string }

func wordingOf(semantics core.RefinementSemantics) wording {
	const (
		refine   = "Does the concrete model %s refine the abstract model %s?"
		included = " of the concrete model %s also one of the abstract model %s?"
		matched  = "Can each move of the concrete model %s be matched by the abstract model %s?"
	)
	switch semantics {
	case core.WeakRefinement:
		return wording{"Weak refinement", refine, "An answer may take hidden steps before and after its action."}
	case core.BranchingRefinement:
		return wording{"Branching refinement", refine, "An answer may take hidden steps first, if they decide nothing."}
	case core.ThoroughRefinement:
		return wording{"Thorough refinement", "Is every implementation" + included, "This is exact, and can take long."}
	case core.Simulation:
		return wording{"Simulation (LTS)", matched, ""}
	case core.TraceInclusion:
		return wording{"Trace inclusion (LTS)", "Is every trace" + included, "Hidden steps do not count."}
	}
	return wording{"Strong refinement", refine, "It must keep all that is required, and do only what is allowed."}
}

func (w wording) ask(abstract, concrete string, both bool) string {
	text := fmt.Sprintf(w.question, concrete, abstract)
	if both {
		text += " And the other way round?"
	}
	return strings.TrimSpace(text + " " + w.meaning)
}

// explain words an error, or the first of several faults.
func explain(err error) string {
	if verdict, refuted := core.RefutationOf(err); refuted {
		return verdict.Summary
	}
	faults, ok := errors.AsType[core.Diagnostics](err)
	switch {
	case !ok || len(faults) == 0:
		return results.Sentence(err.Error())
	case faults[0].Line == 0:
		return results.Sentence(faults[0].Message)
	}
	return fmt.Sprintf("%s, line %d: %s.", faults[0].File, faults[0].Line, faults[0].Message)
}
