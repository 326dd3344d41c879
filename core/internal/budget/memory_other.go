//go:build !linux && !darwin && !windows

package budget

// availableMemory is a modest guess where the system is not asked: --memory raises it.
func availableMemory() int64 { return 4 << 30 }
