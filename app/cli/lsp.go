package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"mayhap/app/lsp"
	"mayhap/core"
)

func (s *session) lspCommands() []*cobra.Command {
	command := &cobra.Command{
		Use: "lsp", Short: "Serve diagnostics, outline, completion and definitions to an editor",
		Long: `Speak the Language Server Protocol on standard input and output, for every
language that Mayhap reads. --timeout and --memory bound the check of each change.`,
		Args: arguments(0, 0),
	}
	client := command.Flags().Int("clientProcessId", 0, "end when the editor's `process` does (some editors pass this)")
	command.Run = s.unlimitedAction(func(ctx context.Context, _ []string) error { return s.serveEditor(ctx, *client) })
	command.Flags().Bool("stdio", true, "use standard input and output (the only transport; some editors pass this)")
	return []*cobra.Command{command}
}

// serveEditor keeps its failures off standard output, which belongs to the protocol.
func (s *session) serveEditor(ctx context.Context, client int) error {
	options := lsp.Options{Version: Version(), Limits: s.limits, Reading: core.Options{Defines: s.defines}}
	options.ClientProcess = client
	if err := lsp.Serve(ctx, s.In, s.Out, options); err != nil {
		fmt.Fprintln(s.Err, "mayhap lsp:", err)
		s.status = statusBadInput
		if errors.Is(err, lsp.ErrNoShutdown) {
			s.status = statusFalse // the protocol asks for 1
		}
	}
	return nil
}
