package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// caseLimit is the time in which a case of a benchmark must be solved.
const caseLimit = time.Minute

// controlFigures has the field's two benchmarks of synthesis, found from the production cell, and the speed of run.
func controlFigures(l *lab) []figure {
	root := filepath.Join(filepath.Dir(l.cell), "..", "..", "cases")
	run := l.benchmark("app/cli", "BenchmarkRun")
	return []figure{
		l.solved("Directed synthesis", root, "directed").least(24),
		l.solved("SYNTECH15", root, "syntech").least(27),
		{name: "`run`: events a second", value: run["events/s"] / 1000, unit: " k", atLeast: 100},
		{name: "`run`: heap after 2,000,000 events / after 200,000", value: run["growth"], unit: "×", atMost: 1.1},
	}
}

// benchmarkCase is a line of a suite. One with no verdict takes either.
type benchmarkCase struct {
	Run    []string
	Expect struct{ Verdict string }
}

// solved counts the cases that get their verdict in time, with any controller verified.
func (l *lab) solved(title, root, suite string) figure {
	f := figure{name: title + ": cases solved in a minute each", from: "its files are not present"}
	text, err := os.ReadFile(filepath.Join(root, suite+".jsonl"))
	if err != nil {
		return f
	}
	cases, differing := 0, 0
	for line := range strings.Lines(string(text)) {
		var c benchmarkCase
		l.fail(json.Unmarshal([]byte(line), &c))
		cases++
		switch verdict := l.verdictOf(root, c); {
		case verdict == "":
		case slices.Contains([]string{"", verdict}, c.Expect.Verdict):
			f.value++
		default:
			differing++
		}
	}
	f.unit, f.from = " cases", fmt.Sprintf("of %d; %d more got another verdict than the suite's", cases, differing)
	return f
}

// verdictOf is "" for a case that is not answered in time, or whose controller is not verified.
func (l *lab) verdictOf(root string, c benchmarkCase) string {
	ctx, done := context.WithTimeout(l.ctx, caseLimit)
	defer done()
	cmd := exec.CommandContext(ctx, l.program, append(c.Run, "--json")...)
	cmd.Dir = root
	output, _ := cmd.Output() // an unrealizable case has a status of 1
	var answer struct {
		Verdict  string
		Verified bool
	}
	if json.Unmarshal(output, &answer) != nil || answer.Verdict == "true" && !answer.Verified {
		return ""
	}
	return answer.Verdict
}
