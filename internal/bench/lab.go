package main

import (
	"bytes"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

//go:embed models
var models embed.FS

// quick is how long the repeats of one command may take before no more are started.
const quick = 8 * time.Second

// lab runs commands in a scratch folder and remembers what they cost. After an error it runs nothing.
type lab struct {
	options
	ctx     context.Context //nolint:containedctx // a lab lasts for one run
	dir     string
	program string
	samples map[string]sample
	// ours and theirs are the series of the chart.
	ours, theirs []sample
	err          error
}

// sample is the cost of a whole process, and what it answered.
type sample struct {
	wall, cpu time.Duration
	peak      float64 // bytes
	output    []byte

	states, transitions float64
}

func newLab(ctx context.Context, o options) (*lab, error) {
	dir, err := os.MkdirTemp("", "mayhap-bench")
	if err != nil {
		return nil, err
	}
	l := &lab{options: o, ctx: ctx, dir: dir, program: filepath.Join(dir, "mayhap.exe"), samples: map[string]sample{}}
	l.goTool("build", "-tags", "headless", "-o", l.program, "mayhap")
	if err := errors.Join(l.err, os.CopyFS(dir, models)); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	return l, nil
}

func (l *lab) fail(err error) {
	if l.err == nil {
		l.err = err
	}
}

// run gives the cost of a process, which must end with a status. It is safe for concurrent use.
func (l *lab) run(status int, program string, args ...string) (sample, error) {
	var complaint bytes.Buffer
	cmd, began := exec.CommandContext(l.ctx, program, args...), time.Now()
	cmd.Dir, cmd.Stderr = filepath.Join(l.dir, "models"), &complaint
	output, err := cmd.Output()
	wall, state := time.Since(began), cmd.ProcessState
	if state.ExitCode() != status {
		unexpected := fmt.Errorf("%s did not end with status %d: %.500s%.500s", cmd, status, output, &complaint)
		return sample{}, errors.Join(unexpected, err)
	}
	return sample{wall: wall, cpu: state.UserTime() + state.SystemTime(), peak: peakMemory(state), output: output}, nil
}

// fastest gives the best of a few measurements, and remembers it under a key. Even a slow
// one gets a second run, because a virtual machine pays extra for the first use of its memory.
func (l *lab) fastest(key string, measure func() (sample, error)) sample {
	best, known := l.samples[key]
	start := time.Now()
	isWorthIt := func(run int) bool { return run == 0 || run < l.repeats && (run == 1 || time.Since(start) < quick) }
	for i := 0; !known && l.err == nil && isWorthIt(i); i++ {
		s, err := measure()
		l.fail(err)
		if err == nil && (i == 0 || s.wall < best.wall) {
			best, l.samples[key] = s, s
		}
	}
	return best
}

func (l *lab) time(status int, program string, args ...string) sample {
	key := program + " " + strings.Join(args, " ")
	return l.fastest(key, func() (sample, error) { return l.run(status, program, args...) })
}

// medianCPU is for a process that is too short for a few runs to measure.
func (l *lab) medianCPU(status int, program string, args ...string) time.Duration {
	times := make([]time.Duration, 101)
	for i := 0; i < len(times) && l.err == nil; i++ {
		s, err := l.run(status, program, args...)
		times[i] = s.cpu
		l.fail(err)
	}
	return median(times)
}

// goTool runs the go command in the repository, with no C compiler.
func (l *lab) goTool(args ...string) []byte { return l.goWith("CGO_ENABLED=0", args...) }

// goWith runs the go command in the repository, with one variable set.
func (l *lab) goWith(setting string, args ...string) []byte {
	if l.err != nil {
		return nil
	}
	cmd := exec.CommandContext(l.ctx, "go", args...)
	cmd.Env = append(os.Environ(), setting)
	output, err := cmd.CombinedOutput()
	if err != nil {
		l.fail(fmt.Errorf("%s: %w\n%.1000s", cmd, err, output))
	}
	return output
}

// mayhap times a command that must succeed, given as words between spaces.
func (l *lab) mayhap(command string) sample { return l.mayhapWith(0, strings.Fields(command)...) }

func (l *lab) mayhapWith(status int, args ...string) sample {
	s := l.time(status, l.program, append(args, "--json")...)
	var answer struct {
		States      *big.Int
		Transitions *big.Int `json:"transition_count"`
		Results     []struct{ States *big.Int }
	}
	if l.err == nil {
		l.fail(json.Unmarshal(s.output, &answer))
	}
	if len(answer.Results) > 0 {
		answer.States = answer.Results[0].States
	}
	if answer.States != nil {
		s.states, _ = answer.States.Float64()
	}
	if answer.Transitions != nil {
		s.transitions, _ = answer.Transitions.Float64()
	}
	return s
}
