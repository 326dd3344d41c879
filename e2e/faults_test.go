//go:build e2e

package e2e

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// kept waits until a recovery file has a text in it.
func (d *display) kept(text string) {
	d.t.Helper()
	d.await("a draft with "+text, func() bool { return strings.Contains(d.contents("home/recovery/*.json"), text) })
}

func TestUnsavedWorkOfTwoCopiesComesBackAfterAKill(t *testing.T) {
	t.Parallel()
	d := newDisplay(t)
	first := d.open(d.write("a.lts", "A = STOP.\n"))
	first.enter("// one\n")
	d.kept("// one")

	second := d.open()
	if title := second.title(); strings.Contains(title, "•") {
		t.Fatalf("the second copy took the first one's draft: its title is %q", title)
	}
	second.press("ctrl+shift+n", "ctrl+equal")
	second.addState()
	d.kept("//@ at S1")
	first.kill()
	second.kill()
	if settings := d.contents("home/settings.json"); !strings.Contains(settings, "a.lts") || !strings.Contains(settings, `"editor.text_size": "14"`) {
		t.Errorf("one copy's settings are missing from %s", settings)
	}

	w := d.open()
	for range 2 {
		if strings.HasPrefix(w.title(), "a.lts •") {
			w.press("ctrl+s")
		} else {
			w.saveAs("ctrl+s", "back")
		}
		w.press("ctrl+Tab")
	}
	d.holds("a.lts", "// one\nA = STOP.\n")
	d.holds("back.dmts", "//@ at S1")
	if w.quit(); d.contents("home/recovery/*.json") != "" {
		t.Error("drafts outlived their saving")
	}
}

// isBusy reports whether the Stop button is enabled.
func (w *window) isBusy() bool {
	_, enabled := w.offers("Stop")
	return enabled
}

// stop presses Stop, and waits until there is nothing to stop.
func (w *window) stop() {
	w.t.Helper()
	w.timed("Stop", func() {
		w.send("key", "ctrl+period")
		w.await("Stop to go out", func() bool { return !w.isBusy() })
	})
}

func TestTypingAndStopDuringAHugeCheck(t *testing.T) {
	// The model is vast, and has no structure that any engine could use.
	const model = "\nD(K=1) = AT[0], AT[i:0..150] = (key[k:1..3+(i+K)%2] -> AT[(i*(K+2*k) + k*k + (i/7)*K) % 151]).\n||BIG = (forall[k:1..8] D(k)).\n"
	d := newDisplay(t)
	w := d.open(d.write("big.lts", model))
	w.send("key", "F5")
	w.await("the search to grow", w.isBusy)
	w.timed("typing and saving", func() {
		w.send("type", "--delay", "0", "//busy")
		w.send("key", "ctrl+s")
		d.holds("big.lts", "//busy\n")
	})
	if !w.isBusy() {
		w.fail("the check ended before the text was saved")
	}
	w.stop()
	w.expectRest("after Stop")

	w.click("Copy")
	w.press("ctrl+n", "ctrl+a", "ctrl+v")
	w.saveAs("ctrl+s", "result.txt")
	d.holds("result.txt", "Stopped without a verdict")
}

// tangle opens a model that Graphviz's dot does not lay out in any time that one would wait, and gives the process that is trying.
func (d *display) tangle() (w *window, layout int) {
	const states, edges = 72, 3
	d.write("home/settings.json", `{"version": 1, "values": {"draw.layout": "hierarchical"}}`)
	w = d.open(d.write("small.lts", "SMALL = (a -> SMALL).\n"))
	text, random := "\nT = S0", rand.New(rand.NewPCG(1, 2))
	for i := range states {
		text += fmt.Sprintf(",\nS%d = (next -> S%d", i, (i+1)%states)
		for k := range edges - 1 {
			text += fmt.Sprintf(" | jump[%d] -> S%d", k, random.IntN(states))
		}
		text += ")"
	}
	d.write("small.lts", text+".\n") // which the window notices
	w.await("the layout", func() bool {
		children := w.children()
		i := slices.IndexFunc(children, isRunning)
		if i >= 0 {
			layout = children[i]
		}
		return i >= 0 && w.isBusy()
	})
	return w, layout
}

func TestSavingAndStopDuringALongLayout(t *testing.T) {
	d := newDisplay(t)
	w, layout := d.tangle()
	w.timed("the save dialog", func() {
		w.send("key", "ctrl+shift+s")
		w.send("type", "--delay", "0", "copy\r")
		d.holds("copy.lts", "S71 =")
	})
	w.stop()
	w.timed("the end of the layout process", func() {
		w.await("the layout process to end", func() bool { return !slices.Contains(w.children(), layout) })
	})
}

func TestTheWindowOutlivesItsLayoutProcess(t *testing.T) {
	d := newDisplay(t)
	w, layout := d.tangle()
	_ = syscall.Kill(layout, syscall.SIGKILL) // on a slow machine its time may just have run out
	w.press("ctrl+a")
	w.enter("LAMP = (on -> off -> LAMP).")
	w.saveAs("ctrl+shift+e", "lamp.svg")
	d.holds("lamp.svg", ">off<")
}
