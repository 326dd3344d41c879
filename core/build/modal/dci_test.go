package modal_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/build/modal"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// hasDCI tries every way to give each set of the models' states a set of successors for a and one for b.
func hasDCI(models ...*mts.System) bool {
	type member struct {
		m *mts.System
		s mts.State
	}
	var members []member
	initial := 0
	for _, m := range models {
		initial |= 1 << len(members)
		for s := range mts.State(m.NumStates()) {
			members = append(members, member{m, s})
		}
	}
	// A successor is a set of members, 0 for none, or this for ERROR.
	failure := 1 << len(members)
	good := slices.Repeat([]bool{true}, failure+1)
	implements := func(set int, next [3]int) bool {
		for i, x := range members {
			isMatched := func(move mts.Move) bool {
				if move.To == mts.Error {
					return next[move.Label()] == failure
				}
				return next[move.Label()]>>(i-int(x.s)+int(move.To))&1 == 1
			}
			isUnmet := func(options mts.Choice) bool { return !slices.ContainsFunc(options, isMatched) }
			allows := func(l mts.Label) bool { return next[l] == 0 || slices.ContainsFunc(x.m.MovesOn(x.s, l), isMatched) }
			if set>>i&1 == 1 && (!allows(1) || !allows(2) || slices.ContainsFunc(x.m.Requirements(x.s), isUnmet)) {
				return false
			}
		}
		return true
	}
	isImplemented := func(set int) bool {
		for a := range good {
			for b := range good {
				if good[a] && good[b] && implements(set, [3]int{0, a, b}) {
					return true
				}
			}
		}
		return false
	}
	for changed := true; changed; {
		changed = false
		for set := 1; set < failure; set++ {
			if good[set] && !isImplemented(set) {
				good[set], changed = false, true
			}
		}
	}
	return good[initial]
}

func TestTheDCIAgreesWithAllSetsOfStates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var models []*mts.System
		for _, states := range rapid.SampledFrom([][]int{{4}, {3, 2}}).Draw(t, "sizes") {
			shape := mtstest.Shape{States: states, Moves: 4, Maybe: true, Choices: true, Error: true, End: true}
			models = append(models, mtstest.Systems(shape).Draw(t, "model"))
			t.Log(mtstest.Format(models[len(models)-1]))
		}
		found, err := modal.DeterministicCommon(t.Context(), models...)
		if (err == nil) != hasDCI(models...) {
			t.Fatalf("got the error %v", err)
		}
		for _, m := range models {
			// END is a state with no moves, to a conjunction.
			if err == nil && (!found.IsLTS() || !found.IsDeterministic() || !mtstest.Refines(withoutEnd(m), withoutEnd(found))) {
				t.Fatalf("got %s", mtstest.Format(found))
			}
		}
	})
}

func withoutEnd(m *mts.System) *mts.System {
	statements := strings.Split(mtstest.Format(m), "; ")
	isEnd := func(statement string) bool { return strings.HasPrefix(statement, "end") }
	return mtstest.Parse(strings.Join(slices.DeleteFunc(statements, isEnd), "; "))
}

func TestADCIMayNeedAMaybeTransitionOrNotExist(t *testing.T) {
	found, err := modal.DeterministicCommon(t.Context(), mtstest.Parse("0 a 1; 0 a 2; 1 b 3; 1 c? 3; 2 b? 3; 2 c 3"))
	if err != nil || !mtstest.Equivalent(found, mtstest.Parse("0 a 1; 1 b 2; 1 c 2")) {
		t.Errorf("got %v, %v", found, err)
	}
	_, err = modal.DeterministicCommon(t.Context(), mtstest.Parse("0 c 1; 1 a 2; 1 a 3; 2 b 3"), mtstest.Parse("0 a? 0; 0 b? 0; 0 c? 0"))
	if refusal, ok := errors.AsType[*modal.Undefined](err); !ok || !strings.Contains(refusal.Reason, "none is deterministic: after c, a,") {
		t.Errorf("got %v", err)
	}
	_, err = modal.DeterministicCommon(t.Context(), mtstest.Parse("0 a 0"), mtstest.Parse("0 b 0"))
	if _, ok := errors.AsType[*modal.Inconsistent](err); !ok {
		t.Errorf("got %v", err)
	}
}
