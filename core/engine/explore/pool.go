package explore

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// spinTime is how long a worker spins before it sleeps. The gaps between the
// phases of a search are shorter than this, and shorter than waking a thread.
const spinTime = 200 * time.Microsecond

// pool runs numbered tasks on several workers, by work stealing. Worker 0 is the caller, and the
// others start with the first parallel job.
type pool struct {
	size    int
	current atomic.Pointer[job]
	wake    chan struct{}
	running sync.WaitGroup
}

type job struct {
	do       func(worker, task int)
	tasks    int64
	ranges   []taskRange
	done     atomic.Int64
	finished chan struct{}
	// failure raises a task's panic again, on the goroutine of the caller.
	failure atomic.Pointer[func()]
}

// taskRange is the tasks that one worker has left. So that one swap can change
// either end, the first is in the low half of a word, and the end in the high half.
type taskRange struct {
	atomic.Uint64
	_ [56]byte // a cache line each
}

// take gives the first task that is left, or for a thief the last.
func (s *taskRange) take(thief bool) (task int, ok bool) {
	for {
		left := s.Load()
		first, end := uint32(left), uint32(left>>32)
		switch {
		case first == end:
			return 0, false
		case thief && s.CompareAndSwap(left, left-1<<32):
			return int(end - 1), true
		case !thief && s.CompareAndSwap(left, left+1):
			return int(first), true
		}
	}
}

// run does tasks 0 to n-1. Each worker starts with the same part of every job, whose
// memory is then still in its cache, and goes on to help the others.
func (p *pool) run(n int, parallel bool, do func(worker, task int)) {
	if !parallel || p.size == 1 {
		for task := range n {
			do(0, task)
		}
		return
	}
	if p.wake == nil {
		p.wake = make(chan struct{}, p.size-1)
		for worker := 1; worker < p.size; worker++ {
			p.running.Go(func() { p.serve(worker) })
		}
	}
	j := &job{do: do, tasks: int64(n), ranges: make([]taskRange, p.size), finished: make(chan struct{})}
	for i := range j.ranges {
		first, end := i*n/p.size, (i+1)*n/p.size
		j.ranges[i].Store(uint64(first) | uint64(end)<<32)
	}
	p.current.Store(j)
	for len(p.wake) < cap(p.wake) {
		p.wake <- struct{}{}
	}
	j.work(0)
	if !spinUntil(func() bool { return j.done.Load() == j.tasks }) {
		<-j.finished
	}
	if raise := j.failure.Load(); raise != nil {
		(*raise)()
	}
}

func (j *job) work(worker int) {
	var done int64
	for i := range j.ranges {
		s := &j.ranges[(worker+i)%len(j.ranges)]
		thief := i > 0
		for task, ok := s.take(thief); ok; task, ok = s.take(thief) {
			j.attempt(worker, task)
			done++
		}
	}
	if done > 0 && j.done.Add(done) == j.tasks {
		close(j.finished)
	}
}

func (j *job) attempt(worker, task int) {
	defer func() {
		if failure := recover(); failure != nil {
			j.failure.Store(new(func() { panic(failure) }))
		}
	}()
	if j.failure.Load() == nil {
		j.do(worker, task)
	}
}

func (p *pool) serve(worker int) {
	for range p.wake {
		for more := true; more; {
			j := p.current.Load()
			j.work(worker)
			more = spinUntil(func() bool { return p.current.Load() != j })
		}
	}
}

func spinUntil(ready func() bool) bool {
	for start := time.Now(); !ready(); runtime.Gosched() {
		if time.Since(start) > spinTime {
			return false
		}
	}
	return true
}

func (p *pool) stop() {
	if p.wake != nil {
		close(p.wake)
		p.running.Wait()
	}
}
