package window

import (
	"testing"

	"mayhap/app/features"
)

func TestASearchAtItsBudgetOffersTheSymbolicEngine(t *testing.T) {
	d := newDesk(t, features.Temporal, features.MuCalculus)
	d.SetSetting(timeoutKey, "0.05")
	d.openFile("many.lts", "P = (a -> b -> c -> P).\n||ALL = (p[1..40]:P).\nassert Live = []<>p[1].a\n")
	d.menu("Assert Live")
	d.see("Stopped without a verdict", "Live not run")
	d.seeNo("Try the symbolic engine") // which does not check assertions

	for ask, want := range map[string]string{"Compile": "12,157,665,459,056,928,801 states", "Deadlock": "No deadlock"} {
		d.SetSetting(timeoutKey, "0.05")
		d.menu(ask)
		d.SetSetting(timeoutKey, "")
		d.tap("Try the symbolic engine")
		d.see(want)
		d.seeNo("Try the symbolic engine")
	}
}
