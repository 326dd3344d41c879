package window

import (
	"testing"

	"mayhap/app/features"
)

func TestASearchAtItsBudgetOffersTheSymbolicEngine(t *testing.T) {
	d := newDesk(t, features.Temporal, features.MuCalculus)
	d.SetSetting(timeoutKey, "0.05")
	d.SetSetting(engineKey, "explicit")
	d.openFile("many.lts", "P = (a -> b -> c -> P).\n||ALL = (p[1..40]:P).\nassert Live = []<>p[1].a\n")
	d.menu("Assert Live")
	d.see("Stopped without a verdict", "Live not run", "Try the symbolic engine")

	for ask, want := range map[string]string{"Compile": "12,157,665,459,056,928,801 states", "Deadlock": "No deadlock"} {
		d.SetSetting(timeoutKey, "0.05")
		d.menu(ask)
		d.SetSetting(timeoutKey, "")
		d.tap("Try the symbolic engine")
		d.see(want)
		d.seeNo("Try the symbolic engine")
	}
}

func TestAVastModelIsAnsweredWithNoSetting(t *testing.T) {
	d := newDesk(t, features.Temporal, features.MuCalculus)
	d.openFile("many.lts", "P = (a -> b -> c -> P).\n||ALL = (p[1..40]:P).\nassert Live = []<>p[1].a\n")
	d.menu("Compile")
	d.see("12,157,665,459,056,928,801 states")
	d.menu("Assert Live")
	d.see("Every run in which choices are fair", "symbolic")
}
