package mts_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func anySystem() *rapid.Generator[*mts.System] {
	return mtstest.Systems(mtstest.Shape{States: 6, Maybe: true, Choices: true, Tau: true, Error: true, End: true})
}

func TestACopyKeepsNamesEndsAndChoices(t *testing.T) {
	m := mtstest.Parse("0 a 1 | b 2 | c 0; 1 h 2; end 2").Hide(func(action string) bool { return action == "h" })
	m = m.WithNames(func(s mts.State) string { return "ABC"[s : s+1] })
	copied := mts.Map(m, func(_ mts.Edge, move mts.Move) (mts.Move, bool) { return move, m.LabelName(move.Label()) != "c" })
	const want = "0 a? 1; 0 b? 2; 0 a 1 | b 2; 1 tau 2; end 2"
	if got := mtstest.Format(copied); got != want || copied.StateName(2) != "C" || copied.HiddenName(1, 0) != "h" {
		t.Errorf("the copy is %s, with the names %q and %q", got, copied.StateName(2), copied.HiddenName(1, 0))
	}
}

func TestKeepingEveryEdgeGivesAnImplementation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anySystem().Draw(t, "m")
		lts := mts.Implementation(m, func(mts.Edge) bool { return true })
		if !lts.IsLTS() || lts.HasChoices() || !mtstest.Refines(m, lts) {
			t.Fatalf("%s does not implement %s", mtstest.Format(lts), mtstest.Format(m))
		}
	})
}

// naiveSurvivors removes the states that lack something, again and again.
func naiveSurvivors(m *mts.System, onlyRequired, meetsRequirements bool) (removed mts.StateSet) {
	survives := func(move mts.Move) bool { return !removed.Has(move.To) && (move.IsRequired() || !onlyRequired) }
	isUnmet := func(requirement mts.Choice) bool { return !slices.ContainsFunc(requirement, survives) }
	for range m.NumStates() {
		for s := range mts.State(m.NumStates()) {
			isStuck := !m.IsEnd(s) && !slices.ContainsFunc(m.Moves(s), survives)
			if isStuck || meetsRequirements && slices.ContainsFunc(m.Requirements(s), isUnmet) {
				removed.Add(s)
			}
		}
	}
	return removed
}

func TestSurvivorsAreTheGreatestFixpoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, onlyRequired := anySystem().Draw(t, "m"), rapid.Bool().Draw(t, "only required")
		rule := mts.Survival{MeetsRequirements: rapid.Bool().Draw(t, "requirements")}
		if onlyRequired {
			rule.Takes = func(edge mts.Edge) bool { return edge.Move(m).IsRequired() }
		}
		survivors, err := mts.NewPruner(m).Survivors(t.Context(), rule)
		removed := naiveSurvivors(m, onlyRequired, rule.MeetsRequirements)
		for s := range mts.State(m.NumStates()) {
			if err != nil || survivors.Has(s) == removed.Has(s) {
				t.Fatalf("state %d of %s is misjudged (%v)", s, mtstest.Format(m), err)
			}
		}
	})
}

func TestSearchingBackwardsAgreesWithSearchingForwards(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anySystem().Draw(t, "m")
		goal := mts.State(rapid.IntRange(-1, m.NumStates()-1).Draw(t, "goal"))
		isRequired := func(edge mts.Edge) bool { return edge.Move(m).IsRequired() }
		predecessors, _ := mts.PredecessorsOf(t.Context(), m)
		reaching, _ := predecessors.Reaching(t.Context(), []mts.State{goal}, isRequired)
		for s := range mts.State(m.NumStates()) {
			_, found, err := mts.Paths(m, isRequired).ToNode(t.Context(), s, func(at mts.State) bool { return at == goal })
			if err != nil || found != slices.Contains(reaching, s) {
				t.Fatalf("from %d to %d in %s: %v forwards, %v backwards", s, goal, mtstest.Format(m), found, reaching)
			}
		}
	})
}
