package reduce

import (
	"slices"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// A join must keep all that the END rule of package explore reads:
// it is marked END once its members have finished, even if it could still move,
// and it has an END if they have, even if it never gets there.

func hasEnd(c model.Component) bool { return c.System.HasEnd() }

func allFinished(n *model.Network, locals []mts.State) bool { return n.Finished()(locals) }

// withoutIdleEnds turns END into STOP in a network that cannot end, since a join might hide the reason.
func withoutIdleEnds(n *model.Network) *model.Network {
	if n.CanEnd() {
		return n
	}
	stopping := *n
	stopping.Components = slices.Clone(n.Components)
	for c, component := range n.Components {
		stopping.Components[c].System = mts.WithEnding(mts.WithEnds(component.System, mts.StateSet{}), mts.Ending{})
	}
	return &stopping
}

// withEnds copies m with END just where it is asked for, and perhaps on a spare state that is unreachable.
func withEnds(m *mts.System, isEnd func(mts.State) bool, spare bool) *mts.System {
	b := mts.NewBuilder(m.Alphabet()...)
	for s := range mts.State(m.NumStates()) {
		if b.SetName(s, ""); isEnd(s) {
			b.SetEnd(s)
		}
		for _, move := range m.Moves(s) {
			b.Add(s, move)
		}
	}
	if spare {
		b.SetEnd(b.AddState())
	}
	return b.Build(m.Initial())
}
