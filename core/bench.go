package core

import (
	"context"
	"io"

	"mayhap/core/tool/experiment"
)

// Runtime tests.
type (
	// BenchPlan is a series of sizes for each of some algorithms at each of some densities.
	BenchPlan = experiment.Plan
	// BenchRow is the times of one algorithm at one density and size.
	BenchRow = experiment.Row
	// BenchAlgorithm is something that can be timed.
	BenchAlgorithm = experiment.Algorithm
)

// BenchAlgorithms lists what can be timed.
func BenchAlgorithms() []BenchAlgorithm { return experiment.Algorithms() }

// DefaultBenchPlan holds the two refinement algorithms against each other.
func DefaultBenchPlan() BenchPlan { return experiment.DefaultPlan() }

// Bench times algorithms on random models, and hands over each row as it is known.
func Bench(ctx context.Context, plan BenchPlan, report func(BenchRow)) error {
	if err := plan.Validate(); err != nil {
		return badInput("", "%v", err)
	}
	return experiment.Run(ctx, plan, report)
}

// BenchColumns names the cells of a BenchRow.
func BenchColumns() []string { return experiment.Columns() }

// WriteBenchCSV writes rows as CSV, under a header.
func WriteBenchCSV(w io.Writer, rows []BenchRow) error { return experiment.WriteCSV(w, rows) }
