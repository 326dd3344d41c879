package scenario

import (
	"strings"
	"testing"
)

func TestARuleShowsItsMeaningAndItsCounterexample(t *testing.T) {
	d := newDesk(t, "door.lts", door, "door.fvs", doorRules)
	model := d.Files()[0]
	d.Shows("Whenever open occurs, unlock occurs before that open (with no lock between them).", "Unlocked true")
	if strings.Contains(d.Screen(), "run of the model that breaks") {
		t.Error(d.Screen())
	}
	d.s.verdict.menu.SetSelected("JAMMED in door.lts")
	d.Shows("A run of the model that breaks it Trace unlock › lock › open point o")
	if d.Press("Replay"); len(d.Replayed) != 1 || d.Replayed[0].Prefix[1].Action != "lock" {
		t.Errorf("replayed %v", d.Replayed)
	}
	model.SetTarget("DRAFT")
	d.click(d.at(d.link(0)))
	d.enter("open")
	d.Shows("unlock occurs before that open (with no open between them).", "A possible run that breaks it")
}

func TestMovingTheHeadOfAnArrow(t *testing.T) {
	d := newDesk(t, "r.fvs", "events a, b, c\nrule R { when { p: a @(0, 0); r: c @(200, 150) } then { q: b @(200, 0); p < q without c } }")
	dragHead := func(to string) {
		head := d.s.canvas.Scene().Edges[0].Route.HeadCentre()
		d.drag(d.place(head.X, head.Y), d.at(point(0, to)))
	}
	dragHead("p")
	d.Shows("Not changed: a link joins two different points")
	dragHead("r")
	d.has("p < r without c")
}

func TestARuleAndItsProcessAreAddedToTheModelsFile(t *testing.T) {
	d := newDesk(t, "door.lts", door, "door.fvs", doorRules)
	rules := d.Current()
	d.Press("Add to door.lts", "Add to door.lts")
	d.has(`assert import Unlocked = "door.fvs:Unlocked"`)
	d.Select(rules)
	d.Do("This rule as the loosest MTS")
	d.Press("Add to door.lts")
	d.has(`"door.fvs:Unlocked.mts"`)
	if model, err := d.Current().Source().Model(t.Context()); err != nil || !model.IsPartial() {
		t.Errorf("%v in\n%s", err, d.Current().Text())
	}
}
