package fsp

import (
	"errors"
	"fmt"

	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// action is one of the dotted names that a label stands for.
type action struct {
	name  string
	maybe bool
}

// domain is the values of one part of a label: a set's members, or else the numbers from low.
type domain struct {
	members []action
	low     int64
	size    int
}

func (d domain) at(i int) (v value, maybe bool) {
	if d.members != nil {
		return valueOf(d.members[i].name), d.members[i].maybe
	}
	return value{number: d.low + int64(i)}, false
}

// visitor is given an action, and the scope with the variables that were bound in making it.
type visitor func(a action, e *env) error

// each visits, in order, the actions that a label stands for. A label with no parts has one, named "".
func (c *compiler) each(label syntax.Label, e *env, visit visitor) error {
	if len(label.Parts) == 1 {
		if word, ok := label.Parts[0].(*syntax.Literal); ok {
			return visit(action{word.Text, label.Maybe}, e)
		}
	}
	w := labelWalk{c: c, span: label.Span, visit: visit}
	return w.walk(label.Parts, make([]byte, 0, 32), label.Maybe, e)
}

type labelWalk struct {
	c     *compiler
	span  source.Span
	visit visitor
	// leaves counts the actions, and the prefixes that an empty part has ended.
	leaves int
}

func dotted(name []byte) []byte {
	if len(name) == 0 {
		return name
	}
	return append(name, '.')
}

func (w *labelWalk) walk(parts []syntax.Part, name []byte, maybe bool, e *env) error {
	if len(name) > MaxLabelLength {
		return w.c.pastLimit(w.span, "this action's name", MaxLabelLength, "characters")
	}
	if len(parts) == 0 {
		if err := w.leaf(); err != nil {
			return err
		}
		return w.visit(action{string(name), maybe}, e)
	}
	if word, ok := parts[0].(*syntax.Literal); ok {
		return w.walk(parts[1:], append(dotted(name), word.Text...), maybe, e)
	}
	if err := w.c.descend(w.span); err != nil {
		return err
	}
	defer w.c.ascend()
	values, err := w.c.domain(parts[0], e)
	if err != nil {
		return err
	}
	if values.size == 0 {
		return w.leaf()
	}
	name = dotted(name)
	for i := range values.size {
		v, marked := values.at(i)
		if err := w.walk(parts[1:], v.appendTo(name), maybe || marked, bindIndex(parts[0], v, e)); err != nil {
			return err
		}
	}
	return nil
}

func (w *labelWalk) leaf() error {
	w.leaves++
	if w.leaves > MaxValues {
		return w.c.pastLimit(w.span, "this", MaxValues, "values")
	}
	return w.c.step(w.span)
}

func bindIndex(p syntax.Part, v value, e *env) *env {
	if index, ok := p.(*syntax.Index); ok && index.Var.Text != "" {
		return e.with(index.Var.Text, v)
	}
	return e
}

// names lists, in order and once each, the actions that a label stands for.
func (c *compiler) names(label syntax.Label, e *env) ([]string, error) {
	return c.members(&syntax.SetLiteral{At: label.At, Elements: []syntax.Label{label}}, e)
}

func (c *compiler) domain(p syntax.Part, e *env) (domain, error) {
	var set syntax.Set
	switch p := p.(type) {
	case *syntax.Literal:
		return domain{members: []action{{name: p.Text}}, size: 1}, nil
	case *syntax.Index:
		if p.Set == nil {
			return c.indexDomain(p, e)
		}
		set = p.Set
	case syntax.Set:
		set = p
	}
	members, err := c.expand(set, e)
	return domain{members: members, size: len(members)}, err
}

func (c *compiler) indexDomain(index *syntax.Index, e *env) (domain, error) {
	if index.High != nil {
		return c.interval(index.Span, index.Low, index.High, e)
	}
	if name, ok := index.Low.(*syntax.Ident); ok {
		switch c.collectionKind(name, e) {
		case syntax.KindSet:
			return c.domain(&syntax.SetName{At: name.At, Text: name.Text}, e)
		case syntax.KindRange:
			return c.namedRange(name)
		}
	}
	v, err := c.eval(index.Low, e)
	if v.label != "" {
		return domain{members: []action{{name: v.label}}, size: 1}, err
	}
	return domain{low: v.number, size: 1}, err
}

// collectionKind says whether a name alone in an index is a set or a range. LTSA
// prefers those to a parameter or a constant, if they are declared before the use.
func (c *compiler) collectionKind(name *syntax.Ident, e *env) syntax.Kind {
	if first := name.Text[0]; 'a' <= first && first <= 'z' {
		return ""
	}
	_, isValue := e.find(name.Text)
	isValue = isValue || c.declares(name.Text, syntax.KindConst)
	for _, kind := range [...]syntax.Kind{syntax.KindSet, syntax.KindRange} {
		found := c.decls[keyOf(kind, name.Text)]
		if found != nil && (!isValue || found[0].Head().Span.End <= name.Span.Start) {
			return kind
		}
	}
	return ""
}

func (c *compiler) namedRange(name *syntax.Ident) (domain, error) {
	decl, err := lookup[*syntax.Range](c, syntax.KindRange, name.Text)
	if err != nil {
		return domain{}, err
	}
	return once(c, c.ranges, decl.Kind, name.Name(), func() (domain, error) {
		return c.interval(decl.Name.Span, decl.Low, decl.High, nil)
	})
}

func (c *compiler) interval(span source.Span, from, to syntax.Expr, e *env) (domain, error) {
	low, err := c.number(from, e)
	if err != nil {
		return domain{}, err
	}
	high, err := c.number(to, e)
	switch {
	case err != nil || high < low:
		return domain{}, err
	case uint64(high-low) >= MaxValues:
		return domain{}, c.pastLimit(span, fmt.Sprintf("the range %d..%d", low, high), MaxValues, "values")
	}
	return domain{low: low, size: int(high-low) + 1}, nil
}

// errEnough ends an enumeration early.
var errEnough = errors.New("enough")

// count gives the number of values of some indices, or any number above most. It skips the
// enumeration of the last index, so that an absurd count is quick to find.
func (c *compiler) count(indices syntax.Label, e *env, most int) (int, error) {
	last := len(indices.Parts) - 1
	if last < 0 {
		return 1, nil
	}
	total := 0
	err := c.each(syntax.Label{At: indices.At, Parts: indices.Parts[:last]}, e, func(_ action, e *env) error {
		values, err := c.domain(indices.Parts[last], e)
		total += values.size
		if total > most {
			return errEnough
		}
		return err
	})
	if total > most {
		return total, nil
	}
	return total, err
}
