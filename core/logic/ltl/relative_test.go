package ltl_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/ltl/ltltest"
)

func TestOverReadsAWordAsIfItHadNoOtherActions(t *testing.T) {
	const other = "z"
	steps := rapid.SliceOfN(rapid.SampledFrom(append(ltltest.Actions(), other, other)), 0, 5)
	own := func(actions []string) []string {
		return slices.DeleteFunc(slices.Clone(actions), func(action string) bool { return action == other })
	}
	rapid.Check(t, func(t *rapid.T) {
		f, prefix := ltltest.Formulas(4).Draw(t, "f"), steps.Draw(t, "prefix")
		cycle := append(steps.Draw(t, "cycle"), rapid.SampledFrom(ltltest.Actions()).Draw(t, "last"))
		want := f.HoldsOn(ltltest.WordOf(own(prefix), own(cycle)))
		if f.Over(ltltest.Actions()).HoldsOn(ltltest.WordOf(prefix, cycle)) != want {
			t.Fatalf("%v should be %v on %v and then %v", f, want, prefix, cycle)
		}
	})
}
