package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"mayhap/core"
)

// modelOutput is the -o and --format of a command that produces a model.
type modelOutput struct {
	path   string
	format core.Format
}

func addModelOutput(cmd *cobra.Command) *modelOutput {
	o := &modelOutput{}
	addOutputFlag(cmd, &o.path, "the model")
	wordFlag(cmd, &o.format, "format", "the model's format", core.Formats()...)
	return o
}

// wanted reports whether the user asked for the model itself.
func (o *modelOutput) wanted() bool { return o.path != "" || o.format != "" }

// toFile reports whether the model goes to a file, which leaves standard output free.
func (o *modelOutput) toFile() bool { return o.path != "" && o.path != "-" }

// write puts the model in the -o file, or else on standard output. Under --json,
// where standard output is the answer's, it writes only to a file.
func (o *modelOutput) write(ctx context.Context, s *session, m *core.Model) error {
	if s.json && !o.toFile() {
		return nil
	}
	format := o.format
	if format == "" {
		format, _ = core.FormatOf(o.path)
	}
	if format == "" {
		system, err := m.System(ctx)
		if err != nil {
			return err
		}
		format = core.NativeFormat(system)
	}
	export := func(w io.Writer) error {
		warnings, err := m.Export(ctx, w, format)
		s.warn(warnings)
		return err
	}
	if o.toFile() {
		return core.WriteFile(o.path, export)
	}
	return export(standardOutput{s})
}

// writeEvidence is write for a model that goes with a verdict, which a file that cannot be written must not hide.
func (o *modelOutput) writeEvidence(ctx context.Context, s *session, m *core.Model) error {
	if !o.toFile() {
		return o.write(ctx, s, m)
	}
	return s.besideVerdict(o.write(ctx, s, m))
}

// standardOutput keeps progress off a text that is being printed, and names itself in errors.
type standardOutput struct{ s *session }

func (o standardOutput) Write(p []byte) (int, error) {
	o.s.progress.clear()
	n, err := o.s.Out.Write(p)
	return n, outputError(err)
}

// sizeAnswer is the JSON of a command that counts a model.
type sizeAnswer struct {
	Target string `json:"target"`
	core.Size
	Method string `json:"method,omitempty"`
}

// reportSize ends a command whose answer is a size, with the model too if it was asked for.
func (o *modelOutput) reportSize(ctx context.Context, s *session, m *core.Model, size core.Size) error {
	if o.wanted() && !o.toFile() {
		return o.reportModel(ctx, s, m)
	}
	if o.wanted() {
		if err := o.write(ctx, s, m); err != nil {
			return err
		}
	}
	return emit(s, sizeAnswer{m.Name(), size, m.Method()}, func(w io.Writer) {
		fmt.Fprintf(w, "%s: %s", m.Name(), size)
		if m.Method() != "" {
			fmt.Fprintf(w, " (%s)", m.Method())
		}
		fmt.Fprintln(w)
	})
}

// reportModel ends a command whose answer is a model.
func (o *modelOutput) reportModel(ctx context.Context, s *session, m *core.Model) error {
	if err := o.write(ctx, s, m); err != nil {
		return err
	}
	var listing core.Listing
	if s.json {
		var err error
		if listing, err = m.Listing(ctx); err != nil {
			return err
		}
	}
	return emit(s, listing, func(w io.Writer) {
		if o.toFile() {
			fmt.Fprintf(w, "%s: written to %s\n", m.Name(), o.path)
		}
	})
}
