package core

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"mayhap/core/check/basic"
	"mayhap/core/engine/explore"
)

func (m *Model) subject() basic.Subject { return basic.Subject{Space: m.space, Network: m.network} }

// checkBasic runs safety, deadlock and progress checks. The first two share one search.
// A faulty progress property spoils only its own check.
func (m *Model) checkBasic(ctx context.Context, checks []Check, options CheckOptions) ([]Result, error) {
	var kinds []CheckKind
	for _, c := range checks {
		if c.Kind != ProgressCheck && !slices.Contains(kinds, c.Kind) {
			kinds = append(kinds, c.Kind)
		}
	}
	allowed := basic.Options{Reduce: options.Reduce, Bitstate: options.Bitstate, Seed: options.Seed}
	allowed.OnlyReduced = options.onlyReduced
	findings, stopped := m.subject().Search(ctx, allowed, kinds)
	var results []Result
	var faults Diagnostics
	stored := basic.NewStored(m.subject(), m.graph)
	for _, c := range checks {
		var found []Result
		switch result, settled := findings[c.Kind]; {
		case settled:
			found = []Result{result}
		case stopped != nil:
		case c.Kind == ProgressCheck:
			found, stopped = m.checkProgress(ctx, c, stored, options)
		default:
			found, stopped = stored.Fault(ctx, c.Kind, allowed)
		}
		results = append(results, found...)
		if more, ok := errors.AsType[Diagnostics](stopped); ok {
			faults, stopped = append(faults, more...), nil
		}
	}
	if stopped != nil {
		return results, stopped
	}
	return results, faults.Err()
}

func (m *Model) composeExplicit(ctx context.Context) (Size, error) {
	if m.size != nil {
		return *m.size, nil
	}
	if graph := m.built.Load(); graph != nil {
		return SizeOf(graph.System), nil
	}
	size, err := explore.Count(ctx, m.space)
	if err != nil {
		return Size{}, err
	}
	return Size{big.NewInt(size.States), big.NewInt(size.Transitions)}, nil
}
