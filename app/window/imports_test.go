package window

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mayhap/app/features"
	"mayhap/app/store"
	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/host/hosttest"
)

const (
	doorSketch = "Shut = open.Open\nOpen = close.Shut\n"
	doorMain   = "import DOOR = \"door.dmts\"\nassert NoJam = []!jam\n"
)

// put writes a file in a folder, and gives its path.
func (d *desk) put(folder, name, text string) string {
	path := filepath.Join(folder, name)
	d.must(os.MkdirAll(filepath.Dir(path), 0o750))
	d.must(os.WriteFile(path, []byte(text), 0o640))
	return path
}

func (d *desk) openAt(path string) *tab {
	d.openPaths(path)
	d.settle()
	return d.front
}

func (d *desk) edit(t *tab, text string) {
	t.Replace(text)
	d.settle()
}

func (d *desk) expectIn(t *tab, want string) {
	d.t.Helper()
	if !strings.Contains(t.Text(), want) {
		d.t.Fatalf("%s lacks %q:\n%s", t.name, want, t.Text())
	}
}

func (d *desk) expectVerdict(want string) {
	d.t.Helper()
	if got := d.row("Deadlock").Detail; got != want {
		d.t.Fatalf("the outline says %q of deadlock, want %q:\n%s", got, want, d.screen())
	}
}

// saveAt is Save as, past the picker.
func (d *desk) saveAt(t *tab, path string) {
	d.must(os.MkdirAll(filepath.Dir(path), 0o750))
	t.write(path, core.Form{}, nil)
	d.settle()
}

func TestAnImportSeesUnsavedEditsAndItsResultsGoStale(t *testing.T) {
	d, folder := newDesk(t), t.TempDir()
	d.put(folder, "door.dmts", doorSketch)
	d.put(folder, "middle.lts", doorMain)
	main := d.openAt(d.put(folder, "main.lts", `import M = "middle.lts"`))
	d.menu("Deadlock")
	fresh := d.row("Deadlock").Detail

	main.Reveal(core.Span{Start: 7, End: 7})
	main.goToDefinition()
	d.settle()
	door := d.front
	if door.name != "door.dmts" || door.editor.SelectedText() != "Shut" {
		t.Fatalf("the definition is %q in %s", door.editor.SelectedText(), door.name)
	}
	d.bringForward(main)
	d.expectVerdict(fresh)

	d.edit(door, "Shut = open.Open\nOpen = 0\n")
	d.see("door.dmts has changed since this was found")
	d.expectVerdict("stale")
	door.Undo()
	d.settle()
	d.expectVerdict(fresh)
	door.Redo()
	d.menu("Deadlock")
	if main.sheet.Results[0].Verdict != core.False {
		t.Fatalf("the unsaved edit was not seen: %v", main.sheet.Results)
	}

	d.closeTab(door)
	d.tap("Discard")
	d.expectVerdict("stale")
	d.menu("Deadlock")
	d.expectVerdict(fresh)
}

func TestAnImportFollowsTheDisk(t *testing.T) {
	d, folder := newDesk(t), t.TempDir()
	main := d.openAt(d.put(folder, "main.lts", doorMain))
	if len(main.problems) != 1 {
		t.Fatalf("the problems are %v", main.problems)
	}
	path := d.put(folder, "door.dmts", doorSketch)
	d.tick()
	d.menu("Deadlock")
	d.put(folder, "door.dmts", doorSketch)
	d.tick()
	d.seeNo("has changed")

	d.put(folder, "door.dmts", "Shut = open.\n")
	d.tick()
	d.see("door.dmts has changed since this was found")
	d.tap("Problems")
	d.tap("Go to door.dmts")
	if d.front.path != path {
		t.Fatalf("%s is in front", d.front.name)
	}
	d.bringForward(main)
	d.put(folder, "door.dmts", doorSketch+"// mended\n")
	d.tick()
	if main.problems.Err() != nil {
		t.Fatalf("a tab in the background was not read again: %v", main.problems)
	}
}

func TestUntitledTabsImportEachOtherAndSavingKeepsTheLinks(t *testing.T) {
	d, folder := newDesk(t, features.Definitions), t.TempDir()
	door := d.OpenText("door.dmts", doorSketch).(*tab)
	rules := d.OpenText("rules.fvs", "events close\nnever NoClose { c: close }\n").(*tab)
	main := d.OpenTemplate("main.lts", "").(*tab)
	d.settle()
	d.menu("door.dmts")
	d.menu("rules.fvs")
	d.expectIn(main, "import DOOR = \"door.dmts\"\n\nassert import NoClose = \"rules.fvs:NoClose\"\n")
	d.see("NoClose is violated")

	mainPath := filepath.Join(folder, "main.lts")
	d.saveAt(main, mainPath)
	d.see("This file refers to door.dmts, which is not saved")
	d.saveAt(rules, filepath.Join(folder, "rules.fvs"))
	d.saveAt(door, filepath.Join(folder, "parts", "gate.dmts"))
	d.expectIn(main, `import DOOR = "parts/gate.dmts"`)

	moved := filepath.Join(folder, "other", "main.lts")
	d.saveAt(main, moved)
	d.expectFile(moved, "import DOOR = \"../parts/gate.dmts\"\n\nassert import NoClose = \"../rules.fvs:NoClose\"\n")
	if main.dirty() || len(main.problems) > 0 {
		t.Errorf("dirty is %v, with %v", main.dirty(), main.problems)
	}
}

