// Package hugepage asks for memory to be backed by huge pages, on a system that
// only does so on request. They spare random probes most of their TLB misses, and
// everything most of its page faults, which in a virtual machine can cost as much
// as the work itself. It is all advice: no result depends on it. It imports nothing from the project.
package hugepage

import (
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"
)

// Advise asks for each whole huge page within a slice's capacity, and returns the slice.
// Call it before the first write.
func Advise[T any](items []T) []T {
	advise(uintptr(unsafe.Pointer(unsafe.SliceData(items))), uintptr(cap(items))*unsafe.Sizeof(*new(T)))
	return items
}

// Make is make for a slice that may be large.
func Make[T any](length, capacity int) []T { return Advise(make([]T, length, capacity)) }

// heapReserve is enough for most runs. Those that need more keep it in a few large slices.
const heapReserve = 1 << 30

var (
	// ownsHeap is set in a program that has called AdviseHeap.
	ownsHeap  atomic.Bool
	heapGrown sync.Once
)

// AdviseHeap lets GrowHeap ask for huge pages for the Go heap. That is the whole program's, so only main calls this.
func AdviseHeap() { ownsHeap.Store(true) }

// GrowHeap adds up to so many bytes of huge pages to the free part of the Go heap,
// where they are not resident until used. The runtime maps each addition afresh, so
// the only way to advise one is to allocate it and let it go. That costs a garbage
// collection, and only the first call after AdviseHeap does anything.
func GrowHeap(most int64) {
	if !ownsHeap.Load() {
		return
	}
	heapGrown.Do(func() {
		if canReserve() {
			adviseFree(int(min(most, heapReserve)))
			runtime.GC()
		}
	})
}

// adviseFree uses a Builder because that does not clear its memory. Make would
// write to all of it, whenever the first page has been used before.
func adviseFree(bytes int) {
	var b strings.Builder
	b.Grow(bytes)
	b.WriteByte(0)
	advise(uintptr(unsafe.Pointer(unsafe.StringData(b.String()))), uintptr(bytes))
}
