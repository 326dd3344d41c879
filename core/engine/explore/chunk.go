package explore

import (
	"math"
	"sync/atomic"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
)

// slowStates is how many states go through a Space between looks at the budget.
const slowStates = 16

// worker is the scratch memory of one goroutine.
type worker struct {
	moves model.Successors
	// targets are the successors of a whole chunk, without ERROR.
	targets []uint64
	// codes has the edges of a whole chunk, and limits where those of each state end.
	codes  []code
	limits []uint32
	// hashes has an entry for each of a chunk's candidates: the successors that may be new, in order.
	hashes []uint64
	// scratch is for publishing.
	scratch []uint32
	// enabled has, block after block, the rules that each state of a run enables.
	enabled []uint64
	// recentWords and recentCandidates are the caches of wordSet and numbering.
	recentWords      []uint64
	recentCandidates candidateCache
	// recentFrom is the start of the last chunk that went through recentWords.
	recentFrom int
	// states and nodes are for a walk that has a tree.
	states []uint64
	nodes  nodeCache
	// stamps and order are for counting distinct transitions.
	stamps []int
	order  []int
}

// chunk is a run of the queue that one worker expands, with what the later phases need.
type chunk struct {
	index         int
	from, to      int
	err           error
	edges, effort int

	// grouped has the candidates' hashes by shard. Candidate i has the place places[i], and shard s begins at starts[s].
	grouped        []uint64
	places, starts []uint32
	next           [maxShards]uint32
	// fresh counts the new states, which are numbered from firstChild.
	fresh      atomic.Int64
	firstChild int

	// The rest belongs to the visited set and the visitor. isNew is wordSet's, and has 1 or 0 for each place.
	isNew   []uint32
	numbers chunkNumbers
	hits    []hit
	size    Size
	rows    chunkRows
}

func (k *walk) worker(id int) *worker {
	if k.workers[id] == nil {
		k.workers[id] = new(worker)
	}
	return k.workers[id]
}

// resize gives a slice of length n with any contents.
func resize[T any](items []T, n int) []T {
	if cap(items) < n {
		return make([]T, n, n+n/4)
	}
	return items[:n]
}

func (k *walk) expand(id, i int) {
	w, c := k.worker(id), k.chunks[i]
	w.targets = w.targets[:0]
	w.codes, w.limits = w.codes[:0], w.limits[:0]
	w.moves.Effort = 0
	c.fresh.Store(0)
	for n := c.from; n < c.to; {
		states := k.statesFrom(w, n, min(n+runStates, c.to))
		c.err = k.expandRun(w, c, n, states)
		if c.err != nil {
			return
		}
		n += len(states) / k.words
	}
	c.edges, c.effort = len(w.codes), w.moves.Effort
	if k.countsMaybes {
		c.size.Maybe += int64(countMaybes(w.codes))
	}
	if k.keepsEdges {
		c.rows.codes, w.codes = w.codes, c.rows.codes
		c.rows.limits, w.limits = w.limits, c.rows.limits
	}
	k.visited.collect(w, c)
	if len(c.numbers.slots) > maxCandidates || int64(c.edges) > math.MaxInt32 {
		c.err = &budget.Stopped{Reason: budget.TooLarge}
	}
}

// expandRun expands some states, numbered from first, in bulk as far as it can.
func (k *walk) expandRun(w *worker, c *chunk, first int, states []uint64) error {
	if k.direct != nil {
		k.direct.findEnabled(states, w)
	}
	for j, count := 0, len(states)/k.words; j < count; j++ {
		if k.direct != nil {
			j = k.direct.fireRun(states, j, w)
		}
		if j == count {
			break
		}
		k.expandOne(w, c, first+j, states[j*k.words:(j+1)*k.words])
		// A state with few moves may be slow too, if its parts offer many that others refuse.
		if len(w.moves.Edges) > runStates || j%slowStates == slowStates-1 {
			if err := k.meter.Err(); err != nil {
				return err
			}
		}
	}
	return k.meter.Err()
}

// expandOne goes through the Space, and shows the state to the visitor.
func (k *walk) expandOne(w *worker, c *chunk, n int, state []uint64) {
	k.space.Successors(state, &w.moves)
	k.visitor.visit(w, c, n, state)
	// The targets are copied in runs, between those of the moves to ERROR.
	start, codes := 0, w.codes
	for i, edge := range w.moves.Edges {
		codes = append(codes, codeOf(edge.Action, flagsOf(edge.Maybe, edge.Error)))
		if edge.Error {
			w.targets = append(w.targets, w.moves.Targets[start:i*k.words]...)
			start = (i + 1) * k.words
		}
	}
	w.targets = append(w.targets, w.moves.Targets[start:]...)
	w.codes, w.limits = codes, append(w.limits, uint32(len(codes)))
}

// placesOf gives the places of the candidates that belong to shard s.
func (c *chunk) placesOf(s int) (start, end int) { return int(c.starts[s]), int(c.starts[s+1]) }

// group is a stable counting sort of the hashes by their low bits. Unlike graph.Group, it reuses its buffers.
func (c *chunk) group(hashes []uint64) {
	n, shards := len(hashes), len(c.starts)-1
	c.grouped, c.places = resize(c.grouped, n), resize(c.places, n)
	// Other cores have read this buffer. One sweep takes it back far sooner than scattered writes do.
	clear(c.grouped)
	next := &c.next
	clear(next[:shards])
	mask := uint64(shards-1) % maxShards // the remainder changes nothing, and spares the bounds checks
	for _, hash := range hashes {
		next[hash&mask]++
	}
	for s := range shards {
		next[s], c.starts[s+1] = c.starts[s], c.starts[s]+next[s]
	}
	grouped, places := c.grouped, c.places
	for i, hash := range hashes {
		place := next[hash&mask]
		grouped[place], places[i] = hash, place
		next[hash&mask] = place + 1
	}
}
