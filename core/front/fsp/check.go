package fsp

import (
	"context"
	"errors"

	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

const (
	// stepsPerSketch is the work, some tens of milliseconds, after which Check leaves a declaration.
	stepsPerSketch = 100_000
	// stepsPerCheck is the work after which it only resolves the names of the rest.
	stepsPerCheck = 10 * stepsPerSketch
	// mostFaults is how many errors, and how many warnings, are worth finding. Each may cost a search for a suggestion.
	mostFaults = 200
)

// Check gives every error and warning that can be found without composing. It
// resolves every name, and then sketches each declaration for a bounded time.
func (p *Program) Check(ctx context.Context) (source.Diagnostics, error) {
	c := p.sketcher(ctx)
	r := resolver{compiler: c}
	for _, decl := range p.file.Decls {
		if len(r.found) > mostFaults {
			break
		}
		before := len(r.found)
		if r.declaration(decl); len(r.found) > before {
			continue
		}
		c.lastStep = min(c.steps+stepsPerSketch, stepsPerCheck)
		err := c.sketch(decl)
		c.steps = min(c.steps, c.lastStep)
		if faults, ok := errors.AsType[source.Diagnostics](err); ok {
			r.found = append(r.found, faults...)
		} else if err != nil && !errors.Is(err, errTooMuch) {
			return nil, err
		}
	}
	if p.uses().composesAll {
		c.lastStep = min(c.steps+stepsPerSketch, stepsPerCheck)
		_, _ = c.allProcesses() // only for its warnings: the faults of each process are known
	}
	if err := c.meter.Err(); err != nil {
		return nil, err
	}
	return oneAtEachPlace(p.file.Diagnostics, p.unusedDefines(), r.found, c.warnings(), p.uncomposedWarnings()), nil
}

// sketcher is a compiler that composes nothing, and so has a cache of its own.
func (p *Program) sketcher(ctx context.Context) *compiler {
	c := p.compiler(ctx)
	c.sketching, c.cache = true, &cache{}
	return c
}

// oneAtEachPlace keeps the first message at each place. So the use of what is
// not supported does not turn the warning there into an error of the whole file.
func oneAtEachPlace(lists ...source.Diagnostics) source.Diagnostics {
	var all source.Diagnostics
	seen := map[source.Span]bool{}
	for _, list := range lists {
		for _, d := range list {
			if d.Line == 0 || !seen[d.Span] {
				all, seen[d.Span] = append(all, d), true
			}
		}
	}
	return all.Sorted()
}

func (c *compiler) sketch(decl syntax.Decl) (err error) {
	name := decl.Head().Name
	switch d := decl.(type) {
	case *syntax.Const:
		_, err = c.eval(&syntax.Ident{At: syntax.At{Span: name.Span}, Text: name.Text}, nil)
	case *syntax.Range:
		var values domain
		if values, err = c.interval(name.Span, d.Low, d.High, nil); err == nil && values.size == 0 {
			c.warnf(name.Span, "%s is empty, because it ends before it starts", name.Text)
		}
	case *syntax.SetDecl:
		_, err = c.expand(&syntax.SetName{At: syntax.At{Span: name.Span}, Text: name.Text}, nil)
	case *syntax.Process, *syntax.Import:
		_, err = c.instance(decl, nil, name.Span)
	case *syntax.Composite:
		if _, err = c.instance(decl, nil, name.Span); d.Goal != nil && (err == nil || errors.Is(err, errTooMuch)) {
			err = c.checkControl(d)
		}
	case *syntax.Progress:
		_, err = c.progress(d)
	case *syntax.Menu:
		_, err = c.menu(d)
	case *syntax.Animation:
		err = c.checkAnimation(d)
	case *syntax.Fluent:
		err = c.checkFluent(d)
	case *syntax.Assertion:
		err = c.checkAssertion(d)
	case *syntax.ControllerSpec, *syntax.Update:
		err = c.checkControl(d)
	}
	return err
}
