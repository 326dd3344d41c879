package basic

import (
	"context"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// partial ranges over the implementations of a stored model. Those that can keep
// to some states and edges are found by pruning: they stay among the mts.Survivors.
type partial struct {
	*explore.Graph
	ctx    context.Context
	pruner *mts.Pruner
	// live has the states with a deadlock-free implementation.
	live *mts.Survivors
}

func newPartial(ctx context.Context, g *explore.Graph) (*partial, error) {
	stage := budget.Progress{Stage: "checking the implementations", States: int64(g.NumStates())}
	if err := budget.From(ctx).Report(stage); err != nil {
		return nil, err
	}
	p := &partial{Graph: g, ctx: ctx, pruner: mts.NewPruner(g.System)}
	live, err := p.survivors(nil, g.IsEnd)
	if err != nil {
		return nil, err
	}
	p.live = live
	return p, nil
}

func (p *partial) survivors(takes selection, mayStop func(mts.State) bool) (*mts.Survivors, error) {
	return p.pruner.Survivors(p.ctx, mts.Survival{Takes: takes, MayStop: mayStop, MeetsRequirements: true})
}

func isError(s mts.State) bool { return s == mts.Error }

func (p *partial) target(edge mts.Edge) mts.State { return edge.Move(p.System).To }

// requiresNothing reports whether an implementation may give s no move at all.
func (p *partial) requiresNothing(s mts.State) bool {
	return !isError(s) && len(p.Choices(s)) == 0 && !slices.ContainsFunc(p.Moves(s), mts.Move.IsRequired)
}

// safety is false if the requirements force a way to ERROR, true if no possible
// path leads there, and otherwise maybe.
func (p *partial) safety(r *evidence.Result) error {
	if !p.HasError() {
		return nil
	}
	isSafe := func(edge mts.Edge) bool { return !isError(p.target(edge)) }
	safe, err := p.survivors(isSafe, func(mts.State) bool { return true })
	if err != nil {
		return err
	}
	if isError(p.Initial()) || !safe.Has(p.Initial()) {
		return p.refute(r, safe, isError)
	}
	if err := p.trace(r, mts.Paths(p.System, nil), isError); err != nil {
		return err
	}
	return p.leaveOpen(r, safe.HasEdge, everyEdge)
}

// deadlock is true if every reachable state requires a move or is END, false if
// no implementation is free of deadlock, and otherwise maybe.
func (p *partial) deadlock(r *evidence.Result) error {
	mayStick := func(s mts.State) bool { return p.requiresNothing(s) && !p.IsEnd(s) }
	if !p.live.Has(p.Initial()) {
		return p.refute(r, p.live, func(s mts.State) bool { return mayStick(s) && len(p.Moves(s)) == 0 })
	}
	var stuck mts.StateSet
	for s := range mts.State(p.NumStates()) {
		if mayStick(s) {
			stuck.Add(s)
		}
	}
	if stuck.Len() == 0 {
		return nil
	}
	if err := p.trace(r, mts.Paths(p.System, nil), stuck.Has); err != nil {
		return err
	}
	return p.leaveOpen(r, p.live.HasEdge, func(edge mts.Edge) bool { return !stuck.Has(edge.From) })
}
