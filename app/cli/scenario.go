package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"mayhap/core"
	"mayhap/internal/report"
)

func (s *session) scenarioCommands() []*cobra.Command {
	cmd := &cobra.Command{
		Use:   "scenario",
		Short: "Analyse scenario rules (.fvs), or make some from a pattern or an automaton",
		Long: `Analyse scenario rules, or make some from a pattern or an automaton.

RULES is FILE.fvs for all its rules, or FILE.fvs:NAME for one. A rule with ghosts
is read together with the rules that share them. To check a model against rules,
use: mayhap check MODEL --rules RULES`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(s.ruleAutomatonCommand(), s.consistencyCommand(), s.compareRulesCommand(), s.antiScenariosCommand(),
		s.samplesCommand(), s.monitorCommand(), s.ruleProcessCommand(), s.patternCommand(), s.rulesFromCommand(),
		s.drawRulesCommand())
	return []*cobra.Command{cmd}
}

// ruleFlags says how a command reads its rules.
type ruleFlags struct {
	options core.RuleOptions
	model   string
}

// addRuleFlags leaves out --simultaneous where events come one at a time.
func addRuleFlags(cmd *cobra.Command, simultaneous bool) *ruleFlags {
	f := &ruleFlags{}
	cmd.Flags().StringVar(&f.model, "model", "", "take fluents from this `MODEL`, not the one that the rules name")
	cmd.Flags().BoolVar(&f.options.Closed, "closed", false, "let only the declared events occur")
	if simultaneous {
		cmd.Flags().BoolVar(&f.options.Simultaneous, "simultaneous", false, "let several events occur at one step")
	}
	return f
}

// read gives the rules of FILE or FILE:NAME, and the name.
func (f *ruleFlags) read(ctx context.Context, s *session, spec string) (*core.Rules, string, error) {
	path, name := splitModel(spec)
	doc, err := s.document(ctx, path)
	if err != nil {
		return nil, "", err
	}
	if model := cmp.Or(f.model, subjectOf(doc)); model != "" {
		if f.options.Model, err = s.model(ctx, model); err != nil {
			return nil, "", withOtherFaults(ctx, doc, err)
		}
	}
	rules, err := doc.Rules(ctx, f.options)
	return rules, name, err
}

// subjectOf gives the FILE or FILE:NAME of the model that some rules name, or "".
func subjectOf(rules *core.Document) string {
	path, target := rules.Subject()
	if target == "" {
		return path
	}
	return path + ":" + target
}

// readOne is read for a command that needs one rule.
func (f *ruleFlags) readOne(ctx context.Context, s *session, spec string) (*core.Rules, string, error) {
	rules, name, err := f.read(ctx, s, spec)
	switch {
	case err != nil || name != "":
		return rules, name, err
	case len(rules.Names()) > 1:
		return nil, "", usageError("say which rule, as in %s:%s; the file has %s",
			spec, rules.Names()[0], strings.Join(rules.Names(), ", "))
	}
	return rules, rules.Names()[0], nil
}

// printFindings prints results, some of which have no verdict.
func printFindings(results ...core.Result) func(io.Writer) {
	return func(w io.Writer) {
		for _, r := range results {
			report.Result(w, r)
		}
	}
}

// deliver puts a text in a file or, if there is none, on standard output.
func deliver[T any](s *session, answer T, path, text string) error {
	if path == "" || path == "-" {
		return emit(s, answer, func(w io.Writer) { fmt.Fprint(w, text) })
	}
	if err := core.SaveFile(path, []byte(text)); err != nil {
		return err
	}
	return emit(s, answer, func(w io.Writer) { fmt.Fprintln(w, "Written to", path) })
}

func (s *session) ruleAutomatonCommand() *cobra.Command {
	cmd := commandOfOne("automaton RULES", "Translate rules to a Büchi automaton; scenario draw shows it")
	flags := addRuleFlags(cmd, true)
	violations := cmd.Flags().Bool("violations", false, "accept the traces that violate the rules")
	output := &modelOutput{}
	addOutputFlag(cmd, &output.path, "it")
	wordFlag(cmd, &output.format, "format", "the format, by default hoa", formatHOA, core.FormatDOT, core.FormatAUT)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		rules, name, err := flags.read(ctx, s, args[0])
		if err != nil {
			return err
		}
		a, err := rules.Automaton(ctx, name, *violations)
		if err != nil {
			return err
		}
		return s.reportAutomaton(ctx, a, output)
	})
	return cmd
}

func (s *session) consistencyCommand() *cobra.Command {
	cmd := commandOfOne("consistency FILE", "Find rules that conflict, block each other or follow from others")
	flags := addRuleFlags(cmd, true)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		rules, name, err := flags.read(ctx, s, args[0])
		if err != nil {
			return err
		}
		if name != "" {
			return usageError("consistency concerns all the rules of a file, so leave out :%s", name)
		}
		c, err := rules.Consistency(ctx)
		if err != nil {
			return err
		}
		s.conclude(c.Verdict)
		return emit(s, c, printFindings(c.Results()...))
	})
	return cmd
}

