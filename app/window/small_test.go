package window

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host"
	"mayhap/views/parts"
)

// largest is the size setting that leaves the least room.
const largest = "1.5"

func TestTheToolbarAndAResultFitASmallScreenAtEverySize(t *testing.T) {
	d := newQuickDesk(t)
	d.openFile("t.lts", "E = (a? -> E | b -> E).\nfluent B = <b, a>\nassert TheNameOfThisAssertionIsLong = []!a\n"+
		"assert Goal = B\ncontrollerSpec G = { liveness = {Goal} controllable = {b} }\ncontroller ||T = (E)~{G}.\n")
	d.front.SetTarget("E")
	d.menu("Assert TheName")
	for _, scale := range []string{"", "1.25", largest} {
		d.onScreen(1024, 768, scale)
		var right float32
		for _, o := range d.frame.toolbar.content.Objects {
			if !o.Visible() {
				continue
			}
			if at := boxOf(o); at.X < right || !boxOf(d.frame.toolbar.content).holds(at) {
				t.Errorf("at %q the toolbar has %T at %v, after one that ends at %v", scale, o, at, right)
			}
			right = boxOf(o).X + o.Size().Width
		}
		d.see("Check all", "Animate")

		labels := visibleOf[*widget.Label](d.frame.results)
		heading := labels[slices.IndexFunc(labels, func(l *widget.Label) bool { return l.SizeName != "" })]
		if heading.Text != "TheNameOfThisAssertionIsLong may be violated" || heading.Size().Height < heading.MinSize().Height {
			t.Errorf("at %q the heading %q has %v", scale, heading.Text, heading.Size())
		}
		pane, title := boxOf(d.frame.results), boxOf(heading)
		for _, button := range visibleOf[*widget.Button](d.frame.results) {
			at := boxOf(button)
			overlaps := at.X < title.X+title.Width && at.Y < title.Y+title.Height && at.Y+at.Height > title.Y
			if overlaps || at.X+at.Width > pane.X+pane.Width {
				t.Errorf("at %q the button %q is at %v, and the heading at %v", scale, button.Text, at, title)
			}
		}
	}
}

func TestNoPaneIsTooWideForASmallScreen(t *testing.T) {
	d := newQuickDesk(t)
	d.onScreen(1024, 768, largest)
	seen := map[host.PaneID]bool{}
	for _, name := range []string{"lift_door.lts", "frogs", "parcels.dmts", "even_steps.fvs"} {
		d.example(name)
		for _, p := range d.panes.all {
			if seen[p.ID] || p.Placement != host.Whole && !slices.Contains(d.panes.offered, p) {
				continue
			}
			seen[p.ID] = true
			d.ShowPane(p.ID)
			d.settle()
			scroll := p.content.(*container.Scroll)
			if least := scroll.Content.MinSize(); least.Width > scroll.Size().Width {
				t.Errorf("%s needs %v, and has %v", p.Title, least, scroll.Size())
			}
		}
	}
}

func TestEveryDialogFitsASmallScreen(t *testing.T) {
	d := newQuickDesk(t)
	d.onScreen(1024, 768, largest)
	d.example("lift_door.lts")
	screen, opened := box{Size: d.win.Canvas().Size()}, 0
	for _, c := range slices.Clone(d.commands.live) {
		// The exports all open the one file dialog.
		if !c.enabled || c.Run == nil || !strings.HasSuffix(c.Label, "…") || strings.HasSuffix(c.Label, ")…") {
			continue
		}
		d.runCommand(c)
		d.settle()
		overlays := d.win.Canvas().Overlays()
		if modal := parts.DialogOver(d.win.Canvas()); modal != nil {
			opened++
			outside := []fyne.CanvasObject{modal}
			for _, control := range parts.Controls(overlays.Top()) {
				if !slices.Contains(parts.Controls(modal), control) {
					outside = append(outside, control)
				}
			}
			if slices.ContainsFunc(outside, func(o fyne.CanvasObject) bool { return !screen.holds(boxOf(o)) }) {
				t.Errorf("%s is off the screen, with its body at %v", c.Label, boxOf(modal))
			}
		}
		for _, overlay := range slices.Clone(overlays.List()) {
			overlays.Remove(overlay)
		}
	}
	if opened < 12 {
		t.Errorf("only %d dialogs were seen", opened)
	}
}

// Fyne scrolls a menu that is too long, but what lies past its end is hard to find.
func TestNoMenuIsTooLongForASmallScreen(t *testing.T) {
	const itemEms, separatorEms, titleAndBarEms = 2.5, 0.25, 3.2
	d := newQuickDesk(t)
	d.onScreen(1024, 768, largest)
	for _, name := range []string{"mine_pump.lts", "even_steps.fvs"} {
		d.example(name)
		for _, menu := range d.win.MainMenu().Items {
			height := ems(titleAndBarEms)
			for _, item := range menu.Items {
				if item.IsSeparator {
					height += ems(separatorEms)
				} else {
					height += ems(itemEms)
				}
			}
			if height > 768 {
				t.Errorf("with %s the menu %s ends at %v", name, menu.Label, height)
			}
		}
	}
}
