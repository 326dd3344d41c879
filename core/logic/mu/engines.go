package mu

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/sets"
	"mayhap/core/engine/symbolic"
	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// CheckGraph checks a formula on a built model. A maybe names the maybe steps of
// its run, and gives the fullest and a barest implementation on the side where each falls.
func CheckGraph(ctx context.Context, g *explore.Graph, f *Formula) (evidence.Result, error) {
	states := int64(g.NumStates())
	if err := budget.From(ctx).Report(budget.Progress{Stage: "evaluating the formula", States: states}); err != nil {
		return evidence.Result{}, err
	}
	c := decide(sets.Explicit(ctx, g, g.System), f, !g.IsLTS())
	r, path := c.explain()
	r.States = big.NewInt(states)
	if err := c.Err(); err != nil || r.Verdict != evidence.Maybe {
		return r, err
	}
	visited := []mts.State{g.Initial()}
	for _, move := range path {
		visited = append(visited, move.To)
	}
	r.Deciding = evidence.DecisionsAlong(sets.Describe(path), visited)
	err := tryExtremes(ctx, g, f, &r)
	return r, err
}

// tryExtremes checks the implementation with every move, and the one
// with only the required moves and the first option of each choice.
func tryExtremes(ctx context.Context, g *explore.Graph, f *Formula, r *evidence.Result) error {
	fullest := func(mts.Edge) bool { return true }
	barest := func(edge mts.Edge) bool {
		move := edge.Move(g.System)
		startsWithIt := func(choice mts.Choice) bool { return choice[0] == move }
		return move.IsRequired() || slices.ContainsFunc(g.Choices(edge.From), startsWithIt)
	}
	for _, selected := range []func(mts.Edge) bool{fullest, barest} {
		lts := mts.Implementation(g.System, selected)
		e, side := newEvaluator(sets.Explicit(ctx, g, lts), false), &r.Violating
		if e.holdsInitially(f.Positive) {
			side = &r.Satisfying
		}
		if err := e.Err(); err != nil {
			return err
		}
		*side, _ = lts.Reachable()
	}
	if r.Satisfying == nil || r.Violating == nil {
		r.Details = append(r.Details,
			"Accepting every maybe transition and rejecting all that can be give the same answer. "+
				"The check reads the formula part by part, so it may be that every implementation does.")
	}
	return nil
}

// Symbolic checks a formula on the symbolic engine.
func Symbolic(f *Formula) symbolic.Question {
	return func(e *symbolic.Engine) ([]evidence.Result, error) {
		c := decide(sets.Algebra[symbolic.Set, symbolic.Point](e), f, e.IsPartial())
		if err := e.Err(); err != nil {
			return nil, err
		}
		var r evidence.Result
		err := cmp.Or(e.Trace(func() { r, _ = c.explain() }), e.Err())
		if err != nil {
			r = c.result
			r.Summary += "."
		}
		if r.Verdict == evidence.Maybe && r.Run != nil {
			r.Deciding = evidence.DecisionsAlong(slices.Concat(r.Run.Prefix, r.Run.Cycle), nil)
		}
		if r.Verdict == evidence.Maybe || r.Run != nil {
			e.Depart()
		}
		r.States, r.Method = e.States(), symbolic.Method
		err = evidence.WithoutTrace(&r, err)
		return []evidence.Result{r}, err
	}
}
