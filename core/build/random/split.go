package random

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// RefinementShape gives the chances of what befalls a maybe transition, in the order in which they are tried.
type RefinementShape struct {
	// Steps is the chance that it becomes two or three required steps: its action, and then hidden ones.
	// The result then refines its source weakly, and not strongly.
	Steps float64
	// Split is the chance that it becomes two or three maybe transitions, each to a copy of its own of the target.
	Split float64
	// Rate is the chance that it is decided. The copies are decided on their own, and so come to differ.
	Rate float64
}

// ValidateRefinement says why a model has no refinement of a shape, or is nil.
func ValidateRefinement(m *mts.System, shape RefinementShape) error {
	switch {
	case !IsShare(shape.Rate):
		return errors.New("the rate must be from 0 to 1")
	case !IsShare(shape.Split) || !IsShare(shape.Steps):
		return errors.New("a chance must be from 0 to 1")
	case shape.Steps > 0 && m.HasChoices():
		return errors.New("several steps make a weak refinement, which is not defined for disjunctive transitions")
	}
	return nil
}

// ShapedRefinement makes a refinement of a shape, which must be valid.
func ShapedRefinement(ctx context.Context, m *mts.System, shape RefinementShape, seed uint64) (*mts.System, error) {
	if shape.Split > 0 || shape.Steps > 0 {
		var err error
		// This has a stream of its own, so that what is split says nothing of what is decided.
		if m, err = elaborate(ctx, m, shape, rand.New(rand.NewPCG(seed, 1))); err != nil {
			return nil, err
		}
	}
	return Refinement(ctx, m, shape.Rate, seed)
}

// elaborate lengthens and splits maybe transitions. It leaves those into ERROR, which nothing else refines.
func elaborate(ctx context.Context, m *mts.System, shape RefinementShape, rng *rand.Rand) (*mts.System, error) {
	var lengthened, split []mts.Edge
	added := 0
	err := mts.EachEdge(ctx, m, func(edge mts.Edge, move mts.Move) {
		switch {
		case move.IsRequired() || move.To == mts.Error:
		case rng.Float64() < shape.Steps:
			lengthened = append(lengthened, edge)
			added += mostExtra + 1
		case rng.Float64() < shape.Split:
			split = append(split, edge)
			added += mostExtra * (1 + len(m.Moves(move.To)))
		}
	})
	meter := budget.From(ctx)
	if err == nil && m.NumTransitions()+added > MaxTransitions {
		err = &budget.Stopped{Reason: budget.TooLarge}
	}
	if err == nil {
		err = meter.Room(int64(m.NumTransitions()+added) * bytesPerTransition)
	}
	if err != nil {
		return nil, err
	}
	b := mts.Edit(m, func(edge mts.Edge, move mts.Move) (mts.Move, bool) {
		_, goes := slices.BinarySearchFunc(lengthened, edge.Number(m), func(e mts.Edge, n int) int { return e.Number(m) - n })
		return move, !goes
	})
	for _, edge := range lengthened {
		to := edge.Move(m).To
		for range 1 + rng.IntN(mostExtra) {
			before := b.AddState()
			b.Add(before, mts.Required(mts.Tau, to))
			to = before
		}
		mts.CopyEdge(b, edge.From, mts.Required(edge.Move(m).Label(), to), m, edge)
	}
	for _, edge := range split {
		if err := meter.Err(); err != nil {
			return nil, err
		}
		for range 1 + rng.IntN(mostExtra) {
			move := edge.Move(m)
			mts.CopyEdge(b, edge.From, mts.Maybe(move.Label(), copyOf(b, m, move.To)), m, edge)
		}
	}
	return b.Build(m.Initial()), meter.Err()
}

// mostExtra is the most steps or targets that one transition gains.
const mostExtra = 2

// copyOf adds a state with the moves and choices of s.
func copyOf(b *mts.Builder, m *mts.System, s mts.State) mts.State {
	twin := b.AddState()
	if m.IsEnd(s) {
		b.SetEnd(twin)
	}
	for i, move := range m.Moves(s) {
		mts.CopyEdge(b, twin, move, m, mts.Edge{From: s, Index: int32(i)})
	}
	for _, choice := range m.Choices(s) {
		b.AddChoice(twin, choice...)
	}
	return twin
}
