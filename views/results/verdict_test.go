package results

import (
	"testing"

	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"mayhap/core"
)

func TestResultsReadAsAPersonWouldSayThem(t *testing.T) {
	test.NewTempApp(t)
	for _, c := range []struct {
		result        core.Result
		row, headline string
		green         bool
	}{
		{core.Result{Check: core.DeadlockCheck, Verdict: core.False}, "Deadlock found", "Deadlock found", false},
		{core.Result{Check: core.DeadlockCheck, Verdict: core.True}, "Deadlock none", "No deadlock", true},
		{core.Result{Check: core.SafetyCheck, Verdict: core.Maybe}, "Safety maybe", "Safety may be violated", false},
		{core.Result{Check: core.RulesCheck, Name: "R", Verdict: core.True, Caveat: core.Vacuous}, "R vacuous", "R holds only vacuously", false},
		{core.Result{Check: "implication", Name: "A implies B", Verdict: core.False}, "A implies B false", "A does not imply B", false},
		{core.Result{Check: core.SynthesisCheck, Name: "C", Verdict: core.True}, "C realizable", "C is realizable", true},
		{core.Result{Name: "P"}, "P ", "P", false},
	} {
		item := Mark(c.result)
		if row := item.Text + " " + item.Detail; row != c.row || Headline(c.result) != c.headline || (item.Tint == theme.ColorNameSuccess) != c.green {
			t.Errorf("%+v reads %q in %q, and %q", c.result, row, item.Tint, Headline(c.result))
		}
	}
}

func TestASheetOpensOnWhatWasDeclaredBeforeUndeclaredProgress(t *testing.T) {
	found := []core.Result{
		{Check: core.SafetyCheck, Verdict: core.True},
		{Check: core.ProgressCheck, Verdict: core.False},
		{Check: core.AssertionCheck, Name: "A", Verdict: core.Maybe},
		{Check: core.AssertionCheck, Name: "B", Verdict: core.True, Caveat: core.MissingAction},
		{Check: core.AssertionCheck, Name: "C", Verdict: core.False},
	}
	for last := range found {
		if got := Worst(found[:last+1]); got != last {
			t.Errorf("of the first %d it opens on %d", last+1, got)
		}
	}
	if got := Tally(found); got != "2 false, 1 missing action, 1 maybe, 1 true" {
		t.Errorf("the tally is %q", got)
	}
}
