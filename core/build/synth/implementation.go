package synth

import (
	"mayhap/core/engine/explore"
	"mayhap/core/mts"
)

// copied starts a builder with the states and moves of m.
func copied(m *mts.System) *mts.Builder {
	b := mts.NewBuilder(m.Alphabet()...)
	b.Grow(m.NumTransitions())
	for s := range mts.State(m.NumStates()) {
		b.SetName(s, m.StateName(s))
		for _, move := range m.Moves(s) {
			b.Add(s, move)
		}
	}
	return b
}

// completed sends each of the actions, wherever m lacks it, to one state: ERROR, or a new one with no moves.
func completed(m *mts.System, actions []string, to mts.State) *mts.System {
	b := mts.NewBuilder(m.Alphabet()...)
	wanted := labelsOf(m, actions)
	for s := range mts.State(m.NumStates()) {
		b.SetName(s, "")
		moves := m.Moves(s)
		for l := range mts.Label(m.NumLabels()) {
			if wanted[l] && (len(moves) == 0 || moves[0].Label() != l) {
				b.Add(s, mts.Required(l, to))
			}
			for ; len(moves) > 0 && moves[0].Label() == l; moves = moves[1:] {
				b.Add(s, moves[0])
			}
		}
	}
	return b.Build(m.Initial())
}

// allImplementations is an LTS with every run and every way of getting stuck that
// some implementation of m has, if it keeps a move wherever it can. A state may do
// all that is possible, or by a hidden step fall back on as little as an implementation may keep.
func allImplementations(m *mts.System) *mts.System {
	b, fresh := mts.NewBuilder(m.Alphabet()...), mts.State(m.NumStates())
	for s := range mts.State(m.NumStates()) {
		b.SetName(s, "")
		var sure []mts.Move
		var least [][]mts.Move
		for _, move := range m.Moves(s) {
			kept := mts.Required(move.Label(), move.To)
			if b.Add(s, kept); move.IsRequired() {
				sure = append(sure, kept)
			} else {
				least = append(least, []mts.Move{kept})
			}
		}
		if len(sure) > 0 && len(least) > 0 {
			least = [][]mts.Move{sure}
		}
		for _, moves := range least {
			b.Add(s, mts.Required(mts.Tau, fresh))
			for _, move := range moves {
				b.Add(fresh, move)
			}
			fresh++
		}
	}
	return b.Build(m.Initial())
}

// chosenImplementation keeps the maybe moves that a controller allows. The controller's state is the graph's last local.
func chosenImplementation(g *explore.Graph, controller *mts.System) *mts.System {
	b := mts.NewBuilder(g.Alphabet()...)
	for s := range mts.State(g.NumStates()) {
		locals := g.Locals(s)
		for _, move := range g.Moves(s) {
			at := locals[len(locals)-1]
			l, _ := controller.LabelOf(g.LabelName(move.Label()))
			if move.IsRequired() || int(at) < controller.NumStates() && len(controller.MovesOn(at, l)) > 0 {
				b.Add(s, mts.Required(move.Label(), move.To))
			}
		}
	}
	return b.Build(g.Initial())
}
