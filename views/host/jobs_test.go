package host_test

import (
	"context"
	"errors"
	"testing"

	"mayhap/core"
	"mayhap/internal/panics"
	"mayhap/views/host"
	"mayhap/views/host/hosttest"
)

func TestStopDoesNotWaitForTheWork(t *testing.T) {
	h, release, ended := hosttest.New(t), make(chan struct{}), make(chan struct{})
	host.Run(h, "Deaf", func(context.Context) (int, error) {
		defer close(ended)
		<-release
		return 1, nil
	}, func(int) { t.Error("a stopped job gave its value") })
	h.Jobs.Stop()
	if stopped, ok := errors.AsType[*core.Stopped](errors.Join(h.Errors...)); !ok || stopped.Reason != core.Interrupted || len(h.Jobs.Running()) > 0 {
		t.Errorf("Stop gave %v", h.Errors)
	}
	close(release)
	<-ended
	h.Settle()
}

func TestAPanicEndsOnlyItsJob(t *testing.T) {
	h, got := hosttest.New(t), 0
	host.Run(h, "Work", func(context.Context) (int, error) { panic("in the work") }, func(int) {})
	host.Run(h, "Finish", func(context.Context) (int, error) { return 0, nil }, func(int) { panic("in the finish") })
	host.Run(h, "Sound", func(context.Context) (int, error) { return 7, nil }, func(n int) { got = n })
	if h.Settle(); len(h.Errors) != 2 || got != 7 {
		t.Fatalf("got %d and %v", got, h.Errors)
	}
	for _, err := range h.Errors {
		if _, ok := errors.AsType[*panics.Error](err); !ok {
			t.Errorf("got %v", err)
		}
	}
}

func TestOnlyTheLatestJobIsHeard(t *testing.T) {
	h := hosttest.New(t)
	var latest host.Latest
	var heard []int
	for n := range 3 {
		latest.Start(h, host.Job{Quiet: true, Work: func(ctx context.Context) (func(), error) {
			host.Post(ctx, func() { heard = append(heard, -n) })
			return func() { heard = append(heard, n) }, nil
		}})
	}
	if h.Settle(); len(heard) != 2 || heard[0] != -2 || heard[1] != 2 {
		t.Errorf("heard %v", heard)
	}
}
