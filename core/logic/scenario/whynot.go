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

// failure puts into words why a consequent has no match on a word.
type failure struct {
	*shape
	word lasso
	step stepper
}

// whyNot says why a match of the antecedent does not extend to a consequent. It
// asks for the points one by one and then for the restrictions, and reports the
// first demand that cannot be added to those before it.
func whyNot(ctx context.Context, when, then fvs.Scenario, w lasso, given []int, step stepper) (string, error) {
	whole := failure{consequentShape(when, then), w, step}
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
			return whole.misplaced(given), nil
		case next == nil:
			return whole.missing(len(when.Points)+points-1, given) + whole.tooLate(at), nil
		}
		at = next
	}
	for i, l := range whole.links {
		next, err := try(len(then.Points), i+1)
		if next == nil {
			return whole.brokenRestriction(l, at), err
		}
		at = next
	}
	return "", fmt.Errorf("a consequent that the automaton rejects has a match at positions %v", at)
}

// bare gives a link with no restriction.
func bare(l fvs.Link) fvs.Link {
	l.Without = nil
	if l.Relation.IsOrder() {
		l.Relation = fvs.Before
	}
	return l
}

// misplaced finds the link between the antecedent's own points that their positions break.
func (f failure) misplaced(at []int) string {
	i := slices.IndexFunc(f.links, func(l link) bool {
		if min(l.from, l.to) < 0 || max(l.from, l.to) >= len(at) {
			return false
		}
		if l.Relation.IsOrder() {
			return at[l.from] >= at[l.to]
		}
		return (at[l.from] == at[l.to]) != (l.Relation == fvs.Same)
	})
	l := f.links[i]
	return fmt.Sprintf("%s does not come %s %s", f.phrase(l.from, at), l.side(l.from), f.phrase(l.to, at))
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
func (f failure) phrase(p int, at []int) string {
	if p >= len(at) {
		return "that " + f.noun(p)
	}
	return answer.Occurrence(f.points[p].Label.Phrase(), f.step(at[p]))
}

// noun names what has a point's label.
func (f failure) noun(p int) string {
	if f.points[p].Label.Op == fvs.True {
		return "step"
	}
	return f.points[p].Label.Phrase()
}

// demand says where point p must lie among the points before it. It reports whether one of those is
// the consequent's own, and whether the antecedent's, whose positions are given, leave it no room.
func (f failure) demand(p int, given []int) (text string, chained, squeezed bool) {
	var bounds []string
	earliest, latest := 0, math.MaxInt
	for _, l := range f.links {
		other := l.other(p)
		if !l.touches(p) || other < 0 || other >= p {
			continue
		}
		bounds = append(bounds, l.side(p)+" "+f.phrase(other, given))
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
	text = f.noun(p) + " " + strings.Join(bounds, " and ")
	return text, chained, len(bounds) > 1 && earliest >= latest
}

// missing says where point p was looked for. It names no step for the consequent's
// earlier points, since every choice of those fails.
func (f failure) missing(p int, given []int) string {
	last, chained, squeezed := f.demand(p, given)
	if squeezed {
		return "it needs " + last + ", which leaves no room for one"
	}
	if !chained {
		return "there is no " + last
	}
	var demands []string
	for q := len(given); q < p; q++ {
		text, _, _ := f.demand(q, given)
		demands = append(demands, text)
	}
	return fmt.Sprintf("it needs %s, and %s, but there is no such %s", strings.Join(demands, ", "), last, f.noun(p))
}

// tooLate finds a restriction that is broken before its awaited point has come. On a finite
// counterexample that is the real cause, since a point that is only missing might yet turn up.
func (f failure) tooLate(at []int) string {
	for _, l := range f.links {
		if l.forbids == nil || !l.Relation.IsOrder() || l.from >= len(at) || l.to < len(at) {
			continue
		}
		first := 0
		if l.from != start {
			first = at[l.from] + 1
		}
		for i := first; i < first+f.word.size() && !holds(f.points[l.to].Label, f.word.at(i)); i++ {
			if holds(l.forbids, f.word.at(i)) {
				return fmt.Sprintf(", and %s is forbidden until %s has come", f.offender(l, i), f.noun(l.to))
			}
		}
	}
	return ""
}

// offender names what breaks a link's restriction at position i.
func (f failure) offender(l link, i int) string {
	what := f.word.at(i).Action
	isHolding := func(name fvs.Name) bool { return slices.Contains(f.word.at(i).Holding, name.Text) }
	if what == "" || slices.ContainsFunc(l.forbids.Atoms(), isHolding) {
		what = l.forbids.Phrase()
	}
	return answer.Occurrence(what, f.step(i))
}

// brokenAt says that position i breaks a link's restriction, where the points are at some positions.
func (f failure) brokenAt(l link, i int, at []int) string {
	var where string
	switch {
	case l.from < 0 && l.to < 0:
		where = "throughout"
	case l.from < 0:
		where = "before " + f.phrase(l.to, at)
	case l.to < 0:
		where = "after " + f.phrase(l.from, at)
	default:
		where = "between " + f.phrase(l.from, at) + " and " + f.phrase(l.to, at)
	}
	return f.offender(l, i) + " is forbidden " + where
}

// brokenRestriction finds the position that breaks a link's restriction when the points are at these positions.
func (f failure) brokenRestriction(l link, at []int) string {
	from, to := -1, slices.Max(append([]int{0}, at...))+f.word.size()+1
	if l.from >= 0 {
		from = at[l.from]
	}
	if l.to >= 0 {
		to = at[l.to]
	}
	i := min(from, to) + 1
	for i < max(from, to) && !holds(l.forbids, f.word.at(i)) {
		i++
	}
	text := f.brokenAt(l, i, at)
	if l.from >= 0 && f.own.has(l.from) || l.to >= 0 && f.own.has(l.to) {
		text += ", and no other choice of steps does better"
	}
	return text
}
