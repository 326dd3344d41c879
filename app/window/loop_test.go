package window

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestNothingRunsOnceTheLoopHasEnded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		// This is what fyne.Do does after its loop.
		g := &gate{do: func(f func()) { f() }}
		var runs atomic.Int32
		run := func() { runs.Add(1) }
		go g.every(time.Second, run)
		time.Sleep(2500 * time.Millisecond)
		g.close()
		g.dispatch(run)
		time.Sleep(time.Minute)
		if runs.Load() != 2 {
			t.Errorf("%d functions ran", runs.Load())
		}
	})
}
