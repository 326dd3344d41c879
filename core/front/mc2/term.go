package mc2

import (
	"math"

	"mayhap/core/internal/arith"
	"mayhap/lang/source"
)

type termKind int

const (
	numberTerm termKind = iota
	variableTerm
	operationTerm
	// undefinedTerm is the result of dividing by zero, or of passing the limit on numbers.
	undefinedTerm
)

// term is an expression on the variables of a state, with its constants folded. The zero term is the number 0.
type term struct {
	kind termKind
	// value is the number, or the index of the variable.
	value int
	// operation is set for the last two kinds.
	*operation
}

type operation struct {
	operator    string
	left, right term
	span        source.Span
	// fault says why the result is undefined.
	fault string
}

func number(value int64) term { return term{value: int(value)} }

func (t term) isFalse() bool { return t == term{} }

// apply folds an operator of C. What the other side of && or || settles need not be defined.
func apply(operator string, left, right term, span source.Span) term {
	isJunction := operator == "&&" || operator == "||"
	switch {
	case isJunction && left.kind == numberTerm && arith.Settles(operator, int64(left.value)):
		return left.truth()
	case isJunction && right.kind == numberTerm && arith.Settles(operator, int64(right.value)):
		return right.truth()
	case isJunction && left.kind == numberTerm:
		return right.truth()
	case isJunction && right.kind == numberTerm:
		return left.truth()
	case left.kind == undefinedTerm && (!isJunction || right.kind == undefinedTerm):
		return left
	case right.kind == undefinedTerm && !isJunction:
		return right
	case left.kind != numberTerm || right.kind != numberTerm:
		return term{kind: operationTerm, operation: &operation{operator: operator, left: left, right: right, span: span}}
	}
	value, err := arith.Binary(operator, int64(left.value), int64(right.value))
	if err != nil {
		return undefined(span, err.Error())
	}
	return bounded(value, span)
}

func undefined(span source.Span, fault string) term {
	return term{kind: undefinedTerm, operation: &operation{span: span, fault: fault}}
}

func bounded(value int64, span source.Span) term {
	if value > math.MaxInt32 || value < -math.MaxInt32 {
		return undefined(span, "this is past the limit of 2,147,483,647 for a number")
	}
	return number(value)
}

// truth is 1 where t is not 0.
func (t term) truth() term {
	if t.kind == operationTerm && precedence(t.operator) < precedence("+") {
		return t
	}
	return apply("!=", t, term{}, source.Span{})
}

// firstVariable finds the leftmost variable.
func (t term) firstVariable() (variable int, found bool) {
	if t.kind != operationTerm {
		return t.value, t.kind == variableTerm
	}
	if variable, found := t.left.firstVariable(); found {
		return variable, true
	}
	return t.right.firstVariable()
}

// with gives a variable a value. It adds the parts that it visits to work.
func (t term) with(variable, value int, work *int) term {
	*work++
	if t.kind == variableTerm && t.value == variable {
		return term{value: value}
	}
	if t.kind != operationTerm {
		return t
	}
	left, right := t.left.with(variable, value, work), t.right.with(variable, value, work)
	if left == t.left && right == t.right {
		return t
	}
	return apply(t.operator, left, right, t.span)
}

// equals compares terms as they are written.
func (t term) equals(u term) bool {
	if t == u || t.kind != u.kind || t.kind != operationTerm {
		return t == u
	}
	return t.operator == u.operator && t.left.equals(u.left) && t.right.equals(u.right)
}

// pins finds the one value that a condition allows a variable, if it plainly says so.
func (t term) pins(variable int) (value int, pinned bool) {
	switch {
	case t.kind != operationTerm:
		return 0, false
	case t.operator == "==":
		return t.right.value, t.left == term{kind: variableTerm, value: variable} && t.right.kind == numberTerm
	case t.operator != "&&":
		return 0, false
	}
	if value, pinned := t.left.pins(variable); pinned {
		return value, true
	}
	return t.right.pins(variable)
}
