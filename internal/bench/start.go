package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// startFigures compares the CPU time of the desktop build's commands with that of the headless build's.
func startFigures(l *lab) (figures []figure) {
	desktop, cache := filepath.Join(l.dir, "desktop.exe"), filepath.Join(l.dir, "cache")
	l.goWith("CGO_ENABLED=1", "build", "-o", desktop, "mayhap")
	l.time(0, l.program, "examples", "dining", "-o", ".")
	for _, isCold := range []bool{false, true} {
		state := "cold"
		if !isCold {
			state = "warm"
			l.cpuWithCache(cache, 0, desktop, "draw dining.lts -o dining.svg")
		}
		for _, c := range []struct {
			command string
			status  int
		}{{"--version", 0}, {"check dining.lts", 1}} {
			// The two take turns, so that a change in the machine's load falls on both.
			var ours, headless []time.Duration
			for range 101 {
				if isCold {
					l.fail(os.RemoveAll(cache))
				}
				ours = append(ours, l.cpuWithCache(cache, c.status, desktop, c.command))
				headless = append(headless, l.cpuWithCache(cache, c.status, l.program, c.command))
			}
			name := fmt.Sprintf("`%s` with a %s cache: CPU time of the desktop build / the headless one", c.command, state)
			figures = append(figures, ratio(name, sample{wall: median(ours)}, sample{wall: median(headless)}).most(2))
		}
	}
	return figures
}

// cpuWithCache runs a command, given as words between spaces, for a user whose home and cache are a folder.
func (l *lab) cpuWithCache(folder string, status int, program, command string) time.Duration {
	if l.err != nil {
		return 0
	}
	cmd := exec.CommandContext(l.ctx, program, strings.Fields(command)...)
	cmd.Dir = filepath.Join(l.dir, "models")
	cmd.Env = append(os.Environ(), "HOME="+folder, "XDG_CACHE_HOME="+folder, "LocalAppData="+folder)
	if output, err := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != status {
		l.fail(errors.Join(fmt.Errorf("%s did not end with status %d: %.500s", cmd, status, output), err))
		return 0
	}
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}

func median(times []time.Duration) time.Duration {
	slices.Sort(times)
	return times[len(times)/2]
}
