package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/engine/explore"
	"mayhap/core/internal/portfolio"
	"mayhap/core/internal/subsets"
	"mayhap/core/model/evidence"
	"mayhap/internal/words"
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
	// Reduce minimises large networks part by part, and compares their minimal forms. Without it that
	// is done only for a model that does not fit the budget, and under the Explicit engine never.
	Reduce bool
	Engine Engine
	// AbstractName and ConcreteName are what the sentences call the models, in place of their targets.
	AbstractName, ConcreteName string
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
	// Abstract and Concrete have the states that the evidence speaks of. They are the models
	// that were asked about, or their minimal forms if Method says so.
	Abstract, Concrete *Model
	// AbstractName and ConcreteName tell the models apart even if their targets have one name.
	AbstractName, ConcreteName string

	Verdict Verdict
	Summary string
	Details []string
	// Method is "minimised parts" if a model was minimised part by part, and otherwise "".
	Method string
	// Explored counts the pairs of states that were looked at.
	Explored int

	// Relation, for true, is sorted. It is nil if refinement is thorough and not modal, or if it is too long to list.
	Relation []StatePair

	// Strategy, for false, wins in the fewest rounds.
	Strategy *Strategy
	// Trace is what is played before the defender is left with no answer.
	Trace []string
	// Formula is true of the abstract model and not of the concrete one, or is "" if it would be too long to read.
	Formula string
	// Witness, for a thorough check, implements the concrete model and not the abstract one.
	Witness *Model

	operands map[GameSide]operand
	graphs   map[GameSide]*explore.Graph
	// surplus is the difference, if it is a visible action that one model has and the other lacks.
	surplus *refine.Difference
}

// Refine decides whether the concrete model refines the abstract one.
func Refine(ctx context.Context, abstract, concrete *Model, options RefineOptions) (*Comparison, error) {
	options.Semantics = cmp.Or(options.Semantics, StrongRefinement)
	names := distinctNames([]*Model{abstract, concrete})
	names[0], names[1] = cmp.Or(options.AbstractName, names[0]), cmp.Or(options.ConcreteName, names[1])
	options.AbstractName, options.ConcreteName = names[0], names[1]
	whole := func(ctx context.Context) (*Comparison, error) {
		return compare(ctx, operand{abstract, abstract}, operand{concrete, concrete}, options)
	}
	parts := func(ctx context.Context) (*Comparison, error) {
		return compareByParts(ctx, abstract, concrete, options)
	}
	switch err := requireEnumeration(options.Engine, "compare"); {
	case err != nil:
		return nil, err
	case options.Reduce:
		return parts(ctx)
	case options.Engine == Explicit || !abstract.hasParts() && !concrete.hasParts():
		return whole(ctx)
	}
	return wholeOrByParts(ctx, whole, parts, portfolio.Forever, abstract, concrete)
}

func compare(ctx context.Context, abstract, concrete operand, options RefineOptions) (*Comparison, error) {
	names := []string{options.AbstractName, options.ConcreteName}
	c := &Comparison{Semantics: options.Semantics, Forward: newRefinement(abstract, concrete, names[0], names[1])}
	result, err := c.Forward.decide(ctx, options, nil)
	if err != nil {
		return nil, err
	}
	c.Verdict, c.Summary = c.Forward.Verdict, c.Forward.Summary
	c.Warnings = c.Forward.alphabetWarnings(options)
	if !options.Both {
		return c, nil
	}
	c.Converse = newRefinement(concrete, abstract, names[1], names[0])
	known := result.Converse(c.Forward.graphs[ConcreteSide].NumStates())
	if _, err := c.Converse.decide(ctx, options, known); err != nil {
		return nil, err
	}
	c.Verdict = c.Verdict.And(c.Converse.Verdict)
	c.Summary = fmt.Sprintf("%s and %s are equivalent: each refines the other.", names[0], names[1])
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
		var otherFile, otherBase bool
		for _, other := range models {
			if other.name == m.name && other.fileName() != m.fileName() {
				otherFile = true
				otherBase = otherBase || filepath.Base(other.fileName()) != filepath.Base(m.fileName())
			}
		}
		switch {
		case m.fileName() == "":
		case otherBase:
			names[i] = filepath.Base(m.fileName()) + ":" + m.name
		case otherFile:
			names[i] = m.fileName() + ":" + m.name
		}
	}
	return names
}

func newRefinement(abstract, concrete operand, abstractName, concreteName string) *Refinement {
	return &Refinement{
		Abstract: abstract.player, Concrete: concrete.player, AbstractName: abstractName, ConcreteName: concreteName,
		operands: map[GameSide]operand{AbstractSide: abstract, ConcreteSide: concrete},
		graphs:   map[GameSide]*explore.Graph{},
	}
}

// decide checks one direction, unless its result is known already, and explains it.
func (r *Refinement) decide(ctx context.Context, options RefineOptions, result *refine.Result) (*refine.Result, error) {
	var err error
	if r.graphs[AbstractSide], err = r.Abstract.graph(ctx); err != nil {
		return nil, err
	}
	if r.graphs[ConcreteSide], err = r.Concrete.graph(ctx); err != nil {
		return nil, err
	}
	if result == nil {
		if result, err = r.play(ctx, options); err != nil {
			return nil, err
		}
	}
	r.Verdict, r.Explored = evidence.VerdictOf(result.Holds), result.Explored
	if result.Holds {
		r.explainYes(result, options)
		return result, nil
	}
	if result.Formula != nil {
		err = r.writeFormula(ctx, result.Formula, options)
	}
	r.explainNo(result, options)
	return result, err
}

