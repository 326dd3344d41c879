package core

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// released holds files that release 0.1.0 wrote. Beside each model is what that release read from it, as JSON.
const released = "testdata/release-0.1.0"

func openReleased(t *testing.T, name string) *Document {
	t.Helper()
	doc, err := Open(t.Context(), filepath.Join(released, name), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if found, err := doc.Diagnostics(t.Context()); err != nil || len(found.Of(SeverityError)) > 0 {
		t.Fatalf("%s: %v %v", name, found, err)
	}
	return doc
}

func releasedModel(t *testing.T, name, target string) *Model {
	t.Helper()
	m, err := openReleased(t, name).Model(t.Context(), target)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return m
}

func TestModelsThatTheReleaseExportedOpenWhole(t *testing.T) {
	for _, name := range []string{"house.lts", "house.dmts", "house.aut", "draft.lts", "draft.dmts", "forks.dmts"} {
		var got, want map[string]any
		then, err := os.ReadFile(filepath.Join(released, name+".json"))
		now, _ := exported(t, releasedModel(t, name, ""), FormatJSON)
		if err != nil || json.Unmarshal(then, &want) != nil || json.Unmarshal([]byte(now), &got) != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for key := range want {
			if !reflect.DeepEqual(got[key], want[key]) {
				t.Errorf("%s: %s is %v, and was %v", name, key, got[key], want[key])
			}
		}
	}
}

func TestATraceThatTheReleaseSavedTakesTheSameSteps(t *testing.T) {
	file, err := ReadFile(t.Context(), filepath.Join(released, "house.trace"))
	if err != nil {
		t.Fatal(err)
	}
	run, err := ReadTrace(file)
	if err != nil {
		t.Fatal(err)
	}
	atlas, err := releasedModel(t, "source.lts", "HOUSE").Atlas(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	animation, err := Replay(t.Context(), atlas, run)
	if err != nil {
		t.Fatal(err)
	}
	var again strings.Builder
	if err := WriteTrace(&again, "HOUSE", animation.Run()); err != nil || again.String() != file.Text {
		t.Errorf("it is replayed as\n%s(%v)", &again, err)
	}
}

func TestRulesThatTheReleaseWroteStillHold(t *testing.T) {
	m := releasedModel(t, "source.lts", "HOUSE")
	for name, rules := range map[string]int{"pattern.fvs": 1, "anti.fvs": 2} {
		results, err := m.Check(t.Context(), []Check{{Kind: RulesCheck, Rules: openReleased(t, name)}}, CheckOptions{})
		if err != nil || len(results) != rules || Overall(results) != True {
			t.Errorf("%s: got %v (%v)", name, results, err)
		}
	}
}
