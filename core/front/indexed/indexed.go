// Package indexed works out the constants, indices and loops of MC2 files and
// μ-calculus formulas. It imports lang and the budget.
package indexed

import (
	"context"
	"maps"
	"math"
	"slices"
	"strconv"

	"mayhap/core/internal/budget"
	"mayhap/internal/words"
	"mayhap/lang/mc2"
	"mayhap/lang/source"
)

// MaxExpansion bounds the values that all the ranges of a text take together.
const MaxExpansion = 2_000_000

// Scope holds the values of names, and collects faults. A faulty expression counts as 0.
type Scope struct {
	Values      map[string]int
	Diagnostics source.Diagnostics

	file     *source.File
	meter    budget.Meter
	reported map[source.Span]bool
	spent    int
}

// NewScope starts with a copy of some values.
func NewScope(ctx context.Context, file *source.File, values map[string]int) *Scope {
	s := &Scope{Values: map[string]int{}, file: file, meter: budget.From(ctx), reported: map[source.Span]bool{}}
	maps.Copy(s.Values, values)
	return s
}

// Fail reports an error. Each place gets one message, however often a loop comes by.
func (s *Scope) Fail(span source.Span, message string) {
	if s.isNew(span) {
		s.Diagnostics = append(s.Diagnostics, s.file.Errorf(span, "%s", message))
	}
}

// Warn is Fail for a warning.
func (s *Scope) Warn(span source.Span, message string) {
	warned := source.Span{Start: span.Start, End: -1} // a warning must not hide an error at its place
	if s.isNew(warned) {
		s.Diagnostics = append(s.Diagnostics, s.file.Warningf(span, "%s", message))
	}
}

// Reported says whether a place has its error already, so that another need not be worded.
func (s *Scope) Reported(span source.Span) bool { return s.reported[span] }

func (s *Scope) isNew(span source.Span) bool {
	seen := s.reported[span]
	s.reported[span] = true
	return !seen
}

// Spend counts one more value, and reports whether the expansion may go on.
func (s *Scope) Spend(span source.Span) bool {
	if s.spent++; s.spent == MaxExpansion+1 {
		delete(s.reported, span)
		s.Fail(span, "the ranges take more values than the limit of "+words.Number(MaxExpansion))
	}
	return s.spent <= MaxExpansion && s.meter.Err() == nil
}

func precedence(operator string) int {
	return slices.IndexFunc([][]string{{"||"}, {"&&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "%"}},
		func(level []string) bool { return slices.Contains(level, operator) })
}

// Eval gives the value of an expression, with the operators and precedences of C.
func (s *Scope) Eval(e *mc2.Expr) int {
	value, _ := s.climb(e.First, e.Rest, 0, true)
	return value
}

// climb applies the operators of at least one precedence. What && and || pass over is read, but not live.
func (s *Scope) climb(first *mc2.Operand, rest []*mc2.Operation, least int, live bool) (int, []*mc2.Operation) {
	left := 0
	if live {
		left = s.operand(first)
	}
	for len(rest) > 0 && precedence(rest[0].Operator) >= least {
		op := rest[0]
		settled := op.Operator == "&&" && left == 0 || op.Operator == "||" && left != 0
		var right int
		if right, rest = s.climb(op.Operand, rest[1:], precedence(op.Operator)+1, live && !settled); live {
			left = s.apply(op, int64(left), int64(right))
		}
	}
	return left, rest
}

func truth(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (s *Scope) apply(op *mc2.Operation, a, b int64) int {
	var value int64
	switch op.Operator {
	case "+":
		value = a + b
	case "-":
		value = a - b
	case "*":
		value = a * b
	case "/", "%":
		if b == 0 {
			s.Fail(op.Operand.Span(), "this divides by zero")
		} else if value = a / b; op.Operator == "%" {
			value = a % b
		}
	default:
		return truth(compare(op.Operator, a, b))
	}
	return s.bounded(op.Operand.Span(), value)
}

func compare(operator string, a, b int64) bool {
	switch operator {
	case "==":
		return a == b
	case "!=":
		return a != b
	case "<":
		return a < b
	case "<=":
		return a <= b
	case ">":
		return a > b
	case ">=":
		return a >= b
	case "&&":
		return a != 0 && b != 0
	}
	return a != 0 || b != 0
}

func (s *Scope) bounded(span source.Span, value int64) int {
	if value > math.MaxInt32 || value < -math.MaxInt32 {
		s.Fail(span, "this is past the limit of 2,147,483,647 for a number")
		return 0
	}
	return int(value)
}

func (s *Scope) operand(o *mc2.Operand) int {
	var value int
	switch {
	case o.Inner != nil:
		value = s.Eval(o.Inner)
	case o.Name != nil:
		var known bool
		if value, known = s.Values[o.Name.Text]; !known && !s.Reported(o.Name.Span()) {
			s.Fail(o.Name.Span(), "there is no constant or index named "+o.Name.Text+source.DidYouMean(o.Name.Text, slices.Collect(maps.Keys(s.Values))))
		}
	default:
		n, _ := strconv.ParseInt(o.Number, 10, 64) // too many digits give the greatest value
		value = s.bounded(o.Span(), n)
	}
	for _, sign := range slices.Backward(o.Signs) {
		if value = -value; sign == "!" {
			value = truth(value == 0)
		}
	}
	return value
}

// each visits the values of a range.
func (s *Scope) each(r *mc2.Range, visit func(int)) {
	from := s.Eval(r.From)
	if r.To == nil {
		visit(from)
		return
	}
	to := int64(s.Eval(r.To))
	if to-int64(from) > MaxExpansion {
		s.spent = max(s.spent, MaxExpansion) // refused at once
	}
	for i := int64(from); i <= to && s.Spend(r.From.First.Span()); i++ {
		visit(int(i))
	}
}

// Loops runs body once for each way of giving the loops' variables their values.
func (s *Scope) Loops(loops []*mc2.Loop, body func()) {
	if len(loops) == 0 {
		body()
		return
	}
	name := loops[0].Variable.Text
	outer, shadows := s.Values[name]
	s.each(loops[0].Range, func(i int) {
		if s.Values[name] = i; loops[0].When == nil || s.Eval(loops[0].When) != 0 {
			s.Loops(loops[1:], body)
		}
	})
	if s.Values[name] = outer; !shadows {
		delete(s.Values, name)
	}
}

// Extend gives each of some dotted names with each value of a range added to it.
func (s *Scope) Extend(names []string, r *mc2.Range) (longer []string) {
	for _, name := range names {
		s.each(r, func(i int) { longer = append(longer, name+"."+strconv.Itoa(i)) })
	}
	return longer
}

// Names gives the dotted names that an indexed one stands for: cell[1..2] is cell.1 and cell.2.
func (s *Scope) Names(n *mc2.Name) []string {
	names := []string{n.Word.Text}
	for _, index := range n.Indices {
		names = s.Extend(names, index)
	}
	return names
}
