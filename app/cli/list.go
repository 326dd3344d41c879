package cli

import (
	"context"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"mayhap/core"
)

type listAnswer struct {
	File     string        `json:"file"`
	Language core.Language `json:"language"`
	// Target is the default one.
	Target  string       `json:"target"`
	Entries []listedName `json:"entries"`
	failure
}

type listedName struct {
	core.Entry
	Line int `json:"line"`
}

func (s *session) listCommand() *cobra.Command {
	return &cobra.Command{
		Use: "list FILE", Short: "List what a file declares, and all that is wrong with it",
		Args: arguments(1, 1), Run: s.action(s.list),
	}
}

func (s *session) list(ctx context.Context, args []string) error {
	doc, err := s.document(ctx, args[0])
	if err != nil {
		return err
	}
	found, err := doc.Diagnostics(ctx)
	if err != nil {
		return err
	}
	answer := listAnswer{File: args[0], Language: doc.Language(), Target: doc.DefaultTarget(), Entries: []listedName{}}
	for _, entry := range doc.Entries() {
		answer.Entries = append(answer.Entries, listedName{entry, doc.File().Position(entry.Span.Start).Line})
	}
	s.warn(found.Of(core.SeverityWarning))
	answer.Errors = found.Of(core.SeverityError)
	if len(answer.Errors) > 0 {
		s.status = statusBadInput
	}
	return emit(s, answer, func(w io.Writer) {
		answer.print(s.Err)
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		for _, entry := range answer.Entries {
			fmt.Fprintf(table, "%s\t%s\tline %d\n", entry.Kind, entry.Name, entry.Line)
		}
		_ = table.Flush() // w reports the failure
		if answer.Target != "" {
			fmt.Fprintf(w, "The default target is %s.\n", answer.Target)
		}
	})
}
