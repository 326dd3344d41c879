package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"mayhap/core"
	"mayhap/internal/report"
	"mayhap/internal/words"
)

func (s *session) refineCommands() []*cobra.Command {
	return []*cobra.Command{s.refineCommand(), s.applyCommand()}
}

func (s *session) refineCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "refine ABSTRACT CONCRETE", Short: "Check that a concrete model refines an abstract one", Args: arguments(2, 2),
		Long: "Check that CONCRETE keeps all that ABSTRACT requires, and does only what ABSTRACT allows.\n\n" +
			"True comes with the relation between their states. False comes with the attacker's quickest win\n" +
			"and a formula that tells the models apart. Under --semantics thorough it also comes with an\n" +
			"implementation of CONCRETE that is not one of ABSTRACT, which -o saves.",
		Example: "  mayhap refine drinks.lts:OWNER drinks.lts:MACHINE\n" +
			"  mayhap refine old.lts new.lts --semantics weak --both",
	}
	options, full := core.RefineOptions{Semantics: core.StrongRefinement}, false
	wordFlag(cmd, &options.Semantics, "semantics", "what refining means", core.RefinementSemanticsList()...)
	cmd.Flags().BoolVar(&options.Both, "both", false, "check both directions, which makes the models equivalent")
	cmd.Flags().BoolVar(&options.Hide, "hide", false, "hide the actions that only one model has")
	cmd.Flags().BoolVar(&options.Naive, "naive", false, "use the baseline algorithm, which looks at every pair of states")
	cmd.Flags().BoolVar(&options.Reduce, "reduce", false, "minimise large networks part by part before comparing them")
	wordFlag(cmd, &options.Engine, "engine", "how to explore", core.Auto, core.Explicit)
	cmd.Flags().BoolVar(&full, "full", false, "give the whole relation or strategy, however long")
	output := addModelOutput(cmd)
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		if output.wanted() && options.Semantics != core.ThoroughRefinement {
			return usageError("-o and --format are for the witness of --semantics thorough")
		}
		models, err := s.models(ctx, args)
		if err != nil {
			return err
		}
		c, err := core.Refine(ctx, models[0], models[1], options)
		if err != nil {
			return err
		}
		s.warn(c.Warnings)
		s.conclude(c.Verdict)
		if witness := witnessOf(c); witness != nil && output.wanted() {
			if err := output.writeEvidence(ctx, s, witness); err != nil || !output.toFile() && !s.json {
				return err
			}
		}
		return s.reportComparison(ctx, c, full)
	})
	return cmd
}

func witnessOf(c *core.Comparison) *core.Model {
	if c.Forward.Witness == nil && c.Converse != nil {
		return c.Converse.Witness
	}
	return c.Forward.Witness
}

// How much evidence is given without --full.
const (
	shownPairs   = 24
	shownRounds  = 12
	listedRounds = 1000
)

// comparisonAnswer is the JSON of refine. With --both its own verdict and summary cover both directions.
type comparisonAnswer struct {
	Verdict   core.Verdict             `json:"verdict"`
	Semantics core.RefinementSemantics `json:"semantics"`
	Summary   string                   `json:"summary"`
	*refinementAnswer
	Directions []*refinementAnswer `json:"directions,omitempty"`
}

type refinementAnswer struct {
	Verdict  core.Verdict `json:"verdict"`
	Abstract string       `json:"abstract"`
	Concrete string       `json:"concrete"`
	Summary  string       `json:"summary"`
	Details  []string     `json:"details,omitempty"`
	Method   string       `json:"method,omitempty"`
	Explored int          `json:"explored"`
	// Relation pairs an abstract state with a concrete one, numbered as export numbers them.
	Relation  [][2]core.State `json:"relation,omitempty"`
	Trace     []string        `json:"trace,omitzero"`
	Formula   string          `json:"formula,omitempty"`
	Strategy  []roundAnswer   `json:"strategy,omitempty"`
	Truncated bool            `json:"strategy_truncated,omitempty"`
	Witness   *core.Listing   `json:"witness,omitempty"`

	refinement  *core.Refinement
	witness     *core.System
	witnessText strings.Builder
}

