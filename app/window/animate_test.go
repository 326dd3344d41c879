package window

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

// storeModel is the first model of docs/animating.md.
const storeModel = `COUNT = COUNT[0],
COUNT[i:0..2] = (when (i < 2) put -> COUNT[i+1]
                |when (i > 0) get -> COUNT[i-1]).
USER = (think -> put -> USER | get -> USER).
property ONCE = (put -> get -> ONCE).
||STORE = (COUNT || USER || ONCE).
`

func TestAModelIsAnimatedAndPresentedByKeysAlone(t *testing.T) {
	d := newQuickDesk(t)
	d.openFile("store.lts", storeModel)
	d.hit("Ctrl+R", "Down", "Enter", "Space")
	d.see("COUNT[1]")
	d.hit("F9", "Up", "Tab", "Down", "Ctrl+X", "Ctrl+W", "PageDown", "Space")
	d.see("The property ONCE is violated here")
	d.key("x")
	d.hit("Left", "F9")
	d.expectRegion(paneRegion)
	d.see("Step 3 of 4. Next: put")
	d.hit("Escape", "F9", "Right", "Escape")
	d.expectRegion(textRegion)
	d.see("In ONCE after put, it does not allow put (line 5).")
	d.expectText(storeModel)
}

func TestAnEdgeOfTheDrawingLeadsToItsText(t *testing.T) {
	d := newQuickDesk(t)
	d.openFile("door.lts", "DOOR = (open -> OPEN),\nOPEN = (close -> DOOR)/{shut/close}.\n")
	var at fyne.Position
	for _, e := range d.drawing().Scene().Edges {
		if e.Label == "shut" {
			at, _ = d.drawing().PositionOf(e.ID)
		}
	}
	test.TapAt(d.drawing(), at)
	d.tap("Go to the text")
	if got := d.front.editor.SelectedText(); got != "close -> DOOR" {
		t.Errorf("%q is selected", got)
	}
}
