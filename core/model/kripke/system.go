// Package kripke is MC2's kind of model: a state is the values of some variables, and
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
	// Variables are in the order of their declarations.
	Variables []Variable
	Rules     []Rule
	// Constants are there for the formulas.
	Constants map[string]int
	// Spans is there for Text.
	Spans Spans

	actions []model.Action
	fields  []field
	// alike counts, for each rule, those straight after it that start with the same test, and so fail with it.
	alike   []int32
	initial []uint64
	fluents func() fluentTable
}

// Test holds where the index of a variable's value is from Low to High.
type Test struct {
	Variable  int
	Low, High mts.State
}

// Assignment gives a variable the value of an index.
type Assignment struct {
	Variable int
	Value    mts.State
}

// Rule can fire where each test of its guard holds. A variable that its effect omits keeps its value.
type Rule struct {
	Action model.ActionID
	Guard  []Test
	Effect []Assignment
}

// New makes a system. A variable that start omits has its first value.
func New(variables []Variable, actions []model.Action, rules []Rule, start []Assignment) *System {
	s := &System{Variables: variables, Rules: rules, actions: actions}
	fields, words := layOut(variables)
	s.fields, s.initial = fields, make([]uint64, words)
	s.assign(s.initial, start)
	s.alike = make([]int32, len(rules))
	for i := len(rules) - 2; i >= 0; i-- {
		if own, next := rules[i].Guard, rules[i+1].Guard; len(own) > 0 && len(next) > 0 && own[0] == next[0] {
			s.alike[i] = s.alike[i+1] + 1
		}
	}
	s.fluents = sync.OnceValue(s.tabulateFluents)
	return s
}

// Words is model.Space's.
func (s *System) Words() int { return len(s.initial) }

// Actions is model.Space's: the names of the rules.
func (s *System) Actions() []model.Action { return s.actions }

// IsEnd is model.Space's: a state in which no rule fires is a deadlock.
func (s *System) IsEnd([]uint64) bool { return false }

// IsPartial is model.Space's: every move is required.
func (s *System) IsPartial() bool { return false }

func (s *System) assign(state []uint64, effect []Assignment) {
	for _, a := range effect {
		s.fields[a.Variable].set(state, a.Value)
	}
}

func (s *System) meets(state []uint64, guard []Test) bool {
	for _, test := range guard {
		if value := s.fields[test.Variable].get(state); value < test.Low || value > test.High {
			return false
		}
	}
	return true
}

// Initial is model.Space's.
func (s *System) Initial() []uint64 { return slices.Clone(s.initial) }

// Successors is model.Space's.
func (s *System) Successors(state []uint64, out *model.Successors) {
	out.Reset()
	for i := 0; i < len(s.Rules); i++ {
		switch rule := &s.Rules[i]; {
		case s.alike[i] > 0 && !s.meets(state, rule.Guard[:1]):
			i += int(s.alike[i])
		case s.meets(state, rule.Guard):
			s.assign(out.Add(model.Edge{Action: rule.Action}, state), rule.Effect)
		}
	}
}

// Locals is model.Space's: the index of each variable's value.
func (s *System) Locals(state []uint64) []mts.State {
	locals := make([]mts.State, len(s.fields))
	for v, f := range s.fields {
		locals[v] = f.get(state)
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
	var changed []string
	for v := range s.Variables {
		if after[v] != before[v] {
			changed = append(changed, s.Variables[v].assigning(after[v]))
		}
	}
	return strings.Join(changed, ", ")
}
