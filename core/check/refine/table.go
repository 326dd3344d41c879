package refine

import "math/bits"

// table numbers pairs by open addressing. It has no pointers for the collector to follow.
type table struct {
	slots []slot
	shift int
	count int
}

type slot struct {
	pair Pair
	id   nodeID // 0 in an empty slot
}

const firstTableSize = 1 << 8

func newTable() table { return tableOf(firstTableSize) }

func tableOf(size int) table {
	return table{slots: make([]slot, size), shift: 64 - bits.TrailingZeros(uint(size))}
}

// probe gives the slot of p, or the empty one where it belongs.
func (t *table) probe(p Pair) *slot {
	const golden = 0x9E3779B97F4A7C15
	h := (uint64(uint32(p.Abstract))<<32 | uint64(uint32(p.Concrete))) * golden
	home, size := (h^h>>32)*golden>>t.shift, uint64(len(t.slots))
	for i := home; i < home+size; i++ {
		if s := &t.slots[i&(size-1)]; s.id == 0 || s.pair == p {
			return s
		}
	}
	panic("refine: a hash table is full")
}

// fill takes the empty slot that probe gave.
func (t *table) fill(s *slot, p Pair, id nodeID) {
	*s = slot{p, id}
	if t.count++; 2*t.count <= len(t.slots) {
		return
	}
	larger := tableOf(4 * len(t.slots))
	for _, old := range t.slots {
		if old.id != 0 {
			*larger.probe(old.pair) = old
		}
	}
	larger.count = t.count
	*t = larger
}
