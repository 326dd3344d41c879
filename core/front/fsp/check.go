package fsp

import (
	"context"
	"errors"

	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

const (
	// stepsPerDeclaration is the work, some tens of milliseconds, after which Check leaves a declaration.
	stepsPerDeclaration = 100_000
	// stepsPerCheck is the work after which it only resolves the names of the rest.
	stepsPerCheck = 10 * stepsPerDeclaration
	// mostFaults is how many errors, and how many warnings, are worth finding. Each may cost a search for a suggestion.
	mostFaults = 200
)

// Check gives every error and warning that can be found without composing. It
// resolves every name, and then gives each declaration a dry run of bounded length.
// It composes only the models that have decisions, and those for a bounded time.
func (p *Program) Check(ctx context.Context) (source.Diagnostics, error) {
	c := p.dryCompiler(ctx, 0)
	r := resolver{compiler: c}
	for _, decl := range p.file.Decls {
		if r.full() {
			break
		}
		before := len(r.found)
		r.declaration(decl)
		if len(r.found) > before {
			continue
		}
		c.lastStep = min(c.steps+stepsPerDeclaration, stepsPerCheck)
		err := c.check(decl)
		c.steps = min(c.steps, c.lastStep)
		if faults, ok := errors.AsType[source.Diagnostics](err); ok {
			r.found = append(r.found, faults...)
		} else if err != nil && !errors.Is(err, errTooMuch) {
			return nil, err
		}
	}
	if p.uses().composesAll {
		c.lastStep = min(c.steps+stepsPerDeclaration, stepsPerCheck)
		_, _ = c.allProcesses() // only for its warnings: the faults of each process are known
	}
	r.found = append(r.found, p.misfits(ctx)...)
	if err := c.meter.Err(); err != nil {
		return nil, err
	}
	return oneAtEachPlace(p.file.Diagnostics, p.unusedDefines(), r.found, c.warnings(), p.uncomposedWarnings()), nil
}

// oneAtEachPlace keeps the first message at each place. So the use of what is
// not supported does not turn the warning there into an error of the whole file.
func oneAtEachPlace(lists ...source.Diagnostics) source.Diagnostics {
	var all source.Diagnostics
	seen := map[source.Span]bool{}
	for _, list := range lists {
		for _, d := range list {
			if d.Line == 0 || !seen[d.Span] {
				all = append(all, d)
				seen[d.Span] = true
			}
		}
	}
	return all.Sorted()
}

// check finds the faults of a declaration that show in a dry run.
func (c *compiler) check(decl syntax.Decl) (err error) {
	name := decl.Head().Name
	switch d := decl.(type) {
	case *syntax.Const:
		_, err = c.constant(name, nil)
	case *syntax.Range:
		var values domain
		values, err = c.interval(name.Span, d.Low, d.High, nil)
		if err == nil && values.size == 0 {
			c.warnf(name.Span, "%s is empty, because it ends before it starts", name.Text)
		}
	case *syntax.SetDecl:
		_, err = c.namedSet(name, nil)
	case *syntax.Process, *syntax.Import:
		_, err = c.instance(decl, nil, name.Span)
	case *syntax.Composite:
		_, err = c.instance(decl, nil, name.Span)
		if d.Goal != nil && (err == nil || errors.Is(err, errTooMuch)) {
			err = c.checkControl(d)
		}
	case *syntax.Progress:
		_, err = c.progress(d)
	case *syntax.Menu:
		_, err = c.menu(d)
	case *syntax.Animation:
		err = c.checkAnimation(d)
	case *syntax.Fluent:
		_, err = c.formulas().family(d)
	case *syntax.Assertion:
		_, err = c.formulas().assertion(d, nil, name)
	case *syntax.Mu:
		_, err = c.muFormula(d)
	case *syntax.ControllerSpec, *syntax.Update:
		err = c.checkControl(d)
	}
	return err
}
