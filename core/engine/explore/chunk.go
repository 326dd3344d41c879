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
	// fresh is for publishing.
	fresh []uint32
	// enabled has, block after block, the rules that each state of a run enables.
	enabled []uint64
	// recentWords and recentPlaces are the caches of wordSet and numbering.
	recentWords  []uint64
	recentPlaces []uint32
	// recentFrom is the start of the last chunk that went through recentWords.
	recentFrom int
	// stamps and order are for counting distinct transitions.
	stamps []int
	order  []int
}

// chunk is a run of the queue that one worker expands, with what the later phases need.
type chunk struct {
	index    int
	from, to int
	err      error
	edges    int

	// grouped has the candidates' hashes by shard: candidate i is at places[i], and shard s begins at starts[s].
	grouped        []uint64
	places, starts []uint32
	next           [maxShards]uint32
	// answers has what sifting found for each of grouped.
	answers    []uint32
	fresh      atomic.Int64
	firstChild int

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

func (k *walk) expand(id, i int) {
	w, c := k.worker(id), k.chunks[i]
	w.targets, w.codes, w.limits = w.targets[:0], w.codes[:0], w.limits[:0]
	c.fresh.Store(0)
	for n := c.from; n < c.to; {
		if c.err = k.meter.Err(); c.err != nil {
			return
		}
		states := k.queue.span(n, min(n+runStates, c.to))
		if k.direct != nil {
			k.direct.findEnabled(states, w)
		}
		for j, count := 0, len(states)/k.words; j < count; j++ {
			if k.direct != nil {
				if j = k.direct.fireRun(states, j, w); j == count {
					break
				}
			}
			k.expandOne(w, c, n+j, states[j*k.words:(j+1)*k.words])
			// A state with few moves may be slow too, if its parts offer many that others refuse.
			if len(w.moves.Edges) > runStates || j%slowStates == slowStates-1 {
				if c.err = k.meter.Err(); c.err != nil {
					return
				}
			}
		}
		n += len(states) / k.words
	}
	if c.edges = len(w.codes); k.keepsEdges {
		c.rows.codes, w.codes = w.codes, c.rows.codes
		c.rows.limits, w.limits = w.limits, c.rows.limits
	}
	if k.visited.nominate(w, c); len(c.numbers.slots) > maxCandidates || int64(c.edges) > math.MaxInt32 {
		c.err = &budget.Stopped{Reason: budget.TooLarge}
	}
}

// expandOne goes through the Space, and shows the state to the visitor.
func (k *walk) expandOne(w *worker, c *chunk, n int, state []uint64) {
	k.space.Successors(state, &w.moves)
	k.visitor.visit(w, c, n, state)
	start, codes := 0, w.codes
	for i, edge := range w.moves.Edges {
		if codes = append(codes, codeOf(edge.Action, outcome(bit(edge.Maybe)|bit(edge.Error)<<1))); edge.Error {
			w.targets = append(w.targets, w.moves.Targets[start:i*k.words]...)
			start = (i + 1) * k.words
		}
	}
	w.targets = append(w.targets, w.moves.Targets[start:]...)
	w.codes, w.limits = codes, append(w.limits, uint32(len(codes)))
}

// group is a stable counting sort of the hashes by their low bits.
func (c *chunk) group(hashes []uint64) {
	n, shards := len(hashes), len(c.starts)-1
	c.grouped, c.places, c.answers = resize(c.grouped, n), resize(c.places, n), resize(c.answers, n)
	// Other cores have read this buffer. One sweep takes it back far sooner than scattered writes do.
	clear(c.grouped)
	next := &c.next
	clear(next[:shards])
	mask := uint64(shards-1) % maxShards
	for _, hash := range hashes {
		next[hash&mask]++
	}
	for s := range shards {
		next[s], c.starts[s+1] = c.starts[s], c.starts[s]+next[s]
	}
	grouped, places := c.grouped, c.places
	for i, hash := range hashes {
		place := next[hash&mask]
		grouped[place], places[i], next[hash&mask] = hash, place, place+1
	}
}
