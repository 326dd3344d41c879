package fsp

import (
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

type declKey struct {
	namespace syntax.Kind
	name      string
}

func keyOf(kind syntax.Kind, name string) declKey { return declKey{namespaceOf(kind), name} }

// namespaceOf gives the kind that stands for all those whose names must differ.
func namespaceOf(kind syntax.Kind) syntax.Kind {
	switch kind {
	case syntax.KindImport:
		return syntax.KindProcess
	case syntax.KindUpdate:
		return syntax.KindComposite
	case syntax.KindModalConstraint, syntax.KindLTLProperty:
		return syntax.KindConstraint
	}
	return kind
}

// declares reports whether a name is in the namespace of one of the kinds.
func (p *Program) declares(name string, kinds ...syntax.Kind) bool {
	return p.find(name, kinds...) != nil
}

// find gives the declarations of a name in the first of the kinds' namespaces that has any.
func (p *Program) find(name string, kinds ...syntax.Kind) []syntax.Decl {
	for _, kind := range kinds {
		if found := p.decls[keyOf(kind, name)]; found != nil {
			return found
		}
	}
	return nil
}

// namesOf lists the names declared in the namespaces of some kinds, for suggestions.
func (p *Program) namesOf(kinds ...syntax.Kind) []string {
	var names []string
	for _, decl := range p.file.Decls {
		for _, kind := range kinds {
			if namespaceOf(decl.Head().Kind) == namespaceOf(kind) {
				names = append(names, decl.Head().Name.Text)
			}
		}
	}
	return names
}

func (p *Program) modelNames() []string {
	return p.namesOf(syntax.KindProcess, syntax.KindComposite, syntax.KindConstraint)
}

// firstOf finds a name in the first of the kinds' namespaces that has it, or
// gives nil. It fails if the declaration is broken, or is not the only one.
func (c *compiler) firstOf(name string, kinds ...syntax.Kind) (syntax.Decl, error) {
	found := c.find(name, kinds...)
	if found == nil {
		found = c.find(name, syntax.KindOther)
	}
	if found == nil {
		return nil, nil
	}
	if len(found) > 1 {
		return nil, c.duplicate(found[0].Head().Name, found[1].Head().Name)
	}
	if broken, ok := found[0].(*syntax.Broken); ok {
		return nil, broken.Problems
	}
	return found[0], nil
}

// targetDecl finds the model that a name means on its own, where a composite outranks a primitive.
func (c *compiler) targetDecl(name string) (syntax.Decl, error) {
	return c.firstOf(name, syntax.KindComposite, syntax.KindProcess, syntax.KindConstraint)
}

func (p *Program) lineOf(name syntax.Name) int { return p.file.Source.Position(name.Span.Start).Line }

func (c *compiler) duplicate(first, second syntax.Name) error {
	return c.errorf(second.Span, "%s is already defined, on line %d", second.Text, c.lineOf(first))
}

// lookup is firstOf for one kind whose declarations have the type D. It gives nil if there is none.
func lookup[D syntax.Decl](c *compiler, kind syntax.Kind, name string) (D, error) {
	found, err := c.firstOf(name, kind)
	decl, _ := found.(D)
	return decl, err
}

// undefined is the error for a name that is not what it should be. The candidates are.
func (c *compiler) undefined(name syntax.Name, what string, candidates []string) error {
	for _, decl := range c.file.Decls {
		if head := decl.Head(); head.Name.Text == name.Text {
			return c.errorf(name.Span, "%s is not a %s: it is the %s on line %d",
				name.Text, what, head.Kind, c.lineOf(head.Name))
		}
	}
	return c.errorf(name.Span, "there is no %s named %s%s", what, name.Text, suggest(name.Text, candidates))
}

// suggest is source.DidYouMean at a bounded cost, since a generated file may have many names and many faults.
func suggest(name string, candidates []string) string {
	const most = 2000
	return source.DidYouMean(name, candidates[:min(len(candidates), most)])
}
