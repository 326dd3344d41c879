package cli

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"mayhap/core"
)

// statesAnswer is the JSON of the states command.
type statesAnswer struct {
	Target string `json:"target"`
	*core.StateSet
}

// diagramAnswer is the JSON of the diagram command.
type diagramAnswer struct {
	Target string `json:"target"`
	*core.DecisionDiagram
}

const formulaUsage = "a mu-calculus `formula`, or the name of one that the file declares"

// formulaCheck takes a text for a name if the model's file declares a formula by it.
func formulaCheck(m *core.Model, text string) core.Check {
	isIt := func(entry core.Entry) bool { return entry.Kind == core.FormulaEntry && entry.Name == text }
	if doc := m.Document(); doc != nil && slices.ContainsFunc(doc.Entries(), isIt) {
		return core.Check{Kind: core.MuCheck, Name: text}
	}
	return core.Check{Kind: core.MuCheck, Text: text}
}

func (s *session) statesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "states MODEL --mu FORMULA",
		Short:   "Count and describe the states in which a formula holds",
		Example: "  mayhap states jugs.mc2 --mu 'EX large == 4'\n  mayhap states dining.lts:TABLE --mu '[true]false'",
		Args:    arguments(1, 1),
	}
	text := cmd.Flags().String("mu", "true", formulaUsage)
	var engine core.Engine
	wordFlag(cmd, &engine, "engine", "how to explore (auto unless given)", core.Auto, core.Explicit, core.Symbolic)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		m, err := s.model(ctx, args[0])
		if err != nil {
			return err
		}
		found, err := m.StatesWhere(ctx, formulaCheck(m, *text), engine)
		if err != nil {
			return err
		}
		s.warn(found.Warnings)
		return emit(s, statesAnswer{m.Name(), found}, func(w io.Writer) {
			fmt.Fprintf(w, "%s: %s\n", m.Name(), found.Summary)
			for _, detail := range found.Details {
				fmt.Fprintf(w, "  %s\n", detail)
			}
		})
	})
	return cmd
}

func (s *session) diagramCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "diagram MODEL",
		Short:   "Give the decision diagram of a small model's moves, or of the states in which a formula holds",
		Example: "  mayhap diagram jugs.mc2 --mu 'large > small' -o states.svg",
		Args:    arguments(1, 1),
	}
	output := &modelOutput{}
	cmd.Flags().StringVarP(&output.path, "output", "o", "",
		"write it to this file: .svg, .png, .pdf and .tikz are pictures, and .dot is what is printed otherwise")
	text := cmd.Flags().String("mu", "", formulaUsage)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		m, err := s.model(ctx, args[0])
		if err != nil {
			return err
		}
		var check *core.Check
		if cmd.Flags().Changed("mu") {
			check = new(formulaCheck(m, *text))
		}
		d, err := m.DecisionDiagram(ctx, check)
		if err != nil {
			return err
		}
		if format, _ := core.FormatOf(output.path); output.toFile() && format != core.FormatDOT {
			err = drawDiagram(ctx, d, output.path)
		} else if output.toFile() {
			err = core.SaveFile(output.path, []byte(d.DOT()))
		}
		if err != nil {
			return err
		}
		return emit(s, diagramAnswer{m.Name(), d}, func(w io.Writer) {
			if output.toFile() {
				fmt.Fprintf(w, "%s: written to %s\n", m.Name(), output.path)
			} else {
				fmt.Fprint(w, d.DOT())
			}
		})
	})
	return cmd
}
