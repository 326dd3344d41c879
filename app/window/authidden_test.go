package window

import (
	"testing"

	"fyne.io/fyne/v2/widget"
)

func TestTheHiddenLabelOfAUTFilesIsASetting(t *testing.T) {
	d := newDesk(t)
	d.openFile("bell.aut", "des (0, 1, 2)\n(0, i, 1)\n")
	alphabet := func() []string {
		d.settle()
		m, err := d.front.document.Model(t.Context(), "")
		if err != nil {
			t.Fatal(err)
		}
		return m.Alphabet()
	}
	before, hidden := d.front.Source().Text(), alphabet()
	d.autHiddenItem().Widget.(*widget.Select).SetSelected("tau, as in mCRL2")
	if shown := alphabet(); len(hidden) != 0 || len(shown) != 1 || d.front.holds(before) {
		t.Errorf("the alphabet went from %v to %v; the old results look fresh: %v", hidden, shown, d.front.holds(before))
	}
	d.menu("Settings")
	d.see("Hidden in .aut")
}
