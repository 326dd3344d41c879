package explore

import "math/bits"

// A reference is one more than the number of a state. Until a state is published
// it is pending instead: the flag, then its chunk, then its place in that chunk.
const (
	pending       = 1 << 31
	candidateBits = 24
	maxCandidates = 1 << candidateBits
	maxNumber     = pending - 1
)

// numbering keeps states of any width in the queue alone. A slot holds the top
// half of a state's hash and a reference to the state.
type numbering struct{ *walk }

// chunkNumbers is what numbering keeps for a chunk. Its answers are references;
// once it is published, only those to other chunks' new states stay pending.
type chunkNumbers struct {
	// aliases gives the candidate that each of the chunk's targets equals.
	aliases []uint32
	// states and slots give, for each of grouped, its candidate and where a new one was entered.
	states []uint64
	slots  []uint32
}

func newNumbering(k *walk, initial []uint64) *numbering {
	for i := range k.shards {
		k.shards[i].slots.items = make([]uint64, firstSlots)
	}
	hash := hashOf(initial)
	s := &k.shards[hash&uint64(len(k.shards)-1)]
	s.slots.items[home(hash, firstSlots)], s.used = hash>>32<<32|1, 1
	return &numbering{k}
}

// nominate drops repeats within the chunk. A stale entry of the cache does no harm: the states are compared.
func (t *numbering) nominate(w *worker, c *chunk) {
	words, n := t.words, len(w.targets)/t.words
	if size := 1 << recentBits; len(w.recentPlaces) < size {
		if n < cacheFrom {
			size = firstSlots
		}
		w.recentPlaces = resize(w.recentPlaces, size)
	}
	c.numbers.aliases, w.hashes = resize(c.numbers.aliases, n), resize(w.hashes, n)
	if words == 1 {
		n = mergeNarrow(w.targets, w.hashes, c.numbers.aliases, w.recentPlaces)
	} else {
		n = mergeWide(w.targets, words, w.hashes, c.numbers.aliases, w.recentPlaces)
	}
	c.group(w.hashes[:n])
	c.numbers.states, c.numbers.slots = resize(c.numbers.states, n*words), resize(c.numbers.slots, n)
	states, targets := c.numbers.states, w.targets
	for x := range words {
		for i, place := range c.places {
			states[int(place)*words+x] = targets[i*words+x]
		}
	}
}

// mergeNarrow moves the targets that recent does not know to the front, and counts them.
func mergeNarrow(targets, hashes []uint64, aliases, recent []uint32) int {
	kept := uint32(0)
	for i, target := range targets {
		hash := scramble(target)
		entry := &recent[hash>>40&uint64(len(recent)-1)]
		targets[kept], hashes[kept] = target, hash
		j := *entry & -uint32(bit(*entry < kept))
		j ^= (j ^ kept) & -uint32(bit(targets[j] != target))
		*entry, aliases[i] = j, j
		kept += uint32(bit(j == kept))
	}
	return int(kept)
}

// mergeWide is mergeNarrow for states of several words.
func mergeWide(targets []uint64, words int, hashes []uint64, aliases, recent []uint32) (kept int) {
	for i := range aliases {
		target := targets[i*words : (i+1)*words]
		hash := hashOf(target)
		entry := &recent[hash>>40&uint64(len(recent)-1)]
		if j := int(*entry); j >= kept || hashes[j] != hash || !equal(target, targets[j*words:]) {
			for x, word := range target {
				targets[kept*words+x] = word
			}
			hashes[kept], *entry = hash, uint32(kept)
			kept++
		}
		aliases[i] = *entry
	}
	return kept
}

func (t *numbering) state(reference uint32) []uint64 {
	if reference < pending {
		return t.queue.at(int(reference - 1))
	}
	return t.chunks[(reference-pending)>>candidateBits].stateAt(int(reference%maxCandidates), t.words)
}

func (c *chunk) stateAt(place, words int) []uint64 {
	return c.numbers.states[place*words : (place+1)*words]
}

func (c *chunk) reference(place uint32) uint32 {
	return pending | uint32(c.index)<<candidateBits | place
}

