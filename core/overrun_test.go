package core_test

import (
	"strings"
	"testing"

	"mayhap/core"
)

func TestAnIndexOutOfRangeIsWarnedOfByTheCheckThatRunsIntoIt(t *testing.T) {
	doc, err := core.Parse(t.Context(), core.Decode("t.lts", []byte(`
SHELF = S[0], S[n:0..2] = (put -> S[n+1] | get -> S[n-1]).
TIDY = (put -> get -> TIDY).
GREEDY = (put -> get -> get -> GREEDY).
FRAIL = (put -> ERROR) + {get}.
STORES = (store -> STORES) + {get}.
property NONE = STOP + {put}.
||SAFE = (SHELF || TIDY).
||EMPTIED = (a:SHELF || a:GREEDY) \ {a.get}.
minimal ||SMALL = (SHELF || GREEDY).
||RENAMED = (SHELF / {store/put} || STORES).
||BROKEN = (SHELF || FRAIL).
||VIOLATED = (SHELF || TIDY || NONE).`)), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for target, want := range map[string]string{
		"SAFE": "", "BROKEN": "", "VIOLATED": "",
		"SHELF": "when (n > 0)", "EMPTIED": "when (n > 0)", "SMALL": "when (n > 0)", "RENAMED": "when (n < 2)",
	} {
		for _, engine := range []core.Engine{core.Explicit, core.Symbolic} {
			m, err := doc.Model(t.Context(), target)
			if err != nil {
				t.Fatal(err)
			}
			results, err := m.Check(t.Context(), []core.Check{{Kind: core.SafetyCheck}}, core.CheckOptions{Engine: engine})
			if err != nil {
				t.Fatal(err)
			}
			got := results[0].Warnings.Error()
			if len(m.Warnings()) > 0 || (got == "") != (want == "") || !strings.Contains(got, want) {
				t.Errorf("%s, %s: the model has %v, and the result %s", target, engine, m.Warnings(), got)
			}
		}
	}
}

func TestDefinitionsAreCheckedOnlyByName(t *testing.T) {
	text := "P = (a -> b -> P). assert Second = b assert Recurs = []<>Second"
	doc, err := core.Parse(t.Context(), core.Decode("t.lts", []byte(text)), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := doc.Model(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	if checks := m.DeclaredChecks(); len(checks) != 3 || checks[2].Name != "Recurs" || !doc.Entries()[1].IsDefinition {
		t.Errorf("the checks are %v, and the entries %v", checks, doc.Entries())
	}
	results, err := m.Check(t.Context(), []core.Check{{Kind: core.AssertionCheck, Name: "Second"}}, core.CheckOptions{})
	if err != nil || core.Overall(results) != core.False {
		t.Errorf("got %v, %v", results, err)
	}
}
