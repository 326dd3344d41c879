package window

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"mayhap/app/features"
)

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // the first only moves pools aside
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestEditsAndChecksDoNotGrowMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("this is slow under the race detector")
	}
	const (
		rounds = 400
		// The text is larger than a round's share of the slack, so that keeping each round's text, reading or report would show.
		padding = 8 << 10
		slack   = 1 << 20
	)
	d := newDesk(t, features.All()...)
	d.openFile("door.lts", strings.Repeat("// padding\n", padding/11)+stuckModel)
	d.front.editor.GoTo(1, 3)
	work := func(n int) (bytes int64, goroutines int) {
		for i := range n {
			d.front.editor.TypedRune(rune('0' + i%10))
			d.front.editor.TypedKey(&fyne.KeyEvent{Name: fyne.KeyLeft})
			d.front.editor.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDelete})
			d.checkAll()
			d.settle()
		}
		return liveBytes(), runtime.NumGoroutine()
	}
	bytes, goroutines := work(rounds / 10)
	laterBytes, laterGoroutines := work(rounds)
	d.see("Deadlock found")
	t.Logf("%d rounds took the heap from %d to %d kB", rounds, bytes>>10, laterBytes>>10)
	if laterBytes > bytes+slack || laterGoroutines > goroutines+10 {
		t.Errorf("the heap grew by %d kB, and the goroutines from %d to %d", (laterBytes-bytes)>>10, goroutines, laterGoroutines)
	}
}

// BenchmarkKeystroke types in the middle of a file in the whole window, up to the
// point where the frame is ready to paint. Reading the text again is not part of
// a keystroke: it follows a pause, off the UI thread.
func BenchmarkKeystroke(b *testing.B) {
	for _, lines := range []int{100, 10_000} {
		b.Run(fmt.Sprint(lines, "-lines"), func(b *testing.B) {
			var text strings.Builder
			for i := range lines {
				fmt.Fprintf(&text, "P%05d = (get[i:0..3] -> put[i] -> P%05d). // note\n", i, i)
			}
			d := newDesk(b)
			d.openFile("long.lts", text.String())
			d.pause = time.Hour
			e := d.front.editor
			e.GoTo(lines/2, 12)
			keys := []func(){
				func() { e.TypedRune('x') },
				func() { e.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace}) },
				func() { e.TypedRune('(') },
				func() { e.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn}) },
				e.Undo, e.Undo,
			}
			for i := 0; b.Loop(); i++ {
				keys[i%len(keys)]()
			}
		})
	}
}

// BenchmarkStop types during a check of 20,511,149 states, and presses Stop after a million of
// them. It gives the slowest keystroke, and the time until the window says that it has stopped.
func BenchmarkStop(b *testing.B) {
	d := newDesk(b)
	d.SetSetting(engineKey, "explicit") // the symbolic engine would answer before the first key
	d.openFile("big.lts", "C = C[0], C[i:0..28] = (step -> C[(i+1)%29]).\n||BIG = (c[1..5]:C).\n//")
	d.pause = time.Hour
	d.front.editor.GoTo(3, 3)
	var keystroke, stop time.Duration
	for b.Loop() {
		d.checkAll()
		d.loop.Until(b, func() bool { return d.front.awaiting == nil })
		check := d.jobs.Running()[len(d.jobs.Running())-1]
		d.loop.Until(b, func() bool {
			time.Sleep(20 * time.Millisecond)
			started := time.Now()
			d.front.editor.TypedRune('x')
			keystroke = max(keystroke, time.Since(started))
			return check.Progress.States > 1e6 || len(d.jobs.Running()) == 0
		})
		started := time.Now()
		d.jobs.Stop()
		stop = max(stop, time.Since(started))
		d.see("Stopped without a verdict")
	}
	b.ReportMetric(keystroke.Seconds()*1000, "ms/keystroke")
	b.ReportMetric(stop.Seconds()*1000, "ms/stop")
}
