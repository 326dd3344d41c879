package scenario

import (
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/lang/fvs"
)

// monomial is a set of traces, with the antecedent's points marked, that a
// scenario can draw: a row of positions, and the letters allowed around them.
type monomial struct {
	slots []slot
	// gaps[i] comes before slots[i], and the last goes on for ever.
	gaps []omega.Guard
}

type slot struct {
	marks   pointSet
	letters omega.Guard
}

// sighting is a point of a consequent whose label may or may not turn up where
// the point could be. Anti-scenarios are told apart by what turns up, so that
// "only the first", "only the second" and "in the wrong order" are cases of their own.
type sighting struct {
	consequent, point int
	// after and before are the antecedent's points that bound it.
	after, before pointSet
}

// maxSightings is the most that are told apart. Each doubles the cases.
const maxSightings = 3

func (m *machine) sightings() []sighting {
	var all []sighting
	for i, s := range m.then {
		o := newShape(m.rule.When, m.rule.Then[i]).order()
		for p := range s.own.each {
			seen := sighting{consequent: i, point: p, after: o.before[p] & m.when.all}
			for q := range m.when.all.each {
				if o.precedes(p, q) {
					seen.before |= only(q)
				}
			}
			if s.own != only(p) && o.upTo[p] == o.before[p]|only(p) {
				all = append(all, seen)
			}
		}
	}
	if len(all) > maxSightings {
		return nil
	}
	return all
}

// generaliser grows monomials within the violations of a machine.
type generaliser struct {
	*machine
	ab      *omega.Alphabet
	watched []sighting
}

// progress is a thread, and the sightings made so far.
type progress struct {
	thread int
	seen   pointSet
}

// next gives false if the antecedent does not match.
func (g *generaliser) next(at progress, c int, marks pointSet) (progress, bool) {
	t := g.threads[at.thread]
	i := slices.IndexFunc(t.moves[c], func(mv move) bool { return mv.marks == marks })
	if i < 0 {
		return at, false
	}
	for k, s := range g.watched {
		if g.classes[c].then[s.consequent].fits.has(s.point) && s.after&^t.matched == 0 && s.before&(t.matched|marks) == 0 {
			at.seen |= only(k)
		}
	}
	return progress{t.moves[c][i].to, at.seen}, true
}

// across follows one slot or, if repeated, any number. It gives false if a consequent can be met.
func (g *generaliser) across(from []progress, s slot, repeated bool) ([]progress, bool) {
	var reached numbering[progress]
	for i := 0; repeated && i < len(from); i++ {
		reached.number(from[i])
	}
	for i := 0; i < len(from); i++ {
		for c, class := range g.classes {
			if g.ab.And(class.guard, s.letters) == omega.False {
				continue
			}
			if to, ok := g.next(from[i], c, s.marks); ok && to.thread == met {
				return nil, false
			} else if ok {
				reached.number(to)
			}
		}
		if repeated {
			from = reached.keys
		}
	}
	return reached.keys, true
}

// ends gives where a monomial's matches of the antecedent can be in its last gap, and whether all of them are violations.
func (g *generaliser) ends(m monomial) (at []progress, violating bool) {
	at = []progress{{}}
	for i, gap := range m.gaps {
		if at, violating = g.across(at, slot{letters: gap}, true); violating && i < len(m.slots) {
			at, violating = g.across(at, m.slots[i], false)
		}
		if !violating {
			return nil, false
		}
	}
	for _, class := range g.classes {
		lasts := func(p progress) bool { return g.threads[p.thread].complete&^class.spoils != 0 }
		if !class.excuses && g.ab.And(class.guard, m.gaps[len(m.slots)]) != omega.False && slices.ContainsFunc(at, lasts) {
			return at, false
		}
	}
	return at, true
}

// within reports whether a monomial has matches, all of them violations with just these sightings.
func (g *generaliser) within(m monomial, seen pointSet) bool {
	at, violating := g.ends(m)
	return violating && len(at) > 0 && !slices.ContainsFunc(at, func(p progress) bool { return p.seen != seen })
}

// spellOut gives the monomial that has a slot for each position of w until
// after its marks and a turn of its cycle, and the sightings that it makes.
func (g *generaliser) spellOut(w lasso, at []int) (m monomial, seen pointSet) {
	length := max(slices.Max(append([]int{0}, at...))+1, len(w.Prefix)) + len(w.Cycle)
	m = monomial{make([]slot, length), make([]omega.Guard, length+1)}
	for p, i := range at {
		m.slots[i].marks |= only(p)
	}
	var here progress
	for i := range m.slots {
		c := g.classOf(g.ab, w.at(i))
		m.slots[i].letters = g.classes[c].guard
		here, _ = g.next(here, c, m.slots[i].marks)
		if i >= length-len(w.Cycle) {
			m.gaps[length] = g.ab.Or(m.gaps[length], g.classes[c].guard)
		}
	}
	return m, here.seen
}

// generalise drops each slot and allows each letter that it can.
func (g *generaliser) generalise(m monomial, seen pointSet) monomial {
	m = g.dropSlots(m, seen)
	for i := range m.gaps {
		for _, class := range g.classes {
			old := m.gaps[i]
			if m.gaps[i] = g.ab.Or(old, class.guard); !g.within(m, seen) {
				m.gaps[i] = old
			}
		}
	}
	for i, s := range m.slots {
		for _, class := range g.classes {
			m.slots[i].letters = class.guard
			// Letters that the antecedent rules out widen a marked slot, so that it needs no label of its own.
			if at, violating := g.ends(m); g.within(m, seen) || s.marks != 0 && violating && len(at) == 0 {
				s.letters = g.ab.Or(s.letters, class.guard)
			}
		}
		m.slots[i] = s
	}
	return m
}

func (g *generaliser) dropSlots(m monomial, seen pointSet) monomial {
	for i := len(m.slots) - 1; i >= 0; i-- {
		if m.slots[i].marks != 0 {
			continue
		}
		shorter := monomial{
			slots: slices.Delete(slices.Clone(m.slots), i, i+1),
			gaps:  slices.Replace(slices.Clone(m.gaps), i, i+2, g.ab.Or(g.ab.Or(m.gaps[i], m.slots[i].letters), m.gaps[i+1])),
		}
		if g.within(shorter, seen) {
			m = shorter
		}
	}
	return m
}

// formulaOf writes a guard over the names of a rule, in the shorter of two ways.
func (t *Translator) formulaOf(g omega.Guard, names []string) *fvs.Formula {
	direct, negated := t.sumOfProducts(g, names), fvs.Negation(t.sumOfProducts(t.ab.Not(g), names))
	if len(negated.String()) < len(direct.String()) {
		return negated
	}
	return direct
}

func (t *Translator) sumOfProducts(g omega.Guard, names []string) *fvs.Formula {
	var terms []*fvs.Formula
	for rest := g; rest != omega.False; {
		letter := t.ab.Sample(rest)
		var absent, present []*fvs.Formula
		for _, name := range names {
			if f := fvs.Named(name); holds(f, letter) {
				present = append(present, f)
			} else {
				absent = append(absent, fvs.Negation(f))
			}
		}
		literals := append(present, absent...) //nolint:gocritic // absences are dropped first
		for i := len(literals) - 1; i >= 0; i-- {
			if fewer := slices.Delete(slices.Clone(literals), i, i+1); t.ab.Implies(t.Guard(fvs.Both(fewer...)), g) {
				literals = fewer
			}
		}
		terms = append(terms, fvs.Both(literals...))
		rest = t.ab.Minus(rest, t.Guard(terms[len(terms)-1]))
	}
	return fvs.Either(terms...)
}
