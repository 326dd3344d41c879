package window

import (
	"strings"
	"testing"

	"mayhap/app/features"
	"mayhap/views/host/hosttest"
	"mayhap/views/scenario"
)

func TestAScenarioExampleIsCheckedAndItsCounterexampleReplayed(t *testing.T) {
	d := newDesk(t, features.Drawing, scenario.Install)
	d.menu("Car interior lights")
	d.see("CAR in car.lts", "An example that breaks the rule")
	d.tabs[1].SetTarget("THIRSTY_CAR")
	d.tap("Check all")
	d.see("UnmarkedCost + Recharge", "false")
	d.tap("Show on the model")
	d.see("is not met")
	d.tap("Replay")
	if d.see("costly"); d.front.name != "car.lts" || d.panes.shown.Title != "Animate" {
		t.Errorf("%s is in front, with %s", d.front.name, d.panes.shown.Title)
	}
	d.bringForward(d.tabs[0])
	d.closeTab(d.tabs[1])
	d.settle()
	d.see("Open a model to see its verdict")
}

func TestAnAnimationBecomesAScenario(t *testing.T) {
	h := hosttest.New(t)
	features.Drawing(h)
	scenario.Install(h)
	h.OpenText("lamp.lts", "LAMP = (press -> glow -> LAMP).")
	h.Do("Animate")
	h.Press("press", "glow", "Trace", "Make scenario", "Only draw it")
	if h.Shows("LAMP in lamp.lts", "Observed true"); !strings.Contains(h.Current().Text(), "then { p2: glow; p1 next p2 }") {
		t.Errorf("got\n%s", h.Current().Text())
	}
}
