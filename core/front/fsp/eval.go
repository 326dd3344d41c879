package fsp

import (
	"fmt"

	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// eval gives the value of an expression.
func (c *compiler) eval(expr syntax.Expr, e *env) (value, error) {
	switch x := expr.(type) {
	case *syntax.Number:
		return value{number: x.Value}, nil
	case *syntax.Ident:
		if v, ok := e.find(x.Text); ok {
			return v, nil
		}
		return c.constant(x, e)
	}
	if err := c.descend(expr.Place()); err != nil {
		return value{}, err
	}
	defer c.ascend()
	switch x := expr.(type) {
	case *syntax.Quote:
		return c.quote(x, e)
	case *syntax.Unary:
		return c.unary(x, e)
	case *syntax.Binary:
		return c.binary(x, e)
	case *syntax.Conditional:
		return c.conditional(x, e)
	case *syntax.Call:
		return c.call(x, e)
	case *syntax.Size:
		members, err := c.expand(x.Set, e)
		return value{number: int64(len(members))}, err
	case *syntax.Member:
		return c.member(x, e)
	}
	panic(fmt.Sprintf("compile: an expression of type %T", expr))
}

// number is eval for what must be a number.
func (c *compiler) number(expr syntax.Expr, e *env) (int64, error) {
	v, err := c.eval(expr, e)
	if err == nil && v.label != "" {
		err = c.errorf(expr.Place(), "a number is needed here, and this is the label %s", v.label)
	}
	return v.number, err
}

// truth is eval for a condition, which holds unless it is 0.
func (c *compiler) truth(expr syntax.Expr, e *env) (bool, error) {
	n, err := c.number(expr, e)
	return n != 0, err
}

// values evaluates arguments. It gives nil for none.
func (c *compiler) values(exprs []syntax.Expr, e *env) ([]value, error) {
	var all []value
	for _, expr := range exprs {
		v, err := c.eval(expr, e)
		if err != nil {
			return nil, err
		}
		all = append(all, v)
	}
	return all, nil
}

// once evaluates a top-level declaration the first time that it is used, and refuses one that needs itself.
func once[T any](c *compiler, known map[string]T, head *syntax.Header, use source.Span, evaluate func() (T, error)) (T, error) {
	name := head.Name.Text
	result, ok := known[name]
	if ok {
		return result, nil
	}
	key := keyOf(head.Kind, name)
	if c.pending[key] {
		return result, c.errorf(use, "%s is defined in terms of itself", name)
	}
	if err := c.descend(use); err != nil {
		return result, err
	}
	c.pending[key] = true
	result, err := evaluate()
	delete(c.pending, key)
	c.ascend()
	if err == nil {
		known[name] = result
	}
	return result, err
}

func (c *compiler) constant(x *syntax.Ident, e *env) (value, error) {
	if v, ok := c.constants[x.Text]; ok {
		return v, nil
	}
	decl, err := c.firstOf(x.Text, syntax.KindConst, syntax.KindDef)
	switch d := decl.(type) {
	case *syntax.Const:
		return once(c, c.constants, &d.Header, x.Span, func() (value, error) {
			if n, ok := c.options.Defines[x.Text]; ok {
				return value{number: int64(n)}, nil
			}
			return c.eval(d.Value, nil)
		})
	case *syntax.Def:
		return c.eval(&syntax.Call{At: x.At, Name: syntax.Name{Text: x.Text, Span: x.Span}}, e)
	}
	if err == nil {
		err = c.unbound(x, e)
	}
	return value{}, err
}

func (c *compiler) unbound(x *syntax.Ident, e *env) error {
	if syntax.KindOf(x.Text) == syntax.Upper {
		return c.undefinedAmong(syntax.Name{Text: x.Text, Span: x.Span}, "constant", append(e.names(), c.namesOf(syntax.KindConst, syntax.KindRange, syntax.KindSet)...))
	}
	advice := suggest(x.Text, append(e.names(), c.namesOf(syntax.KindConst)...))
	if _, isTruth := truthValue(x.Text); isTruth && advice == "" {
		advice = ": true is written 1 and false 0, or declare const True = 1 and const False = 0"
	}
	if advice == "" {
		advice = fmt.Sprintf(": give it a range first, as in a[%s:0..3], or write '%[1]s for the label", x.Text)
	}
	return c.errorf(x.Span, "the variable %s has no value here%s", x.Text, advice)
}

func (c *compiler) quote(x *syntax.Quote, e *env) (value, error) {
	names, err := c.names(x.Label, e)
	if err != nil {
		return value{}, err
	}
	if len(names) != 1 {
		return value{}, c.errorf(x.Span, "a quote is followed by one label, and this stands for %d", len(names))
	}
	return valueOf(names[0]), nil
}

func (c *compiler) conditional(x *syntax.Conditional, e *env) (value, error) {
	holds, err := c.truth(x.If, e)
	switch {
	case err != nil:
		return value{}, err
	case holds:
		return c.eval(x.Then, e)
	}
	return c.eval(x.Else, e)
}

func (c *compiler) macro(x *syntax.Call) (*syntax.Def, error) {
	def, err := lookup[*syntax.Def](c, syntax.KindDef, x.Name.Text)
	switch {
	case err != nil:
		return nil, err
	case def == nil:
		return nil, c.undefined(x.Name, "def", syntax.KindDef)
	case len(def.Params) != len(x.Args):
		return nil, c.arity(x.Name, len(def.Params), len(x.Args))
	}
	return def, nil
}

func (c *compiler) call(x *syntax.Call, e *env) (value, error) {
	def, err := c.macro(x)
	if err != nil {
		return value{}, err
	}
	args, err := c.values(x.Args, e)
	if err != nil {
		return value{}, err
	}
	var inner *env
	for i, param := range def.Params {
		inner = inner.with(param.Text, args[i])
	}
	return c.eval(def.Body, inner)
}

func (c *compiler) member(x *syntax.Member, e *env) (value, error) {
	members, err := c.expand(x.Set, e)
	if err != nil {
		return value{}, err
	}
	i, err := c.number(x.Index, e)
	if err != nil {
		return value{}, err
	}
	if i < 0 || i >= int64(len(members)) {
		return value{}, c.errorf(x.Span, "the set has %d members, counted from 0, so none is number %d", len(members), i)
	}
	return valueOf(members[i].name), nil
}
