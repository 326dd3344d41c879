package core

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"strings"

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
	return NewModel("RANDOM", system).madeBy("a random model with the seed %d and %s", seed, settingsOf(shape)), nil
}

// RefinementShape gives the chances with which a random refinement lengthens, splits and decides a maybe transition.
type RefinementShape = random.RefinementShape

// RandomRefinement decides each maybe transition with a chance of rate. The result always refines m.
func (m *Model) RandomRefinement(ctx context.Context, rate float64, seed uint64) (*Model, error) {
	return m.ShapedRefinement(ctx, RefinementShape{Rate: rate}, seed)
}

// ShapedRefinement is RandomRefinement with more ways to refine. The result refines m weakly if it has gained steps.
func (m *Model) ShapedRefinement(ctx context.Context, shape RefinementShape, seed uint64) (*Model, error) {
	system, err := m.System(ctx)
	if err != nil {
		return nil, err
	}
	if err := random.ValidateRefinement(system, shape); err != nil {
		return nil, badInput("", "%v", err)
	}
	if system, err = random.ShapedRefinement(ctx, system, shape, seed); err != nil {
		return nil, err
	}
	refined := m.derive(m.name+"_REFINED", system)
	return refined.madeBy("a random refinement of %s, with the seed %d and %s", m.phrase(), seed, settingsOf(shape)), nil
}

// settingsOf lists the fields of a shape that are set, so that the model can be made again.
func settingsOf[S RandomShape | RefinementShape](shape S) string {
	var settings []string
	for field, value := range reflect.ValueOf(shape).Fields() {
		if !value.IsZero() {
			settings = append(settings, fmt.Sprintf("%s=%v", strings.ToLower(field.Name), reflect.Indirect(value)))
		}
	}
	return cmp.Or(strings.Join(settings, ", "), "no chances")
}
