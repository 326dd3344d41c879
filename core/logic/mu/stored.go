package mu

import (
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// CheckGraph checks a formula on a built model. A maybe names the maybe steps of
// its run, and gives the fullest and a barest implementation on the side where each falls.
func CheckGraph(ctx context.Context, g *explore.Graph, f *Formula) (evidence.Result, error) {
	if err := budget.From(ctx).Report(budget.Progress{Stage: "evaluating the formula", States: int64(g.NumStates())}); err != nil {
		return evidence.Result{}, err
	}
	o, err := Check(Algebra[bitset, mts.State](newExplicit(ctx, g, g.System)), f, !g.IsLTS())
	if o.States = big.NewInt(int64(g.NumStates())); err != nil || o.Verdict != evidence.Maybe {
		return o.Result, err
	}
	o.Deciding = decisions(g.Initial(), o.Path)
	for _, full := range []bool{true, false} {
		lts := extreme(g.System, full)
		reachable, _ := lts.Reachable()
		if holdsInitially(newEvaluator(Algebra[bitset, mts.State](newExplicit(ctx, g, lts)), false), f.positive) {
			o.Satisfying = reachable
		} else {
			o.Violating = reachable
		}
	}
	if o.Satisfying == nil || o.Violating == nil {
		o.Details = append(o.Details, "Accepting every maybe transition and rejecting all that can be give the same answer. "+
			"The check reads the formula part by part, so it may be that every implementation does.")
	}
	return o.Result, budget.From(ctx).Err()
}

// maxDeciding is how many maybe steps of a run are listed as decisions.
const maxDeciding = 20

func decisions(from mts.State, path []Move[mts.State]) (found []evidence.Decision) {
	steps := Describe(path)
	for i, move := range path {
		same := func(d evidence.Decision) bool {
			return d.From == from && d.To == move.To && d.Step.Action == steps[i].Action
		}
		if move.Maybe && len(found) < maxDeciding && !slices.ContainsFunc(found, same) {
			found = append(found, evidence.Decision{Path: steps[:i:i], Step: steps[i], From: from, To: move.To})
		}
		from = move.To
	}
	return found
}

// extreme gives, over the same states, the implementation with every move, or
// else the one with the required moves and the first option of each choice.
func extreme(m *mts.System, full bool) *mts.System {
	b := mts.NewBuilder(m.Alphabet()...)
	for s := range mts.State(m.NumStates()) {
		b.SetName(s, m.StateName(s))
		if m.IsEnd(s) {
			b.SetEnd(s)
		}
		for _, move := range m.Moves(s) {
			if full || move.IsRequired() || slices.ContainsFunc(m.Choices(s), func(c mts.Choice) bool { return c[0] == move }) {
				b.Add(s, mts.Required(move.Label(), move.To))
			}
		}
	}
	return b.Build(m.Initial())
}
