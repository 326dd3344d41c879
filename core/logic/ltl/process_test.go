package ltl_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// survives reports whether a monitor stays out of ERROR on a lasso.
func survives(m *mts.System, prefix, cycle []string) bool {
	s := m.Initial()
	for _, action := range slices.Concat(prefix, slices.Repeat(cycle, m.NumStates()+1)) {
		if s == mts.Error {
			break
		}
		label, _ := m.LabelOf(action)
		s = m.MovesOn(s, label)[0].To
	}
	return s != mts.Error
}

func TestMonitorAllowsJustTheWordsOfItsFormula(t *testing.T) {
	actions := rapid.SampledFrom(ltltest.Actions())
	rapid.Check(t, func(t *rapid.T) {
		f := ltltest.Formulas(3).Draw(t, "f")
		m, err := ltl.Monitor(context.Background(), f, ltltest.Actions())
		if errors.Is(err, ltl.ErrNotSafety) {
			return
		}
		if err != nil || !m.IsDeterministic() || m.NumTransitions() != 3*m.NumStates() {
			t.Fatalf("%v: not complete and deterministic (%v)", f, err)
		}
		for range 20 {
			prefix, cycle := rapid.SliceOfN(actions, 0, 4).Draw(t, "prefix"), rapid.SliceOfN(actions, 1, 3).Draw(t, "cycle")
			if survives(m, prefix, cycle) != f.HoldsOn(ltltest.WordOf(prefix, cycle)) {
				t.Fatalf("%v is wrong on %v %v", f, prefix, cycle)
			}
			goesOn := slices.ContainsFunc(ltltest.Actions(), func(next string) bool { return survives(m, append(slices.Clip(prefix), next), nil) })
			if survives(m, prefix, nil) != (goesOn || f.HoldsOn(ltltest.WordOf(prefix, nil))) {
				t.Fatalf("%v enters ERROR too soon or too late on %v", f, prefix)
			}
		}
	})
}

func TestProcessesOfAFormula(t *testing.T) {
	a, b := ltl.Action("a"), ltl.Action("b")
	m, err := ltl.Monitor(t.Context(), ltl.Always(ltl.Implies(a, ltl.Next(b))), nil)
	if err != nil {
		t.Fatal(err)
	}
	never, err := ltl.Monitor(t.Context(), ltl.Always(ltl.Not(a)), nil)
	if err != nil || !mtstest.Equivalent(never, mtstest.Parse("0 a -1")) {
		t.Errorf("[]!a gives %s (%v)", mtstest.Format(never), err)
	}
	for got, want := range map[*mts.System]string{
		m:                        "0 a 1; 0 b 0; 1 a -1; 1 b 0",
		ltl.Constraint(m, false): "0 a 1; 0 b 0; 1 b 0",
		ltl.Constraint(m, true):  "0 a? 1; 0 b? 0; 1 b 0",
	} {
		if got.NumStates() != 2 || !mtstest.Equivalent(got, mtstest.Parse(want)) {
			t.Errorf("got %s, want %s", mtstest.Format(got), want)
		}
	}
	if _, err := ltl.Monitor(t.Context(), ltl.Until(a, b), nil); !errors.Is(err, ltl.ErrNotSafety) {
		t.Errorf("a U b gives %v", err)
	}
	if _, err := ltl.Monitor(t.Context(), ltl.Or(ltl.Until(a, b), ltl.Always(a)), nil); err != nil {
		t.Errorf("a U b || []a is a safety property, and gives %v", err)
	}
}
