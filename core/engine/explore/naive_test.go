package explore_test

import (
	"fmt"
	"slices"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// naiveMove is a move of a network, worked out from the definition.
type naiveMove struct {
	action           model.Action
	maybe, preferred bool
	to               []mts.State
}

func naiveMoves(n *model.Network, state []mts.State) (moves []naiveMove) {
	for c, component := range n.Components {
		for i, move := range component.System.MovesOn(state[c], mts.Tau) {
			name, to := component.System.HiddenName(state[c], i), slices.Clone(state)
			if to[c] = move.To; name == "" {
				name = mts.TauName
			}
			moves = append(moves, naiveMove{model.Action{Name: name, Hidden: true}, !move.IsRequired(), n.Priority != nil && n.Priority.Tau, to})
		}
	}
	for _, rule := range n.Rules {
		joint := []naiveMove{{action: n.Actions[rule.Action], preferred: n.Priority != nil && n.Priority.Preferred[rule.Action], to: state}}
		for _, part := range rule.Parts {
			var longer []naiveMove
			for _, so := range joint {
				for _, move := range n.Components[part.Component].System.MovesOn(state[part.Component], part.Label) {
					to := slices.Clone(so.to)
					to[part.Component] = move.To
					longer = append(longer, naiveMove{so.action, so.maybe || !move.IsRequired(), so.preferred, to})
				}
			}
			joint = longer
		}
		moves = append(moves, joint...)
	}
	if slices.ContainsFunc(moves, func(m naiveMove) bool { return m.preferred && !m.maybe }) {
		return slices.DeleteFunc(moves, func(m naiveMove) bool { return !m.preferred })
	}
	if slices.ContainsFunc(moves, func(m naiveMove) bool { return m.preferred }) {
		for i := range moves {
			moves[i].maybe = moves[i].maybe || !moves[i].preferred
		}
	}
	return moves
}

// naiveBuild is a sequential search with a map. It gives the product, and each state's locals and depth.
func naiveBuild(n *model.Network) (_ *mts.System, states [][]mts.State, depths []int) {
	b := mts.NewBuilder()
	for _, action := range n.Actions {
		if !action.Hidden {
			b.Label(action.Name)
		}
	}
	numbers := map[string]mts.State{}
	number := func(state []mts.State, depth int) mts.State {
		if slices.Contains(state, mts.Error) {
			return mts.Error
		}
		key := fmt.Sprint(state)
		if _, ok := numbers[key]; !ok {
			numbers[key], states, depths = b.AddState(), append(states, state), append(depths, depth)
		}
		return numbers[key]
	}
	var initial []mts.State
	for _, c := range n.Components {
		initial = append(initial, c.System.Initial())
	}
	start := number(initial, 0)
	for s := mts.State(0); int(s) < len(states); s++ {
		for _, move := range naiveMoves(n, states[s]) {
			switch to := number(move.to, depths[s]+1); {
			case !move.action.Hidden:
				b.Add(s, mts.NewMove(b.Label(move.action.Name), to, !move.maybe))
			case move.action.Name == mts.TauName:
				b.AddHidden(s, to, !move.maybe, "")
			default:
				b.AddHidden(s, to, !move.maybe, move.action.Name)
			}
		}
	}
	return b.Build(start), states, depths
}
