// Package refine decides whether a concrete model refines an abstract one, and
// gives the evidence: a relation for yes, and for no the attacker's winning
// strategy, a sentence and a formula.
// It imports only the model type, reduce, the shared floor and lang/source.
//
// ERROR matches only ERROR. END is a state with no moves, like any other.
package refine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Semantics is a meaning of "refines".
type Semantics string

// The semantics.
const (
	// Strong matches each move by one move, hidden or not.
	Strong Semantics = "strong"
	// Weak lets an answer take hidden steps before and after its action.
	Weak Semantics = "weak"
	// Branching lets an answer take hidden steps first, through states that still match.
	Branching Semantics = "branching"
	// Thorough asks whether every implementation of the concrete model is one of the abstract model.
	Thorough Semantics = "thorough"
	// Simulation asks only that the abstract LTS match each move of the concrete one.
	Simulation Semantics = "simulation"
	// Trace asks that each visible trace of the concrete LTS be one of the abstract LTS.
	Trace Semantics = "trace"
)

// AllSemantics lists the semantics, the default first.
func AllSemantics() []Semantics {
	return []Semantics{Strong, Weak, Branching, Thorough, Simulation, Trace}
}

// Options says how to compare. The zero value is strong refinement, on the fly.
type Options struct {
	Semantics Semantics
	// Naive starts from every pair of states and strikes pairs out until none
	// fails, as MoTraS does. It is a baseline, and gives the greatest relation.
	Naive bool
}

// Pair is a state of each model.
type Pair struct{ Abstract, Concrete mts.State }

// Result is an answer with its evidence.
type Result struct {
	Holds bool
	// Explored counts the pairs, or the states with sets, that were looked at.
	Explored int

	// Relation is sorted and has the initial pair. It is nil when only thorough refinement holds,
	// or when there are Classes and they hold too many pairs.
	Relation []Pair
	// Classes counts the classes of equivalent states, if it was a partition that showed the models equivalent.
	Classes int
	// Cover is the proof of a trace inclusion. Relation is then its pairs.
	Cover []Covered

	// Strategy wins the refinement game in the fewest rounds.
	Strategy *Strategy
	// Difference is where the longest play of the strategy ends, or for Thorough where the witness goes wrong.
	Difference *Difference
	// Formula is true of the abstract model and not of the concrete one. It is nil if too long to read.
	Formula *Formula
	// Witness, for Thorough, implements the concrete model and not the abstract one.
	Witness *mts.System
}

// ErrUndefined is wrapped by the error of a semantics that has no meaning for the models given.
var ErrUndefined = errors.New("not defined")

// Check decides whether concrete refines abstract. An action outside a model's alphabet is one that it forbids.
func Check(ctx context.Context, abstract, concrete *mts.System, options Options) (*Result, error) {
	options.Semantics = cmp.Or(options.Semantics, Strong)
	if options.Naive && (options.Semantics == Thorough || options.Semantics == Trace) {
		return nil, fmt.Errorf("the naive algorithm is %w for %s refinement", ErrUndefined, options.Semantics)
	}
	r, err := newRules(abstract, concrete, options.Semantics)
	switch {
	case err != nil:
		return nil, err
	case options.Semantics == Thorough:
		return checkThorough(ctx, r)
	case options.Semantics == Trace:
		return checkTraces(ctx, r)
	case options.Naive:
		return checkNaively(ctx, r)
	case r.suitsPartition():
		return checkByPartition(ctx, r)
	case r.isDense():
		return checkDense(ctx, r)
	}
	return newGame(ctx, r).decide()
}

func newRules(abstract, concrete *mts.System, semantics Semantics) (*rules, error) {
	switch semantics {
	case Strong, Thorough:
		semantics = Strong
	case Weak, Branching:
		if !subsets.HasHidden(abstract) && !subsets.HasHidden(concrete) {
			semantics = Strong
		} else if abstract.HasChoices() || concrete.HasChoices() {
			const where = "where hidden steps meet disjunctive transitions: use strong or thorough"
			return nil, fmt.Errorf("%s refinement is %w %s", semantics, ErrUndefined, where)
		}
	case Simulation, Trace:
		if !abstract.IsLTS() || !concrete.IsLTS() {
			const where = "for models with maybe transitions: use strong, weak, branching or thorough"
			return nil, fmt.Errorf("the %s semantics is %w %s", semantics, ErrUndefined, where)
		}
	default:
		const advice = "use strong, weak, branching, thorough, simulation or trace"
		return nil, fmt.Errorf("the semantics %q is %w: %s", semantics, ErrUndefined, advice)
	}
	return &rules{
		abstract: abstract, concrete: concrete, semantics: semantics,
		toAbstract: subsets.Translate(concrete, abstract), toConcrete: subsets.Translate(abstract, concrete),
	}, nil
}

// Unshared lists, sorted, the actions of m that other's alphabet lacks.
func Unshared(m, other *mts.System) []string {
	var extra []string
	for _, action := range m.Alphabet() {
		if _, ok := other.LabelOf(action); !ok {
			extra = append(extra, action)
		}
	}
	slices.Sort(extra)
	return extra
}

// HideUnshared hides the actions of m that other's alphabet lacks. States keep their numbers.
func HideUnshared(m, other *mts.System) *mts.System {
	return m.Hide(func(action string) bool {
		_, shared := other.LabelOf(action)
		return !shared
	})
}

// Preorder answers many questions about the states of two models, and shares the work between them.
type Preorder struct{ game *game }

// NewPreorder prepares questions under Strong, Weak, Branching or Simulation.
func NewPreorder(ctx context.Context, abstract, concrete *mts.System, semantics Semantics) (Preorder, error) {
	if semantics == Thorough || semantics == Trace {
		return Preorder{}, fmt.Errorf("a relation on states is %w for %s refinement", ErrUndefined, semantics)
	}
	r, err := newRules(abstract, concrete, semantics)
	if err != nil {
		return Preorder{}, err
	}
	return Preorder{newGame(ctx, r)}, nil
}

// Holds reports whether the concrete state refines the abstract one.
func (p Preorder) Holds(abstract, concrete mts.State) (bool, error) {
	return p.game.settle(Pair{abstract, concrete})
}
