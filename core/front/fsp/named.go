package fsp

import (
	"context"

	syntax "mayhap/lang/fsp"
)

// Constants gives the constants that are numbers, for formulas in other logics. A faulty one is left out.
func (p *Program) Constants(ctx context.Context) map[string]int {
	c, values := p.compiler(ctx), map[string]int{}
	for _, decl := range p.file.Decls {
		if head := decl.Head(); head.Kind == syntax.KindConst {
			if n, err := c.number(&syntax.Ident{Text: head.Name.Text}, nil); err == nil {
				values[head.Name.Text] = int(n)
			}
		}
	}
	return values
}

// Set gives the members of a declared set, or false if there is no sound one of that name.
func (p *Program) Set(ctx context.Context, name string) ([]string, bool) {
	if !p.declares(syntax.KindSet, name) {
		return nil, false
	}
	set, err := p.compiler(ctx).domain(&syntax.SetName{Text: name}, nil)
	var names []string
	for _, member := range set.members {
		names = append(names, member.name)
	}
	return names, err == nil
}
