package symbolic

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"

	"mayhap/core/engine/bdd"
	"mayhap/core/engine/sets"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/portfolio"
	"mayhap/core/model"
)

const (
	// firstOrderAlone is the work after which the first order is taken to be poor, and the others start.
	firstOrderAlone = portfolio.Second / 8
	// otherOrderShare is small, since another order is worth having only if it is better by far.
	otherOrderShare = 0.125
)

// run explores a model and hands it to work, which a limit may end at any point. The diagrams of one order
// can be exponentially larger than those of another, so the orders race for the reachable states, and the winner stays.
func run(ctx context.Context, subject Model, work func(*Engine) error) error {
	if subject.Plan == nil {
		subject.Plan = &Plan{}
	}
	r := &race{subject: subject, shape: shapeOf(subject), least: new(big.Int), orderings: orderings[:]}
	if subject.Plan.orderings != nil {
		r.orderings = subject.Plan.orderings
	}
	var methods []portfolio.Method[*Engine]
	for i := range r.orderings {
		methods = append(methods, portfolio.Method[*Engine]{
			Share: otherOrderShare, Run: func(ctx context.Context) (*Engine, error) { return r.reach(ctx, i) },
		})
	}
	methods[0].Share = 1
	e, err := portfolio.RunTogether(ctx, firstOrderAlone, methods...)
	if err != nil {
		return err
	}
	if subject.Plan.sweepsEagerly {
		e.m.SweepEagerly()
	}
	e.ctx, e.meter = ctx, budget.From(ctx)
	if subject.Plan.OnStates != nil {
		subject.Plan.OnStates(e.states)
	}
	return e.m.Continue(ctx, func() error {
		e.report(e.progress("working on decision diagrams"))
		return work(e)
	})
}

// race is what the orders share.
type race struct {
	subject   Model
	shape     shape
	orderings []ordering
	mu        sync.Mutex
	// least is the best lower bound on the reachable states.
	least *big.Int
}

// reach finds the reachable states in one of the orderings, unless an earlier one is the same.
func (r *race) reach(ctx context.Context, ordering int) (e *Engine, err error) {
	err = bdd.Run(ctx, func(m *bdd.Manager) error {
		e = newEngine(ctx, r.subject, m)
		e.report(budget.Progress{Stage: "encoding the model"})
		spend := func() { m.Spend(r.shape.size()) }
		order := r.orderings[ordering](r.shape, spend)
		for _, earlier := range r.orderings[:ordering] {
			if slices.Equal(earlier(r.shape, spend), order) {
				return portfolio.ErrDeclined
			}
		}
		e.encode(r.subject, r.shape, order)
		e.report(budget.Progress{Stage: reaching})
		moves := e.relation(e.Possibly)
		e.reachable = m.Reach(e.Singleton(e.Initial()).states, moves.forward, e.variables, func(least *big.Int) {
			e.report(budget.Progress{Stage: reaching, States: shown(r.raise(least))})
		})
		e.ends = m.Diff(m.And(e.reachable, e.ends), moves.enabled)
		e.states = m.Count(e.reachable, e.variables, 0)
		return nil
	})
	if err != nil {
		return nil, err // and the nodes are garbage
	}
	return e, nil
}

const reaching = "finding the reachable states"

func (r *race) raise(least *big.Int) *big.Int {
	r.mu.Lock()
	defer r.mu.Unlock()
	if least.Cmp(r.least) > 0 {
		r.least = least
		if hear := r.subject.Plan.OnStates; hear != nil {
			hear(least)
		}
	}
	return r.least
}

// shown gives a count for a report of progress, which has no room for a vast one.
func shown(states *big.Int) int64 {
	if states.Cmp(big.NewInt(math.MaxInt64)) > 0 {
		return 0
	}
	return states.Int64()
}

func (e *Engine) progress(stage string) budget.Progress {
	return budget.Progress{Stage: stage, States: shown(e.states)}
}

func newEngine(ctx context.Context, subject Model, m *bdd.Manager) *Engine {
	anything := sets.ActionsWhere(subject.Space, func(model.Action) bool { return true })
	return &Engine{
		Possibly: sets.Step{Actions: anything}, Necessarily: sets.Step{Actions: anything, Required: true},
		Model: subject, encoding: &encoding{m: m}, ctx: ctx, meter: budget.From(ctx),
		relations: map[sets.Step]*relation{},
	}
}
