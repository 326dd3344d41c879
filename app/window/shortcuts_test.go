package window

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"mayhap/app/features"
	"mayhap/views/host"
	"mayhap/views/keys"
	"mayhap/views/parts"
)

// inEachPlace calls visit with a model beside the first hour, with a sketch and with rules in front.
func inEachPlace(t *testing.T, visit func(*desk)) {
	d := newDesk(t, features.All()...)
	d.onScreen(1024, 768, "1.5")
	d.openLesson()
	d.openFile("door.lts", "DOOR = (open? -> close -> DOOR).\nassert Shuts = []<>close\n")
	visit(d)
	for _, id := range []host.CommandID{host.NewSketch, host.NewScenario} {
		c, _ := d.command(id)
		d.runCommand(c)
		d.settle()
		visit(d)
	}
}

// asOnMac gives a command the shortcuts that host.Key and host.ShiftKey make on macOS.
func asOnMac(c host.Command) host.Command {
	for _, shortcut := range []*fyne.Shortcut{&c.Shortcut, &c.OtherKey} {
		chord, ok := keys.ChordOf(*shortcut)
		keepsControl := chord.Key == fyne.KeyTab || chord.Key == fyne.KeySpace
		if ok && !keepsControl && chord.Modifiers&fyne.KeyModifierControl != 0 {
			chord.Modifiers ^= fyne.KeyModifierControl | fyne.KeyModifierSuper
			*shortcut = chord.Shortcut()
		}
	}
	return c
}

func wordsFor(chords []keys.Chord) string {
	var words []string
	for _, chord := range chords {
		words = append(words, chord.String())
	}
	return strings.Join(words, " or ")
}

var takenByMacOS = []string{
	"Cmd+H", "Cmd+M", "Cmd+Alt+H", "Cmd+Alt+M", "Cmd+Alt+D", "Cmd+Space", "Ctrl+Space", "Cmd+Tab", "Cmd+`", "F11",
	"Cmd+Shift+3", "Cmd+Shift+4", "Cmd+Shift+5", "Cmd+Shift+/", "Cmd+Shift+Q", "Cmd+Alt+Escape",
}

// isOnEveryLayout reports whether German, Spanish and French keyboards can give a chord.
func isOnEveryLayout(chord keys.Chord) bool {
	return !strings.ContainsAny(string(chord.Key), "[]\\`;'")
}

