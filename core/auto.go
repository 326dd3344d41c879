package core

import (
	"context"
	"math"
	"math/big"

	"mayhap/core/engine/symbolic"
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
	// Once the model is known not to fit, the plain search can only come upon a fault near the start.
	oversizeSymbolicShare, oversizePlainShare = 0.32, 0.03
	// ruleShare is the symbolic engine's on a rule system, which mostly suits it.
	ruleShare = 0.2
)

const (
	// tracePatience is what the symbolic engine spends on a shortest trace in a model that does not fit.
	tracePatience = 3 * portfolio.Second / 2
	// onTheFlyGrace is what the plain search gets, in a model that does not fit, to find its own lasso near the start.
	onTheFlyGrace = portfolio.Second / 2
	// chosenGrace is what a method that the user or the language has chosen gets before an unlike answer stands.
	chosenGrace = 4 * portfolio.Second
)

// fits reports whether the plain search may be able to keep so many states of m, and so many transitions, in
// the budget.
func (m *Model) fits(ctx context.Context, states, transitions *big.Int) bool {
	const wordBytes, slotBytes, moveBytes = 8, 8, 8
	bytes := new(big.Int).Mul(states, big.NewInt(int64(m.space.Words()*wordBytes+slotBytes)))
	bytes.Add(bytes, new(big.Int).Mul(transitions, big.NewInt(moveBytes)))
	canNumber := transitions.Sign() == 0 || states.Cmp(big.NewInt(math.MaxInt32)) < 0
	return canNumber && bytes.Cmp(big.NewInt(budget.From(ctx).Memory())) <= 0
}

// plan is for the symbolic engine on its own.
func (m *Model) plan(ctx context.Context) *symbolic.Plan {
	fits := func(states, transitions *big.Int) bool { return m.fits(ctx, states, transitions) }
	return &symbolic.Plan{Fits: fits, Patience: tracePatience}
}

// rivalPlan is for the symbolic engine as one of several methods. It calls oversize once the states prove too many.
func (m *Model) rivalPlan(ctx context.Context, oversize func()) *symbolic.Plan {
	// The plain search has a state's moves to make, each worth its words and one more. The engine gets a tenth of that.
	const usualMoves, part = 4, 10
	plan, counted := m.plan(ctx), int64(0)
	plan.OnStates = func(states *big.Int) {
		if !m.fits(ctx, states, new(big.Int)) {
			oversize()
		} else if more := states.Int64() - counted; more > 0 {
			portfolio.Grant(ctx, budget.Work(more*usualMoves*int64(m.space.Words()+1)/part))
			counted += more
		}
	}
	return plan
}

// isCompound is false for a single stored process, which leaves the other methods nothing to gain.
func (m *Model) isCompound() bool { return m.network == nil || len(m.network.Components) > 1 }

// onEitherEngine answers a question for which the plain search must visit every state, and which both engines
// answer alike.
func onEitherEngine[T any](
	ctx context.Context, m *Model, engine Engine,
	explicit func(context.Context) (T, error), onDiagrams func(context.Context, *symbolic.Plan) (T, error),
) (T, error) {
	switch {
	case m.onlySymbolic || engine == Symbolic:
		return onDiagrams(ctx, m.plan(ctx))
	case engine == Explicit || !m.isCompound():
		return explicit(ctx)
	}
	rival := portfolio.Method[T]{Name: symbolicEngine, Share: symbolicShare, Run: func(ctx context.Context) (T, error) {
		return onDiagrams(ctx, m.rivalPlan(ctx, func() {
			portfolio.SetShare(ctx, oversizeSymbolicShare)
			portfolio.SetFirstShare(ctx, oversizePlainShare)
		}))
	}}
	if m.rules != nil {
		rival.Share = ruleShare
	}
	return portfolio.Run(ctx, portfolio.Method[T]{Name: plainSearch, Run: explicit}, rival)
}

// proofOfExcess is a method that never answers. It counts some models symbolically,
// and rules out a first method that has to store them if one of them does not fit.
func proofOfExcess[T any](models ...*Model) portfolio.Method[T] {
	count := func(ctx context.Context) (none T, _ error) {
		counting, stop := context.WithCancel(ctx)
		defer stop()
		isExcessive := false
		excessive := func() {
			isExcessive = true
			portfolio.RuleOutFirst(ctx)
			stop()
		}
		for _, m := range models {
			size, err := m.composeSymbolic(counting, m.rivalPlan(ctx, excessive))
			if err == nil && !m.fits(ctx, size.States, size.Transitions) {
				excessive()
			}
			if isExcessive {
				break
			}
			if err != nil {
				return none, err
			}
		}
		return none, portfolio.ErrDeclined
	}
	return portfolio.Method[T]{Name: symbolicEngine, Share: symbolicShare, Run: count}
}
