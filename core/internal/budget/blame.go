package budget

// pace is what a run was last seen doing. Its value is its weight in a guess at who allocated.
type pace float64

const (
	idle    pace = 1
	busy    pace = 4  // it polls
	growing pace = 32 // it reports more states
)

// suspicion is a guess at a run's part of the heap. It only ever chooses among
// runs that have together passed their limits, and never shows in Free.
type suspicion struct {
	pace pace
	// announced is what the run asked Room for, and has not been seen to allocate.
	announced int64
	// recent is its part of the ledger's unsettled allocations, and kept its part of the live heap.
	recent, kept float64
}

// apportion gives new allocations to the runs that announced them, and the rest by pace and budget.
func (l *ledger) apportion(allocated int64) {
	l.unsettled += allocated
	weights := 0.0
	for _, a := range l.runs {
		part := min(a.announced, allocated)
		a.announced -= part
		a.recent += float64(part)
		allocated -= part
		weights += a.weight()
	}
	for _, a := range l.runs {
		a.recent += float64(allocated) * a.weight() / weights
	}
}

func (a *account) weight() float64 { return float64(a.pace) * float64(a.limits.Memory) }

// settle follows a collection. Those who allocated share what the live heap gained, and all share what it lost.
func (l *ledger) settle(before, after int64) {
	for _, a := range l.runs {
		if after > before {
			a.kept += float64(after-before) * a.recent / float64(max(l.unsettled, 1))
		} else {
			a.kept *= float64(after) / float64(before)
		}
		a.recent = 0
	}
	l.unsettled = 0
}

// culprit is the run that seems largest, among those that seem past their own budgets if any do.
func (l *ledger) culprit() *account {
	var worst *account
	worstSize, worstIsPast := -1.0, false
	for _, a := range l.runs {
		size := a.kept + a.recent + float64(a.claimed.Load())
		isPast := size > float64(a.limits.Memory)
		if isPast && !worstIsPast || isPast == worstIsPast && size > worstSize {
			worst, worstSize, worstIsPast = a, size, isPast
		}
	}
	return worst
}

func (l *ledger) announce(a *account, bytes int64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	a.announced = max(a.announced, bytes)
}

func (l *ledger) setPace(a *account, p pace) {
	l.mu.Lock()
	defer l.mu.Unlock()
	a.pace = p
}
