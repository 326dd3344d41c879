package cli

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"
)

// drawRequest is the flags of the draw command.
type drawRequest struct {
	path, format, layout, trace string
	states                      int
	numbers, dark               bool

	hideMaybe, hideError, nearTrace bool
	hide, through                   []string
	near                            string
	steps                           int

	structure bool
	copies    string
}

// checkCombination refuses a flag that would have no effect.
func (r drawRequest) checkCombination(given func(flag string) bool) error {
	ofStates := []string{
		"layout", "states", "trace", "numbers", "hide-maybe", "hide-error", "hide", "through", "near", "near-trace", "steps",
	}
	switch misplaced := slices.IndexFunc(ofStates, given); {
	case r.structure && misplaced >= 0:
		return usageError("--%s is for a drawing of states, and not for --structure", ofStates[misplaced])
	case !r.structure && given("copies"):
		return usageError("--copies needs --structure")
	case r.nearTrace && r.trace == "":
		return usageError("--near-trace needs --trace")
	case given("near") && r.near == "":
		return usageError("--near takes the name or the number of a state")
	case given("steps") && r.near == "" && !r.nearTrace:
		return usageError("--steps needs --near or --near-trace")
	case r.steps < 0:
		return usageError("--steps takes a number from 0 up")
	}
	return nil
}

// drawAnswer is the JSON of the draw command.
type drawAnswer struct {
	Target string `json:"target"`
	File   string `json:"file"`
	Format string `json:"format"`
	// States counts those that are drawn, and Partial says that the model has more.
	States  int  `json:"states"`
	Partial bool `json:"partial"`
	// LeftOut says in words what a partial picture leaves out, as the picture itself does.
	LeftOut string `json:"left_out,omitempty"`

	notes []string
}

func (s *session) drawCommands() []*cobra.Command {
	cmd := commandOfOne("draw MODEL -o FILE", "Draw a model as SVG, PNG, PDF or TikZ")
	r := drawRequest{layout: "automatic", copies: "automatic"}
	addOutputFlag(cmd, &r.path, "the picture")
	wordFlag(cmd, &r.format, "format", "the picture's format", "svg", "png", "pdf", "tikz")
	wordFlag(cmd, &r.layout, "layout", "how to place the states", "automatic", "hierarchical", "force", "circular", "arcs")
	cmd.Flags().IntVar(&r.states, "states", 200, "draw at most this many states, those nearest to the initial one")
	cmd.Flags().StringVar(&r.trace, "trace", "", "highlight the trace that is saved in this file")
	cmd.Flags().BoolVar(&r.numbers, "numbers", false, "number the states even if they have names")
	cmd.Flags().BoolVar(&r.dark, "dark", false, "draw on a dark background")
	cmd.Flags().BoolVar(&r.hideMaybe, "hide-maybe", false, "leave out the maybe transitions")
	cmd.Flags().BoolVar(&r.hideError, "hide-error", false, "leave out ERROR and the transitions to it")
	cmd.Flags().StringArrayVar(&r.hide, "hide", nil, "leave out the transitions on these `actions`, as in tick,phil.*.eat")
	cmd.Flags().StringArrayVar(&r.through, "through", nil, "draw the model as seen through these `actions`, minimised")
	cmd.Flags().StringVar(&r.near, "near", "", "draw only what is near the `state` with this name or number")
	cmd.Flags().BoolVar(&r.nearTrace, "near-trace", false, "draw only what is near the trace of --trace")
	cmd.Flags().IntVar(&r.steps, "steps", 1, "how many steps away still counts as near")
	cmd.Flags().BoolVar(&r.structure, "structure", false, "draw the parts of a composite and the actions that they share")
	wordFlag(cmd, &r.copies, "copies", "how --structure draws the copies of a process", "automatic", "stacked", "apart")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		if err := r.checkCombination(cmd.Flags().Changed); err != nil {
			return err
		}
		answer, err := s.draw(ctx, args[0], r)
		if err != nil {
			return err
		}
		return emit(s, answer, func(w io.Writer) {
			for _, note := range answer.notes {
				fmt.Fprintln(s.Err, note)
			}
			if answer.File != "" {
				fmt.Fprintf(w, "%s: written to %s\n", answer.Target, answer.File)
			}
		})
	})
	return []*cobra.Command{cmd}
}
