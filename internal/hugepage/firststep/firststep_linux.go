package firststep

import (
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// heapStep is the unit in which the runtime maps its heap.
	heapStep = 4 << 20
	// madviseCollapse moves pages that are already in use into huge ones.
	madviseCollapse = 25
)

// anchor shows where the heap starts.
var anchor *byte

// It is only advice, so a refusal does not matter.
func init() {
	anchor = new(byte)
	at := uintptr(unsafe.Pointer(anchor))
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, at/heapStep*heapStep, heapStep, syscall.MADV_HUGEPAGE)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, at/hugePage*hugePage, hugePage, madviseCollapse)
}
