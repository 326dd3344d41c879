package explore

import (
	"cmp"
	"context"
	"errors"
	"math"

	"mayhap/core/engine/explore/internal/memory"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
)

// walk is the breadth-first search under Search, Count and Build. It takes the
// queue in rounds, each of three phases that the workers share:
//
//  1. expand: each chunk of the round lists its successors, less the repeats that
//     a small cache catches, and groups those candidates by shard;
//  2. insert: each shard looks up its candidates from all chunks, in their order;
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
	// countsMaybes adds each chunk's maybe edges to its size.
	countsMaybes bool

	// queue has the states in the order in which they were found, or their keys once there is a tree.
	queue list[uint64]
	tree  *tree
	// nextLook is the length of the queue at which to ask again whether memory is short.
	nextLook int
	// head is the next state to expand, and levelEnd the first that is deeper.
	head, levelEnd int
	shards         []shard
	marks          []mark
	pool           pool
	workers        []*worker
	chunks         []*chunk // those of this round; the spare capacity holds more
	parallel       bool     // this round is large enough for all workers
	fanOut         int      // words of successors for each state, lately

	progress budget.Progress
	// milestone is where the head will be when the work is next counted, and spent is the work so far.
	milestone int
	spent     budget.Work
	// effort is what the space has done beyond making moves.
	effort int64
}

// visited is a way to keep states in the shards.
type visited interface {
	// collect picks the chunk's candidates from the worker's targets, and groups them.
	collect(w *worker, c *chunk)
	// grow makes sure of a place for each of the round's candidates.
	grow() error
	// insert enters the chunk's candidates that belong to shard s, for which there is room, and counts the new ones.
	insert(s int, c *chunk) int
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
	meter, words := budget.From(ctx), space.Words()
	k := &walk{space: space, words: words, meter: meter, limit: math.MaxInt, fanOut: words, nextLook: compactFrom}
	k.progress.Stage = stage
	k.pool.size = min(meter.Workers(), maxChunks)
	k.workers = make([]*worker, k.pool.size)
	k.queue = newList[uint64](k, words)
	k.shards = newShards(k.pool.size)
	return k
}

func (k *walk) close() {
	k.pool.stop()
	k.freeShards()
	k.queue.free()
}

func (k *walk) freeShards() {
	for i := range k.shards {
		k.shards[i].slots.Free(k.meter)
	}
	if set, ok := k.visited.(*compactSet); ok {
		set.free()
	}
}

// run walks from the initial state. Only a walk that is numbered can tell the number of a state seen before.
func (k *walk) run(initial []uint64, numbered bool, v visitor) error {
	k.visitor, k.keepsEdges = v, numbered
	if numbered || k.words > 1 {
		k.visited = newNumbering(k, initial)
	} else {
		k.visited = &wordSet{k, initial[0]}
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
	// A method value is an allocation, which a deep and narrow space would pay for in every round.
	expand, insert := k.expand, k.insert
	publish := k.publish
	for k.head < min(k.queue.len, k.limit) {
		if k.head == k.levelEnd {
			k.levelEnd = k.queue.len
			k.progress.Depth++
		}
		k.progress.States = int64(k.queue.len)
		if err := k.meter.Report(k.progress); err != nil {
			return err
		}
		if k.isShortOfMemory() {
			if err := k.compact(); err != nil {
				return err
			}
		}
		if err := k.spend(); err != nil {
			return err
		}
		k.planRound(min(k.levelEnd, k.limit, k.milestone))
		k.pool.run(len(k.chunks), k.parallel, expand)
		for _, c := range k.chunks {
			if c.err != nil {
				return c.err
			}
		}
		if err := k.visited.grow(); err != nil {
			return err
		}
		k.pool.run(len(k.shards), k.parallel, insert)
		if err := k.extendQueue(); err != nil {
			return err
		}
		k.pool.run(len(k.chunks), k.parallel, publish)
		if stop, err := k.visitor.endRound(k.chunks); stop || err != nil {
			return err
		}
	}
	return nil
}

// spend counts the work at fixed places in the queue, since the ends of rounds depend on the number of workers.
func (k *walk) spend() error {
	const leastStride, stridesPerDoubling = 32, 8
	if k.head < k.milestone {
		return nil
	}
	k.milestone += max(leastStride, k.head/stridesPerDoubling)
	before := k.spent
	k.spent = budget.Work((k.progress.Transitions+int64(k.head))*int64(k.words+1) + k.effort)
	return k.meter.Spend(k.spent - before)
}

// grow keeps the shards' load down, and makes sure of a place for each of the round's candidates.
func (k *walk) grow() error {
	perClass := len(k.shards) / shardClasses
	for first := 0; first < len(k.shards); first += perClass {
		class, entries := k.shards[first:first+perClass], 0
		for s := first; s < first+perClass; s++ {
			entries = max(entries, k.expectedEntries(s, k.shards[s].used))
		}
		if hasRoom(len(class[0].slots.Items), entries) {
			continue
		}
		if err := k.growClass(class, entries); err != nil {
			return err
		}
	}
	return nil
}

// expectedEntries is what shard s needs room for. Few candidates are new, so in
// the worst case they may use half of the slots that a full shard has spare.
func (k *walk) expectedEntries(s, used int) int {
	worst := used
	for _, c := range k.chunks {
		start, end := c.placesOf(s)
		worst += end - start
	}
	return max(used, worst-worst/(2*loadBottom))
}

// growClass chooses one size for the whole class, so that any of its shards can speak for the room in all.
func (k *walk) growClass(class []shard, entries int) error {
	size := grownSize(class[0].size, entries, memory.IsAmple(k.meter))
	errs := make([]error, len(class))
	k.pool.run(len(class), entries >= minParallelWords, func(_, i int) { errs[i] = class[i].growTo(k.meter, size) })
	return cmp.Or(errs...)
}

func (k *walk) insert(_, s int) {
	for _, c := range k.chunks {
		if c.starts[s] < c.starts[s+1] {
			fresh := k.visited.insert(s, c)
			k.shards[s].used += fresh
			c.fresh.Add(int64(fresh))
		}
	}
}

// extendQueue makes room in the queue for the round's new states.
func (k *walk) extendQueue() error {
	next, edges := k.queue.len, 0
	for _, c := range k.chunks {
		c.firstChild = next
		k.marks = append(k.marks, mark{c.from, next})
		next += int(c.fresh.Load())
		edges += c.edges
		k.effort += int64(c.effort)
	}
	k.progress.Transitions += int64(edges)
	expanded := k.head - k.chunks[0].from
	k.fanOut = (edges/expanded + 1) * k.words
	if _, numbered := k.visited.(*numbering); numbered && next >= maxStates {
		return &budget.Stopped{Reason: budget.TooLarge}
	}
	return k.queue.extend(next - k.queue.len)
}

// statesFrom gives some states of the queue, which may stop short of the end that is asked for.
func (k *walk) statesFrom(w *worker, from, to int) []uint64 {
	states := k.queue.span(from, to)
	if k.tree == nil {
		return states
	}
	w.states = k.tree.decompress(w.states[:0], states, &w.nodes)
	return w.states
}

// stateAt gives one state, between rounds. It is valid until the next call.
func (k *walk) stateAt(n int) []uint64 { return k.statesFrom(k.worker(0), n, n+1) }

func (k *walk) publish(id, i int) {
	c := k.chunks[i]
	k.queue.write(c.firstChild, k.visited.publish(k.worker(id), c))
}
