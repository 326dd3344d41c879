//go:build e2e

package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"mayhap/e2e/probe"
	"mayhap/views/graph/scene"
)

// The colours of the refinement game in an exported picture.
var answerInk, attackInk = ink(scene.Good), ink(scene.Bad)

func ink(tone scene.Tone) string {
	c := scene.Light().Tones[tone]
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}

// window is a running copy of the program.
type window struct {
	*display
	cmd *exec.Cmd
	// answers is the program's standard output.
	answers *os.File
}

func (d *display) open(files ...string) *window {
	d.t.Helper()
	if os.Getenv("MAYHAP") == "" {
		d.t.Fatal("$MAYHAP must name the program, as make e2e has it")
	}
	answers, out, err := os.Pipe()
	d.must(err)
	w := &window{d, d.command(os.Getenv("MAYHAP"), files...), answers}
	w.cmd.Stdout, w.cmd.Stderr = out, d.t.Output()
	d.launch(w.cmd, syscall.SIGKILL)
	d.must(out.Close())
	w.focus()
	return w
}

// focus brings the window to the front.
func (w *window) focus() {
	w.t.Helper()
	w.await("the window", func() bool {
		return w.command("xdotool", "search", "--all", "--onlyvisible", "--pid", strconv.Itoa(w.cmd.Process.Pid),
			"--name", "Mayhap", "windowactivate", "--sync").Run() == nil
	})
	w.settle()
}

func (w *window) kill() {
	w.must(w.cmd.Process.Kill())
	_ = w.cmd.Wait() // which reports the signal
}

func (w *window) quit() {
	w.t.Helper()
	w.send("key", "ctrl+q")
	w.await("the program to end", func() bool { return stateOf(fmt.Sprint("/proc/", w.cmd.Process.Pid)) == 'Z' })
	w.must(w.cmd.Wait())
}

// send gives xdotool a command, and does not wait for the window.
func (w *window) send(args ...string) string {
	w.t.Helper()
	out, err := w.command("xdotool", args...).CombinedOutput()
	if err != nil {
		w.fail(fmt.Sprintf("xdotool %v: %v: %s", args, err, out))
	}
	return strings.TrimSpace(string(out))
}

func (w *window) title() string { return w.send("getactivewindow", "getwindowname") }

func (w *window) press(keys ...string) {
	w.t.Helper()
	for _, key := range keys {
		w.send("key", key)
		w.settle()
	}
}

// enter types a text. A line feed is Return.
func (w *window) enter(text string) {
	w.t.Helper()
	w.send("type", "--", strings.ReplaceAll(text, "\n", "\r"))
	w.settle()
}

// point rests the pointer, because Fyne takes a press to be where the pointer was in the last frame.
func (w *window) point(at image.Point) {
	w.send("mousemove", strconv.Itoa(at.X), strconv.Itoa(at.Y))
	w.settle()
}

func (w *window) click(names ...string) {
	w.t.Helper()
	w.point(w.find(names...))
	w.send("click", "1")
	w.settle()
}

func (w *window) drag(from, to image.Point) {
	w.point(from)
	w.send("mousedown", "1")
	w.point(from.Add(to).Div(2))
	w.point(to)
	w.send("mouseup", "1")
	w.settle()
}

// saveAs answers the file dialog that a key opens.
func (w *window) saveAs(key, name string) {
	w.press(key)
	w.enter(name + "\n")
}

// controls asks the program for all that the user can reach.
func (w *window) controls() (all []probe.Control) {
	w.t.Helper()
	w.must(w.cmd.Process.Signal(probe.Request))
	w.must(w.answers.SetReadDeadline(time.Now().Add(patience)))
	w.must(json.NewDecoder(w.answers).Decode(&all))
	return all
}

// offers finds the first button with a name, unless it is disabled, or else any control whose name starts so.
// With several names it looks for each after the last, as for a heading and its button.
func (w *window) offers(names ...string) (box image.Rectangle, found bool) {
	w.t.Helper()
	rest := w.controls()
	for _, name := range names {
		i := slices.IndexFunc(rest, func(c probe.Control) bool { return c.Button && c.Name == name })
		if i < 0 {
			i = slices.IndexFunc(rest, func(c probe.Control) bool { return !c.Button && strings.HasPrefix(c.Name, name) })
		}
		if i < 0 || rest[i].Disabled {
			return image.Rectangle{}, false
		}
		box, rest = rest[i].Box, rest[i+1:]
	}
	return box, true
}

