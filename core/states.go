package core

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"mayhap/core/engine/symbolic"
	"mayhap/core/front/mc2"
	"mayhap/core/logic/mu"
	"mayhap/internal/words"
)

// StateSet is the reachable states in which a μ-calculus formula holds. ERROR is not counted.
type StateSet struct {
	Formula string   `json:"formula"`
	States  *big.Int `json:"states"`
	// Satisfying counts the states where the formula is true, and Maybe those where it depends on maybe transitions.
	Satisfying *big.Int `json:"satisfying"`
	Maybe      *big.Int `json:"maybe"`
	// Summary gives the counts in a sentence, and Details describe the states, by their variables or their parts.
	Summary  string      `json:"summary"`
	Details  []string    `json:"details"`
	Warnings Diagnostics `json:"-"`

	verdictsAt func([][]State) []Verdict
}

// VerdictsIn gives the formula's verdict in some states of an atlas of the model. It gives nil
// if the formula names a hidden action of a model such as a minimal one, which has other states when that is shown.
func (s *StateSet) VerdictsIn(atlas *Atlas, states []State) []Verdict {
	if s.verdictsAt == nil {
		return nil
	}
	locals := make([][]State, len(states))
	for i, state := range states {
		locals[i] = atlas.Locals(state)
	}
	return s.verdictsAt(locals)
}

// StatesWhere evaluates the formula of a MuCheck in every reachable state.
func (m *Model) StatesWhere(ctx context.Context, check Check, engine Engine) (*StateSet, error) {
	m, err := m.listed(ctx)
	if err != nil {
		return nil, err
	}
	f, err := m.muFormula(ctx, check)
	if err != nil {
		return nil, err
	}
	shown := f.model
	extent, err := shown.extent(ctx, f.Meaning, engine)
	if err != nil {
		return nil, err
	}
	s := &StateSet{
		Formula: f.name, States: extent.States, Satisfying: extent.Holding.Size, Maybe: extent.Open.Size,
		Details: []string{}, Warnings: f.allWarnings(), verdictsAt: extent.VerdictsAt,
	}
	s.Summary = "The formula holds in " + words.Digits(s.Satisfying.String()) + " of " + Counted(s.States, "state")
	if s.Maybe.Sign() > 0 {
		s.Summary += ", and depends on maybe transitions in " + words.Digits(s.Maybe.String())
	}
	s.Summary += "."
	if v := shown.revealed; v != nil && !v.sameStates {
		s.verdictsAt = nil
		s.Details = append(s.Details, "These are the states of "+m.name+" with the hidden actions that it names in sight.")
		return s, nil
	}
	s.Details = slices.Concat(s.Details,
		shown.describe("It holds", extent.Holding, s.States), shown.describe("It is maybe", extent.Open, s.States))
	return s, nil
}

func (m *Model) extent(ctx context.Context, f *mu.Formula, engine Engine) (mu.Extent, error) {
	inGraph := func(ctx context.Context) (mu.Extent, error) {
		graph, err := m.graph(ctx)
		if err != nil {
			return mu.Extent{}, err
		}
		return mu.ExtentInGraph(ctx, graph, f, m.partSizes())
	}
	onDiagrams := func(ctx context.Context, plan *symbolic.Plan) (extent mu.Extent, err error) {
		err = m.onDiagrams(ctx, plan, func(e *symbolic.Engine) { extent = mu.SymbolicExtent(e, f, m.partSizes()) })
		return extent, err
	}
	return onEitherEngine(ctx, m, engine, inGraph, onDiagrams)
}

// onDiagrams runs some work on the symbolic engine. The plan may be nil.
func (m *Model) onDiagrams(ctx context.Context, plan *symbolic.Plan, work func(*symbolic.Engine)) error {
	_, err := symbolic.Ask(ctx, m.symbolic(plan), []symbolic.Question{func(e *symbolic.Engine) ([]Result, error) {
		work(e)
		return nil, e.Err()
	}})
	return err
}

// partSizes has the number of local states of each component, or of values of each variable.
func (m *Model) partSizes() (sizes []int) {
	if m.rules != nil {
		for _, variable := range m.rules.Variables {
			sizes = append(sizes, variable.Size)
		}
		return sizes
	}
	for _, component := range m.network.Components {
		sizes = append(sizes, component.System.NumStates())
	}
	return sizes
}

// describe says where something is so, in one sentence or none.
func (m *Model) describe(subject string, region mu.Region, states *big.Int) []string {
	switch {
	case region.Size.Sign() == 0 || region.Size.Cmp(states) == 0:
		return nil
	case region.Cubes == nil:
		return []string{subject + " in states that have no short description."}
	case region.Outside:
		return []string{subject + " except where " + m.conditions(region.Cubes) + "."}
	case region.Partial:
		return []string{subject + " where " + m.conditions(region.Cubes) + ", and in other states too."}
	}
	return []string{subject + " just where " + m.conditions(region.Cubes) + "."}
}

// conditions words some cubes: as a formula on variables, or by the local states of components.
func (m *Model) conditions(cubes []mu.Cube) string {
	if m.rules != nil {
		return mc2.FormulaOf(m.rules.Variables, cubes)
	}
	var alternatives []string
	for _, cube := range cubes {
		var conditions []string
		for _, condition := range cube {
			conditions = append(conditions, m.condition(condition))
		}
		alternatives = append(alternatives, words.And(conditions))
	}
	return strings.Join(alternatives, "; or where ")
}

func (m *Model) condition(c mu.Condition) string {
	const mostNamed = 12
	component := m.network.Components[c.Part]
	part := Part{System: component.System}
	var inside, outside []string
	for s := range State(component.System.NumStates()) {
		if _, has := slices.BinarySearch(c.Values, s); has {
			inside = append(inside, part.StateName(s))
		} else {
			outside = append(outside, part.StateName(s))
		}
	}
	if len(outside) > 0 && len(outside) < len(inside) {
		return component.Name + " is not in state " + words.SomeOr(outside, mostNamed)
	}
	return component.Name + " is in state " + words.SomeOr(inside, mostNamed)
}

// allWarnings has those on missing actions in the words of a check.
func (f namedFormula) allWarnings() Diagnostics {
	warnings := slices.Clone(f.warnings)
	for _, mention := range f.Missing {
		warnings = slices.DeleteFunc(warnings, func(d Diagnostic) bool { return d.Span == mention.Place.Span })
	}
	return slices.Concat(warnings, f.model.missingActions(f.Missing)).Sorted()
}
