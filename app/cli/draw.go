package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

// drawRequest is the flags of the draw command.
type drawRequest struct {
	path, format, layout, trace string
	states                      int
	numbers, dark               bool
}

// drawAnswer is the JSON of the draw command.
type drawAnswer struct {
	Target string `json:"target"`
	File   string `json:"file"`
	Format string `json:"format"`
	// States counts those that are drawn, and Partial says that the model has more.
	States  int  `json:"states"`
	Partial bool `json:"partial"`

	notes []string
}

func (s *session) drawCommands() []*cobra.Command {
	cmd := commandOfOne("draw MODEL -o FILE", "Draw a model as SVG, PNG, PDF or TikZ")
	r := drawRequest{layout: "automatic"}
	addOutputFlag(cmd, &r.path, "the picture")
	wordFlag(cmd, &r.format, "format", "the picture's format", "svg", "png", "pdf", "tikz")
	wordFlag(cmd, &r.layout, "layout", "how to place the states", "automatic", "hierarchical", "force", "circular", "arcs")
	cmd.Flags().IntVar(&r.states, "states", 200, "draw at most this many states, those nearest to the initial one")
	cmd.Flags().StringVar(&r.trace, "trace", "", "highlight the trace that is saved in this file")
	cmd.Flags().BoolVar(&r.numbers, "numbers", false, "number the states even if they have names")
	cmd.Flags().BoolVar(&r.dark, "dark", false, "draw on a dark background")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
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