// find waits for a control, and gives its centre.
func (w *window) find(names ...string) image.Point {
	w.t.Helper()
	box := w.boxOf(names...)
	return box.Min.Add(box.Max).Div(2)
}

func (w *window) boxOf(names ...string) (box image.Rectangle) {
	w.t.Helper()
	w.await(strings.Join(names, ", then "), func() (found bool) {
		time.Sleep(100 * time.Millisecond) // each answer takes the UI thread from its work
		box, found = w.offers(names...)
		return found
	})
	return box
}

// addState double-clicks on a free corner of the sketch.
func (w *window) addState() {
	w.t.Helper()
	const inset = 50
	w.point(w.boxOf("drawing").Min.Add(image.Pt(inset, inset)))
	w.send("click", "--repeat", "2", "--delay", "10", "1")
	w.settle()
}

// settle waits until the screen is still and the program has slept for longer than its pause after typing.
func (w *window) settle() {
	w.t.Helper()
	const (
		samples = 30 // at await's pace
		// An idle window still wakes for each frame, and on a loaded machine it then waits for a core.
		awake = samples / 2
		// On an overloaded one it is never seen asleep, so a screen that stays still for this many rounds must do.
		longStill = 8
	)
	before, seen, busy, still := w.screen(), 0, 0, 0
	w.await("the window to settle", func() bool {
		if seen++; w.running() {
			busy++
		}
		if seen < samples {
			return false
		}
		now, asleep := w.screen(), busy <= awake
		if still++; !bytes.Equal(now.Pix, before.Pix) {
			still = 0
		}
		before, seen, busy = now, 0, 0
		return still > 0 && asleep || still >= longStill
	})
}

// expectRest waits for two seconds in which the program uses next to no processor time, as it would not if it searched or painted on.
func (w *window) expectRest(when string) {
	w.t.Helper()
	w.settle()
	w.await("the program to rest "+when, func() bool {
		before := w.ticks()
		time.Sleep(2 * time.Second)
		return w.ticks()-before <= 10
	})
}

// ticks is the processor time that the program has had, in hundredths of a second.
func (w *window) ticks() int {
	const userTime = 11
	n, err := strconv.Atoi(statOf(fmt.Sprint("/proc/", w.cmd.Process.Pid))[userTime])
	w.must(err)
	return n
}

// running reports whether the program or its layout process wants a core.
func (w *window) running() bool {
	return slices.ContainsFunc(append(w.children(), w.cmd.Process.Pid), isRunning)
}

func isRunning(pid int) bool {
	threads, _ := filepath.Glob(fmt.Sprint("/proc/", pid, "/task/*")) // the pattern is well formed
	return slices.ContainsFunc(threads, func(thread string) bool { return stateOf(thread) == 'R' })
}

func (w *window) children() []int {
	var pids []int
	processes, _ := filepath.Glob("/proc/[0-9]*") // the pattern is well formed
	for _, process := range processes {
		if fields := statOf(process); len(fields) > 1 && fields[0] != "Z" && fields[1] == strconv.Itoa(w.cmd.Process.Pid) {
			pid, _ := strconv.Atoi(filepath.Base(process)) // as the pattern says
			pids = append(pids, pid)
		}
	}
	return pids
}

// statOf gives the fields after the name in the stat file of a process or a thread, or none if it has gone.
func statOf(folder string) []string {
	data, _ := os.ReadFile(folder + "/stat")
	return strings.Fields(string(data[bytes.LastIndexByte(data, ')')+1:]))
}

func stateOf(folder string) byte {
	if fields := statOf(folder); len(fields) > 0 {
		return fields[0][0]
	}
	return 0
}

// timed logs how long something takes. A loaded machine may be slow, so the time is not asserted.
func (w *window) timed(what string, do func()) {
	w.t.Helper()
	started := time.Now()
	do()
	w.t.Logf("%s took %d ms", what, time.Since(started).Milliseconds())
}
