package core

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/build/modal"
	"mayhap/core/check/refine"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/internal/portfolio"
	"mayhap/core/mts"
)

// Equivalence is a relation up to which a model is minimised.
type Equivalence string

// The equivalences.
const (
	StrongEquivalence    Equivalence = "strong"
	WeakEquivalence      Equivalence = "weak"
	BranchingEquivalence Equivalence = "branching"
	TraceEquivalence     Equivalence = "trace"
)

// MinimiseOptions adjusts Minimise. The zero value is weak bisimulation.
type MinimiseOptions struct {
	Equivalence Equivalence
	// Reduce minimises the parts of the model before it composes them. Without it that is done
	// only for a model that proves large, and under the Explicit engine never.
	Reduce bool
	Engine Engine
}

// Minimise gives the smallest equivalent model. On a partial model, strong and
// weak equivalence are mutual refinement, and the others keep maybe moves apart from required ones.
func (m *Model) Minimise(ctx context.Context, options MinimiseOptions) (*Model, error) {
	e := cmp.Or(options.Equivalence, WeakEquivalence)
	if e != StrongEquivalence && e != WeakEquivalence && e != BranchingEquivalence && e != TraceEquivalence {
		return nil, badInput("", "there is no equivalence named %q", e)
	}
	whole := func(ctx context.Context) (*Model, error) { return m.minimise(ctx, e, false) }
	parts := func(ctx context.Context) (*Model, error) {
		small, err := m.minimise(ctx, e, true)
		if err == nil && !options.Reduce {
			small.method = byParts
		}
		return small, err
	}
	switch err := requireEnumeration(options.Engine, "minimise"); {
	case err != nil:
		return nil, err
	case options.Reduce:
		small, err := parts(ctx)
		if obstacle := reduce.Obstacle(m.network); err == nil && obstacle != "" {
			unused := Diagnostic{File: m.fileName(), Severity: SeverityWarning}
			unused.Message = "no reduction was used, since " + obstacle
			small.warnings = append(slices.Clip(small.warnings), unused)
		}
		return small, err
	case options.Engine == Explicit || !m.hasParts() || m.built.Load() != nil:
		return whole(ctx)
	case m.IsPartial():
		// Minimising in steps can merge more maybe moves with required ones, and so give another count.
		return wholeOrByParts(ctx, whole, parts, portfolio.Forever, m)
	}
	// The two give one LTS, with its states perhaps in another order.
	return wholeOrByParts(ctx, whole, parts, portfolio.Second, m)
}

// Method is "minimised parts" for a model that Minimise chose to make that way, and otherwise "".
func (m *Model) Method() string { return m.method }

func (m *Model) minimise(ctx context.Context, e Equivalence, byParts bool) (*Model, error) {
	whole, err := m.toMinimise(ctx, reduce.Equivalence(e), byParts)
	var system *System
	switch {
	case err != nil:
	case e == TraceEquivalence && whole.HasChoices():
		const refusal = "traces cannot say what a disjunctive transition of %s requires: choose another equivalence"
		return nil, badInput(m.fileName(), refusal, m.name)
	case e == WeakEquivalence:
		system, err = modal.Minimal(ctx, whole)
	case e == StrongEquivalence:
		system, err = modal.Quotient(ctx, whole, refine.Strong)
	default:
		system, err = reduce.Minimise(ctx, whole, reduce.Equivalence(e))
	}
	if err != nil {
		return nil, err
	}
	if m.network != nil {
		system = mts.WithEnding(system, m.network.Ending())
	}
	small := m.derive(m.name, system).madeBy("%s, minimised up to %s equivalence", m.phrase(), e)
	if e != StrongEquivalence {
		small.warnOfLostLoop(m.name, whole, system)
	}
	small.size = new(SizeOf(system))
	return small, nil
}

// toMinimise does not keep a product that it builds, since only the quotient is wanted.
func (m *Model) toMinimise(ctx context.Context, e reduce.Equivalence, byParts bool) (*System, error) {
	if graph := m.built.Load(); graph != nil {
		return graph.System, nil
	}
	if byParts && m.network != nil {
		return reduce.ProductOfParts(ctx, m.network, e)
	}
	graph, err := explore.Build(ctx, m.space)
	if err != nil {
		return nil, err
	}
	return graph.System, nil
}
