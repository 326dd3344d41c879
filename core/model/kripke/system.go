// Package kripke is MC2's kind of model: a state is the values of some boolean variables, and
// a rule is a move. It imports core/internal, mts and the rest of model.
package kripke

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// System is variables and the rules that change them. It is a model.Space.
type System struct {
	// Variables are dotted names, in the order of their declarations.
	Variables []string
	Rules     []Rule
	// Constants are there for the formulas.
	Constants map[string]int

	actions []model.Action
	initial []uint64
	fluents func() fluentTable
}

// Literal is a variable with a value.
type Literal struct {
	Variable int
	Value    bool
}

// Rule can fire where its guard holds. A variable that its effect omits keeps its value.
type Rule struct {
	Action        model.ActionID
	Guard, Effect []Literal
}

// New makes a system. A variable that start omits is false at first.
func New(variables []string, actions []model.Action, rules []Rule, start []Literal) *System {
	s := &System{Variables: variables, Rules: rules, actions: actions}
	s.initial = make([]uint64, s.Words())
	assign(s.initial, start)
	s.fluents = sync.OnceValue(s.tabulateFluents)
	return s
}

// Words is model.Space's: a state has a bit for each variable.
func (s *System) Words() int { return max((len(s.Variables)+63)/64, 1) }

// Actions is model.Space's: the names of the rules.
func (s *System) Actions() []model.Action { return s.actions }

// IsEnd is model.Space's: a state in which no rule fires is a deadlock.
func (s *System) IsEnd([]uint64) bool { return false }

// IsPartial is model.Space's: every move is required.
func (s *System) IsPartial() bool { return false }

// VariableNames names the entries of Locals.
func (s *System) VariableNames() []string { return s.Variables }

func valueOf(state []uint64, variable int) bool { return state[variable/64]>>(variable%64)&1 == 1 }

func assign(state []uint64, literals []Literal) {
	for _, l := range literals {
		word, bit := &state[l.Variable/64], uint64(1)<<(l.Variable%64)
		*word &^= bit
		if l.Value {
			*word |= bit
		}
	}
}

// Initial is model.Space's.
func (s *System) Initial() []uint64 { return slices.Clone(s.initial) }

// Successors is model.Space's.
func (s *System) Successors(state []uint64, out *model.Successors) {
	out.Reset()
	isUnmet := func(l Literal) bool { return valueOf(state, l.Variable) != l.Value }
	for _, rule := range s.Rules {
		if !slices.ContainsFunc(rule.Guard, isUnmet) {
			assign(out.Add(model.Edge{Action: rule.Action}, state), rule.Effect)
		}
	}
}

// Locals is model.Space's: 1 for each variable that is true, and 0 for the others.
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
			steps[i].Note = cmp.Or(step.Note, s.changes(before, step.Locals))
			before = step.Locals
		}
	}
}

func (s *System) changes(before, after []mts.State) string {
	var literals []string
	for v, name := range s.Variables {
		if after[v] > before[v] {
			literals = append(literals, name)
		} else if after[v] < before[v] {
			literals = append(literals, "!"+name)
		}
	}
	return strings.Join(literals, ", ")
}
