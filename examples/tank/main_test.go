package main

import (
	"io"
	"slices"
	"strings"
	"testing"

	"mayhap/app/cli"
)

// The pipes hold nothing, so this also shows that run answers each line before it reads the next.
func TestTheControllerIsReplacedWhileTheTankRuns(t *testing.T) {
	in, events := io.Pipe()
	commands, out := io.Pipe()
	status := make(chan int)
	go func() {
		code := cli.Run(t.Context(), []string{"run", "../models/4-synthesis/water_tank.lts"}, cli.Host{In: in, Out: out, Err: t.Output()})
		_, _ = in.Close(), out.Close()
		status <- code
	}()
	var screen strings.Builder
	levels, err := simulate(events, commands, &screen)
	_ = events.Close()
	if code := <-status; err != nil || code != 0 {
		t.Fatalf("status %d and %v after\n%s", code, err, &screen)
	}
	before, after := levels[:rounds/2], levels[rounds-4:]
	if slices.Min(before) < 1 || slices.Max(before) > 3 || slices.Min(after) < 3 || slices.Max(after) > 5 || !strings.Contains(screen.String(), "reconfigure") {
		t.Errorf("the tank went\n%s", &screen)
	}
}
