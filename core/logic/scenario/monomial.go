package scenario

import (
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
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

// watchedPoint is a point of a consequent whose label may or may not occur where
// the point could be. Anti-scenarios are told apart by which of them occur, so that
// "only the first", "only the second" and "in the wrong order" are cases of their own.
type watchedPoint struct {
	consequent, point int
	// after and before are the antecedent's points that bound it.
	after, before pointSet
}

// maxWatched is the most that are told apart. Each doubles the cases.
const maxWatched = 3

// watchedPoints leaves out a consequent's only point, and any point that coincides with another.
func (m *machine) watchedPoints() []watchedPoint {
	var all []watchedPoint
	for i, s := range m.then {
		o := newShape(m.rule.When, m.rule.Then[i]).order()
		for p := range s.own.each {
			if s.own == only(p) || o.upTo[p] != o.before[p]|only(p) {
				continue
			}
			w := watchedPoint{consequent: i, point: p, after: o.before[p] & m.when.all}
			for q := range m.when.all.each {
				if o.precedes(p, q) {
					w.before |= only(q)
				}
			}
			all = append(all, w)
		}
	}
	if len(all) > maxWatched {
		return nil
	}
	return all
}

// generaliser grows monomials within the violations of a machine.
type generaliser struct {
	*machine
	ab      *omega.Alphabet
	watched []watchedPoint
}

// progress is a thread, and the watched points that have occurred so far.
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
	for k, w := range g.watched {
		inBounds := w.after&^t.matched == 0 && w.before&(t.matched|marks) == 0
		if inBounds && g.classes[c].then[w.consequent].fits.has(w.point) {
			at.seen |= only(k)
		}
	}
	return progress{t.moves[c][i].to, at.seen}, true
}

// across follows one slot or, if repeated, any number. It gives false if a consequent can be met.
func (g *generaliser) across(from []progress, s slot, repeated bool) ([]progress, bool) {
	var reached intern.Keys[progress, int]
	if repeated {
		for _, at := range from {
			reached.Number(at)
		}
	}
	for i := 0; i < len(from); i++ {
		for c, class := range g.classes {
			if g.ab.And(class.guard, s.letters) == omega.False {
				continue
			}
			to, matches := g.next(from[i], c, s.marks)
			if !matches {
				continue
			}
			if to.thread == met {
				return nil, false
			}
			reached.Number(to)
		}
		if repeated {
			from = reached.All() // so the loop goes on through what it has found
		}
	}
	return reached.All(), true
}

// ends gives where a monomial's matches of the antecedent can be in its last gap, and whether all are violations.
func (g *generaliser) ends(m monomial) (at []progress, violating bool) {
	at = []progress{{}}
	for i, gap := range m.gaps {
		at, violating = g.across(at, slot{letters: gap}, true)
		if violating && i < len(m.slots) {
			at, violating = g.across(at, m.slots[i], false)
		}
		if !violating {
			return nil, false
		}
	}
	// An open-ended consequent is met if some letter of the last gap keeps it, and the antecedent, for ever.
	for _, class := range g.classes {
		repeatable := !class.excuses && g.ab.And(class.guard, m.gaps[len(m.slots)]) != omega.False
		lasts := func(p progress) bool { return g.threads[p.thread].complete&^class.spoils != 0 }
		if repeatable && slices.ContainsFunc(at, lasts) {
			return at, false
		}
	}
	return at, true
}

// within reports whether a monomial has matches, all of them violations in which just these watched points occur.
func (g *generaliser) within(m monomial, seen pointSet) bool {
	at, violating := g.ends(m)
	return violating && len(at) > 0 && !slices.ContainsFunc(at, func(p progress) bool { return p.seen != seen })
}

// spellOut gives the monomial that has a slot for each position of w until
// after its marks and a turn of its cycle, and the watched points that occur in it.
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
			m.gaps[i] = g.ab.Or(old, class.guard)
			if !g.within(m, seen) {
				m.gaps[i] = old
			}
		}
	}
	for i, s := range m.slots {
		for _, class := range g.classes {
			m.slots[i].letters = class.guard
			// Letters that the antecedent rules out widen a marked slot, so that it needs no label of its own.
			at, violating := g.ends(m)
			ruledOut := s.marks != 0 && violating && len(at) == 0
			if ruledOut || g.within(m, seen) {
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
		shorter := monomial{dropped(m.slots, i), dropped(m.gaps, i)}
		shorter.gaps[i] = g.ab.Or(g.ab.Or(m.gaps[i], m.slots[i].letters), m.gaps[i+1])
		if g.within(shorter, seen) {
			m = shorter
		}
	}
	return m
}
