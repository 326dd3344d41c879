// Package budget carries a run's limits in its context: time, memory and cores.
// Long operations poll a Meter and report their progress to it, and end with a
// *Stopped that says how far they got. It imports only hugepage and words.
package budget

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"mayhap/internal/words"
)

// Limits bounds a run. The zero value has no time limit, three quarters of the
// available memory, and every core. A cap on the whole process, from a cgroup or ulimit, holds beside it.
type Limits struct {
	Timeout time.Duration
	Memory  int64 // bytes
	Workers int
	// OnProgress is called a few times a second, on another goroutine.
	OnProgress func(Progress)
}

// Progress is how far a run has got.
type Progress struct {
	// Method names what is being tried, where Mayhap chooses among several.
	Method      string `json:"method,omitempty"`
	Stage       string `json:"stage,omitempty"`
	States      int64  `json:"states"`
	Transitions int64  `json:"transitions,omitempty"`
	Depth       int64  `json:"depth,omitempty"`
}

// Meter is what an operation polls. It is safe for concurrent use.
type Meter struct {
	ctx       context.Context //nolint:containedctx // a Meter is a view of its context
	*account                  // nil outside Start: no limits
	share     *Share          // nil unless methods take turns
	uncounted bool
}

type account struct {
	limits  Limits
	started time.Time
	stop    context.CancelCauseFunc
	claimed atomic.Int64 // memory held outside the heap
	polled  atomic.Bool  // since the last tick of its watch
	entry

	mu       sync.Mutex
	progress Progress
	// running has the methods whose turn it is, the innermost last, and turns counts the turns that have ended.
	running []*Share
	turns   int
}

type accountKey struct{}

// Start gives a context that ends when a limit is reached. Call done when the run is over.
func Start(ctx context.Context, limits Limits) (_ context.Context, done func()) {
	machine := availableMemory() / 4 * 3
	if limits.Memory <= 0 {
		limits.Memory = machine
	}
	ctx, stop := context.WithCancelCause(ctx)
	a := &account{limits: limits, started: time.Now(), stop: stop}
	a.parent, a.machine = From(ctx).account, machine
	process.begin(a)
	watched := make(chan struct{})
	go func() {
		defer close(watched)
		a.watch(ctx)
	}()
	return context.WithValue(ctx, accountKey{}, a), func() {
		stop(nil)
		<-watched
		process.withSample(func() { process.remove(a) })
		process.tellCollector()
	}
}

// From gives the meter of a context. Outside Start it only follows cancellation.
func From(ctx context.Context) Meter {
	a, _ := ctx.Value(accountKey{}).(*account)
	share, _ := ctx.Value(shareKey{}).(*Share)
	return Meter{ctx: ctx, account: a, share: share}
}

// Err is nil while the run may go on, and then a *Stopped. It costs a few
// nanoseconds, so poll it at least every millisecond or so of work.
func (m Meter) Err() error {
	if m.account != nil && !m.polled.Load() {
		m.polled.Store(true)
	}
	if m.ctx.Err() == nil {
		return nil
	}
	cause := context.Cause(m.ctx)
	if stopped, ok := errors.AsType[*Stopped](cause); ok {
		own := m.stopped(stopped.Reason)
		own.shortage = stopped.shortage
		return own
	}
	if errors.Is(cause, context.DeadlineExceeded) {
		return m.stopped(OutOfTime)
	}
	return m.stopped(Interrupted)
}

func (m Meter) stopped(reason Reason) *Stopped {
	s := &Stopped{Reason: reason}
	if m.account != nil {
		s.Progress, s.Timeout, s.Memory = m.current(), m.limits.Timeout, m.limits.Memory
	}
	if m.share != nil {
		s.Progress = m.share.Progress()
	}
	return s
}

// TimeLeft gives the time until the run, or one that it is part of, times out.
func (m Meter) TimeLeft() (left time.Duration, limited bool) {
	for a := m.account; a != nil; a = a.parent {
		own := a.limits.Timeout - time.Since(a.started)
		if a.limits.Timeout > 0 && (!limited || own < left) {
			left, limited = own, true
		}
	}
	return left, limited
}

// Report records progress, and returns Err.
func (m Meter) Report(p Progress) error {
	if s := m.share; s != nil {
		p.Method = s.method
		s.mu.Lock()
		s.progress = p
		s.mu.Unlock()
	}
	if m.account != nil {
		m.mu.Lock()
		m.progress = p
		m.mu.Unlock()
	}
	return m.Err()
}

func (a *account) current() Progress {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.progress
}

// Workers is how many goroutines the run may keep polling.
func (m Meter) Workers() int {
	if m.account != nil && m.limits.Workers > 0 {
		return m.limits.Workers
	}
	return runtime.GOMAXPROCS(0)
}

// Free estimates how many more bytes the run may use. Other runs lessen it only under a cap.
func (m Meter) Free() (bytes int64) {
	process.withSample(func() {
		bytes = process.freeUnderCaps()
		if m.account != nil {
			bytes = min(bytes, m.limits.Memory-process.leastHeld(m.account))
		}
	})
	if m.account == nil {
		bytes = min(bytes, availableMemory())
	}
	return max(bytes, 0)
}

// Room returns a *Stopped if allocating this many more bytes on the heap would
// pass the budget. Gradual growth is watched anyway: ask before a large allocation.
func (m Meter) Room(bytes int64) error {
	err := m.admit(demand{heap: bytes})
	if err == nil && m.account != nil {
		process.announce(m.account, bytes)
	}
	return err
}

// gradual is the size of an allocation that can be left to the watch, and is not worth a look at the caps.
const gradual = 64 << 10

func (m Meter) admit(d demand) error {
	if m.account == nil {
		return m.Err()
	}
	bytes := d.heap + d.outside
	if bytes > m.limits.Memory || process.isShort(func() bool { return process.lacksRoom(m.account, bytes) }) {
		return m.stopped(OutOfMemory)
	}
	if bytes > gradual {
		if c := process.reachedCap(func() *memoryCap { return process.capAgainst(d) }); c != nil {
			return m.shortOf(c.shortage())
		}
	}
	return m.Err()
}

// Claim is Room for memory outside the heap, which counts until it is released.
func (m Meter) Claim(bytes int64) error {
	if err := m.admit(demand{outside: bytes}); err != nil {
		return err
	}
	if m.account != nil {
		m.claimed.Add(bytes)
	}
	return nil
}

// Refused is the *Stopped of a run to which the system would not give so many bytes, though its budget had them.
func (m Meter) Refused(bytes int64) error {
	return m.shortOf("the system refused another " + words.Bytes(bytes) + " of memory")
}

func (m Meter) shortOf(shortage string) *Stopped {
	s := m.stopped(OutOfMemory)
	s.shortage = shortage
	return s
}

// Release gives back what Claim took.
func (m Meter) Release(bytes int64) {
	if m.account != nil {
		m.claimed.Add(-bytes)
	}
}
