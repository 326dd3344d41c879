package fsp

import (
	"strconv"

	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
)

// value is a label, or if that is empty a number.
type value struct {
	number int64
	label  string
}

// valueOf reads a member of a set. As in LTSA, one that looks like a number is a number.
func valueOf(name string) value {
	if first := name[0]; first == '-' || '0' <= first && first <= '9' {
		if n, err := strconv.ParseInt(name, 10, 64); err == nil && strconv.FormatInt(n, 10) == name {
			return value{number: n}
		}
	}
	return value{label: name}
}

func (v value) String() string {
	if v.label != "" {
		return v.label
	}
	return strconv.FormatInt(v.number, 10)
}

func (v value) appendTo(text []byte) []byte {
	if v.label != "" {
		return append(text, v.label...)
	}
	return strconv.AppendInt(text, v.number, 10)
}

// env is the parameters and variables in scope, innermost first. It never changes, and nil is empty.
type env struct {
	name  string
	value value
	outer *env
}

func (e *env) with(name string, v value) *env { return &env{name, v, e} }

func (e *env) find(name string) (value, bool) {
	for ; e != nil; e = e.outer {
		if e.name == name {
			return e.value, true
		}
	}
	return value{}, false
}

func (e *env) names() []string {
	var names []string
	for ; e != nil; e = e.outer {
		names = append(names, e.name)
	}
	return names
}

// bind gives the scope of a definition that is used under a name with arguments, or with its defaults for nil.
func (c *compiler) bind(use syntax.Name, params []syntax.Param, args []value) (*env, error) {
	if args != nil && len(args) != len(params) {
		return nil, c.arity(use, len(params), len(args))
	}
	var e *env
	for i, param := range params {
		if args != nil {
			e = e.with(param.Name.Text, args[i])
			continue
		}
		v, err := c.eval(param.Default, e)
		if err != nil {
			return nil, err
		}
		e = e.with(param.Name.Text, v)
	}
	return e, nil
}

func (c *compiler) arity(use syntax.Name, want, got int) error {
	return c.errorf(use.Span, "%s takes %s, and is given %d", use.Text, words.Counted(want, "argument"), got)
}
