package mc2

import (
	"maps"
	"slices"
	"strconv"

	"mayhap/core/internal/arith"
	"mayhap/internal/words"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

// operand is a term whose type is still to be checked against its use.
type operand struct {
	term
	span source.Span
	// members is set for a variable of an enumeration.
	members []string
	// word is set for a plain name, which may yet be a member of the enumeration on the other side.
	word string
	// unknown is set for a name that means nothing else.
	unknown string
}

func precedence(operator string) int {
	switch operator {
	case "||", "|":
		return 0
	case "&&", "&":
		return 1
	case "==", "!=":
		return 2
	case "<", "<=", ">", ">=":
		return 3
	case "+", "-":
		return 4
	}
	return 5
}

// eval gives the value of an expression on constants, with the operators and precedences of C.
func (s *scope) eval(e *syntax.Expr) int {
	outer := s.readsState
	s.readsState = false
	t := s.numeric(s.expr(e))
	s.readsState = outer
	if t.kind == undefinedTerm {
		s.fail(t.span, t.fault)
	}
	return t.value
}

// onState reads an expression that may name variables too.
func (s *scope) onState(e *syntax.Expr) operand {
	s.readsState = true
	return s.expr(e)
}

func (s *scope) expr(e *syntax.Expr) operand {
	o, _ := s.climb(e.First, e.Rest, 0, true)
	return o
}

// climb applies the operators of at least one precedence, and gives those that are left.
// What && and || pass over is read, but not live.
func (s *scope) climb(
	first *syntax.Operand, rest []*syntax.Operation, least int, live bool,
) (operand, []*syntax.Operation) {
	var left, right operand
	if live {
		left = s.operand(first)
	}
	for len(rest) > 0 && precedence(rest[0].Operator) >= least {
		operator, second := rest[0].Operator, rest[0].Operand
		if operator == "&" || operator == "|" {
			operator += operator
		}
		isSettled := left.kind == numberTerm && arith.Settles(operator, int64(left.value))
		right, rest = s.climb(second, rest[1:], precedence(operator)+1, live && !isSettled)
		if live {
			a, b := s.sides(operator, left, right)
			left = operand{term: apply(operator, a, b, second.Span()), span: left.span}
		}
	}
	return left, rest
}

// sides checks the types on either side of an operator.
func (s *scope) sides(operator string, left, right operand) (a, b term) {
	compares := operator == "==" || operator == "!="
	switch {
	case compares && left.members != nil:
		return left.term, s.member(right, left.members)
	case compares && right.members != nil:
		return right.term, s.member(left, right.members)
	}
	return s.numeric(left), s.numeric(right)
}

// member gives an operand that must be a value of an enumeration, as its index.
func (s *scope) member(o operand, members []string) term {
	if slices.Equal(o.members, members) {
		return o.term
	}
	index := slices.Index(members, o.word)
	if index < 0 && !s.reported(o.span) {
		const mostListed = 8
		s.fail(o.span, "expected "+words.SomeOr(members, mostListed)+
			", or a variable with the same values"+source.DidYouMean(o.word, members))
	}
	return number(int64(max(index, 0)))
}

// numeric gives an operand that must be a number, or a condition, which counts as 0 or 1.
func (s *scope) numeric(o operand) term {
	switch {
	case s.reported(o.span):
	case o.members != nil:
		s.fail(o.span, s.variables[o.value].Name+" is an enumeration, which can only be compared by == and !=")
	case o.unknown != "" && s.readsState:
		hint := source.DidYouMean(o.unknown, slices.AppendSeq(s.variableNames(), maps.Keys(s.values)))
		s.fail(o.span, "there is no variable or constant named "+o.unknown+hint)
	case o.unknown != "":
		hint := source.DidYouMean(o.unknown, slices.Collect(maps.Keys(s.values)))
		s.fail(o.span, "there is no constant or index named "+o.unknown+hint)
	}
	return o.term
}

func (s *scope) operand(written *syntax.Operand) operand {
	o := operand{span: written.Span()}
	switch {
	case len(written.Inner) == 1:
		o = s.expr(written.Inner[0])
	case written.Inner != nil && s.readsState:
		o.term = s.allOf(written.Inner, len(written.Inner))
	case written.Inner != nil:
		s.fail(o.span, "a constant has no commas")
	case written.Name != nil:
		o = s.lookUp(written.Name)
	default:
		n, _ := strconv.ParseInt(written.Number, 10, 64) // too many digits give the greatest value
		o.term = bounded(n, o.span)
	}
	for _, sign := range slices.Backward(written.Signs) {
		if sign == "!" {
			o = operand{term: apply("==", s.numeric(o), term{}, o.span), span: o.span}
		} else {
			o = operand{term: apply("-", term{}, s.numeric(o), o.span), span: o.span}
		}
	}
	return o
}

// allOf joins some of a list of conditions. It refuses a | beside a comma, which readers group in both ways.
func (s *scope) allOf(conditions []*syntax.Expr, listed int) term {
	all := number(1)
	for _, e := range conditions {
		or := slices.IndexFunc(e.Rest, func(o *syntax.Operation) bool { return precedence(o.Operator) == 0 })
		if or >= 0 && listed > 1 {
			s.fail(e.Rest[or].Operand.Span(), "a guard with both | and a comma needs brackets, as in (a | b), c or a | (b, c)")
		}
		all = apply("&&", all, s.numeric(s.onState(e)), e.First.Span())
	}
	return all
}

func (s *scope) lookUp(written *syntax.Name) operand {
	o, name := operand{span: written.Word.Span()}, written.Word.Text
	if written.Indices == nil {
		o.word = name
	} else if names := s.names(written); len(names) == 1 {
		name = names[0]
	} else {
		s.fail(o.span, "an expression needs one variable here, and not a range of them")
	}
	value, isConstant := s.values[name]
	v, isVariable := s.numbers[name]
	switch {
	case isConstant && isVariable && s.readsState:
		s.fail(o.span, name+" is both a variable and a constant or index; rename one")
	case isConstant:
		o.value = value
	case isVariable && s.readsState:
		o.term, o.members = term{kind: variableTerm, value: v}, s.variables[v].Members
		if s.lost != nil {
			s.fail(o.span, s.lost(name))
		}
	case isVariable:
		s.fail(o.span, name+" is a variable, and a constant is needed here; "+
			"to use it as an index, loop over its values, as in for i in 1..N: "+name+" == i")
	case s.readsState && (name == "true" || name == "false"):
		o.term = number(arith.Truth(name == "true"))
	default:
		o.unknown = name
	}
	return o
}
