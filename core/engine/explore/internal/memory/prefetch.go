//go:build amd64 || arm64

package memory

// Prefetch starts to bring memory into the cache. It never faults. A plain load
// cannot retire until its miss is served, so loads overlap less than half as well.
//
//go:noescape
func Prefetch(addresses []uintptr)
