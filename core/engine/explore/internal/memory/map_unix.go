//go:build unix

package memory

import "syscall"

func mapMemory(size int) ([]byte, error) {
	return syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
}

// unmapMemory can only fail on what is not a mapping.
func unmapMemory(mapping []byte) { _ = syscall.Munmap(mapping) }
