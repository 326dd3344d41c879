package core

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

const desk = "DESK = (ring -> serve -> DESK).\n"

func exported(t *testing.T, m *Model, format Format) (string, Diagnostics) {
	t.Helper()
	var text strings.Builder
	warnings, err := m.Export(t.Context(), &text, format)
	if err != nil {
		t.Fatal(err)
	}
	return text.String(), warnings
}

func TestOtherVersionsOfMTSASpellTheSameProblems(t *testing.T) {
	const marking = desk + "controllerSpec G = { controllable = {serve} marking = {serve} nonblocking }\n"
	const retry = "DESK = (ring -> ASKED), ASKED = (try -> (serve -> DESK | drop -> ASKED)).\n" +
		"fluent Waiting = <ring, serve>\ncontroller ||C = DESK~{G}.\nassert Waits = Waiting\n"
	const update = "OLD = (work -> OLD). NEW = (work -> rest -> NEW).\nfluent Busy = <work, rest>\n" +
		"controllerSpec G = { controllable = {work, rest} }\ncontroller ||RUN = OLD~{G}.\n" +
		"updatingController C = { oldController = RUN, oldEnvironment = OLD, newEnvironment = NEW, oldGoal = G, newGoal = G, "
	for spelling, ours := range map[string]string{
		marking + "partialOrderReduction ||C = DESK~{G}.": marking + "heuristic ||C = DESK~{G}.",
		marking + "compositional ||C = DESK~{G}.":         marking + "heuristic ||C = DESK~{G}.",
		retry + "goal G = { fault = {drop} assume = {Waits} guarantee = {serve} controllable = {try} }": retry +
			"controllerSpec G = { failure = {drop} assumption = {Waits} liveness = {serve} controllable = {try} }",
		update + "oldPropositions = {Busy}, newPropositions = {Busy} }": update + "updateFluents = {{Busy, Busy}} }",
	} {
		got, _ := exported(t, modelOfText(t, "a.lts", spelling, "C"), FormatAUT)
		if want, _ := exported(t, modelOfText(t, "a.lts", ours, "C"), FormatAUT); got != want {
			t.Errorf("%s\ngives\n%s\nwant\n%s", spelling, got, want)
		}
	}
}

func TestAnUnknownWordSpoilsOnlyItsOwnTarget(t *testing.T) {
	for declaration, want := range map[string]string{
		"syncController ||C = DESK.":                         "the prefix syncController is not supported",
		"controllerGR ||C = DESK.":                           "the prefix controllerGR is not supported",
		"minimal lazy ||C = DESK.":                           "the prefix lazy is not supported",
		"lazy minimal C = (a -> C).":                         "the prefix lazy is not supported",
		"lazy\n||C(N=1) = DESK.":                             "the prefix lazy is not supported",
		"Q = STOP.\nlazy ||C = DESK.":                        "the prefix lazy is not supported",
		"||Q = DESK.\nlazy ||C = DESK.":                      "the prefix lazy is not supported",
		"assert A = <>goal\nlazy ||C = DESK.":                "the prefix lazy is not supported",
		"mdp ||B = DESK.\nlazy ||C = DESK.":                  "the prefix lazy is not supported",
		"B = (a ->). lazy ||C = DESK.":                       "the prefix lazy is not supported",
		"lazy C = (a -> C).":                                 "a declaration that starts with lazy is not supported",
		"relation C = { P@Q = (a -> X), R = { b } }":         "a declaration that starts with relation is not supported",
		"minimul ||C = DESK.":                                "'minimul' does not start a declaration; did you mean minimal?",
		"updatingController C = { hatEnvironment = DESK }":   "hatEnvironment is not supported",
		"updatingController C = { oldPropositions = {F} }":   "this has no partner",
		"updatingController C = { oldGoal = G, debug = {} }": "there is no field 'debug'",
	} {
		doc, err := Parse(t.Context(), NewFile("a.lts", desk+declaration+"\nAFTER = (goal -> AFTER).\n"), Options{})
		if err != nil {
			t.Fatal(err)
		}
		_, err = doc.Model(t.Context(), "C")
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "?") != strings.Contains(want, "?") {
			t.Errorf("%s: got %v, want %s", declaration, err, want)
		}
		for _, other := range []string{"DESK", "AFTER"} {
			if _, err := doc.Model(t.Context(), other); err != nil {
				t.Errorf("%s spoils %s: %v", declaration, other, err)
			}
		}
	}
}

func TestAnActionNamedGoalMayEndADeclaration(t *testing.T) {
	m := modelOfText(t, "a.lts", "assert A = <>goal\nP = (goal -> P).", "P")
	if got := resultsOf(t, m, CheckOptions{}, DeadlockCheck)[0].Verdict; got != True {
		t.Errorf("got %v", got)
	}
}

// The fixture is what the first release exported for this FSP.
func TestDottedActionsThatTheFirstReleaseExportedKeepTheirMeaning(t *testing.T) {
	data, err := os.ReadFile("testdata/dotted-version1.dmts")
	if err != nil {
		t.Fatal(err)
	}
	original := modelOfText(t, "a.lts", "DOOR = (door.open -> (door[1].shut? -> DOOR | key.turn -> STOP)).", "DOOR")
	want, _ := exported(t, original, FormatDMTS)
	for _, text := range []string{string(data), want, want + "//@ steps\n"} {
		if got, _ := exported(t, modelOfText(t, "a.dmts", text, ""), FormatDMTS); got != want {
			t.Errorf("%s reads as\n%s\nwant\n%s", text, got, want)
		}
	}
	if again := modelOfText(t, "a.dmts", want, ""); again.Warnings() != nil {
		t.Errorf("what is written today is in doubt: %v", again.Warnings())
	}
}

func TestTheCompatibleExportHasOnlyPlainNames(t *testing.T) {
	m := modelOfText(t, "a.dmts", `"(A, B)" = {"a.b".T | a_b.U} + ?"1é".T + tau.T`+"\nT = 0\n//@ end T\n//@ alphabet z", "")
	got, warnings := exported(t, m, FormatCompatibleDMTS)
	if want := "S0 = tau.S1 + ?a1_.S1 + {a_b_2.S1 | a_b.S2}\n"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for _, loss := range []string{"a.b as a_b_2", "left out: z", "no END"} {
		if !strings.Contains(warnings.Error(), loss) {
			t.Errorf("no warning of %q in %v", loss, warnings)
		}
	}
	for _, text := range []string{"P = (a -> ERROR).", "P = STOP."} {
		var out strings.Builder
		if _, err := modelOfText(t, "a.lts", text, "P").Export(t.Context(), &out, FormatCompatibleDMTS); err == nil || out.Len() > 0 {
			t.Errorf("%s is written as %q", text, &out)
		}
	}
}

func TestJSONTellsAnActionThatEndsInAQuestionMarkFromAMaybeOne(t *testing.T) {
	text, _ := exported(t, modelOfText(t, "a.dmts", `S = "in?".T`+"\nT = ?in.S", ""), FormatJSON)
	var listing struct{ Transitions, Maybe json.RawMessage }
	if err := json.Unmarshal([]byte(text), &listing); err != nil {
		t.Fatal(err)
	}
	if string(listing.Transitions) != `[[0,"in?",1],[1,"in?",0]]` || string(listing.Maybe) != "[1]" {
		t.Errorf("got %s", text)
	}
}
