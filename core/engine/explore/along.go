package explore

import (
	"context"
	"slices"

	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// RunAlong finds a run of a network that has just these visible actions and ends with the last of them. It takes
// hidden moves in few of their orders. It gives nil if it finds none within limit states.
func RunAlong(ctx context.Context, n *model.Network, actions []string, limit int) ([]evidence.Step, error) {
	if len(actions) == 0 || n.Priority != nil {
		return nil, nil
	}
	b := mts.NewBuilder()
	for _, action := range n.Actions {
		if !action.Hidden {
			b.Label(action.Name)
		}
	}
	for i, action := range actions {
		b.Add(mts.State(i), mts.Required(b.Label(action), mts.State(i+1)))
	}
	guide := len(n.Components)
	guided := n.Attach(model.Component{System: b.Build(0)})
	space := Ample(guided, Traces, func(a model.Action) bool { return !a.Hidden })
	arrives := func(_ []uint64, moves *model.Successors) int {
		for i := range moves.Edges {
			if int(space.Locals(moves.Target(i))[guide]) == len(actions) {
				return i
			}
		}
		return Miss
	}
	outcome, err := search(ctx, space, []Goal{arrives}, nil, limit)
	if outcome.Paths[0] == nil {
		return nil, err
	}
	steps := outcome.Paths[0].Steps(space)
	for i := range steps {
		steps[i].Locals = slices.Clip(steps[i].Locals[:guide])
	}
	return steps, nil
}
