package window

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"mayhap/app/features"
	"mayhap/core"
	"mayhap/views/parts"
	"mayhap/views/sketch"
)

// caretAt puts the caret at the first place in the file in front that has a text.
func (d *desk) caretAt(text string) {
	at := strings.Index(d.front.Text(), text)
	d.front.editor.Select(core.Span{Start: at, End: at})
	d.focusEditor()
}

func (d *desk) expectTip(want string) {
	d.t.Helper()
	if got := strings.Join(d.front.editor.Tip(), " "); !strings.Contains(got, want) || want == "" && got != "" {
		d.t.Fatalf("the tip says %q, want %q", got, want)
	}
}

func TestNamesAreExplainedFoundAndRenamedByKeys(t *testing.T) {
	const text = "const N = 1+1\nP = (get[0..N] -> put -> P).\nQ = (put -> Q).\n"
	d := newDesk(t)
	d.openFile("a.lts", text)
	d.caretAt("N]")
	d.hit("Ctrl+Shift+I")
	d.expectTip("Its value is 2.")
	d.hit("Escape")
	d.expectTip("")

	d.caretAt("put")
	d.hit("Shift+F12")
	d.see("put stands in 2 places", "a.lts:3:6")
	d.hit("End", "Enter")
	if line, _ := d.front.editor.Caret(); line != 3 || d.front.editor.SelectedText() != "put" {
		t.Fatalf("the second use is not selected, but %q on line %d", d.front.editor.SelectedText(), line)
	}

	d.hit("F2")
	d.key("get\n")
	d.see("put was not renamed", "there is already an action named get, on line 2")
	d.expectText(text)
	d.hit("Enter")
	d.key("give\n")
	d.expectText(strings.ReplaceAll(text, "put", "give"))
	if line, column := d.front.editor.Caret(); line != 3 || column != 6 {
		t.Errorf("the caret has left its word, for %d:%d", line, column)
	}
	d.hit("Ctrl+Z")
	d.expectText(text)

	d.front.SetTarget("Q")
	d.caretAt("Q")
	d.hit("F2")
	d.key("SINK\n")
	if target := d.front.Source().Target(); target != "SINK" {
		t.Errorf("the target is %s once it has been renamed", target)
	}
}

func TestARenameAcrossFilesIsUndoneAsOne(t *testing.T) {
	const drawn, importer = "Idle = pay.Idle\n", "import G = \"gate.dmts:Idle\"\nR = (pay -> R).\n||S = (G || R).\n"
	d, folder := newDesk(t), t.TempDir()
	path := d.put(folder, "main.lts", importer)
	gate := d.openAt(d.put(folder, "gate.dmts", drawn))
	d.caretAt("pay")
	d.hit("F2")
	d.key("coin\n")
	d.see("Save main.lts too")
	other := d.tabAt(path)
	d.expectText("Idle = coin.Idle\n")
	d.expectIn(other, "R = (coin -> R)")
	d.expectFile(path, importer)
	d.hit("Ctrl+Z")
	d.expectIn(other, importer)
	other.Redo()
	d.expectIn(gate, "coin")
	d.edit(other, other.Text()+"// more\n")
	d.hit("Ctrl+Z")
	d.see("The rename also changed main.lts")
	d.expectIn(other, "coin")
}

func TestF2InTheSketcherRenamesWhatIsSelectedThere(t *testing.T) {
	d := newDesk(t, features.All()...)
	d.win.Resize(fyne.NewSize(1400, 800))
	d.openFile("a.dmts", "//@ at Idle 0 0\nIdle = 0\n")
	d.ShowPane(sketch.PaneID)
	d.settle()
	d.win.Canvas().Focus(d.drawing())
	d.drawing().SelectAll()
	d.hit("F2")
	d.key("Rest\n")
	d.expectIn(d.front, "Rest = 0")
}

func TestThePointerOnANameExplainsIt(t *testing.T) {
	d := newDesk(t)
	d.openFile("a.lts", "PUMP = (on -> PUMP).\n")
	for x := float32(0); x < 200; x += 4 {
		if _, ok := d.front.editor.Pointed(); !ok {
			d.front.editor.MouseMoved(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(x, 10)}})
		}
	}
	d.loop.Until(t, func() bool { return d.front.editor.Tip() != nil })
	d.expectTip("PUMP is a process, declared on line 1.")
}

func TestSuggestionsAreTakenAtThePlaceAndInProblems(t *testing.T) {
	d := newDesk(t)
	d.openFile("a.lts", "PUMP = (start -> stop -> PUMP).\n||S = PUPM.\nassert A = []<>statr\n")
	d.hit("F8")
	d.see("Change PUPM to PUMP")
	d.hit("Alt+Enter")
	d.expectIn(d.front, "||S = PUMP.")
	d.menu("Check all")
	d.showLower(problemsTab)
	d.tap("Change statr to start")
	d.expectIn(d.front, "[]<>start")
	d.seeNo("Change ")
}

func TestSettingsOverrideConstants(t *testing.T) {
	const text = "const N = 1\nC = C[0], C[i:0..N] = (when i < 4 up -> C[(i+1)%(N+1)]).\n"
	folder := t.TempDir()
	released, err := os.ReadFile("../store/testdata/v1/settings.json")
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "settings.json"), released, 0o600); err != nil {
		t.Fatal(err)
	}
	d := reopenDesk(t, folder, features.All()...)
	d.win.Resize(fyne.NewSize(1400, 800))
	d.openFile("count.lts", text)
	d.menu("Check all")
	d.expectVerdict("none")
	d.seeNo("Settings override")

	d.menu("Settings")
	for range 20 {
		if field, ok := d.win.Canvas().Focused().(*parts.Field); ok && strings.Contains(field.PlaceHolder, "N=5") {
			break
		}
		d.hit("Tab")
	}
	d.key("N=6, M=2\n")
	d.see("Settings override M=2, N=6. This file has no constant named M.", "overriding of constants has changed")
	d.menu("Check all")
	d.expectVerdict("found")
	d.see("C in count.lts with N=6", "With M=2 and N=6")
	d.seeNo("has changed")
	d.caretAt("N]")
	d.hit("Ctrl+Shift+I")
	d.expectTip("It is overridden, and its value is 6.")

	d.tap("Clear")
	d.see("overriding of constants has changed")
	d.seeNo("Settings override")
	d.setOverrides("M=2,N=6")
	d.settle()
	d.seeNo("has changed")

	d.openFile("sketch.dmts", "S = a.S\n")
	d.see("This file has no constant named M or N.")
	d.setOverrides("N=many")
	d.see("the setting cannot be read")
}
