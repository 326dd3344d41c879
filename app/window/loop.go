package window

import (
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"time"

	"mayhap/internal/signals"
)

// gate passes functions to the UI thread until it is closed. Once Fyne's loop has ended, fyne.Do runs them on the
// caller's goroutine, where they would race with the shutdown. So the gate is closed before the loop ends.
type gate struct {
	do       func(func())
	isClosed atomic.Bool
}

func (g *gate) dispatch(f func()) {
	g.do(func() {
		if !g.isClosed.Load() {
			f()
		}
	})
}

func (g *gate) close() { g.isClosed.Store(true) }

// every dispatches a function at each period, until the gate is closed.
func (g *gate) every(period time.Duration, f func()) {
	for time.Sleep(period); !g.isClosed.Load(); time.Sleep(period) {
		g.dispatch(f)
	}
}

// quitOnSignal closes the gate and quits when the process is asked to end.
func (g *gate) quitOnSignal(quit func()) {
	asked := make(chan os.Signal, 1)
	signal.Notify(asked, signals.Ending()...)
	go func() {
		<-asked
		g.close()
		g.do(quit)
	}()
}

// diskWrites are the writes that are under way. They are no jobs, because neither Stop nor a limit may cut one short.
type diskWrites struct {
	// unreported counts those whose outcome has not reached the UI thread, to which it belongs.
	unreported int
	running    sync.WaitGroup
}

// writeOffThread keeps a slow disk from holding up the window. Done runs on the UI thread.
func (w *window) writeOffThread(write func() error, done func(error)) {
	w.writes.unreported++
	w.writes.running.Go(func() {
		err := write()
		w.dispatch(func() {
			w.writes.unreported--
			done(err)
		})
	})
}

// saveSettings has one write under way at a time, so that they keep their order.
func (w *window) saveSettings() {
	if w.isSavingSettings {
		return
	}
	save := w.settings.TakeChanges()
	if save == nil {
		return
	}
	w.isSavingSettings = true
	w.writeOffThread(save, func(err error) {
		w.isSavingSettings = false
		if err != nil {
			w.SetStatus("The settings were not saved: " + err.Error())
		}
	})
}
