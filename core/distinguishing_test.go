package core_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"mayhap/core"
)

func TestADistinguishingFormulaNamesNoHiddenAction(t *testing.T) {
	doc := documentOf(t, "hidden.lts", `
		P = (a -> b -> P | c -> P).
		||NO_B = (P)\{b}.
		||NO_C = (P)\{c}.
		||ONLY_A = (P)@{a}.
		minimal ||SMALL = (P)\{b}.`)
	names := []string{"P", "NO_B", "NO_C", "ONLY_A"}
	compare := func(abstract, concrete string, semantics core.RefinementSemantics) *core.Refinement {
		var models [2]*core.Model
		for i, name := range []string{abstract, concrete} {
			var err error
			if models[i], err = doc.Model(t.Context(), name); err != nil {
				t.Fatal(err)
			}
		}
		c, err := core.Refine(t.Context(), models[0], models[1], core.RefineOptions{Semantics: semantics})
		if err != nil {
			t.Fatal(err)
		}
		return c.Forward
	}
	for _, semantics := range []core.RefinementSemantics{
		core.StrongRefinement, core.WeakRefinement, core.BranchingRefinement, core.ThoroughRefinement,
	} {
		for _, abstract := range names {
			for _, concrete := range slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == abstract }) {
				r := compare(abstract, concrete, semantics)
				for m, want := range map[*core.Model]core.Verdict{r.Abstract: core.True, r.Concrete: core.False} {
					results, err := m.Check(t.Context(), []core.Check{{Kind: core.MuCheck, Text: r.Formula}}, core.CheckOptions{})
					if err != nil || results[0].Verdict != want {
						t.Errorf("%s, %s against %s: %s on %s gives %+v, %v", semantics, concrete, abstract, r.Formula, m.Name(), results, err)
					}
				}
			}
		}
	}
	if got, want := compare("NO_B", "P", core.StrongRefinement).Formula, "[a][!{tau,a,c}]false"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if r := compare("SMALL", "P", core.WeakRefinement); !strings.Contains(fmt.Sprint(r.Details), "as they are shown") {
		t.Errorf("%s comes with no note: %v", r.Formula, r.Details)
	}
}
