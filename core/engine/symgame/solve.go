package symgame

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/internal/budget"
)

// Options says which strategies are wanted.
type Options struct {
	Controller, Opponent bool
	// Stress makes every chance to free nodes count, so that a test fails on a root that was forgotten.
	Stress bool
}

// Solution is as much as is known of a game.
type Solution struct {
	// Decided says that Won is known, whatever became of the strategy.
	Decided, Won bool
	// States counts the reachable states. It is nil if the game was solved on all states.
	States *big.Int
	// Strategy is the winner's, if it was wanted. Checked says that it has passed Check already.
	Strategy *Strategy
	Checked  bool
}

// solver is a game on an encoding. Its strategies need solve to have been called.
type solver interface {
	solve() (won bool)
	controller() *Strategy
	opponent() *Strategy
}

// Solve plays a game. With an error comes what was known by then.
func Solve(ctx context.Context, machine *Machine, options Options) (Solution, error) {
	if p := machine.pace(); p != nil {
		solution, err := solvePaced(ctx, machine, p, options)
		if solution.Decided || err != nil {
			return solution, err
		}
	}
	return run(ctx, machine, options, func(e *encoding, solution *Solution) solver {
		e.report("finding the reachable states")
		reached := e.movesOf(bdd.Forward, e.events, bdd.True).closure(e.start, bdd.True)
		solution.States = e.m.Count(reached, e.bits, 0)
		if machine.Objective == Nonblocking || machine.Objective == Directing {
			return newSupervision(e, reached)
		}
		return newGR1(newArena(e, reached))
	})
}

// HasPace reports whether the game is first solved without a variable that only counts the controller's steps.
// Its states are then mostly the orders in which a turn's steps can be taken, of which a search can make little.
func (m *Machine) HasPace() bool { return m.pace() != nil }

// solvePaced leaves the game undecided if the pace cannot be left out. It works on all states, since
// those that are reachable tie together what the obligations of a turn would otherwise keep apart.
func solvePaced(ctx context.Context, machine *Machine, p *pace, options Options) (Solution, error) {
	options.Controller = true
	solution, err := run(ctx, p.rest, options, func(e *encoding, _ *Solution) solver {
		a := newArena(e, bdd.True)
		for i, ev := range e.events {
			if ev.Controllable && a.stays[ev] && !p.counted[i] {
				return nil
			}
		}
		a.hurried = true
		return newGR1(a)
	})
	if !solution.Won {
		if solution.Strategy != nil {
			solution.Strategy.machine = machine
		}
		return solution, err
	}
	if err == nil {
		err = solution.Strategy.Check(ctx, machine)
	}
	if errors.Is(err, errTooSlow) {
		return Solution{}, budget.From(ctx).Err()
	} else if err != nil {
		return Solution{}, err
	}
	solution.Checked = true
	return solution, nil
}

// run encodes a machine, and solves it unless prepare gives nil.
func run(
	ctx context.Context, machine *Machine, options Options, prepare func(*encoding, *Solution) solver,
) (solution Solution, err error) {
	poller := budget.From(ctx).Poller()
	order, err := arrange(machine, &poller)
	if err != nil {
		return solution, err
	}
	err = bdd.Run(ctx, func(m *bdd.Manager) error {
		if options.Stress {
			m.SweepEagerly()
		}
		e := encode(m, machine, layOut(machine, order))
		e.meter = budget.From(ctx)
		game := prepare(e, &solution)
		if game == nil {
			return nil
		}
		e.report("solving the game on decision diagrams")
		solution.Won = game.solve()
		solution.Decided = true
		var s *Strategy
		switch {
		case solution.Won && options.Controller:
			e.report("finding the controller")
			s = game.controller()
		case !solution.Won && options.Opponent:
			e.report("finding the counter-strategy")
			s = game.opponent()
		default:
			return nil
		}
		if s.order == nil {
			s.order = e.controllable()
		}
		s.machine, s.layout, s.diagrams = machine, e.layout, m.Freeze(s.roots())
		solution.Strategy = s
		return nil
	})
	return solution, err
}

func (e *encoding) report(stage string) {
	_ = e.meter.Report(budget.Progress{Stage: stage}) // Poll acts on the same error
	e.m.Poll()
}

func (e *encoding) controllable() []int {
	all := make([]int, len(e.events))
	for i := range all {
		all[i] = i
	}
	return slices.DeleteFunc(all, func(i int) bool { return !e.events[i].Controllable })
}
