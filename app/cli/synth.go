package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"mayhap/core"
	"mayhap/internal/report"
)

func (s *session) synthCommands() []*cobra.Command {
	cmd := &cobra.Command{
		Use: "synth MODEL", Short: "Synthesise a controller, or explain why none exists", Args: arguments(1, 1),
		Long: "Synthesise a controller or updatingController target: by default, the last in the file.\n" +
			"The model that -o and --format give is the controller, or the counter-strategy if there is no controller.",
	}
	output := addModelOutput(cmd)
	var options core.SynthesisOptions
	cmd.Flags().BoolVar(&options.SkipVerification, "no-verify", false, "report the controller without model checking it")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		synthesis, err := s.synthesise(ctx, args[0], options)
		if err != nil {
			return err
		}
		s.warn(synthesis.Warnings)
		s.conclude(synthesis.Verdict)
		return s.reportSynthesis(ctx, synthesis, output)
	})
	return []*cobra.Command{cmd, s.runCommand()}
}

func (s *session) synthesise(ctx context.Context, spec string, options core.SynthesisOptions) (*core.Synthesis, error) {
	path, name := splitModel(spec)
	doc, err := s.document(ctx, path)
	if err != nil {
		return nil, err
	}
	synthesis, err := doc.Synthesise(ctx, name, options)
	return synthesis, withOtherFaults(ctx, doc, err)
}

// synthAnswer is the JSON of synth. The size is the controller's.
type synthAnswer struct {
	Target  string       `json:"target"`
	Verdict core.Verdict `json:"verdict"`
	Summary string       `json:"summary"`
	Details []string     `json:"details,omitempty"`
	Method  string       `json:"method,omitempty"`
	*core.Size
	// Unlisted says that the controller or the counter-strategy stays symbolic.
	Unlisted   bool           `json:"unlisted,omitempty"`
	GameStates *big.Int       `json:"game_states"`
	Verified   bool           `json:"verified"`
	Checks     []resultAnswer `json:"checks,omitempty"`
	Conflict   *conflict      `json:"conflict,omitempty"`
	Trace      []string       `json:"trace,omitempty"`
	Cycle      []string       `json:"cycle,omitempty"`
	Repairs    []repair       `json:"repairs,omitempty"`

	Controller      *core.Listing `json:"controller,omitempty"`
	CounterStrategy *core.Listing `json:"counter_strategy,omitempty"`
}

type conflict struct {
	Goals   []string `json:"goals"`
	Minimal bool     `json:"minimal"`
}

type repair struct {
	Summary string `json:"summary"`
	Line    int    `json:"line"`
	Text    string `json:"text"`
}

// repairOf gives the line at which the text changes, as it then reads.
func repairOf(r core.Repair) repair {
	start := strings.LastIndexByte(r.Text[:r.Span.Start], '\n') + 1
	line, _, _ := strings.Cut(r.Text[start:], "\n")
	return repair{r.Summary, strings.Count(r.Text[:start], "\n") + 1, strings.TrimSpace(line)}
}

func (s *session) reportSynthesis(ctx context.Context, synthesis *core.Synthesis, output *modelOutput) error {
	m := synthesis.Controller
	if m == nil {
		m = synthesis.CounterStrategy
	}
	if m != nil && output.wanted() {
		if err := output.writeEvidence(ctx, s, m); err != nil || !s.json && !output.toFile() {
			return err
		}
	}
	if m == nil && output.wanted() {
		const message = "there is no controller or counter-strategy to write"
		s.warn(core.Diagnostics{{Severity: core.SeverityWarning, Message: message}})
	}
	answer, err := synthAnswerOf(ctx, synthesis, s.json, output.wanted() && !output.toFile())
	if err != nil {
		return err
	}
	return emit(s, answer, func(w io.Writer) {
		report.Result(w, synthesis.Result)
		for _, check := range synthesis.Checks {
			report.Result(w, check)
		}
		if len(answer.Repairs) > 0 {
			fmt.Fprintln(w, "Each of these changes makes it realizable:")
		}
		for _, r := range answer.Repairs {
			fmt.Fprintf(w, "  %s. Line %d becomes: %s\n", r.Summary, r.Line, r.Text)
		}
		if m != nil && output.toFile() && len(s.unwritten) == 0 {
			fmt.Fprintf(w, "%s: written to %s\n", m.Name(), output.path)
		}
	})
}

func synthAnswerOf(
	ctx context.Context, synthesis *core.Synthesis, listCounter, listController bool,
) (synthAnswer, error) {
	result := answerOf(synthesis.Result)
	answer := synthAnswer{
		Target: synthesis.Target, Verdict: result.Verdict, Summary: result.Summary, Details: result.Details,
		GameStates: cmp.Or(result.States, new(big.Int)), Verified: len(synthesis.Checks) > 0,
		Trace: result.Trace, Cycle: result.Cycle, Method: synthesis.Method,
	}
	for _, check := range synthesis.Checks {
		answer.Checks = append(answer.Checks, answerOf(check))
	}
	for _, r := range synthesis.Repairs {
		answer.Repairs = append(answer.Repairs, repairOf(r))
	}
	if synthesis.Conflict != nil {
		answer.Conflict = &conflict{synthesis.Conflict, synthesis.ConflictIsMinimal}
	}
	if m := synthesis.CounterStrategy; m != nil {
		_, answer.Unlisted = m.Unlisted()
	}
	// What is listed already can be given even after a limit has ended the run.
	finishing := context.WithoutCancel(ctx)
	if m := synthesis.CounterStrategy; m != nil && listCounter && !answer.Unlisted {
		listing, err := m.Listing(finishing)
		if err != nil {
			return answer, err
		}
		answer.CounterStrategy = &listing
	}
	if synthesis.Controller == nil {
		return answer, nil
	}
	answer.Size, answer.Unlisted = synthesis.Controller.Unlisted()
	if !answer.Unlisted {
		size, err := synthesis.Controller.Compose(finishing, core.Explicit)
		if err != nil {
			return answer, err
		}
		answer.Size = &size
	}
	if !listController {
		return answer, nil
	}
	listing, err := synthesis.Controller.Listing(ctx)
	answer.Controller = &listing
	return answer, err
}
