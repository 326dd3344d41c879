package pattern

import (
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario"
	"mayhap/lang/fvs"
)

// hop is the next point of a chain, and the link to it from the one before.
type hop struct {
	name string
	// label is nil for a point of the antecedent.
	label *fvs.Formula
	// weak lets the point coincide with the one before, which a scenario needs a case of its own to say.
	weak    bool
	without *fvs.Formula
	// alsoAtSource is forbidden at the point before, unless the two coincide.
	alsoAtSource *fvs.Formula
}

// canHold reports whether some position satisfies all the labels.
func (f *filled) canHold(labels ...*fvs.Formula) bool {
	ab := omega.NewAlphabet()
	return omega.False != scenario.GuardOf(ab, fvs.Both(labels...), func(name string) omega.Guard {
		if slices.Contains(f.Fluents, name) || slices.Contains(f.Ghosts, name) {
			return ab.Proposition(name)
		}
		return ab.Action(name)
	})
}

// lacking is label && !unwanted, or just label where that says as much.
func (f *filled) lacking(label, unwanted *fvs.Formula) *fvs.Formula {
	if unwanted == nil || !f.canHold(label, unwanted) {
		return label
	}
	return fvs.Both(label, fvs.Negation(unwanted))
}

// cases gives a scenario for each way in which the weak hops of a chain can be strict or coincide.
func (f *filled) cases(outer fvs.Scenario, from string, hops []hop) []fvs.Scenario {
	cases := []fvs.Scenario{{}}
	for _, h := range hops {
		var apart, together []fvs.Scenario
		for _, s := range cases {
			apart = append(apart, f.extended(s, from, h, fvs.Before))
			if h.weak && from != fvs.Start {
				together = append(together, f.extended(s, from, h, fvs.Same))
			}
		}
		cases, from = slices.Concat(apart, together), h.name
	}
	for _, s := range cases {
		abbreviate(s)
	}
	return slices.DeleteFunc(cases, func(s fvs.Scenario) bool { return !f.isPossible(outer, s) })
}

func (f *filled) extended(s fvs.Scenario, from string, h hop, relation fvs.Relation) fvs.Scenario {
	s = fvs.Scenario{Points: slices.Clone(s.Points), Links: slices.Clone(s.Links)}
	if h.label != nil {
		s.Points = append(s.Points, fvs.NewPoint(h.name, h.label))
	}
	l := fvs.NewLink(from, relation, h.name)
	if relation == fvs.Before {
		l.Without = h.without
		if i := s.IndexOf(from); i >= 0 {
			s.Points[i].Label = f.lacking(s.Points[i].Label, h.alsoAtSource)
		}
	}
	if l.Without != nil || from != fvs.Start {
		s.Links = append(s.Links, l)
	}
	return s
}

// abbreviate writes "next" for each link that forbids just the label of its target.
func abbreviate(s fvs.Scenario) {
	for i, l := range s.Links {
		to := s.IndexOf(l.To.Text)
		if to >= 0 && l.Without != nil && l.Without.String() == s.Points[to].Label.String() {
			s.Links[i].Relation, s.Links[i].Without = fvs.Next, nil
		}
	}
}

// isPossible rejects a case whose order is cyclic, or whose points at one position have labels that exclude each other.
func (f *filled) isPossible(outer, s fvs.Scenario) bool {
	if _, why := scenario.Contradiction(outer, s); why != "" {
		return false
	}
	together := map[string][]*fvs.Formula{}
	for _, p := range slices.Concat(outer.Points, s.Points) {
		together[p.Name.Text] = []*fvs.Formula{p.Label}
	}
	for _, l := range slices.Concat(outer.Links, s.Links) {
		if l.Relation == fvs.Same {
			both := slices.Concat(together[l.From.Text], together[l.To.Text])
			together[l.From.Text], together[l.To.Text] = both, both
		}
	}
	for _, labels := range together {
		if !f.canHold(labels...) {
			return false
		}
	}
	return true
}
