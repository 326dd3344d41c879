package examples_test

import (
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/examples"
)

func TestSynthesisExamples(t *testing.T) {
	for _, c := range []struct {
		example, target string
		verdict         core.Verdict
		checks          int
		conflict        string
	}{
		{"canal_lock", "KEEPER", core.True, 4, ""},
		{"canal_lock", "THRIFTY_KEEPER", core.False, 0, "Passed, LOWER_LEVEL, UPPER_LEVEL, NO_DRAINING"},
		{"cooling_tower", "OLD_CONTROLLER", core.True, 4, ""},
		{"cooling_tower", "UPDATE", core.True, 9, ""},
		{"cooling_tower", "UPDATE_BY_FLUENTS", core.True, 9, ""},
		{"cooling_tower", "HANDS_OFF_UPDATE", core.False, 0, "the update finishes, new ALWAYS_COOLING, HANDS_OFF"},
		{"courier_drone", "PILOT", core.True, 4, ""},
		{"courier_drone", "OPTIMIST", core.False, 0, "delivered"},
		{"courier_drone", "PLANNED", core.Maybe, 4, ""},
		{"courier_drone", "FAIR_ASSUMPTIONS", core.True, 0, ""},
		{"water_tank", "UPDATE", core.True, 8, ""},
	} {
		t.Run(c.target, func(t *testing.T) {
			example, _ := examples.Find(c.example)
			doc, _ := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{})
			s, err := doc.Synthesise(t.Context(), c.target, core.SynthesisOptions{})
			if err != nil {
				t.Fatal(err)
			}
			if conflict := strings.Join(s.Conflict, ", "); s.Verdict != c.verdict || len(s.Checks) != c.checks || conflict != c.conflict || len(s.Warnings) > 0 {
				t.Errorf("got %s, %d checks, the conflict %q and the warnings %v", s.Verdict, len(s.Checks), conflict, s.Warnings)
			}
		})
	}
}

func TestTheProductionCell(t *testing.T) {
	example, _ := examples.Find("production_cell")
	doc, _ := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{Defines: map[string]int{"N": 2}})
	for target, checks := range map[string]int{"OLD_CELL": 4, "RETOOL": 9} {
		if s, err := doc.Synthesise(t.Context(), target, core.SynthesisOptions{}); err != nil || len(s.Checks) != checks || len(s.Warnings) > 0 {
			t.Errorf("%s gives %+v, %v", target, s, err)
		}
	}
	_, err := doc.Model(t.Context(), "THRIFTY_RETOOL")
	if _, refuted := core.RefutationOf(err); !refuted {
		t.Errorf("THRIFTY_RETOOL gives %v", err)
	}
}
