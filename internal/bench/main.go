// Bench measures the headless program beside SPIN, and prints each figure with its
// goal as a Markdown table. Run it from the root of the repository:
//
//	go run ./internal/bench [flags] [group...]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
)

// group is some figures that are measured together.
type group struct {
	name    string
	measure func(*lab) []figure
}

func groups() []group {
	return []group{
		{"search", searchFigures}, {"cores", coreFigures}, {"models", modelFigures}, {"scale", scaleFigures},
		{"minimise", minimiseFigures}, {"reduce", reduceFigures}, {"everyday", everydayFigures},
		{"temporal", temporalFigures}, {"refine", refineFigures}, {"synthesis", synthesisFigures},
		{"control", controlFigures},
		{"auto", autoFigures}, {"vast", vastFigures},
		{"symbolic", symbolicFigures}, {"decide", decideFigures},
		{"shorthand", shorthandFigures},
		{"partial", partialFigures}, {"files", fileFigures}, {"compact", compactFigures}, {"parts", partsFigures},
		{"scenario", scenarioFigures}, {"window", windowFigures}, {"start", startFigures},
	}
}

// productionCell is where the conformance suites keep a model that is not ours to ship.
const productionCell = "../shared/conformance/heavy/ProductionCell-V13-Faults.lts"

type options struct {
	repeats     int
	chart, cell string
}

func main() {
	var o options
	flag.IntVar(&o.repeats, "repeats", 5,
		"take the best of this many runs of anything that is quick, and of two otherwise")
	flag.StringVar(&o.chart, "chart", "bin/performance.png",
		"write the chart of the scale group to this PNG or SVG `file`")
	flag.StringVar(&o.cell, "cell", productionCell, "MTSA's production cell, the `file` that the synthesis group times")
	probe := flag.Int("probe", 0, "only print the random probes a second into a table of this many `bytes`")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	if *probe > 0 {
		err = printProbeRate(ctx, *probe)
	} else {
		err = measure(ctx, o, flag.Args())
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// measure runs the named groups, or all. A group that fails does not stop the others.
func measure(ctx context.Context, o options, wanted []string) error {
	var names []string
	for _, g := range groups() {
		names = append(names, g.name)
	}
	for _, name := range wanted {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no group named %s; choose from %s", name, strings.Join(names, ", "))
		}
	}
	l, err := newLab(ctx, o)
	if err != nil {
		return err
	}
	defer os.RemoveAll(l.dir) //nolint:errcheck // only scratch files
	fmt.Printf("%d cores, %s/%s, %s\n\n", runtime.GOMAXPROCS(0), runtime.GOOS, runtime.GOARCH, runtime.Version())
	fmt.Println("| figure | measured | goal | from |\n|---|---|---|---|")
	var failures []error
	for _, g := range groups() {
		if len(wanted) > 0 && !slices.Contains(wanted, g.name) || ctx.Err() != nil {
			continue
		}
		l.err = nil
		figures := g.measure(l)
		if l.err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", g.name, l.err))
			continue
		}
		for _, f := range figures {
			fmt.Println(f)
		}
	}
	// Drawing comes last, because each child starts from this process's peak memory.
	if l.ours != nil {
		failures = append(failures, writeChart(o.chart, l.ours, l.theirs))
	}
	return errors.Join(failures...)
}
