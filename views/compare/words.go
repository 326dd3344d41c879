package compare

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"mayhap/core"
)

// words are what the view says of a semantics. The question names the concrete model first.
type words struct{ title, question, meaning string }

func wordsFor(semantics core.RefinementSemantics) words {
	const refine = "Does the concrete model %s refine the abstract model %s?"
	switch semantics {
	case core.WeakRefinement:
		return words{"Weak refinement", refine, "An answer may take hidden steps before and after its action."}
	case core.BranchingRefinement:
		return words{"Branching refinement", refine, "An answer may take hidden steps first, if they decide nothing."}
	case core.ThoroughRefinement:
		return words{"Thorough refinement", "Is every implementation of the concrete model %s also one of the abstract model %s?", "This is exact, and can take long."}
	case core.Simulation:
		return words{"Simulation (LTS)", "Can each move of the concrete model %s be matched by the abstract model %s?", ""}
	case core.TraceInclusion:
		return words{"Trace inclusion (LTS)", "Is every trace of the concrete model %s also one of the abstract model %s?", "Hidden steps do not count."}
	}
	return words{"Strong refinement", refine, "It must keep all that is required, and do only what is allowed."}
}

func (w words) ask(abstract, concrete string, both bool) string {
	text := fmt.Sprintf(w.question, concrete, abstract)
	if both {
		text += " And the other way round?"
	}
	return strings.TrimSpace(text + " " + w.meaning)
}

func sentence(clause string) string {
	first, size := utf8.DecodeRuneInString(clause)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(clause[size:], ".") + "."
}

// explain words an error, or the first of several faults.
func explain(err error) string {
	if verdict, refuted := core.RefutationOf(err); refuted {
		return verdict.Summary
	}
	faults, ok := errors.AsType[core.Diagnostics](err)
	switch {
	case !ok || len(faults) == 0:
		return sentence(err.Error())
	case faults[0].Line == 0:
		return sentence(faults[0].Message)
	}
	return fmt.Sprintf("%s, line %d: %s.", faults[0].File, faults[0].Line, faults[0].Message)
}
