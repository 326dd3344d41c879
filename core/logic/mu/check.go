package mu

import (
	"slices"

	"mayhap/core/engine/sets"
	"mayhap/core/model/evidence"
	"mayhap/internal/words"
)

// check is the work on one formula, in the initial state. On a partial model it is inductive:
// true and false are sure, and maybe can also mean that the method could not tell.
type check[Set any, Point comparable] struct {
	*evaluator[Set, Point]
	formula *Formula
	// result has a summary with no full stop, since a run may still be added.
	result evidence.Result
}

func (e *evaluator[Set, Point]) holdsInitially(n *Node) bool { return e.Has(e.eval(n), e.Initial()) }

// decide finds the verdict, which is worthless if the algebra then has an error.
func decide[Set any, Point comparable](a sets.Algebra[Set, Point], f *Formula, partial bool) check[Set, Point] {
	sure, r := newEvaluator(a, false), evidence.Result{Check: evidence.Mu}
	switch {
	case sure.holdsInitially(f.Positive):
		r.Verdict, r.Summary = evidence.True, "The formula holds"
	case !partial || sure.holdsInitially(f.Negative):
		r.Verdict, r.Summary = evidence.False, "The formula fails"
	default:
		r.Verdict, r.Summary = evidence.Maybe, "The formula depends on maybe transitions: it may fail"
	}
	if partial && r.Verdict != evidence.Maybe {
		r.Summary += " in every implementation"
	}
	return check[Set, Point]{sure, f, r}
}

// explain gives the result with a run that shows its verdict, if there is one, and that run's moves.
func (c check[Set, Point]) explain() (evidence.Result, []sets.Move[Point]) {
	r := c.result
	var p *proof[Set, Point]
	switch r.Verdict {
	case evidence.True:
		p = prove(c.evaluator, c.formula.Positive)
	case evidence.False:
		p = prove(c.evaluator, c.formula.Negative)
	case evidence.Maybe:
		p = c.proveEitherSide(&r)
	}
	if p.abandoned {
		r.Details = append(r.Details,
			"An infinite run shows it, but none was found that repeats within "+words.Number(maxRun)+" steps.")
	}
	if p.abandoned || len(p.path) == 0 || c.Err() != nil {
		r.Summary += "."
		return r, nil
	}
	p.report(&r)
	return r, p.path
}

// proveEitherSide shows how a formula may fail, or else how it may hold.
func (c check[Set, Point]) proveEitherSide(r *evidence.Result) *proof[Set, Point] {
	optimistic := newEvaluator(c.Algebra, true)
	failing := prove(optimistic, c.formula.Negative)
	if len(failing.path) > 0 {
		return failing
	}
	holding := prove(optimistic, c.formula.Positive)
	if len(holding.path) == 0 {
		return failing
	}
	r.Summary = "The formula depends on maybe transitions: it may hold"
	return holding
}

func (p *proof[Set, Point]) report(r *evidence.Result) {
	steps := sets.Describe(p.path)
	r.Summary += ", as this run shows."
	r.Run = &evidence.Run{Prefix: steps}
	if p.cycle >= 0 {
		r.Run = &evidence.Run{Prefix: steps[:p.cycle:p.cycle], Cycle: steps[p.cycle:]}
	}
	if p.branches {
		r.Details = append(r.Details, "The verdict rests on other runs as well.")
	}
	if !p.optimistic && slices.ContainsFunc(steps, func(step evidence.Step) bool { return step.Maybe }) {
		r.Details = append(r.Details, "Where the run takes an option of a choice, each other option would do as well.")
	}
}
