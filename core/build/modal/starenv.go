package modal

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// MaxStarActions is how many maybe actions one state may have under StarEnv, which gives it a move for each subset of them.
const MaxStarActions = 20

// StarEnv is the LTS in which each state first picks, by a fresh action, a subset
// of its maybe actions that leaves it a move, and then offers those and the
// required ones. The fresh actions are pick.none, pick.a, pick.a.b and so on.
func StarEnv(ctx context.Context, m *mts.System) (*mts.System, error) {
	meter, b, prefix := budget.From(ctx), builderOver(m), freshPrefix(m)
	for s := range mts.State(m.NumStates()) {
		open := maybeLabels(m, s)
		if len(open) > MaxStarActions {
			return nil, undefined("starenv takes at most %d maybe actions in a state, and one has %d", MaxStarActions, len(open))
		}
		if m.IsEnd(s) {
			b.SetEnd(s)
		}
		taken := map[string]bool{}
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
			for taken[name] { // {a.b} and {a, b} would share a name
				name += ".again"
			}
			taken[name] = true
			offer := b.AddState()
			b.Add(s, mts.Required(b.Label(name), offer))
			for i, move := range m.Moves(s) {
				if kept(move) {
					copyMove(b, offer, m, s, i, true)
				}
			}
		}
	}
	result, _ := b.Build(m.Initial()).Reachable()
	return result, nil
}

func maybeLabels(m *mts.System, s mts.State) []mts.Label {
	var labels []mts.Label
	for _, move := range m.Moves(s) {
		if !move.IsRequired() {
			labels = append(labels, move.Label())
		}
	}
	return slices.Compact(labels)
}

func freshPrefix(m *mts.System) string {
	prefix := "pick"
	for slices.ContainsFunc(m.Alphabet(), func(action string) bool { return strings.HasPrefix(action+".", prefix+".") }) {
		prefix += "_"
	}
	return prefix
}

func pickName(m *mts.System, prefix string, open []mts.Label, subset int) string {
	if subset == 0 {
		return prefix + ".none"
	}
	words := []string{prefix}
	for i, label := range open {
		if subset>>i&1 == 1 {
			words = append(words, m.LabelName(label))
		}
	}
	return strings.Join(words, ".")
}
