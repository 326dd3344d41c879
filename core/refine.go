package core

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"mayhap/core/check/refine"
	"mayhap/core/engine/explore"
	"mayhap/core/model/evidence"
)

// The refinement game. States are those of each model's System.
type (
	// RefinementSemantics is a meaning of "refines".
	RefinementSemantics = refine.Semantics
	// StatePair is a state of the abstract model and one of the concrete model.
	StatePair = refine.Pair
	// Strategy tells the attacker how to win the refinement game.
	Strategy = refine.Strategy
	// GamePosition is a point in the game.
	GamePosition = refine.Position
	// GameRound is the attacker's move at a position, with the defender's replies.
	GameRound = refine.Round
	// GameReply is one answer of the defender's.
	GameReply = refine.Reply
	// GameStep is a transition played in the game.
	GameStep = refine.Step
	// GameSide is one of the two models.
	GameSide = refine.Side
)

// The semantics of refinement, and the two sides of the game.
const (
	StrongRefinement    = refine.Strong
	WeakRefinement      = refine.Weak
	BranchingRefinement = refine.Branching
	ThoroughRefinement  = refine.Thorough
	Simulation          = refine.Simulation
	TraceInclusion      = refine.Trace

	AbstractSide = refine.Abstract
	ConcreteSide = refine.Concrete
)

// RefinementSemanticsList lists the semantics, the default first.
func RefinementSemanticsList() []RefinementSemantics { return refine.AllSemantics() }

// RefineOptions adjusts Refine. The zero value is strong modal refinement in one direction.
type RefineOptions struct {
	Semantics RefinementSemantics
	// Both also asks whether the abstract model refines the concrete one, which makes them equivalent.
	Both bool
	// Hide hides the actions that only one model has. Otherwise the other forbids them.
	Hide bool
	// Naive uses MoTraS's baseline, which looks at every pair of states.
	Naive bool
}

// Comparison is the answer of Refine.
type Comparison struct {
	Verdict   Verdict
	Semantics RefinementSemantics
	Summary   string
	// Forward is whether the concrete model refines the abstract one. Converse
	// has their roles swapped, and is nil unless both directions were asked for.
	Forward, Converse *Refinement
	Warnings          Diagnostics
}

// Refinement is one direction of a comparison, with its evidence.
type Refinement struct {
	Abstract, Concrete *Model
	// AbstractName and ConcreteName tell the models apart even if their targets have one name.
	AbstractName, ConcreteName string

	Verdict Verdict
	Summary string
	Details []string
	// Explored counts the pairs of states that were looked at.
	Explored int

	// Relation, for true, is sorted. It is nil if refinement is thorough and not modal.
	Relation []StatePair

	// Strategy, for false, wins in the fewest rounds.
	Strategy *Strategy
	// Trace is what is played before the defender is left with no answer.
	Trace []string
	// Formula is true of the abstract model and not of the concrete one, or is "" if it would be too long to read.
	Formula string
	// Witness, for a thorough check, implements the concrete model and not the abstract one.
	Witness *Model

	graphs map[GameSide]*explore.Graph
}

// Refine decides whether the concrete model refines the abstract one.
func Refine(ctx context.Context, abstract, concrete *Model, options RefineOptions) (*Comparison, error) {
	if options.Semantics == "" {
		options.Semantics = StrongRefinement
	}
	names := distinctNames([]*Model{abstract, concrete})
	c := &Comparison{Semantics: options.Semantics, Forward: &Refinement{Abstract: abstract, Concrete: concrete, AbstractName: names[0], ConcreteName: names[1]}}
	if err := c.Forward.decide(ctx, options); err != nil {
		return nil, err
	}
	c.Verdict, c.Summary, c.Warnings = c.Forward.Verdict, c.Forward.Summary, c.Forward.alphabetWarnings(options)
	if !options.Both {
		return c, nil
	}
	c.Converse = &Refinement{Abstract: concrete, Concrete: abstract, AbstractName: names[1], ConcreteName: names[0]}
	if err := c.Converse.decide(ctx, options); err != nil {
		return nil, err
	}
	c.Verdict, c.Summary = c.Verdict.And(c.Converse.Verdict), fmt.Sprintf("%s and %s are equivalent: each refines the other.", names[0], names[1])
	if c.Verdict == False {
		c.Summary = fmt.Sprintf("%s and %s are not equivalent.", names[0], names[1])
	}
	return c, nil
}

// distinctNames gives the models' names, with their files' where that tells them apart.
func distinctNames(models []*Model) []string {
	names := make([]string, len(models))
	for i, m := range models {
		names[i] = m.name
		namesake := func(other *Model) bool {
			return other.name == m.name && filepath.Base(other.fileName()) != filepath.Base(m.fileName())
		}
		switch {
		case m.fileName() == "":
		case slices.ContainsFunc(models, namesake):
			names[i] = filepath.Base(m.fileName()) + ":" + m.name
		case slices.ContainsFunc(models, func(other *Model) bool { return other.name == m.name && other.fileName() != m.fileName() }):
			names[i] = m.fileName() + ":" + m.name
		}
	}
	return names
}

