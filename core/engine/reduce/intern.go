package reduce

import (
	"math/bits"
	"slices"

	"mayhap/internal/hugepage"
)

// interner numbers distinct sequences of words from 0, with no pointer for each.
type interner struct {
	words  []uint64
	ends   []int    // sequence i is words[ends[i]:ends[i+1]]
	slots  []uint64 // the high half of a hash, then one more than a number; or 0
	hashed int      // how many sequences are in slots
}

const fewestSlots = 8

// reset forgets every sequence and keeps the memory. It makes room for the expected number.
func (t *interner) reset(expected int) {
	n := max(fewestSlots, 1<<bits.Len(uint(2*expected)))
	if n > cap(t.slots) {
		t.slots = hugepage.Make[uint64](n, n)
	}
	t.words, t.ends, t.slots, t.hashed = t.words[:0], append(t.ends[:0], 0), t.slots[:n], 0
	clear(t.slots)
}

func (t *interner) count() int           { return len(t.ends) - 1 }
func (t *interner) get(i int32) []uint64 { return t.words[t.ends[i]:t.ends[i+1]] }

func (t *interner) intern(sequence []uint64) (number int32, isNew bool) {
	hash := uint64(len(sequence))
	for _, word := range sequence {
		high, low := bits.Mul64(hash^word^0x2545f4914f6cdd1d, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	hash >>= 32
	mask := uint64(len(t.slots) - 1)
	i := hash & mask
	for ; t.slots[i] != 0; i = (i + 1) & mask {
		if number = int32(t.slots[i]) - 1; t.slots[i]>>32 == hash && slices.Equal(t.get(number), sequence) {
			return number, false
		}
		if (i+1)&mask == hash&mask {
			panic("reduce: a hash table is full")
		}
	}
	number = t.add(sequence)
	t.slots[i] = hash<<32 | uint64(number+1)
	if t.hashed++; 2*t.hashed > len(t.slots) {
		t.grow()
	}
	return number, true
}

// add numbers a sequence that intern will never be asked for.
func (t *interner) add(sequence []uint64) int32 {
	t.words = append(t.words, sequence...)
	t.ends = append(t.ends, len(t.words))
	return int32(t.count() - 1)
}

// grow always finds a free slot, since the new table has more than the old one has entries.
func (t *interner) grow() {
	old := t.slots
	t.slots = hugepage.Make[uint64](4*len(old), 4*len(old))
	mask := uint64(len(t.slots) - 1)
	for _, slot := range old {
		if slot != 0 {
			i := slot >> 32 & mask
			for t.slots[i] != 0 {
				i = (i + 1) & mask
			}
			t.slots[i] = slot
		}
	}
}

// shortSequence is the longest for which an insertion sort beats the library's.
const shortSequence = 32

// sortedSet sorts words in place and drops repeats.
func sortedSet(words []uint64) []uint64 {
	if len(words) > shortSequence {
		slices.Sort(words)
		return slices.Compact(words)
	}
	n := 0
	for _, word := range words {
		i := n
		for i > 0 && words[i-1] > word {
			i--
		}
		if i > 0 && words[i-1] == word {
			continue
		}
		for j := n; j > i; j-- {
			words[j] = words[j-1]
		}
		words[i] = word
		n++
	}
	return words[:n]
}
