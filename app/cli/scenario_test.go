package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const doorRules = `events lock, unlock, open
rule Unlocked { when { o: open } then { u: unlock; u < o without lock } }
rule OnceUnlocked { when { o: open } then { u: unlock; u < o } }
rule Opens { when { u: unlock } then { o: open; u < o } }
`

// doorFile has a space, an accent and capitals in its path.
func doorFile(t *testing.T) string {
	t.Helper()
	return fileWith(t, filepath.Join(t.TempDir(), "la porte d'entrée.FVS"), doorRules)
}

func textIn(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestCheckAgainstRules(t *testing.T) {
	rules := doorFile(t)
	piped(t, "D = (unlock -> open -> lock -> D).", "check", "-", "--rules", rules).want(t, statusTrue, "Unlocked: true", "Opens: true")
	piped(t, "D = (unlock -> lock -> open -> D).", "check", "-", "--rules", rules+":Unlocked").
		want(t, statusFalse, "open at step 3", "not met: lock at step 2 is forbidden")
	piped(t, "D = (unlock -> open -> lock -> D | open? -> D).", "check", "-", "--rules", rules+":Unlocked", "--json").
		want(t, statusMaybe, `"check":"rules"`, `"name":"Unlocked"`, `"trace":["open?"]`)
	piped(t, "D = (unlock -> D).", "check", "-", "--rules", rules+":Unlocked").want(t, statusTrue, "has no action open")
	piped(t, "D = (unlock -> D).", "check", "-", "--rules", rules+":Unlockd").want(t, statusBadInput, "did you mean Unlocked?")
}

func TestRulesMayUseTheModelsFluents(t *testing.T) {
	rules := fileWith(t, filepath.Join(t.TempDir(), "lit.fvs"), "events wait\nfluents Lit\nnever Idle { p: wait && Lit }")
	piped(t, lampModel, "check", "-", "--rules", rules).want(t, statusTrue)
	piped(t, "on\nwait\n", "scenario", "monitor", rules, "-").want(t, statusBadInput, "the fluent Lit needs a definition")
	model := fileWith(t, filepath.Join(t.TempDir(), "lamp.lts"), lampModel)
	piped(t, "on\nwait\n", "scenario", "monitor", rules, "-", "--model", model).want(t, statusFalse, "violated at step 2")
}

func TestTheJSONOfScenarioCommands(t *testing.T) {
	rules := doorFile(t)
	const match = `"match":[{"point":"u","label":"unlock","step":1}]`
	for _, c := range []struct {
		input  string
		args   []string
		status status
		want   []string
	}{
		{"", []string{"automaton", rules + ":Opens"}, statusTrue, []string{`"states":2`, `{"guard":"unlock","to":1}`, `"hoa":"HOA: v1`}},
		{"", []string{"consistency", rules}, statusTrue, []string{`{"verdict":"true","sample":{"prefix":[`, `"implied":[{"rule":"OnceUnlocked","by":["Unlocked"]}]}`}},
		{doorRules + "never Shut { o: open }\nrule Used { when { } then { u: unlock } }", []string{"consistency", "-"}, statusFalse,
			[]string{`{"verdict":"false","conflict":["Opens","Shut","Used"]}`}},
		{doorRules + "never Shut { o: open }", []string{"consistency", "-"}, statusTrue, []string{`"blocked":[`, `{"rule":"Opens","by":["Opens","Shut"]}`}},
		{"", []string{"compare", rules, "Unlocked", "OnceUnlocked"}, statusTrue, []string{
			`{"verdict":"true","forward":{"premise":"Unlocked","conclusion":"OnceUnlocked","verdict":"true","specialisation":{"antecedent":[{"from":"o","from_label":"open","to":"o","to_label":"open","in_antecedent":true}],"consequents":[{"weaker":1,"stronger":1,"points":[`,
			`"backward":{"premise":"OnceUnlocked","conclusion":"Unlocked","verdict":"false","separating":{"prefix":[{"event":"unlock"},{"event":"lock"},{"event":"open"}]`}},
		{"", []string{"compare", rules, "Unlocked", "OnceUnlocked", "--both"}, statusFalse, []string{`{"verdict":"false"`}},
		{"", []string{"anti", rules + ":Opens"}, statusTrue, []string{`{"rule":"Opens","anti_scenarios":["never Opens_anti1 { u: unlock; u `, `"plain":true,"file":"events lock`}},
		{"", []string{"samples", rules + ":Opens"}, statusTrue, []string{`{"satisfying":{"prefix":`, `"cycle":[{"event":"(other)"}],"violation":{"rule":"Opens",` + match + `,"failures":["there is no open`}},
		{"unlock\nlock\n", []string{"monitor", rules + ":Opens", "-"}, statusMaybe, []string{
			`{"verdict":"maybe","status":"open","steps":2,"line":2,"rules":[{"rule":"Opens","status":"open","obligations":[{` + match + `,"ways":["waits for open"]}]}],"continuation":{`}},
		{"\nopen\n", []string{"monitor", rules, "-"}, statusFalse, []string{`{"verdict":"false","status":"violated","steps":1,"line":2,`}},
		{"unlock\n", []string{"monitor", rules + ":OnceUnlocked", "-"}, statusTrue, []string{`{"rule":"OnceUnlocked","status":"satisfied","step":1}`}},
		{"", []string{"process", rules + ":Unlocked", "--as", "mts"}, statusTrue, []string{`"target":"Unlocked","states":2,"transition_count":5`, `"unlock?"`}},
		{"", []string{"pattern"}, statusTrue, []string{`{"patterns":[{"name":"absence","title":"Absence","roles":["event"],"meaning":"{event} never occurs"},`}},
		{"", []string{"pattern", "absence", "a"}, statusTrue, []string{`{"sentence":"In the whole run, a never occurs.","formula":"[]!a","file":"events a\n`}},
	} {
		piped(t, c.input, append([]string{"scenario", "--json"}, c.args...)...).want(t, c.status, c.want...)
	}
}

func TestScenarioCommandsInWords(t *testing.T) {
	rules := doorFile(t)
	piped(t, "", "scenario", "consistency", rules).want(t, statusTrue, "The rules can all hold", "implied OnceUnlocked", "It follows from Unlocked.")
	piped(t, "", "scenario", "compare", rules, "Unlocked", "OnceUnlocked").want(t, statusTrue, "u (unlock) to u (unlock)", "This trace satisfies OnceUnlocked and violates Unlocked.")
	piped(t, "", "scenario", "samples", rules+":Unlocked").want(t, statusTrue, "satisfying trace", "violating trace", "lock at step 2 is forbidden")
	piped(t, "", "scenario", "automaton", rules+":Opens", "--violations").want(t, statusTrue, `name: "violations of Opens"`, "acc-name: Buchi")
	log := fileWith(t, filepath.Join(t.TempDir(), "a day.log"), "unlock\r\nlock\r\n")
	piped(t, "", "scenario", "monitor", rules, log).want(t, statusMaybe, "open after 2 steps", "Pending: unlock at step 1: waits for open.")
}

func TestWhichTracesThereAre(t *testing.T) {
	const both = "events a, b\nrule Both { when { } then { p: a && b } }"
	piped(t, both, "scenario", "consistency", "-").want(t, statusFalse)
	piped(t, both, "scenario", "consistency", "-", "--simultaneous").want(t, statusTrue, "a+b")
	const neither = "events a\nnever NoA { p: a }"
	piped(t, neither, "scenario", "consistency", "-").want(t, statusTrue, "(other)")
	piped(t, neither, "scenario", "consistency", "-", "--closed").want(t, statusFalse)
}

func TestAProcessOfRulesIsAModelLikeAnyOther(t *testing.T) {
	rules, saved := doorFile(t), filepath.Join(t.TempDir(), "goal.lts")
	const door = "D = (unlock -> open -> lock -> D)."
	piped(t, door, "refine", rules+":Unlocked.mts", "-").want(t, statusTrue)
	piped(t, "D = (unlock -> lock -> open -> D).", "refine", rules+":Unlocked.mts", "-").want(t, statusFalse)
	piped(t, "D = (unlock -> open -> lock -> D | open? -> D).", "apply", "merge", "-", rules+":Unlocked.mts", "--json").want(t, statusTrue, `"states":3,"transition_count":3`)
	piped(t, "", "scenario", "process", rules+":Unlocked", "--as", "property", "-o", saved).want(t, statusTrue)
	text := textIn(t, saved) + `DOOR = ({lock, unlock, open} -> DOOR).
		||WATCHED = (DOOR || Unlocked).
		fluent Opened = <open, lock>
		controllerSpec Goal = { controllable = {lock, unlock, open} safety = {Unlocked} liveness = {Opened} }
		controller ||PORTER = (DOOR)~{Goal}.`
	piped(t, text, "check", "-:WATCHED", "--safety").want(t, statusFalse, "1  open")
	piped(t, text, "synth", "-:PORTER").want(t, statusTrue)
	piped(t, text, "check", "-:PORTER", "--rules", rules+":Unlocked").want(t, statusTrue)
	piped(t, "", "scenario", "process", rules).want(t, statusBadInput, ":4:6: error: Opens is not a safety rule")
}

func TestAPatternsRuleAndFormulaAgreeOnAModel(t *testing.T) {
	saved := filepath.Join(t.TempDir(), "answer.fvs")
	piped(t, "", "scenario", "pattern", "response", "ask", "give || deny", "--after", "login", "--until", "logout", "-o", saved).want(t, statusTrue, "Written to")
	_, formula, _ := strings.Cut(textIn(t, saved), "// In FLTL: ")
	formula, _, _ = strings.Cut(formula, "\n")
	for model, want := range map[string]status{
		"P = (login -> ask -> {give, deny} -> logout -> ask -> P).": statusTrue, "P = (login -> ask -> logout -> {give, deny} -> P).": statusFalse,
	} {
		piped(t, model, "check", "-", "--rules", saved).want(t, want)
		piped(t, model, "check", "-", "--ltl", formula).want(t, want)
	}
	piped(t, lampModel, "scenario", "pattern", "absence", "wiat", "--model", "-").want(t, statusBadInput, "did you mean wait?")
	piped(t, "", "scenario", "pattern", "absence", "a", "--until", "b").want(t, statusBadInput, "--until goes with --after")
}

func TestFaultsInRulesHaveTheirPlace(t *testing.T) {
	const text = "events a\nnever Cycle { p: a; q: a; p < q; q < p }\nnever Event { p: oops }\nnever Point { p: a; p < z }"
	piped(t, text, "scenario", "consistency", "-").want(t, statusBadInput,
		"-:2:34: error: the order is cyclic", "-:3:18: error: the event oops is not declared", "-:4:25: error: there is no point named z")
	piped(t, text, "scenario", "anti", "-:Event", "--json").want(t, statusBadInput, `{"errors":[{"file":"-","line":2,"column":34,`)
	piped(t, doorRules, "scenario", "anti", "-").want(t, statusBadInput, "say which rule")
	piped(t, lampModel, "scenario", "consistency", "-").want(t, statusBadInput, "not a file of scenario rules")
	piped(t, doorRules, "scenario", "monitor", "-", "-").want(t, statusBadInput, "cannot both come from standard input")
	piped(t, doorRules, "scenario", "monitor", "-", "missing.log").want(t, statusBadInput, "missing.log: error: cannot be read")
}

func TestRulesThatBlowUpStopAtTheBudget(t *testing.T) {
	var points strings.Builder
	for i := range 50 {
		fmt.Fprintf(&points, "p%d: a; ", i)
	}
	rules := fileWith(t, filepath.Join(t.TempDir(), "huge.fvs"), "events a, b\nrule R { when { q: b } then { "+points.String()+"} }")
	for _, command := range [][]string{
		{"scenario", "automaton", rules}, {"scenario", "consistency", rules}, {"scenario", "compare", rules, "R", "R"}, {"scenario", "anti", rules},
		{"scenario", "samples", rules}, {"scenario", "monitor", rules, "-"}, {"scenario", "process", rules}, {"check", "-", "--rules", rules},
	} {
		piped(t, "P = (a -> b -> P).", append(command, "--timeout", "30ms")...).want(t, statusStopped, "No answer: the time limit")
	}
	piped(t, "", "scenario", "automaton", rules, "--memory", "16MB", "--json").want(t, statusStopped, `"reason":"memory"`)
}

func TestRulesOfAFormulaAreMonitoredAndSampled(t *testing.T) {
	made := piped(t, "", "scenario", "from", "--ltl", "G(a -> X b)", "--name", "Next")
	made.want(t, statusTrue, "ghosts at.0, at.1", "rule Next_Start {")
	rules := fileWith(t, filepath.Join(t.TempDir(), "next.fvs"), made.out)
	piped(t, "a\nb\na\nc\n", "scenario", "monitor", rules, "-").want(t, statusFalse, "violated at step 4")
	piped(t, "a\nb+a\nb\n", "scenario", "monitor", rules, "-", "--simultaneous").want(t, statusMaybe, "open after 3 steps")
	piped(t, doorRules, "scenario", "samples", "-").want(t, statusTrue, "It keeps all the rules.", "violating trace Opens")
	piped(t, "", "scenario", "from", "--ltl", "G a", "--name", "two words").want(t, statusBadInput, "one word")
}
