//go:build e2e

package e2e

import (
	"image"
	"strings"
	"testing"
)

func TestOpenEditCheckReplay(t *testing.T) {
	t.Parallel()
	d := newDisplay(t)
	d.write("a door.lts", "DOOR = (open -> close -> DOOR\r\n")
	w := d.open()
	w.press("ctrl+o")
	w.enter("a door.lts\n")
	w.press("End")
	// The sign is one of few outside ASCII that the keyboard has: xdotool types others by changing its map under the program.
	w.enter("\n| push -> jam -> STOP). // ±1")
	if title := w.title(); title != "a door.lts • – Mayhap" {
		t.Errorf("the title is %q", title)
	}
	w.press("ctrl+s")
	d.holds("a door.lts", "DOOR = (open -> close -> DOOR\r\n       | push -> jam -> STOP). // ±1\r\n")

	w.click("Check all")
	w.find("Deadlock found")
	w.expectRest("with a trace on show")
	w.click("Replay")
	w.press("ctrl+bracketright", "ctrl+bracketright")
	w.expectRest("in the animator")
	w.click("Trace")
	w.click("Save trace…")
	w.enter("stuck.trace\n")
	if trace := d.holds("stuck.trace", "jam"); !strings.Contains(trace, "push") || strings.Contains(trace, "open") {
		t.Errorf("the saved trace is %s", trace)
	}
	w.quit()
}

func TestSketchSaveReopen(t *testing.T) {
	t.Parallel()
	d := newDisplay(t)
	w := d.open()
	w.press("ctrl+shift+n")
	w.click("Draw required")
	first := w.find("state S0")
	w.drag(first, first.Add(image.Pt(200, 0)))
	w.enter("coin\n")
	w.click("Draw maybe")
	w.drag(w.find("state S1"), w.find("state S0"))
	w.enter("tea\n")
	w.saveAs("ctrl+s", "machine")
	saved := d.holds("machine.dmts", "S0 = coin.S1\nS1 = ?tea.S0\n")
	if strings.Count(saved, "//@ at ") != 2 {
		t.Errorf("the states have no places in %s", saved)
	}
	w.quit()

	w = d.open("machine.dmts")
	w.find("state S1")
	w.addState()
	w.press("ctrl+s")
	again := d.holds("machine.dmts", "//@ at S2 ")
	for line := range strings.Lines(saved) {
		if !strings.Contains(again, line) {
			t.Errorf("%q is lost from %s", line, again)
		}
	}
}

func TestCompareAndPlay(t *testing.T) {
	t.Parallel()
	const models = `SPEC = (coin -> tea -> SPEC | coin -> coffee -> SPEC).
MACHINE = (coin -> (tea -> MACHINE | coffee -> MACHINE)).
||IMPL = (MACHINE).
`
	d := newDisplay(t)
	w := d.open(d.write("drinks.lts", models))
	w.press("ctrl+k")
	w.click("Play the game")
	w.click("Skip forced moves")
	w.find("Round 1")
	picture := func(name string) string {
		w.click("Concrete", "Export")
		w.click("SVG")
		w.enter(name + "\n")
		return d.holds(name, "</svg>")
	}
	// The concrete model has an answer in the first round, and none in the second.
	before := picture("before.svg")
	w.click("IMPL answers with coin")
	w.expectRest("in the game")
	after := picture("after.svg")
	if !strings.Contains(before, answerInk) || strings.Contains(after, answerInk) || !strings.Contains(after, attackInk) {
		t.Errorf("the move changed the picture from\n%s\nto\n%s", before, after)
	}
	w.click("Restart")
	if picture("again.svg") != before {
		t.Error("Restart did not bring back the first round")
	}

	w.click("Copy formula")
	w.press("ctrl+n", "ctrl+a", "ctrl+v")
	w.saveAs("ctrl+s", "formula.txt")
	d.holds("formula.txt", "<coin>[coffee]false")
}
