package synth

import (
	"context"
	"math/big"
	"slices"

	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// checkCompatibility looks for a state from which a controller can keep the assumptions from all recurring.
func (p *Problem) checkCompatibility(ctx context.Context) (*Result, error) {
	pl, err := p.explorePlant(ctx, whole)
	if err != nil {
		return nil, err
	}
	r := &Result{Verdict: evidence.True, States: big.NewInt(int64(pl.NumStates()))}
	r.Summary = "The assumptions are compatible: no controller can defeat them."
	for _, q := range []quantifier{someImplementation, everyImplementation} {
		o, err := p.playOn(ctx, pl, q)
		if err != nil {
			return nil, err
		}
		isSure := func(edge mts.Edge) bool { return q == someImplementation || edge.Move(o.System).IsRequired() }
		path, found, err := mts.Paths(o.System, isSure).ToNode(ctx, o.Initial(), o.wins)
		if err != nil {
			return nil, err
		}
		if !found {
			break
		}
		r.Spoiling = &Spoiling{Assumptions: names(p.asStated().Assumptions), Trace: traceOf(o.System, path.Edges())}
		if pl.IsLTS() || q == everyImplementation {
			r.Verdict, r.Summary = evidence.False, "The assumptions are not compatible: a controller can defeat them."
			break
		}
		r.Verdict = evidence.Maybe
		r.Summary = "In some implementations of the environment a controller can defeat the assumptions."
	}
	return r, nil
}

// findSpoiling looks in a closed loop for a point after which the liveness goals
// cannot be met any more, unless the environment has given up its assumptions unaided.
func (p *Problem) findSpoiling(ctx context.Context, b *arena, loop *mts.System, origin []mts.State) (*Spoiling, error) {
	truth, assumed := b.pulledBack(loop, origin).truth, len(p.Assumptions)
	hopeful, err := canRecur(ctx, loop, truth[assumed:assumed+len(p.Liveness)])
	if err != nil {
		return nil, err
	}
	able, err := canRecur(ctx, b.System, b.truth[:assumed])
	if err != nil {
		return nil, err
	}
	controllable := labelsOf(loop, p.Controllable)
	path := mts.Path{Start: loop.Initial()}
	if hopeful.Has(loop.Initial()) {
		var found bool
		path, found, err = mts.Paths(loop, nil).ToHop(ctx, loop.Initial(), func(hop mts.Hop) bool {
			chosen := controllable[hop.Edge.Move(loop).Label()]
			return !hopeful.Has(hop.To) && (able.Has(origin[hop.To]) || chosen && able.Has(origin[hop.From]))
		})
		if !found {
			return nil, err
		}
	}
	spoiling := &Spoiling{Trace: traceOf(loop, path.Edges())}
	for i, assumption := range p.Assumptions {
		recurs, err := canRecur(ctx, loop, truth[i:i+1])
		if err != nil {
			return nil, err
		}
		if !recurs.Has(path.End()) && !slices.Contains(spoiling.Assumptions, assumption.Name) {
			spoiling.Assumptions = append(spoiling.Assumptions, assumption.Name)
		}
	}
	if spoiling.Assumptions == nil {
		spoiling.Assumptions = names(p.Assumptions)
	}
	return spoiling, nil
}

// canRecur gives the states that start a run which visits each of the sets for ever:
// those that reach a cycle in a strongly connected component that meets them all.
func canRecur(ctx context.Context, m *mts.System, sets []mts.StateSet) (able mts.StateSet, err error) {
	component, count, err := mts.Components(ctx, m, nil)
	if err != nil {
		return able, err
	}
	met := make([]int, count) // how many of the sets, from the first
	for i, set := range sets {
		for s := range set.All() {
			if met[component[s]] == i {
				met[component[s]]++
			}
		}
	}
	var recurring []mts.State
	for s, c := range component {
		stays := func(move mts.Move) bool { return move.To != mts.Error && component[move.To] == c }
		if met[c] == len(sets) && slices.ContainsFunc(m.Moves(mts.State(s)), stays) {
			recurring = append(recurring, mts.State(s))
		}
	}
	predecessors, err := mts.PredecessorsOf(ctx, m)
	if err != nil {
		return able, err
	}
	states, err := predecessors.Reaching(ctx, recurring, func(mts.Edge) bool { return true })
	for _, s := range states {
		able.Add(s)
	}
	return able, err
}

func traceOf(m *mts.System, edges []mts.Edge) (trace []string) {
	for _, edge := range edges {
		trace = append(trace, m.LabelName(edge.Move(m).Label()))
	}
	return trace
}
