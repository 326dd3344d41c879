// Package modal builds partial models from others: MTSA's prefixes and merges,
// and MoTraS's hull, conjunction, common implementations and product. It imports
// the model type, the budget, explore, reduce and refine.
//
// Every result is reachable and numbered from 0. Besides a *budget.Stopped, an
// operation may fail with an *Inconsistent or an *Undefined.
package modal

import (
	"context"
	"fmt"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// Undefined is the error of an operation that has no meaning for its operands.
type Undefined struct{ Reason string }

func (u *Undefined) Error() string { return u.Reason }

func undefined(format string, args ...any) error { return &Undefined{fmt.Sprintf(format, args...)} }

// fold groups a binary operation to the left.
func fold(models []*mts.System, combine func(one, other *mts.System) (*mts.System, error)) (*mts.System, error) {
	if len(models) == 0 {
		return nil, undefined("the operation needs at least one model")
	}
	result, _ := models[0].Reachable()
	result = mts.WithEnding(result, mts.EndingOf(models[0]))
	for _, m := range models[1:] {
		var err error
		if result, err = combine(result, m); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// jointAlphabet lists the actions of all the models, each once.
func jointAlphabet(models ...*mts.System) []string {
	b := mts.NewBuilder()
	for _, m := range models {
		for _, action := range m.Alphabet() {
			b.Label(action)
		}
	}
	return slices.Clone(b.Build(0).Alphabet())
}

// labelsIn gives the builder's label for each label of m.
func labelsIn(b *mts.Builder, m *mts.System) []mts.Label {
	labels := make([]mts.Label, m.NumLabels())
	for l := range labels {
		labels[l] = b.Label(m.LabelName(mts.Label(l)))
	}
	return labels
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

// rebuild makes a system over the states of m, a state at a time, and gives its reachable part.
func rebuild(ctx context.Context, m *mts.System, b *mts.Builder, state func(s mts.State)) (*mts.System, error) {
	meter := budget.From(ctx)
	for s := range mts.State(m.NumStates()) {
		if err := roomToGrow(meter, b); err != nil {
			return nil, err
		}
		state(s)
	}
	result, _ := b.Build(m.Initial()).Reachable()
	return result, meter.Err()
}

// builderOver starts a system with the alphabet and the states of m.
func builderOver(m *mts.System) *mts.Builder {
	b := mts.NewBuilder(m.Alphabet()...)
	for range m.NumStates() {
		b.AddState()
	}
	return b
}

// copyMove adds Moves(s)[i] of m out of a state, and keeps the name of a hidden move.
func copyMove(b *mts.Builder, from mts.State, m *mts.System, s mts.State, i int, required bool) {
	if move := m.Moves(s)[i]; move.Label() == mts.Tau {
		b.AddHidden(from, move.To, required, m.HiddenName(s, i))
	} else {
		b.Add(from, mts.NewMove(move.Label(), move.To, required))
	}
}

// copyState adds the moves and choices of s as they are.
func copyState(b *mts.Builder, m *mts.System, s mts.State) {
	for i, move := range m.Moves(s) {
		copyMove(b, s, m, s, i, move.IsRequired())
	}
	for _, choice := range m.Choices(s) {
		b.AddChoice(s, choice...)
	}
}
