package explore

import (
	"cmp"
	"math"

	"mayhap/core/model"
)

const (
	// compactFrom is the fewest states for which a walk looks at what is left of its memory.
	compactFrom = 1 << 15
	// looksPerDoubling is about how often it looks while its states double.
	looksPerDoubling = 32
	// spareBytes is what a round may take besides the table: a segment of the queue, and the chunks' buffers.
	spareBytes = 8 << 20
)

// compactSet is the visited set of a walk that is short of memory. It is slower than the others.
// Each state has a key of one word: the state itself, or the root of its tree. The queue holds keys, and each
// shard holds only the bits of a key's hash that its place does not imply.
type compactSet struct {
	*walk
	mixer  mixer
	tables []remainderTable
	// origin is the key of the initial state, for the cache of recent successors.
	origin uint64
}

// isShortOfMemory reports whether the shards' next growth might pass the budget.
func (k *walk) isShortOfMemory() bool {
	if _, compact := k.visited.(*compactSet); compact || k.keepsEdges || k.queue.len < k.nextLook {
		return false
	}
	k.nextLook = k.queue.len + k.queue.len/looksPerDoubling
	var table int64
	for i := range k.shards {
		table += int64(len(k.shards[i].slots.Items)) * slotBytes
	}
	// A round of a search that is still widening can add a quarter to the states.
	queue := int64(k.queue.len) * int64(k.words) * slotBytes
	return k.meter.Free() < table/2+queue/4+spareBytes
}

// treePays tries a tree on the latest states. It would take more memory than they do if they shared too little.
func (k *walk) treePays() bool {
	trial := newTree(widthsOf(k.space))
	var states []uint64
	var cache nodeCache
	for n := k.queue.len - compactFrom; n < k.queue.len; n++ {
		states = append(states[:0], k.queue.at(n)...)
		trial.compress(states, &cache)
	}
	return trial.nodeCount()*nodeBytes < compactFrom*(k.words-1)*slotBytes
}

// compact changes to a compactSet between two rounds, if that saves memory.
// The queue has every state, so the shards can go first.
func (k *walk) compact() error {
	if k.words > 1 && !k.treePays() {
		return nil
	}
	k.freeShards()
	k.chunks = nil
	clear(k.workers)
	widths := widthsOf(k.space)
	keyBits := widths[0]
	if k.words > 1 {
		k.tree, keyBits = newTree(widths), wordBits
		if err := k.compressQueue(); err != nil {
			return err
		}
	}
	set := &compactSet{walk: k, mixer: newMixer(keyBits), origin: k.queue.at(0)[0]}
	set.tables = newRemainderTables(len(k.shards), set.mixer.bits)
	k.visited = set
	return set.enterQueue()
}

// widthsOf gives how many bits of each word a space uses, as far as that is known.
func widthsOf(space model.Space) layout {
	switch s := space.(type) {
	case *product:
		return s.layout
	case *stubborn:
		return s.layout
	case Observed:
		return widthsOf(s.Shortcuts().Tagged)
	}
	widths := make(layout, space.Words())
	for i := range widths {
		widths[i] = wordBits
	}
	return widths
}

// compressQueue replaces the states of the queue by their keys, and frees each segment once it is read.
func (k *walk) compressQueue() error {
	states := k.queue
	defer states.free()
	k.queue = newList[uint64](k, 1)
	var keys []uint64
	for n := 0; n < states.len; n += len(keys) {
		keys = append(keys[:0], states.span(n, min(n+runStates, states.len))...)
		keys = k.tree.compress(keys, &k.worker(0).nodes)
		if err := cmp.Or(k.queue.append(keys), k.meter.Err()); err != nil {
			return err
		}
		states.freeBefore(n + len(keys))
	}
	return k.tree.settle()
}

// enterQueue fills the empty tables.
func (t *compactSet) enterQueue() error {
	// The hashes are spread evenly, so a share with a little to spare is enough for each table.
	share := t.queue.len / len(t.tables)
	for s := range t.tables {
		if err := t.tables[s].reserve(t.meter, share+share/16+lineBytes); err != nil {
			return err
		}
	}
	w, c := t.worker(0), t.addChunk()
	for n := 0; n < t.queue.len; {
		keys := t.queue.span(n, min(n+maxChunkWords, t.queue.len))
		t.groupKeys(w, c, keys)
		if err := cmp.Or(t.grow(), t.meter.Err()); err != nil {
			return err
		}
		t.pool.run(len(t.tables), true, func(_, s int) { t.insert(s, c) })
		n += len(keys)
	}
	return nil
}

func (t *compactSet) collect(w *worker, c *chunk) {
	if t.tree != nil {
		w.targets = t.tree.compress(w.targets, &w.nodes)
	}
	keys := w.targets
	if len(keys) >= cacheFrom {
		keys = dropRecent(w, c, t.origin)
	}
	t.groupKeys(w, c, keys)
}

func (t *compactSet) groupKeys(w *worker, c *chunk, keys []uint64) {
	w.hashes = resize(w.hashes, len(keys))
	for i, key := range keys {
		w.hashes[i] = t.mixer.mix(key)
	}
	c.group(w.hashes)
	c.isNew = resize(c.isNew, len(keys))
}

func (t *compactSet) grow() error {
	if t.tree != nil {
		if err := t.tree.settle(); err != nil {
			return err
		}
	}
	// Tables grow one at a time, since each holds its old and its new lines meanwhile.
	for s := range t.tables {
		if err := t.tables[s].reserve(t.meter, t.expectedEntries(s, t.tables[s].used)); err != nil {
			return err
		}
	}
	return nil
}

func (t *compactSet) insert(s int, c *chunk) (fresh int) {
	table := &t.tables[s]
	start, end := c.placesOf(s)
	table.fetch(c.grouped[start:end])
	for from := start; from < end; from += probeBatch {
		to := min(from+probeBatch, end)
		table.fetch(c.grouped[to:end])
		for place := from; place < to; place++ {
			added := bit(table.add(c.grouped[place]))
			c.isNew[place] = uint32(added)
			fresh += added
		}
	}
	return fresh
}

func (t *compactSet) publish(w *worker, c *chunk) []uint64 {
	keys := newHashes(w, c)
	for i, hash := range keys {
		keys[i] = t.mixer.unmix(hash)
	}
	return keys
}

func (t *compactSet) free() {
	for s := range t.tables {
		t.tables[s].lines.Free(t.meter)
	}
}

// mixer is scramble for keys of fewer bits: a bijection, so that a hash is no longer than its key.
type mixer struct {
	bits, half uint
	mask       uint64
}

// leastKeyBits leaves a hash enough bits to choose a shard and a line.
const leastKeyBits = 32

func newMixer(keyBits int) mixer {
	bits := uint(max(keyBits, leastKeyBits))
	return mixer{bits: bits, half: (bits + 1) / 2, mask: math.MaxUint64 >> (wordBits - bits)}
}

// fold is its own inverse.
func (m mixer) fold(x uint64) uint64 { return x ^ x>>(m.half&63) }

func (m mixer) mix(key uint64) uint64 { return m.fold(m.fold(key*golden&m.mask) * scrambler & m.mask) }

func (m mixer) unmix(hash uint64) uint64 {
	return m.fold(m.fold(hash)*scramblerInverse&m.mask) * goldenInverse & m.mask
}
