package core

import (
	"strings"
	"testing"
)

func TestAnAutomatonIsAProperty(t *testing.T) {
	// No formula says this: tick holds at every other position.
	const everyOther = `HOA: v1 Start: 0 AP: 1 "tick" Acceptance: 0 t --BODY-- State: 0 [0] 1 State: 1 [t] 0 --END--`
	const oftenLit = `HOA: v1 Start: 0 AP: 1 "Lit" Acceptance: 1 Inf(0) --BODY-- State: 0 0 0 {0} --END--`
	files := map[string]string{"even.hoa": everyOther, "lit.hoa": oftenLit}
	options := Options{Unsaved: func(path string) *File { return NewFile(path, files[path]) }}
	const text = `STEADY = (tick -> (tick -> STEADY | rest -> STEADY)). HASTY = (tick -> HASTY | rest -> HASTY).
		OPEN = (tick -> rest -> OPEN | rest? -> OPEN). ||QUIET = (STEADY)\{tick}.
		fluent Lit = <rest, tick>
		assert import Even = "even.hoa"
		assert import Often = "lit.hoa"
		assert Odd = !Even`
	doc, err := Parse(t.Context(), NewFile("a.lts", text), options)
	if err != nil {
		t.Fatal(err)
	}
	given := func(name string) Check {
		automaton, _ := Parse(t.Context(), NewFile(name, files[name]), Options{})
		return Check{Kind: RulesCheck, Rules: automaton}
	}
	checks := []Check{given("even.hoa"), {Kind: AssertionCheck, Name: "Even"}, {Kind: AssertionCheck, Name: "Odd"}, given("lit.hoa"), {Kind: AssertionCheck, Name: "Often"}}
	for target, want := range map[string]string{
		"STEADY": "true true false false false", "QUIET": "true true false false false", "HASTY": "false false false false false", "OPEN": "maybe maybe false true true",
	} {
		m, err := doc.Model(t.Context(), target)
		if err != nil {
			t.Fatal(err)
		}
		for _, engine := range []Engine{Explicit, Symbolic} {
			results, err := m.Check(t.Context(), checks, CheckOptions{Fair: new(false), Engine: engine})
			var got []string
			for _, r := range results {
				got = append(got, string(r.Verdict))
			}
			if strings.Join(got, " ") != want || err != nil {
				t.Errorf("%s, %s: got %v, %v, want %s", target, engine, got, err, want)
			}
		}
	}
	results, err := modelOfText(t, "a.lts", "P = (tock -> P).", "P").Check(t.Context(), checks[:1], CheckOptions{})
	if err != nil || results[0].Caveat != MissingAction || !strings.Contains(results[0].Warnings.Error(), "even.hoa:1:24") {
		t.Errorf("got %+v, %v", results, err)
	}
}
