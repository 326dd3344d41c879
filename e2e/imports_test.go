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
	w.press("ctrl+shift+n")
	w.click("Draw required")
	first := w.find("state S0")
	w.drag(first, first.Add(image.Pt(200, 0)))
	w.enter("coin\n")
	w.drag(w.find("state S1"), w.find("state S0"))
	w.enter("tea\n")

	// The rule asks for tea after each coin.
	w.click("Scenario")
	w.click("New scenario")
	centre := w.find("drawing")
	w.point(centre)
	w.send("click", "--repeat", "2", "--delay", "10", "1")
	w.settle()
	w.enter("coin\n")
	w.click("Then 1")
	trigger := w.find("drawing")
	w.drag(trigger, trigger.Add(image.Pt(160, 0)))
	w.enter("tea\n")

	w.click("File")
	w.click("Import into an FSP file…")
	w.enter("Served\n")
	w.find("Served holds")

	// A coin that may be swallowed is drawn in the sketch, which has not been saved.
	w.click("sketch.dmts")
	w.click("Draw maybe")
	paid := w.find("state S1")
	w.drag(paid, paid.Add(image.Pt(0, 150)))
	w.enter("jam\n")
	w.click("Draw required")
	stuck := w.find("state S2")
	w.drag(stuck, stuck.Add(image.Pt(-150, 0)))
	w.enter("hum\n")
	w.drag(w.find("state S3"), w.find("state S2"))
	w.enter("hum\n")
	w.click("workspace.lts")
	w.click("Check again")
	w.find("Served may be violated")

	w.saveAs("ctrl+s", "machine")
	d.holds("machine.lts", "import SKETCH = \"sketch.dmts\"\nassert import Served = \"scenario.fvs:Untitled\"\n")
}
