package cli

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"mayhap/core"
	"mayhap/internal/panics"
	"mayhap/internal/report"
)

// checkRequest is the flags of the check command.
type checkRequest struct {
	// plain says, for each check that takes no argument, whether its flag is set.
	plain                  map[core.CheckKind]*bool
	properties, assertions []string
	ltl, mu, rules         []string
	options                core.CheckOptions
	junit                  string
}

func (s *session) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check MODEL...",
		Short: "Check properties, and explain each verdict",
		Long: `Run the named checks, or else safety, deadlock and every property that the file declares.

Several models, or folders of them, are checked in turn, each under the limits afresh.`,
		Example: "  mayhap check dining.lts --deadlock\n  mayhap check submissions --timeout 30s --junit marks.xml",
		Args:    arguments(1, -1),
	}
	r, flags := newCheckRequest(cmd), cmd.Flags()
	wordFlag(cmd, &r.options.Engine, "engine", "how to explore (auto unless given)",
		core.Auto, core.Explicit, core.Symbolic)
	flags.BoolVar(&r.options.Reduce, "reduce", false,
		"allow reductions that keep the verdict, but not the counts or the shortest trace")
	flags.BoolVar(&r.options.Bitstate, "bitstate", false,
		"hunt for safety and deadlock faults in a few bits a state; never says true")
	flags.StringVar(&r.junit, "junit", "", "also write the results to this `file` as JUnit XML")
	ranks := addRanksFlag(cmd, "the models, or of the seeds of a bitstate hunt")
	cmd.Run = s.unlimitedAction(func(ctx context.Context, args []string) error {
		if err := s.findRank(*ranks); err != nil {
			return err
		}
		r.junit = s.rank.ownFile(r.junit)
		return s.check(ctx, *r, args)
	})
	return cmd
}

// newCheckRequest adds the flags that name checks, and those that say what they mean.
func newCheckRequest(cmd *cobra.Command) *checkRequest {
	r := &checkRequest{plain: map[core.CheckKind]*bool{}}
	flags := cmd.Flags()
	for _, info := range core.CheckKinds() {
		if info.Meaning != "" {
			r.plain[info.Kind] = flags.Bool(string(info.Kind), false, "check "+info.Meaning)
		}
	}
	flags.StringArrayVar(&r.properties, "progress-property", nil, "check the progress property with this `name`")
	flags.StringArrayVar(&r.assertions, "assert", nil, "check the assertion with this `name`")
	flags.StringArrayVar(&r.ltl, "ltl", nil, "check this FLTL `formula`")
	flags.StringArrayVar(&r.mu, "mu", nil, "check this mu-calculus `formula`")
	flags.StringArrayVar(&r.rules, "rules", nil, "check the rules in this .fvs `file` (one as FILE:RULE), or a .hoa one")
	fair := flags.Bool("fair", false, "assume fair choice (default true for an LTS, false for a partial model)")
	wordFlag(cmd, &r.options.Semantics, "semantics", "how to read a temporal property on a partial model",
		core.InductiveSemantics, core.ThoroughSemantics, core.ThoroughAllSemantics)
	cmd.PreRun = func(*cobra.Command, []string) {
		if flags.Changed("fair") {
			r.options.Fair = fair
		}
	}
	return r
}

// checks lists the named checks.
func (r checkRequest) checks(ctx context.Context, s *session) ([]core.Check, error) {
	var checks []core.Check
	for _, info := range core.CheckKinds() {
		if asked := r.plain[info.Kind]; asked != nil && *asked {
			checks = append(checks, core.Check{Kind: info.Kind})
		}
	}
	for _, name := range r.properties {
		checks = append(checks, core.Check{Kind: core.ProgressCheck, Name: name})
	}
	for _, name := range r.assertions {
		checks = append(checks, core.Check{Kind: core.AssertionCheck, Name: name})
	}
	for _, text := range r.ltl {
		checks = append(checks, core.Check{Kind: core.LTLCheck, Text: text})
	}
	for _, text := range r.mu {
		checks = append(checks, core.Check{Kind: core.MuCheck, Text: text})
	}
	for _, spec := range r.rules {
		path, name := splitModel(spec)
		doc, err := s.document(ctx, path)
		if err != nil {
			return nil, err
		}
		checks = append(checks, core.Check{Kind: core.RulesCheck, Name: name, Rules: doc})
	}
	return checks, nil
}

// checkAnswer is the outcome for one model. It has a verdict only if every check ended.
type checkAnswer struct {
	File    string         `json:"file"`
	Target  string         `json:"target,omitempty"`
	Verdict core.Verdict   `json:"verdict,omitempty"`
	Results []resultAnswer `json:"results"`
	failure
	// Warnings is filled only where several models share one JSON object.
	Warnings core.Diagnostics `json:"warnings,omitempty"`

	took time.Duration
}

// checkOne checks a model under limits of its own.
func (s *session) checkOne(ctx context.Context, r checkRequest, spec string) checkAnswer {
	ctx, done := s.limited(ctx)
	defer done()
	answer := checkAnswer{Results: []resultAnswer{}}
	answer.File, answer.Target = splitModel(spec)
	var results []core.Result
	began := time.Now()
	err := panics.Catch(func() error {
		checks, err := r.checks(ctx, s)
		if err != nil {
			return err
		}
		found, err := s.ask(ctx, spec, core.Question{Checks: checks, Options: r.options})
		if found.Model != nil {
			answer.Target = found.Model.Name()
		}
		results = found.Results
		return err
	})
	answer.took = time.Since(began)
	for _, result := range results {
		s.warn(result.Warnings)
		answer.Results = append(answer.Results, answerOf(result))
	}
	if err != nil {
		answer.failure = failureOf(err)
		s.status = worse(s.status, answer.status)
	} else {
		answer.Verdict = core.Overall(results)
		s.conclude(answer.Verdict)
	}
	return answer
}

func (s *session) printCheck(w io.Writer, answer checkAnswer) {
	if answer.Verdict != "" || len(answer.Results) > 0 {
		fmt.Fprintf(w, "%s in %s\n", answer.Target, answer.File)
	}
	for _, result := range answer.Results {
		report.Result(w, result.result)
	}
}

func (s *session) check(ctx context.Context, r checkRequest, args []string) error {
	specs, err := expandFolders(args)
	if err != nil {
		return err
	}
	if len(args) > 1 || specs[0] != args[0] {
		s.warnOfAbort()
		return s.checkMany(ctx, r, shareOf(s.rank, specs))
	}
	if s.rank.count > 0 && !r.options.Bitstate {
		return usageError("--ranks shares out several models, or the seeds of --bitstate; one search runs on one machine")
	}
	r.options.Seed = uint32(s.rank.number)
	answer := s.checkOne(ctx, r, specs[0])
	if err := s.besideVerdict(writeJUnit(r.junit, []checkAnswer{answer})); err != nil {
		return err
	}
	err = emit(s, answer, func(w io.Writer) { s.printCheck(w, answer) })
	if !s.json {
		answer.print(s.Err)
	}
	return err
}
