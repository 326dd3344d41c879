package symbolic

import (
	"math/big"

	"mayhap/core/internal/budget"
)

// Plan tells the engine how it stands to the plain search. The zero value has no rival, and never gives up a
// shortest trace.
type Plan struct {
	// Fits reports whether the plain search could keep so many states and transitions. Only on
	// a model that does not fit may the engine settle for a trace that is not shortest.
	Fits func(states, transitions *big.Int) bool
	// Patience is the work that one question may then spend on shortest paths. The
	// states at one distance can need far larger diagrams than all the states together.
	Patience budget.Work
	// Imitates asks for the very trace and count that the plain search would give, wherever the engine can.
	Imitates bool
	// OnStates hears of lower bounds on the reachable states as they are found, and then of the number itself.
	OnStates func(states *big.Int)

	// Departed is set by the engine once it has given evidence that the plain search might not have.
	Departed bool
	// Unstorable is set with Departed, under Imitates, if the model's states and transitions do not fit together.
	Unstorable bool

	// These are for tests.
	sweepsEagerly bool
	orderings     []ordering
}

func (p *Plan) fits(states *big.Int) bool { return p.Fits == nil || p.Fits(states, new(big.Int)) }

// Fits reports whether the plain search could keep the reachable states.
func (e *Engine) Fits() bool { return e.Plan.fits(e.states) }

// Depart notes that an answer is not the plain search's.
func (e *Engine) Depart() { e.Plan.Departed = true }

// weighTransitions settles Unstorable.
func (e *Engine) weighTransitions() {
	if p := e.Plan; p.Imitates && p.Departed && p.Fits != nil {
		p.Unstorable = p.Unstorable || !p.fits(e.states) || !p.Fits(e.states, e.transitions())
	}
}
