package mc2

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"mayhap/core/internal/budget"
	"mayhap/core/model/kripke"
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

	variables []kripke.Variable
	// numbers has the place of each among them.
	numbers map[string]int
	// readsState says that the expression at hand may name them.
	readsState bool
	// lost, if set, words the refusal of one.
	lost func(variable string) string

	file   *source.File
	meter  budget.Meter
	faulty map[source.Span]bool
	spent  int

	caseWork        int
	hasTooManyCases bool
}

// newScope starts with a copy of some values.
func newScope(ctx context.Context, file *source.File, values map[string]int) *scope {
	s := &scope{values: map[string]int{}, file: file, meter: budget.From(ctx), faulty: map[source.Span]bool{}}
	s.numbers = map[string]int{}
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

// declare adds a variable.
func (s *scope) declare(variable kripke.Variable) {
	s.numbers[variable.Name] = len(s.variables)
	s.variables = append(s.variables, variable)
}

func (s *scope) variableNames() []string { return slices.Collect(maps.Keys(s.numbers)) }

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
