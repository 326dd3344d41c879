package scenario

import (
	"context"
	"slices"

	"mayhap/core/logic/omega"
	answer "mayhap/core/scenario"
	"mayhap/lang/fvs"
)

// facts is all that a scenario is known to say, as the target of a morphism.
type facts struct {
	ab     *omega.Alphabet
	points []fvs.Point
	order  *order
	labels []omega.Guard
	// absent has, for each pair that cannot coincide, the letters that do not occur between them.
	absent map[[2]int]omega.Guard
}

func (t *Translator) factsOf(points []fvs.Point, links []link) *facts {
	whole := shape{points: points, links: links}
	f := &facts{ab: t.ab, points: points, order: whole.order(), absent: map[[2]int]omega.Guard{}}
	for p := range points {
		label := omega.True
		for q, other := range points {
			if f.order.coincide(p, q) {
				label = t.ab.And(label, t.Guard(other.Label))
			}
		}
		f.labels = append(f.labels, label)
	}
	for _, l := range links {
		if l.Relation != fvs.Same {
			f.enclose(l, t.Guard(l.forbids))
		}
	}
	// What is absent on both sides of a point, and at it, is absent across it.
	for w := range points {
		for p := end; p < len(points); p++ {
			for q := end; q < len(points); q++ {
				if f.order.precedes(p, w) && f.order.precedes(w, q) {
					f.forbid(p, q, t.ab.Minus(t.ab.And(f.absent[[2]int{p, w}], f.absent[[2]int{w, q}]), f.labels[w]))
				}
			}
		}
	}
	return f
}

func (f *facts) forbid(p, q int, g omega.Guard) {
	g = f.ab.Or(g, f.absent[[2]int{p, q}])
	f.absent[[2]int{p, q}], f.absent[[2]int{q, p}] = g, g
}

// enclose spreads a link's restriction to all that lies within it.
func (f *facts) enclose(l link, g omega.Guard) {
	o := f.order
	if o.precedes(l.to, l.from) {
		l.from, l.to = l.to, l.from
	}
	for p := end; p < len(f.points); p++ {
		if p >= 0 && o.precedes(l.from, p) && o.precedes(p, l.to) {
			f.labels[p] = f.ab.Minus(f.labels[p], g)
		}
		for q := end; q < len(f.points); q++ {
			from, to := o.coincide(l.from, p), o.coincide(q, l.to)
			if from && to || o.precedes(p, q) && (from || o.precedes(l.from, p)) && (to || o.precedes(q, l.to)) {
				f.forbid(p, q, g)
			}
		}
	}
}

// entails reports whether a link holds, where it forbids g.
func (f *facts) entails(l link, g omega.Guard) bool {
	p, q := l.from, l.to
	absent, apart := f.absent[[2]int{p, q}]
	switch l.Relation {
	case fvs.Same:
		return f.order.coincide(p, q)
	case fvs.Apart:
		ordered := f.order.precedes(p, q) || f.order.precedes(q, p)
		apart = apart || ordered || f.ab.And(f.labels[p], f.labels[q]) == omega.False
	default:
		apart = f.order.precedes(p, q)
	}
	return apart && f.ab.Implies(g, absent)
}

// moved gives a link with its points replaced by their images.
func (l link) moved(image []int) link {
	if l.from >= 0 {
		l.from = image[l.from]
	}
	if l.to >= 0 {
		l.to = image[l.to]
	}
	return l
}

// morphisms visits each way to extend image, which maps the first points of s, to a
// morphism into f. It reports whether visit returned true. It recurses once for each point.
func (t *Translator) morphisms(ctx context.Context, s *shape, f *facts, image []int, visit func([]int) bool) bool {
	for _, l := range s.links {
		isMapped := max(l.from, l.to) < len(image)
		if isMapped && !f.entails(l.moved(image), t.Guard(l.forbids)) {
			return false
		}
	}
	if len(image) == len(s.points) {
		return visit(image)
	}
	label := t.Guard(s.points[len(image)].Label)
	for q := range f.points {
		fits := t.ab.Err(ctx) == nil && t.ab.Implies(f.labels[q], label)
		if fits && t.morphisms(ctx, s, f, append(slices.Clip(image), q), visit) {
			return true
		}
	}
	return false
}

func images(s *shape, f *facts, image []int, antecedent int) []answer.Image {
	all := []answer.Image{}
	for p := range s.own.each {
		from, to := s.points[p], f.points[image[p]]
		all = append(all, answer.Image{
			From: from.Name.Text, FromLabel: from.Label.String(),
			To: to.Name.Text, ToLabel: to.Label.String(), InAntecedent: image[p] < antecedent,
		})
	}
	return all
}

// specialises gives nil if there are no such morphisms, which does not rule out an implication.
func (t *Translator) specialises(ctx context.Context, stronger, weaker fvs.Rule) (*answer.Specialisation, error) {
	from, into := newShape(fvs.Scenario{}, stronger.When), newShape(fvs.Scenario{}, weaker.When)
	trigger := t.factsOf(into.points, into.links)
	var found *answer.Specialisation
	t.morphisms(ctx, from, trigger, nil, func(image []int) bool {
		consequents := []answer.Embedding{}
		for i, then := range stronger.Then {
			e, ok := t.embed(ctx, weaker, into, consequentShape(stronger.When, then), image)
			if !ok {
				return false
			}
			e.Stronger = i + 1
			consequents = append(consequents, e)
		}
		antecedent := images(from, trigger, image, len(into.points))
		found = &answer.Specialisation{Antecedent: antecedent, Consequents: consequents}
		return true
	})
	return found, t.ab.Err(ctx)
}

// embed glues a consequent of the stronger rule onto the weaker rule's antecedent,
// and looks there for one of the weaker rule's consequents.
func (t *Translator) embed(
	ctx context.Context, weaker fvs.Rule, when, then *shape, image []int,
) (answer.Embedding, bool) {
	points, links := slices.Clone(when.points), slices.Clone(when.links)
	image = slices.Clone(image)
	for p := range then.own.each {
		image, points = append(image, len(points)), append(points, then.points[p])
	}
	if len(points) > MaxPoints {
		return answer.Embedding{}, false
	}
	for _, l := range then.links {
		links = append(links, l.moved(image))
	}
	glued, identity := t.factsOf(points, links), slices.Collect(when.all.each)
	var e answer.Embedding
	for j, wanted := range weaker.Then {
		s := consequentShape(weaker.When, wanted)
		takeFirst := func(image []int) bool {
			e = answer.Embedding{Weaker: j + 1, Points: images(s, glued, image, len(identity))}
			return true
		}
		if t.morphisms(ctx, s, glued, identity, takeFirst) {
			return e, true
		}
	}
	return e, false
}
