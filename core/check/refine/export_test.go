package refine

import (
	"context"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// CheckByPartition is Check as it goes for large LTSs. It also gives the pairs that one defence needs.
func CheckByPartition(ctx context.Context, abstract, concrete *mts.System, s Semantics) (*Result, []Pair, error) {
	r, _ := newRules(abstract, concrete, s)
	result, err := checkByPartition(ctx, r)
	if err != nil || !result.Holds {
		return result, nil, err
	}
	b, _ := newBisimilarity(ctx, r)
	needed, err := b.neededPairs(budget.From(ctx), playedUpTo)
	return result, needed, err
}

// CheckDense is Check as it goes for dense models.
func CheckDense(ctx context.Context, abstract, concrete *mts.System, s Semantics) (*Result, error) {
	r, _ := newRules(abstract, concrete, s)
	return checkDense(ctx, r)
}
