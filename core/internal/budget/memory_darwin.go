package budget

import "golang.org/x/sys/unix"

// availableMemory is two thirds of the machine's memory: macOS has no cheap figure for what is free.
func availableMemory() int64 {
	total, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return 4 << 30
	}
	return int64(total / 3 * 2)
}
