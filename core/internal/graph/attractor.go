package graph

import (
	"context"

	"mayhap/core/internal/budget"
)

// Attraction says how a set of nodes draws others in: a node joins once enough of its edges lead into the set.
type Attraction[N ~int32] struct {
	// Sources lists the source of each edge into a node. It may reuse its slice.
	Sources func(to N) []N
	// Needed counts the edges that a node must have into the set: one if it may pick its
	// edge, all if it must take any, and zero if it never joins. If nil, each node needs one.
	Needed func(N) int32
	// Joined, if set, is told of each node that joins, and of the target of the edge that settled it.
	Joined func(node, by N)
}

// Attractor computes attractors among the nodes from 0, and reuses its memory between them.
type Attractor[N ~int32] struct {
	// missing counts the edges that a node still needs. It is zero before the node is met.
	missing []int32
	met     []N
}

// settled marks a node that is in the set, or never will be.
const settled = -1

// NewAttractor prepares to attract among so many nodes.
func NewAttractor[N ~int32](nodes int) *Attractor[N] {
	return &Attractor[N]{missing: make([]int32, nodes)}
}

// Attract appends to a set of distinct nodes all that it attracts, nearest first. That is the least
// fixpoint of the attraction. It looks once at each edge into the result, and at no other.
func (a *Attractor[N]) Attract(ctx context.Context, set []N, by Attraction[N]) ([]N, error) {
	defer a.forget()
	for _, node := range set {
		a.missing[node] = settled
	}
	a.met = append(a.met, set...)
	poller := budget.From(ctx).Poller()
	for i := 0; i < len(set); i++ {
		sources := by.Sources(set[i])
		if err := poller.Spend(len(sources) + 1); err != nil {
			return nil, err
		}
		for _, source := range sources {
			if !a.completes(source, by.Needed) {
				continue
			}
			set = append(set, source)
			if by.Joined != nil {
				by.Joined(source, set[i])
			}
		}
	}
	return set, nil
}

// completes counts one more edge of a node into the set, and reports whether it was the last that the node needed.
func (a *Attractor[N]) completes(node N, needed func(N) int32) bool {
	missing := a.missing[node]
	if missing == settled {
		return false
	}
	if missing == 0 {
		a.met = append(a.met, node)
		missing = 1
		if needed != nil {
			missing = needed(node)
		}
	}
	if missing > 1 {
		a.missing[node] = missing - 1
	} else {
		a.missing[node] = settled
	}
	return missing == 1
}

func (a *Attractor[N]) forget() {
	for _, node := range a.met {
		a.missing[node] = 0
	}
	a.met = a.met[:0]
}
