package portfolio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"

	"mayhap/core/internal/budget"
)

type status int

const (
	ready     status = iota // it takes turns
	postponed               // it starts afresh once no method is ready
	answered
	failed
	declined
)

// entry is a method with all that has become of it.
type entry[T any] struct {
	Method[T]
	controls
	status status
	// attempt is nil unless the method is under way.
	attempt *coroutine
	// spent is the most work that one attempt has done.
	spent  budget.Work
	answer T
	err    error
	// reached is nil until the method has been stopped.
	reached *budget.Stopped
}

func newEntry[T any](method Method[T]) *entry[T] {
	return &entry[T]{Method: method, controls: controls{weight: cmp.Or(method.Share, 1)}}
}

// turn lets the method do so much more work.
func (e *entry[T]) turn(ctx context.Context, allowance budget.Work) {
	e.begin(ctx).resume(allowance)
	e.collect()
}

// begin starts the method unless it is under way.
func (e *entry[T]) begin(ctx context.Context) *coroutine {
	if e.attempt == nil {
		ctx = context.WithValue(ctx, controlsKey{}, &e.controls)
		e.attempt = start(ctx, e.Name, func(ctx context.Context) { e.answer, e.err = e.Run(ctx) })
	}
	return e.attempt
}

// allowance is the method's part of a round.
func (e *entry[T]) allowance(round budget.Work) budget.Work {
	granted := e.granted
	e.granted = 0
	return budget.Work(min(float64(round)*e.weight, float64(Forever/2))) + min(granted, Forever/2)
}

// collect notes how a turn has ended.
func (e *entry[T]) collect() {
	c := e.attempt
	e.spent = max(e.spent, c.spent)
	if !c.done {
		return
	}
	e.attempt = nil
	if c.failure != "" {
		panic(c.failure)
	}
	stopped, isStopped := errors.AsType[*budget.Stopped](e.err)
	switch {
	case isStopped:
		e.status, e.reached = failed, stopped
	case errors.Is(e.err, ErrDeclined):
		e.status = declined
	default:
		e.status = answered
	}
}

// stop ends the method if it is under way. It may still make an answer of what it has.
func (e *entry[T]) stop(ctx context.Context, reason budget.Reason) {
	if e.attempt != nil {
		e.attempt.share.Stop(reason)
		e.turn(ctx, Forever)
	}
}

// coroutine is a function that runs only while another goroutine waits in resume.
type coroutine struct {
	share          *budget.Share
	wake, sleeping chan struct{}
	// mu holds back the function's other goroutines while one of them waits for a turn.
	mu             sync.Mutex
	spent, allowed budget.Work
	done           bool
	// failure is the function's panic, with its stack.
	failure string
}

func start(ctx context.Context, name string, run func(context.Context)) *coroutine {
	c := &coroutine{wake: make(chan struct{}), sleeping: make(chan struct{})}
	ctx, c.share = budget.NewShare(ctx, name, c.pace)
	go func() {
		defer func() {
			if value := recover(); value != nil {
				c.failure = fmt.Sprintf("%v\n%s", value, debug.Stack())
			}
			c.done = true
			c.share.Stop(budget.Interrupted)
			c.sleeping <- struct{}{}
		}()
		<-c.wake
		run(ctx)
	}()
	return c
}

func (c *coroutine) resume(allowance budget.Work) {
	c.allowed = min(c.allowed+allowance, Forever)
	c.share.Turn(func() {
		c.wake <- struct{}{}
		<-c.sleeping
	})
}

// pace waits out as many turns as the work has overdrawn, so how it was divided makes no difference.
func (c *coroutine) pace(work budget.Work) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.spent += work
	for c.spent > c.allowed && !c.done {
		c.sleeping <- struct{}{}
		<-c.wake
	}
}
