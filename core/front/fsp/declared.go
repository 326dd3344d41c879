package fsp

import (
	"context"

	"mayhap/core/check/basic"
	syntax "mayhap/lang/fsp"
)

// Menu is a set of actions that the user chooses in the animator.
type Menu struct {
	Name    string
	Actions []string
}

// expandAll expands each declaration of one kind, in order. A broken one is an error.
func expandAll[D syntax.Decl, T any](c *compiler, kind syntax.Kind, expand func(D) ([]T, error)) ([]T, error) {
	var all []T
	for _, name := range c.namesOf(kind) {
		decl, err := lookup[D](c, kind, name)
		if err != nil {
			return nil, err
		}
		expanded, err := expand(decl)
		if err != nil {
			return nil, err
		}
		all = append(all, expanded...)
	}
	return all, nil
}

// Progress expands the progress declarations. One with indices gives a property for each value: P.1, P.2.
func (p *Program) Progress(ctx context.Context) ([]basic.Progress, error) {
	c := p.compiler(ctx)
	return expandAll(c, syntax.KindProgress, c.progress)
}

// Menus expands the menus.
func (p *Program) Menus(ctx context.Context) ([]Menu, error) {
	c := p.compiler(ctx)
	return expandAll(c, syntax.KindMenu, c.menu)
}

// indexedName is the name of one instance of a declaration with indices.
func indexedName(name string, indices action) string {
	if indices.name == "" {
		return name
	}
	return name + "." + indices.name
}

func (c *compiler) progress(d *syntax.Progress) ([]basic.Progress, error) {
	var all []basic.Progress
	err := c.each(d.Indices.Label, nil, func(indices action, e *env) (err error) {
		p := basic.Progress{Name: indexedName(d.Name.Text, indices), Conditional: d.Condition != nil}
		p.Actions, err = c.names(d.Actions, e)
		if err == nil && d.Condition != nil {
			p.Condition, err = c.names(*d.Condition, e)
		}
		all = append(all, p)
		if len(all) > MaxAlphabet {
			return c.pastLimit(d.Name.Span, d.Name.Text, MaxAlphabet, "properties")
		}
		return err
	})
	return all, err
}

func (c *compiler) menu(d *syntax.Menu) ([]Menu, error) {
	actions, err := c.names(d.Actions, nil)
	return []Menu{{d.Name.Text, actions}}, err
}

// checkAnimation finds the faults of an animation's mappings, which have no other use here.
func (c *compiler) checkAnimation(d *syntax.Animation) error {
	ignore := func(*syntax.Relabel, string, string) error { return nil }
	return joinFaults(c.eachPair(d.Actions, nil, ignore), c.eachPair(d.Controls, nil, ignore))
}

// Constants gives the constants that are numbers, for formulas in other logics. A faulty one is left out.
func (p *Program) Constants(ctx context.Context) map[string]int {
	c := p.compiler(ctx)
	values := map[string]int{}
	for _, name := range p.namesOf(syntax.KindConst) {
		if n, err := c.number(&syntax.Ident{Text: name}, nil); err == nil {
			values[name] = int(n)
		}
	}
	return values
}

// Set gives the members of a declared set, or false if there is no sound one of that name.
func (p *Program) Set(ctx context.Context, name string) ([]string, bool) {
	names, err := p.compiler(ctx).members(&syntax.SetName{Text: name}, nil)
	return names, err == nil
}
