//go:build !race && !headless

package cli

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"mayhap/core"
)

// A longer time-out falls in the later stages of a command.
var testedTimeout = flag.Duration("cli.timeout", 250*time.Millisecond, "the --timeout that every command is given")

const (
	// overrun is the processor time that a command may take past its time-out. Load does not stretch that
	// as it does the clock, and a loop that is quadratic on these models and never polls takes far more.
	overrun = 4 * time.Second
	// hung is when a command is killed.
	hung = time.Minute
	// lineVariable holds the command line of a test process that is to run one.
	lineVariable = "MAYHAP_TEST_LINE"
)

// questions is what each FSP model is asked.
const questions = `
||BOTH = (P || Q).
||PARTIAL = (M || Q).
fluent F = <b, d>
assert Live = [](F -> <>d)
progress Moves = {b}
controllerSpec Goal = { controllable = {b, d} liveness = {F} }
controller ||C = (P)~{Goal}.
controller ||CM = (M)~{Goal}.
`

var events = "events " + series(40, "a%d, b%[1]d", ", ") + "\n"

// timedFiles has the files of each shape. P and Q are LTSs, H has hidden moves and forks, and M is partial.
var timedFiles = map[string]func() map[string]string{
	"wide": func() map[string]string {
		return map[string]string{
			"m.lts": `const N = 20000
P = (a[i:1..N] -> R[i]), R[i:1..N] = (b -> P | d -> R[i%N+1] | when (i == 1) e -> P).
Q = (a[1..N] -> (b -> Q | d -> Q)).
H = (a[i:1..N] -> R[i]), R[i:1..N] = (b -> H | c[i] -> d -> H)\{a}.
M = (a[i:1..N]? -> R[i]), R[i:1..N] = (b -> M | d? -> R[i%N+1] | when (i == 1) e -> M).` + questions,
			"m.mc2": "vars " + series(40, "v%d", "; ") + "\nrules " + series(40, "!v%d -> v%[1]d", "; ") + "\ninit !v0\ncheck !v0",
			"r.fvs": events + series(40, "rule R%d { when { p: a%[1]d } then { q: b%[1]d; p < q } }", "\n"),
			"r.log": series(40, "a%d", "\n"),
			"f.ltl": series(40, "G(a%d -> F b%[1]d)", " && "),
		}
	},
	"deep": func() map[string]string {
		return map[string]string{
			"m.lts": `const N = 50000
P = S[0], S[i:0..N] = (when (i < N) b -> S[i+1] | when (i == N) d -> P).
Q = S[0], S[i:0..N] = (when (i < N) b -> S[i+1] | when (i > 0) e -> S[i-1] | when (i == N) d -> Q).
H = S[0], S[i:0..N] = (when (i < N) {b, h} -> S[i+1] | when (i == N) d -> H)\{h}.
M = S[0], S[i:0..N] = (when (i < N) b? -> S[i+1] | when (i == N) d -> M).` + questions,
			"m.mc2": counter(40),
			"r.fvs": events + "rule R0 { when { " + series(30, "p%d: a%[1]d", "; ") + " } then { q: b0; p0 < q } }\n" +
				"rule R1 { when { p: a0 } then { " + series(30, "q%d: b%[1]d; p < q%[1]d", "; ") + " } }",
			"r.log": strings.Repeat(series(30, "a%d", "\n")+"\n", 10_000),
			"f.ltl": "G(a -> " + strings.Repeat("X ", 40) + "b)",
		}
	},
}

// series writes a format for each number below n.
func series(n int, format, separator string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(items, separator)
}

// counter is an MC2 model that counts in binary.
func counter(bits int) string {
	rules := []string{"!v0 -> v0"}
	for i := 1; i < bits; i++ {
		rules = append(rules, fmt.Sprintf("%s, !v%d -> %s, v%[2]d", series(i, "v%d", ", "), i, series(i, "!v%d", ", ")))
	}
	return "vars " + series(bits, "v%d", "; ") + "\nrules " + strings.Join(rules, "; ") + "\ninit !v0\ncheck !v0"
}

