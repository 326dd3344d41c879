package scenario

import (
	"strings"
	"testing"

	"mayhap/core"
)

func TestAPatternBecomesAnAssertionOfTheModelInFront(t *testing.T) {
	d := newDesk(t, "door.lts", door)
	model, p := d.Current(), d.s.pickPattern()
	p.labels()[0].SetText("unlock")
	p.labels()[1].SetText("open")
	d.Press("Add to this file")
	if !strings.HasSuffix(model.Text(), "\nassert Response = [](unlock -> <>open)\n") || len(d.Files()) != 1 {
		t.Fatalf("got %s", model.Text())
	}
	if got := d.Reports[len(d.Reports)-1].Results[0]; got.Name != "Response" || got.Verdict != core.True {
		t.Errorf("got %v", got)
	}
}

func TestRulesGoBackToTheModelThatTheyName(t *testing.T) {
	d := newDesk(t, "two.lts", "A = (a -> A).\nB = (b -> B).")
	model := d.Current()
	d.OpenText("other.lts", "C = (c -> C).")
	d.Settle()
	d.Select(d.OpenText("r.fvs", "model \"two.lts:B\"\nevents b\nnever NoB { p: b }\n"))
	d.Settle()
	if d.s.model != model || model.Source().Target() != "B" {
		t.Errorf("the rules are checked on %s", d.s.model.Source())
	}
}
