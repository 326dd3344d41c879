//go:build e2e

package e2e

import (
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"mayhap/internal/firsthour"
	"mayhap/views/picker/desktop/portaltest"
)

// burst presses keys as a quick typist does, without waiting for the window between them.
func (w *window) burst(keys ...string) {
	w.t.Helper()
	w.send(append([]string{"key"}, keys...)...)
	w.settle()
}

// saved saves the file in front, and gives its text.
func (w *window) saved(name string) string {
	w.t.Helper()
	w.press("ctrl+s")
	w.await("the text to be saved", func() bool { return !strings.Contains(w.title(), "•") })
	return w.contents(name)
}

// words gives the words on the screen, but for those of the first hour at its left, which quotes the results.
func (w *window) words() string {
	w.t.Helper()
	const lessonWidth = 300
	var screen strings.Builder
	for _, c := range w.controls() {
		if c.Box.Min.X >= lessonWidth || strings.Contains(c.Name, "stale") {
			screen.WriteString(c.Name + "\n")
		}
	}
	return screen.String()
}

// checks presses Check all, and reads down the list in Results until it has seen some lines.
func (w *window) checks(lines ...string) {
	w.t.Helper()
	w.send("key", "F5")
	var seen string
	lacks := func(line string) bool { return !strings.Contains(seen, line) }
	w.await("fresh results", func() bool {
		time.Sleep(100 * time.Millisecond)
		seen = w.words()
		return lacks("stale") && lacks("Checking") && !lacks("Copy")
	})
	for _, keys := range [][]string{{"ctrl+shift+j", "Home"}, {"Down"}, {"Down"}, {"Down"}} {
		if slices.ContainsFunc(lines, lacks) {
			w.burst(keys...)
			seen += w.words()
		}
	}
	if slices.ContainsFunc(lines, lacks) {
		w.fail("Results does not say " + strings.Join(lines, ", "))
	}
	w.send("key", "Escape")
}

func TestTheFirstHourByKeysAlone(t *testing.T) {
	t.Parallel()
	w := newDisplay(t).open()
	w.press("Return") // it is first on the welcome page
	var typed strings.Builder
	for _, step := range firsthour.Steps() {
		w.send("key", "ctrl+Next", "ctrl+End")
		w.send("type", "--delay", "2", "--", strings.ReplaceAll(step.Typed(), "\n", "\r"))
		typed.WriteString(step.Typed())
		if step.Results != nil {
			w.settle()
			w.checks(step.Results...)
		}
		if strings.Contains(step.Prose, "Ctrl+R") {
			w.settle()
			w.press("ctrl+r")
			w.burst("Return", "Down", "Return", "space", "Left", "Right", "ctrl+1", "Escape")
		}
		if strings.Contains(step.Prose, "Ctrl+Shift+R") {
			w.press("ctrl+shift+r")
			w.burst("Right", "Right", "Right", "Right", "ctrl+1", "Escape")
		}
	}
	// The first thing to try next is another target.
	w.press("ctrl+shift+k")
	w.enter("calm\n")
	w.checks("CALM in", "Safety holds")
	w.saveAs("ctrl+s", "hour")
	if got := (firsthour.Step{Listing: w.holds("hour.lts", "FAIR")}).Typed(); got != typed.String() {
		t.Errorf("the text is\n%s", got)
	}
}

