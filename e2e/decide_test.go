//go:build e2e

package e2e

import (
	"strings"
	"testing"

	"mayhap/examples"
)

func TestDecideSaveRestart(t *testing.T) {
	t.Parallel()
	d := newDisplay(t)
	example, _ := examples.Find("mine_pump")
	w := d.open(d.write("pump.lts", example.Text))
	w.click("Check all")
	w.find("MINE: 3 maybe, 5 true")
	w.find("Neither answer changes a verdict")
	w.expectRest("with the hints on show")
	w.click("Reject")
	w.find("MINE_DECIDED: 3 maybe, 5 true")
	w.click("Make it true")
	w.press("Return")
	w.find("MINE_DECIDED: 8 true")
	w.find("No deadlock")
	w.press("ctrl+s")
	saved := d.holds("pump.lts", "decide {")
	added, kept := strings.CutPrefix(saved, example.Text)
	if !kept || strings.Count(added, "decide {") != 1 || !strings.Contains(added, "{\n    reject lamp.on -> water.mid,\n") {
		t.Errorf("the saved file is %s", saved)
	}
	w.quit()

	w = d.open()
	w.find("WarnsOfGas")
	if title := w.title(); title != "pump.lts – Mayhap" {
		t.Errorf("the title is %q", title)
	}
	w.click("Check all")
	w.find("MINE_DECIDED: 8 true")
	if again := d.contents("pump.lts"); again != saved {
		t.Errorf("the file has become %s", again)
	}
	w.quit()
}
