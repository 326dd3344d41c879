package scenario

import (
	"context"
	"math/bits"
	"slices"

	"mayhap/core/internal/graph"
	"mayhap/lang/fvs"
)

// pointSet is a set of the points of one shape, or of the consequents of one rule.
// It is one word and not a bitset.Set, so that it can be compared and be a key.
type pointSet uint64

func only(point int) pointSet { return 1 << point }

func (s pointSet) has(point int) bool { return s&only(point) != 0 }

func (s pointSet) size() int { return bits.OnesCount64(uint64(s)) }

func (s pointSet) each(yield func(int) bool) {
	for s != 0 && yield(bits.TrailingZeros64(uint64(s))) {
		s &= s - 1
	}
}

// subsets visits every subset of s, the empty one first. Subtracting s counts up in just the bits of s.
func (s pointSet) subsets(yield func(pointSet) bool) {
	for sub := pointSet(0); yield(sub) && sub != s; {
		sub = (sub - s) & s
	}
}

// order is what links imply about the positions of points.
type order struct {
	// upTo[p] is the points that are not later than p, and before[p] those that are earlier.
	upTo, before []pointSet
}

func newOrder(points int) *order {
	o := &order{make([]pointSet, points), make([]pointSet, points)}
	for p := range points {
		o.upTo[p] = only(p)
	}
	return o
}

func (o *order) add(l link) {
	switch {
	case l.from < 0 || l.to < 0 || l.Relation == fvs.Apart:
	case l.Relation == fvs.Same:
		o.relate(l.from, l.to, false)
		o.relate(l.to, l.from, false)
	default:
		o.relate(l.from, l.to, true)
	}
}

func (o *order) relate(from, to int, strictly bool) {
	upTo, before := o.upTo[from], o.before[from]
	for p := range o.upTo {
		if !o.upTo[p].has(to) {
			continue
		}
		if strictly || o.before[p].has(to) {
			o.before[p] |= upTo
		}
		o.upTo[p] |= upTo
		o.before[p] |= before
	}
}

// precedes reports whether p is surely before q. Either may be an end of the trace.
func (o *order) precedes(p, q int) bool {
	if p < 0 || q < 0 {
		return p != q && (p == start || q == end)
	}
	return o.before[q].has(p)
}

func (o *order) coincide(p, q int) bool {
	return p == q || p >= 0 && q >= 0 && o.upTo[p].has(q) && o.upTo[q].has(p)
}

// Contradiction finds the first link of s that no placing of the points can meet
// together with those before it and those of outer, and says why. If there is none, why is "".
func Contradiction(outer, s fvs.Scenario) (at fvs.Link, why string) {
	whole := newShape(outer, s)
	o := newOrder(len(whole.points))
	var apart []link
	for i, l := range whole.links {
		o.add(l)
		if l.Relation == fvs.Apart {
			apart = append(apart, l)
		}
		if l.from >= 0 && o.precedes(l.from, l.from) {
			return l.Link, "the order is cyclic: " + whole.cycleThrough(i)
		}
		if j := slices.IndexFunc(apart, func(a link) bool { return o.coincide(a.from, a.to) }); j >= 0 {
			both := apart[j].From.Text + " and " + apart[j].To.Text
			return l.Link, both + " cannot be at the same position and at different ones"
		}
	}
	return fvs.Link{}, ""
}

// cycleThrough writes out a shortest cycle, with a strict step, that the last of links[:last+1] closes.
func (s *shape) cycleThrough(last int) string {
	type node struct {
		point  int
		strict bool
	}
	search := graph.Search[node, string]{Edges: func(at node, visit func(sign string, to node)) {
		for _, l := range s.links[:last+1] {
			switch {
			case l.Relation == fvs.Same && l.touches(at.point):
				visit(" = ", node{l.other(at.point), at.strict})
			case l.Relation.IsOrder() && l.from == at.point && l.to != end:
				visit(" < ", node{l.to, true})
			}
		}
	}}
	from := s.links[last].from
	closes := func(at node) bool { return at == node{from, true} }
	cycle, _, _ := search.ToNode(context.Background(), node{from, false}, closes) // the limits of a rule bound it
	text := s.points[from].Name.Text
	for _, hop := range cycle.Hops {
		text += hop.Edge + s.points[hop.To.point].Name.Text
	}
	return text
}
