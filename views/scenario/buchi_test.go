package scenario

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"mayhap/core"
)

func TestRulesFromAFormulaJoinTheRulesInFront(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Press("New", "From a formula…")
	d.enter("<>[]!open")
	d.Settle()
	d.has("ghosts at.0, at.1", "say the same as <>[]!open", "rule Property_Accept {")
}

func TestAChainOfAnyLengthKeepsWhatWasTyped(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	p := d.s.pickPattern()
	d.Press("Response", "Response chain")
	for i, event := range []string{"unlock", "open", "lock"} {
		test.Type(p.labels()[i], event)
	}
	p.causes.SetSelected("3")
	d.Shows("whenever unlock is followed by stimulus_2 and then stimulus_3, that is followed by open and then lock.")
	p.labels()[1].SetText("lock")
	p.labels()[2].SetText("unlock")
	d.Press("Add the rule")
	d.has("rule ResponseChain32 {", "c2 next c3")
}

func TestSamplesAndCoincidingEventsForAllRules(t *testing.T) {
	d := newDesk(t, "two.fvs", "events a, b, c\nnever Both { p: a && b }\nrule Answer { when { p: c } then { q: a; p < q } }\n")
	d.SetSetting(simultaneousKey, "true")
	d.s.turnTo(choice{gallery: true})
	d.Shows("An example that keeps them all", "An example that breaks one")
	d.Press("Analyse", "Sample traces of all rules")
	names := func(results []core.Result) (all []string) {
		for _, r := range results {
			all = append(all, r.Name)
		}
		return all
	}
	if got := names(d.lastReport().Results); !slices.Equal(got, []string{"", "Both", "Answer"}) {
		t.Errorf("got %q", got)
	}
	d.Pick = filepath.Join(t.TempDir(), "run.log")
	if err := os.WriteFile(d.Pick, []byte("a + c\nb + a\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d.Press("Analyse", "Monitor a trace…")
	if got := d.lastReport().Results[0].Summary; got != "The rules are violated at step 2." {
		t.Error(got)
	}
}

func TestRulesFromAHOAFile(t *testing.T) {
	d := newDesk(t, "door.fvs", doorRules)
	d.Pick = filepath.Join(t.TempDir(), "even.hoa")
	const even = `HOA: v1 States: 2 Start: 0 AP: 1 "open" Acceptance: 1 Inf(0) --BODY-- State: 0 {0} [t] 1 State: 1 [0] 0 --END--`
	if err := os.WriteFile(d.Pick, []byte(even), 0o600); err != nil {
		t.Fatal(err)
	}
	d.Press("New", "From an automaton…")
	d.has("say the same as even.hoa", "rule even_From1 {", "open && at.0")
}
