package intern

import (
	"math/bits"
	"slices"
	"unsafe"

	"mayhap/internal/hugepage"
)

// Integer is what a list may hold.
type Integer interface {
	~int | ~int32 | ~int64 | ~uint8 | ~uint32 | ~uint64
}

// Lists numbers lists of integers, such as sets of states, signatures and packed states. It is
// a hash table with linear probing over flat arrays, so the collector has no pointers to
// follow. It is never more than half full, so every probe ends. The zero value is empty.
type Lists[T Integer, N Number] struct {
	// List n is items[ends[n-1]:ends[n]].
	items []T
	ends  []int
	slots []slot
	// filled counts the slots in use.
	filled int
}

// slot keeps a list's hash beside its number, which saves most comparisons and all hashing on growth.
type slot struct {
	hash uint32
	// count is one more than the list's number, so that an empty slot is zero.
	count uint32
}

const (
	fewestSlots = 8
	// growth is large because moving the slots costs more than leaving them empty.
	growth = 4
	// tableFull is the panic of a probe that has been all round: a fault of ours, better reported than spun on.
	tableFull = "intern: a hash table is full"
)

// Len counts the lists.
func (t *Lists[T, N]) Len() int { return len(t.ends) }

// Headroom is about the most bytes that the items take at one stroke, when they are next copied to grow.
func (t *Lists[T, N]) Headroom() int64 {
	var item T
	bytes := int64(cap(t.items)) * int64(unsafe.Sizeof(item))
	return bytes + bytes/4
}

// List gives the list with a number. The caller must not change it.
func (t *Lists[T, N]) List(number N) []T {
	start, end := 0, t.ends[number]
	if number > 0 {
		start = t.ends[number-1]
	}
	return t.items[start:end:end]
}

// Number gives the number of a list, and reports whether it is new. The table keeps its own copy.
func (t *Lists[T, N]) Number(list []T) (number N, fresh bool) {
	if 2*t.filled >= len(t.slots) {
		t.grow()
	}
	hash := hashOf(list)
	s := t.probe(hash, list)
	if s.count != 0 {
		return N(s.count - 1), false
	}
	number = t.Append(list)
	*s = slot{hash, uint32(number) + 1}
	t.filled++
	return number, true
}

// Of is Number for a caller that does not care whether the list is new.
func (t *Lists[T, N]) Of(list []T) N {
	number, _ := t.Number(list)
	return number
}

// Find gives the number of a list, if it has one.
func (t *Lists[T, N]) Find(list []T) (number N, known bool) {
	if t.filled == 0 {
		return 0, false
	}
	s := t.probe(hashOf(list), list)
	return N(s.count - 1), s.count != 0
}

// Append gives a new number to a list without hashing it, so Number and Find never give that number.
func (t *Lists[T, N]) Append(list []T) N {
	t.items = append(t.items, list...)
	t.ends = append(t.ends, len(t.items))
	return N(len(t.ends) - 1)
}

// Reset forgets every list and keeps the memory, with room for the expected number.
// The lists that it gave before are no longer valid.
func (t *Lists[T, N]) Reset(expected int) {
	size := max(fewestSlots, 1<<bits.Len(uint(2*expected)))
	if size > cap(t.slots) {
		t.slots = hugepage.Make[slot](size, size)
	}
	t.items, t.ends, t.slots, t.filled = t.items[:0], t.ends[:0], t.slots[:size], 0
	clear(t.slots)
}

// Reserve gives a table that is still empty the room for so many lists, with so many items in all, to save copying.
func (t *Lists[T, N]) Reserve(lists, items int) {
	t.items, t.ends = hugepage.Make[T](0, items), make([]int, 0, lists)
}

// probe gives the slot of a list, or the empty one where it belongs.
func (t *Lists[T, N]) probe(hash uint32, list []T) *slot {
	mask := uint32(len(t.slots) - 1)
	for step := range uint32(len(t.slots)) {
		s := &t.slots[(hash+step)&mask]
		if s.count == 0 || s.hash == hash && slices.Equal(t.List(N(s.count-1)), list) {
			return s
		}
	}
	panic(tableFull)
}

// grow always finds a free slot, since the new table has more than the old one has entries.
func (t *Lists[T, N]) grow() {
	old, size := t.slots, max(fewestSlots, growth*len(t.slots))
	t.slots = hugepage.Make[slot](size, size)
	mask := uint32(size - 1)
	for _, s := range old {
		if s.count == 0 {
			continue
		}
		i := s.hash & mask
		for t.slots[i].count != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = s
	}
}

// hashOf folds the two halves of a wide product together for each item, which mixes every bit into every other.
func hashOf[T Integer](list []T) uint32 {
	const (
		// salt keeps a list of zeros from multiplying to zero.
		salt = 0x2545f4914f6cdd1d
		// golden is 2^64 divided by the golden ratio, as in Fibonacci hashing.
		golden = 0x9e3779b97f4a7c15
	)
	hash := uint64(len(list))
	for _, item := range list {
		high, low := bits.Mul64(hash^uint64(item)^salt, golden)
		hash = high ^ low
	}
	return uint32(hash >> 32)
}
