package fsp

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"mayhap/core/front/aut"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// definition compiles any kind of model, with its parameters bound in e.
func (c *compiler) definition(decl syntax.Decl, name string, e *env) (part, error) {
	var system *mts.System
	var err error
	switch d := decl.(type) {
	case *syntax.Composite:
		return c.composite(d, name, e)
	case *syntax.Process:
		system, err = c.process(d, e)
	case *syntax.Import:
		system, err = c.imported(d)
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

func (c *compiler) imported(d *syntax.Import) (*mts.System, error) {
	if c.options.Load == nil {
		return nil, c.errorf(d.Path.Span, "files cannot be imported here")
	}
	path := filepath.FromSlash(strings.ReplaceAll(d.Path.Text, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(c.file.Source.Name), path)
	}
	system, err := c.readAUT(path)
	if faults, ok := errors.AsType[source.Diagnostics](err); ok {
		fault := faults[0]
		if fault.Line > 0 {
			fault.Message = fmt.Sprintf("line %d: %s", fault.Line, fault.Message)
		}
		return nil, c.errorf(d.Path.Span, "%s cannot be imported: %s", d.Path.Text, fault.Message)
	}
	return system, err
}

func (c *compiler) readAUT(path string) (*mts.System, error) {
	file, err := c.options.Load(c.ctx, path)
	if err != nil {
		return nil, err
	}
	const bytesPerTransition = 16 // about the length of a line
	if err := c.spend(len(file.Text) / bytesPerTransition); err != nil {
		return nil, err
	}
	return aut.ReadSystem(c.ctx, file)
}
