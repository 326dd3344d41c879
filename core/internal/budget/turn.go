package budget

import (
	"context"
	"slices"
	"sync"
)

// Work counts the steps of an algorithm, each worth some ten nanoseconds: a round of a tight
// loop, or a word of a successor. Its total must depend on neither the clock nor the cores.
type Work int64

// Share is the part of a run that belongs to one of several methods which take turns. Package portfolio makes them.
type Share struct {
	method string
	outer  *Share
	// pace is given the method's work, and returns when the method may go on.
	pace func(Work)
	stop context.CancelCauseFunc
	// account is nil outside Start.
	account *account

	mu       sync.Mutex
	progress Progress
}

type shareKey struct{}

// NewShare gives the context in which a method runs. Each Spend under it calls pace.
// A method with no name takes that of the one that it is part of.
func NewShare(ctx context.Context, method string, pace func(Work)) (context.Context, *Share) {
	meter := From(ctx)
	if method == "" && meter.share != nil {
		method = meter.share.method
	}
	s := &Share{method: method, outer: meter.share, pace: pace, account: meter.account}
	s.progress.Method = method
	ctx, s.stop = context.WithCancelCause(ctx)
	return context.WithValue(ctx, shareKey{}, s), s
}

// Detach keeps the method's work from the one that it is part of, for which the caller then spends.
func (s *Share) Detach() { s.outer = nil }

// Stop ends the method's context.
func (s *Share) Stop(reason Reason) { s.stop(&Stopped{Reason: reason}) }

// Progress is what the method last reported.
func (s *Share) Progress() Progress {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.progress
}

// Turn calls run, during which the run's progress is the method's, and a lack of memory ends only the method.
func (s *Share) Turn(run func()) {
	if a := s.account; a != nil {
		a.mu.Lock()
		a.progress, a.running = s.Progress(), append(a.running, s)
		a.mu.Unlock()
		defer a.endTurn(s)
	}
	run()
}

func (a *account) endTurn(s *Share) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.running = slices.DeleteFunc(a.running, func(other *Share) bool { return other == s })
	a.turns++
}

// stopIfOver ends the method whose turn it is, or else the whole run, if the memory budget or a cap is reached.
func (a *account) stopIfOver() {
	a.mu.Lock()
	turns := a.turns
	a.mu.Unlock()
	stopped := &Stopped{Reason: OutOfMemory}
	if c := process.reachedCap(func() *memoryCap { return process.capOn(a) }); c != nil {
		stopped.shortage = c.shortage()
	} else if !process.isShort(func() bool { return process.isOver(a) }) {
		return
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	switch {
	case a.turns != turns: // the method that held the memory may be gone
	case len(a.running) > 0:
		a.running[len(a.running)-1].stop(stopped)
	default:
		a.stop(stopped)
	}
}

// Spend counts work that has been done, and returns Err. If methods take turns it may wait for the
// next one, so hold no lock that another method needs. A Poller calls it.
func (m Meter) Spend(work Work) error {
	m.count(work)
	return m.Err()
}

func (m Meter) count(work Work) {
	for s := m.share; s != nil && !m.uncounted; s = s.outer {
		s.pace(work)
	}
}

// Uncounted gives a meter whose Spend counts nothing. It is for workers whose parts depend on their number.
func (m Meter) Uncounted() Meter {
	m.uncounted = true
	return m
}

// Memory is the whole budget in bytes, however much of it is in use. Under a cap it is what was free at the start.
func (m Meter) Memory() int64 {
	if m.account == nil {
		return m.Free()
	}
	return m.memory
}
