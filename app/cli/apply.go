package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"mayhap/core"
)

func (s *session) applyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "apply OP MODEL...", Short: "Build a model from others: a merge, a hull, a product and more",
		Args: arguments(2, -1),
		Long: operationsHelp(),
		Example: "  mayhap apply hull door.lts:DOOR -o hull.lts\n" +
			"  mayhap apply smallest drinks.dmts:Owner drinks.dmts:Staff\n" +
			"  mayhap apply product a.dmts b.dmts --sync coin,tea",
	}
	cmd.ValidArgsFunction = completeOperation
	output := addModelOutput(cmd)
	sync := cmd.Flags().StringSlice("sync", nil,
		"the `actions` on which a product synchronises (default: those that all the models have)")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		info, err := core.ParseOperation(args[0])
		if err != nil {
			return err
		}
		models, err := s.models(ctx, args[1:])
		if err != nil {
			return err
		}
		var options core.ApplyOptions
		if cmd.Flags().Changed("sync") {
			options.Sync = []string{}
			for _, action := range *sync {
				options.Sync = append(options.Sync, strings.TrimSpace(action))
			}
		}
		m, err := core.Apply(ctx, info.Operation, models, options)
		if clash, ok := core.InconsistencyOf(err); ok {
			return refutation{clash.Result(info.Operation), clash}
		}
		if err != nil {
			return err
		}
		s.warn(m.Warnings()[len(models[0].Warnings()):])
		return output.reportModel(ctx, s, m)
	})
	return cmd
}

func operationsHelp() string {
	var one, many strings.Builder
	for _, info := range core.Operations() {
		list := &one
		if info.Combines() {
			list = &many
		}
		fmt.Fprintf(list, "\n  %-14s %s", info.Operation, info.Meaning)
	}
	return "Build a model from others, and print it or save it.\n\nOf one model:" + one.String() +
		"\n\nOf any number:" + many.String() +
		"\n\nModels that have no implementation in common give exit status 1, and the trace on which they disagree."
}

func completeOperation(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	var words []cobra.Completion
	for _, info := range core.Operations() {
		words = append(words, cobra.CompletionWithDesc(string(info.Operation), info.Meaning))
	}
	return words, cobra.ShellCompDirectiveNoFileComp
}
