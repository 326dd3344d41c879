package budget

import (
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
)

// ledger divides the one heap among the runs of a process. Go does not say which goroutine holds
// what, so the ledger knows only two bounds on a run's memory, which meet if it never has a neighbour:
//
//   - leastHeld is its claims, and what the heap grew by while it ran alone;
//   - mostHeld adds what the heap grew by beside a neighbour.
//
// A run ends when the lower bound passes its budget. If only the upper one does, it ends when the
// runs have together passed the sum of their budgets, or what the machine can give, and it is
// the likeliest cause. A run that was started inside another is a part of it, and not its neighbour.
type ledger struct {
	mu   sync.Mutex
	runs []*account // oldest first
	heap heapSample // the latest
	// uncollected is what has been allocated since the last collection.
	uncollected int64
	// caps reads the limits on the whole process. It may be nil.
	caps func() []memoryCap
}

// process is global because the heap is.
var process = ledger{caps: systemCaps}

// entry is what the ledger keeps for a run, under its lock.
type entry struct {
	parent *account
	// machine is what the machine could give when the run began.
	machine int64
	// memory is its budget, or what the caps left free when it began if that is less.
	memory int64
	// heapBefore is the live heap when the run began, and allocatedBefore is all that had ever been allocated.
	heapBefore, allocatedBefore int64
	// othersHeap is the most of the heap that can belong to others.
	othersHeap int64
	// leftBehind is the most that neighbours which have ended can have added to the heap.
	leftBehind int64
	estimate
}

type heapSample struct {
	objects   int64 // with garbage
	live      int64 // at the last collection
	allocated int64 // ever
	// The runtime's memory is in use, free but resident, or released to the system but still mapped.
	inUse, free, released int64
}

func sampleHeap() heapSample {
	samples := [...]metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/gc/heap/live:bytes"},
		{Name: "/gc/heap/allocs:bytes"},
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples[:])
	value := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	heap := heapSample{objects: value(0), live: value(1), allocated: value(2), free: value(4), released: value(5)}
	heap.inUse = value(3) - heap.free - heap.released
	return heap
}

// garbageShare is the part of a budget from which it repays a collection to learn what is live.
const garbageShare = 8

// withSample enters the state of the heap, and calls use with the lock held.
func (l *ledger) withSample(use func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.update(sampleHeap())
	use()
}

// begin opens a run's entry.
func (l *ledger) begin(a *account) {
	// What has been allocated since the last collection may be garbage, or an earlier run's result.
	var inDoubt bool
	l.withSample(func() {
		inDoubt = l.heap.objects-l.heap.live > a.limits.Memory/garbageShare && !l.hasNeighbour(a)
		// Under a cap, so may all that an earlier run left.
		inDoubt = inDoubt || len(l.runs) == 0 && l.heap.objects > max(l.freeUnderCaps()/garbageShare, smallGrowth)
	})
	if inDoubt {
		runtime.GC()
	}
	l.withSample(func() { l.enter(a) })
}

func (l *ledger) enter(a *account) {
	a.heapBefore, a.allocatedBefore = l.heap.live, l.heap.allocated
	a.othersHeap = l.heap.live
	if l.hasNeighbour(a) {
		a.othersHeap = l.heap.objects
	}
	a.activity = polling
	l.runs = append(l.runs, a)
	a.memory = min(a.limits.Memory, l.freeUnderCaps())
}

// remove closes a run's entry, if it is still open.
// What the run may have left on the heap is not held against its neighbours.
func (l *ledger) remove(a *account) {
	if !slices.Contains(l.runs, a) {
		return
	}
	l.runs = slices.DeleteFunc(l.runs, func(b *account) bool { return b == a })
	result := min(a.limits.Memory, l.heap.allocated-a.allocatedBefore, l.heap.objects-a.heapBefore)
	for _, b := range l.runs {
		if areNeighbours(a, b) {
			b.leftBehind += max(result, 0)
		}
	}
}

// update enters what the heap has done since the last sample.
func (l *ledger) update(heap heapSample) {
	allocated := heap.allocated - l.heap.allocated
	for _, a := range l.runs {
		if l.hasNeighbour(a) {
			a.othersHeap += allocated
		}
		a.heapBefore, a.othersHeap = min(a.heapBefore, heap.objects), min(a.othersHeap, heap.objects)
	}
	l.shareAllocated(allocated)
	if heap.live != l.heap.live {
		l.shareLive(l.heap.live, heap.live)
	}
	l.heap = heap
}

func (a *account) isInside(outer *account) bool {
	for a != nil && a != outer {
		a = a.parent
	}
	return a != nil
}

func areNeighbours(a, b *account) bool { return !a.isInside(b) && !b.isInside(a) }

func (l *ledger) hasNeighbour(a *account) bool {
	return slices.ContainsFunc(l.runs, func(b *account) bool { return areNeighbours(a, b) })
}

// leastHeld is the least that the run can be holding.
func (l *ledger) leastHeld(a *account) int64 { return l.heap.objects - a.othersHeap + a.claimed.Load() }

// mostHeld is the most that the run can be holding.
func (l *ledger) mostHeld(a *account) int64 { return l.heap.objects - a.heapBefore + a.claimed.Load() }

// together gives what all the runs hold, what their budgets allow, and what the machine does.
func (l *ledger) together() (held, budgets, machine int64) {
	oldest := l.runs[0]
	held = l.heap.objects - oldest.heapBefore
	budgets, machine = oldest.leftBehind, oldest.machine
	for _, a := range l.runs {
		held += a.claimed.Load()
		budgets += min(a.limits.Memory, boundless)
		machine = max(machine, a.limits.Memory)
	}
	return held, budgets, machine
}

// boundless is more than any machine has, and small enough to add up.
const boundless = 1 << 50

// isOver reports whether the run has to end. Garbage counts, so ask again after a collection.
func (l *ledger) isOver(a *account) bool {
	if l.leastHeld(a) > a.limits.Memory {
		return true
	}
	if l.mostHeld(a) <= a.limits.Memory {
		return false
	}
	held, budgets, machine := l.together()
	return held > min(budgets, machine) && l.likeliestCause() == a
}

// smallLeap is an allocation that no neighbour can forbid.
const smallLeap = 32 << 20

// lacksRoom reports whether the run must not allocate so many more bytes. A neighbour
// counts only against a leap that the machine itself could not bear.
func (l *ledger) lacksRoom(a *account, bytes int64) bool {
	if l.leastHeld(a)+bytes > a.limits.Memory {
		return true
	}
	if bytes <= smallLeap || l.mostHeld(a)+bytes <= a.limits.Memory || len(l.runs) == 0 {
		return false
	}
	held, _, machine := l.together()
	return held+bytes > machine
}

// used is leastHeld at this moment.
func (l *ledger) used(a *account) (bytes int64) {
	l.withSample(func() { bytes = l.leastHeld(a) })
	return bytes
}

// isShort asks about a shortage again after a collection, so that only live memory stops a run.
func (l *ledger) isShort(shortage func() bool) (short bool) {
	ask := func() { short = shortage() }
	l.withSample(ask)
	if short {
		runtime.GC()
		l.withSample(ask)
	}
	return short
}
