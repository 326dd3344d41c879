// Package memory has all the unsafe code of the explicit engine: arrays that are mapped outside
// the heap, and prefetching. It imports the budget, hugepage and the type of a move.
package memory

import (
	"unsafe"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/internal/hugepage"
)

const (
	// MapFrom is the size from which arrays come straight from the operating system,
	// which takes them back at once, and can back them with huge pages.
	MapFrom = 256 << 10
	// ample is the free budget from which a smaller array takes a whole huge page, to save its page faults.
	ample = 256 << 20
	// smallPage is the least size of a page on any system.
	smallPage = 4 << 10
)

// IsAmple reports whether a run has the memory to round its arrays up to huge pages.
func IsAmple(meter budget.Meter) bool { return meter.Free() > ample }

// Element is what an array outside the heap may hold: no pointers.
type Element interface {
	byte | uint32 | uint64 | mts.Move
}

// SizeOf gives the bytes of an element.
func SizeOf[T Element]() int {
	var item T
	return int(unsafe.Sizeof(item))
}

// Array is memory that counts against a budget until it is freed.
type Array[T Element] struct {
	Items   []T
	mapping []byte // nil on the heap
}

// New gives an array of n zeros.
func New[T Element](meter budget.Meter, n int) (Array[T], error) {
	size := n * SizeOf[T]()
	if size < MapFrom {
		return Array[T]{Items: make([]T, n)}, nil
	}
	if size < hugepage.Size && IsAmple(meter) {
		size = hugepage.Size
	}
	if err := meter.Claim(int64(size)); err != nil {
		// Under ulimit, what the heap has once mapped is of no use outside it.
		if meter.Room(int64(size)) == nil {
			return Array[T]{Items: make([]T, n)}, nil
		}
		return Array[T]{}, err
	}
	// The spare huge page lets the items start on the boundary of one.
	mapping, err := mapMemory(size + hugepage.Size)
	if err != nil {
		meter.Release(int64(size))
		return Array[T]{}, meter.Refused(int64(size))
	}
	toBoundary := -Address(&mapping[0]) % max(hugepage.Size, 1)
	aligned := hugepage.Advise(mapping[toBoundary:][:size:size])
	return Array[T]{unsafe.Slice((*T)(unsafe.Pointer(&aligned[0])), n), mapping}, nil
}

// Disown stops charging the array to the budget.
func (a *Array[T]) Disown(meter budget.Meter) {
	if a.mapping != nil {
		meter.Release(int64(len(a.mapping) - hugepage.Size))
	}
}

// Free gives the memory back. No slice of the items may be used afterwards.
func (a *Array[T]) Free(meter budget.Meter) {
	a.Disown(meter)
	if a.mapping != nil {
		unmapMemory(a.mapping)
	}
	*a = Array[T]{}
}

// Touch writes a zero to each page of new memory. A page that is read first would fault twice.
func Touch[T Element](items []T) {
	var zero T
	for i := 0; i < len(items); i += smallPage / SizeOf[T]() {
		items[i] = zero
	}
}

// Address gives where an item is, for Prefetch.
func Address[T byte | uint64](item *T) uintptr { return uintptr(unsafe.Pointer(item)) }
