package examples_test

import (
	"slices"
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/examples"
)

func exampleRules(t *testing.T, name string) (*core.Document, *core.Rules) {
	t.Helper()
	example, _ := examples.Find(name + ".fvs")
	doc, err := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	rules, err := doc.Rules(t.Context(), core.RuleOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return doc, rules
}

func TestScenarioExamplesOnTheirModels(t *testing.T) {
	for _, c := range []struct{ rules, model, target, verdicts, blamed string }{
		{"car_lights", "car", "CAR", "true true true true", ""},
		{"car_lights", "car", "THIRSTY_CAR", "true true true false", "Recharge is triggered by costly at step 3 and costly at step 7"},
		{"billing", "exchange", "EXCHANGE", "true true true true", ""},
		{"billing", "exchange", "HASTY_EXCHANGE", "true true true false", "there is no duration before charge at step 7"},
		{"billing", "exchange", "DRAFT_EXCHANGE", "true true true maybe", "there is no duration before charge at step 7"},
		{"even_steps", "steps", "IN_STEP", "true", ""},
		{"even_steps", "steps", "OUT_OF_STEP", "false", "EvenIsP is triggered by even at step 4"},
		{"credit_window", "file_server", "SESSION", "true true", ""},
		{"credit_window", "file_server", "STINGY", "false true", "NoStarvation is triggered"},
		{"credit_window", "file_server", "RECKLESS", "false true", "Overdraft occurs"},
		{"audio_protocol", "audio_link", "LINK", "true", ""},
		{"audio_protocol", "audio_link", "OVERLAPPING_LINK", "true", ""},
		{"audio_protocol", "audio_link", "UNTIMED_LINK", "false", "Zero is triggered"},
	} {
		doc, _ := exampleRules(t, c.rules)
		results, err := temporalModel(t, c.model, c.target).Check(t.Context(), []core.Check{{Kind: core.RulesCheck, Rules: doc}}, core.CheckOptions{})
		var verdicts, details []string
		for _, r := range results {
			if verdicts, details = append(verdicts, string(r.Verdict)), append(details, r.Details...); len(r.Warnings) > 0 {
				t.Errorf("%s: %v", c.target, r.Warnings)
			}
		}
		if err != nil || strings.Join(verdicts, " ") != c.verdicts || !strings.Contains(strings.Join(details, "\n"), c.blamed) {
			t.Errorf("%s: %v, %q, %v", c.target, verdicts, details, err)
		}
	}
}

func TestOnlyTheJukeboxConflicts(t *testing.T) {
	for name, want := range map[string][]string{
		"car_lights": nil, "billing": nil, "even_steps": nil, "credit_window": nil, "audio_protocol": nil,
		"jukebox": {"RecentFirst", "CountFirst", "PlaySelected", "SomeMusic"},
	} {
		_, rules := exampleRules(t, name)
		if c, err := rules.Consistency(t.Context()); err != nil || !slices.Equal(c.Conflict, want) || len(c.Blocked)+len(c.Implied) > 0 {
			t.Errorf("%s: %+v, %v", name, c, err)
		}
	}
}

func TestEachJukeboxFeatureSpecialisesWhatWasMeant(t *testing.T) {
	_, rules := exampleRules(t, "jukebox")
	for _, feature := range []string{"RecentFirst", "CountFirst"} {
		forward, backward, err := rules.Compare(t.Context(), feature, "EitherOrder")
		if err != nil || forward.Specialisation == nil || backward.Verdict != core.False {
			t.Errorf("%s: %+v, %+v, %v", feature, forward, backward, err)
		}
	}
	if anti, err := rules.AntiScenarios(t.Context(), "RecentFirst"); err != nil || len(anti.Scenarios) != 4 || !anti.Plain {
		t.Errorf("got %+v, %v", anti, err)
	}
}

func TestEvenStepsNeedTwoStatesAndNoGhost(t *testing.T) {
	_, rules := exampleRules(t, "even_steps")
	if a, err := rules.Automaton(t.Context(), "", false); err != nil || len(a.States) != 2 || !strings.Contains(a.HOA, "AP: 2 \"p\" \"q\"\n") {
		t.Errorf("got %+v, %v", a, err)
	}
}
