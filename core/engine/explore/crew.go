package explore

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// patience is how long a worker spins before it sleeps. The gaps between the
// phases of a search are shorter than this, and shorter than waking a thread.
const patience = 200 * time.Microsecond

// crew shares numbered tasks among workers. Worker 0 is the caller, and the
// others start with the first job that is shared.
type crew struct {
	size    int
	current atomic.Pointer[job]
	wake    chan struct{}
	running sync.WaitGroup
}

type job struct {
	do       func(worker, task int)
	tasks    int64
	shares   []share
	done     atomic.Int64
	finished chan struct{}
	// failure raises a task's panic again, on the goroutine of the caller.
	failure atomic.Pointer[func()]
}

// share is the tasks that are left of one worker's run of them: the first in the low half, and the end in the high.
type share struct {
	atomic.Uint64
	_ [56]byte // a cache line each
}

// take gives the first task that is left, or for a thief the last.
func (s *share) take(thief bool) (task int, ok bool) {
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
func (c *crew) run(n int, shared bool, do func(worker, task int)) {
	if !shared || c.size == 1 {
		for task := range n {
			do(0, task)
		}
		return
	}
	if c.wake == nil {
		c.wake = make(chan struct{}, c.size-1)
		for worker := 1; worker < c.size; worker++ {
			c.running.Go(func() { c.serve(worker) })
		}
	}
	j := &job{do: do, tasks: int64(n), shares: make([]share, c.size), finished: make(chan struct{})}
	for i := range j.shares {
		j.shares[i].Store(uint64(i*n/c.size) | uint64((i+1)*n/c.size)<<32)
	}
	c.current.Store(j)
	for len(c.wake) < cap(c.wake) {
		c.wake <- struct{}{}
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
	for i := range j.shares {
		s := &j.shares[(worker+i)%len(j.shares)]
		for task, ok := s.take(i > 0); ok; task, ok = s.take(i > 0) {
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

func (c *crew) serve(worker int) {
	for range c.wake {
		for more := true; more; {
			j := c.current.Load()
			j.work(worker)
			more = spinUntil(func() bool { return c.current.Load() != j })
		}
	}
}

func spinUntil(ready func() bool) bool {
	for start := time.Now(); !ready(); runtime.Gosched() {
		if time.Since(start) > patience {
			return false
		}
	}
	return true
}

func (c *crew) dismiss() {
	if c.wake != nil {
		close(c.wake)
		c.running.Wait()
	}
}
