package synth

import (
	"context"

	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/mts"
)

func build(ctx context.Context, n *model.Network) (*explore.Graph, error) {
	return explore.Build(ctx, explore.Product(n))
}

// edit is mts.Edit without END. What is made here stands for no process that could finish.
func edit(m *mts.System, change mts.Change) *mts.Builder {
	return mts.Edit(mts.WithEnding(mts.WithEnds(m, mts.StateSet{}), mts.Ending{}), change)
}

func required(_ mts.Edge, move mts.Move) (mts.Move, bool) {
	return mts.Required(move.Label(), move.To), true
}

// addLoops gives a state a loop on each action.
func addLoops(b *mts.Builder, s mts.State, actions []string) {
	for _, action := range actions {
		b.Add(s, mts.Required(b.Label(action), s))
	}
}

// completed sends each of the actions, wherever m lacks it, to one state: ERROR, or a new one with no moves.
// It does not use edit: nearly all its moves are new, and adding them in order saves sorting them.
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
	b := edit(m, required)
	for s := range mts.State(m.NumStates()) {
		var sure []mts.Move
		var least [][]mts.Move
		for _, move := range m.Moves(s) {
			kept := mts.Required(move.Label(), move.To)
			if move.IsRequired() {
				sure = append(sure, kept)
			} else {
				least = append(least, []mts.Move{kept})
			}
		}
		if len(sure) > 0 && len(least) > 0 {
			least = [][]mts.Move{sure}
		}
		for _, moves := range least {
			fresh := b.AddState()
			b.Add(s, mts.Required(mts.Tau, fresh))
			for _, move := range moves {
				b.Add(fresh, move)
			}
		}
	}
	return b.Build(m.Initial())
}

// chosenImplementation keeps the maybe moves that a controller allows. Its state is the graph's last local.
func chosenImplementation(g *explore.Graph, controller *mts.System) *mts.System {
	return mts.Implementation(g.System, func(edge mts.Edge) bool {
		move := edge.Move(g.System)
		if move.IsRequired() {
			return true
		}
		locals := g.Locals(edge.From)
		at := locals[len(locals)-1]
		l, _ := controller.LabelOf(g.LabelName(move.Label()))
		return int(at) < controller.NumStates() && len(controller.MovesOn(at, l)) > 0
	})
}
