package mu

import (
	"mayhap/core/model/evidence"
	"mayhap/internal/words"
)

// Outcome is a verdict, with the moves of its run.
type Outcome[Point comparable] struct {
	evidence.Result
	Path []Move[Point]
}

// holdsInitially evaluates one side of a formula.
func holdsInitially[Set any, Point comparable](e *evaluator[Set, Point], n *node) bool {
	return e.Has(e.eval(n), e.Initial())
}

// Check decides a formula in the initial state. On a partial model it is
// inductive: true and false are sure, and maybe can also mean that the method could not tell.
func Check[Set any, Point comparable](a Algebra[Set, Point], f *Formula, partial bool) (Outcome[Point], error) {
	_, explain, err := Decide(a, f, partial)
	if err != nil {
		return Outcome[Point]{}, err
	}
	return explain()
}

// Decide is Check in two steps: the verdict, and then the search for a run that shows it.
func Decide[Set any, Point comparable](a Algebra[Set, Point], f *Formula, partial bool) (
	_ evidence.Result, explain func() (Outcome[Point], error), _ error,
) {
	o := Outcome[Point]{Result: evidence.Result{Check: evidence.Mu}}
	sure, shown := newEvaluator(a, false), f.negative
	switch {
	case holdsInitially(sure, f.positive):
		o.Verdict, o.Summary, shown = evidence.True, "The formula holds", f.positive
	case !partial || holdsInitially(sure, f.negative):
		o.Verdict, o.Summary = evidence.False, "The formula fails"
	default:
		o.Verdict, o.Summary = evidence.Maybe, "The formula depends on maybe transitions: it may fail"
	}
	if partial && o.Verdict != evidence.Maybe {
		o.Summary += " in every implementation"
	}
	bare := o.Result
	bare.Summary += "."
	return bare, func() (Outcome[Point], error) {
		var p *proof[Set, Point]
		if o.Verdict == evidence.Maybe {
			p = proveEitherSide(a, f, &o)
		} else {
			p = prove(sure, shown)
		}
		if a.Err() == nil {
			p.report(&o)
		}
		return o, a.Err()
	}, a.Err()
}

// proveEitherSide shows how a formula may fail, or else how it may hold.
func proveEitherSide[Set any, Point comparable](a Algebra[Set, Point], f *Formula, o *Outcome[Point]) *proof[Set, Point] {
	hopeful := newEvaluator(a, true)
	p := prove(hopeful, f.negative)
	if len(p.path) > 0 {
		return p
	}
	if other := prove(hopeful, f.positive); len(other.path) > 0 {
		o.Summary = "The formula depends on maybe transitions: it may hold"
		return other
	}
	return p
}

func (p *proof[Set, Point]) report(o *Outcome[Point]) {
	if p.abandoned {
		o.Details = append(o.Details, "An infinite run shows it, but none was found that repeats within "+words.Number(MaxRun)+" steps.")
	}
	if p.abandoned || len(p.path) == 0 {
		o.Summary += "."
		return
	}
	steps := Describe(p.path)
	o.Path, o.Run = p.path, &evidence.Run{Prefix: steps}
	if o.Summary += ", as this run shows."; p.cycle >= 0 {
		o.Run = &evidence.Run{Prefix: steps[:p.cycle:p.cycle], Cycle: steps[p.cycle:]}
	}
	if p.branches {
		o.Details = append(o.Details, "The verdict rests on other runs as well.")
	}
	if !p.hopeful && p.takesMaybe() {
		o.Details = append(o.Details, "Where the run takes an option of a choice, each other option would do as well.")
	}
}
