package scenario

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	answer "mayhap/core/scenario"
	"mayhap/lang/fvs"
)

// whyNot says why a match of the antecedent does not extend to a consequent. It
// asks for the points one by one and then for the restrictions, and reports the
// first demand that cannot be added to those before it.
func whyNot(ctx context.Context, when, then fvs.Scenario, w lasso, given []int, step stepper) (string, error) {
	whole := consequentShape(when, then)
	try := func(points, restrictions int) ([]int, error) {
		part := fvs.Scenario{Points: then.Points[:points]}
		for i, l := range whole.links {
			if max(l.from, l.to) >= len(when.Points)+points {
				continue
			}
			if i >= restrictions {
				l.Link = bare(l.Link)
			}
			part.Links = append(part.Links, l.Link)
		}
		return consequentShape(when, part).extend(ctx, w, given)
	}
	at := given
	for points := range len(then.Points) + 1 {
		next, err := try(points, 0)
		switch {
		case err != nil:
			return "", err
		case next == nil && points == 0:
			return whole.misplaced(given, step), nil
		case next == nil:
			return whole.missing(len(when.Points)+points-1, given, step) + whole.tooLate(w, at, step), nil
		}
		at = next
	}
	for i, l := range whole.links {
		next, err := try(len(then.Points), i+1)
		if next == nil {
			return whole.intruder(l, w, at, step), err
		}
		at = next
	}
	return "", fmt.Errorf("a consequent that the automaton rejects has a match at positions %v", at)
}

// bare gives a link with no restriction.
func bare(l fvs.Link) fvs.Link {
	if l.Without = nil; l.Relation.IsOrder() {
		l.Relation = fvs.Before
	}
	return l
}

// misplaced finds the link between the antecedent's own points that their positions break.
func (s *shape) misplaced(at []int, step stepper) string {
	i := slices.IndexFunc(s.links, func(l link) bool {
		if min(l.from, l.to) < 0 || max(l.from, l.to) >= len(at) {
			return false
		}
		if l.Relation.IsOrder() {
			return at[l.from] >= at[l.to]
		}
		return (at[l.from] == at[l.to]) != (l.Relation == fvs.Same)
	})
	l := s.links[i]
	return fmt.Sprintf("%s does not come %s %s", s.phrase(l.from, at, step), l.side(l.from), s.phrase(l.to, at, step))
}

// side says how point p of a link must stand to the other.
func (l link) side(p int) string {
	switch {
	case l.Relation == fvs.Same:
		return "together with"
	case l.Relation == fvs.Apart:
		return "apart from"
	case l.from == p:
		return "before"
	}
	return "after"
}

// phrase names a point by its label, and by its step if it is one of those whose positions are given.
func (s *shape) phrase(p int, at []int, step stepper) string {
	label := s.points[p].Label.Phrase()
	if p >= len(at) {
		return "that " + answer.Noun(label)
	}
	return answer.Occurrence(label, step(at[p]))
}

// demand says where point p must lie among the points before it. It reports whether one of those is
// the consequent's own, and whether the antecedent's, whose positions are given, leave it no room.
func (s *shape) demand(p int, given []int, step stepper) (text string, chained, squeezed bool) {
	var bounds []string
	earliest, latest := 0, math.MaxInt
	for _, l := range s.links {
		other := l.from + l.to - p
		if l.from != p && l.to != p || other < 0 || other >= p {
			continue
		}
		bounds = append(bounds, l.side(p)+" "+s.phrase(other, given, step))
		switch {
		case other >= len(given):
			chained = true
		case l.Relation.IsOrder() && l.to == p:
			earliest = max(earliest, given[other])
		case l.Relation.IsOrder():
			latest = min(latest, given[other])
		}
	}
	if len(bounds) == 0 {
		bounds = []string{"anywhere"}
	}
	text = answer.Noun(s.points[p].Label.Phrase()) + " " + strings.Join(bounds, " and ")
	return text, chained, len(bounds) > 1 && earliest >= latest
}

// missing says where point p was looked for. It names no step for the consequent's
// earlier points, since every choice of those fails.
func (s *shape) missing(p int, given []int, step stepper) string {
	last, chained, squeezed := s.demand(p, given, step)
	if squeezed {
		return "it needs " + last + ", which leaves no room for one"
	}
	if !chained {
		return "there is no " + last
	}
	var demands []string
	for q := len(given); q < p; q++ {
		text, _, _ := s.demand(q, given, step)
		demands = append(demands, text)
	}
	return fmt.Sprintf("it needs %s, and %s, but there is no such %s",
		strings.Join(demands, ", "), last, answer.Noun(s.points[p].Label.Phrase()))
}

// tooLate finds a restriction that is broken before its awaited point has come. On a finite
// counterexample that is the real cause, since a point that is only missing might yet turn up.
func (s *shape) tooLate(w lasso, at []int, step stepper) string {
	for _, l := range s.links {
		if !l.Relation.IsOrder() || l.from >= len(at) || l.to < len(at) {
			continue
		}
		first := 0
		if l.from != start {
			first = at[l.from] + 1
		}
		for i := first; l.forbids != nil && i < first+w.size() && !holds(s.points[l.to].Label, w.at(i)); i++ {
			if holds(l.forbids, w.at(i)) {
				return fmt.Sprintf(", and %s is forbidden until %s has come", l.culprit(w, i, step), answer.Noun(s.points[l.to].Label.Phrase()))
			}
		}
	}
	return ""
}

// culprit names what breaks a link's restriction at position i.
func (l link) culprit(w lasso, i int, step stepper) string {
	what := w.at(i).Action
	if what == "" || slices.ContainsFunc(l.forbids.Atoms(), func(n fvs.Name) bool { return slices.Contains(w.at(i).Holding, n.Text) }) {
		what = l.forbids.Phrase()
	}
	return answer.Occurrence(what, step(i))
}

// brokenAt says that position i breaks a link's restriction, where the points are at some positions.
func (s *shape) brokenAt(l link, w lasso, i int, at []int, step stepper) string {
	var where string
	switch {
	case l.from < 0 && l.to < 0:
		where = "throughout"
	case l.from < 0:
		where = "before " + s.phrase(l.to, at, step)
	case l.to < 0:
		where = "after " + s.phrase(l.from, at, step)
	default:
		where = "between " + s.phrase(l.from, at, step) + " and " + s.phrase(l.to, at, step)
	}
	return l.culprit(w, i, step) + " is forbidden " + where
}

// intruder finds the position that breaks a link's restriction when the points are at these positions.
func (s *shape) intruder(l link, w lasso, at []int, step stepper) string {
	from, to := -1, slices.Max(append([]int{0}, at...))+w.size()+1
	if l.from >= 0 {
		from = at[l.from]
	}
	if l.to >= 0 {
		to = at[l.to]
	}
	i := min(from, to) + 1
	for i < max(from, to) && !holds(l.forbids, w.at(i)) {
		i++
	}
	text := s.brokenAt(l, w, i, at, step)
	if l.from >= 0 && s.own.has(l.from) || l.to >= 0 && s.own.has(l.to) {
		text += ", and no other choice of steps does better"
	}
	return text
}
