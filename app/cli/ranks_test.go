package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// asRank sets the variables of one launcher, and clears those of the others.
func asRank(t *testing.T, chosen launcher, number, count string) {
	for _, l := range launchers() {
		t.Setenv(l.number, "")
	}
	t.Setenv(chosen.number, number)
	t.Setenv(chosen.count, count)
}

// folderOfThree has a model that deadlocks, and then two that do not.
func folderOfThree(t *testing.T) string {
	folder := t.TempDir()
	for name, text := range map[string]string{"a.lts": "A = STOP.", "b.lts": "B = (b -> B).", "c.lts": "C = (c -> C)."} {
		fileWith(t, filepath.Join(folder, name), text)
	}
	return folder
}

func TestRanksShareAFolderUnderEachLauncher(t *testing.T) {
	folder := folderOfThree(t)
	for _, l := range launchers() {
		for number, want := range []string{"1 true, 1 false", "1 true, 0 false"} {
			asRank(t, l, fmt.Sprint(number), "2")
			marks := filepath.Join(t.TempDir(), "marks")
			piped(t, "", "check", folder, "--ranks", "--junit", marks+".xml").want(t, []status{statusFalse, statusTrue}[number], want)
			if _, err := os.Stat(fmt.Sprint(marks, ".", number, ".xml")); err != nil {
				t.Error(err)
			}
		}
		asRank(t, l, "4", "5")
		piped(t, "", "check", folder, "--ranks", "--json").want(t, statusTrue, `"models":[]`)
		piped(t, "A = STOP.", "check", "-", "--ranks").want(t, statusBadInput, "one search runs on one machine")
		asRank(t, l, "2", "2")
		piped(t, "", "check", folder, "--ranks").want(t, statusBadInput, "name no rank")
		asRank(t, l, "", "")
		piped(t, "", "bench", "--ranks").want(t, statusBadInput, "has no rank")
	}
}

// argumentsVariable holds the command line of a rank that mpirun starts from the test's own program.
const argumentsVariable = "MAYHAP_TEST_RANK_ARGUMENTS"

func TestTwoRanksUnderMpirun(t *testing.T) {
	if line := os.Getenv(argumentsVariable); line != "" {
		answer := piped(t, "", strings.Split(line, "\n")...)
		fileWith(t, "answer."+os.Getenv(launchers()[0].number), answer.out)
		return
	}
	if version, _ := exec.CommandContext(t.Context(), "mpirun", "--version").Output(); !strings.Contains(string(version), "Open MPI") {
		t.Skip("Open MPI is not installed")
	}
	self, _ := os.Executable()
	type answer struct {
		Models  []struct{ Target string }
		Rows    []struct{ Algorithm string }
		Results []struct{ Trace []string }
	}
	launch := func(args ...string) (answers [2]answer) {
		cmd := exec.CommandContext(t.Context(), "mpirun", "--allow-run-as-root", "--host", "localhost:2", "--oversubscribe",
			"--mca", "plm", "isolated", "--mca", "oob_tcp_if_include", "lo", "-np", "2", self, "-test.run=^"+t.Name()+"$")
		cmd.Dir = t.TempDir()
		cmd.Env = append(os.Environ(), argumentsVariable+"="+strings.Join(append(args, "--ranks", "--json"), "\n"))
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		for number := range answers {
			text, _ := os.ReadFile(filepath.Join(cmd.Dir, fmt.Sprint("answer.", number)))
			if err := json.Unmarshal(text, &answers[number]); err != nil {
				t.Fatalf("rank %d answered %q: %v", number, text, err)
			}
		}
		return answers
	}
	if got := launch("check", folderOfThree(t)); fmt.Sprint(got[0].Models, got[1].Models) != "[{A} {C}] [{B}]" {
		t.Errorf("the ranks checked %v", got)
	}
	got := launch("bench", "refine", "naive", "--density", "2n", "--to", "10", "--repeats", "1")
	if fmt.Sprint(got[0].Rows, got[1].Rows) != "[{refine}] [{naive}]" {
		t.Errorf("the ranks timed %v", got)
	}
	steps := fileWith(t, filepath.Join(t.TempDir(), "steps.lts"), "P = (go -> STOP).\n||ALL = p[1..12]:P.")
	got = launch("check", steps, "--deadlock", "--bitstate")
	if first, second := got[0].Results[0].Trace, got[1].Results[0].Trace; len(first) != 12 || len(second) != 12 || slices.Equal(first, second) {
		t.Errorf("the ranks hunted along %v and %v", first, second)
	}
}
