package core

import (
	"context"
	"slices"
)

// Derive makes a model of a system that stands for m in some way, such as one of
// its implementations. The properties of m's document can be checked on it.
func (m *Model) Derive(name string, system *System) *Model {
	derived := m.derive(name, system)
	derived.reveal = standIn{m, system}
	return derived
}

// Decide gives a copy of m in which one of the deciding maybe transitions of a
// result on m is required, if accepted, or else gone. The copy refines m. Revise does the same in m's text.
func (m *Model) Decide(ctx context.Context, d Decision, accept bool) (*Model, error) {
	system, err := m.System(ctx)
	if err != nil {
		return nil, err
	}
	if d, err = m.numbered(ctx, d); err != nil {
		return nil, err
	}
	label, known := system.LabelOf(d.Step.Action)
	if d.Step.Hidden {
		label, known = Tau, true
	}
	decided := NewMove(label, d.To, false)
	if !known || int(d.From) >= system.NumStates() || !slices.Contains(system.Moves(d.From), decided) {
		return nil, m.noSuchMaybe(d)
	}
	if accept {
		return m.Derive(m.name, system.Require(d.From, decided)), nil
	}
	system, _ = system.Restrict(func(from State, move Move) bool { return from != d.From || move != decided })
	return m.Derive(m.name, system), nil
}

func (m *Model) noSuchMaybe(d Decision) error {
	return badInput("", "%s has no maybe transition %s from state %d to state %d", m.name, d.Step.Action, d.From, d.To)
}
