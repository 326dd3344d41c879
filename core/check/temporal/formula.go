package temporal

import (
	"context"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Formula is Check for a formula.
func Formula(ctx context.Context, space model.Space, f *ltl.Formula, options Options) (evidence.Result, error) {
	return Model{Space: space}.Formula(ctx, f, options)
}

// Formula is Check for a formula.
func (m Model) Formula(ctx context.Context, f *ltl.Formula, options Options) (evidence.Result, error) {
	property, err := PropertyOf(ctx, f)
	if err != nil {
		return evidence.Result{}, err
	}
	result, err := m.Check(ctx, property, options)
	if err == nil && !f.IsTemporal() {
		m.speaksOfFirstPosition(&result)
	}
	return result, err
}

// PropertyOfProcess gives the property that a complete deterministic process, which sees only
// its own actions, does not reach ERROR. The fluents are only shown.
func PropertyOfProcess(monitor *mts.System, fluents []*model.Fluent) Property {
	ab := omega.NewAlphabet()
	a, others := omega.New(ab), ab.Not(ab.Action(monitor.Alphabet()...))
	for range monitor.NumStates() {
		a.AddState(false)
	}
	sink := a.AddState(true)
	a.AddEdge(sink, omega.True, sink)
	number := func(s mts.State) int {
		if s == mts.Error {
			return sink
		}
		return int(s)
	}
	for s := range mts.State(monitor.NumStates()) {
		a.AddEdge(number(s), others, number(s))
		for _, move := range monitor.Moves(s) {
			a.AddEdge(number(s), ab.Action(monitor.LabelName(move.Label())), number(move.To))
		}
	}
	return Property{Violations: a.From(number(monitor.Initial())), Fluents: fluents}
}

// maxExactOperators is the most temporal operators for which the formula itself is
// translated, besides its negation. Its automaton can have 2 to that power states.
const maxExactOperators = 6

// PropertyOf translates a formula. A violation of a syntactically safe formula
// ends where it has been witnessed. For a small safety formula of any shape, it
// ends as soon as no continuation can mend it.
func PropertyOf(ctx context.Context, f *ltl.Formula) (Property, error) {
	ab := omega.NewAlphabet()
	violations, err := ltl.Translate(ctx, ab, ltl.Not(f))
	if err != nil {
		return Property{}, err
	}
	p := Property{Violations: violations, Fluents: f.Fluents()}
	p.Satisfactions = func(ctx context.Context) (*omega.Automaton, error) { return ltl.Translate(ctx, ab, f) }
	for _, trigger := range f.Triggers() {
		if err := ab.Err(ctx); err != nil {
			return Property{}, err
		}
		guard := ltl.Guard(ab, trigger)
		isListed := slices.ContainsFunc(p.Triggers, func(t Trigger) bool { return t.Guard == guard })
		if !isListed && guard != omega.False {
			p.Triggers = append(p.Triggers, Trigger{guard, trigger.String()})
		}
	}
	if f.Op == ltl.OpLanguage {
		p.Explain = f.Language.Explain
	} else if f.NumTemporal() <= maxExactOperators {
		err = p.sharpen(ctx)
	}
	return p, err
}

// sharpen replaces the violations of a safety property by its bad prefixes.
func (p *Property) sharpen(ctx context.Context) error {
	satisfactions, err := p.Satisfactions(ctx)
	if err != nil {
		return err
	}
	safe, err := omega.IsSafety(ctx, satisfactions, p.Violations)
	if safe {
		p.Violations, err = omega.BadPrefixes(ctx, satisfactions)
	}
	return err
}
