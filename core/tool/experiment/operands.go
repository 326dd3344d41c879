package experiment

import (
	"context"

	"mayhap/core/build/random"
	"mayhap/core/check/refine"
	"mayhap/core/mts"
)

// operands makes what an algorithm is timed on: a model, and one that refines it.
type operands func(ctx context.Context, shape random.Shape, seed uint64) (model, refined *mts.System, err error)

// modalPair is a random model and a random refinement of it.
func modalPair(ctx context.Context, shape random.Shape, seed uint64) (model, refined *mts.System, err error) {
	if model, err = random.Model(ctx, shape, seed); err != nil {
		return nil, nil, err
	}
	refined, err = random.Refinement(ctx, model, refinementRate, ^seed)
	return model, refined, err
}

const (
	// caseShare is the share of states that the first attempt at a thoroughPair divides into cases.
	caseShare = 0.3
	// pairAttempts is enough unless the shape has hardly a maybe transition.
	pairAttempts = 50
)

// thoroughPair refines thoroughly and not modally, so that neither the modal check nor the hull can settle it.
// It is a modalPair whose model has been divided into cases. A shape with no such pair gets the last that was tried.
func thoroughPair(ctx context.Context, shape random.Shape, seed uint64) (model, refined *mts.System, err error) {
	for attempt := range uint64(pairAttempts) {
		// The repeats of a size take consecutive seeds, so the attempts keep far from those.
		own := seed + attempt<<32
		if model, refined, err = modalPair(ctx, shape, own); err != nil {
			return nil, nil, err
		}
		if model, err = random.ByCases(ctx, model, min(caseShare*float64(attempt+1), 1), own); err != nil {
			return nil, nil, err
		}
		modally, err := refine.NewPreorder(ctx, model, refined, refine.Strong)
		if err != nil {
			return nil, nil, err
		}
		if holds, err := modally.Holds(model.Initial(), refined.Initial()); !holds {
			return model, refined, err
		}
	}
	return model, refined, nil
}
