package budget

import (
	"math"
	"runtime/debug"
	"sync"
)

// collectorLimit is the size from which the garbage collector should work harder, and give free pages back.
// Left alone, it lets the heap reach twice what is live.
func (l *ledger) collectorLimit() int64 {
	left, capped := l.room()
	switch {
	case capped && len(l.runs) == 0:
		return l.heap.inUse + max(left.heap, smallGrowth)
	case capped:
		// Half of what the runs had at first, so that garbage does not take the room for a leap.
		return l.heap.inUse - l.growth() + max((left.heap+l.growth())/2, 2*smallGrowth)
	case len(l.runs) == 0:
		return math.MaxInt64
	}
	// The runs may hold three quarters of the available memory, and this makes it fifteen sixteenths.
	_, _, machine := l.together()
	return l.heap.inUse - l.growth() + min(machine, boundless)/4*5 - l.claimed()
}

// collector is what the garbage collector has been told.
var collector struct {
	sync.Mutex
	// given is the limit that the user or the program had set, and told is the latest. Both are 0 at first.
	given, told int64
}

// tellCollector passes over a small change, because each stops the world.
func (l *ledger) tellCollector() {
	collector.Lock()
	defer collector.Unlock()
	var limit int64
	l.withSample(func() { limit = max(l.collectorLimit(), 1) })
	if collector.told == 0 {
		if limit == math.MaxInt64 {
			return
		}
		collector.given = debug.SetMemoryLimit(-1)
	}
	limit = min(limit, collector.given)
	if change := limit - collector.told; max(change, -change) > limit/spareShare {
		debug.SetMemoryLimit(limit)
		collector.told = limit
	}
}
