// Package modal builds partial models from others: MTSA's prefixes and merges,
// and MoTraS's hull, conjunction, common implementations and product. Above the
// model type and the shared floor, it imports only model, reduce and refine.
//
// Every result is reachable and numbered from 0. Besides a *budget.Stopped, an
// operation may fail with an *Inconsistent or an *Undefined.
package modal

import (
	"context"
	"fmt"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// Undefined is the error of an operation that has no meaning for its operands.
type Undefined struct{ Reason string }

func (u *Undefined) Error() string { return u.Reason }

func undefined(format string, args ...any) error { return &Undefined{fmt.Sprintf(format, args...)} }

// jointAlphabet gives a system with no moves and the actions of all the models.
func jointAlphabet(models ...*mts.System) *mts.System {
	var actions []string
	for _, m := range models {
		actions = append(actions, m.Alphabet()...)
	}
	return mts.NewBuilder(actions...).Build(0)
}

// roomToGrow polls the budget, and once a builder is large asks it for the builder's next leap.
func roomToGrow(meter budget.Meter, b *mts.Builder) error {
	const large = 8 << 20
	if bytes := b.Headroom(); bytes > large {
		return meter.Room(bytes)
	}
	return meter.Err()
}

// report is roomToGrow after a note of progress.
func report(meter budget.Meter, b *mts.Builder, stage string, states int) error {
	if err := meter.Report(budget.Progress{Stage: stage, States: int64(states)}); err != nil {
		return err
	}
	return roomToGrow(meter, b)
}

// extend adds to a copy of m, a state at a time, and gives the reachable part.
func extend(ctx context.Context, m *mts.System, b *mts.Builder, addTo func(s mts.State)) (*mts.System, error) {
	meter := budget.From(ctx)
	for s := range mts.State(m.NumStates()) {
		if err := roomToGrow(meter, b); err != nil {
			return nil, err
		}
		addTo(s)
	}
	result, _ := b.Build(m.Initial()).Reachable()
	return result, meter.Err()
}