// timedLines has the arguments to try for each command. A flag that ends in "=*" takes each of its words in turn.
// An underscore stands for a space, and FORMULA for the text of f.ltl.
var timedLines = map[string][]string{
	"list":    {"m.lts"},
	"compose": {"m.lts:BOTH --engine=*", "m.mc2 --engine=*"},
	"check": {
		"m.lts:BOTH --safety --deadlock --engine=*", "m.lts:BOTH --deadlock --bitstate", "m.lts:BOTH --deadlock --reduce",
		"m.lts:PARTIAL --safety --deadlock", "m.lts:H --progress", "m.lts:M --progress-property Moves",
		"m.lts:P --assert Live --fair=false", "m.lts:M --assert Live --semantics=*",
		"m.lts:M --assert Live --fair", "m.lts:P --ltl [](b->X_b)",
		"m.lts:P --mu nu_Z.(<d>true||<b>Z) --engine=*", "m.lts:P --rules r.fvs", "m.mc2 --engine=*",
	},
	"states":   {"m.lts:BOTH --mu <d>true --engine=*", "m.mc2 --mu v3 --engine=*"},
	"diagram":  {"m.lts:BOTH", "m.mc2 --mu v3"},
	"decide":   {"m.lts:M --assert Live --deadlock", "m.lts:PARTIAL --deadlock"},
	"minimise": {"m.lts:H --equivalence=*", "m.lts:BOTH --reduce"},
	"export":   {"m.lts:H --format=*"},
	"draw":     {"m.lts:P --format svg --layout=*"},
	"refine": {
		"m.lts:H m.lts:H --semantics=*", "m.lts:M m.lts:P --both --full", "m.lts:M m.lts:H --hide --semantics weak",
		"m.lts:M m.lts:P --semantics thorough", "m.lts:H m.lts:H --naive",
	},
	"apply":                operationLines(),
	"run":                  {"m.lts:C"},
	"synth":                {"m.lts:C", "m.lts:CM"},
	"automaton":            {"--ltl FORMULA --format=*", "--ltl FORMULA --negate"},
	"random":               {"m.lts:M", "m.lts:M --split 0.5 --steps 0.5", "--states 3000000 --transitions 9000000"},
	"bench":                {"--from 20000 --to 90000 --step 10000", "thorough --from 20000 --to 90000"},
	"scenario automaton":   {"r.fvs", "r.fvs --violations"},
	"scenario consistency": {"r.fvs"},
	"scenario compare":     {"r.fvs R0 R1 --both"},
	"scenario anti":        {"r.fvs:R1"},
	"scenario samples":     {"r.fvs:R1", "r.fvs"},
	"scenario from":        {"--ltl FORMULA"},
	"scenario monitor":     {"r.fvs r.log", "r.fvs r.log --closed", "r.fvs r.log --simultaneous"},
	"scenario process":     {"r.fvs --as=*"},
	"scenario draw":        {"r.fvs -o r.svg --automaton"},
	"scenario pattern":     {"bounded-existence a --bound 20 --after b --until c"},
}

// untimed has the commands that do no work on a model, or that serve until they are told to end.
var untimed = []string{"examples", "lsp", "scenario"}

func operationLines() (lines []string) {
	for _, info := range core.Operations() {
		switch name := string(info.Operation); {
		case info.Combines():
			lines = append(lines, name+" m.lts:M m.lts:P", name+" m.lts:H m.lts:H")
		case name == "starenv": // it refuses a state with many maybe actions
			lines = append(lines, name+" m.lts:H")
		default:
			lines = append(lines, name+" m.lts:M", name+" m.lts:H")
		}
	}
	return lines
}

// linesOf lists the command lines to try for the commands under one.
func linesOf(t *testing.T, parent *cobra.Command) (lines []string) {
	for _, cmd := range parent.Commands() {
		name := strings.TrimPrefix(cmd.CommandPath(), "mayhap ")
		if timedLines[name] == nil && !slices.Contains(untimed, name) {
			t.Errorf("%s has no entry in timedLines", name)
		}
		for _, arguments := range timedLines[name] {
			lines = append(lines, withEachWord(cmd.Flags(), name+" "+arguments)...)
		}
		lines = append(lines, linesOf(t, cmd)...)
	}
	return lines
}

func withEachWord(flags *pflag.FlagSet, line string) (lines []string) {
	stem, open := strings.CutSuffix(line, "=*")
	if !open {
		return []string{line}
	}
	name := stem[strings.LastIndex(stem, "--")+len("--"):]
	for _, word := range flags.Lookup(name).Value.(interface{ Words() []string }).Words() {
		lines = append(lines, stem+"="+word)
	}
	return lines
}

func TestEveryCommandEndsSoonAfterItsTimeOut(t *testing.T) {
	if line := os.Getenv(lineVariable); line != "" {
		var args []string
		if err := json.Unmarshal([]byte(line), &args); err != nil {
			t.Fatal(err)
		}
		os.Exit(Run(t.Context(), args, Host{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}))
	}
	lines := linesOf(t, Command())
	for shape, write := range timedFiles {
		folder, files := t.TempDir(), write()
		for name, text := range files {
			fileWith(t, filepath.Join(folder, name), text)
		}
		for _, line := range lines {
			t.Run(shape+" "+line, func(t *testing.T) {
				t.Parallel()
				args := strings.Fields(line)
				for i, arg := range args {
					args[i] = strings.NewReplacer("FORMULA", files["f.ltl"], "_", " ").Replace(arg)
				}
				endsInTime(t, folder, args)
			})
		}
	}
}

// endsInTime runs a command line in a process of its own, which can be measured and killed.
func endsInTime(t *testing.T, folder string, args []string) {
	line, _ := json.Marshal(append(args, "--workers=1", "--memory=1GB", "--timeout="+testedTimeout.String()))
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), *testedTimeout+hung)
	defer cancel()
	var messages strings.Builder
	cmd := exec.CommandContext(ctx, program, "-test.run=^TestEveryCommandEndsSoonAfterItsTimeOut$")
	cmd.Dir, cmd.Stderr, cmd.Env = folder, &messages, append(os.Environ(), lineVariable+"="+string(line), "GOMAXPROCS=1")
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	code, took := status(cmd.ProcessState.ExitCode()), cmd.ProcessState.UserTime()
	t.Logf("status %d after %s of processor time", code, took)
	if ctx.Err() != nil || took > *testedTimeout+overrun {
		t.Error("it ran far past its time-out")
	} else if !slices.Contains([]status{statusTrue, statusFalse, statusMaybe, statusStopped}, code) {
		t.Errorf("it gave neither an answer nor a limit: %.500s", messages.String())
	}
}
