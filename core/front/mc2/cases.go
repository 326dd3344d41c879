package mc2

import (
	"slices"

	"mayhap/core/model/kripke"
	"mayhap/core/mts"
	"mayhap/internal/words"
	"mayhap/lang/source"
)

// maxCaseWork bounds the steps in which all the terms of a text are split into cases.
const maxCaseWork = 100_000_000

// cases splits the states in which terms[0] is not false into disjoint sets, in each of which every term
// is a number or is undefined. It gives one variable each of its values in turn, and keeps together the
// neighbouring values that leave the same terms: n < 200 is one case, and n + 1 has one for each n.
// The tests that visit gets are its own only until it returns.
func (s *scope) cases(at source.Span, tests []kripke.Test, terms []term, visit func([]kripke.Test, []term)) {
	if terms[0].isFalse() || !s.works(at, len(tests)) {
		return
	}
	// A variable that a value reads needs a case for each of its own, which may leave the condition a mere interval.
	v, open := firstVariable(terms[1:])
	if !open {
		v, open = terms[0].firstVariable()
	}
	if !open {
		visit(tests, terms)
		return
	}
	variable := s.variables[v]
	low, high := 0, variable.Size-1
	if value, pinned := terms[0].pins(v); pinned {
		low, high = max(low, value-variable.Least), min(high, value-variable.Least)
	}
	for low <= high && s.works(at, 1) {
		left, last := s.given(terms, v, low), low
		for last < high && s.works(at, 1) && slices.EqualFunc(s.given(terms, v, last+1), left, term.equals) {
			last++
		}
		s.cases(at, append(tests, kripke.Test{Variable: v, Low: mts.State(low), High: mts.State(last)}), left, visit)
		low = last + 1
	}
}

func firstVariable(terms []term) (variable int, found bool) {
	for _, t := range terms {
		if variable, found := t.firstVariable(); found {
			return variable, true
		}
	}
	return 0, false
}

// given is the terms where a variable has the value of an index.
func (s *scope) given(terms []term, variable, index int) []term {
	left := make([]term, len(terms))
	for i, t := range terms {
		left[i] = t.with(variable, s.variables[variable].Least+index, &s.caseWork)
	}
	return left
}

// works counts some steps, and reports whether the splitting may go on.
func (s *scope) works(at source.Span, steps int) bool {
	s.caseWork += steps
	if s.caseWork > maxCaseWork && !s.hasTooManyCases {
		s.hasTooManyCases = true
		delete(s.faulty, at)
		s.fail(at, "splitting this into cases takes more steps than the limit of "+words.Number(maxCaseWork))
	}
	return !s.hasTooManyCases && s.meter.Err() == nil
}
