package explore

import (
	"context"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// StoredPart gives a network's graph as a system that ends in any composition just where the network would.
func StoredPart(ctx context.Context, n *model.Network, graph *Graph) (*mts.System, error) {
	const statesPerPoll = 1 << 12
	var ends mts.StateSet
	meter, ending, finished := budget.From(ctx), n.Ending(), n.Finished()
	for s := mts.State(0); ending.Defined && int(s) < graph.NumStates(); s++ {
		if s%statesPerPoll == 0 && meter.Err() != nil {
			return nil, meter.Err()
		}
		if finished(graph.Locals(s)) {
			ends.Add(s)
		}
	}
	return mts.WithEnding(mts.WithEnds(graph.System, ends), ending), nil
}
