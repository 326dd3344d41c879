package budget

import (
	"context"
	"errors"
	"runtime"
	"testing"
	"time"
)

func wantStopped(t *testing.T, err error, reason Reason, text string) {
	t.Helper()
	if stopped, ok := errors.AsType[*Stopped](err); !ok || stopped.Reason != reason || err.Error() != text {
		t.Errorf("got %v, want %s", err, text)
	}
}

func TestATimeOutSaysHowFarTheRunGot(t *testing.T) {
	ctx, done := Start(t.Context(), Limits{Timeout: time.Millisecond})
	defer done()
	<-ctx.Done()
	wantStopped(t, From(ctx).Report(Progress{Stage: "searching", States: 1234567, Depth: 9}), OutOfTime,
		"the time limit of 1ms was reached while searching, after 1,234,567 states at depth 9")
}

func TestCancellingInterrupts(t *testing.T) {
	parent, cancel := context.WithCancel(t.Context())
	ctx, done := Start(parent, Limits{})
	defer done()
	if err := From(ctx).Err(); err != nil {
		t.Fatal(err)
	}
	cancel()
	wantStopped(t, From(ctx).Err(), Interrupted, "stopped on request")
}

func TestGrowthThatNobodyAnnouncedIsCaught(t *testing.T) {
	ctx := started(t.Context(), t, 8<<20)
	held := make([]byte, 64<<20)
	<-ctx.Done()
	runtime.KeepAlive(held)
	wantStopped(t, From(ctx).Err(), OutOfMemory, "the memory budget of 8 MB was reached")
}

func TestClaimsCountUntilReleased(t *testing.T) {
	ctx, done := Start(t.Context(), Limits{Memory: 100 << 20})
	defer done()
	meter := From(ctx)
	if err := meter.Claim(60 << 20); err != nil {
		t.Fatal(err)
	}
	wantStopped(t, meter.Claim(60<<20), OutOfMemory, "the memory budget of 100 MB was reached")
	meter.Release(60 << 20)
	if err := meter.Claim(60 << 20); err != nil {
		t.Error(err)
	}
}

func TestProgressIsPassedOn(t *testing.T) {
	seen := make(chan Progress, 1)
	ctx, done := Start(t.Context(), Limits{OnProgress: func(p Progress) {
		if p.States > 0 && len(seen) == 0 {
			seen <- p
		}
	}})
	defer done()
	if err := From(ctx).Report(Progress{States: 7}); err != nil {
		t.Fatal(err)
	}
	if p := <-seen; p.States != 7 {
		t.Errorf("got %+v", p)
	}
}
