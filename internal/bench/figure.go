package main

import (
	"fmt"
	"time"

	"mayhap/internal/words"
)

// figure is a row of the table. It has at most one of the two bounds, and no unit if it could not be measured.
type figure struct {
	name            string
	value           float64
	unit            string
	atLeast, atMost float64
	// from gives the measurements behind the value.
	from string
}

func (f figure) String() string {
	if f.unit == "" {
		return fmt.Sprintf("| %s | not measured | | %s |", f.name, f.from)
	}
	goal, met := "", true
	switch {
	case f.atLeast > 0:
		goal, met = fmt.Sprintf("≥ %g", f.atLeast), f.value >= f.atLeast
	case f.atMost > 0:
		goal, met = fmt.Sprintf("≤ %g", f.atMost), f.value <= f.atMost
	}
	if !met {
		goal += ", **missed**"
	}
	digits := 0
	switch {
	case f.value < 0.1:
		digits = 3
	case f.value < 10:
		digits = 2
	case f.value < 100:
		digits = 1
	}
	return fmt.Sprintf("| %s | %.*f%s | %s | %s |", f.name, digits, f.value, f.unit, goal, f.from)
}

func (f figure) least(bound float64) figure {
	f.atLeast = bound
	return f
}

func (f figure) most(bound float64) figure {
	f.atMost = bound
	return f
}

// ratio is the time of one run over that of another.
func ratio(name string, a, b sample) figure {
	from := seconds(a.wall) + " / " + seconds(b.wall)
	return figure{name: name, value: a.wall.Seconds() / b.wall.Seconds(), unit: "×", from: from}
}

func duration(name string, s sample) figure {
	return figure{name: name, value: s.wall.Seconds(), unit: " s"}
}

func bytesEach(name string, s sample, count float64) figure {
	return figure{name: name, value: s.peak / count, unit: " B", from: words.Bytes(int64(s.peak)) + " / " + counted(count)}
}

func megabytes(name string, s sample) figure {
	return figure{name: name, value: s.peak / (1 << 20), unit: " MB"}
}

func seconds(d time.Duration) string {
	if d < time.Second/10 {
		return fmt.Sprintf("%.3g ms", 1000*d.Seconds())
	}
	return fmt.Sprintf("%.3g s", d.Seconds())
}

func counted(n float64) string { return words.Number(int64(n)) }
