package fsp

import (
	"fmt"

	"mayhap/core/front"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
)

// mostValuesShown is how many members of a set are listed for someone who points at its name.
const mostValuesShown = 12

// kindInWords says what a declaration declares.
func kindInWords(head *syntax.Header) string {
	switch head.Kind {
	case syntax.KindConst:
		return "constant"
	case syntax.KindAssert:
		return "assertion"
	case syntax.KindProgress:
		return "progress property"
	case syntax.KindImport:
		return "imported model"
	case syntax.KindOther:
		return "declaration"
	}
	if kind := entryKindOf(head); kind != "" {
		return string(kind)
	}
	return string(head.Kind)
}

// describe says in a sentence what a declaration comes to. It is "" if its text says all, or has a fault.
func (n *namer) describe(decl syntax.Decl) string {
	name := decl.Head().Name
	switch d := decl.(type) {
	case *syntax.Const:
		if v, err := n.constant(name, nil); err == nil {
			return front.ValueOfConstant(name.Text, v.String(), n.options.Defines)
		}
	case *syntax.Range:
		if values, err := n.interval(name.Span, d.Low, d.High, nil); err == nil {
			return "It has " + values.inWords() + "."
		}
	case *syntax.SetDecl:
		if members, err := n.namedSet(name, nil); err == nil {
			return "It has " + domain{members: members, size: len(members)}.inWords() + "."
		}
	}
	return ""
}

func (n *namer) describeDefault(decl syntax.Decl, param syntax.Param) string {
	e, err := n.compiler.bind(decl.Head().Name, paramsOf(decl), nil)
	if err != nil {
		return ""
	}
	v, _ := e.find(param.Name.Text)
	return fmt.Sprintf("It is %s unless %s is given arguments.", v, decl.Head().Name.Text)
}

// describeIndex is "" for an index that depends on a parameter or on another variable.
func (n *namer) describeIndex(index *syntax.Index, e *env) string {
	for token := range syntax.Tokens(n.file.Source.Text[index.Var.Span.End:index.Span.End]) {
		if _, bound := e.find(token.Text); bound {
			return ""
		}
	}
	values, err := n.domain(index, nil)
	if err != nil {
		return ""
	}
	return "It takes " + values.inWords() + "."
}

func (d domain) inWords() string {
	count := words.Counted(d.size, "value")
	switch {
	case d.size == 0:
		return "no values"
	case d.members == nil:
		return fmt.Sprintf("%s, from %d to %d", count, d.low, d.low+int64(d.size)-1)
	}
	names := make([]string, len(d.members))
	for i, member := range d.members {
		names[i] = member.name
	}
	return count + ": " + words.Some(names, mostValuesShown)
}
