package fsp

import (
	"math"

	syntax "mayhap/lang/fsp"
)

const overflow = "the result is past the limit of 64 bits"

func (c *compiler) unary(x *syntax.Unary, e *env) (value, error) {
	n, err := c.number(x.X, e)
	switch {
	case err != nil:
		return value{}, err
	case x.Op == "!":
		return boolean(n == 0), nil
	case x.Op == "+":
		return value{number: n}, nil
	case n == math.MinInt64:
		return value{}, c.errorf(x.Span, overflow)
	}
	return value{number: -n}, nil
}

func (c *compiler) binary(x *syntax.Binary, e *env) (value, error) {
	if x.Op == "==" || x.Op == "!=" {
		left, err := c.eval(x.X, e)
		if err != nil {
			return value{}, err
		}
		right, err := c.eval(x.Y, e)
		return boolean((left == right) == (x.Op == "==")), err
	}
	a, err := c.number(x.X, e)
	if err != nil || x.Op == "&&" && a == 0 || x.Op == "||" && a != 0 {
		return boolean(a != 0), err
	}
	b, err := c.number(x.Y, e)
	if err != nil {
		return value{}, err
	}
	n, fault := operate(x.Op, a, b)
	if fault != "" {
		return value{}, c.errorf(x.Span, "%s", fault)
	}
	if x.Op == "/" && a%b != 0 && c.usesMTSA() {
		c.warnf(x.Span, `%d/%d is %d here, as in LTSA, where MTSA keeps the fraction; write \ to divide whole numbers`, a, b, n)
	}
	if inner, ok := x.X.(*syntax.Binary); ok && isOrder(x.Op) && isOrder(inner.Op) {
		c.warnf(x.Span, "this compares the 0 or 1 that the %s before it gives; to test a range, write a < b && b < c", inner.Op)
	}
	return value{number: n}, nil
}

func isOrder(op string) bool { return op == "<" || op == "<=" || op == ">" || op == ">=" }

// operate applies an operator, or says why it has no result. The left of && and || has not settled them.
func operate(op string, a, b int64) (result int64, fault string) {
	switch op {
	case "&&", "||":
		return boolean(b != 0).number, ""
	case "<":
		return boolean(a < b).number, ""
	case "<=":
		return boolean(a <= b).number, ""
	case ">":
		return boolean(a > b).number, ""
	case ">=":
		return boolean(a >= b).number, ""
	case "|":
		return a | b, ""
	case "&":
		return a & b, ""
	case "^":
		return a ^ b, ""
	case "+":
		return checked(a+b, (a+b > a) == (b > 0))
	case "-":
		return checked(a-b, (a-b < a) == (b > 0))
	case "*":
		return multiply(a, b)
	case "**":
		return power(a, b)
	case "<<", ">>":
		return shift(op, a, b)
	}
	return divide(op, a, b)
}

func checked(result int64, fits bool) (int64, string) {
	if !fits {
		return 0, overflow
	}
	return result, ""
}

func multiply(a, b int64) (int64, string) {
	return checked(a*b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64))
}

// divide truncates towards zero, as Java does.
func divide(op string, a, b int64) (int64, string) {
	switch {
	case b == 0:
		return 0, "this divides by zero"
	case op == "%":
		return a % b, ""
	}
	return checked(a/b, a != math.MinInt64 || b != -1)
}

func power(a, b int64) (result int64, fault string) {
	switch {
	case b < 0:
		return 0, "a negative power is not a whole number"
	case -1 <= a && a <= 1 && b > 2:
		b = 2 - b%2
	}
	for result = 1; b > 0 && fault == ""; b-- {
		result, fault = multiply(result, a)
	}
	return result, fault
}

func shift(op string, a, b int64) (int64, string) {
	switch {
	case b < 0:
		return 0, "this shifts by a negative amount"
	case op == ">>":
		return a >> b, ""
	}
	return checked(a<<b, a<<b>>b == a)
}
