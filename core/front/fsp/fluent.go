package fsp

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// fluentFamily is a fluent declaration with its indices expanded.
type fluentFamily struct {
	members []*model.Fluent
	byName  map[string]*model.Fluent
	used    map[*model.Fluent]bool
}

// Fluents expands the fluents. One with indices gives a fluent for each value: F.1, F.2.
// A faulty declaration is left out: Check reports it.
func (p *Program) Fluents(ctx context.Context) ([]*model.Fluent, error) {
	r := p.compiler(ctx).formulas()
	var all []*model.Fluent
	for _, name := range p.namesOf(syntax.KindFluent) {
		_, family, err := r.familyNamed(name)
		if err == nil {
			all = append(all, family.members...)
		} else if _, faulty := errors.AsType[source.Diagnostics](err); !faulty {
			return nil, err
		}
	}
	return all, nil
}

func (r *formulaReader) familyNamed(name string) (*syntax.Fluent, *fluentFamily, error) {
	decl, err := lookup[*syntax.Fluent](r.compiler, syntax.KindFluent, name)
	if err != nil {
		return nil, nil, err
	}
	family, err := r.family(decl)
	return decl, family, err
}

func (r *formulaReader) family(d *syntax.Fluent) (*fluentFamily, error) {
	if family := r.fluents[d]; family != nil {
		return family, nil
	}
	family := &fluentFamily{byName: map[string]*model.Fluent{}, used: map[*model.Fluent]bool{}}
	err := r.each(d.Indices.Label, nil, func(indices action, e *env) error {
		fluent, err := r.oneFluent(d, indexedName(d.Name.Text, indices), e)
		if err != nil {
			return err
		}
		family.members = append(family.members, fluent)
		family.byName[fluent.Name] = fluent
		if len(family.members) > MaxAlphabet {
			return r.pastLimit(d.Name.Span, d.Name.Text, MaxAlphabet, "fluents")
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	r.fluents[d] = family
	return family, nil
}

func (r *formulaReader) oneFluent(d *syntax.Fluent, name string, e *env) (_ *model.Fluent, err error) {
	fluent := &model.Fluent{Name: name}
	if fluent.Initiating, err = r.names(d.On, e); err != nil {
		return nil, err
	}
	if fluent.Terminating, err = r.names(d.Off, e); err != nil {
		return nil, err
	}
	initiating := slices.Sorted(slices.Values(fluent.Initiating))
	for _, action := range fluent.Terminating {
		if _, both := slices.BinarySearch(initiating, action); both {
			return nil, r.errorf(d.Off.Span, "%s cannot both start and end the fluent %s", action, name)
		}
	}
	if d.Initially != nil {
		fluent.Initially, err = r.initially(d.Initially, e)
	}
	return fluent, err
}

// initially holds for a positive value. True and False need no declaration.
func (r *formulaReader) initially(expr syntax.Expr, e *env) (bool, error) {
	if name, ok := expr.(*syntax.Ident); ok && !r.declares(name.Text, syntax.KindConst) {
		if holds, isConstant := truthValue(name.Text); isConstant {
			return holds, nil
		}
	}
	n, err := r.number(expr, e)
	return n > 0, err
}

// neverAction is by custom the end of a fluent that stays true, so it is no slip that a model lacks it.
const neverAction = "never"

// fluent reads the use of a fluent. Indices with several values give a disjunction.
func (r *formulaReader) fluent(use syntax.Name, indices syntax.Label, e *env) (*ltl.Formula, error) {
	decl, family, err := r.familyNamed(use.Text)
	if err != nil {
		return nil, err
	}
	var cases []*ltl.Formula
	err = r.each(indices, e, func(values action, _ *env) error {
		name := indexedName(use.Text, values)
		fluent := family.byName[name]
		if fluent == nil {
			return r.errorf(use.Span, "there is no fluent %s%s", name, family.extent())
		}
		cases = append(cases, ltl.Holds(fluent))
		if !family.used[fluent] {
			family.used[fluent] = true
			r.mention(decl.On.Span, fluent.Initiating)
			if !slices.Equal(fluent.Terminating, []string{neverAction}) {
				r.mention(decl.Off.Span, fluent.Terminating)
			}
		}
		return nil
	})
	return ltl.Or(cases...), err
}

// extent ends a message with the fluents that there are.
func (f *fluentFamily) extent() string {
	switch len(f.members) {
	case 0:
		return ": its indices have no values"
	case 1:
		return ", only " + f.members[0].Name
	}
	return ", only " + f.members[0].Name + " to " + f.members[len(f.members)-1].Name
}
