package synth

import (
	"context"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/ltl"
	"mayhap/core/model/evidence"
	"mayhap/core/mts/mtstest"
)

var unmapped = Protocol{Begin: "begin", Stop: "stop", Start: "start"}

func never(action string) []Requirement {
	return []Requirement{{Name: "no " + action, Formula: ltl.Always(ltl.Not(ltl.Action(action)))}}
}

func TestEachConditionCatchesItsOwnFault(t *testing.T) {
	u := &Update{
		Protocol: MappedProtocol(), OldController: mtstest.Parse("0 old 0"), Goal: Goal{Controllable: []string{"old", "new", "odd"}},
		Mapping: mtstest.Parse("0 old 0; 0 new 0; 0 odd 0; 0 reconfigure 1; 1 old 1; 1 new 1; 1 odd 1"),
		Old:     never("new"), New: never("old"), Transition: never("odd"),
	}
	const good = "0 old 0; 0 beginUpdate 1; 1 stopOldSpec 2; 2 reconfigure 3; 3 startNewSpec 4; 4 new 4; + odd"
	s, err := u.encode(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for controller, want := range map[string]string{
		good:                                 "",
		strings.TrimPrefix(good, "0 old 0;"): "I:",
		strings.Replace(good, "old 0", "old 5; 5 old 0", 1): "I:",
		good + "; 1 new 2": "II:",
		good + "; 4 old 4": "III:",
		good + "; 3 odd 4": "IV:",
		good + "; 2 new 2": "V:",
	} {
		a, err := newAudit(t.Context(), s.problem, &Result{Controller: mtstest.Parse(controller + "; + old")})
		if err != nil {
			t.Fatal(err)
		}
		_, err = runChecks(t.Context(), s.checks(a)...)
		if fault, ok := errors.AsType[*AuditError](err); ok != (want != "") || ok && !strings.HasPrefix(fault.Check.Name, want) {
			t.Errorf("%s: got %v, want a failure of %q", controller, err, want)
		}
	}
}

func TestAnUpdateThatOnlySomeImplementationsAllow(t *testing.T) {
	r, err := SolveUpdate(t.Context(), &Update{
		Protocol: MappedProtocol(), OldController: mtstest.Parse("0 old 0; 0 stray 1; 1 old 1"),
		Mapping: mtstest.Parse("0 old 0; 0 stray? 1; 1 old 1; 0 reconfigure 2; 2 old 2"), Goal: Goal{Controllable: []string{"old"}},
	}, Options{})
	if err != nil || r.Verdict != evidence.Maybe || len(r.Checks) == 0 {
		t.Errorf("got %+v, %v", r, err)
	}
}

// The audit inside SolveUpdate is the oracle: it fails unless all five conditions hold.
func TestRandomUpdatesMeetTheConditions(t *testing.T) {
	requirements := rapid.Custom(func(t *rapid.T) []Requirement {
		order := rapid.Permutation(alphabet).Draw(t, "order")
		switch rapid.IntRange(0, 5).Draw(t, "form") {
		case 0:
			return nil
		case 1:
			return never(order[0])
		case 2:
			return []Requirement{{Name: "process", Process: mtstest.Parse("0 c 1; 1 c -1; 0 d 0; 1 d 0")}}
		}
		return []Requirement{formulaGoals(append(order, "start", "stop")).Draw(t, "formula")}
	})
	rapid.Check(t, func(t *rapid.T) {
		shape := mtstest.Shape{States: 3, Tau: rapid.Bool().Draw(t, "hidden")}
		before, after := problems(shape).Draw(t, "old"), problems(shape).Draw(t, "new")
		before.Goal = Goal{Controllable: controllable}
		running := solve(t, before).Controller
		if running == nil {
			return
		}
		protocol, keys := unmapped, formulas(recurrences("K", 1).Draw(t, "keys"))
		mapping, err := Pair(context.Background(), Side{before.Environment, keys}, Side{after.Environment, keys}, protocol.Start)
		if err != nil {
			t.Fatal(err)
		}
		after.Safety = nil
		r, err := SolveUpdate(context.Background(), &Update{
			Protocol: protocol, OldController: running, Mapping: mapping, Goal: after.Goal,
			Old: requirements.Draw(t, "old goal"), New: requirements.Draw(t, "new goal"), Transition: requirements.Draw(t, "transition"),
		}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if r.Verdict == evidence.True && len(r.Checks) < 8+len(after.Liveness) || r.Verdict == evidence.False && r.CounterStrategy == nil {
			t.Fatalf("%s comes without its evidence", r.Verdict)
		}
	})
}

func TestAnUpdateThatChangesNothingIsPossible(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problems(mtstest.Shape{States: 3}).Draw(t, "problem")
		p.Goal = Goal{Controllable: controllable, Safety: []Requirement{formulaGoals(alphabet).Draw(t, "goal")}}
		running := solve(t, p).Controller
		if running == nil {
			return
		}
		// As a new goal the formula would begin afresh in mid-run, which is a change.
		for _, u := range []*Update{{Old: p.Safety}, {Transition: p.Safety}} {
			u.Protocol, u.OldController, u.Mapping = unmapped, running, running
			u.Goal.Controllable = alphabet
			if r, err := SolveUpdate(context.Background(), u, Options{}); err != nil || r.Verdict != evidence.True {
				t.Fatalf("%s under %v gives %+v, %v", mtstest.Format(running), p.Safety[0].Formula, r, err)
			}
		}
	})
}
