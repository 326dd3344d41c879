package main

import (
	"math"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// writeChart plots the time for each transition against the number of states.
func writeChart(path string, ours, theirs []sample) error {
	p := plot.New()
	p.Title.Text = "Dining philosophers: deadlock check, whole process"
	p.X.Label.Text, p.Y.Label.Text = "states", "nanoseconds for each transition"
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.X.Tick.Marker, p.Y.Tick.Marker = decades{}, decades{}
	p.Add(plotter.NewGrid())
	if err := plotutil.AddLinePoints(p, "SPIN, faster order", costs(theirs), "Mayhap", costs(ours)); err != nil {
		return err
	}
	p.X.Min, p.X.Max = p.X.Min/2, p.X.Max*3
	p.Y.Min, p.Y.Max = min(3, p.Y.Min), max(2000, p.Y.Max)
	p.Legend.Left = true
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	return p.Save(20*vg.Centimeter, 11*vg.Centimeter, path)
}

func costs(samples []sample) (points plotter.XYs) {
	for _, s := range samples {
		points = append(points, plotter.XY{X: s.states, Y: s.nanosEach()})
	}
	return points
}

// decades marks the powers of ten.
type decades struct{}

func (decades) Ticks(low, high float64) (ticks []plot.Tick) {
	for value := math.Pow(10, math.Ceil(math.Log10(low))); value <= high; value *= 10 {
		ticks = append(ticks, plot.Tick{Value: value, Label: counted(math.Round(value))})
	}
	return ticks
}
