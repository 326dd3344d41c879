//go:build !amd64 && !arm64

package memory

// Prefetch does nothing on a processor for which there is no assembly.
func Prefetch([]uintptr) {}
