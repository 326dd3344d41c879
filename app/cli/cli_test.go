package cli

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/internal/panics"
)

// outcome is what a command line printed and how it exited.
type outcome struct {
	status   status
	out, err string
}

func runLine(ctx context.Context, in io.Reader, args ...string) outcome {
	var out, err strings.Builder
	code := Run(ctx, args, Host{In: in, Out: &out, Err: &err})
	return outcome{status(code), out.String(), err.String()}
}

// piped runs a command line with text on its standard input.
func piped(t *testing.T, text string, args ...string) outcome {
	t.Helper()
	return runLine(t.Context(), strings.NewReader(text), args...)
}

func (o outcome) want(t *testing.T, code status, parts ...string) {
	t.Helper()
	if o.status != code || slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(o.out+o.err, part) }) {
		t.Errorf("want status %d and %q, got %d and\n%s%s", code, parts, o.status, o.out, o.err)
	}
}

func fileWith(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

const (
	stuckModel = "const N = 2\nP = C[0], C[i:0..N] = (when (i < N) up -> C[i+1])."
	// hopelessModel is vast, and has no structure that any engine could use.
	hopelessModel = "D(K=1) = AT[0], AT[i:0..150] = (key[k:1..3+(i+K)%2] -> AT[(i*(K+2*k) + k*k + (i/7)*K) % 151]).\n||BIG = (forall[k:1..8] D(k)).\n"
	hugeModel     = "P = (a -> b -> c -> P).\n||ALL = (p[1..40]:P)."
)

func TestExitStatusFollowsTheVerdict(t *testing.T) {
	piped(t, stuckModel, "check", "-", "--safety").want(t, statusTrue, "✓ safety: true")
	piped(t, stuckModel, "check", "-").want(t, statusFalse, "✗ deadlock: false", "2  up")
	piped(t, "P = (a? -> P).", "check", "-").want(t, statusMaybe, "? deadlock: maybe", "a? at the start")
	piped(t, "P = (a? -> P | b -> ERROR | c? -> STOP).", "check", "-").want(t, statusFalse, "✗ safety", "? deadlock")
}

func TestSizes(t *testing.T) {
	piped(t, stuckModel, "compose", "-", "-D", "N=1000").want(t, statusTrue, "P: 1,001 states, 1,000 transitions")
	piped(t, "P = (a -> h -> P)\\{h}.", "minimize", "-", "--json").want(t, statusTrue, `"states":1,"transition_count":1`)
}

func TestBadInputNamesEveryPlace(t *testing.T) {
	const text = "BUFFER = (a -> -> BUFFER).\n||S = (BUFER || Q).\nQ = (b Q)."
	piped(t, text, "check", "-:S").want(t, statusBadInput, "-:1:16: error", "-:2:8: error", "did you mean BUFFER?", "-:3:8: error", "^")
	piped(t, text, "list", "-", "--json").want(t, statusBadInput, `"errors":[{"file":"-","line":1,"column":16,`)
	piped(t, stuckModel, "compose", "-:p").want(t, statusBadInput, "did you mean P?")
	piped(t, "", "compose", "-").want(t, statusBadInput, "defines no process")
	piped(t, "", "compose", "missing.lts").want(t, statusBadInput, "missing.lts: error: cannot be read")
}

func TestAFaultyPropertySpoilsOnlyItsOwnCheck(t *testing.T) {
	piped(t, "P = (a -> P).\nassert Bad = []Missing\nassert Good = []a", "check", "-").want(t, statusBadInput, "-:2:16: error", "✓ assert Good")
	piped(t, "vars a rules init check b, !a", "check", "-").want(t, statusBadInput, "-:1:25: error", "✓ mu !a")
}

func TestAModelThatDoesNotExistIsFalse(t *testing.T) {
	for text, why := range map[string]string{
		"P = (u -> STOP).\ncontrollerSpec G = {controllable = {}}\ncontroller ||C = (P)~{G}.\n||LOOP = (P || C).": "C is unrealizable",
		"P = (a -> P).\nQ = STOP + {a}.\n||M = (P ++ Q).":                                                         "The models are inconsistent",
	} {
		for _, command := range []string{"compose", "check", "export"} {
			piped(t, text, command, "-", "--json").want(t, statusFalse, `"verdict":"false"`, why)
		}
	}
}

func TestBadUsage(t *testing.T) {
	piped(t, "", "chekc", "a.lts").want(t, statusBadInput, "did you mean check?")
	piped(t, "", "compose").want(t, statusBadInput, "usage: mayhap compose MODEL")
	piped(t, "", "a.lts").want(t, statusBadInput, "this build has no window")
	for _, flag := range []string{"--memory=lots", "--memory=5", "--timeout=-1", "--workers=99999", "-DN", "--engine=magic", "--nonsense"} {
		piped(t, stuckModel, "compose", "-", flag, "--json").want(t, statusBadInput, `{"errors":[`)
	}
}

func TestLimitsEndARunWithoutAVerdict(t *testing.T) {
	piped(t, hopelessModel, "check", "-", "--timeout", "0.05").want(t, statusStopped, "No answer: the time limit of 50ms was reached")
	stopped := piped(t, hugeModel, "check", "-", "--engine=explicit", "--memory", "16MB", "--json")
	if stopped.want(t, statusStopped, `"reason":"memory"`, "--engine symbolic"); strings.Contains(stopped.out, "verdict") {
		t.Errorf("got %s", stopped.out)
	}
	ctx, cancel := context.WithCancel(t.Context())
	silent, _ := io.Pipe()
	cancel()
	runLine(ctx, silent, "compose", "-").want(t, statusStopped, "stopped on request")
}

func TestAPanicIsNoVerdict(t *testing.T) {
	if f := failureOf(panics.Catch(func() error { panic("broken") })); f.status != statusFault || !strings.Contains(f.Errors[0].Message, "broken") {
		t.Errorf("got %+v", f)
	}
}

func TestEveryReaderTakesFilesAsPeopleSaveThem(t *testing.T) {
	texts := map[string]string{
		"lts": "P = (café -> b -> P).\n", "dmts": "S = café.T\nT = b.S\n", "aut": "des (0, 2, 2)\n(0, \"café\", 1)\n(1, b, 0)\n",
	}
	forms := []core.Form{{BOM: true, LineEnd: "\r\n"}, {Encoding: "UTF-16LE", BOM: true}, {Encoding: "UTF-16BE", LineEnd: "\r"}, {Encoding: "Windows-1252"}}
	for extension, text := range texts {
		for _, form := range forms {
			data, _ := form.Encode("\n" + strings.ReplaceAll(text, "\n", "\n\n"))
			for _, name := range []string{"C: mon modèle." + strings.ToUpper(extension), "no extension"} {
				path := fileWith(t, filepath.Join(t.TempDir(), name), string(data))
				piped(t, "", "export", path, "--json").want(t, statusTrue, `"transitions":[[0,"café",1],[1,"b",0]]`)
			}
		}
	}
}

func TestSplittingAModel(t *testing.T) {
	for spec, want := range map[string][2]string{
		"a.lts:P": {"a.lts", "P"}, `C:\m\a.lts`: {`C:\m\a.lts`, ""}, `C:\m\a.lts:P`: {`C:\m\a.lts`, "P"}, "x:y/a.lts": {"x:y/a.lts", ""}, "-:P": {"-", "P"},
	} {
		if path, name := splitModel(spec); [2]string{path, name} != want {
			t.Errorf("%s split into %s and %s", spec, path, name)
		}
	}
}

func TestOutputFiles(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"m.lts", "m.DMTS", "m.aut"} {
		path := filepath.Join(dir, name)
		piped(t, stuckModel, "export", "-", "-o", path).want(t, statusTrue, "written to")
		piped(t, "", "compose", path).want(t, statusTrue, "3 states, 2 transitions")
	}
	old := fileWith(t, filepath.Join(dir, "old.aut"), "old")
	piped(t, "P = (a? -> P).", "export", "-", "-o", old).want(t, statusBadInput, "cannot hold maybe")
	if data, _ := os.ReadFile(old); string(data) != "old" {
		t.Errorf("a refused export left %q", data)
	}
	piped(t, stuckModel, "export", "-", "-o", filepath.Join(dir, "missing", "m.lts")).want(t, statusBadInput, "cannot write")
	piped(t, "S = {a.S | b.S}", "export", "-", "--format", "fsp").want(t, statusBadInput)
	piped(t, "P = (a -> ERROR).", "export", "-", "--format", "aut").want(t, statusTrue, "ERROR is written as state -1", `(0, "a", -1)`)
}

