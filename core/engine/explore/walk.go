package explore

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
)

const (
	// A chunk makes between about so many words of successors, which stay in a core's own cache.
	minChunkWords, maxChunkWords = 8 << 10, 32 << 10
	// A round makes up to a word of successors for each roundShare states found so far. Each
	// round brings the table's page tables into the cache again, so it must grow with them.
	roundShare = 12
	// chunksPerWorker, up to maxChunks in all, keeps the waits at the end of each phase small.
	chunksPerWorker = 16
	maxChunks       = 128
	// shareFrom is the fewest words of successors that are worth sharing among workers.
	shareFrom = 4 << 10
	// crewFrom is the fewest states that repay starting the workers' threads.
	crewFrom = 4 << 10
)

// walk is the breadth-first search under Search, Count and Build. It takes the
// queue in rounds, each of three phases that the workers share:
//
//  1. expand: each chunk of the round lists its successors, less the repeats that
//     a small cache catches, and groups those candidates by shard;
//  2. sift: each shard looks up its candidates from all chunks, in their order;
//  3. publish: each chunk appends the candidates that were new to the queue.
//
// The first occurrence of a state always wins, so the queue is exactly that of a
// sequential search, however many workers there are. The queue is kept whole and
// takes the place of parent pointers: see path.
type walk struct {
	space   model.Space
	words   int
	meter   budget.Meter
	visited visited
	visitor visitor
	// direct, if set, is the space. It expands the ordinary states in bulk, and the visitor does not see them.
	direct *product
	limit  int // on the states that are expanded
	// keepsEdges hands each chunk's edges on to its rows.
	keepsEdges bool

	queue list[uint64]
	// head is the next state to expand, and levelEnd the first that is deeper.
	head, levelEnd int
	shards         []shard
	marks          []mark
	crew           crew
	workers        []*worker
	chunks         []*chunk // those of this round; the spare capacity holds more
	shared         bool     // this round is large enough for all workers
	fanOut         int      // words of successors for each state, lately

	progress budget.Progress
}

// visited is a way to keep states in the shards.
type visited interface {
	// nominate picks the chunk's candidates from the worker's targets, and groups them.
	nominate(w *worker, c *chunk)
	// sift enters the chunk's candidates that belong to shard s, for which there is room, and counts the new ones.
	sift(s int, c *chunk) int
	// publish gives the chunk's new states, in order. They are numbered from c.firstChild.
	publish(w *worker, c *chunk) []uint64
}

// visitor is what a walk is for.
type visitor interface {
	// visit sees state number n with its moves in w.moves, on any worker.
	visit(w *worker, c *chunk, n int, state []uint64)
	// endRound sees the chunks after they are published, and reports whether to stop.
	endRound(chunks []*chunk) (stop bool, err error)
}

// mark records that the states from parent up to the next mark found those from child up to the next mark.
type mark struct{ parent, child int }

func newWalk(ctx context.Context, space model.Space, stage string) *walk {
	meter := budget.From(ctx)
	k := &walk{space: space, words: space.Words(), meter: meter, limit: math.MaxInt, fanOut: space.Words(), progress: budget.Progress{Stage: stage}}
	k.crew.size = min(meter.Workers(), maxChunks)
	k.workers = make([]*worker, k.crew.size)
	k.queue = newList[uint64](meter, &k.crew, k.words)
	k.shards = newShards(min(max(1<<bits.Len(uint(k.crew.size-1)), 2), maxShards/shardClasses))
	return k
}

func (k *walk) close() {
	k.crew.dismiss()
	k.freeShards()
	k.queue.free()
}

func (k *walk) freeShards() {
	for i := range k.shards {
		k.shards[i].slots.free(k.meter)
	}
}

// run walks from the initial state. Only a walk that is numbered can tell the number of a state seen before.
func (k *walk) run(initial []uint64, numbered bool, v visitor) error {
	k.visitor, k.keepsEdges = v, numbered
	if numbered || k.words > 1 {
		k.visited = newNumbering(k, initial)
	} else {
		k.visited = &wordSet{k.shards, initial[0]}
	}
	if err := k.queue.append(initial); err != nil {
		return err
	}
	k.levelEnd = 1
	return k.resume()
}

// resume walks on until the queue ends, the limit is reached or the visitor has seen enough.
func (k *walk) resume() error {
	err := k.rounds()
	if stopped, ok := errors.AsType[*budget.Stopped](err); ok {
		stopped.Progress = k.progress
	}
	return err
}

