package hugepage

import "syscall"

// Size is that of a huge page, or 0 where there are none to ask for.
const Size = 2 << 20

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
