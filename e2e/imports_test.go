//go:build e2e

package e2e

import (
	"image"
	"testing"
)

func TestDrawImportEditAndSeeTheVerdictChange(t *testing.T) {
	t.Parallel()
	d := newDisplay(t)
	w := d.open()

	// The rule asks for tea after each coin. An arrow starts from the ring round a point.
	w.click("New scenario")
	w.point(w.find("drawing"))
	w.send("click", "--repeat", "2", "--delay", "10", "1")
	w.settle()
	w.enter("coin\n")
	w.click("Then 1")
	trigger := w.find("state ")
	w.drag(trigger.Add(image.Pt(0, 13)), trigger.Add(image.Pt(160, 0)))
	w.enter("tea\n")

	w.press("ctrl+shift+n")
	w.click("Draw required")
	first := w.find("state S0")
	w.drag(first, first.Add(image.Pt(200, 0)))
	w.enter("coin\n")
	w.drag(w.find("state S1"), w.find("state S0"))
	w.enter("tea\n")

	w.press("ctrl+i")
	w.enter("MACHINE\n")
	w.click("scenario.fvs")
	w.press("ctrl+i")
	w.enter("Served\n")
	w.find("Served holds")

	// Nothing has been saved.
	w.click("sketch.dmts")
	w.click("Draw maybe")
	w.drag(w.find("state S1"), w.find("state S0"))
	w.enter("refund\n")
	w.click("workspace.lts")
	w.find("sketch.dmts has changed")
	w.click("Check again")
	w.find("MACHINE: 1 maybe")

	w.saveAs("ctrl+s", "main")
	d.holds("main.lts", "import MACHINE = \"sketch.dmts\"\n\nassert import Served = \"scenario.fvs:Untitled\"\n")
	w.find("Save sketch.dmts…")
}
