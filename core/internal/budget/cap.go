package budget

import (
	"math"
	"runtime/debug"

	"mayhap/internal/words"
)

// memoryCap is a limit on the whole process, as it stands at one moment. The system ends a
// process that passes it, so runs stop short of it, whatever their budgets allow.
type memoryCap struct {
	// source says who set it, as in "ulimit -d".
	source string
	limit  int64
	// own is what this process has taken of it, and others what other processes have.
	own, others int64
	// spare is what must stay free for the runtime's next steps.
	spare int64
	// isOnMappings is set if memory counts as soon as it is mapped. The Go heap never unmaps any.
	isOnMappings bool
}

func (c *memoryCap) shortage() string {
	return "too little was left of the " + words.Bytes(c.limit) + " of memory that " + c.source + " allows"
}

// room is how much more the process may take under its caps.
type room struct {
	// heap is what the heap's objects may gain, and outside what can be claimed beside the heap.
	heap, outside int64
	tightest      memoryCap
}

const (
	// spareShare is the part of a cap that is kept free for growth between two looks, and for the kernel's own tables.
	spareShare = 16
	// smallGrowth lets small runs go on in a process that is near its cap.
	smallGrowth = 4 << 20
	// gapsPerByte bounds the gaps that a growing slice leaves in the heap, each too small for its next copy.
	gapsPerByte = 3
)

// leapAfter is what must be free after so much growth of the heap. It may all be one slice,
// which holds its old and its new copy at once when it grows, and does so without notice.
func leapAfter(growth int64) int64 { return growth / 2 * 3 }

// room is false if there are no caps.
func (l *ledger) room() (least room, capped bool) {
	if l.caps == nil {
		return room{}, false
	}
	caps := l.caps()
	least = room{heap: math.MaxInt64, outside: math.MaxInt64}
	for _, c := range caps {
		heap, outside := l.roomUnder(c)
		if heap < least.heap {
			least.heap, least.tightest = heap, c
		}
		least.outside = min(least.outside, outside)
	}
	return least, len(caps) > 0
}

func (l *ledger) roomUnder(c memoryCap) (heap, outside int64) {
	usable := c.limit - c.limit/spareShare - c.spare - c.others
	if c.isOnMappings {
		outside = usable - c.own
		return outside + max(l.heap.free+l.heap.released-gapsPerByte*l.growth(), 0), outside
	}
	// What has been allocated may not be resident yet, and what is resident may be the C library's.
	heap = usable - max(c.own-l.heap.free, l.heap.inUse+l.claimed())
	return heap, heap - l.heap.free
}

// growth is what the heap has gained since the oldest run began.
func (l *ledger) growth() int64 {
	if len(l.runs) == 0 {
		return 0
	}
	return l.heap.objects - l.runs[0].heapBefore
}

func (l *ledger) claimed() (bytes int64) {
	for _, a := range l.runs {
		bytes += a.claimed.Load()
	}
	return bytes
}

// demand is memory that a run is about to take, on the heap or outside it.
type demand struct{ heap, outside int64 }

// capAgainst gives the cap that forbids a demand, or nil. With no demand, it asks whether the runs may go on.
func (l *ledger) capAgainst(d demand) *memoryCap {
	left, capped := l.room()
	if !capped || l.growth()+l.claimed()+d.heap+d.outside <= smallGrowth {
		return nil
	}
	if d.outside > 0 && d.outside > left.outside || max(d.heap, d.outside+leapAfter(l.growth())) > left.heap {
		return &left.tightest
	}
	return nil
}

// capOn gives the cap for which a run has to end, or nil. Only the likeliest cause does.
func (l *ledger) capOn(a *account) *memoryCap {
	c := l.capAgainst(demand{})
	if c == nil || l.likeliestCause() != a {
		return nil
	}
	return c
}

// reachedCap asks again once the garbage is collected and its pages are given back, so that only live memory counts.
func (l *ledger) reachedCap(find func() *memoryCap) (reached *memoryCap) {
	ask := func() { reached = find() }
	l.withSample(ask)
	if reached != nil {
		debug.FreeOSMemory()
		l.withSample(ask)
	}
	return reached
}

// freeUnderCaps is how much the heap can grow before a cap stops it.
func (l *ledger) freeUnderCaps() int64 {
	left, capped := l.room()
	if !capped {
		return math.MaxInt64
	}
	// Each two bytes of growth call for three more to be free.
	return max((left.heap-leapAfter(l.growth()))/5*2, smallGrowth-l.growth(), 0)
}
