package core

import (
	"context"
	"math"
	"math/big"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/portfolio"
)

// The names of the methods that take turns.
const (
	plainSearch    = "the plain search"
	symbolicEngine = "the symbolic engine"
	reductions     = "the reductions"
)

// Their shares of the work, beside the 1 of the plain search. The plain search is
// the only one to use every core, so these cost more on the clock than they seem to.
const (
	symbolicShare  = 0.08
	reductionShare = 0.04
)

// fits reports whether the plain search may be able to keep so many states of m, and so many transitions, in the budget.
func (m *Model) fits(ctx context.Context, states, transitions *big.Int) bool {
	const wordBytes, slotBytes, moveBytes = 8, 8, 8
	bytes := new(big.Int).Mul(states, big.NewInt(int64(m.space.Words()*wordBytes+slotBytes)))
	bytes.Add(bytes, new(big.Int).Mul(transitions, big.NewInt(moveBytes)))
	canNumber := transitions.Sign() == 0 || states.Cmp(big.NewInt(math.MaxInt32)) < 0
	return canNumber && bytes.Cmp(big.NewInt(budget.From(ctx).Memory())) <= 0
}

// proofOfExcess is a method that never answers. It counts some models symbolically,
// and rules out a first method that has to store them if one of them does not fit.
func proofOfExcess[T any](models ...*Model) portfolio.Method[T] {
	count := func(ctx context.Context) (none T, _ error) {
		for _, m := range models {
			size, err := m.composeSymbolic(ctx)
			if reachedLimit(err) {
				return none, err
			}
			if err == nil && !m.fits(ctx, size.States, size.Transitions) {
				portfolio.RuleOutFirst(ctx)
				break
			}
		}
		return none, portfolio.ErrDeclined
	}
	return portfolio.Method[T]{Name: symbolicEngine, Share: symbolicShare, Run: count}
}
