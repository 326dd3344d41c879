package explore

import (
	"cmp"
	"context"
	"math"
	"slices"

	"mayhap/core/model"
)

// Size is that of the model that Build would give.
type Size struct {
	States, Transitions int64
	// Maybe counts the transitions that are not required.
	Maybe int64
	// Error says whether ERROR is reachable. It is not among the states.
	Error bool
}

// Count measures the reachable part of a space without storing its transitions.
func Count(ctx context.Context, space model.Space) (Size, error) {
	size, _, err := CountUpTo(ctx, space, math.MaxInt)
	return size, err
}

// CountUpTo is Count, but expands at most limit states, and reports whether those were all.
func CountUpTo(ctx context.Context, space model.Space, limit int) (_ Size, complete bool, err error) {
	initial := space.Initial()
	if initial == nil {
		return Size{Error: true}, true, nil
	}
	t := &counter{walk: newWalk(ctx, space, "composing"), labels: make([]int32, len(space.Actions()))}
	defer t.close()
	t.limit = limit
	for i, action := range space.Actions() {
		if !action.Hidden {
			t.labels[i] = int32(i + 1)
		}
	}
	t.countsMaybes = space.IsPartial()
	if p := inBulk(space); p != nil && t.labelsDiffer(p.rules) {
		t.direct = p
	}
	if err := t.run(initial, false, t); err != nil {
		return Size{}, false, err
	}
	t.size.States = int64(t.queue.len)
	t.size.Transitions += t.progress.Transitions
	return t.size, t.queue.len <= limit, nil
}

// labelsDiffer reports whether no two rules have one label, so that their moves are distinct.
func (t *counter) labelsDiffer(rules []rule) bool {
	seen := make([]bool, len(t.labels)+1)
	for _, r := range rules {
		if seen[t.labels[r.action]] {
			return false
		}
		seen[t.labels[r.action]] = true
	}
	return true
}

// counter is the visitor of Count. The walk counts edges, and it takes off the repeats.
type counter struct {
	*walk
	labels []int32 // by action; 0 for every hidden one
	size   Size
}

func (t *counter) visit(w *worker, c *chunk, n int, _ []uint64) {
	if w.stamps == nil {
		w.stamps = make([]int, len(t.labels)+1)
	}
	// A label is stamped with the last state that had a move on it. Only moves that share a label can be repeats.
	var repeats, maybes, errors int
	for _, edge := range w.moves.Edges {
		stamp := &w.stamps[t.labels[edge.Action]]
		repeats += bit(*stamp == n+1)
		maybes += bit(edge.Maybe)
		errors += bit(edge.Error)
		*stamp = n + 1
	}
	transitions, distinctMaybes := len(w.moves.Edges), maybes
	if len(w.moves.Choices) > 0 || repeats > 0 && (errors > 1 || mayRepeatTarget(&w.moves, t.words)) {
		transitions, distinctMaybes = t.distinct(w)
	}
	c.size.Transitions += int64(transitions - len(w.moves.Edges))
	c.size.Maybe += int64(distinctMaybes - maybes)
	c.size.Error = c.size.Error || errors > 0
}

func countMaybes(codes []code) (maybes int) {
	for _, c := range codes {
		maybes += bit(c.isMaybe())
	}
	return maybes
}

// mayRepeatTarget is false if the targets surely differ. It is a Bloom filter with one bit for each.
func mayRepeatTarget(s *model.Successors, words int) bool {
	var seen [16]uint64
	var clash uint64
	for i := range s.Edges {
		hash := hashOf(s.Targets[i*words : (i+1)*words])
		word, mask := &seen[hash>>60], uint64(1)<<(hash&63)
		clash |= *word & mask
		*word |= mask
	}
	return clash != 0
}

// distinct counts the moves that differ in label or target, and those of them that are never required.
func (t *counter) distinct(w *worker) (transitions, maybes int) {
	edges := w.moves.Edges
	compare := func(i, j int) int {
		a, b := edges[i], edges[j]
		order := cmp.Or(cmp.Compare(t.labels[a.Action], t.labels[b.Action]), bit(a.Error)-bit(b.Error))
		if order != 0 || a.Error {
			return order
		}
		return slices.Compare(w.moves.Target(i), w.moves.Target(j))
	}
	// A choice whose options are all one transition requires it.
	maybe := func(i int) bool { return edges[i].Maybe }
	if len(w.moves.Choices) > 0 {
		chosen := make([]bool, len(edges))
		for _, options := range w.moves.Choices {
			if !slices.ContainsFunc(options, func(j int) bool { return compare(options[0], j) != 0 }) {
				chosen[options[0]] = true
			}
		}
		maybe = func(i int) bool { return edges[i].Maybe && !chosen[i] }
	}
	w.order = w.order[:0]
	for i := range edges {
		w.order = append(w.order, i)
	}
	slices.SortFunc(w.order, func(i, j int) int { return cmp.Or(compare(i, j), bit(maybe(i))-bit(maybe(j))) })
	for at, i := range w.order {
		if at > 0 && compare(w.order[at-1], i) == 0 {
			continue
		}
		transitions++
		maybes += bit(maybe(i))
	}
	return transitions, maybes
}

func (s *Size) add(t Size) {
	s.Transitions += t.Transitions
	s.Maybe += t.Maybe
	s.Error = s.Error || t.Error
}

func (t *counter) endRound(chunks []*chunk) (stop bool, err error) {
	for _, c := range chunks {
		t.size.add(c.size)
		c.size = Size{}
	}
	return false, nil
}
