package scenario

import (
	"math/bits"
	"slices"
	"strings"

	"mayhap/lang/fvs"
)

// pointSet is a set of the points of one shape.
type pointSet uint64

func only(point int) pointSet { return 1 << point }

func (s pointSet) has(point int) bool { return s&only(point) != 0 }

func (s pointSet) each(yield func(int) bool) {
	for s != 0 && yield(bits.TrailingZeros64(uint64(s))) {
		s &= s - 1
	}
}

// subsets visits every subset of s, the empty one first.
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
		if o.add(l); l.Relation == fvs.Apart {
			apart = append(apart, l)
		}
		if l.from >= 0 && o.precedes(l.from, l.from) {
			return l.Link, "the order is cyclic: " + whole.cycleThrough(i)
		}
		if j := slices.IndexFunc(apart, func(a link) bool { return o.coincide(a.from, a.to) }); j >= 0 {
			return l.Link, apart[j].From.Text + " and " + apart[j].To.Text + " cannot be at the same position and at different ones"
		}
	}
	return fvs.Link{}, ""
}

// cycleThrough writes out a shortest cycle, with a strict step, that the last of links[:last+1] closes.
func (s *shape) cycleThrough(last int) string {
	type path struct {
		at     int
		strict bool
	}
	from := s.links[last].from
	texts := map[path]string{{from, false}: s.points[from].Name.Text}
	for queue := []path{{from, false}}; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		for _, l := range s.links[:last+1] {
			next, sign := path{l.to, here.strict || l.Relation.IsOrder()}, "<"
			if l.Relation == fvs.Same {
				sign = "="
			}
			switch {
			case l.Relation == fvs.Same && l.to == here.at:
				next.at = l.from
			case l.from != here.at || l.to < 0 || l.Relation == fvs.Apart:
				continue
			}
			if _, seen := texts[next]; !seen {
				texts[next] = strings.Join([]string{texts[here], sign, s.points[next.at].Name.Text}, " ")
				queue = append(queue, next)
			}
		}
	}
	return texts[path{from, true}]
}