func TestMarkingAFolder(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"a.lts": "P = (a -> P).", "b <&>.LTS": stuckModel, "c.lts": "P = (", "d.lts": hopelessModel, "notes.txt": "?"} {
		fileWith(t, filepath.Join(dir, name), text)
	}
	path := filepath.Join(dir, "marks.xml")
	piped(t, "", "check", dir, "--memory", "16MB", "--junit", path).want(t, statusBadInput, "1 true, 1 false, 0 maybe, 2 with no answer")
	var report junitReport
	data, _ := os.ReadFile(path)
	if err := xml.Unmarshal(data, &report); err != nil || report.junitCounts != (junitCounts{6, 1, 2}) || !strings.HasSuffix(report.Suites[1].Name, "b <&>.LTS:P") {
		t.Errorf("got %v and\n%s", err, data)
	}
	both := piped(t, "", "check", filepath.Join(dir, "a.lts"), filepath.Join(dir, "b <&>.LTS"), "--json")
	if both.want(t, statusFalse, `{"verdict":"false","models":[`); !json.Valid([]byte(both.out)) {
		t.Errorf("got %s", both.out)
	}
}

func TestExamples(t *testing.T) {
	piped(t, piped(t, "", "examples", "dining").out, "check", "-").want(t, statusFalse, "p.2.left")
	dir := t.TempDir()
	fileWith(t, filepath.Join(dir, "dining.lts"), "MINE = STOP.")
	piped(t, "", "examples", "-o", dir).want(t, statusTrue, "dining.lts: warning", "kettle.lts")
	piped(t, "", "compose", filepath.Join(dir, "dining.lts")).want(t, statusTrue, "MINE")
	piped(t, "", "compose", filepath.Join(dir, "kettle.lts")).want(t, statusTrue, "BREAKFAST")
}

