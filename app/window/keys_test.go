package window

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"mayhap/views/host/hosttest"
	"mayhap/views/keys/keystest"
)

// hit presses chords as the real window would get them.
func (d *desk) hit(chords ...string) {
	for _, chord := range chords {
		keystest.Keyboard{Router: d.keys.Router}.Press(chord)
		d.settle()
	}
}

// key types as the real window would get it.
func (d *desk) key(text string) {
	keystest.Keyboard{Router: d.keys.Router}.Type(text)
	d.settle()
}

func (d *desk) expectRegion(want string) {
	d.t.Helper()
	if got := d.keys.Current(); got != want {
		d.t.Fatalf("the keyboard is in %q, want %q", got, want)
	}
}

const twoSwitches = "ON = (on -> STOP).\nOFF = (off -> OFF).\n"

func TestNoKeyOfADialogReachesTheText(t *testing.T) {
	d := newDesk(t)
	d.openFile("two.lts", twoSwitches)
	for _, opener := range []string{"Ctrl+O", "Ctrl+Shift+S", "Ctrl+L", "Ctrl+,", "Ctrl+P", "Ctrl+Shift+K"} {
		d.hit("Ctrl+A", opener)
		isOpen := func() bool { return d.win.Canvas().Overlays().Top() != nil }
		seen := map[fyne.Focusable]bool{}
		for focused := d.win.Canvas().Focused(); !seen[focused]; focused = d.win.Canvas().Focused() {
			seen[focused] = true
			d.hit("Tab")
		}
		// Escape closes it from each of its controls.
		for stops := range len(seen) {
			if !isOpen() {
				t.Fatalf("%s opens nothing", opener)
			}
			for range stops {
				d.hit("Tab")
			}
			if d.hit("Escape"); isOpen() {
				t.Fatalf("Escape does not close the dialog of %s after %d tabs", opener, stops)
			}
			d.hit(opener)
		}
		for label := ""; label != "Cancel" && label != "Close"; label = labelOf(d.win.Canvas().Focused()) {
			d.hit("Tab")
		}
		if d.hit("Space"); isOpen() {
			t.Fatalf("Space does not press Cancel after %s", opener)
		}
		d.expectText(twoSwitches)
		d.expectRegion(textRegion)
	}
}

func TestTheOutlineKeepsItsKeys(t *testing.T) {
	d := newDesk(t)
	d.openFile("two.lts", twoSwitches)
	d.tap("ON")
	d.key("+")
	d.hit("Tab", "Delete", "Ctrl+X", "Ctrl+V", "Down", "Enter")
	d.expectText(twoSwitches)
	if target := d.front.Source().Target(); target != "OFF" {
		t.Errorf("the target is %s", target)
	}
	d.hit("Escape")
	d.expectRegion(textRegion)
	d.hit("Ctrl+Shift+L", "Home", "Space", "F5")
	d.see("Deadlock found")
	d.expectRegion(outlineRegion)
}

func TestThePaletteFindsCommandsTargetsAndFiles(t *testing.T) {
	d := newDesk(t)
	d.openFile("two.lts", twoSwitches)
	d.openFile("other.lts", "P = STOP.\n")
	d.hit("Ctrl+P")
	d.key("aldeb")
	d.see("File > Export model")
	d.hit("Ctrl+A")
	d.key("check all")
	d.see("Ctrl+Enter or F5")
	d.hit("Ctrl+A")
	d.key("two.l\n")
	d.hit("Ctrl+Shift+P")
	d.key("target on\n")
	d.hit("Ctrl+P")
	d.key("check all\n")
	d.see("Deadlock found")
	d.hit("Ctrl+Shift+K", "Down", "Enter")
	if target := d.front.Source().Target(); target != "OFF" {
		t.Errorf("the target is %s", target)
	}
	d.expectText(twoSwitches)
	d.expectRegion(textRegion)
}

func TestTabLeadsFromFindToReplace(t *testing.T) {
	d := newDesk(t)
	d.openFile("two.lts", twoSwitches)
	d.hit("Ctrl+H")
	d.key("STOP")
	d.hit("Tab")
	d.key("END")
	d.hit("Tab", "Tab", "Enter", "Escape")
	d.expectText(strings.Replace(twoSwitches, "STOP", "END", 1))
	d.expectRegion(textRegion)
}

func TestTheWelcomePageWorksByKeys(t *testing.T) {
	d := newDesk(t)
	var passed []string
	for label := ""; ; d.hit("Down") {
		if label = labelOf(d.win.Canvas().Focused()); label == "New model" {
			break
		} else if passed = append(passed, label); len(passed) > 3 {
			t.Fatalf("the arrow leads to %q", passed)
		}
	}
	d.hit("Space")
	d.expectText(newModelText)
	d.expectRegion(textRegion)
}

func labelOf(control fyne.Focusable) string {
	for _, o := range hosttest.Visible(control.(fyne.CanvasObject)) {
		if caption := captionOf(o); caption != "" {
			return caption
		}
	}
	return ""
}
