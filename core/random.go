package core

import (
	"context"

	"mayhap/core/build/random"
)

// RandomShape describes a random model.
type RandomShape = random.Shape

// RandomModel makes a connected model of exactly this shape. A seed always gives the same one.
func RandomModel(ctx context.Context, shape RandomShape, seed uint64) (*Model, error) {
	if err := shape.Validate(); err != nil {
		return nil, badInput("", "%v", err)
	}
	system, err := random.Model(ctx, shape, seed)
	if err != nil {
		return nil, err
	}
	return NewModel("RANDOM", system), nil
}

// RandomRefinement decides each maybe transition with a chance of rate. The result always refines m.
func (m *Model) RandomRefinement(ctx context.Context, rate float64, seed uint64) (*Model, error) {
	if !random.IsShare(rate) {
		return nil, badInput("", "the rate must be from 0 to 1")
	}
	system, err := m.System(ctx)
	if err != nil {
		return nil, err
	}
	if system, err = random.Refinement(ctx, system, rate, seed); err != nil {
		return nil, err
	}
	return m.derive(m.name+"_REFINED", system), nil
}
