//go:build !linux

package hugepage

// Size is that of a huge page, or 0 where there are none to ask for.
const Size = 0

func advise(_, _ uintptr) {}

func canReserve() bool { return false }