func TestNoKeyOfADialogOrAPaneChangesTheText(t *testing.T) {
	t.Parallel()
	const text = "DOOR = (open -> close -> DOOR | jam -> STOP).\nLAMP = (on -> LAMP).\n||BOTH = (DOOR || LAMP).\n"
	d := newDisplay(t)
	w := d.open(d.write("door.lts", text))
	w.press("F5")
	for _, keys := range []string{
		"ctrl+o Tab space",
		"ctrl+o Tab Tab Tab Escape ctrl+l Tab space ctrl+l Return ctrl+comma Tab Tab Escape",
		"ctrl+p x y z z y Return Escape ctrl+shift+k Up Down KP_Enter",
		"ctrl+shift+l plus Delete BackSpace Tab Home Down space ctrl+x ctrl+v Escape",
		"ctrl+r Down Return space Tab x Delete Escape",
		"ctrl+1 Down plus Delete x Escape",
		"ctrl+shift+j Down Up Tab x ctrl+v Escape",
		"F10 Down Right x Delete Escape",
		"ctrl+t x Tab x Escape ctrl+h x Tab x Tab x Escape",
	} {
		w.burst(append([]string{"ctrl+a"}, strings.Fields(keys)...)...)
		if title := w.title(); title != "door.lts – Mayhap" {
			w.fail("after " + keys + " the title is " + title)
		}
	}
	w.click("LAMP")
	w.burst("plus", "Escape", "ctrl+End")

	// The manual is a second window to turn to.
	w.press("F1")
	w.await("the manual", func() bool { return w.title() == "Mayhap manual" })
	for _, title := range []string{"door.lts – Mayhap", "Mayhap manual", "door.lts – Mayhap"} {
		w.send("keydown", "alt", "sleep", "0.2", "key", "Tab", "sleep", "0.2", "keyup", "alt")
		w.await(title, func() bool { return w.title() == title })
		w.settle()
	}
	w.enter("// back")
	if got := w.saved("door.lts"); got != text+"// back" {
		t.Errorf("the text is\n%s", got)
	}
}

func TestOtherKeyboards(t *testing.T) {
	t.Parallel()
	const signs = `{[|\@]}#<>?`
	for _, layout := range []string{"de", "es", "fr"} {
		t.Run(layout, func(t *testing.T) {
			d := newDisplay(t)
			d.must(d.command("setxkbmap", layout).Run())
			w := d.open(d.write("a.lts", ""))
			w.send("key", "ISO_Level3_Shift") // AltGr alone opens no menu
			w.enter(signs)
			// xdotool adds the Shift that the layout needs. The keypad has Num Lock off, and 79 is its 7.
			w.burst("ctrl+slash", "ctrl+plus", "ctrl+equal", "ctrl+KP_Add", "ctrl+minus", "KP_Enter", "Up", "End", "79", "x")
			if got := w.saved("a.lts"); got != "x// "+signs+"\n" {
				t.Errorf("the text is %q", got)
			}
			d.holds("home/settings.json", `"editor.text_size": "15"`)
		})
	}
}

func TestAnIdleWindowRestsWhereverTheCaretIs(t *testing.T) {
	d := newDisplay(t)
	w := d.open(d.write("a.lts", "A = (a -> A).\n"))
	w.expectRest("with the caret in the text")
	for _, key := range []string{"ctrl+t", "ctrl+f", "ctrl+l"} {
		w.press(key)
		w.expectRest("in the field of " + key)
	}
}

func TestTheDesktopsFileDialog(t *testing.T) {
	t.Parallel()
	d := newDisplay(t)
	d.bus = portaltest.Bus(t)
	portal := portaltest.Serve(t, d.bus)
	answer := func(method, name string) {
		d.await("a request to the portal", func() bool { return len(portal.Requests) > 0 })
		r := <-portal.Requests
		if r.Method != method || !strings.HasPrefix(r.Parent, "x11:") {
			t.Errorf("the portal is asked for %s over %q", r.Method, r.Parent)
		}
		d.must(r.Answer(0, (&url.URL{Scheme: "file", Path: d.path(name)}).String()))
	}
	const text = "A = (a -> A).\n"
	d.write("c++ door.lts", text)
	w := d.open()
	w.press("ctrl+o")
	answer("OpenFile", "c++ door.lts")
	w.await("the file", func() bool { return strings.HasPrefix(w.title(), "c++ door.lts") })
	w.burst("ctrl+shift+s", "x", "Delete") // as if the desktop were slow to take the keyboard
	answer("SaveFile", "copy")
	if got := d.holds("copy.lts", "A ="); got != text {
		t.Errorf("the copy is %q", got)
	}
}
