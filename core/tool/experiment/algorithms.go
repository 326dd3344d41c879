package experiment

import (
	"context"
	"errors"

	"mayhap/core/build/modal"
	"mayhap/core/build/random"
	"mayhap/core/check/refine"
	"mayhap/core/mts"
)

// The settings of the experiments in chapter 5 of Stoll's MoTraS thesis.
const (
	requiredShare  = 0.3
	refinementRate = 0.3
	forkShare      = 0.3
)

// Algorithm is something to time. Its operands are a random model and a random
// refinement of it, so that a comparison succeeds and a conjunction is consistent.
type Algorithm struct {
	Name, Description string

	deterministic bool
	forks         float64
	// operands is nil for a modalPair.
	operands operands
	run      timed
}

// timed gives the size of its result: pairs explored, or states.
type timed func(ctx context.Context, model, refined *mts.System) (int, error)

// Algorithms lists what can be timed.
func Algorithms() []Algorithm {
	return []Algorithm{
		{Name: "refine", Description: "strong refinement, on the fly", run: comparing(refine.Options{})},
		{Name: "naive", Description: "strong refinement, from all pairs", run: comparing(refine.Options{Naive: true})},
		{Name: "weak", Description: "weak refinement", run: comparing(refine.Options{Semantics: refine.Weak})},
		{Name: "branching", Description: "branching refinement", run: comparing(refine.Options{Semantics: refine.Branching})},
		{
			Name: "thorough", Description: "thorough refinement, on pairs that do not refine modally",
			operands: thoroughPair, run: comparing(refine.Options{Semantics: refine.Thorough}),
		},
		{Name: "hull", Description: "the deterministic hull", run: building(hull)},
		{
			Name: "smallest", Description: "the smallest common implementation of deterministic MTSs",
			deterministic: true, run: building(modal.Smallest),
		},
		{
			Name: "greatest", Description: "the greatest common implementation of DMTSs",
			forks: forkShare, run: building(modal.Greatest),
		},
		{
			Name: "conjunction", Description: "the conjunction of DMTSs",
			forks: forkShare, run: building(modal.Conjunction),
		},
		{Name: "product", Description: "the product, synchronised on one action", run: building(product)},
	}
}

func hull(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	return modal.Hull(ctx, models[0])
}

func product(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	return modal.Product(ctx, models[0].Alphabet()[:1], models...)
}

func comparing(options refine.Options) timed {
	return func(ctx context.Context, model, refined *mts.System) (int, error) {
		result, err := refine.Check(ctx, model, refined, options)
		if err != nil {
			return 0, err
		}
		if !result.Holds {
			return 0, errors.New("a random refinement was found not to refine its model")
		}
		return result.Explored, nil
	}
}

func building(build func(context.Context, ...*mts.System) (*mts.System, error)) timed {
	return func(ctx context.Context, model, refined *mts.System) (int, error) {
		result, err := build(ctx, model, refined)
		if _, isNone := errors.AsType[*modal.Undefined](err); isNone {
			return 0, nil // with forks there may be no smallest implementation, and finding that out is what is timed
		}
		if err != nil {
			return 0, err
		}
		return result.NumStates(), nil
	}
}

// shape fits a request to what can exist. A dense deterministic model gets the larger alphabet that it needs.
func (a Algorithm) shape(states, transitions, actions int) random.Shape {
	shape := random.Shape{States: states, Actions: actions, Required: requiredShare, Forks: a.forks}
	if a.deterministic {
		shape.Deterministic = true
		shape.Actions = min(max(actions, 2*transitions/states), random.MaxActions)
	}
	shape.Transitions = min(max(transitions, states-1), shape.Capacity())
	return shape
}
