package explore

import (
	"math"
	"math/bits"

	"mayhap/core/engine/explore/internal/memory"
)

// reference names a state in 32 bits. That of a published state is one more than its number, so that 0 is left
// for an empty slot. Until then it is pending: the top bit, then a chunk, then a place among that chunk's candidates.
type reference uint32

const (
	pending       = 1 << 31
	maxCandidates = 1 << 24
	maxStates     = pending - 1
)

func published(number int) reference { return reference(number + 1) }

func (c *chunk) pendingAt(place uint32) reference {
	return pending | reference(c.index)*maxCandidates | reference(place)
}

func (r reference) isPending() bool { return r >= pending }
func (r reference) number() uint32  { return uint32(r - 1) }
func (r reference) chunk() int      { return int((r - pending) / maxCandidates) }
func (r reference) place() int      { return int(r % maxCandidates) }

// fingerprint is the top half of a hash or of a slot, left where it is.
func fingerprint(word uint64) uint64 { return word &^ math.MaxUint32 }

func slotFor(hash uint64, r reference) uint64 { return fingerprint(hash) | uint64(r) }

// numbering keeps states of any width in the queue alone. A slot holds a state's fingerprint and a reference to it.
type numbering struct{ *walk }

// chunkNumbers is what numbering keeps for a chunk.
type chunkNumbers struct {
	// aliases gives the candidate that each of the chunk's targets equals.
	aliases []uint32
	// The rest go by place: the candidate, its reference, and the slot that it took if it was new.
	// Once the chunk is published, only the references to other chunks' new states stay pending.
	states     []uint64
	references []reference
	slots      []uint32
}

func (c *chunk) stateAt(place, words int) []uint64 {
	return c.numbers.states[place*words : (place+1)*words]
}

func newNumbering(k *walk, initial []uint64) *numbering {
	for i := range k.shards {
		k.shards[i].slots.Items = make([]uint64, firstSlots)
	}
	hash := hashOf(initial)
	s := k.shardOf(hash)
	s.slots.Items[home(hash, firstSlots)] = slotFor(hash, published(0))
	s.used = 1
	return &numbering{k}
}

func (k *walk) shardOf(hash uint64) *shard { return &k.shards[hash&uint64(len(k.shards)-1)] }

func (t *numbering) state(r reference) []uint64 {
	if r.isPending() {
		return t.chunks[r.chunk()].stateAt(r.place(), t.words)
	}
	return t.queue.at(int(r.number()))
}

// collect drops repeats within the chunk.
func (t *numbering) collect(w *worker, c *chunk) {
	words, numbers := t.words, &c.numbers
	n := len(w.targets) / words
	if n >= cacheFrom {
		w.recentCandidates = resize(w.recentCandidates, 1<<recentBits)
	} else if w.recentCandidates == nil {
		w.recentCandidates = make(candidateCache, firstSlots)
	}
	numbers.aliases = resize(numbers.aliases, n)
	w.hashes = resize(w.hashes, n)
	if words == 1 {
		n = w.recentCandidates.mergeNarrow(w.targets, w.hashes, numbers.aliases)
	} else {
		n = w.recentCandidates.mergeWide(w.targets, words, w.hashes, numbers.aliases)
	}
	c.group(w.hashes[:n])
	numbers.references = resize(numbers.references, n)
	numbers.slots = resize(numbers.slots, n)
	numbers.states = resize(numbers.states, n*words)
	states, targets := numbers.states, w.targets
	for x := range words {
		for i, place := range c.places {
			states[int(place)*words+x] = targets[i*words+x]
		}
	}
}

// candidateCache gives, by hash, the latest candidate that may equal a target. Its length is a
// power of two. It is never cleared: a stale entry does no harm, since the states are compared.
type candidateCache []uint32

// entry goes by high bits of the hash, since the low ones choose the shard.
func (cache candidateCache) entry(hash uint64) *uint32 { return &cache[hash>>40&uint64(len(cache)-1)] }

// mergeWide moves the targets that the cache does not know to the front, with their hashes, and counts them.
func (cache candidateCache) mergeWide(targets []uint64, words int, hashes []uint64, aliases []uint32) (kept int) {
	for i := range aliases {
		target := targets[i*words : (i+1)*words]
		hash := hashOf(target)
		entry := cache.entry(hash)
		earlier := int(*entry)
		if earlier >= kept || hashes[earlier] != hash || !equal(target, targets[earlier*words:]) {
			copyState(targets[kept*words:], target)
			hashes[kept], *entry = hash, uint32(kept)
			kept++
		}
		aliases[i] = *entry
	}
	return kept
}

// mergeNarrow is mergeWide for states of one word, without a branch.
func (cache candidateCache) mergeNarrow(targets, hashes []uint64, aliases []uint32) int {
	kept := uint32(0)
	for i, target := range targets {
		hash := scramble(target)
		entry := cache.entry(hash)
		targets[kept], hashes[kept] = target, hash
		// An entry from another chunk may be out of range. Any candidate will do in its place.
		earlier := choose(*entry < kept, *entry, 0)
		alias := choose(targets[earlier] != target, kept, earlier)
		*entry, aliases[i] = alias, alias
		kept += uint32(bit(alias == kept))
	}
	return int(kept)
}

