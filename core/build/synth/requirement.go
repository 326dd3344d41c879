package synth

import (
	"context"
	"fmt"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

// Requirement is a safety goal as it was written: a formula, a process, or a formula with its process.
type Requirement struct {
	Name  string
	Place source.Span
	// Formula is nil for a goal that is only a process.
	Formula *ltl.Formula
	// Alphabet has the only actions that are positions of Formula, as for an ltl_property.
	// If it is nil, every visible action is one, as for an assert.
	Alphabet []string
	// Process runs beside the environment, and must not reach ERROR. It blocks the actions
	// that it does not offer. If it is nil, the solver makes a monitor of Formula.
	Process *mts.System
}

// RequirementError is a requirement whose monitor cannot be made.
type RequirementError struct {
	Requirement
	Err error
}

func (e *RequirementError) Error() string { return fmt.Sprintf("%s: %v", e.Name, e.Err) }
func (e *RequirementError) Unwrap() error { return e.Err }

// mayBlock reports whether the goal is a process that can refuse an action, and so shapes the environment.
func (r Requirement) mayBlock() bool {
	return r.Process != nil && (r.Formula == nil || !r.Process.HasError())
}

// enforcer is a safety goal in the form that the solver enforces.
type enforcer struct {
	name string
	// monitor runs beside the environment, and must not reach ERROR. It may be nil.
	monitor *mts.System
	// formula is what monitor was made from, if that is known.
	formula *ltl.Formula
	// invariant has no temporal operator, and must hold after every action. It may be nil.
	invariant *ltl.Formula
	// relaxed says that the goal was dropped, and monitor only blocks what the controller could not.
	relaxed bool
}

// enforcersOf enforces requirements from the start and for ever.
func enforcersOf(ctx context.Context, requirements []Requirement, environment *model.Network) ([]enforcer, error) {
	var enforcers []enforcer
	for _, r := range requirements {
		monitor := r.Process
		if monitor == nil {
			positions := r.Alphabet
			if positions == nil {
				positions = visibleActions(environment)
			}
			var err error
			if monitor, err = ltl.Monitor(ctx, r.Formula, positions); err != nil {
				return nil, &RequirementError{r, err}
			}
		}
		enforcers = append(enforcers, enforcer{name: r.Name, monitor: monitor, formula: r.Formula})
	}
	return enforcers, nil
}

func visibleActions(n *model.Network) []string {
	var names []string
	for _, action := range n.Actions {
		if !action.Hidden {
			names = append(names, action.Name)
		}
	}
	return names
}

func setOf(actions []string) map[string]bool {
	set := make(map[string]bool, len(actions))
	for _, action := range actions {
		set[action] = true
	}
	return set
}

// splitConditions sorts the conjuncts of f into those that have no temporal
// operator once any leading "always" is stripped, which it gives stripped, and the others.
func splitConditions(f *ltl.Formula) (plain, temporal []*ltl.Formula) {
	for _, conjunct := range f.Conjuncts() {
		body := conjunct
		for body.Op == ltl.OpAlways {
			body = body.Args[0]
		}
		if body.IsTemporal() {
			temporal = append(temporal, conjunct)
		} else {
			plain = append(plain, body)
		}
	}
	return plain, temporal
}

// onFluentsAlone reads a condition where there is no action to speak of. Each
// action in it takes the value that favours it, so it fails only through its fluents.
func onFluentsAlone(condition *ltl.Formula) *ltl.Formula {
	type reading struct {
		formula *ltl.Formula
		// favoured is the value that the condition would like the formula to have.
		favoured bool
	}
	done := map[reading]*ltl.Formula{}
	var read func(f *ltl.Formula, favoured bool) *ltl.Formula
	read = func(f *ltl.Formula, favoured bool) *ltl.Formula {
		if known, ok := done[reading{f, favoured}]; ok {
			return known
		}
		implies := func(premise, conclusion int) *ltl.Formula {
			return ltl.Implies(read(f.Args[premise], !favoured), read(f.Args[conclusion], favoured))
		}
		each := func() []*ltl.Formula {
			args := slices.Clone(f.Args)
			for i, arg := range args {
				args[i] = read(arg, favoured)
			}
			return args
		}
		result := f
		switch f.Op {
		case ltl.OpActions:
			result = ltl.Constant(favoured)
		case ltl.OpNot:
			result = ltl.Not(read(f.Args[0], !favoured))
		case ltl.OpAnd:
			result = ltl.And(each()...)
		case ltl.OpOr:
			result = ltl.Or(each()...)
		case ltl.OpImplies:
			result = implies(0, 1)
		case ltl.OpIff:
			result = ltl.And(implies(0, 1), implies(1, 0))
		default:
		}
		done[reading{f, favoured}] = result
		return result
	}
	return read(condition, true)
}
