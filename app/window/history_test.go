package window

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/widget"

	"mayhap/app/features"
	"mayhap/views/host"
)

func TestEarlierResultsCanBeGoneBackTo(t *testing.T) {
	d := newQuickDesk(t)
	d.openFile("two.lts", "BELL = (ring -> BELL).\n"+stuckModel)
	d.front.SetTarget("DOOR")
	d.menu("Check all")
	d.menu("Check all") // which says the same, and so takes no place of its own
	d.front.SetTarget("BELL")
	d.menu("Deadlock")
	d.see("No deadlock")
	d.tap("2 of 2")
	d.see("2.  BELL: No deadlock", "1.  DOOR: Deadlock found (2 false, 1 true)")
	d.win.Canvas().Overlays().Top().Hide()

	d.menu("Earlier results")
	d.see("DOOR in two.lts", "Deadlock found", "1 of 2")
	d.seeNo("stale")
	d.tap("Replay")
	if d.front.source.Target() != "DOOR" || d.panes.shown.ID != "animate" {
		t.Errorf("the replay is of %s in %s", d.front.source.Target(), d.panes.shown.ID)
	}

	d.front.Replace("BELL = (ring -> BELL).\nDOOR = (open -> DOOR).\n")
	d.menu("Check all")
	d.see("3 of 3")
	d.menu("Earlier results")
	d.menu("Earlier results")
	d.see("Deadlock found", "jam", "The text has changed")
	if mark := d.row("Deadlock"); mark.Detail != "none" {
		t.Errorf("an earlier result made the outline say %q", mark.Detail)
	}
	d.tap("Check again")
	d.see("3 of 3", "Safety holds")
	d.seeNo("Deadlock found")

	d.menu("New model")
	d.menu("Check all")
	d.seeNo(" of 4")
}

func TestResultsSayThatACheckIsRunning(t *testing.T) {
	d := newDesk(t)
	d.openFile("other.lts", stuckModel)
	d.openFile("big.lts", endlessModel)
	saysSo := func() bool {
		return slices.ContainsFunc(visibleOf[*widget.Label](d.frame.area.lower), func(l *widget.Label) bool {
			return l.Text == "Checking BIG…"
		})
	}
	for range 2 { // with no results yet, and over those of the first
		if d.press("Check all"); !saysSo() || strings.Contains(d.screen(), "Press Check all") {
			t.Errorf("the window says %s", d.screen())
		}
		if d.cycleTabs(+1); d.frame.area.lower.Visible() {
			t.Error("the results of another file are open")
		}
		d.cycleTabs(+1)
		if d.tap("Stop"); saysSo() {
			t.Error("the check is said to run after Stop")
		}
	}
}

func TestFormulasAndSearchesStayWithTheirFile(t *testing.T) {
	d := newDesk(t, features.All()...)
	d.SetSetting("draw.layout", "circular")
	const text = stuckModel + "assert Shuts = []<>close\n"
	d.openFile("one.lts", text)
	d.openFile("two.lts", text)
	d.menu("Show the states")
	d.menu("μ-calculus formula")
	field := func(pane host.PaneID) *widget.Entry {
		if pane == host.NoPane {
			return &d.frame.formula.text.Entry
		}
		d.ShowPane(pane)
		d.settle()
		if lists := visibleOf[*widget.SelectEntry](d.frame.area.pane); lists != nil {
			return &lists[0].Entry
		}
		return visibleOf[*widget.Entry](d.frame.area.pane)[0]
	}
	for _, pane := range []host.PaneID{host.NoPane, "draw", "transitions", "alphabet", "states", "automaton"} {
		field(pane).SetText("jam")
		if d.menu("Next file"); field(pane).Text == "jam" {
			t.Errorf("the text of %q follows into another file", pane)
		}
		if d.menu("Next file"); field(pane).Text != "jam" {
			t.Errorf("back in its file, %q has %q", pane, field(pane).Text)
		}
	}
}
