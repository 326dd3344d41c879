package window

import (
	"os"
	"path/filepath"
	"testing"
)

func TestSavingKeepsTheFormOfTheFile(t *testing.T) {
	for name, c := range map[string][2]string{
		"UTF-8 with a mark": {"\uFEFFP = STOP.\r\n", "\uFEFF//é\r\nP = STOP.\r\n"},
		"Windows-1252":      {"//\xe8\r", "//\xe9\r//\xe8\r"},
		"UTF-16":            {"\xff\xfeP\x00\n\x00", "\xff\xfe/\x00/\x00\xe9\x00\n\x00P\x00\n\x00"},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			path := d.openFile("a.lts", c[0])
			d.write("//é\n")
			d.menu("Save")
			d.expectFile(path, c[1])
			d.seeNo("•")
		})
	}
}

func TestACharacterThatDoesNotFitIsAskedAbout(t *testing.T) {
	d := newDesk(t)
	path := d.openFile("a.lts", "//\xe8\r\n")
	d.write("//μ")
	d.menu("Save")
	d.see("Windows-1252, which cannot hold the 'μ' in line 1")
	d.tap("Cancel")
	d.expectFile(path, "//\xe8\r\n")
	d.menu("Save")
	d.tap("Save as UTF-8")
	d.expectFile(path, "//μ//è\r\n")
}

func TestThePickerTouchesNothingUntilTheUserAgrees(t *testing.T) {
	d := newDesk(t)
	other := filepath.Join(t.TempDir(), "other.lts")
	d.must(os.WriteFile(other, []byte("precious"), 0o600))
	d.openFile("door.lts", stuckModel)
	d.menu("Save as")
	d.write(other + "\n")
	d.see("already exists")
	d.expectFile(other, "precious")
	d.tap("Replace")
	d.expectFile(other, stuckModel)
	d.see("other.lts")
}

func TestThePickerBrowses(t *testing.T) {
	d := newDesk(t)
	folder := filepath.Dir(d.openFile("door.lts", stuckModel))
	d.must(os.Mkdir(filepath.Join(folder, "week 2"), 0o700))
	for _, name := range []string{"lamp.LTS", "notes.txt"} {
		d.must(os.WriteFile(filepath.Join(folder, "week 2", name), []byte("LAMP = STOP."), 0o600))
	}
	d.menu("Open…")
	d.write("absent\n")
	d.see("absent: no such file")
	d.tap("week 2")
	d.seeNo("notes.txt")
	d.tap("lamp.LTS")
	d.tap("Open")
	d.see("LAMP 1")
	d.menu("Open…")
	d.write("../door\n")
	d.see("DOOR 3")
}

func TestClosingAsksFirst(t *testing.T) {
	d := newDesk(t)
	first := d.openFile("first.lts", "")
	d.write("//1")
	second := d.openFile("second.lts", "")
	d.write("//2")
	d.menu("Close")
	d.tap("Cancel")
	d.see("second.lts •")

	d.menu("Quit")
	d.see("Save first.lts?")
	d.tap("Save")
	d.see("Save second.lts?")
	d.press("Discard")
	d.shutDown()
	d.expectFile(first, "//1")
	d.expectFile(second, "")
	if d = reopenDesk(t, d.folder); len(d.tabs) != 2 || d.front.Text() != "" {
		t.Errorf("discarded text came back: %q", d.front.Text())
	}
}

func TestAFailedSaveStopsTheClosing(t *testing.T) {
	d := newDesk(t)
	path := d.openFile("a.lts", "")
	d.write("//work")
	d.must(os.RemoveAll(filepath.Dir(path)))
	d.menu("Close")
	d.tap("Save")
	d.see("a.lts was not saved")
	d.tap("Cancel")
	d.see("a.lts •", "//work")
}

func TestAChangeOnDiskIsNoticed(t *testing.T) {
	d := newDesk(t)
	path := d.openFile("a.lts", "//1")
	change := func(text string) { d.must(os.WriteFile(path, []byte(text), 0o600)) }
	change("//22")
	d.tick()
	d.see("//22")
	d.seeNo("•")

	d.write("//mine")
	change("//333")
	d.tick()
	d.see("changed on disk, and you have unsaved changes", "//mine")
	d.tap("Reload")
	d.see("//333")

	d.menu("Undo")
	change("//4444")
	d.menu("Save") // before the next look at the disk
	d.expectFile(path, "//4444")
	d.tap("Overwrite")
	d.expectFile(path, d.front.Text())

	d.must(os.Remove(path))
	d.tick()
	d.see("no longer on the disk", "a.lts •")
	d.menu("Save")
	d.expectFile(path, d.front.Text())
}

func TestUnsavedTextComesBackAfterACrash(t *testing.T) {
	d := newDesk(t)
	path := d.openFile("a.lts", "P = STOP.\r\n")
	d.write("//work\n")
	d.OpenText("sketch.dmts", "").Replace("S = ?a.S\n")
	d.tick()
	if rival := reopenDesk(t, d.folder); len(rival.unsaved()) > 0 {
		t.Fatal("a second copy took the drafts of a running one")
	}
	d.must(d.drafts.recovery.Close(d.drafts.kept)) // what a kill leaves: the last drafts, and a free lock

	d = reopenDesk(t, d.folder)
	d.see("Recovered", "a.lts •", "sketch.dmts •", "?a")
	d.tap("a.lts")
	d.menu("Save")
	d.expectFile(path, "//work\r\nP = STOP.\r\n")
}

func TestARecoveredTextDoesNotOverwriteNewerWorkUnasked(t *testing.T) {
	d := newDesk(t)
	path := d.openFile("a.lts", "")
	d.write("//old")
	d.shutDown()
	d.must(os.WriteFile(path, []byte("//newer"), 0o600))
	d = reopenDesk(t, d.folder)
	d.menu("Save")
	d.see("has changed on disk")
	d.expectFile(path, "//newer")
}
