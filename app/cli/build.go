package cli

import (
	"context"

	"github.com/spf13/cobra"

	"mayhap/core"
)

func (s *session) composeCommand() *cobra.Command {
	cmd := commandOfOne("compose MODEL", "Build a model and give its size")
	output := addModelOutput(cmd)
	var engine core.Engine
	wordFlag(cmd, &engine, "engine", "how to explore (auto unless given)", core.Auto, core.Explicit, core.Symbolic)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		answer, err := s.ask(ctx, args[0], core.Question{Size: true, Options: core.CheckOptions{Engine: engine}})
		if err != nil {
			return err
		}
		if answer.Refuted {
			return refutation{answer.Results[0], answer.Inconsistency}
		}
		return output.reportSize(ctx, s, answer.Model, *answer.Size)
	})
	return cmd
}

func (s *session) minimiseCommand() *cobra.Command {
	cmd := commandOfOne("minimise MODEL", "Give the smallest equivalent model")
	cmd.Aliases = []string{"minimize"}
	output := addModelOutput(cmd)
	options := core.MinimiseOptions{Equivalence: core.WeakEquivalence}
	wordFlag(cmd, &options.Equivalence, "equivalence", "what to preserve",
		core.StrongEquivalence, core.WeakEquivalence, core.BranchingEquivalence, core.TraceEquivalence)
	cmd.Flags().BoolVar(&options.Reduce, "reduce", false, "minimise the parts before composing them")
	wordFlag(cmd, &options.Engine, "engine", "how to explore", core.Auto, core.Explicit)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		m, err := s.model(ctx, args[0])
		if err != nil {
			return err
		}
		shown := len(m.Warnings())
		if m, err = m.Minimise(ctx, options); err != nil {
			return err
		}
		s.warn(m.Warnings()[shown:])
		size, err := m.Compose(ctx, core.Explicit)
		if err != nil {
			return err
		}
		return output.reportSize(ctx, s, m, size)
	})
	return cmd
}

func (s *session) exportCommand() *cobra.Command {
	cmd := commandOfOne("export MODEL", "Write a model in another format")
	output := addModelOutput(cmd)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		m, err := s.model(ctx, args[0])
		if err != nil {
			return err
		}
		return output.reportModel(ctx, s, m)
	})
	return cmd
}