func (r *Refinement) play(ctx context.Context, options RefineOptions) (*refine.Result, error) {
	abstract, concrete := r.graphs[AbstractSide].System, r.graphs[ConcreteSide].System
	if options.Hide {
		abstract, concrete = refine.HideUnshared(abstract, concrete), refine.HideUnshared(concrete, abstract)
	}
	how := refine.Options{Semantics: options.Semantics, Naive: options.Naive}
	result, err := refine.Check(ctx, abstract, concrete, how)
	if errors.Is(err, refine.ErrUndefined) {
		return nil, badInput("", "%v", err)
	}
	return result, err
}

func (r *Refinement) note(format string, args ...any) {
	r.Details = append(r.Details, fmt.Sprintf(format, args...))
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
	switch {
	case r.Relation != nil:
	case result.Classes > 0:
		r.note("The states of the two fall into %s of equivalent ones. The relation has too many pairs to list.",
			words.Counted(result.Classes, "group"))
	default:
		r.note("Modal refinement fails, so no relation between the states shows it: " +
			"different implementations match different states.")
	}
	abstract, concrete := r.graphs[AbstractSide], r.graphs[ConcreteSide]
	// A minimal form warns if it has turned a hidden loop into a state with no move.
	hasLostLoop := len(r.Concrete.warnings) > len(r.operands[ConcreteSide].original.warnings)
	if abstract.HasEnd() && !hasLostLoop && slices.ContainsFunc(r.Relation, func(p StatePair) bool {
		s := p.Concrete
		return abstract.IsEnd(p.Abstract) && s != ErrorState && !concrete.IsEnd(s) && len(concrete.Moves(s)) == 0
	}) {
		r.note("%s can deadlock where %s ends: refinement does not tell STOP from END.", r.ConcreteName, r.AbstractName)
	}
}

func (r *Refinement) explainNo(result *refine.Result, options RefineOptions) {
	d := result.Difference
	r.Strategy, r.Trace = result.Strategy, d.After
	if len(d.Actions) == 1 && d.Actions[0] != TauName && !d.Optional {
		r.surplus = d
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
	if d.Branches {
		r.note("These actions can also lead to other states. " +
			"Each other way of matching them fails too, as soon or sooner.")
	}
}

// writeFormula writes the formula for a μ-calculus check, which sees an action that it names even where the model's
// own hiding hides it. So such an action is written as none of the others. Where that cannot be done, a note says so.
func (r *Refinement) writeFormula(ctx context.Context, f *refine.Formula, options RefineOptions) error {
	r.Formula = f.String()
	if f.Loose {
		r.note("The formula holds in every implementation of %s. "+
			"A μ-calculus check weighs the branches of a choice one by one, and may only say maybe.", r.AbstractName)
	}
	if options.Hide {
		r.note("The formula speaks of the models with their unshared actions hidden.")
		return nil
	}
	var hidden []string
	abstract, concrete := r.operands[AbstractSide].original, r.operands[ConcreteSide].original
	for _, m := range []*Model{abstract, concrete} {
		own, err := m.hiddenAmong(ctx, f.Actions())
		if err != nil {
			return err
		}
		hidden = append(hidden, own...)
	}
	if len(hidden) == 0 {
		return nil
	}
	avoiding := f.Avoiding(hidden, subsets.Union(abstract.Alphabet(), concrete.Alphabet()))
	// The other actions may be hidden too, and to name one changes the states of a minimal target.
	if len(avoiding) > refine.MaxFormulaLength || abstract.isTransformed(ctx) || concrete.isTransformed(ctx) {
		r.note("The formula speaks of the models as they are shown. "+
			"A μ-calculus check of it would also see any hidden step that was %s.", words.Or(hidden))
		return nil
	}
	r.Formula = avoiding
	r.note("The formula writes %s as \"none of the other actions\", "+
		"because a μ-calculus check sees a hidden action that it names.", words.And(hidden))
	return nil
}

// hiddenAmong gives those of some actions that m's own hiding hides.
// For a transformed model it gives all that m lacks, since to be sure would take another minimisation.
func (m *Model) hiddenAmong(ctx context.Context, actions []string) ([]string, error) {
	actions = slices.DeleteFunc(actions, func(action string) bool {
		return action == TauName || slices.Contains(m.Alphabet(), action)
	})
	if m.isTransformed(ctx) {
		return actions, nil
	}
	shown, err := m.revealing(ctx, actions)
	if err != nil || shown == m {
		return nil, err
	}
	return slices.Sorted(maps.Keys(shown.revealed.actions)), nil
}

func (r *Refinement) alphabetWarnings(options RefineOptions) Diagnostics {
	const shownActions = 6
	var warnings Diagnostics
	warn := func(format string, args ...any) {
		warnings = append(warnings, Diagnostic{Severity: SeverityWarning, Message: fmt.Sprintf(format, args...)})
	}
	differ := false
	for _, side := range []GameSide{AbstractSide, ConcreteSide} {
		isShared := setOf(r.operands[side.Other()].original.Alphabet())
		extra := slices.DeleteFunc(r.operands[side].original.Alphabet(), func(action string) bool { return isShared[action] })
		slices.Sort(extra)
		differ = differ || len(extra) > 0
		if len(extra) > 0 && !options.Hide {
			warn("the alphabets differ: only %s has %s, which %s therefore forbids unless unshared actions are hidden",
				r.NameOf(side), words.Some(extra, shownActions), r.NameOf(side.Other()))
		}
	}
	if differ && options.Hide && !looksPastHiddenSteps(options.Semantics) {
		warn("the %s semantics matches hidden steps one for one: weak, branching and trace look past them",
			options.Semantics)
	}
	return warnings
}
