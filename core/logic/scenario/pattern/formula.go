package pattern

import (
	"regexp"
	"slices"
	"unicode"

	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/lang/fvs"
)

// isWritable reports whether FLTL has every name: it has no ghosts, and tells fluents from actions by their case.
func (f *filled) isWritable() bool {
	spelling := regexp.MustCompile(`^[A-Za-z]\w*(\.-?\w+)*$`)
	for _, label := range append(slices.Clone(f.labels), f.opening, f.closing, f.without) {
		for _, atom := range label.Atoms() {
			name := atom.Text
			if !spelling.MatchString(name) || slices.Contains(f.Ghosts, name) {
				return false
			}
			if slices.Contains(f.Fluents, name) != unicode.IsUpper(rune(name[0])) {
				return false
			}
		}
	}
	return true
}

func (f *filled) proposition(label *fvs.Formula) *ltl.Formula {
	if label == nil {
		return nil
	}
	operands := make([]*ltl.Formula, len(label.Operands))
	for i, operand := range label.Operands {
		operands[i] = f.proposition(operand)
	}
	switch label.Op {
	case fvs.Implies:
		last := len(operands) - 1
		return ltl.Implies(ltl.And(operands[:last]...), operands[last])
	case fvs.Or:
		return ltl.Or(operands...)
	case fvs.And:
		return ltl.And(operands...)
	case fvs.Not:
		return ltl.Not(operands[0])
	case fvs.Atom:
		if slices.Contains(f.Fluents, label.Name) {
			return ltl.Holds(&model.Fluent{Name: label.Name})
		}
		return ltl.Action(label.Name)
	default:
		return ltl.Constant(label.Op == fvs.True)
	}
}

// stretch makes formulas that are read at the first position of a stretch. Its closing is nil if it has no end.
type stretch struct{ closing *ltl.Formula }

func (s stretch) inside(f *ltl.Formula) *ltl.Formula {
	if s.closing == nil {
		return f
	}
	return ltl.And(f, ltl.Not(s.closing))
}

func (s stretch) orClosed(f *ltl.Formula) *ltl.Formula {
	if s.closing == nil {
		return f
	}
	return ltl.Or(f, s.closing)
}

func (s stretch) always(f *ltl.Formula) *ltl.Formula {
	if s.closing == nil {
		return ltl.Always(f)
	}
	return ltl.WeakUntil(f, s.closing)
}

func (s stretch) eventually(f *ltl.Formula) *ltl.Formula {
	if s.closing == nil {
		return ltl.Eventually(f)
	}
	return ltl.Until(ltl.Not(s.closing), s.inside(f))
}

// avoiding is eventually f, with no forbidden before it.
func (s stretch) avoiding(forbidden, f *ltl.Formula) *ltl.Formula {
	return ltl.Until(s.inside(ltl.Not(forbidden)), s.inside(f))
}

// notUntil says that f does not hold before release does.
func (s stretch) notUntil(f, release *ltl.Formula) *ltl.Formula {
	return ltl.WeakUntil(ltl.Not(f), s.orClosed(release))
}

func (f *filled) formula() *ltl.Formula {
	var parts []*ltl.Formula
	for _, d := range f.demands() {
		parts = append(parts, f.scoped(d.kind, f.body(d)))
	}
	return ltl.And(parts...)
}

func (f *filled) scoped(kind Kind, body *ltl.Formula) *ltl.Formula {
	q, r := f.proposition(f.opening), f.proposition(f.closing)
	switch {
	case f.Scope == Globally:
		return body
	case f.Scope == Before:
		return ltl.Implies(ltl.Eventually(r), body)
	case f.needsFirstOpening(kind):
		return ltl.WeakUntil(ltl.Not(q), ltl.And(q, body))
	case f.Scope == Between:
		return ltl.Always(ltl.Implies(ltl.And(q, ltl.Not(r), ltl.Eventually(r)), body))
	}
	return ltl.Always(ltl.Implies(stretch{r}.inside(q), body))
}

func (f *filled) body(d demand) *ltl.Formula {
	s, l := stretch{f.proposition(f.closing)}, make([]*ltl.Formula, len(d.labels))
	for i, label := range d.labels {
		l[i] = f.proposition(label)
	}
	if c, isChain := chainOf(d.kind); isChain {
		return s.chain(c, l)
	}
	switch d.kind {
	case Absence:
		return s.always(ltl.Not(l[0]))
	case Universality:
		return s.always(l[0])
	case Existence:
		return s.eventually(l[0])
	case BoundedExistence:
		atMost := s.always(ltl.Not(l[0]))
		for range f.Bound {
			atMost = s.notUntil(l[0], ltl.And(l[0], ltl.Next(atMost)))
		}
		return atMost
	case Precedence:
		return s.notUntil(l[1], l[0])
	case alternation:
		return s.always(ltl.Implies(l[1], ltl.Next(s.notUntil(l[1], l[0]))))
	default:
		return f.response(s, l[0], l[1])
	}
}

func (f *filled) response(s stretch, stimulus, response *ltl.Formula) *ltl.Formula {
	answered := s.eventually(response)
	switch forbidden := f.forbidden(); {
	case forbidden == nil:
	case forbidden.Op == fvs.True:
		answered = ltl.Or(response, ltl.Next(s.inside(response)))
	default:
		answered = ltl.Or(response, ltl.Next(s.avoiding(f.proposition(forbidden), response)))
	}
	if f.Options.FirstOnly {
		return s.notUntil(stimulus, ltl.And(stimulus, answered))
	}
	return s.always(ltl.Implies(stimulus, answered))
}
