package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"mayhap/core"
	"mayhap/examples"
)

type examplesAnswer struct {
	Examples []examples.Example `json:"examples"`
}

func (s *session) examplesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "examples [NAME]",
		Short:   "List the built-in examples, print one, or save them",
		Example: "  mayhap examples dining | mayhap check -\n  mayhap examples -o models",
		Args:    arguments(0, 1),
	}
	folder := cmd.Flags().StringP("output", "o", "", "save into this `folder`, keeping any file that is there already")
	cmd.ValidArgsFunction = func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		var names []string
		for _, example := range examples.All() {
			names = append(names, example.Name+"\t"+example.Title)
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
	cmd.Run = s.action(func(_ context.Context, args []string) error {
		chosen := examples.All()
		if len(args) == 1 {
			example, ok := examples.Find(args[0])
			if !ok {
				return usageError("there is no example named %s; mayhap examples lists them", args[0])
			}
			chosen = []examples.Example{example}
			if *folder == "" {
				return emit(s, examplesAnswer{chosen}, func(w io.Writer) { fmt.Fprint(w, example.Text) })
			}
		}
		if *folder != "" {
			if err := s.saveExamples(*folder, chosen); err != nil {
				return err
			}
		}
		return emit(s, examplesAnswer{chosen}, func(w io.Writer) {
			table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
			for _, example := range chosen {
				fmt.Fprintf(table, "%s\t%s\t%s\n", example.File, example.Topic, example.Title)
			}
			_ = table.Flush() // w reports the failure
		})
	})
	return cmd
}

func (s *session) saveExamples(folder string, chosen []examples.Example) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return &core.WriteError{Path: folder, Err: err}
	}
	for _, example := range chosen {
		path := filepath.Join(folder, example.File)
		if old, err := os.ReadFile(path); err == nil && string(old) != example.Text {
			const kept = "this file differs from the example, and was kept"
			s.warn(core.Diagnostics{{File: path, Severity: core.SeverityWarning, Message: kept}})
		} else if err := core.SaveFile(path, []byte(example.Text)); err != nil {
			return err
		}
	}
	return nil
}
