package explore

import (
	"mayhap/core/model"
)

// Preserved is what a reduced space has in common with the product, as far as some visible actions go.
// Each also keeps the states that have no move, and whether ERROR can be reached.
type Preserved int

// Each of these keeps all that the one before it does, and leaves out fewer states.
const (
	// Faults is what Reduced keeps.
	Faults Preserved = iota
	// Traces keeps, from every state that is left, each finite sequence of visible actions. So it keeps the visible
	// actions of the terminal sets, which decide progress and every verdict under fair choice (Valmari and Vogler,
	// SPIN 2016). It is for an LTS.
	Traces
	// Runs keeps the infinite sequences too, and whether a run can stay out of sight for ever. It is for an LTS.
	Runs
	// Branching keeps branching bisimilarity with divergence, also of a partial model.
	Branching
)

// Ample is Reduced for a question that sees some actions. A state follows only a closed set of moves if
// those are all required and out of sight: Peled's ample sets (CAV 1993). For Branching the set must
// be a single move, which is then confluent (Gerth, Kuiper, Peled and Penczek, 1995).
//
// No move may be put off for ever. For Traces it is enough that one move of the set ascends, since a way to a state
// with all its moves is then always open. Otherwise they all must, so that every cycle has such a state.
func Ample(n *model.Network, preserved Preserved, isVisible func(model.Action) bool) model.Space {
	space := Reduced(n, false)
	if s, ok := space.(*stubborn); ok {
		s.preserved = preserved
		for _, action := range s.actions {
			s.visible = append(s.visible, isVisible(action))
		}
	}
	return space
}

// isAmple is isSound for a space that Ample made.
func (k *closure) isAmple() bool {
	ascending := 0
	for i, edge := range k.out.Edges {
		if edge.Maybe || edge.Error || k.visible[edge.Action] {
			return false
		}
		ascending += bit(k.ascends(k.state, k.out.Target(i)))
	}
	switch k.preserved {
	case Traces:
		return ascending > 0
	case Runs:
		return ascending == len(k.out.Edges)
	default:
		return ascending == 1 && len(k.out.Edges) == 1
	}
}
