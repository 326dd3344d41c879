package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestAFileThatCannotBeWrittenLeavesTheVerdict(t *testing.T) {
	dir := t.TempDir()
	nowhere := filepath.Join(dir, "missing", "file.lts")
	model := fileWith(t, filepath.Join(dir, "a.lts"), "A = STOP + {a}.\nP = (a -> P).\nB = (a? -> B).\n"+
		"controllerSpec G = {controllable = {a}}\ncontroller ||C = (P)~{G}.")
	for _, c := range []struct {
		args    []string
		verdict string
	}{
		{[]string{"check", model + ":A", "--junit", nowhere}, "false"},
		{[]string{"check", model + ":P", model + ":B", "--junit", nowhere}, "maybe"},
		{[]string{"refine", model + ":A", model + ":B", "--semantics", "thorough", "-o", nowhere}, "false"},
		{[]string{"decide", model + ":B", "-o", nowhere}, "true"},
		{[]string{"synth", model + ":C", "-o", nowhere}, "true"},
	} {
		text := piped(t, "", c.args...)
		if text.want(t, statusBadInput, "cannot write "+nowhere, ": "+c.verdict); strings.Contains(text.out, "written to") {
			t.Errorf("got %s", text.out)
		}
		var answer struct {
			Verdict string
			Errors  []struct{ Message string }
		}
		o := piped(t, "", append(c.args, "--json")...)
		if err := json.Unmarshal([]byte(o.out), &answer); err != nil || answer.Verdict != c.verdict || len(answer.Errors) != 1 || o.status != statusBadInput {
			t.Errorf("%v: got status %d and %s (%v)", c.args, o.status, o.out, err)
		}
	}
	both := piped(t, "P = (a -> Q).", "check", "-", "--junit", nowhere, "--json")
	if both.want(t, statusBadInput, `"line":1`, "cannot write"); strings.Count(both.out, `"errors"`) != 1 {
		t.Errorf("got %s", both.out)
	}
}

func TestJenkinsFindsTheFileTheTargetAndTheTime(t *testing.T) {
	t.Chdir(t.TempDir())
	fileWith(t, "v1.2.lts", "P = (a -> P).")
	fileWith(t, "bad.lts", "P = (")
	piped(t, "", "check", "v1.2.lts", "bad.lts", "--junit", "marks.xml").want(t, statusBadInput)
	data, _ := os.ReadFile("marks.xml")
	for _, want := range []string{`<testsuites `, `<testsuite name="v1.2.lts:P"`, `classname="v1.2.lts.P"`, `classname="bad.lts.model"`} {
		if !regexp.MustCompile(regexp.QuoteMeta(want) + `[^>]* time="\d+\.\d{3}"`).Match(data) {
			t.Errorf("there is no %s with a time in\n%s", want, data)
		}
	}
}

func TestTheShellIsOfferedTheNamesOfAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	fileWith(t, "a.lts", "LAMP = (on -> off -> LAMP).\n||LIT = (LAMP).\nassert Lit = []<>on\nprogress ON = {on}\nBAD = (")
	piped(t, "", "scenario", "pattern", "absence", "off", "--name", "NeverOff", "-o", "made.fvs").want(t, statusTrue)
	const files, noFiles = ":0\n", ":4\n"
	for line, want := range map[string]string{
		"check a.lts:L":                    "a.lts:LAMP\tprocess\na.lts:LIT\tcomposite\n" + noFiles,
		"refine a.lts:LAMP a.lts:LI":       "a.lts:LIT\tcomposite\n" + noFiles,
		"apply hull a.lts:LA":              "a.lts:LAMP\tprocess\n" + noFiles,
		"automaton a.lts:":                 "a.lts:Lit\tassert\n" + noFiles,
		"check a.lts --assert ":            "Lit\tassert\n" + noFiles,
		"check a.lts --progress-property ": "ON\tprogress\n" + noFiles,
		"check a.lts --rules made.fvs:":    "made.fvs:NeverOff\trule\n" + noFiles,
		"scenario anti made.fvs:N":         "made.fvs:NeverOff\trule\n" + noFiles,
		"check a.l":                        files,
		"check missing.lts:":               files,
	} {
		if got := piped(t, "", strings.Split("__complete "+line, " ")...).out; got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}