func TestRandomModelsAndRuntimeTests(t *testing.T) {
	dir := t.TempDir()
	abstract, concrete := filepath.Join(dir, "a.dmts"), filepath.Join(dir, "c.dmts")
	piped(t, "", "random", "--states", "30", "--forks", "0.5", "-o", abstract).want(t, statusTrue)
	piped(t, "", "compose", abstract).want(t, statusTrue, "30 states, 60 transitions")
	piped(t, "", "random", abstract, "--rate", "0.5", "-o", concrete).want(t, statusTrue)
	piped(t, "", "refine", abstract, concrete).want(t, statusTrue)
	piped(t, "", "random", "--states", "9", "--transitions", "2").want(t, statusBadInput, "at least 8 transitions")
	piped(t, "", "bench", "hull", "--to", "10", "--format", "csv").want(t, statusTrue, "median_ms", "hull,0.25n^2,10,25,10,")
}

func TestTheVersionIsThePackagedOne(t *testing.T) {
	data, err := os.ReadFile("../../FyneApp.toml")
	if err != nil || !strings.Contains(string(data), `Version = "`+Release+`"`) {
		t.Errorf("FyneApp.toml does not have version %s: %v", Release, err)
	}
	piped(t, "", "--version").want(t, statusTrue, Release+" (commit ")
}
