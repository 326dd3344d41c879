package explore

import (
	"math"
	"sync"

	"mayhap/core/internal/budget"
)

const (
	// A node's number has its store in the low nodeStoreBits, and its place there in the rest.
	nodeStoreBits = 6
	nodeStores    = 1 << nodeStoreBits
	// nodeCacheBits sizes a worker's cache of node numbers, through which most look-ups need no lock.
	nodeCacheBits = 15
)

// tree is tree compression (Laarman, van de Pol and Weber, SPIN 2011). The bits of a state are cut into equal
// leaves of at most a word. A node is a word with a number of 32 bits: a leaf, or the numbers of two nodes side by
// side. The pair at the root is the state's key. States share their halves, so the nodes are few, and a
// state costs little more than its key however wide it is.
//
// The numbers depend on which worker comes first, and nothing else depends on them.
type tree struct {
	widths layout
	// There are a power of two of leaves, each with leafBits.
	leaves, leafBits int
	stores           [nodeStores]nodeStore
}

// nodeStore numbers words. It is not intern.Keys, which takes more than twice the memory for each.
type nodeStore struct {
	mu    sync.Mutex
	nodes []uint64
	// slots is probed linearly, and has one more than each node's place.
	slots []uint32
	// settled has the nodes of the earlier rounds, and can be read with no lock.
	settled []uint64
}

// nodeBytes is about what a node takes in its store.
const nodeBytes = 16

func (s *nodeStore) placeOf(word uint64) uint32 {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !hasRoom(len(s.slots), len(s.nodes)+1) {
		s.slots = make([]uint32, max(2*len(s.slots), firstSlots))
		for place, node := range s.nodes {
			*s.slotOf(node) = uint32(place + 1)
		}
	}
	slot := s.slotOf(word)
	if *slot == 0 {
		s.nodes = append(s.nodes, word)
		*slot = uint32(len(s.nodes))
	}
	return *slot - 1
}

// slotOf gives the slot of a word, or the empty one where it belongs.
func (s *nodeStore) slotOf(word uint64) *uint32 {
	i := home(scramble(word), len(s.slots))
	for s.slots[i] != 0 && s.nodes[s.slots[i]-1] != word {
		i = following(i, len(s.slots))
	}
	return &s.slots[i]
}

// nodeCache is the memory of one goroutine that uses a tree.
type nodeCache struct {
	recent []recentNode
	level  []uint64
}

type recentNode struct {
	word uint64
	// count is one more than the number, so that an empty entry is zero.
	count uint64
}

func newTree(widths layout) *tree {
	total := 0
	for _, width := range widths {
		total += width
	}
	t := &tree{widths: widths, leaves: 2}
	for t.leaves*wordBits < total {
		t.leaves *= 2
	}
	t.leafBits = (total + t.leaves - 1) / t.leaves
	return t
}

// compress replaces states by their keys, in place.
func (t *tree) compress(states []uint64, cache *nodeCache) []uint64 {
	if cache.recent == nil {
		cache.recent = make([]recentNode, 1<<nodeCacheBits)
	}
	cache.level = resize(cache.level, t.leaves)
	words, level := len(t.widths), cache.level
	count := len(states) / words
	for i := range count {
		t.cut(states[i*words:(i+1)*words], level)
		for pairs := t.leaves / 2; pairs > 0; pairs /= 2 {
			for p := range pairs {
				level[p] = t.number(level[2*p], cache)<<32 | t.number(level[2*p+1], cache)
			}
		}
		states[i] = level[0]
	}
	return states[:count]
}

// decompress appends the states of some keys from an earlier round.
func (t *tree) decompress(states, keys []uint64, cache *nodeCache) []uint64 {
	cache.level = resize(cache.level, t.leaves)
	level := cache.level
	for _, key := range keys {
		level[0] = key
		for pairs := 1; pairs < t.leaves; pairs *= 2 {
			for p := pairs - 1; p >= 0; p-- {
				level[2*p], level[2*p+1] = t.node(level[p]>>32), t.node(level[p]&math.MaxUint32)
			}
		}
		states = t.appendJoined(states, level)
	}
	return states
}

// cut lays the used bits of a state's words end to end, across the leaves.
func (t *tree) cut(state, leaves []uint64) {
	clear(leaves)
	leaf, filled := 0, 0
	for i, word := range state {
		for left := t.widths[i]; left > 0; {
			n := min(left, t.leafBits-filled)
			leaves[leaf] |= lowBits(word, n) << filled
			word, left = word>>n, left-n
			leaf, filled = t.advance(leaf, filled+n)
		}
	}
}

// appendJoined undoes cut.
func (t *tree) appendJoined(states, leaves []uint64) []uint64 {
	leaf, taken := 0, 0
	for _, width := range t.widths {
		var word uint64
		for filled := 0; filled < width; {
			n := min(width-filled, t.leafBits-taken)
			word |= lowBits(leaves[leaf]>>taken, n) << filled
			filled += n
			leaf, taken = t.advance(leaf, taken+n)
		}
		states = append(states, word)
	}
	return states
}

// advance moves a place at the end of a leaf to the start of the next.
func (t *tree) advance(leaf, offset int) (int, int) {
	if offset == t.leafBits {
		return leaf + 1, 0
	}
	return leaf, offset
}

func lowBits(word uint64, n int) uint64 { return word & (math.MaxUint64 >> ((wordBits - n) & 63)) }

func (t *tree) number(word uint64, cache *nodeCache) uint64 {
	hash := scramble(word)
	recent := &cache.recent[hash>>(wordBits-nodeCacheBits)]
	if recent.count == 0 || recent.word != word {
		place := t.stores[hash%nodeStores].placeOf(word)
		*recent = recentNode{word, uint64(place)<<nodeStoreBits + hash%nodeStores + 1}
	}
	return recent.count - 1
}

func (t *tree) node(number uint64) uint64 {
	return t.stores[number%nodeStores].settled[number>>nodeStoreBits]
}

func (t *tree) nodeCount() (count int) {
	for i := range t.stores {
		count += len(t.stores[i].nodes)
	}
	return count
}

// settle makes the new nodes readable. No worker may be running.
func (t *tree) settle() error {
	for i := range t.stores {
		store := &t.stores[i]
		store.settled = store.nodes
		if len(store.settled) > math.MaxUint32>>nodeStoreBits {
			return &budget.Stopped{Reason: budget.TooLarge}
		}
	}
	return nil
}