// sift works on three batches at once: it fetches the lines of one, then the
// states that the lines of the one before refer to, and enters the oldest.
func (t *numbering) sift(s int, c *chunk) (fresh int) {
	slots, start, end := t.shards[s].slots.items, int(c.starts[s]), int(c.starts[s+1])
	fetch(slots, c.grouped[start:end])
	var missed uint
	for from := start; from < end+probeBatch; from += probeBatch {
		doubtful := missed
		if to := min(from+probeBatch, end); from < end {
			fetch(slots, c.grouped[to:end])
			missed = t.guess(slots, c.grouped[from:to], c.answers[from:to])
		}
		if from == start {
			continue
		}
		oldest := from - probeBatch
		for rest := ^doubtful & (1<<min(probeBatch, end-oldest) - 1); rest != 0; rest &= rest - 1 {
			if j := bits.TrailingZeros(rest); !equal(c.stateAt(oldest+j, t.words), t.state(c.answers[oldest+j])) {
				doubtful |= 1 << j
			}
		}
		for ; doubtful != 0; doubtful &= doubtful - 1 {
			fresh += t.enter(slots, c, oldest+bits.TrailingZeros(doubtful))
		}
	}
	return fresh
}

// guess finds for each hash a reference in its home line with the same top half,
// and gives a bit for each that has none. It starts to load what will be read
// next: the state that was guessed, or else the line after a full one.
func (t *numbering) guess(slots, hashes []uint64, guesses []uint32) (missed uint) {
	var addresses [probeBatch]uintptr
	for j, hash := range hashes {
		l := lineOf(slots, hash)
		nearest := l.nearest(hash >> 32 << 32)
		miss, number := bit(nearest-1 >= 1<<32-1), uint32(nearest)-1
		known := uintptr(bit(number < maxNumber) &^ miss)
		state := addressOf(&t.queue.at(int(number & -uint32(known)))[0])
		guesses[j], addresses[j%probeBatch] = uint32(nearest), state&-known|l.overflow()&(known-1)
		missed |= uint(miss) << (j % probeBatch)
	}
	prefetch(addresses[:len(hashes)])
	return missed
}

// enter answers the candidate at a place with its reference, and gives 1 if it is new.
func (t *numbering) enter(slots []uint64, c *chunk, place int) int {
	top := c.grouped[place] >> 32
	first := home(top<<32, len(slots))
	i := first
	for slots[i] != 0 {
		if slots[i]>>32 == top && equal(c.stateAt(place, t.words), t.state(uint32(slots[i]))) {
			c.answers[place] = uint32(slots[i])
			return 0
		}
		if i = following(i, len(slots)); i == first {
			panic(tableFull)
		}
	}
	own := c.reference(uint32(place))
	slots[i], c.answers[place], c.numbers.slots[place] = top<<32|uint64(own), own, uint32(i)
	return 1
}

func (t *numbering) publish(w *worker, c *chunk) []uint64 {
	w.fresh = resize(w.fresh, len(c.places))
	fresh, answers, own, n := w.fresh, c.answers, c.reference(0), 0
	for _, place := range c.places {
		fresh[n] = place
		n += bit(answers[place] == own|place)
	}
	w.targets = resize(w.targets, n*t.words)
	slotOf := func(place uint32) *uint64 {
		return &t.shards[c.grouped[place]&uint64(len(t.shards)-1)].slots.items[c.numbers.slots[place]]
	}
	var addresses [probeBatch]uintptr
	for i, place := range fresh[:n] {
		if i%probeBatch == 0 {
			ahead := fresh[min(i+probeBatch, n):min(i+2*probeBatch, n)]
			for j, place := range ahead {
				addresses[j] = addressOf(slotOf(place))
			}
			prefetch(addresses[:len(ahead)])
		}
		answers[place] = uint32(c.firstChild + i + 1)
		*slotOf(place) = c.grouped[place]>>32<<32 | uint64(answers[place])
		for x, word := range c.stateAt(int(place), t.words) {
			w.targets[i*t.words+x] = word
		}
	}
	return w.targets
}

// numbers gives the number of each of a chunk's candidates, once the whole round is published.
func (k *walk) numbers(w *worker, c *chunk) []uint32 {
	w.fresh = resize(w.fresh, len(c.places))
	for i, place := range c.places {
		// A published reference goes through the same loads, to save a branch that cannot be predicted.
		reference := c.answers[place]
		isPending := -(reference / pending)
		through := reference&isPending | c.reference(place)&^isPending
		w.fresh[i] = k.chunks[(through-pending)>>candidateBits].answers[through%maxCandidates] - 1
	}
	return w.fresh
}
