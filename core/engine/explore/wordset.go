package explore

import (
	"math/bits"

	"mayhap/core/engine/explore/internal/memory"
)

const (
	// recentBits sizes a worker's cache of recent successors. The states that close
	// a diamond are neighbours in the queue, so most repeats never reach a shard.
	recentBits = 14
	// cacheFrom is the fewest successors in a chunk for which that cache is set up.
	cacheFrom = 2048
)

// wordSet keeps states of one word in the shards themselves, as their hashes.
// Words are taken relative to the initial state, so an empty slot stands for that.
type wordSet struct {
	*walk
	initial uint64
}

func (t *wordSet) collect(w *worker, c *chunk) {
	targets := w.targets
	if len(targets) >= cacheFrom {
		targets = dropRecent(w, c, t.initial)
	}
	w.hashes = resize(w.hashes, len(targets))
	hashes, initial := w.hashes, t.initial
	for i, target := range targets {
		hashes[i] = scramble(target ^ initial)
	}
	c.group(hashes)
	c.isNew = resize(c.isNew, len(hashes))
}

// dropRecent may use what earlier chunks left in the cache, but not later ones: the first occurrence must win.
func dropRecent(w *worker, c *chunk, initial uint64) []uint64 {
	if w.recentWords == nil {
		w.recentWords = make([]uint64, 1<<recentBits)
	} else if c.from < w.recentFrom {
		clear(w.recentWords)
	}
	w.recentFrom = c.from
	recent := (*[1 << recentBits]uint64)(w.recentWords)
	targets, kept := w.targets, 0
	for _, target := range targets {
		key := target ^ initial
		entry := &recent[key*golden>>(wordBits-recentBits)]
		targets[kept] = target
		kept += bit(*entry != key)
		*entry = key
	}
	return targets[:kept]
}

// insert is a pipeline of three batches. It fetches the lines of the newest,
// looks in those of the next, and enters what the oldest did not find there.
func (t *wordSet) insert(s int, c *chunk) (fresh int) {
	slots := t.shards[s].slots.Items
	start, end := c.placesOf(s)
	hashes, isNew := c.grouped[start:end], c.isNew[start:end]
	clear(isNew)
	fetchHomes(slots, hashes)
	var missed uint
	for from := 0; from < len(hashes)+probeBatch; from += probeBatch {
		rest := missed
		if to := min(from+probeBatch, len(hashes)); from < to {
			fetchHomes(slots, hashes[to:])
			missed = awayFromHome(slots, hashes[from:to])
		}
		for ; rest != 0; rest &= rest - 1 {
			j := from - probeBatch + bits.TrailingZeros(rest)
			added := insertWord(slots, hashes[j])
			isNew[j] = uint32(added)
			fresh += added
		}
	}
	return fresh
}

// awayFromHome gives a bit for each hash that is not in its home line, and starts to load the lines they overflow to.
func awayFromHome(slots, hashes []uint64) (away uint) {
	for j := len(hashes) - 1; j >= 0; j-- {
		away = 2*away + uint(bit(lineOf(slots, hashes[j]).nearest(hashes[j]) != 0))
	}
	var addresses [probeBatch]uintptr
	n := 0
	for rest := away; rest != 0; rest, n = rest&(rest-1), n+1 {
		addresses[n%probeBatch] = lineOf(slots, hashes[bits.TrailingZeros(rest)]).overflow()
	}
	memory.Prefetch(addresses[:n])
	return away
}

// insertWord gives 1 if the hash is new.
func insertWord(slots []uint64, hash uint64) int {
	first := home(hash, len(slots))
	for i := first; ; {
		l := (*line)(slots[i:])
		if l.nearest(hash) == 0 {
			return 0
		}
		if l[lineSlots-1] == 0 {
			l[l.vacancy()%lineSlots] = hash
			return 1
		}
		i = following(i+lineSlots-1, len(slots))
		if i == first {
			panic(tableFull)
		}
	}
}

func (t *wordSet) publish(w *worker, c *chunk) []uint64 {
	states := newHashes(w, c)
	for i, hash := range states {
		states[i] = unscramble(hash) ^ t.initial
	}
	return states
}

// newHashes gives the hashes of a chunk's new states, in order.
func newHashes(w *worker, c *chunk) []uint64 {
	w.targets = resize(w.targets, len(c.places))
	// Other cores wrote isNew, and a copy fetches them sooner than scattered reads do.
	w.scratch = append(w.scratch[:0], c.isNew...)
	states, hashes := w.targets, c.grouped
	isNew, kept := w.scratch, uint32(0)
	for _, place := range c.places {
		states[kept] = hashes[place]
		kept += isNew[place]
	}
	return states[:kept]
}
