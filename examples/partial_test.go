package examples_test

import (
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/examples"
)

func partialModels(t *testing.T, name, targets string) (models []*core.Model) {
	t.Helper()
	example, _ := examples.Find(name)
	doc, _ := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{})
	for target := range strings.FieldsSeq(targets) {
		m, err := doc.Model(t.Context(), target)
		if err != nil {
			t.Fatal(err)
		}
		models = append(models, m)
	}
	return models
}

func TestRefinementExamples(t *testing.T) {
	for _, c := range []struct {
		example, targets string
		semantics        core.RefinementSemantics
		want             string
	}{
		{"drinks", "OWNER MACHINE", "", "MACHINE refines OWNER"},
		{"drinks", "NIGHT_SHIFT MACHINE", "", "MACHINE refines NIGHT_SHIFT"},
		{"drinks", "CARETAKER MACHINE", "", "MACHINE refines CARETAKER"},
		{"drinks", "AGREED MACHINE", "", "MACHINE refines AGREED"},
		{"drinks", "OWNER OFFER", "", "OFFER refines OWNER"},
		{"drinks", "CARETAKER OFFER", "", "after coin, the concrete model allows soup and the abstract one does not"},
		{"lift_door", "DOOR SAFE_DOOR", "", "SAFE_DOOR refines DOOR"},
		{"parcels", "Contract Van", "", "Van refines Contract"},
		{"parcels", "Contract Lazy", "", "requires door or locker"},
		{"ticket_desk", "EITHER LATER", core.StrongRefinement, "does not refine"},
		{"ticket_desk", "EITHER LATER", core.ThoroughRefinement, "Every implementation"},
		{"ticket_desk", "LATER EITHER", core.ThoroughRefinement, "Every implementation"},
		{"ticket_desk", "PLAIN CHECKING", core.StrongRefinement, "does not refine"},
		{"ticket_desk", "PLAIN CHECKING", core.WeakRefinement, "CHECKING refines PLAIN"},
		{"ticket_desk", "MOODY OBLIGING", core.TraceInclusion, "Every trace"},
		{"ticket_desk", "MOODY OBLIGING", core.Simulation, "does not simulate"},
	} {
		models := partialModels(t, c.example, c.targets)
		got, err := core.Refine(t.Context(), models[0], models[1], core.RefineOptions{Semantics: c.semantics})
		if err != nil || !strings.Contains(got.Summary, c.want) {
			t.Errorf("%s %s: got %+v, %v", c.targets, c.semantics, got, err)
		}
	}
}

func TestCombinedExamples(t *testing.T) {
	for _, c := range []struct {
		example, targets string
		op               core.Operation
		want             string // FSP
	}{
		{"drinks", "OWNER NIGHT_SHIFT CARETAKER", core.OpSmallest, "P = (coin -> {coffee, refund} -> P)."},
		{"drinks", "OWNER NIGHT_SHIFT CARETAKER", core.OpGreatest, "P = (coin -> {coffee, refund, tea} -> P)."},
		{"drinks", "AGREED", core.OpMinimal, "P = (coin -> {coffee, refund, tea?} -> P)."},
		{"parcels", "Contract Customer", core.OpConjunction, "P = (send -> (locker -> collect -> P | return? -> P))."},
		// ACCOUNTS does not see signOut, so its requirement to disable can be met after that.
		{"webmail", "POLICY", core.OpMinimal, "P = (disable -> D | signIn? -> I), D = (enable -> P), I = (send -> I | signOut -> P | disable? -> D)."},
	} {
		got, err := core.Apply(t.Context(), c.op, partialModels(t, c.example, c.targets), core.ApplyOptions{})
		if err != nil {
			t.Fatal(err)
		}
		doc, _ := core.Parse(t.Context(), core.NewFile("want.lts", c.want), core.Options{})
		want, _ := doc.Model(t.Context(), "P")
		if same, err := core.Refine(t.Context(), want, got, core.RefineOptions{Both: true}); err != nil || same.Verdict != core.True {
			t.Errorf("%s of %s is not %s: %v", c.op, c.targets, c.want, err)
		}
	}
	_, err := core.Apply(t.Context(), core.OpMerge, partialModels(t, "webmail", "SESSIONS KIOSK"), core.ApplyOptions{})
	if clash, ok := core.InconsistencyOf(err); !ok || !strings.Contains(clash.Summary, "KIOSK requires send") {
		t.Errorf("got %v", err)
	}
}

func TestTheLiftDoorIsUndecidedUntilItIsDecided(t *testing.T) {
	for target, want := range map[string]core.Verdict{"LIFT": core.Maybe, "DECIDED": core.True} {
		m := partialModels(t, "lift_door", target)[0]
		results, err := m.Check(t.Context(), m.DeclaredChecks(), core.CheckOptions{})
		if err != nil || len(results) != 2 || results[0].Verdict != want || results[1].Verdict != want {
			t.Errorf("%s: got %+v, %v", target, results, err)
		}
	}
}
