package fsp

import (
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
)

// definition compiles any kind of model, with its parameters bound in e.
func (c *compiler) definition(decl syntax.Decl, name string, e *env) (part, error) {
	if _, imports := syntax.PathOf(decl); imports {
		return c.imported(decl, name)
	}
	var system *mts.System
	var err error
	switch d := decl.(type) {
	case *syntax.Composite:
		return c.composite(d, name, e)
	case *syntax.Process:
		return c.process(d, name, e)
	case *syntax.Assertion:
		if c.dryRun {
			return c.unknown(name), nil
		}
		system, err = c.constraint(d, e)
	case *syntax.Update:
		if c.dryRun {
			return c.unknown(name), nil
		}
		system, err = c.update(d)
	}
	if err != nil {
		return part{}, err
	}
	return asDeclared(decl.Head(), single(name, system)), nil
}

// asDeclared marks the one new component of a property, so that its ERROR is called a violation.
func asDeclared(head *syntax.Header, p part) part {
	if isProperty(head) {
		p.Components[0].Property = true
	}
	return p
}

// unknown stands, in a dry run, for a model that would be costly to make.
func (c *compiler) unknown(name string) part {
	c.frame().alphabetUnknown = true
	return single(name, mts.NewBuilder().Build(0))
}
