package editor

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"mayhap/core"
)

func mouseAt(p fyne.Position) *desktop.MouseEvent {
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: p}, Button: desktop.MouseButtonPrimary}
}

func (e *Editor) middleOf(p place) fyne.Position {
	at, _ := e.point(p)
	return at.AddXY(e.view.cell.Width/2, e.view.cell.Height/2)
}

func openMisspelt(t *testing.T) *Editor {
	e := open(t, "PUMP = (on -> PUMP).\n‸||S = PUPM.\n")
	doc, _ := core.Parse(t.Context(), core.NewFile("a.lts", e.Text()), core.Options{})
	problems, _ := doc.Diagnostics(t.Context())
	e.SetDiagnostics(problems)
	return e
}

func TestThePointerAsksOnceAboutEachWord(t *testing.T) {
	e, asked := openMisspelt(t), 0
	e.OnPointed = func() { asked++ }
	for at := range 7 {
		e.MouseMoved(mouseAt(e.middleOf(place{0, at})))
		if offset, ok := e.Pointed(); ok != (at < 4) || offset != 0 {
			t.Errorf("at column %d the pointer is said to be on %d, %v", at, offset, ok)
		}
	}
	e.MouseMoved(mouseAt(e.middleOf(place{0, 8})))
	e.ExplainPointed(&core.Explanation{Summary: "on is an action."})
	e.MouseMoved(mouseAt(e.middleOf(place{0, 9})))
	if asked != 2 || !slices.Equal(e.Tip(), []string{"on is an action."}) {
		t.Errorf("it asked %d times, and shows %q", asked, e.Tip())
	}
	if e.MouseMoved(mouseAt(e.middleOf(place{0, 11}))); e.Tip() != nil {
		t.Error("the tip outstays the pointer")
	}
}

func TestAFixIsClickedInTheTipAndFollowsTheTyping(t *testing.T) {
	e := openMisspelt(t)
	play(e, "  ")
	e.MouseMoved(mouseAt(e.middleOf(place{1, 9})))
	row := slices.Index(e.Tip(), "Change to PUMP")
	onFix := e.middleOf(place{1, 9}).AddXY(0, float32(row+1)*e.view.cell.Height)
	e.MouseMoved(mouseAt(onFix))
	e.MouseDown(mouseAt(onFix))
	if got := shown(e); got != "PUMP = (on -> PUMP).\n  ||S = PUMP‸.\n" {
		t.Errorf("the click gives %q", got)
	}
	e = openMisspelt(t)
	if play(e, "<End><Left>2"); e.FixAtCaret() {
		t.Error("a word that has been changed is fixed all the same")
	}
}
