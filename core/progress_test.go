package core

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core/check/basic"
	"mayhap/core/model/evidence"
)

func modelOfText(t rapid.TB, file, text, target string) *Model {
	doc, err := Parse(context.Background(), NewFile(file, text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := doc.Model(context.Background(), target)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func resultsOf(t rapid.TB, m *Model, options CheckOptions, kinds ...CheckKind) []Result {
	var checks []Check
	for _, kind := range kinds {
		checks = append(checks, Check{Kind: kind})
	}
	results, err := m.Check(context.Background(), checks, options)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

// drawProcess writes a process of up to four states over a, b, c and h.
func drawProcess(t *rapid.T, name string, partial bool) string {
	states := rapid.IntRange(1, 4).Draw(t, "states")
	targets := []string{"STOP", "END", "ERROR"}
	for i := range 20 {
		targets = append(targets, fmt.Sprint(name, i%states))
	}
	slices.Reverse(targets)
	actions := []string{"a", "b", "c", "h", "tau"}
	if partial {
		actions = append(actions, "a?", "b?", "h?")
	}
	text := name + " = " + name + "0"
	for s := range states {
		var moves []string
		for range rapid.IntRange(1, 3).Draw(t, "moves") {
			moves = append(moves, rapid.SampledFrom(actions).Draw(t, "action")+" -> "+rapid.SampledFrom(targets).Draw(t, "to"))
		}
		text += fmt.Sprintf(", %s%d = (%s)", name, s, strings.Join(moves, " | "))
	}
	return text
}

// drawTarget writes a target named M, in which %s stands for its hiding.
func drawTarget(t *rapid.T) string {
	partial := rapid.Bool().Draw(t, "partial")
	if rapid.Bool().Draw(t, "primitive") {
		return drawProcess(t, "M", partial) + " %s.\n"
	}
	priority := rapid.SampledFrom([]string{"", "", "<< {a}", ">> {h}"}).Draw(t, "priority")
	return drawProcess(t, "P", partial) + ".\n" + drawProcess(t, "Q", partial) + " / {d/b, e/c}.\n" +
		"||M = (P || Q) " + priority + " %s.\n"
}

const someProgress = `progress A = {a}
progress H = {h}
progress IF = if {h} then {b, c}
progress LACKS = {a, nothing}`

func TestEveryEngineGivesOneAnswer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := fmt.Sprintf(drawTarget(t), rapid.SampledFrom([]string{"", `\ {h}`, "@ {a, b}"}).Draw(t, "hiding"))
		m := modelOfText(t, "m.lts", text+rapid.SampledFrom([]string{"", someProgress}).Draw(t, "properties"), "M")
		want := resultsOf(t, m, CheckOptions{}, SafetyCheck, DeadlockCheck, ProgressCheck)
		for _, options := range []CheckOptions{{}, {Engine: Symbolic}, {Reduce: true}, {Bitstate: true}} {
			results := resultsOf(t, m, options, SafetyCheck, DeadlockCheck, ProgressCheck)
			if len(results) != len(want) {
				t.Fatalf("%+v gave %d results, not %d", options, len(results), len(want))
			}
			for i, got := range results {
				if got.Method == "bitstate" && got.Verdict == Maybe {
					continue
				}
				if difference := differenceOf(m, got, want[i]); difference != "" {
					t.Fatalf("%+v differs in the %s:\n%+v\n%+v", options, difference, got, want[i])
				}
			}
		}
	})
}

func differenceOf(m *Model, got, want Result) string {
	// The summary of a fault in an LTS tells of its trace.
	sameWords := got.Check == ProgressCheck || m.IsPartial() || reflect.DeepEqual(got.Run, want.Run)
	isHidden := func(action string) bool { return !slices.Contains(m.Alphabet(), action) }
	switch {
	case got.Check != want.Check || got.Name != want.Name || got.Verdict != want.Verdict || got.Caveat != want.Caveat:
		return "verdict"
	case sameWords && got.Summary != want.Summary:
		return "summary"
	case !reflect.DeepEqual(got.Warnings, want.Warnings):
		return "warnings"
	case slices.ContainsFunc(got.Terminal, isHidden):
		return "terminal actions"
	case (got.Run == nil) != (got.Verdict == True) || basic.Confirm(m.space, anonymous(m, got)) != nil:
		return "run"
	}
	return ""
}

// anonymous forgets the names of a primitive's hidden steps, since its hiding makes one move of parallel ones.
func anonymous(m *Model, r Result) Result {
	if r.Run == nil || len(m.network.Components) > 1 {
		return r
	}
	steps := slices.Concat(r.Run.Prefix, r.Run.Cycle)
	for i := range steps {
		if steps[i].Hidden {
			steps[i].Action = TauName
		}
	}
	r.Run = &Run{Prefix: steps[:len(r.Run.Prefix)], Cycle: steps[len(r.Run.Prefix):]}
	return r
}

func TestHidingChangesNoDeclaredProgress(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := drawTarget(t) + someProgress
		want := resultsOf(t, modelOfText(t, "m.lts", fmt.Sprintf(text, ""), "M"), CheckOptions{}, ProgressCheck)
		m := modelOfText(t, "m.lts", fmt.Sprintf(text, `\ {h, a}`), "M")
		for i, got := range resultsOf(t, m, CheckOptions{}, ProgressCheck) {
			if got.Verdict != want[i].Verdict || got.Summary != want[i].Summary {
				t.Fatalf("got %+v, want %+v", got, want[i])
			}
			for _, d := range got.Deciding {
				if _, err := m.Decide(context.Background(), d, true); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}

func TestProgressAndHiding(t *testing.T) {
	const (
		oven   = "OVEN = (load -> bake -> unload -> OVEN).\n"
		jams   = "OVEN = (load -> bake -> OVEN | jam -> STUCK), STUCK = (load -> STUCK | jam -> STUCK).\n"
		bakes  = "progress BAKES = {bake}"
		hiding = `||K = (OVEN) \ {bake}.`
	)
	for _, c := range []struct {
		text    string
		verdict Verdict
		caveat  evidence.Caveat
		says    string
	}{
		{oven + hiding + bakes, True, "", "always goes on to do bake"},
		{oven + "minimal " + hiding + bakes, True, "", "always goes on to do bake"},
		{jams + "minimal " + hiding + bakes, False, "", "never does bake"},
		{oven + `||K = (OVEN) << {bake} @ {load}.` + bakes, True, "", "always goes on to do bake"},
		{`K = (load -> bake -> K) \ {bake}.` + bakes, True, "", "always goes on to do bake"},
		{oven + `||IN = (OVEN) \ {bake}. ||K = IN.` + bakes, False, evidence.MissingAction, "hidden inside a part"},
		{jams + hiding, True, "", "the hidden action bake can stop"},
		{"K = (a -> K). progress P = {a, b}", True, evidence.MissingAction, "has no action b"},
		{"K = (a -> tau -> K). progress P = {tau}", False, evidence.MissingAction, "has no action tau"},
		{"K = (a -> L), L = (b -> L). progress P = if {a} then {b}", True, evidence.Vacuous, "no fair run on which a"},
		{"K = (a -> K | b -> ERROR).", True, evidence.Vacuous, "reach ERROR"},
		{"K = (a -> END).", False, "", "has finished there"},
		{"K = (a? -> K | b -> K | c? -> K).", Maybe, "", "Each of a and c"},
	} {
		for _, engine := range []Engine{Explicit, Symbolic} {
			results := resultsOf(t, modelOfText(t, "k.lts", c.text, "K"), CheckOptions{Engine: engine}, ProgressCheck)
			r := results[0]
			words := fmt.Sprint(r.Summary, r.Details, r.Warnings)
			if len(results) != 1 || r.Verdict != c.verdict || r.Caveat != c.caveat || !strings.Contains(words, c.says) {
				t.Errorf("%s\n%s: got %+v", c.text, engine, results)
			}
		}
	}
}

func TestADecidedModelStillShowsItsHiddenActions(t *testing.T) {
	m := modelOfText(t, "k.lts", `P = (load -> P | bake? -> P). ||K = (P) \ {bake}. progress BAKES = {bake}`, "K")
	r := resultsOf(t, m, CheckOptions{}, ProgressCheck)[0]
	for accept, want := range map[bool]Verdict{true: True, false: False} {
		decided, err := m.Decide(t.Context(), r.Deciding[0], accept)
		if err != nil {
			t.Fatal(err)
		}
		if got := resultsOf(t, decided, CheckOptions{}, ProgressCheck)[0]; got.Verdict != want {
			t.Errorf("accept is %t: got %+v", accept, got)
		}
	}
}

func TestAFaultyProgressPropertySpoilsOnlyItself(t *testing.T) {
	m := modelOfText(t, "k.lts", "K = (a -> K). progress P = {a}", "K")
	checks := []Check{{Kind: SafetyCheck}, {Kind: ProgressCheck, Name: "Q"}, {Kind: ProgressCheck}, {Kind: DeadlockCheck}}
	for _, engine := range []Engine{Explicit, Symbolic} {
		if results, err := m.Check(t.Context(), checks, CheckOptions{Engine: engine}); err == nil || len(results) != 3 {
			t.Errorf("%s: got %+v, %v", engine, results, err)
		}
	}
}

func TestAReductionThatIsNotUsedSaysWhy(t *testing.T) {
	for _, c := range [][3]string{
		{"k.mc2", "vars x rules !x -> x; init !x", "no network"},
		{"k.lts", "P = (a -> P | b -> P). ||K = (P) << {a}.", "a priority"},
		{"k.lts", "K = (a? -> K).", "maybe transitions"},
		{"k.lts", "K = L[0], L[i:0..9000] = (a -> L[i+1]), L[9001] = STOP.", "too few states"},
	} {
		r := resultsOf(t, modelOfText(t, c[0], c[1], ""), CheckOptions{Engine: Explicit, Reduce: true}, DeadlockCheck)[0]
		if !strings.Contains(fmt.Sprint(r.Details), c[2]) {
			t.Errorf("%s: got %q", c[1], r.Details)
		}
	}
}

func TestASymbolicVerdictOutlivesItsTrace(t *testing.T) {
	// A binary counter stops after 2^30 steps, which no trace can hold.
	m := modelOfText(t, "counter.mc2", `vars bit[0..29]
		rules !bit[29] -> bit[29]; for i in 0..28: bit[i+1..29], !bit[i] -> !bit[i+1..29], bit[i]
		init`, "")
	deadlock, progress, stops := Check{Kind: DeadlockCheck}, Check{Kind: ProgressCheck}, Check{Kind: MuCheck, Text: "AG !bit[0]"}
	for _, checks := range [][]Check{{deadlock}, {progress}, {stops}, {deadlock, stops}} {
		ctx, done := WithLimits(t.Context(), Limits{Timeout: time.Second})
		results, err := m.Check(ctx, checks, CheckOptions{Engine: Symbolic})
		done()
		if err != nil || len(results) != len(checks) {
			t.Fatalf("%v: got %+v, %v", checks, results, err)
		}
		for _, r := range results {
			if r.Verdict != False || r.Run != nil || !strings.Contains(fmt.Sprint(r.Details), "ran out of time") {
				t.Errorf("got %+v", r)
			}
		}
	}
}

func TestAMuFormulaSeesAHiddenActionOnEveryEngine(t *testing.T) {
	m := modelOfText(t, "k.lts", `OVEN = (load -> burn -> OVEN). ||K = (OVEN) \ {burn}.`, "K")
	for _, engine := range []Engine{Explicit, Symbolic} {
		results, err := m.Check(t.Context(), []Check{{Kind: MuCheck, Text: "<load><burn>true"}}, CheckOptions{Engine: engine})
		if err != nil || results[0].Verdict != True || basic.Confirm(m.space, results[0]) != nil {
			t.Errorf("%s: got %+v, %v", engine, results, err)
		}
	}
}
