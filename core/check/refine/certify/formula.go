package certify

import (
	"fmt"
	"maps"
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/mts"
)

// Formula checks that a formula is true of the abstract model and not of the concrete one.
func (q Question) Formula(f *refine.Formula) error {
	if f == nil || !True(q.Abstract, f) || True(q.Concrete, f) {
		return fmt.Errorf("the formula %v does not tell the models apart", f)
	}
	return nil
}

// True reports whether a formula is true of a model.
// A variable is that of the nearest fixpoint.
func True(m *mts.System, f *refine.Formula) bool {
	return scope{m: m, known: values{}, fixpoints: values{}}.evaluate(f)[m.Initial()]
}

type (
	states map[mts.State]bool
	values map[*refine.Formula]states
)

// scope remembers the values of formulas for one value of one variable.
type scope struct {
	m                *mts.System
	known, fixpoints values
	variable         states
}

func (c scope) evaluate(f *refine.Formula) states {
	if f.Op == refine.Least || f.Op == refine.Greatest {
		return c.fixpoint(f)
	}
	if value, ok := c.known[f]; ok {
		return value
	}
	m := c.m
	args := make([]states, len(f.Args))
	for i, arg := range f.Args {
		args[i] = c.evaluate(arg)
	}
	c.known[f] = where(m, func(s mts.State) bool {
		here, inside := func(arg states) bool { return arg[s] }, func(t mts.State) bool { return args[0][t] }
		switch f.Op {
		case refine.And:
			return all(args, here)
		case refine.Or:
			return slices.ContainsFunc(args, here)
		case refine.Fork:
			return c.byChoice(s, f.Args...)
		case refine.IsError, refine.NotError:
			return (s == mts.Error) == (f.Op == refine.IsError)
		case refine.Diamond:
			return c.byChoice(s, f)
		case refine.Box:
			return all(after(m, []mts.State{s}, f.Name, possible), inside)
		case refine.WeakDiamond:
			return slices.ContainsFunc(weakly(m, s, f.Name, required), inside)
		case refine.WeakBox:
			return all(weakly(m, s, f.Name, possible), inside)
		}
		return c.variable[s]
	})
	return c.known[f]
}

// byChoice reports whether each option of some requirement makes one of the diamonds true.
func (c scope) byChoice(s mts.State, formulas ...*refine.Formula) bool {
	return slices.ContainsFunc(requirementsOf(c.m, s), func(options []move) bool {
		return all(options, func(option move) bool {
			return slices.ContainsFunc(formulas, func(f *refine.Formula) bool {
				return f.Op == refine.Diamond && f.Name == option.action && c.evaluate(f.Args[0])[option.to]
			})
		})
	})
}

func (c scope) fixpoint(f *refine.Formula) states {
	value := where(c.m, func(mts.State) bool { return f.Op == refine.Greatest })
	for c.fixpoints[f] == nil {
		next := scope{c.m, values{}, c.fixpoints, value}.evaluate(f.Args[0])
		if maps.Equal(next, value) {
			c.fixpoints[f] = value
		}
		value = next
	}
	return c.fixpoints[f]
}

func where(m *mts.System, holds func(mts.State) bool) states {
	set := states{}
	for s := mts.Error; int(s) < m.NumStates(); s++ {
		set[s] = holds(s)
	}
	return set
}
