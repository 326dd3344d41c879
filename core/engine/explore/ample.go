package explore

import (
	"context"
	"slices"

	"mayhap/core/model"
	"mayhap/core/mts"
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
// No move may be put off for ever. A move leads onward if it ascends, or can lie on no cycle that stays out of sight.
// For Traces it is enough that one move of the set does, since a way to a state with all its moves is then always
// open. Otherwise they all must, so that every cycle has such a state.
func Ample(n *model.Network, preserved Preserved, isVisible func(model.Action) bool) model.Space {
	space := Reduced(n, false)
	if s, ok := space.(*stubborn); ok {
		s.preserved = preserved
		for _, action := range s.actions {
			s.visible = append(s.visible, isVisible(action))
		}
		s.mayCycle = s.cyclingActions()
	}
	return space
}

// isAmple is isSound for a space that Ample made.
func (k *closure) isAmple() bool {
	onward := 0
	for i, edge := range k.out.Edges {
		if edge.Maybe || edge.Error || k.visible[edge.Action] {
			return false
		}
		onward += bit(!k.mayCycle[edge.Action] || k.ascends(k.state, k.out.Target(i)))
	}
	switch k.preserved {
	case Traces:
		return onward > 0
	case Runs:
		return onward == len(k.out.Edges)
	default:
		return onward == 1 && len(k.out.Edges) == 1
	}
}

// maxCycleWork bounds the moves that cyclingActions reads. To stop early only leaves more actions in doubt.
const maxCycleWork = 1 << 22

// cyclingActions says which actions may lie on a cycle of the product that stays out of sight. Each part of
// their rules must then lie on such a cycle of its own member, so rules drop out until a fixed point.
func (s *stubborn) cyclingActions() []bool {
	cycles := make([]bool, len(s.rules))
	for r, rule := range s.rules {
		cycles[r] = !s.visible[rule.action]
	}
	isPending, work := slices.Repeat([]bool{true}, len(s.members)), 0
	for c := 0; c >= 0 && work < maxCycleWork; c = slices.Index(isPending, true) {
		isPending[c] = false
		work += s.members[c].NumTransitions() + len(s.members)
		for label, onCycle := range s.labelsOnCycles(c, cycles) {
			for _, r := range s.rulesOf[s.offer(model.Part{Component: c, Label: mts.Label(label)})] {
				if onCycle || !cycles[r] {
					continue
				}
				cycles[r] = false
				for _, part := range s.rules[r].parts {
					isPending[part.Component] = isPending[part.Component] || part.Component != c
				}
			}
		}
	}
	mayCycle := make([]bool, len(s.actions))
	for r, rule := range s.rules {
		mayCycle[rule.action] = mayCycle[rule.action] || cycles[r]
	}
	// The members' own hidden moves have their rules under the first of the actions that follow the network's.
	for action := len(s.network.Actions); action < len(s.actions); action++ {
		mayCycle[action] = mayCycle[len(s.network.Actions)]
	}
	return mayCycle
}

// labelsOnCycles says which labels of member c lie on a cycle of its moves in some rules.
func (s *stubborn) labelsOnCycles(c int, rules []bool) []bool {
	m := s.members[c].System
	usable, onCycle := make([]bool, m.NumLabels()), make([]bool, m.NumLabels())
	for label := range usable {
		own := s.rulesOf[s.offer(model.Part{Component: c, Label: mts.Label(label)})]
		usable[label] = slices.ContainsFunc(own, func(r int32) bool { return rules[r] })
	}
	// With no budget in the context, neither call can fail.
	ctx := context.Background()
	component, _, _ := mts.Components(ctx, m, func(edge mts.Edge) bool { return usable[edge.Move(m).Label()] })
	_ = mts.EachEdge(ctx, m, func(edge mts.Edge, move mts.Move) {
		if usable[move.Label()] && move.To != mts.Error && component[move.To] == component[edge.From] {
			onCycle[move.Label()] = true
		}
	})
	return onCycle
}
