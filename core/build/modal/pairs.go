package modal

import (
	"context"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// pair has a state of each of two models, which are its sides 0 and 1.
type pair [2]mts.State

// ordered makes a pair of one side's state and the other's.
func ordered(side int, own, other mts.State) pair {
	if side == 0 {
		return pair{own, other}
	}
	return pair{other, own}
}

// pairBuilder builds a system whose states are pairs, over the actions of both models.
type pairBuilder struct {
	*mts.Builder
	meter   budget.Meter
	models  [2]*mts.System
	joint   [2][]mts.Label // each model's labels in the result
	partner [2][]mts.Label // each model's labels in the other
	pairs   intern.Keys[pair, mts.State]
}

func newPairBuilder(ctx context.Context, one, other *mts.System) pairBuilder {
	names := jointAlphabet(one, other)
	return pairBuilder{
		Builder: mts.NewBuilder(names.Alphabet()...), meter: budget.From(ctx), models: [2]*mts.System{one, other},
		joint:   [2][]mts.Label{subsets.Translate(one, names), subsets.Translate(other, names)},
		partner: [2][]mts.Label{subsets.Translate(one, other), subsets.Translate(other, one)},
	}
}

func (b *pairBuilder) initial() pair { return pair{b.models[0].Initial(), b.models[1].Initial()} }

// run calls expand for each pair in turn, which may number more.
func (b *pairBuilder) run(stage string, expand func(mts.State, pair)) error {
	for s := mts.State(0); int(s) < b.pairs.Len(); s++ {
		if err := report(b.meter, b.Builder, stage, b.pairs.Len()); err != nil {
			return err
		}
		at := b.pairs.Key(s)
		nameAfter(b.Builder, s, at[:], func(side int) *mts.System { return b.models[side] })
		expand(s, at)
	}
	return b.meter.Err()
}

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
