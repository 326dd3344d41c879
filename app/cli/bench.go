package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"mayhap/core"
)

type benchAnswer struct {
	Rows []core.BenchRow `json:"rows"`
	failure
}

func (s *session) benchCommand() *cobra.Command {
	var long strings.Builder
	long.WriteString("Time algorithms on a random model and a random refinement of it, over a range of\n" +
		"sizes. A series ends where half its runs reach the limit. The algorithms are:\n\n")
	var all []string
	for _, a := range core.BenchAlgorithms() {
		fmt.Fprintf(&long, "    %-12s %s\n", a.Name, a.Description)
		all = append(all, a.Name)
	}
	cmd := &cobra.Command{
		Use: "bench [ALGORITHM...]", Short: "Time the algorithms on random models", ValidArgs: all,
		Long:    long.String() + "\nThe default is refine and naive, and \"all\" takes every one.",
		Example: "  mayhap bench hull --from 10 --to 60 --step 5 -o hull.csv",
	}
	plan, format := core.DefaultBenchPlan(), "table"
	flags := cmd.Flags()
	flags.StringSliceVar(&plan.Densities, "density", plan.Densities, "the transitions for n states")
	flags.IntVar(&plan.From, "from", plan.From, "the fewest states")
	flags.IntVar(&plan.To, "to", plan.To, "the most states")
	flags.IntVar(&plan.Step, "step", plan.Step, "the step between sizes (default doubling)")
	flags.IntVar(&plan.Actions, "actions", plan.Actions, "the size of the alphabet")
	forks := flags.Float64("forks", 0,
		"the chance of a disjunctive transition in a state (default 0.3 for the algorithms on DMTSs, and else 0)")
	flags.IntVar(&plan.Repeats, "repeats", plan.Repeats, "how many models to time at each size")
	flags.Var((*duration)(&plan.Timeout), "run-timeout", "the time limit of one run")
	flags.Uint64Var(&plan.Seed, "seed", plan.Seed, "the seed")
	wordFlag(cmd, &format, "format", "how to print the rows", "table", "csv", "json")
	path := flags.StringP("output", "o", "", "also write the rows to this `file` as CSV")
	ranks := addRanksFlag(cmd, "the series")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		if slices.Contains(args, "all") {
			plan.Algorithms = all
		} else if len(args) > 0 {
			plan.Algorithms = args
		}
		if flags.Changed("forks") {
			plan.Forks = forks
		}
		s.json = s.json || format == "json"
		if err := s.findRank(*ranks); err != nil {
			return err
		}
		return s.bench(ctx, plan, format, s.rank.ownFile(*path))
	})
	return cmd
}

// benchShare runs this rank's series. Each is an algorithm at a density, and ends by its own times.
func (s *session) benchShare(ctx context.Context, plan core.BenchPlan, report func(core.BenchRow)) error {
	if s.rank.count == 0 || plan.Validate() != nil {
		return core.Bench(ctx, plan, report)
	}
	var series []core.BenchPlan
	for _, algorithm := range plan.Algorithms {
		for _, density := range plan.Densities {
			one := plan
			one.Algorithms, one.Densities = []string{algorithm}, []string{density}
			series = append(series, one)
		}
	}
	for _, one := range shareOf(s.rank, series) {
		if err := core.Bench(ctx, one, report); err != nil {
			return err
		}
	}
	return nil
}

// bench gives the rows so far even when the experiment is stopped.
func (s *session) bench(ctx context.Context, plan core.BenchPlan, format, path string) error {
	answer := benchAnswer{Rows: []core.BenchRow{}}
	if err := s.benchShare(ctx, plan, func(row core.BenchRow) { answer.Rows = append(answer.Rows, row) }); err != nil {
		if len(answer.Rows) == 0 {
			return err
		}
		answer.failure = failureOf(err)
		s.status = answer.status
	}
	slices.SortStableFunc(answer.Rows, func(a, b core.BenchRow) int {
		return cmp.Or(slices.Index(plan.Algorithms, a.Algorithm)-slices.Index(plan.Algorithms, b.Algorithm),
			slices.Index(plan.Densities, a.Density)-slices.Index(plan.Densities, b.Density))
	})
	if path != "" {
		if err := core.WriteFile(path, func(w io.Writer) error { return core.WriteBenchCSV(w, answer.Rows) }); err != nil {
			s.warn(failureOf(err).Errors)
			s.status = statusBadInput
		}
	}
	if !s.json {
		defer fmt.Fprint(s.Err, benchEndings(answer.Rows))
	}
	return emit(s, answer, func(w io.Writer) {
		answer.print(s.Err)
		if format == "csv" {
			_ = core.WriteBenchCSV(w, answer.Rows) // w reports the failure
			return
		}
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
		fmt.Fprintln(table, strings.Join(core.BenchColumns(), "\t")+"\t")
		for _, row := range answer.Rows {
			for _, cell := range row.Cells() {
				fmt.Fprint(table, cmp.Or(cell, "-"), "\t")
			}
			fmt.Fprintln(table)
		}
		_ = table.Flush()
	})
}

// benchEndings has a line for each series that reached a limit.
func benchEndings(rows []core.BenchRow) string {
	var text strings.Builder
	for _, row := range rows {
		if ending := row.Ending(); ending != "" {
			fmt.Fprintln(&text, ending)
		}
	}
	return text.String()
}