// insert is a pipeline of three batches, so that no stage waits for memory. It fetches
// the lines of the newest, guesses from the lines of the next, and settles the oldest.
func (t *numbering) insert(s int, c *chunk) (fresh int) {
	slots := t.shards[s].slots.Items
	start, end := c.placesOf(s)
	fetchHomes(slots, c.grouped[start:end])
	var unguessed uint
	for from := start; from < end+probeBatch; from += probeBatch {
		unguessedBefore := unguessed
		if from < end {
			to := min(from+probeBatch, end)
			fetchHomes(slots, c.grouped[to:end])
			unguessed = t.guess(slots, c.grouped[from:to], c.numbers.references[from:to])
		}
		if from > start {
			fresh += t.settle(slots, c, from-probeBatch, min(from, end), unguessedBefore)
		}
	}
	return fresh
}

// guess finds for each hash a reference in its home line with the same fingerprint,
// and gives a bit for each that has none. It starts to load what will be read
// next: the state that was guessed, or else the line after a full one.
func (t *numbering) guess(slots, hashes []uint64, guesses []reference) (unguessed uint) {
	var addresses [probeBatch]uintptr
	for j, hash := range hashes {
		l := lineOf(slots, hash)
		// An equal fingerprint cancels out, and leaves the slot's reference. Any other leaves more than 32 bits.
		difference := l.nearest(fingerprint(hash))
		guesses[j] = reference(difference)
		unguessed |= uint(bit(!inOneTo(math.MaxUint32, difference))) << (j % probeBatch)

		inQueue := inOneTo(maxStates, difference)
		state := t.queue.at(int(choose(inQueue, reference(difference).number(), 0)))
		addresses[j%probeBatch] = choose(inQueue, memory.Address(&state[0]), l.overflow())
	}
	memory.Prefetch(addresses[:len(hashes)])
	return unguessed
}

// settle checks the guesses for a batch of places, probes for those with a wrong one or none, and counts the new.
func (t *numbering) settle(slots []uint64, c *chunk, from, to int, unguessed uint) (fresh int) {
	batch, unknown := uint(1)<<(to-from)-1, unguessed
	for guessed := batch &^ unguessed; guessed != 0; guessed &= guessed - 1 {
		j := bits.TrailingZeros(guessed)
		if !equal(c.stateAt(from+j, t.words), t.state(c.numbers.references[from+j])) {
			unknown |= 1 << j
		}
	}
	for ; unknown != 0; unknown &= unknown - 1 {
		fresh += bit(t.probe(slots, c, from+bits.TrailingZeros(unknown)))
	}
	return fresh
}

// probe finds the reference of the candidate at a place, or enters it as pending.
func (t *numbering) probe(slots []uint64, c *chunk, place int) (isNew bool) {
	hash := c.grouped[place]
	first := home(hash, len(slots))
	i := first
	for slots[i] != 0 {
		r := reference(slots[i])
		if fingerprint(slots[i]) == fingerprint(hash) && equal(c.stateAt(place, t.words), t.state(r)) {
			c.numbers.references[place] = r
			return false
		}
		i = following(i, len(slots))
		if i == first {
			panic(tableFull)
		}
	}
	own := c.pendingAt(uint32(place))
	slots[i] = slotFor(hash, own)
	c.numbers.references[place], c.numbers.slots[place] = own, uint32(i)
	return true
}

// publish numbers the candidates that are pending at their own places, which are the new ones.
func (t *numbering) publish(w *worker, c *chunk) []uint64 {
	w.scratch = resize(w.scratch, len(c.places))
	fresh, references := w.scratch, c.numbers.references
	n := 0
	for _, place := range c.places {
		fresh[n] = place
		n += bit(references[place] == c.pendingAt(place))
	}
	w.targets = resize(w.targets, n*t.words)
	slotOf := func(place uint32) *uint64 { return &t.shardOf(c.grouped[place]).slots.Items[c.numbers.slots[place]] }
	var addresses [probeBatch]uintptr
	for i, place := range fresh[:n] {
		if i%probeBatch == 0 {
			nextBatch := fresh[min(i+probeBatch, n):min(i+2*probeBatch, n)]
			for j, place := range nextBatch {
				addresses[j] = memory.Address(slotOf(place))
			}
			memory.Prefetch(addresses[:len(nextBatch)])
		}
		references[place] = published(c.firstChild + i)
		*slotOf(place) = slotFor(c.grouped[place], references[place])
		copyState(w.targets[i*t.words:], c.stateAt(int(place), t.words))
	}
	return w.targets
}

// candidateNumbers gives the number of each of a chunk's candidates, once the whole round is published.
func (k *walk) candidateNumbers(w *worker, c *chunk) []uint32 {
	w.scratch = resize(w.scratch, len(c.places))
	for i, place := range c.places {
		// A pending reference names the place that has the published one. For any other, that is this place.
		r := c.numbers.references[place]
		holder := choose(r.isPending(), r, c.pendingAt(place))
		w.scratch[i] = k.chunks[holder.chunk()].numbers.references[holder.place()].number()
	}
	return w.scratch
}