// The test writes the table afresh if $MAYHAP_RECORD is set.
func TestTheManualListsEveryShortcutAndNoneClashes(t *testing.T) {
	var rows []string
	inEachPlace(t, func(d *desk) {
		owners := map[string]string{}
		for _, c := range d.commands.live {
			chords, onMac := chordsOf(c.Command, "linux"), chordsOf(asOnMac(c.Command), "darwin")
			if chords == nil {
				continue
			}
			if !slices.ContainsFunc(chords, isOnEveryLayout) {
				t.Errorf("%s needs an English keyboard", c.Label)
			}
			for i, chord := range slices.Concat(chords, onMac) {
				name := fmt.Sprint(i >= len(chords), chord)
				if owner := owners[name]; owner != "" && owner != c.Label || strings.HasPrefix(chord.String(), "Ctrl+Alt") {
					t.Errorf("%v of %s is taken by %q, or by AltGr", chord, c.Label, owner)
				}
				owners[name] = c.Label
				if i >= len(chords) && slices.Contains(takenByMacOS, chord.String()) {
					t.Errorf("macOS takes %v from %s", chord, c.Label)
				}
			}
			mac := wordsFor(onMac)
			if mac == strings.ReplaceAll(wordsFor(chords), "Ctrl", "Cmd") {
				mac = ""
			}
			row := fmt.Sprintf("| %s > %s | %s | %s |\n", c.menu, c.Label, wordsFor(chords), mac)
			isPane := chords[0].Key >= fyne.Key1 && chords[0].Key <= fyne.Key9
			if !isPane && !slices.Contains(rows, row) {
				rows = append(rows, row)
			}
		}
	})
	const path, head = "../../docs/keys.md", "| command | keys | on macOS, if different |\n|---|---|---|\n"
	page, err := os.ReadFile(path)
	before, _, _ := strings.Cut(string(page), head)
	want := before + head + strings.Join(rows, "")
	if err == nil && os.Getenv("MAYHAP_RECORD") != "" {
		err = os.WriteFile(path, []byte(want), 0o644)
	} else if string(page) != want {
		t.Errorf("docs/keys.md must end with this, which MAYHAP_RECORD=1 writes:\n%s", strings.Join(rows, ""))
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryDialogWorksByKeysAndFitsAProjector(t *testing.T) {
	tried, dialogs := map[string]bool{}, 0
	inEachPlace(t, func(d *desk) {
		file := d.front
		for _, c := range slices.Clone(d.commands.live) {
			// The exports all open one dialog.
			name, _, _ := strings.Cut(c.menu+" > "+c.Label, "Export")
			if !c.enabled || c.Run == nil || !strings.Contains(c.Label, "…") || tried[name] {
				continue
			}
			tried[name] = true
			d.Select(file)
			text := file.Text()
			d.runCommand(c)
			if d.settle(); d.win.Canvas().Overlays().Top() == nil {
				continue
			}
			dialogs++
			d.tryDialog(c.Label)
			if file.Text() != text {
				t.Fatalf("after %s the text is %q", c.Label, file.Text())
			}
		}
	})
	if dialogs < 10 {
		t.Errorf("only %d dialogs were found", dialogs)
	}
}

// tryDialog tabs round the dialog on top, and leaves it by Escape.
func (d *desk) tryDialog(name string) {
	d.t.Helper()
	window := d.win.Canvas()
	top, screen := window.Overlays().Top(), box{Size: window.Size()}
	if parts.DialogOver(window) == nil || window.Focused() == nil {
		d.t.Fatalf("%s is not made by parts.Dialog, or does not have the keyboard", name)
	}
	reached := map[fyne.Focusable]bool{}
	for range parts.Controls(top) {
		d.hit("Tab")
		reached[window.Focused()] = true
		if place := boxOf(parts.Focused(window)); !screen.holds(place) {
			d.t.Errorf("in %s, %T %q is at %v", name, window.Focused(), labelOf(window.Focused()), place)
		}
	}
	if len(reached) != len(parts.Controls(top)) {
		d.t.Errorf("in %s, Tab reaches %d of %d controls", name, len(reached), len(parts.Controls(top)))
	}
	if d.hit("Escape"); window.Overlays().Top() != nil {
		d.t.Fatalf("Escape does not close %s", name)
	}
}

func TestResultsAndProblemsWorkByKeys(t *testing.T) {
	d := newDesk(t)
	const text = "DOOR = (open -> close -> DOOR | jam? -> STOP).\n"
	d.openFile("door.lts", text)
	d.hit("F5", "Ctrl+Shift+J", "Home")
	d.see("can reach ERROR")
	d.hit("Down")
	d.seeNo("can reach ERROR")
	for range 12 {
		if d.hit("Tab"); labelOf(d.win.Canvas().Focused()) == "Reject" {
			break
		}
	}
	d.hit("Space")
	d.expectText(text + "\n||DOOR_DECIDED = (DOOR) decide {\n    reject jam\n}.\n")
	d.tick()
	d.expectRegion(resultsRegion)
	d.hit("Ctrl+Z")
	d.expectText(text)

	d.hit("Ctrl+J", "Ctrl+End")
	d.key("BAD = (")
	d.hit("Ctrl+Home", "Shift+F8")
	d.expectRegion(resultsRegion)
	d.hit("Enter")
	d.expectRegion(textRegion)
	d.expectText(text + "BAD = (")
	if line, _ := d.front.editor.Caret(); line != 2 {
		t.Errorf("the caret is in line %d", line)
	}
}

func TestAPaneHasTheKeyboardOnlyWhenItIsTurnedTo(t *testing.T) {
	d := newDesk(t, features.All()...)
	d.onScreen(1280, 800, "")
	d.openFile("two.lts", twoSwitches)
	for i := range d.panes.offered {
		d.hit(fmt.Sprint("Ctrl+", i+1))
		d.expectRegion(paneRegion)
		d.hit("Down", "Enter", "Escape", "Escape", "Escape")
	}
	d.focusEditor()
	d.key("x")
	d.hit("Ctrl+1", "Ctrl+Z", "Escape")
	d.hit("Ctrl+Shift+K", "Enter", "F5")
	d.see("Deadlock found")
	var order []string
	for range 6 {
		order = append(order, d.keys.Current())
		d.hit("F6")
	}
	if got := strings.Join(order, " "); got != "text pane results toolbar outline text" {
		t.Errorf("F6 goes through %s", got)
	}
	d.expectText(twoSwitches)
}
