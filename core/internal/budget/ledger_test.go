package budget

import (
	"context"
	"runtime"
	"slices"
	"testing"
	"time"
)

const mb = 1 << 20

// story drives a ledger with a heap of its own, in megabytes.
type story struct {
	ledger
	machine int64
}

func (s *story) start(budget int64, p activity) *account {
	a := &account{limits: Limits{Memory: budget * mb}, entry: entry{machine: s.machine * mb}}
	s.enter(a)
	a.activity = p
	return a
}

// grow allocates and then collects, keeping so much.
func (s *story) grow(allocated, kept int64) {
	heap := s.heap
	heap.objects += allocated * mb
	heap.allocated += allocated * mb
	s.update(heap)
	heap.live += kept * mb
	heap.objects = heap.live
	s.update(heap)
}

// growUntilOver gives the runs that have to end first, and the size of the heap then.
func (s *story) growUntilOver() (over []*account, size int64) {
	for len(over) == 0 {
		s.grow(30, 10)
		over = slices.DeleteFunc(slices.Clone(s.runs), func(a *account) bool { return !s.isOver(a) })
	}
	return over, s.heap.live / mb
}

func TestGrowthInCompanyEndsOnlyItsLikeliestCause(t *testing.T) {
	type run struct {
		budget   int64
		activity activity
	}
	for name, c := range map[string]struct {
		machine, heldByFirst int64
		runs                 []run
		culprit              int
		at                   int64
	}{
		"alone":                        {9000, 0, []run{{100, idle}}, 0, 110},
		"large beside small":           {9000, 0, []run{{100, polling}, {1000, polling}}, 1, 1110},
		"large and silent beside idle": {9000, 0, []run{{100, idle}, {1000, idle}}, 1, 1110},
		"equal budgets":                {9000, 0, []run{{500, polling}, {500, growing}, {500, idle}}, 1, 1510},
		"small beside large and still": {9000, 900, []run{{1000, idle}, {100, growing}}, 1, 1110},
		"budgets beyond the machine":   {1000, 0, []run{{1000, idle}, {1000, polling}}, 1, 1010},
	} {
		s := &story{machine: c.machine}
		for i, r := range c.runs {
			if s.start(r.budget, r.activity); i == 0 {
				s.grow(c.heldByFirst, c.heldByFirst)
			}
		}
		if over, at := s.growUntilOver(); len(over) != 1 || over[0] != s.runs[c.culprit] || at != c.at {
			t.Errorf("%s: %d runs end at %d MB, the first being number %d", name, len(over), at, slices.Index(s.runs, over[0]))
		}
	}
}

func TestAnAnnouncedAllocationIsTheAnnouncersOwn(t *testing.T) {
	s := &story{machine: 9000}
	s.start(100, growing)
	asker := s.start(100, idle)
	for range 3 {
		s.announce(asker, 70*mb)
		s.grow(70, 70)
	}
	if !s.isOver(asker) || s.isOver(s.runs[0]) {
		t.Error("the wrong run ends")
	}
}

func TestANeighboursResultIsNotChargedAfterItEnds(t *testing.T) {
	s := &story{machine: 9000}
	small, large := s.start(100, polling), s.start(1000, polling)
	s.grow(900, 800)
	s.remove(large)
	if s.leastHeld(small) != 0 || s.isOver(small) {
		t.Errorf("it is charged %d", s.leastHeld(small))
	}
	if _, at := s.growUntilOver(); at != 910 {
		t.Errorf("it ends at %d MB", at)
	}
}

func TestBriefNeighboursDoNotFreeARunFromItsBudget(t *testing.T) {
	s := &story{machine: 9000}
	long := s.start(500, polling)
	for !s.isOver(long) {
		s.grow(9, 9)
		brief := s.start(500, polling)
		s.grow(1, 1)
		s.remove(brief)
	}
	if at := s.heap.live / mb; at > 560 {
		t.Errorf("it ends at %d MB", at)
	}
}

func TestRoomIsRefusedForANeighbourOnlyIfTheMachineLacksIt(t *testing.T) {
	s := &story{machine: 1000}
	asker := s.start(1000, polling)
	s.start(1000, polling)
	s.grow(700, 700)
	if s.lacksRoom(asker, 250*mb) || !s.lacksRoom(asker, 350*mb) {
		t.Error("300 MB are left")
	}
}

func started(ctx context.Context, t *testing.T, memory int64) context.Context {
	ctx, done := Start(ctx, Limits{Memory: memory})
	// What a test leaves would count as live when the next one starts.
	t.Cleanup(runtime.GC)
	t.Cleanup(done)
	return ctx
}

func TestOverlappingRunsKeepTheirOwnBudgets(t *testing.T) {
	small, large := started(t.Context(), t, 16*mb), started(t.Context(), t, 96*mb)
	free := From(small).Free()
	held := [][]byte{make([]byte, 48*mb)}
	if err := From(large).Claim(24 * mb); err != nil {
		t.Fatal(err)
	}
	time.Sleep(5 * watchEvery)
	if err := From(small).Room(12 * mb); err != nil || From(small).Free() < free {
		t.Errorf("the small run has %d of %d bytes free, %v", From(small).Free(), free, err)
	}
	held = append(held, make([]byte, 96*mb))
	<-large.Done()
	time.Sleep(5 * watchEvery)
	wantStopped(t, From(large).Err(), OutOfMemory, "the memory budget of 96 MB was reached")
	if err := From(small).Err(); err != nil {
		t.Errorf("the small run ended too: %v", err)
	}
	runtime.KeepAlive(held)
}

func TestAnEarlierRunsResultIsNotCharged(t *testing.T) {
	ballast := make([]byte, 128*mb)
	runtime.GC()
	result := make([]byte, 48*mb)
	if err := From(started(t.Context(), t, 16*mb)).Room(12 * mb); err != nil {
		t.Error(err)
	}
	runtime.KeepAlive(ballast)
	runtime.KeepAlive(result)
}

func TestARunAnswersForOneInsideIt(t *testing.T) {
	outer := started(t.Context(), t, 16*mb)
	started(outer, t, 1000*mb)
	held := make([]byte, 64*mb)
	<-outer.Done()
	runtime.KeepAlive(held)
	wantStopped(t, From(outer).Err(), OutOfMemory, "the memory budget of 16 MB was reached")
}
