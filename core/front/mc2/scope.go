package mc2

import (
	"context"
	"maps"
	"math"
	"slices"
	"strconv"

	"mayhap/core/internal/arith"
	"mayhap/core/internal/budget"
	"mayhap/internal/words"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

// maxExpansion bounds the values that all the ranges of a text take together.
const maxExpansion = 2_000_000

// scope works out constants, indices and loops, and collects faults. A faulty expression counts as 0.
type scope struct {
	values      map[string]int
	diagnostics source.Diagnostics

	file   *source.File
	meter  budget.Meter
	faulty map[source.Span]bool
	spent  int
}

// newScope starts with a copy of some values.
func newScope(ctx context.Context, file *source.File, values map[string]int) *scope {
	s := &scope{values: map[string]int{}, file: file, meter: budget.From(ctx), faulty: map[source.Span]bool{}}
	maps.Copy(s.values, values)
	return s
}

// fail reports an error. Each place gets one message, however often a loop comes by.
func (s *scope) fail(span source.Span, message string) {
	if s.isNew(span) {
		s.diagnostics = append(s.diagnostics, s.file.Errorf(span, "%s", message))
	}
}

// warn is fail for a warning.
func (s *scope) warn(span source.Span, message string) {
	warned := source.Span{Start: span.Start, End: -1} // a warning must not hide an error at its place
	if s.isNew(warned) {
		s.diagnostics = append(s.diagnostics, s.file.Warningf(span, "%s", message))
	}
}

// reported says whether a place has its error already, so that another need not be worded.
func (s *scope) reported(span source.Span) bool { return s.faulty[span] }

func (s *scope) isNew(span source.Span) bool {
	seen := s.faulty[span]
	s.faulty[span] = true
	return !seen
}

// spend counts one more value, and reports whether the expansion may go on.
func (s *scope) spend(span source.Span) bool {
	s.spent++
	if s.spent == maxExpansion+1 {
		delete(s.faulty, span)
		s.fail(span, "the ranges take more values than the limit of "+words.Number(maxExpansion))
	}
	return s.spent <= maxExpansion && s.meter.Err() == nil
}

func precedence(operator string) int {
	levels := [][]string{{"||"}, {"&&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "%"}}
	return slices.IndexFunc(levels, func(level []string) bool { return slices.Contains(level, operator) })
}

// eval gives the value of an expression, with the operators and precedences of C.
func (s *scope) eval(e *syntax.Expr) int {
	value, _ := s.climb(e.First, e.Rest, 0, true)
	return int(value)
}

// climb applies the operators of at least one precedence, and gives those that are left.
// What && and || pass over is read, but not live.
func (s *scope) climb(
	first *syntax.Operand, rest []*syntax.Operation, least int, live bool,
) (int64, []*syntax.Operation) {
	var left, right int64
	if live {
		left = s.operand(first)
	}
	for len(rest) > 0 && precedence(rest[0].Operator) >= least {
		op := rest[0]
		needsRight := live && !arith.Settles(op.Operator, left)
		right, rest = s.climb(op.Operand, rest[1:], precedence(op.Operator)+1, needsRight)
		if !live {
			continue
		}
		value, err := arith.Binary(op.Operator, left, right)
		if err != nil {
			s.fail(op.Operand.Span(), err.Error())
		}
		left = s.bounded(op.Operand.Span(), value)
	}
	return left, rest
}

func (s *scope) bounded(span source.Span, value int64) int64 {
	if value > math.MaxInt32 || value < -math.MaxInt32 {
		s.fail(span, "this is past the limit of 2,147,483,647 for a number")
		return 0
	}
	return value
}

func (s *scope) operand(o *syntax.Operand) (value int64) {
	switch {
	case o.Inner != nil:
		value = int64(s.eval(o.Inner))
	case o.Name != nil:
		value = int64(s.lookUp(o.Name))
	default:
		n, _ := strconv.ParseInt(o.Number, 10, 64) // too many digits give the greatest value
		value = s.bounded(o.Span(), n)
	}
	for _, sign := range slices.Backward(o.Signs) {
		value, _ = arith.Unary(sign, value) // only a define of -2⁶³ has no opposite, and it then counts as 0
	}
	return value
}

func (s *scope) lookUp(name *syntax.Word) int {
	value, known := s.values[name.Text]
	if !known && !s.reported(name.Span()) {
		hint := source.DidYouMean(name.Text, slices.Collect(maps.Keys(s.values)))
		s.fail(name.Span(), "there is no constant or index named "+name.Text+hint)
	}
	return value
}

// each visits the values of a range.
func (s *scope) each(r *syntax.Range, visit func(int)) {
	from := s.eval(r.From)
	if r.To == nil {
		visit(from)
		return
	}
	to := int64(s.eval(r.To))
	if to-int64(from) > maxExpansion {
		s.spent = max(s.spent, maxExpansion) // refused at once
	}
	for i := int64(from); i <= to && s.spend(r.From.First.Span()); i++ {
		visit(int(i))
	}
}

// unroll runs body once for each way of giving the loops' variables their values.
func (s *scope) unroll(loops []*syntax.Loop, body func()) {
	if len(loops) == 0 {
		body()
		return
	}
	name := loops[0].Variable.Text
	outer, shadows := s.values[name]
	s.each(loops[0].Range, func(i int) {
		s.values[name] = i
		if loops[0].When == nil || s.eval(loops[0].When) != 0 {
			s.unroll(loops[1:], body)
		}
	})
	s.values[name] = outer
	if !shadows {
		delete(s.values, name)
	}
}

// extend gives each of some dotted names with each value of a range added to it.
func (s *scope) extend(names []string, r *syntax.Range) (longer []string) {
	for _, name := range names {
		s.each(r, func(i int) { longer = append(longer, name+"."+strconv.Itoa(i)) })
	}
	return longer
}

// names gives the dotted names that an indexed one stands for: cell[1..2] is cell.1 and cell.2.
func (s *scope) names(n *syntax.Name) []string {
	names := []string{n.Word.Text}
	for _, index := range n.Indices {
		names = s.extend(names, index)
	}
	return names
}
