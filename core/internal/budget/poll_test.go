package budget

import (
	"context"
	"testing"
)

func TestAPollerNoticesAStopSoonAndForGood(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	poller := From(ctx).Poller()
	if err := poller.Poll(); err != nil {
		t.Fatal(err)
	}
	stop()
	rounds := 0
	for ; poller.Poll() == nil; rounds++ {
		if rounds > workPerPoll {
			t.Fatal("the stop went unnoticed")
		}
	}
	if poller.Poll() == nil {
		t.Error("the stop was forgotten")
	}
}
