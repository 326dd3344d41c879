package modal

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

// maxStarActions is how many maybe actions one state may have, since StarEnv gives it a move for each subset of them.
const maxStarActions = 20

// StarEnv is the LTS in which each state first picks, by a fresh action, a subset
// of its maybe actions that leaves it a move, and then offers those and the
// required ones. The fresh actions are pick.none, pick.a, pick.a.b and so on.
func StarEnv(ctx context.Context, m *mts.System) (*mts.System, error) {
	meter, prefix := budget.From(ctx), freshPrefix(m)
	b := mts.Edit(m, func(_ mts.Edge, move mts.Move) (mts.Move, bool) { return move, false })
	for s := range mts.State(m.NumStates()) {
		open := labelsOf(slices.DeleteFunc(slices.Clone(m.Moves(s)), mts.Move.IsRequired))
		if len(open) > maxStarActions {
			const refusal = "starenv takes at most %d maybe actions in a state, and one has %d"
			return nil, undefined(refusal, maxStarActions, len(open))
		}
		taken := graph.MapSet[string]{}
		for subset := range 1 << len(open) {
			if err := report(meter, b, "listing the choices of maybe actions", b.NumStates()); err != nil {
				return nil, err
			}
			kept := func(move mts.Move) bool {
				return move.IsRequired() || subset>>slices.Index(open, move.Label())&1 == 1
			}
			unmet := func(choice mts.Choice) bool { return !slices.ContainsFunc(choice, kept) }
			if !slices.ContainsFunc(m.Moves(s), kept) || slices.ContainsFunc(m.Choices(s), unmet) {
				continue
			}
			name := pickName(m, prefix, open, subset)
			for !taken.Add(name) { // {a.b} and {a, b} would share a name
				name += ".again"
			}
			offer := b.AddState()
			b.Add(s, mts.Required(b.Label(name), offer))
			for i, move := range m.Moves(s) {
				if kept(move) {
					mts.CopyEdge(b, offer, mts.Required(move.Label(), move.To), m, mts.Edge{From: s, Index: int32(i)})
				}
			}
		}
	}
	result, _ := b.Build(m.Initial()).Reachable()
	return result, nil
}

func freshPrefix(m *mts.System) string {
	prefix := "pick"
	hasPrefix := func(action string) bool { return strings.HasPrefix(action+".", prefix+".") }
	for slices.ContainsFunc(m.Alphabet(), hasPrefix) {
		prefix += "_"
	}
	return prefix
}

func pickName(m *mts.System, prefix string, open []mts.Label, subset int) string {
	if subset == 0 {
		return prefix + ".none"
	}
	name := prefix
	for i, label := range open {
		if subset>>i&1 == 1 {
			name += "." + m.LabelName(label)
		}
	}
	return name
}