// ruleComparison has the verdict of the first implication, or with --both of the two.
type ruleComparison struct {
	Verdict  core.Verdict          `json:"verdict"`
	Forward  *core.RuleImplication `json:"forward"`
	Backward *core.RuleImplication `json:"backward"`
}

func (s *session) compareRulesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "compare FILE FIRST SECOND", Short: "Compare two rules by morphism and by their traces",
		Long: "Compare two rules in both directions. The verdict says whether the first implies the second.",
		Args: arguments(3, 3),
	}
	flags := addRuleFlags(cmd, true)
	both := cmd.Flags().Bool("both", false, "let the verdict say whether each implies the other")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		rules, _, err := flags.read(ctx, s, args[0])
		if err != nil {
			return err
		}
		var c ruleComparison
		if c.Forward, c.Backward, err = rules.Compare(ctx, args[1], args[2]); err != nil {
			return err
		}
		c.Verdict = c.Forward.Verdict
		if *both {
			c.Verdict = c.Verdict.And(c.Backward.Verdict)
		}
		s.conclude(c.Verdict)
		return emit(s, c, printFindings(c.Forward.Result(), c.Backward.Result()))
	})
	return cmd
}

func (s *session) antiScenariosCommand() *cobra.Command {
	cmd := commandOfOne("anti FILE:RULE", "Give the anti-scenarios of a rule: the ways to violate it")
	flags := addRuleFlags(cmd, true)
	path := cmd.Flags().StringP("output", "o", "", "write them to this .fvs `file`")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		rules, name, err := flags.readOne(ctx, s, args[0])
		if err != nil {
			return err
		}
		anti, err := rules.AntiScenarios(ctx, name)
		if err != nil {
			return err
		}
		return deliver(s, anti, *path, anti.File)
	})
	return cmd
}

func (s *session) samplesCommand() *cobra.Command {
	cmd := commandOfOne("samples RULES", "Give a trace that satisfies the rules, and for each rule one that violates it")
	flags := addRuleFlags(cmd, true)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		rules, name, err := flags.read(ctx, s, args[0])
		if err != nil {
			return err
		}
		samples, err := rules.Samples(ctx, name)
		if err != nil {
			return err
		}
		return emit(s, samples, printFindings(samples.Results()...))
	})
	return cmd
}

func (s *session) monitorCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "monitor RULES TRACE", Short: "Judge a recorded trace: violated, satisfied or still open",
		Long: `Judge a saved animation, or a log with one event on a line. A log is streamed, up
to its end or the first violation. A TRACE of - is standard input.
With --simultaneous a line may have several events, joined by +.

Exit status: 0 satisfied whatever follows, 1 violated, 3 open.`,
		Example: "  tail -f events.log | mayhap scenario monitor rules.fvs -", Args: arguments(2, 2),
	}
	flags := addRuleFlags(cmd, true)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		if path, _ := splitModel(args[0]); path == "-" && args[1] == "-" {
			return usageError("the rules and the trace cannot both come from standard input")
		}
		rules, name, err := flags.read(ctx, s, args[0])
		if err != nil {
			return err
		}
		var outcome *core.MonitorOutcome
		if args[1] == "-" {
			outcome, err = rules.Monitor(ctx, name, "-", interruptible{ctx, s.In})
		} else {
			outcome, err = rules.MonitorFile(ctx, name, args[1])
		}
		if err != nil {
			return err
		}
		s.conclude(outcome.Verdict)
		return emit(s, outcome, printFindings(outcome.Results()...))
	})
	return cmd
}

func (s *session) ruleProcessCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "process RULES", Short: "Turn safety rules into a process",
		Long: `Turn safety rules into a process: an LTS that allows just what they do, the loosest
MTS, or a property that enters ERROR. Wherever a MODEL is wanted, these three are
also FILE.fvs:RULE, FILE.fvs:RULE.mts and FILE.fvs:RULE.property, and ALL stands for every rule.`,
		Args: arguments(1, 1),
	}
	flags, output := addRuleFlags(cmd, false), addModelOutput(cmd)
	form := core.RulesAsLTS
	wordFlag(cmd, &form, "as", "the kind of process", core.RulesAsLTS, core.RulesAsMTS, core.RulesAsProperty)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		rules, name, err := flags.read(ctx, s, args[0])
		if err != nil {
			return err
		}
		m, err := rules.Process(ctx, name, form)
		if err != nil {
			return err
		}
		s.warn(m.Warnings())
		return output.reportModel(ctx, s, m)
	})
	return cmd
}
