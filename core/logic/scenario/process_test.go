package scenario

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario/scenariotest"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// follows reports whether a deterministic process can do a word for ever, without ERROR.
func follows(m *mts.System, w omega.Word) bool {
	at := m.Initial()
	for i := 0; at != mts.Error && i < len(w.Prefix)+len(w.Cycle)*(m.NumStates()+1); i++ {
		label, _ := m.LabelOf(scenariotest.At(w, i).Action)
		moves := m.MovesOn(at, label)
		if len(moves) == 0 {
			return false
		}
		at = moves[0].To
	}
	return at != mts.Error
}

func TestAProcessHasJustTheTracesOfItsRules(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, 1, events)
		form := rapid.SampledFrom([]Form{AsLTS, AsMTS, AsProperty}).Draw(t, "form")
		m, _, err := tr.Process(ctx, tr.All(), form, nil)
		if err != nil {
			if !strings.Contains(err.Error(), "R0 is not a safety rule") {
				t.Fatal(err)
			}
			return
		}
		if !m.IsDeterministic() || (form == AsMTS) != (m.NumMaybe() == m.NumTransitions()) && m.NumTransitions() > 0 {
			t.Fatalf("got %s", mtstest.Format(m))
		}
		for range 10 {
			w := scenariotest.Words(events).Draw(t, "word")
			undeclared := slices.ContainsFunc(slices.Concat(w.Prefix, w.Cycle), func(l omega.Letter) bool { return l.Action == "" })
			if !undeclared && follows(m, w) != scenariotest.Satisfies(w, tr.Rules[0]) {
				t.Fatalf("%s is wrong on %v", mtstest.Format(m), w)
			}
		}
	})
}

func TestProcessesOfFamiliarRules(t *testing.T) {
	tr := read(t, `events lock, open, unlock
		rule Unlocked { when { o: open } then { u: unlock; u < o without lock } }
		never Twice { a: open; b: open; a < b without true }
		rule Opens { when { u: unlock } then { o: open; u < o } }`)
	for form, want := range map[Form]string{
		AsLTS:      "0 lock 0; 0 unlock 1; 1 lock 0; 1 open 1; 1 unlock 1",
		AsMTS:      "0 lock? 0; 0 unlock? 1; 1 lock? 0; 1 open? 1; 1 unlock? 1",
		AsProperty: "0 lock 0; 0 open -1; 0 unlock 1; 1 lock 0; 1 open 1; 1 unlock 1",
	} {
		m, warnings, err := tr.Process(t.Context(), []int{0}, form, nil)
		if err != nil || len(warnings) > 0 || !mtstest.Equivalent(m, mtstest.Parse(want)) {
			t.Errorf("%s: %s, %v, %v", form, mtstest.Format(m), warnings, err)
		}
	}
	if _, warnings, _ := tr.Process(t.Context(), []int{1}, AsLTS, nil); !strings.Contains(warnings.Error(), "can tell when an undeclared action occurs") {
		t.Errorf("got %v", warnings)
	}
	if m, warnings, _ := tr.Process(t.Context(), []int{1}, AsLTS, []string{"wait"}); len(warnings) > 0 || !slices.Contains(m.Alphabet(), "wait") {
		t.Errorf("got %v over %v", warnings, m.Alphabet())
	}
	if _, _, err := tr.Process(t.Context(), []int{2}, AsLTS, nil); err == nil || !strings.Contains(err.Error(), "x.fvs:4:8: error: Opens is not a safety rule") {
		t.Errorf("got %v", err)
	}
}
