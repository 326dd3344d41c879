package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"mayhap/core"
)

func (s *session) temporalCommands() []*cobra.Command { return []*cobra.Command{s.automatonCommand()} }

// formatHOA is a format of automata only.
const formatHOA core.Format = "hoa"

// automatonAnswer is the JSON of the automaton command.
type automatonAnswer struct {
	StateCount int `json:"states"`
	*core.Automaton
}

func (s *session) automatonCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "automaton (FILE:NAME | [FILE] --ltl TEXT | FILE.hoa)",
		Short: "Give the automaton of an assertion, a formula or a fluent",
		Example: `  mayhap automaton mine_pump.lts:WarnsOfGas -o warns.hoa
  mayhap automaton --ltl 'G(request -> F grant)' --negate`,
	}
	output := &modelOutput{}
	cmd.Flags().StringVarP(&output.path, "output", "o", "",
		"write it to this file, in the format that its extension names; .svg, .png, .pdf and .tikz are pictures")
	wordFlag(cmd, &output.format, "format", "the format, by default hoa",
		formatHOA, core.FormatDOT, core.FormatAUT, core.FormatFSP)
	subject := addAutomatonSubject(cmd, "give the automaton of the formula's violations")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		a, err := subject.automaton(ctx, s, args)
		if err != nil {
			return err
		}
		return s.reportAutomaton(ctx, a, output)
	})
	return cmd
}

// automatonSubject is the flags that, with a command's argument, say which automaton is meant.
type automatonSubject struct {
	text    string
	negated bool
}

func addAutomatonSubject(cmd *cobra.Command, negateUsage string) *automatonSubject {
	subject := &automatonSubject{}
	cmd.Flags().StringVar(&subject.text, "ltl", "", "a formula, which may use the file's fluents and assertions")
	cmd.Flags().BoolVar(&subject.negated, "negate", false, negateUsage)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		name := ""
		if len(args) > 0 {
			_, name = splitModel(args[0])
		}
		if len(args) == 1 && strings.EqualFold(filepath.Ext(args[0]), core.HOA.Extension()) {
			return nil // the file is an automaton itself
		}
		if len(args) > 1 || (name != "") == cmd.Flags().Changed("ltl") {
			return errors.New("usage: " + cmd.UseLine())
		}
		return nil
	}
	return subject
}

func (f *automatonSubject) automaton(ctx context.Context, s *session, args []string) (a *core.Automaton, err error) {
	var doc *core.Document
	subject := f.text
	if len(args) > 0 {
		path, name := splitModel(args[0])
		if doc, err = s.document(ctx, path); err != nil {
			return nil, err
		}
		subject += name
	}
	if a, err = doc.Automaton(ctx, subject, f.negated); err == nil {
		s.warn(a.Warnings)
	}
	return a, err
}

func (s *session) reportAutomaton(ctx context.Context, a *core.Automaton, output *modelOutput) (err error) {
	_, asModel := core.FormatOf(output.path)
	if output.format != "" {
		asModel = output.format != formatHOA
	}
	switch extension := strings.ToLower(filepath.Ext(output.path)); {
	case asModel:
		err = output.write(ctx, s, a.Model())
	case output.format == "" && extension != "" && extension != ".hoa":
		err = drawAutomaton(ctx, a, output.path)
	case output.toFile():
		err = core.SaveFile(output.path, []byte(a.HOA))
	}
	if err != nil {
		return err
	}
	return emit(s, automatonAnswer{len(a.States), a}, func(w io.Writer) {
		if output.toFile() {
			fmt.Fprintf(w, "%s: written to %s\n", a.Name, output.path)
		} else if !asModel {
			fmt.Fprint(w, a.HOA)
		}
	})
}
