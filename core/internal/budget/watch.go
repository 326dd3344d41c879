package budget

import (
	"context"
	"time"

	"mayhap/internal/hugepage"
)

const (
	// watchEvery bounds how far gradual growth can overshoot the memory budget.
	watchEvery = 10 * time.Millisecond
	// ticksPerReport gives ten progress reports a second.
	ticksPerReport = 10
	// largeRun is the memory from which huge pages repay the cost of asking for them.
	largeRun = 3 << 20
)

// watch ends the run at its limits and passes on its progress, until ctx ends.
func (a *account) watch(ctx context.Context) {
	if a.limits.Timeout > 0 {
		timer := time.AfterFunc(a.limits.Timeout, func() { a.stop(&Stopped{Reason: OutOfTime}) })
		defer timer.Stop()
	}
	ticker := time.NewTicker(watchEvery)
	defer ticker.Stop()
	var progress Progress
	for tick := 1; ; tick++ {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		before := progress
		progress = a.current()
		process.setActivity(a, a.activityOf(before, progress))
		if process.used(a) > largeRun {
			hugepage.GrowHeap(a.memory / 8)
		}
		process.tellCollector()
		a.stopIfOver()
		if a.limits.OnProgress != nil && tick%ticksPerReport == 0 {
			a.limits.OnProgress(progress)
		}
	}
}

// activityOf tells what the run has done between two ticks.
func (a *account) activityOf(before, now Progress) activity {
	polled := a.polled.Swap(false)
	switch {
	case now.States > before.States:
		return growing
	case polled:
		return polling
	}
	return idle
}
