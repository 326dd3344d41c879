package scenario

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
)

// threadAt is a node of the product of a machine with a lasso: a thread and a folded position.
type threadAt struct{ thread, at int }

// placement gives the position of each point, from the points that take each position in turn.
func placement(marks []pointSet, points int) []int {
	at := make([]int, points)
	for i, here := range marks {
		for p := range here.each {
			at[p] = i
		}
	}
	return at
}

// locate gives the positions of the earliest match of the antecedent that extends to no consequent.
func (m *machine) locate(ctx context.Context, ab *omega.Alphabet, w lasso) (at []int, found bool, err error) {
	if len(m.threads) == 0 {
		return nil, false, nil
	}
	classes := make([]int, w.size())
	for i := range classes {
		classes[i] = m.classOf(ab, w.at(i))
	}
	search := graph.Search[threadAt, pointSet]{Edges: func(from threadAt, visit func(pointSet, threadAt)) {
		for _, mv := range m.threads[from.thread].moves[classes[from.at]] {
			if mv.to != met && !m.isTriggered(from.thread) {
				visit(mv.marks, threadAt{mv.to, w.fold(from.at + 1)})
			}
		}
	}}
	var visited intern.Keys[threadAt, int]
	fails := func(n threadAt) bool { return m.isTriggered(n.thread) && m.failsFrom(n, w, classes, &visited) }
	path, found, err := search.ToNode(ctx, threadAt{}, fails)
	if err = cmp.Or(err, ab.Err(ctx)); err != nil || !found {
		return nil, false, err
	}
	return placement(path.Edges(), len(m.when.points)), true, nil
}

// failsFrom runs a triggered thread, which has no choice, until it ends or repeats.
// It stops too where an earlier call has been, since that found no failure.
func (m *machine) failsFrom(n threadAt, w lasso, classes []int, visited *intern.Keys[threadAt, int]) bool {
	earlier := visited.Len()
	for {
		first, fresh := visited.Number(n)
		if first < earlier {
			return false
		}
		if !fresh {
			// On a cycle, only an open-ended consequent that is complete and never spoilt saves the match.
			lasting := m.openEnded
			for _, n := range visited.All()[first:] {
				lasting &= m.threads[n.thread].complete &^ m.classes[classes[n.at]].spoils
			}
			return lasting == 0
		}
		moves := m.threads[n.thread].moves[classes[n.at]]
		if len(moves) == 0 || moves[0].to == met {
			return false
		}
		n = threadAt{moves[0].to, w.fold(n.at + 1)}
	}
}

// extend gives positions for all points of s, with the first ones as given, or nil if there are none.
func (s *shape) extend(ctx context.Context, w lasso, given []int) ([]int, error) {
	marks := map[int]pointSet{}
	for p, at := range given {
		marks[at] |= only(p)
		for len(w.Prefix) <= at { // only after the given points may positions be folded
			w.Prefix = slices.Concat(w.Prefix, w.Cycle)
		}
	}
	// A match may end at safeFrom or later, where no letter spoils it.
	views, safeFrom := make([]view, w.size()), 0
	for i := range views {
		views[i] = s.view(w.at(i))
		if !s.allows(s.all, 0, views[i]) {
			safeFrom = i + 1
		}
	}
	if safeFrom > len(w.Prefix) {
		return nil, nil
	}
	type node struct {
		cut pointSet
		at  int
	}
	meter := budget.From(ctx)
	search := graph.Search[node, pointSet]{Edges: func(from node, visit func(pointSet, node)) {
		for own := range s.candidates(from.cut, views[from.at]).subsets {
			if meter.Err() != nil {
				return
			}
			here := own | marks[from.at]
			if s.allows(from.cut, here, views[from.at]) {
				visit(here, node{from.cut | here, w.fold(from.at + 1)})
			}
		}
	}}
	path, found, err := search.ToNode(ctx, node{}, func(n node) bool { return n.cut == s.all && n.at >= safeFrom })
	if err = cmp.Or(err, meter.Err()); err != nil || !found {
		return nil, err
	}
	return placement(path.Edges(), len(s.points)), nil
}