func (k *walk) rounds() (err error) {
	defer recoverStopped(&err)
	expand, sift, publish := k.expand, k.sift, k.publish
	for k.head < min(k.queue.len, k.limit) {
		if k.head == k.levelEnd {
			k.levelEnd = k.queue.len
			k.progress.Depth++
		}
		k.progress.States = int64(k.queue.len)
		if err := k.meter.Report(k.progress); err != nil {
			return err
		}
		k.head = k.plan(k.head, min(k.levelEnd, k.limit))
		k.crew.run(len(k.chunks), k.shared, expand)
		for _, c := range k.chunks {
			if c.err != nil {
				return c.err
			}
		}
		if err := k.grow(); err != nil {
			return err
		}
		k.crew.run(len(k.shards), k.shared, sift)
		if err := k.place(); err != nil {
			return err
		}
		k.crew.run(len(k.chunks), k.shared, publish)
		if stop, err := k.visitor.endRound(k.chunks); stop || err != nil {
			return err
		}
	}
	return nil
}

// plan cuts the next round from the states between head and end, and gives the new head.
func (k *walk) plan(head, end int) int {
	// In steps, because each change of size turns the chunks' buffers into garbage.
	words := 1 << bits.Len(uint(k.queue.len/roundShare)) / 2
	n := min(max(chunksPerWorker*k.crew.size, words/minChunkWords), maxChunks)
	size := max(min(max(words/n, minChunkWords), maxChunkWords)/k.fanOut, 1)
	if k.shared = end >= crewFrom && (end-head)*k.fanOut >= shareFrom; k.shared {
		size = min(size, max((end-head+n-1)/n, shareFrom/4/k.fanOut))
	}
	for k.chunks = k.chunks[:0]; head < end && len(k.chunks) < n; {
		i := len(k.chunks)
		if k.chunks = slices.Grow(k.chunks, 1)[:i+1]; k.chunks[i] == nil {
			k.chunks[i] = &chunk{index: i, starts: make([]uint32, len(k.shards)+1)}
		}
		c := k.chunks[i]
		c.from, c.to = head, min(head+size, end)
		head = c.to
	}
	return head
}

// grow keeps the shards' load down, and makes sure of a place for each of the round's candidates.
func (k *walk) grow() error {
	perClass := len(k.shards) / shardClasses
	for first := 0; first < len(k.shards); first += perClass {
		class, need := k.shards[first:first+perClass], 0
		for i := range class {
			most := class[i].used
			for _, c := range k.chunks {
				most += int(c.starts[first+i+1] - c.starts[first+i])
			}
			// Few candidates are new, so they may use half of the slots that a full shard has spare.
			need = max(need, class[i].used, most-most/(2*loadBottom))
		}
		if !hasRoom(len(class[0].slots.items), need) {
			if err := k.growClass(class, need); err != nil {
				return err
			}
		}
	}
	return nil
}

// growClass chooses one size for the whole class, so that any of its shards can speak for the room in all.
func (k *walk) growClass(class []shard, entries int) error {
	size := grownSize(class[0].size, entries, k.meter.Free() > ampleMemory)
	errs := make([]error, len(class))
	k.crew.run(len(class), entries >= shareFrom, func(_, i int) { errs[i] = class[i].growTo(k.meter, size) })
	return cmp.Or(errs...)
}

func (k *walk) sift(_, s int) {
	for _, c := range k.chunks {
		if c.starts[s] < c.starts[s+1] {
			fresh := k.visited.sift(s, c)
			k.shards[s].used += fresh
			c.fresh.Add(int64(fresh))
		}
	}
}

// place makes room in the queue for the round's new states.
func (k *walk) place() error {
	next, edges := k.queue.len, 0
	for _, c := range k.chunks {
		c.firstChild = next
		k.marks = append(k.marks, mark{c.from, next})
		next, edges = next+int(c.fresh.Load()), edges+c.edges
	}
	k.progress.Transitions += int64(edges)
	k.fanOut = (edges/(k.chunks[len(k.chunks)-1].to-k.chunks[0].from) + 1) * k.words
	if _, numbered := k.visited.(*numbering); numbered && next >= maxNumber {
		return &budget.Stopped{Reason: budget.TooLarge}
	}
	return k.queue.extend(next - k.queue.len)
}

func (k *walk) publish(id, i int) {
	c := k.chunks[i]
	k.queue.write(c.firstChild, k.visited.publish(k.worker(id), c))
}
