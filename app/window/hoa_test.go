package window

import (
	"testing"

	"mayhap/app/features"
)

func TestAModelIsCheckedAgainstAnAutomatonInAnotherTab(t *testing.T) {
	d := newDesk(t, features.All()...)
	d.openFile("clock.lts", "CLOCK = (tick -> (tick -> CLOCK | rest -> rest -> CLOCK)).")
	d.openFile("even.hoa", `HOA: v1 Start: 0 AP: 1 "tick" Acceptance: 0 t --BODY-- State: 0 [0] 1 State: 1 [t] 0 --END--`)
	d.see("2 states")
	d.menu("Check all")
	d.see("CLOCK in clock.lts, even.hoa", "rest")
	if d.Current().Name() != "clock.lts" {
		t.Errorf("%s is in front", d.Current().Name())
	}
}
