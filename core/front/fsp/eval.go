package fsp

import (
	"fmt"

	"mayhap/core/internal/arith"
	syntax "mayhap/lang/fsp"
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
		return c.constant(x.Name(), e)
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
	panic(fmt.Sprintf("fsp: an expression of type %T", expr))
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
func once[T any](c *compiler, known map[string]T, kind syntax.Kind, use syntax.Name, f func() (T, error)) (T, error) {
	result, ok := known[use.Text]
	if ok {
		return result, nil
	}
	key := keyOf(kind, use.Text)
	if c.pending[key] {
		return result, c.errorf(use.Span, "%s is defined in terms of itself", use.Text)
	}
	if err := c.descend(use.Span); err != nil {
		return result, err
	}
	c.pending[key] = true
	result, err := f()
	delete(c.pending, key)
	c.ascend()
	if err == nil {
		known[use.Text] = result
	}
	return result, err
}

func (c *compiler) constant(x syntax.Name, e *env) (value, error) {
	if v, ok := c.constants[x.Text]; ok {
		return v, nil
	}
	decl, err := c.firstOf(x.Text, syntax.KindConst, syntax.KindDef)
	switch d := decl.(type) {
	case *syntax.Const:
		return once(c, c.constants, d.Kind, x, func() (value, error) {
			if n, ok := c.options.Defines[x.Text]; ok {
				return value{number: int64(n)}, nil
			}
			return c.eval(d.Value, nil)
		})
	case *syntax.Def:
		return c.eval(&syntax.Call{At: syntax.At{Span: x.Span}, Name: x}, e)
	}
	if err == nil {
		err = c.unbound(x, e)
	}
	return value{}, err
}

func (c *compiler) unbound(x syntax.Name, e *env) error {
	if syntax.KindOf(x.Text) == syntax.Upper {
		declared := c.namesOf(syntax.KindConst, syntax.KindRange, syntax.KindSet)
		return c.undefined(x, "constant", append(e.names(), declared...))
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

func (c *compiler) unary(x *syntax.Unary, e *env) (value, error) {
	n, err := c.number(x.X, e)
	if err != nil {
		return value{}, err
	}
	if n, err = arith.Unary(x.Op, n); err != nil {
		return value{}, c.errorf(x.Span, "%v", err)
	}
	return value{number: n}, nil
}

func (c *compiler) binary(x *syntax.Binary, e *env) (value, error) {
	if x.Op == "==" || x.Op == "!=" { // these compare labels too
		left, err := c.eval(x.X, e)
		if err != nil {
			return value{}, err
		}
		right, err := c.eval(x.Y, e)
		return value{number: arith.Truth((left == right) == (x.Op == "=="))}, err
	}
	a, err := c.number(x.X, e)
	if err != nil || arith.Settles(x.Op, a) {
		return value{number: arith.Truth(a != 0)}, err
	}
	b, err := c.number(x.Y, e)
	if err != nil {
		return value{}, err
	}
	n, err := arith.Binary(x.Op, a, b)
	if err != nil {
		return value{}, c.errorf(x.Span, "%v", err)
	}
	if x.Op == "/" && a%b != 0 && c.usesMTSA() {
		c.warnf(x.Span,
			`%d/%d is %d here, as in LTSA, where MTSA keeps the fraction; write \ to divide whole numbers`, a, b, n)
	}
	if inner, ok := x.X.(*syntax.Binary); ok && isOrder(x.Op) && isOrder(inner.Op) {
		c.warnf(x.Span,
			"this compares the 0 or 1 that the %s before it gives; to test a range, write a < b && b < c", inner.Op)
	}
	return value{number: n}, nil
}

func isOrder(op string) bool { return op == "<" || op == "<=" || op == ">" || op == ">=" }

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
		return nil, c.undefined(x.Name, "def", c.namesOf(syntax.KindDef))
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
