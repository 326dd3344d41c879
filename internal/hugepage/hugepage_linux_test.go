package hugepage_test

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"testing"

	"mayhap/internal/hugepage"
)

func TestAdviceKeepsContents(t *testing.T) {
	for _, n := range []int{0, 1, 1 << 20} {
		want := slices.Repeat([]uint64{7}, n)
		if got := hugepage.Advise(slices.Clone(want)); !slices.Equal(got, want) {
			t.Errorf("%d items changed", n)
		}
	}
}

func TestTheReserveIsNeitherLiveNorResident(t *testing.T) {
	const reserve = 512 << 20
	// The reserve then starts in memory that has been used.
	hugepage.Make[byte](8<<20, 8<<20)[0] = 1
	runtime.GC()
	var stats runtime.MemStats
	hugepage.GrowHeap(reserve)
	runtime.ReadMemStats(&stats)
	if stats.HeapSys > reserve/2 {
		t.Errorf("the heap grew to %d bytes before AdviseHeap was called", stats.HeapSys)
	}
	hugepage.AdviseHeap()
	hugepage.GrowHeap(reserve)
	runtime.ReadMemStats(&stats)
	var size, resident int
	statm, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		t.Skip(err)
	}
	if _, err := fmt.Sscan(string(statm), &size, &resident); err != nil || stats.HeapAlloc > reserve/2 || resident*os.Getpagesize() > reserve/2 {
		t.Errorf("%d bytes are live and %d pages resident: %v", stats.HeapAlloc, resident, err)
	}
}
