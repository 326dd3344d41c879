package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"mayhap/internal/words"
)

// metrics are what one Go benchmark reports, by unit.
type metrics map[string]float64

func (m metrics) each() sample { return sample{wall: time.Duration(m["ns/op"])} }

func (m metrics) seconds(unit string) sample {
	return sample{wall: time.Duration(m[unit] * float64(time.Second))}
}

// benchmark runs a package's own benchmark, for what no command can show.
func (l *lab) benchmark(pkg, name string) metrics {
	pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(name), "/", "$/^") + "$"
	output := l.goTool("test", "-tags", "ci", "-vet", "off", "-run", "^$", "-benchmem", "-bench", pattern, "mayhap/"+pkg)
	m, err := parseMetrics(string(output), name)
	l.fail(err)
	return m
}

// parseMetrics reads a line such as "BenchmarkName-2  10  5.5 ns/op  3 pairs".
func parseMetrics(output, name string) (metrics, error) {
	line := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(name) + `(?:-\d+)?\s+\d+\s(.*)$`).FindStringSubmatch(output)
	if line == nil {
		return nil, fmt.Errorf("%s gave no result: %.500s", name, output)
	}
	m := metrics{}
	for fields := strings.Fields(line[1]); len(fields) >= 2; fields = fields[2:] {
		value, err := strconv.ParseFloat(fields[0], 64)
		if err != nil {
			return nil, err
		}
		m[fields[1]] = value
	}
	return m, nil
}

func refineFigures(l *lab) []figure {
	files := l.benchmark("core", "BenchmarkRefineFiles")
	read := files.seconds("s-read")
	whole := sample{wall: read.wall + files.seconds("s-refine").wall}
	naive := l.benchmark("core/check/refine", "BenchmarkStrong/states=2000/naive=true")
	quick := l.benchmark("core/check/refine", "BenchmarkStrong/states=2000/naive=false")
	l.time(0, l.program, "random", "--states", "1000000", "-o", "abstract.dmts")
	l.time(0, l.program, "random", "abstract.dmts", "--seed", "2", "-o", "concrete.dmts")
	return []figure{
		ratio("Strong refinement of 1,000,000 states, with reading the files / reading alone", whole, read).most(10),
		megabytes("Strong refinement of 1,000,000 states: memory", l.mayhap("refine abstract.dmts concrete.dmts")).most(2048),
		ratio("Strong refinement of 2,000 states: naive / on the fly", naive.each(), quick.each()).least(100),
	}
}

func scenarioFigures(l *lab) []figure {
	short := l.benchmark("core/logic/scenario", "BenchmarkMonitor/1000000")
	long := l.benchmark("core/logic/scenario", "BenchmarkMonitor/10000000")
	return []figure{
		{name: "Monitor of seven rules: events a second", value: long["events/s"] / 1e6, unit: " million", atLeast: 1},
		{
			name:  "Monitor: memory allocated for each event past a million",
			value: max(long["B/op"]-short["B/op"], 0) / 9e6, unit: " B",
			from: words.Bytes(int64(short["B/op"])) + ", then " + words.Bytes(int64(long["B/op"])) + " for ten million",
		},
	}
}

func windowFigures(l *lab) []figure {
	frame := func(name, benchmark string) figure {
		measured := l.benchmark("views/graph", "BenchmarkRepaint/"+benchmark)
		return figure{name: "Drawing of 500 states: " + name, value: measured["ms/frame"], unit: " ms"}
	}
	keystroke := func(lines string) sample {
		return l.benchmark("app/window", "BenchmarkKeystroke/"+lines+"-lines").each()
	}
	busy := l.benchmark("app/window", "BenchmarkStop")
	return []figure{
		ratio("A keystroke: 10,000 lines / 100", keystroke("10000"), keystroke("100")).most(2),
		{
			name:  "During a check of 20 million states: the slowest keystroke",
			value: busy["ms/keystroke"], unit: " ms", atMost: 100,
		},
		{name: "During a check of 20 million states: Stop", value: busy["ms/stop"], unit: " ms", atMost: 100},
		frame("a frame of panning, all in view", "pan/whole").most(33),
		frame("a frame of panning, at a legible size", "pan/legible").most(33),
		frame("a full repaint, as in zooming", "all/whole"),
	}
}
