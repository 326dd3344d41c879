package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"mayhap/core"
)

func (s *session) randomCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "random [MODEL]",
		Short: "Make a random model, or a random refinement of one",
		Long: `Make a connected random model, or with MODEL a random refinement of it.
A seed always gives the same result.`,
		Example: "  mayhap random --states 8 --forks 0.5 -o a.dmts\n  mayhap random a.dmts --rate 0.5 -o b.dmts",
		Args:    arguments(0, 1),
	}
	output, flags := addModelOutput(cmd), cmd.Flags()
	var shape core.RandomShape
	flags.IntVar(&shape.States, "states", 10, "how many states")
	flags.IntVar(&shape.Transitions, "transitions", 0, "how many transitions (default twice the states)")
	flags.IntVar(&shape.Actions, "actions", 3, "the size of the alphabet")
	flags.Float64Var(&shape.Required, "required", 0.3, "the share of transitions that are required")
	flags.Float64Var(&shape.Forks, "forks", 0, "the chance that a state's maybe transitions include a disjunctive one")
	flags.BoolVar(&shape.Deterministic, "deterministic", false, "give a state at most one transition for each action")
	loops := flags.Int("loops", 0, "how many transitions lead from a state to itself (default as chance has it)")
	cycles := flags.Int("cycles", 0,
		"how many transitions lead back to an earlier state; 0 gives no cycle (default as chance has it)")
	flags.StringVar(&shape.Spread, "spread", "", "the `weights` of the first actions, as in 5:2; any other weighs 1")
	var refinement core.RefinementShape
	flags.Float64Var(&refinement.Rate, "rate", 0.3, "with MODEL, the chance that a maybe transition is decided")
	flags.Float64Var(&refinement.Split, "split", 0,
		"with MODEL, the chance that a maybe transition becomes several, to different states")
	flags.Float64Var(&refinement.Steps, "steps", 0,
		"with MODEL, the chance that a maybe transition becomes several required steps, for a weak refinement")
	seed := flags.Uint64("seed", 1, "the seed")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		misplaced := strings.Fields("rate split steps")
		if len(args) == 1 {
			misplaced = strings.Fields("states transitions actions required forks deterministic loops cycles spread")
		}
		if slices.ContainsFunc(misplaced, flags.Changed) {
			return usageError("--rate, --split and --steps are for a refinement of a MODEL, " +
				"and the other settings are for a new model")
		}
		if flags.Changed("loops") {
			shape.Loops = loops
		}
		if flags.Changed("cycles") {
			shape.Cycles = cycles
		}
		if !flags.Changed("transitions") {
			shape.Transitions = min(max(2*shape.States, shape.States-1+*loops+*cycles), shape.Capacity())
		}
		var m *core.Model
		var err error
		if len(args) == 0 {
			m, err = core.RandomModel(ctx, shape, *seed)
		} else if m, err = s.model(ctx, args[0]); err == nil {
			m, err = m.ShapedRefinement(ctx, refinement, *seed)
		}
		if err != nil {
			return err
		}
		if !output.toFile() && output.format == "" {
			output.format = core.FormatDMTS
		}
		return output.reportModel(ctx, s, m)
	})
	return cmd
}
