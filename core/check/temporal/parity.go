package temporal

import (
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/mts"
)

// parityProduct is a structure run alongside the deterministic automaton of a property's violations.
// An infinite run satisfies the property when the least priority that recurs is even.
type parityProduct struct {
	*product
	violations *omega.Determiniser
	steps      map[input]position
}

type position struct {
	s    mts.State
	tree int32
	// priority is that of the move that led here.
	priority int32
}

type input struct {
	tree  int32
	at    ltl.Observation
	class int
}

func newParityProduct(p *product) *parityProduct {
	return &parityProduct{product: p, violations: omega.NewDeterminiser(p.automaton), steps: map[input]position{}}
}

func (p *parityProduct) start() position { return position{p.Initial(), 0, p.neutral()} }

// neutral is the least significant priority. It is also that of a hidden step
// where silence for ever is no violation, and the one before it that of any other.
func (p *parityProduct) neutral() int32 { return int32(p.violations.Quiet()) + 3 }

func (p *parityProduct) isLost(at position) bool {
	return !p.within.Has(at.s) || slices.ContainsFunc(p.violations.Reached(int(at.tree)), p.automaton.IsSink)
}

func (p *parityProduct) after(at position, move mts.Move) position {
	in := input{at.tree, p.observations[at.s], p.classes[move.Label()]}
	next, known := p.steps[in]
	if !known {
		next = p.read(in)
		p.steps[in] = next
	}
	next.s = move.To
	return next
}

// read adds one to the automaton's priorities, since the property holds where it rejects.
func (p *parityProduct) read(in input) position {
	if in.class != p.observer.Silence() {
		tree, priority := p.violations.Step(int(in.tree), p.reader(in.at, in.class))
		return position{tree: int32(tree), priority: int32(priority) + 1}
	}
	if slices.ContainsFunc(p.violations.Reached(int(in.tree)), func(q int) bool { return p.acceptsSilence(in.at)[q] }) {
		return position{tree: in.tree, priority: p.neutral() - 1}
	}
	return position{tree: in.tree, priority: p.neutral()}
}
