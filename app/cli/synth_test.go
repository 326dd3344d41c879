package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

const controlled = `P = (go -> (ok -> P | slip -> P) | jump -> ERROR | wait? -> P).
Q = (go -> (ok -> Q | slip -> Q) | jump -> ERROR).
controllerSpec Try = { controllable = {go, jump, wait} liveness = {ok} failure = {slip} }
controllerSpec Insist = { controllable = {go, jump} liveness = {go, ok} }
controllerSpec Rest = { controllable = {go, jump, wait} liveness = {wait} }
controller ||NO = (Q)~{Insist}.
controller ||PERHAPS = (P)~{Rest}.
controller ||YES = (P)~{Try}.
||LOOP = (YES || P).`

func TestSynth(t *testing.T) {
	path := fileWith(t, filepath.Join(t.TempDir(), "goals.lts"), controlled)
	problem := func(name string) string { return path + ":" + name }
	piped(t, controlled, "synth", "-").want(t, statusTrue, "✓ synthesis YES: true", "✓ legal", "✓ liveness ok")
	piped(t, "", "synth", problem("YES"), "--json").want(t, statusTrue, `"verdict":"true"`, `"states":3`, `"verified":true`)
	piped(t, "", "synth", problem("YES"), "--json", "--no-verify", "--format", "json").want(t, statusTrue, `"verified":false`, `"controller":{`)
	piped(t, "", "synth", problem("NO")).want(t, statusFalse, "even on its own: ok.", "For ever:")
	piped(t, "", "synth", problem("NO"), "--json").want(t, statusFalse, `"conflict":{"goals":["ok"],"minimal":true}`, `"counter_strategy":{`)
	piped(t, "", "synth", problem("PERHAPS")).want(t, statusMaybe, "? synthesis PERHAPS: maybe")
	piped(t, "", "synth", problem("LOOP")).want(t, statusBadInput, "9:3: error: LOOP is not a control problem")
	piped(t, stuckModel, "synth", "-").want(t, statusBadInput, "has no controller")
	piped(t, hugeModel+" controllerSpec G = {} controller ||C = (ALL)~{G}.", "synth", "-", "--timeout", "50ms").want(t, statusStopped)
}

func TestSynthOfAProblemThatUsesAnUnrealizableOne(t *testing.T) {
	const text = controlled + "\ncontroller ||AGAIN = (NO)~{Insist}."
	piped(t, text, "synth", "-").want(t, statusFalse, "✗ synthesis AGAIN: false", "NO is unrealizable")
	piped(t, text, "synth", "-", "--json").want(t, statusFalse, `"verdict":"false"`, `"game_states":0`)
	if got := piped(t, text, "synth", "-", "--format", "fsp"); !strings.Contains(got.err, "no controller or counter-strategy to write") {
		t.Errorf("got %+v", got)
	}
}

func TestAControllerIsSavedAsAModel(t *testing.T) {
	path := filepath.Join(t.TempDir(), "yes.lts")
	piped(t, controlled, "synth", "-", "-o", path).want(t, statusTrue, "written to")
	piped(t, "", "check", path).want(t, statusTrue, "✓ deadlock")
	if out := piped(t, "", "synth", fileWith(t, path, controlled)+":NO", "--format", "fsp").out; !strings.HasPrefix(out, "NO_COUNTER = ") {
		t.Errorf("got %s", out)
	}
}
