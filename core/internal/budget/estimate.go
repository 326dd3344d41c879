package budget

import (
	"cmp"
	"slices"
)

// activity is what a run was last seen doing. Its value is its weight in a guess at who allocated.
type activity float64

const (
	idle    activity = 1
	polling activity = 4  // it polls
	growing activity = 32 // it reports more states
)

// estimate is a guess at a run's part of the heap. It only ever chooses among
// runs that have together passed their limits, and never shows in Free.
type estimate struct {
	activity activity
	// announced is what the run asked Room for, and has not been seen to allocate.
	announced int64
	// uncollected is its part of what was allocated since the last collection, and live its part of what that left.
	uncollected, live float64
}

// shareAllocated gives new allocations to the runs that announced them, and the rest by activity and budget.
func (l *ledger) shareAllocated(bytes int64) {
	l.uncollected += bytes
	weights := 0.0
	for _, a := range l.runs {
		part := min(a.announced, bytes)
		a.announced -= part
		a.uncollected += float64(part)
		bytes -= part
		weights += a.weight()
	}
	for _, a := range l.runs {
		a.uncollected += float64(bytes) * a.weight() / weights
	}
}

func (a *account) weight() float64 { return float64(a.activity) * float64(a.limits.Memory) }

// shareLive follows a collection. Those who allocated share what the live heap gained, and all share what it lost.
func (l *ledger) shareLive(before, after int64) {
	for _, a := range l.runs {
		if after > before {
			a.live += float64(after-before) * a.uncollected / float64(max(l.uncollected, 1))
		} else {
			a.live *= float64(after) / float64(before)
		}
		a.uncollected = 0
	}
	l.uncollected = 0
}

func (a *account) estimatedSize() float64 { return a.live + a.uncollected + float64(a.claimed.Load()) }

// likeliestCause is the run that seems largest, among those that seem past their own budgets if any do.
func (l *ledger) likeliestCause() *account {
	seemsWithin := func(a *account) bool { return a.estimatedSize() <= float64(a.limits.Memory) }
	runs := slices.DeleteFunc(slices.Clone(l.runs), seemsWithin)
	if len(runs) == 0 {
		runs = l.runs
	}
	return slices.MaxFunc(runs, func(a, b *account) int { return cmp.Compare(a.estimatedSize(), b.estimatedSize()) })
}

// announce notes that a run is about to allocate so many bytes.
func (l *ledger) announce(a *account, bytes int64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	a.announced = max(a.announced, bytes)
}

func (l *ledger) setActivity(a *account, now activity) {
	l.mu.Lock()
	defer l.mu.Unlock()
	a.activity = now
}
