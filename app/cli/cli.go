// Package cli is the command line, the twin of the window. It reaches analyses
// only through the facade, and imports neither Fyne nor, in the headless build, Graphviz.
package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/spf13/cobra"

	"mayhap/core"
	"mayhap/internal/panics"
	"mayhap/internal/signals"
)

// Host is what the program gives the command line.
type Host struct {
	In       io.Reader
	Out, Err io.Writer
	// OpenWindow runs the desktop program on some files. It is nil in the headless build.
	OpenWindow func(files []string) error
}

// Main runs the process's own command line, and gives its exit status.
func Main(openWindow func(files []string) error) int {
	return Run(context.Background(), os.Args[1:], Host{os.Stdin, os.Stdout, os.Stderr, openWindow})
}

// Run runs one command line, and gives its exit status.
func Run(ctx context.Context, args []string, host Host) int {
	s := &session{Host: host, documents: map[string]*core.Document{}}
	root := s.rootCommand()
	root.SetArgs(protectStdin(args))
	root.SetIn(host.In)
	root.SetOut(host.Out)
	root.SetErr(host.Err)
	if err := root.ExecuteContext(ctx); err != nil {
		// Flags after a faulty one were not parsed, and a script still expects JSON.
		for _, arg := range args {
			s.json = s.json || arg == "--json"
		}
		s.fail(usageError("%v", err))
	}
	return int(s.status)
}

// Command gives the tree of commands and their flags, to document it.
func Command() *cobra.Command { return new(session).rootCommand() }

func (s *session) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "mayhap [FILE...]",
		Short: "A workbench for behaviour models that may still be partial",
		Long: `Mayhap is a workbench for behaviour models that may still be partial.
With no command it opens its window.

A MODEL is FILE:NAME, or FILE for the file's default target. A FILE of - is
standard input.

Exit status: 0 true or done, 1 false, 2 bad input, 3 maybe, 4 a limit was reached
or the run was interrupted, 5 a fault in Mayhap itself.`,
		Example:       "  mayhap examples dining > dining.lts\n  mayhap check dining.lts",
		Version:       Version(),
		Args:          cobra.ArbitraryArgs,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          s.openWindow,
	}
	// Explorer starts the desktop program by a double click, which cobra would refuse.
	cobra.MousetrapHelpText = ""
	flags := root.PersistentFlags()
	flags.BoolVar(&s.json, "json", false, "print one JSON object")
	flags.Var((*duration)(&s.limits.Timeout), "timeout", "stop after this long, such as 30s or 5m")
	flags.Var((*byteSize)(&s.limits.Memory), "memory",
		"stop at this much memory, such as 500MB (default three quarters of what is available)")
	flags.Var((*workerCount)(&s.limits.Workers), "workers", "cores to use (default all)")
	flags.VarP(&s.defines, "define", "D", "override a constant, as in -D N=9")
	flags.Var(oneOf[core.AUTHidden]{&s.autHidden, []string{"i", "tau"}}, "aut-hidden",
		"the one hidden label of .aut files: i as in CADP, or tau as in mCRL2")
	for _, commands := range [][]*cobra.Command{
		{s.listCommand(), s.composeCommand(), s.checkCommand(), s.decideCommand()},
		{s.minimiseCommand(), s.exportCommand()},
		{s.statesCommand(), s.diagramCommand(), s.examplesCommand(), s.randomCommand(), s.benchCommand()},
		s.refineCommands(), s.temporalCommands(), s.synthCommands(), s.scenarioCommands(), s.drawCommands(), s.lspCommands(),
	} {
		root.AddCommand(commands...)
	}
	s.addCompletions(root)
	return root
}

func (s *session) openWindow(root *cobra.Command, files []string) error {
	if len(files) > 0 && !strings.ContainsAny(files[0], `./\`) {
		if _, err := os.Stat(files[0]); err != nil {
			message := "there is no command or file named " + files[0]
			root.SuggestionsMinimumDistance = 2
			if near := root.SuggestionsFor(files[0]); len(near) > 0 {
				message += "; did you mean " + near[0] + "?"
			}
			return errors.New(message)
		}
	}
	switch {
	case s.OpenWindow != nil:
		return s.OpenWindow(files)
	case len(files) > 0:
		return errors.New("this build has no window; try: mayhap check " + files[0])
	}
	return root.Help()
}

// action makes the body of a command. It runs under the user's limits and
// Ctrl-C, and its error is reported with the right exit status.
func (s *session) action(run func(ctx context.Context, args []string) error) func(*cobra.Command, []string) {
	return s.unlimitedAction(func(ctx context.Context, args []string) error {
		ctx, done := s.limited(ctx)
		defer done()
		return run(ctx, args)
	})
}

// unlimitedAction is action for a command that calls limited for each of several runs.
func (s *session) unlimitedAction(run func(ctx context.Context, args []string) error) func(*cobra.Command, []string) {
	return func(cmd *cobra.Command, args []string) {
		ctx, stop := signal.NotifyContext(core.WithAUTHidden(cmd.Context(), s.autHidden), signals.Ending()...)
		defer stop()
		// A second Ctrl-C ends the process at once.
		context.AfterFunc(ctx, stop)
		if err := panics.Catch(func() error { return run(ctx, args) }); err != nil {
			s.fail(err)
		}
	}
}

// limited starts a run under the user's limits, with progress on a terminal.
func (s *session) limited(ctx context.Context) (_ context.Context, done func()) {
	limits := s.limits
	if isTerminal(s.Err) {
		s.progress.start(s.Err)
		limits.OnProgress = s.progress.show
	}
	ctx, finish := core.WithLimits(ctx, limits)
	return ctx, func() {
		finish()
		s.progress.clear()
	}
}
