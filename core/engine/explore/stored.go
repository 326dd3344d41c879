package explore

import (
	"context"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// StoredPart gives a network's graph as a system that ends in any composition just where the network would.
func StoredPart(ctx context.Context, n *model.Network, graph *Graph) (*mts.System, error) {
	var ends mts.StateSet
	poller := budget.From(ctx).Poller()
	ending, finished := n.Ending(), n.Finished()
	for s := mts.State(0); ending.Defined && int(s) < graph.NumStates(); s++ {
		if err := poller.Poll(); err != nil {
			return nil, err
		}
		if finished(graph.Locals(s)) {
			ends.Add(s)
		}
	}
	return mts.WithEnding(mts.WithEnds(graph.System, ends), ending), nil
}
