package scenario

import (
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/lang/fvs"
)

// The ends of the trace, as the ends of a link.
const (
	start = -1
	end   = -2
)

// link is a fvs.Link with its points numbered, and next and previous spelt out in forbids.
type link struct {
	fvs.Link
	from, to int
	forbids  *fvs.Formula
}

func (l link) touches(p int) bool { return l.from == p || l.to == p }

// other gives the end that is not p, which the link must touch.
func (l link) other(p int) int { return l.from + l.to - p }

// shape is a scenario as a small automaton. Its state is a cut: the points that
// have been given positions so far. A consequent's shape has the antecedent's points first.
type shape struct {
	points []fvs.Point
	links  []link
	// own are the points that the outer scenario lacks.
	own, all pointSet
	// needs[p] is the points that a link puts before p.
	needs []pointSet
}

func newShape(outer, s fvs.Scenario) *shape {
	whole := fvs.Scenario{Points: slices.Concat(outer.Points, s.Points)}
	n := len(whole.Points)
	sh := &shape{points: whole.Points, all: only(n) - 1, needs: make([]pointSet, n)}
	sh.own = sh.all &^ (only(len(outer.Points)) - 1)
	for _, l := range slices.Concat(outer.Links, s.Links) {
		made := link{Link: l, from: start, to: end, forbids: l.Without}
		if l.From.Text != fvs.Start {
			made.from = whole.IndexOf(l.From.Text)
		}
		if l.To.Text != fvs.End {
			made.to = whole.IndexOf(l.To.Text)
		}
		switch l.Relation {
		case fvs.Next:
			made.forbids = fvs.Either(l.Without, sh.points[made.to].Label)
		case fvs.Previous:
			made.forbids = fvs.Either(l.Without, sh.points[made.from].Label)
		default:
		}
		if l.Relation.IsOrder() && made.from >= 0 && made.to >= 0 {
			sh.needs[made.to] |= only(made.from)
		}
		sh.links = append(sh.links, made)
	}
	return sh
}

// consequentShape leaves out the antecedent's links, which every match to be extended has met already.
func consequentShape(when, then fvs.Scenario) *shape {
	return newShape(fvs.Scenario{Points: when.Points}, then)
}

func (s *shape) order() *order {
	o := newOrder(len(s.points))
	for _, l := range s.links {
		o.add(l)
	}
	return o
}

// formulas lists all that the shape asks of a letter.
func (s *shape) formulas() []*fvs.Formula {
	var all []*fvs.Formula
	for p := range s.own.each {
		all = append(all, s.points[p].Label)
	}
	for _, l := range s.links {
		if l.forbids != nil {
			all = append(all, l.forbids)
		}
	}
	return all
}

// isOpenEnded reports whether a match can still be spoilt after its last point.
func (s *shape) isOpenEnded() bool {
	return slices.ContainsFunc(s.links, func(l link) bool { return l.to == end && l.forbids != nil })
}

// view is what a shape sees of a letter.
type view struct {
	// fits are the shape's own points whose labels hold.
	fits pointSet
	// breaks are the links whose forbidden formulas hold.
	breaks []link
}

func (s *shape) view(letter omega.Letter) view {
	var v view
	for p := range s.own.each {
		if holds(s.points[p].Label, letter) {
			v.fits |= only(p)
		}
	}
	for _, l := range s.links {
		if l.forbids != nil && holds(l.forbids, letter) {
			v.breaks = append(v.breaks, l)
		}
	}
	return v
}

// spans reports whether a position is strictly inside the link, given the cuts before and after it.
func (l *link) spans(before, after pointSet) bool {
	if l.Relation == fvs.Apart && before.has(l.to) {
		return !after.has(l.from)
	}
	return (l.from == start || before.has(l.from)) && (l.to == end || !after.has(l.to))
}

// allows reports whether the points here can all take the next position.
func (s *shape) allows(cut, here pointSet, v view) bool {
	if s.ready(cut, here) != here {
		return false
	}
	for i := range v.breaks {
		if v.breaks[i].spans(cut, cut|here) {
			return false
		}
	}
	if here == 0 {
		return true
	}
	for i := range s.links {
		switch l := &s.links[i]; {
		case l.Relation == fvs.Same && here.has(l.from) != here.has(l.to),
			l.Relation == fvs.Apart && here.has(l.from) && here.has(l.to):
			return false
		}
	}
	return true
}

// candidates are the shape's own points that could each take the next position.
func (s *shape) candidates(cut pointSet, v view) pointSet { return s.ready(cut, v.fits&^cut) }

// ready keeps those of some points that need none beyond the cut.
func (s *shape) ready(cut, points pointSet) pointSet {
	for p := range points.each {
		if s.needs[p]&^cut != 0 {
			points &^= only(p)
		}
	}
	return points
}
