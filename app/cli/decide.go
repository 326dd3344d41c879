package cli

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"mayhap/core"
	"mayhap/internal/report"
)

// decideAnswer is a plan as JSON shows it.
type decideAnswer struct {
	File   string `json:"file"`
	Target string `json:"target,omitempty"`
	resultAnswer
	Decisions []core.Resolution `json:"decisions"`
	Results   []resultAnswer    `json:"results"`
	Output    string            `json:"output,omitempty"`
}

func (s *session) decideCommand() *cobra.Command {
	cmd := commandOfOne("decide MODEL", "Find decisions that make checks true together")
	cmd.Long = `Accept and reject maybe transitions so that the named checks are all true, or else safety,
deadlock and every property that the file declares. None of the decisions can be dropped.

False means that no implementation satisfies the checks together. Maybe means that no
decisions were found, and comes with an implementation that satisfies them if one is known.`
	cmd.Example = "  mayhap decide lift_door.lts:LIFT\n  mayhap decide mine_pump.lts --assert WarnsOfGas -o decided.lts"
	r := newCheckRequest(cmd)
	output := cmd.Flags().StringP("output", "o", "", "write the whole text, with the decisions added, to this `file`")
	cmd.Run = s.action(func(ctx context.Context, args []string) error { return s.decide(ctx, *r, args[0], *output) })
	return cmd
}

func (s *session) decide(ctx context.Context, r checkRequest, spec, output string) error {
	checks, err := r.checks(ctx, s)
	if err != nil {
		return err
	}
	plan, err := core.MakeTrue(ctx, target{s, spec}, core.Question{Checks: checks, Options: r.options})
	if err != nil {
		return err
	}
	answer := decideAnswer{resultAnswer: answerOf(plan.Result), Results: []resultAnswer{}}
	answer.Decisions = append([]core.Resolution{}, plan.Decisions...)
	answer.File, answer.Target = splitModel(spec)
	if plan.Model != nil {
		answer.Target = plan.Model.Name()
	}
	for _, result := range plan.Results {
		s.warn(result.Warnings)
		answer.Results = append(answer.Results, answerOf(result))
	}
	if output != "" {
		answer.Output, err = s.savePlan(ctx, plan, output)
		if err := s.besideVerdict(err); err != nil {
			return err
		}
	}
	s.conclude(plan.Result.Verdict)
	return emit(s, answer, answer.print)
}

// savePlan gives the path that it has written, or "".
func (s *session) savePlan(ctx context.Context, plan core.Plan, path string) (string, error) {
	warn := func(message string) {
		s.warn(core.Diagnostics{{File: path, Severity: core.SeverityWarning, Message: message}})
	}
	if plan.Result.Verdict != core.True {
		warn("this was not written, since there are no decisions that make the checks true")
		return "", nil
	}
	text, err := plan.Text(ctx, path)
	if err != nil {
		return "", err
	}
	if len(s.defines) > 0 {
		warn("the decisions are for the constants that -D gave, which the file does not keep")
	}
	data, err := plan.Model.Document().File().Form.Encode(text)
	if err != nil {
		data = []byte(text)
	}
	if err := core.SaveFile(path, data); err != nil {
		return "", err
	}
	return path, nil
}

func (a decideAnswer) print(w io.Writer) {
	fmt.Fprintf(w, "%s in %s\n", a.Target, a.File)
	report.Result(w, a.result)
	for _, decision := range a.Decisions {
		fmt.Fprintln(w, report.Indent+"  "+decision.Text)
	}
	if a.Output != "" {
		fmt.Fprintf(w, "Wrote %s.\n", a.Output)
	}
}

// withoutDecisions drops the errors of decisions that do not fit, which concern only their own targets.
func withoutDecisions(doc *core.Document, faults core.Diagnostics) core.Diagnostics {
	for _, declaration := range doc.Outline() {
		for _, inner := range declaration.Children {
			if inner.Kind == "accept" || inner.Kind == "reject" {
				faults = slices.DeleteFunc(faults, func(fault core.Diagnostic) bool { return fault.Span == inner.Extent })
			}
		}
	}
	return faults
}