func TestAResultIsAddedToItsFileOrOpensAsUnsavedWork(t *testing.T) {
	d := newDesk(t, features.Minimisation, features.MuCalculus, features.Definitions)
	const text = "LAMP = (on -> LIT), LIT = (off -> on -> LIT).\nassert Ends = []<>off\n"
	d.openFile("lamp.lts", text)
	lamp := d.front
	d.menu("By strong bisimulation")
	d.see("||MINIMAL_LAMP = minimal_strong(LAMP).", "2 states")
	d.write("SMALL\n")
	d.expectIn(lamp, text+"\n||SMALL = minimal_strong(LAMP).\n")
	if lamp.Source().Target() != "SMALL" {
		t.Errorf("the target is %s", lamp.Source().Target())
	}
	lamp.Undo()
	d.settle()
	if lamp.dirty() {
		t.Errorf("Undo left %s", lamp.Text())
	}

	d.checkOne(core.Check{Kind: core.MuCheck, Text: "<on>true"})
	d.settle()
	d.tap("Add to this file")
	d.write("Starts\n")
	d.expectIn(lamp, `assert mu Starts = "<on>true"`)
	d.row("Starts")

	d.menu("By weak bisimulation")
	d.tap("Open a flat copy")
	d.expectIn(d.front, "assert Ends = []<>off")
	d.menu("Close")
	d.see("Save LAMP.lts?")
}

func TestTabsAndTargetsSurviveARestart(t *testing.T) {
	home, folder := t.TempDir(), t.TempDir()
	d := reopenDesk(t, home)
	example := examples.All()[0]
	d.openAt(d.put(folder, "gone.lts", "P = STOP."))
	d.openExample(example)
	two := d.openAt(d.put(folder, "two.lts", "A = (a -> A). B = (b -> B)."))
	two.SetTarget("B")
	d.openAt(d.put(folder, "door.dmts", doorSketch))
	d.bringForward(two)
	d.quit()
	d.tick()
	d.shutDown()
	d.must(os.Remove(filepath.Join(folder, "gone.lts")))

	d = reopenDesk(t, home)
	var names []string
	for _, tab := range d.tabs {
		names = append(names, tab.name)
	}
	if got := strings.Join(names, " "); got != example.File+" two.lts door.dmts" || d.front.Source().String() != "B in two.lts" {
		t.Fatalf("the tabs are %s, with %s in front", got, d.front.Source())
	}
	d.see("no longer to be read: gone.lts")
	d.edit(d.tabs[2], "Shut = 0\n")
	d.tick()
	d.shutDown() // as after a signal

	d = reopenDesk(t, home)
	if len(d.tabs) != 3 || d.tabs[2].Text() != "Shut = 0\n" || !d.tabs[2].dirty() {
		t.Fatalf("the draft did not take its file's place among %d tabs", len(d.tabs))
	}
	if session := store.LoadSettings(filepath.Join("..", "store", "testdata", "v1")).Session(); session.Tabs != nil {
		t.Errorf("the first version of the settings has the session %v", session)
	}
}

func TestATraceSurvivesAChangeOfTab(t *testing.T) {
	h := hosttest.New(t)
	features.Drawing(h)
	other := h.OpenText("other.lts", "Q = (z -> Q).")
	lamp := h.OpenText("lamp.lts", "LAMP = (on -> dim -> off -> LAMP).")
	h.Do("Animate")
	h.Press("on", "dim", "Back")
	h.Select(other)
	h.Settle()
	h.Press("z")
	h.Select(lamp)
	h.Settle()
	h.Shows("Step 1 of 2. Next: dim")
	h.Select(other)
	h.Settle()
	h.Press("Back")
	h.Shows("Step 0 of 1. Next: z")
}

func TestARecordedScenarioBecomesAnAssertion(t *testing.T) {
	h := hosttest.New(t)
	features.Drawing(h)
	lamp := h.OpenText("lamp.lts", "LAMP = (press -> glow -> LAMP).")
	h.Do("Animate")
	h.Press("press", "glow", "Trace", "Make scenario", "Add to this file")
	if !strings.HasSuffix(lamp.Text(), "assert import Observed = \"observed.fvs\"\n") || h.Reports[0].Results[0].Verdict != core.True {
		t.Errorf("got %v for\n%s", h.Reports, lamp.Text())
	}
}
