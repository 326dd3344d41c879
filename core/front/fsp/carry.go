package fsp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/front"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// Carried is what a flat copy of a model takes with it from the model's file.
type Carried struct {
	// Text has the properties that still apply, and all that they name, as they are written.
	Text string
	// Kept and Dropped name the properties.
	Kept, Dropped []string
}

// Carry picks the assertions, progress properties, fluents and menus that speak only of some actions, and
// of no process. The copy will be read under another name, which the paths of imported rules allow for.
func (p *Program) Carry(ctx context.Context, alphabet []string, as string) (Carried, error) {
	var carried Carried
	has := map[string]bool{neverAction: true}
	for _, action := range alphabet {
		has[action] = true
	}
	chosen := map[syntax.Decl]bool{}
	for _, decl := range p.file.Decls {
		actions, isCarried, err := p.actionsOf(ctx, decl)
		if _, faulty := errors.AsType[source.Diagnostics](err); err != nil && !faulty {
			return Carried{}, err
		}
		if !isCarried {
			continue
		}
		needs, standsAlone := p.needsOf(decl)
		applies := err == nil && standsAlone && !slices.ContainsFunc(actions, func(a string) bool { return !has[a] })
		head := decl.Head()
		isCheck := head.Kind != syntax.KindFluent && head.Kind != syntax.KindMenu && !p.IsDefinition(decl)
		switch {
		case isCheck && applies:
			carried.Kept = append(carried.Kept, head.Name.Text)
		case isCheck:
			carried.Dropped = append(carried.Dropped, head.Name.Text)
		}
		// A definition that nothing kept uses would become a check.
		if applies && !p.IsDefinition(decl) {
			for _, needed := range needs {
				chosen[needed] = true
			}
		}
	}
	var text strings.Builder
	for _, decl := range p.file.Decls {
		if chosen[decl] {
			text.WriteString(p.textAs(decl, as) + "\n")
		}
	}
	carried.Text = text.String()
	return carried, nil
}

// actionsOf gives the actions that a declaration speaks of, if it is of a kind that is carried.
func (p *Program) actionsOf(ctx context.Context, decl syntax.Decl) (actions []string, isCarried bool, err error) {
	c := p.compiler(ctx)
	switch d := decl.(type) {
	case *syntax.Assertion:
		if d.Kind != syntax.KindAssert {
			return nil, false, nil
		}
		f, err := c.formulas().assertion(d, nil, d.Name)
		if err != nil {
			return nil, true, err
		}
		return f.Alphabet(), true, nil
	case *syntax.Progress:
		properties, err := c.progress(d)
		for _, property := range properties {
			actions = slices.Concat(actions, property.Actions, property.Condition)
		}
		return actions, true, err
	case *syntax.Fluent:
		family, err := c.formulas().family(d)
		if err != nil {
			return nil, true, err
		}
		for _, fluent := range family.members {
			actions = slices.Concat(actions, fluent.Initiating, fluent.Terminating)
		}
		return actions, true, nil
	case *syntax.Menu:
		actions, err = c.names(d.Actions, nil)
		return actions, true, err
	case *syntax.Mu:
		_, err = c.muFormula(d)
		return nil, true, err
	}
	return nil, false, nil
}

// needsOf lists a declaration and all that it names, directly or not. It does not stand alone if one is a constraint.
func (p *Program) needsOf(decl syntax.Decl) (needs []syntax.Decl, standsAlone bool) {
	kinds := []syntax.Kind{
		syntax.KindConst, syntax.KindRange, syntax.KindSet, syntax.KindDef, syntax.KindFluent, syntax.KindAssert,
	}
	needs = []syntax.Decl{decl}
	seen := map[syntax.Decl]bool{decl: true}
	for i := 0; i < len(needs); i++ {
		for _, name := range p.namesIn(needs[i]) {
			if !p.declares(name, kinds...) && p.declares(name, syntax.KindConstraint) {
				return nil, false
			}
			for _, kind := range kinds {
				if found := p.find(name, kind); found != nil && !seen[found[0]] {
					needs, seen[found[0]] = append(needs, found[0]), true
				}
			}
		}
	}
	return needs, true
}

// namesIn lists the names that a declaration may use. Imported rules may use any fluent.
func (p *Program) namesIn(decl syntax.Decl) []string {
	if _, imports := syntax.PathOf(decl); imports {
		return p.namesOf(syntax.KindFluent)
	}
	head := decl.Head()
	text := p.file.Source.Text[head.Name.Span.End:head.Span.End]
	if mu, ok := decl.(*syntax.Mu); ok {
		text = mu.Formula.Text
	}
	var names []string
	for token := range syntax.Tokens(text) {
		if token.Kind == syntax.Upper {
			names = append(names, token.Text)
		}
	}
	return names
}

// textAs gives a declaration's text for a file of another name, which stands alone and so has no overrides.
func (p *Program) textAs(decl syntax.Decl, name string) string {
	span, text := decl.Head().Span, p.file.Source.Text
	if value, overridden := p.options.Defines[decl.Head().Name.Text]; overridden && decl.Head().Kind == syntax.KindConst {
		return fmt.Sprintf("const %s = %d", decl.Head().Name.Text, value)
	}
	link, imports := p.linkOf(decl)
	if !imports {
		return text[span.Start:span.End]
	}
	path, _ := syntax.PathOf(decl)
	reference := front.RelativePath(name, link.File.Name)
	if link.Name != "" {
		reference += ":" + link.Name
	}
	return text[span.Start:path.Span.Start] + syntax.Quoted(reference)
}
