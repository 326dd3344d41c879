package hugepage

import (
	"syscall"
	"unsafe"
)

// Size is that of a huge page, or 0 where there are none to ask for.
const Size = 2 << 20

const (
	// madviseCollapse moves pages that are already in use into huge ones.
	madviseCollapse = 25
	// heapStep is the unit in which the runtime maps its heap.
	heapStep = 4 << 20
)

// anchor shows where the heap starts.
var anchor *byte

// adviseFirstStep is for the check of a small model, which lives within the
// heap's first step, and would spend most of its time on page faults.
func adviseFirstStep() {
	anchor = new(byte)
	at := uintptr(unsafe.Pointer(anchor))
	advise(at/heapStep*heapStep, heapStep)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, at/Size*Size, Size, madviseCollapse)
}

func advise(start, length uintptr) {
	if from, to := (start+Size-1)/Size*Size, (start+length)/Size*Size; from < to {
		_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, from, to-from, syscall.MADV_HUGEPAGE)
	}
}

// canReserve is false under a cap that counts memory which is never used.
func canReserve() bool {
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) != nil || limit.Cur != ^uint64(0) {
			return false
		}
	}
	return true
}