func (s *session) reportComparison(ctx context.Context, c *core.Comparison, full bool) error {
	var directions []*refinementAnswer
	for _, r := range []*core.Refinement{c.Forward, c.Converse} {
		if r == nil {
			continue
		}
		direction, err := s.directionOf(ctx, r, full)
		if err != nil {
			return err
		}
		directions = append(directions, direction)
	}
	answer := comparisonAnswer{Verdict: c.Verdict, Semantics: c.Semantics, Summary: c.Summary, Directions: directions}
	if c.Converse == nil {
		answer.refinementAnswer, answer.Directions = directions[0], nil
	}
	return emit(s, answer, func(w io.Writer) {
		if c.Converse != nil {
			fmt.Fprintf(w, "%s %s equivalence: %s\n%s%s\n", c.Verdict.Symbol(), c.Semantics, c.Verdict, report.Indent, c.Summary)
		}
		for _, direction := range directions {
			direction.print(w, c.Semantics, full)
		}
	})
}

func (s *session) directionOf(ctx context.Context, r *core.Refinement, full bool) (*refinementAnswer, error) {
	var err error
	a := &refinementAnswer{
		Verdict: r.Verdict, Abstract: r.AbstractName, Concrete: r.ConcreteName, Summary: r.Summary, Details: r.Details,
		Method: r.Method, Explored: r.Explored, Trace: r.Trace, Formula: r.Formula, refinement: r,
	}
	for i := 0; s.json && i < len(r.Relation); i++ {
		a.Relation = append(a.Relation, [2]core.State{r.Relation[i].Abstract, r.Relation[i].Concrete})
	}
	if r.Witness != nil {
		if a.witness, err = r.Witness.System(ctx); err != nil {
			return nil, err
		}
		a.Witness = listingOf(r.Witness.Name(), a.witness)
		if full || a.witness.NumTransitions() <= report.ShownTransitions {
			// A witness that FSP cannot spell is still in the JSON, and can be saved in another format.
			_, _ = r.Witness.Export(ctx, &a.witnessText, core.FormatFSP)
		}
	}
	if r.Strategy == nil {
		return a, nil
	}
	limit := shownRounds
	if full {
		limit = -1
	} else if s.json {
		limit = listedRounds
	}
	a.Strategy, a.Truncated, err = listRounds(ctx, r.Strategy, limit)
	return a, err
}

func (a *refinementAnswer) print(w io.Writer, semantics core.RefinementSemantics, full bool) {
	r, title := a.refinement, string(semantics)+" refinement"
	switch semantics {
	case core.Simulation:
		title = "simulation"
	case core.TraceInclusion:
		title = "trace inclusion"
	}
	fmt.Fprintf(w, "%s %s: %s (abstract %s, concrete %s)\n",
		r.Verdict.Symbol(), title, r.Verdict, r.AbstractName, r.ConcreteName)
	for _, sentence := range append([]string{r.Summary}, r.Details...) {
		fmt.Fprintln(w, report.Indent+sentence)
	}
	if r.Relation != nil {
		printRelation(w, r, full)
	}
	if r.Formula != "" {
		fmt.Fprintf(w, "%sTrue of %s and not of %s: %s\n", report.Indent, r.AbstractName, r.ConcreteName, r.Formula)
	}
	if a.witness != nil {
		fmt.Fprintf(w, "%sThat implementation has %s (-o saves it).\n", report.Indent, core.SizeOf(a.witness))
		for line := range strings.Lines(a.witnessText.String()) {
			fmt.Fprint(w, report.Indent+"  "+line)
		}
	} else if r.Strategy != nil {
		printStrategy(w, r, a.Strategy, a.Truncated)
	}
}

func printRelation(w io.Writer, r *core.Refinement, full bool) {
	fmt.Fprintf(w, "%sThe relation has %s", report.Indent, words.Counted(len(r.Relation), "pair"))
	if len(r.Relation) > shownPairs && !full {
		fmt.Fprintln(w, " (--full lists them).")
		return
	}
	fmt.Fprintf(w, ". Each state of %s, with its partners in %s:\n", r.AbstractName, r.ConcreteName)
	for rest := r.Relation; len(rest) > 0; {
		var partners []string
		state := rest[0].Abstract
		for ; len(rest) > 0 && rest[0].Abstract == state; rest = rest[1:] {
			partners = append(partners, r.StateName(core.ConcreteSide, rest[0].Concrete))
		}
		fmt.Fprintf(w, "%s  %s: %s\n", report.Indent, r.StateName(core.AbstractSide, state), strings.Join(partners, ", "))
	}
}
