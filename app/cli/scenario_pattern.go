package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"mayhap/core"
	"mayhap/internal/report"
)

type patternFlags struct {
	core.PatternRequest
	after, before, until string
	model, path          string
}

type patternAnswer struct {
	Sentence string `json:"sentence"`
	Formula  string `json:"formula,omitempty"`
	// File is a whole .fvs text.
	File string `json:"file"`
}

func (s *session) patternCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "pattern [PATTERN LABEL...]", Short: "Make a rule, a sentence and a formula from a pattern",
		Long: `Fill in a specification pattern, or with no argument list them. A LABEL is an
event, or a formula such as "grant || deny".

A chain may have any numbers of causes and effects, as in precedence-chain-3-2,
response-chain-1-4 or constrained-chain-2-3.

The scope is the whole run, or else one of: --before R, --after Q,
--after Q --before R (between the two), --after Q --until R (R need not come).`,
		Example: "  mayhap scenario pattern response request grant --after login --until logout",
	}
	var f patternFlags
	flags := cmd.Flags()
	flags.StringVar(&f.after, "after", "", "the `label` that opens the scope")
	flags.StringVar(&f.before, "before", "", "the `label` that closes the scope; if it never comes, nothing is asked")
	flags.StringVar(&f.until, "until", "", "the `label` that closes the scope, if it comes")
	flags.StringVar(&f.Name, "name", "", "the rule's `name`")
	flags.IntVar(&f.Bound, "bound", 2, "the most occurrences, for bounded-existence")
	flags.BoolVar(&f.Options.SingleStimulus, "single-stimulus", false,
		"response: no second stimulus before the response (pre-arity)")
	flags.BoolVar(&f.Options.SingleResponse, "single-response", false,
		"response: a stimulus between any two responses (post-arity)")
	flags.StringVar(&f.Options.Without, "without", "",
		"response: this `label` not between stimulus and response; true for no step at all (immediacy)")
	flags.BoolVar(&f.Options.StimulusFirst, "stimulus-first", false,
		"response: no response before the first stimulus (precedency)")
	flags.BoolVar(&f.Options.StimulusRequired, "stimulus-required", false, "response: the stimulus must occur (nullity)")
	flags.BoolVar(&f.Options.FirstOnly, "first-only", false, "response: only the first stimulus needs one (repeatability)")
	flags.StringSliceVar(&f.Fluents, "fluents", nil, "these `names` are fluents, not events")
	flags.StringVar(&f.model, "model", "", "the events and fluents must be those of this `MODEL`")
	flags.StringVarP(&f.path, "output", "o", "", "write the rules to this .fvs `file`")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		if len(args) == 0 {
			return s.listPatterns()
		}
		f.Kind, f.Labels = core.PatternKind(args[0]), args[1:]
		return s.pattern(ctx, f)
	})
	return cmd
}

func (s *session) listPatterns() error {
	answer := struct {
		Patterns []core.Pattern `json:"patterns"`
	}{core.Patterns()}
	return emit(s, answer, func(w io.Writer) {
		for _, p := range answer.Patterns {
			fmt.Fprintf(w, "%s {%s}\n%s%s\n", p.Kind, strings.Join(p.Roles, "} {"), report.Indent, p.Meaning)
		}
		fmt.Fprintln(w, "\nA chain may have other numbers of causes and effects, as in response-chain-3-2.")
	})
}

func (f *patternFlags) settleScope() error {
	f.Opening, f.Closing = f.after, f.before+f.until
	switch {
	case f.until != "" && (f.after == "" || f.before != ""):
		return usageError("--until goes with --after, and in place of --before")
	case f.until != "":
		f.Scope = core.ScopeAfterUntil
	case f.after != "" && f.before != "":
		f.Scope = core.ScopeBetween
	case f.after != "":
		f.Scope = core.ScopeAfter
	case f.before != "":
		f.Scope = core.ScopeBefore
	default:
		f.Scope = core.ScopeGlobally
	}
	return nil
}

func (s *session) pattern(ctx context.Context, f patternFlags) error {
	if err := f.settleScope(); err != nil {
		return err
	}
	if f.model != "" {
		m, err := s.model(ctx, f.model)
		if err != nil {
			return err
		}
		fluents, err := m.Fluents(ctx)
		if err != nil {
			return err
		}
		for _, fluent := range fluents {
			f.Fluents = append(f.Fluents, fluent.Name)
		}
		f.Events = m.Alphabet()
	}
	instance, err := core.InstantiatePattern(f.PatternRequest)
	if err != nil {
		return err
	}
	text := core.ParseRuleSketch(core.NewFile("", "")).Append(instance.Rules, f.Fluents)
	answer := patternAnswer{instance.Sentence, instance.Formula, text}
	return deliver(s, answer, f.path, answer.File)
}
