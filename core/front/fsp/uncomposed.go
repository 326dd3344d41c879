package fsp

import (
	"context"
	"slices"

	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

func isProperty(head *syntax.Header) bool {
	_, ok := head.Prefix("property")
	return ok || head.Kind == syntax.KindLTLProperty
}

// uncomposed lists the properties that nothing uses. With no composite, the default
// target has them all, and a declaration that could not be read might use any.
func (p *Program) uncomposed() []syntax.Decl {
	var found []syntax.Decl
	hasComposite := false
	for _, decl := range p.file.Decls {
		head := decl.Head()
		if _, broken := decl.(*syntax.Broken); broken {
			return nil
		}
		if !isProperty(head) {
			hasComposite = hasComposite || namespaceOf(head.Kind) == syntax.KindComposite
			continue
		}
		isAssertedToo := head.Kind == syntax.KindLTLProperty && p.HasAssertion(head.Name.Text)
		if !p.uses().used[decl] && !isAssertedToo && len(found) < mostFaults {
			found = append(found, decl)
		}
	}
	if !hasComposite {
		return nil
	}
	return found
}

func (p *Program) uncomposedWarning(property syntax.Decl) source.Diagnostic {
	name, unless := property.Head().Name, ""
	if property.Head().Kind == syntax.KindLTLProperty {
		unless = " unless it is asked for by name"
	}
	return p.file.Source.Warningf(name.Span,
		"the property %s is not checked%s, because nothing composes it; add it to a composite with || %[1]s",
		name.Text, unless)
}

// uncomposedWarnings has one for each property that nothing uses.
func (p *Program) uncomposedWarnings() source.Diagnostics {
	var warnings source.Diagnostics
	for _, property := range p.uncomposed() {
		warnings = append(warnings, p.uncomposedWarning(property))
	}
	return warnings
}

// uncomposedFor gives those of the warnings that concern a target: all for the
// default one, and for another those of the properties that name one of its actions.
func (p *Program) uncomposedFor(ctx context.Context, name string, target part) source.Diagnostics {
	properties := p.uncomposed()
	isTarget := func(property syntax.Decl) bool { return property.Head().Name.Text == baseName(name) }
	if properties == nil || slices.ContainsFunc(properties, isTarget) {
		return nil
	}
	if baseName(name) == p.DefaultTarget() {
		return p.uncomposedWarnings()
	}
	has := make(map[string]bool, len(target.Actions))
	for _, action := range target.Actions {
		has[action.Name] = true
	}
	c := p.dryCompiler(ctx, stepsPerDeclaration)
	var warnings source.Diagnostics
	for _, property := range properties {
		if slices.ContainsFunc(c.watchedBy(property), func(action string) bool { return has[action] }) {
			warnings = append(warnings, p.uncomposedWarning(property))
		}
	}
	return warnings
}

// watchedBy gives the alphabet of a property, in a dry run. It is empty for one that is faulty or too large.
func (c *compiler) watchedBy(property syntax.Decl) []string {
	if d, ok := property.(*syntax.Assertion); ok {
		r := c.formulas()
		if _, err := r.assertion(d, nil, d.Name); err != nil {
			return nil
		}
		return r.mentioned()
	}
	p, err := c.instance(property, nil, property.Head().Name.Span)
	if err != nil {
		return nil
	}
	return p.alphabet()
}
