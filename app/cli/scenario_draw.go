package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

// ruleDrawing is the flags of the command that draws rules.
type ruleDrawing struct {
	*ruleFlags
	path                  string
	automaton, violations bool
}

func (s *session) drawRulesCommand() *cobra.Command {
	cmd := commandOfOne("draw RULES -o FILE", "Draw rules, or their automaton, as SVG, PNG, PDF or TikZ")
	r := ruleDrawing{ruleFlags: addRuleFlags(cmd, true)}
	addOutputFlag(cmd, &r.path, "the picture")
	cmd.Flags().BoolVar(&r.automaton, "automaton", false, "draw the Büchi automaton of the rules")
	cmd.Flags().BoolVar(&r.violations, "violations", false, "draw the Büchi automaton of their violations")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		if r.path == "" {
			return usageError("say where the picture goes, as in -o rules.svg")
		}
		if err := s.drawRules(ctx, args[0], r); err != nil {
			return err
		}
		return emit(s, map[string]string{"file": r.path}, func(w io.Writer) { fmt.Fprintln(w, "Written to", r.path) })
	})
	return cmd
}