func (r *Refinement) decide(ctx context.Context, options RefineOptions) (err error) {
	r.graphs = map[GameSide]*explore.Graph{}
	if r.graphs[AbstractSide], err = r.Abstract.graph(ctx); err != nil {
		return err
	}
	if r.graphs[ConcreteSide], err = r.Concrete.graph(ctx); err != nil {
		return err
	}
	abstract, concrete := r.graphs[AbstractSide].System, r.graphs[ConcreteSide].System
	if options.Hide {
		abstract, concrete = refine.HideUnshared(abstract, concrete), refine.HideUnshared(concrete, abstract)
	}
	result, err := refine.Check(ctx, abstract, concrete, refine.Options{Semantics: options.Semantics, Naive: options.Naive})
	if errors.Is(err, refine.ErrUndefined) {
		return badInput("", "%v", err)
	}
	if err != nil {
		return err
	}
	r.Verdict, r.Explored = evidence.VerdictOf(result.Holds), result.Explored
	if result.Holds {
		r.explainYes(result, options)
	} else {
		r.explainNo(result, options)
	}
	return nil
}

func (r *Refinement) explainYes(result *refine.Result, options RefineOptions) {
	r.Relation, r.Summary = result.Relation, fmt.Sprintf("%s refines %s.", r.ConcreteName, r.AbstractName)
	switch options.Semantics {
	case Simulation:
		r.Summary = fmt.Sprintf("%s simulates %s.", r.AbstractName, r.ConcreteName)
	case TraceInclusion:
		r.Summary = fmt.Sprintf("Every trace of %s is a trace of %s.", r.ConcreteName, r.AbstractName)
	case ThoroughRefinement:
		r.Summary = fmt.Sprintf("Every implementation of %s is an implementation of %s.", r.ConcreteName, r.AbstractName)
	}
	if r.Relation == nil {
		r.Details = append(r.Details, "Modal refinement fails, so no relation between the states shows it: different implementations match different states.")
	}
	abstract, concrete := r.graphs[AbstractSide], r.graphs[ConcreteSide]
	if slices.ContainsFunc(r.Relation, func(p StatePair) bool {
		return abstract.IsEnd(p.Abstract) && !concrete.IsEnd(p.Concrete) && p.Concrete != ErrorState && len(concrete.Moves(p.Concrete)) == 0
	}) {
		r.Details = append(r.Details, fmt.Sprintf("%s can deadlock where %s ends: refinement does not tell STOP from END.", r.ConcreteName, r.AbstractName))
	}
}

func (r *Refinement) explainNo(result *refine.Result, options RefineOptions) {
	d := result.Difference
	r.Strategy, r.Trace = result.Strategy, d.After
	if result.Formula != nil {
		r.Formula = result.Formula.String()
	}
	abstract, concrete := "the abstract model", "the concrete one"
	switch {
	case options.Both:
		abstract, concrete = r.AbstractName, r.ConcreteName
	case d.Side == ConcreteSide:
		abstract, concrete = "the abstract one", "the concrete model"
	}
	claim := fmt.Sprintf("%s does not refine %s", r.ConcreteName, r.AbstractName)
	switch options.Semantics {
	case Simulation:
		claim = fmt.Sprintf("%s does not simulate %s", r.AbstractName, r.ConcreteName)
	case TraceInclusion:
		claim = fmt.Sprintf("%s has a trace that %s lacks", r.ConcreteName, r.AbstractName)
	case ThoroughRefinement:
		r.Witness = r.Concrete.derive("WITNESS", result.Witness)
		claim = fmt.Sprintf("%s has an implementation that is not one of %s", r.ConcreteName, r.AbstractName)
		abstract, concrete = r.AbstractName, "that implementation"
	}
	r.Summary = claim + ": " + d.Sentence(abstract, concrete) + "."
	if result.Formula != nil && result.Formula.Loose {
		r.Details = append(r.Details, fmt.Sprintf("The formula holds in every implementation of %s. A μ-calculus check weighs the branches of a choice one by one, and may only say maybe.", r.AbstractName))
	}
	if options.Hide && r.Formula != "" {
		r.Details = append(r.Details, "The formula speaks of the models with their unshared actions hidden.")
	}
	if d.Branches {
		r.Details = append(r.Details, "These actions can also lead to other states. Each other way of matching them fails too, as soon or sooner.")
	}
}

func (r *Refinement) alphabetWarnings(options RefineOptions) Diagnostics {
	var warnings Diagnostics
	warn := func(format string, args ...any) {
		warnings = append(warnings, Diagnostic{Severity: SeverityWarning, Message: fmt.Sprintf(format, args...)})
	}
	abstract, concrete := r.graphs[AbstractSide].System, r.graphs[ConcreteSide].System
	names, differ := []string{r.AbstractName, r.ConcreteName}, false
	for i, extra := range [][]string{refine.Unshared(abstract, concrete), refine.Unshared(concrete, abstract)} {
		if differ = differ || len(extra) > 0; len(extra) > 0 && !options.Hide {
			warn("the alphabets differ: only %s has %s, which %s therefore forbids unless unshared actions are hidden", names[i], someActions(extra), names[1-i])
		}
	}
	if differ && options.Hide && !slices.Contains([]RefinementSemantics{WeakRefinement, BranchingRefinement, TraceInclusion}, options.Semantics) {
		warn("the %s semantics matches hidden steps one for one: weak, branching and trace look past them", options.Semantics)
	}
	return warnings
}

// someActions lists the first few of some actions.
func someActions(actions []string) string {
	const shown = 6
	if len(actions) > shown+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(actions[:shown], ", "), len(actions)-shown)
	}
	return strings.Join(actions, ", ")
}
