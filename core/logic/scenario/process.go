package scenario

import (
	"context"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/mts"
	answer "mayhap/core/scenario"
	"mayhap/lang/source"
)

// Form is a way to turn rules into a process.
type Form string

// The forms. All are deterministic and minimal.
const (
	// AsLTS has exactly the allowed traces. In a composition it blocks the others.
	AsLTS Form = "lts"
	// AsMTS is AsLTS with every transition maybe: the loosest model whose implementations all keep the rules.
	AsMTS Form = "mts"
	// AsProperty blocks nothing, and enters ERROR on a violation.
	AsProperty Form = "property"
)

// Process gives safety rules as a process over the declared events. If the rules
// can tell when some other action occurs, the process has the extra actions too;
// if none is given, it comes with a warning.
func (t *Translator) Process(
	ctx context.Context, rules []int, form Form, extra []string,
) (*mts.System, source.Diagnostics, error) {
	if err := t.RequireDefinitions(rules); err != nil {
		return nil, nil, err
	}
	allowed, err := t.safe(ctx, rules)
	if err != nil {
		return nil, nil, err
	}
	if t.reading.FromInitialState {
		allowed = allowed.After(omega.Letter{})
	}
	monitor, err := ltl.Process(ctx, allowed, nil, append(t.alphabet(rules), answer.Other))
	if err != nil {
		return nil, nil, err
	}
	var warnings source.Diagnostics
	if ignoresOthers(monitor) {
		monitor = withoutOthers(monitor)
	} else {
		if len(extra) == 0 && !t.reading.Closed {
			const format = "%s can tell when an undeclared action occurs, but a process sees only the " +
				"declared events: declare every action that counts as a step"
			warnings = append(warnings, t.File.Warningf(t.Rules[rules[0]].Name.Span, format, t.Title(rules)))
		}
		if monitor, err = ltl.Process(ctx, allowed, nil, union(t.alphabet(rules), extra)); err != nil {
			return nil, nil, err
		}
	}
	if form == AsProperty {
		return monitor, warnings, nil
	}
	return mts.Map(ltl.Constraint(monitor, false), func(_ mts.Edge, move mts.Move) (mts.Move, bool) {
		return mts.NewMove(move.Label(), move.To, form == AsLTS), true
	}), warnings, nil
}

// safe gives the automaton of some rules, or says which of them has a violation that no finite trace shows.
func (t *Translator) safe(ctx context.Context, rules []int) (*omega.Automaton, error) {
	allowed, err := t.Language(ctx, rules, false)
	if err != nil || !slices.ContainsFunc(allowed.States, func(s omega.State) bool { return !s.Accepting }) {
		return allowed, err
	}
	for _, group := range t.Groups(rules) {
		violations, err := t.Language(ctx, group, true)
		if err != nil {
			return nil, err
		}
		word, found, err := common(ctx, allowed.Closure(), violations)
		if err != nil {
			return nil, err
		}
		if found {
			const format = "%s is not a safety rule, so no process stands for it: " +
				"the trace %s breaks it, but at no one step"
			span := t.Rules[group[0]].Name.Span
			return nil, source.Diagnostics{t.File.Errorf(span, format, t.Title(group), t.trace(word))}
		}
	}
	return allowed, nil
}

func ignoresOthers(monitor *mts.System) bool {
	other, _ := monitor.LabelOf(answer.Other)
	for s := range mts.State(monitor.NumStates()) {
		if slices.ContainsFunc(monitor.MovesOn(s, other), func(move mts.Move) bool { return move.To != s }) {
			return false
		}
	}
	return true
}

func withoutOthers(monitor *mts.System) *mts.System {
	b := mts.NewBuilder(without(monitor.Alphabet(), answer.Other)...)
	for s := range mts.State(monitor.NumStates()) {
		for _, move := range monitor.Moves(s) {
			if name := monitor.LabelName(move.Label()); name != answer.Other {
				b.Add(s, mts.Required(b.Label(name), move.To))
			}
		}
	}
	return b.Build(monitor.Initial())
}
