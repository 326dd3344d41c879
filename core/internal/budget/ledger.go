package budget

import (
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
)

// ledger divides the one heap among the runs of a process. Go does not say which goroutine
// holds what, so a run answers for
//
//   - its claims, and what the heap grew by while it ran alone: see own. That is all
//     of its memory if it never has a neighbour, and never any of a neighbour's;
//   - what the heap grew by in company, only if the runs have together passed the
//     sum of their budgets or what the machine can give, and it is the likeliest cause: see culprit.
//
// A run that was started inside another is a part of it, and not its neighbour.
type ledger struct {
	mu   sync.Mutex
	runs []*account // oldest first
	heap heapSample // the latest
	// unsettled is what has been allocated since the last collection.
	unsettled int64
}

// process is global because the heap is.
var process ledger

// entry is what the ledger keeps for a run, under its lock.
type entry struct {
	parent *account
	// machine is what the machine could give when the run began.
	machine int64
	// start is the heap that was there before the run, and allocatedBefore is all that had ever been allocated.
	start, allocatedBefore int64
	// foreign is the most of the heap that can belong to others.
	foreign int64
	// leftBehind is the most that neighbours which have ended can have added to the heap.
	leftBehind int64
	suspicion
}

type heapSample struct {
	objects   int64 // with garbage
	live      int64 // at the last collection
	allocated int64 // ever
}

func sampleHeap() heapSample {
	samples := [...]metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/gc/heap/live:bytes"},
		{Name: "/gc/heap/allocs:bytes"},
	}
	metrics.Read(samples[:])
	value := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	return heapSample{objects: value(0), live: value(1), allocated: value(2)}
}

// doubtShare is the part of a budget from which it repays a collection to learn what is live.
const doubtShare = 8

func (l *ledger) join(a *account) {
	// What has been allocated since the last collection may be garbage, or an earlier run's result.
	heap := sampleHeap()
	if heap.objects-heap.live > a.limits.Memory/doubtShare && l.isAlone(a) {
		runtime.GC()
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.update(sampleHeap())
	l.enter(a)
}

func (l *ledger) leave(a *account) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.update(sampleHeap())
	l.remove(a)
}

func (l *ledger) enter(a *account) {
	a.start, a.foreign, a.allocatedBefore = l.heap.live, l.heap.live, l.heap.allocated
	if l.hasNeighbour(a) {
		a.foreign = l.heap.objects
	}
	a.pace = busy
	l.runs = append(l.runs, a)
}

func (l *ledger) remove(a *account) {
	if !slices.Contains(l.runs, a) {
		return
	}
	l.runs = slices.DeleteFunc(l.runs, func(b *account) bool { return b == a })
	result := min(a.limits.Memory, l.heap.allocated-a.allocatedBefore, l.heap.objects-a.start)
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
			a.foreign += allocated
		}
		a.start, a.foreign = min(a.start, heap.objects), min(a.foreign, heap.objects)
	}
	l.apportion(allocated)
	if heap.live != l.heap.live {
		l.settle(l.heap.live, heap.live)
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

func (l *ledger) isAlone(a *account) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return !l.hasNeighbour(a)
}

// own is the least that the run can be holding.
func (l *ledger) own(a *account) int64 { return l.heap.objects - a.foreign + a.claimed.Load() }

// mayHold is the most that the run can be holding.
func (l *ledger) mayHold(a *account) int64 { return l.heap.objects - a.start + a.claimed.Load() }

// together gives what all the runs hold, what their budgets allow, and what the machine does.
func (l *ledger) together() (held, budgets, machine int64) {
	oldest := l.runs[0]
	held, budgets, machine = l.heap.objects-oldest.start, oldest.leftBehind, oldest.machine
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
	if l.own(a) > a.limits.Memory {
		return true
	}
	if l.mayHold(a) <= a.limits.Memory {
		return false
	}
	held, budgets, machine := l.together()
	return held > min(budgets, machine) && l.culprit() == a
}

// lacksRoom reports whether the run must not allocate so many more bytes. A neighbour
// counts only against a leap that the machine itself could not bear.
func (l *ledger) lacksRoom(a *account, bytes int64) bool {
	if l.own(a)+bytes > a.limits.Memory {
		return true
	}
	if bytes <= leastMemory || l.mayHold(a)+bytes <= a.limits.Memory || len(l.runs) == 0 {
		return false
	}
	held, _, machine := l.together()
	return held+bytes > machine
}

// used is own at this moment.
func (l *ledger) used(a *account) int64 {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.update(sampleHeap())
	return l.own(a)
}

// confirms collects garbage before it says yes, so that only live memory stops a run.
func (l *ledger) confirms(shortage func() bool) bool {
	holds := func() bool {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.update(sampleHeap())
		return shortage()
	}
	if !holds() {
		return false
	}
	runtime.GC()
	return holds()
}
