package kripke

import (
	"slices"
	"strings"

	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Words is explore.Space's: a state has a bit for each variable.
func (s *System) Words() int { return max((len(s.Variables)+63)/64, 1) }

// Actions is explore.Space's: the names of the rules.
func (s *System) Actions() []model.Action { return s.actions }

// IsEnd is explore.Space's: a state in which no rule fires is a deadlock.
func (s *System) IsEnd([]uint64) bool { return false }

// IsPartial is explore.Space's: every move is required.
func (s *System) IsPartial() bool { return false }

// VariableNames names the entries of Locals.
func (s *System) VariableNames() []string { return s.Variables }

func valueOf(state []uint64, variable int) bool { return state[variable/64]>>(variable%64)&1 == 1 }

func assign(state []uint64, l Literal) {
	if state[l.Variable/64] &^= 1 << (l.Variable % 64); l.Value {
		state[l.Variable/64] |= 1 << (l.Variable % 64)
	}
}

// Initial is explore.Space's.
func (s *System) Initial() []uint64 {
	state := make([]uint64, s.Words())
	for v, value := range s.Start {
		assign(state, Literal{v, value})
	}
	return state
}

// Successors is explore.Space's.
func (s *System) Successors(state []uint64, out *model.Successors) {
	out.Reset()
	for _, rule := range s.Rules {
		if slices.ContainsFunc(rule.Guard, func(l Literal) bool { return valueOf(state, l.Variable) != l.Value }) {
			continue
		}
		target := out.Add(model.Edge{Action: rule.Action}, state)
		for _, l := range rule.Effect {
			assign(target, l)
		}
	}
}

// Locals is explore.Space's: 1 for each variable that is true, and 0 for the others.
func (s *System) Locals(state []uint64) []mts.State {
	locals := make([]mts.State, len(s.Variables))
	for v := range locals {
		if valueOf(state, v) {
			locals[v] = 1
		}
	}
	return locals
}

// Annotate notes on each step of a run the variables that it changes, as a rule would write them.
func (s *System) Annotate(run *evidence.Run) {
	before := s.Locals(s.Initial())
	for _, steps := range [][]evidence.Step{run.Prefix, run.Cycle} {
		for i, step := range steps {
			if len(step.Locals) != len(before) {
				return
			}
			var changes []string
			for v, value := range step.Locals {
				if value != before[v] {
					changes = append(changes, "!"[value:]+s.Variables[v])
				}
			}
			if before = step.Locals; step.Note == "" {
				steps[i].Note = strings.Join(changes, ", ")
			}
		}
	}
}
