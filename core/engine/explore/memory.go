package explore

import (
	"unsafe"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/internal/hugepage"
)

// mapFrom is the size from which arrays come straight from the operating system,
// which takes them back at once, and can back them with huge pages.
const mapFrom = 256 << 10

// ampleMemory is the free budget from which a smaller array takes a whole huge page, to save its page faults.
const ampleMemory = 256 << 20

// element is what an array outside the heap may hold: no pointers.
type element interface{ uint32 | uint64 | mts.Move }

// array is zeroed memory that counts against a budget until it is freed.
type array[T element] struct {
	items   []T
	mapping []byte // nil on the heap
}

func sizeOf[T element]() int {
	var item T
	return int(unsafe.Sizeof(item))
}

func newArray[T element](meter budget.Meter, n int) (array[T], error) {
	size := n * sizeOf[T]()
	if size < mapFrom {
		return array[T]{items: make([]T, n)}, nil
	}
	if size < hugepage.Size && meter.Free() > ampleMemory {
		size = hugepage.Size
	}
	if err := meter.Claim(int64(size)); err != nil {
		return array[T]{}, err
	}
	mapping, err := mapMemory(size + hugepage.Size)
	if err != nil {
		meter.Release(int64(size))
		return array[T]{}, &budget.Stopped{Reason: budget.OutOfMemory, Memory: int64(size)}
	}
	aligned := hugepage.Advise(mapping[toHugePage(mapping):][:size:size])
	return array[T]{unsafe.Slice((*T)(unsafe.Pointer(&aligned[0])), n), mapping}, nil
}

// toHugePage gives the offset of the first byte that starts a huge page.
func toHugePage(memory []byte) int {
	return int(-uintptr(unsafe.Pointer(unsafe.SliceData(memory))) % max(hugepage.Size, 1))
}

func bytesOf[T element](items []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), len(items)*sizeOf[T]())
}

// touch writes to each page of new memory. A page that is read first would fault twice.
func touch(memory []byte) {
	const page = 4 << 10
	for i := 0; i < len(memory); i += page {
		memory[i] = 0
	}
}

// disown stops charging the array to the budget.
func (a array[T]) disown(meter budget.Meter) {
	if a.mapping != nil {
		meter.Release(int64(len(a.mapping) - hugepage.Size))
	}
}

func (a *array[T]) free(meter budget.Meter) {
	if a.disown(meter); a.mapping != nil {
		unmapMemory(a.mapping)
	}
	*a = array[T]{}
}
