package refine

import (
	"math/bits"

	"mayhap/core/mts"
)

// pairTable numbers pairs from 1. Looking up a pair is most of the game's work, and a slot here has both the
// pair and its number, so it takes one read of memory. BenchmarkStrong takes more time and memory with intern.Lists.
type pairTable struct {
	slots []slot // open addressing with linear probing, never more than half full
	count int
	// matrix takes the place of the slots for small dense models, in which most pairs come up. A row has width cells.
	matrix []nodeID
	width  int
}

type slot struct {
	pair Pair
	id   nodeID // 0 in an empty slot
}

// cellsPerMove is how many cells of a matrix take less time to clear than a move takes to play.
const cellsPerMove = 16

func (r *rules) fitsMatrix() bool {
	cells := int64(r.abstract.NumStates()+1) * int64(r.concrete.NumStates()+1)
	return cells <= cellsPerMove*int64(r.abstract.NumTransitions()+r.concrete.NumTransitions())
}

func newPairTable(r *rules) pairTable {
	if r.fitsMatrix() {
		height, width := r.abstract.NumStates()+1, r.concrete.NumStates()+1
		return pairTable{matrix: make([]nodeID, height*width), width: width}
	}
	return pairTable{slots: make([]slot, 1<<8)}
}

func (t *pairTable) cell(p Pair) *nodeID {
	return &t.matrix[int(p.Abstract-mts.Error)*t.width+int(p.Concrete-mts.Error)]
}

// find gives the number of a pair, or 0.
func (t *pairTable) find(p Pair) nodeID {
	if t.matrix != nil {
		return *t.cell(p)
	}
	return t.probe(p).id
}

// number gives the number of a pair, and reports whether it is new.
func (t *pairTable) number(p Pair) (id nodeID, fresh bool) {
	if t.matrix != nil {
		cell := t.cell(p)
		if *cell != 0 {
			return *cell, false
		}
		t.count++
		*cell = nodeID(t.count)
		return *cell, true
	}
	s := t.probe(p)
	if s.id != 0 {
		return s.id, false
	}
	t.count++
	*s = slot{p, nodeID(t.count)}
	if 2*t.count > len(t.slots) {
		t.grow()
	}
	return nodeID(t.count), true
}

// probe gives the slot of p, or the empty one where it belongs.
func (t *pairTable) probe(p Pair) *slot {
	// This is Fibonacci hashing, twice over so that both states reach the high bits.
	const golden = 0x9E3779B97F4A7C15
	hash := (uint64(uint32(p.Abstract))<<32 | uint64(uint32(p.Concrete))) * golden
	mask := uint64(len(t.slots) - 1)
	for i := (hash ^ hash>>32) * golden >> bits.LeadingZeros64(mask); ; i++ {
		if s := &t.slots[i&mask]; s.id == 0 || s.pair == p {
			return s
		}
	}
}

func (t *pairTable) grow() {
	old := t.slots
	t.slots = make([]slot, 4*len(old))
	for _, s := range old {
		if s.id != 0 {
			*t.probe(s.pair) = s
		}
	}
}
