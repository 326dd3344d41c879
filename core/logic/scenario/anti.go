package scenario

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/lang/fvs"
)

// Beyond these the remaining violations are left to a case with "unless".
const (
	maxCases        = 24
	maxCoverThreads = 600
	// casesBesideUnless is how many plain cases are kept where they cannot cover their kind.
	casesBesideUnless = 2
)

// antiCase is what an anti-scenario adds to the antecedent.
type antiCase struct {
	fvs.Scenario
	seen pointSet
	// unless is set if the scenario is a violation only when no consequent matches.
	unless bool
}

// AntiScenarios gives rules of the form "never" that a trace satisfies, all of
// them, just when it satisfies the rule; ghosts and fluents are read as they are.
//
// It takes a violation that the cases so far miss, widens it as far as all stays
// a violation, and repeats. Given the antecedent's match a case is much like a
// consequent, so what the cases miss is what violates the rule with them as further consequents.
//
// A scenario cannot say "again and again", so some violations are in no finite
// set of them. Those go in a last kind of case, which keeps the consequents after "unless".
func (t *Translator) AntiScenarios(ctx context.Context, rule int) ([]fvs.Rule, error) {
	m, err := t.machine(ctx, rule)
	if err != nil {
		return nil, err
	}
	g := &generaliser{machine: m, ab: t.ab, watched: m.sightings()}
	var cases []antiCase
	for {
		cover, word, missed, err := t.missed(ctx, m.rule, cases)
		if err != nil {
			return nil, err
		}
		if !missed {
			break
		}
		at, _, err := cover.locate(ctx, t.ab, lasso(word))
		if err != nil {
			return nil, err
		}
		exact, seen := g.spellOut(lasso(word), at)
		if len(cases) < maxCases && len(cover.threads) < maxCoverThreads && len(m.then)+len(cases) < MaxConsequents-1<<maxSightings && g.within(exact, seen) {
			if s := t.draw(g.generalise(exact, seen), m, rule); len(s.Points) <= m.detail() {
				cases = append(cases, antiCase{s, seen, false})
				continue
			}
		}
		if cases = g.giveUp(cases, seen); seen == 0 {
			break
		}
	}
	cases, err = t.essential(ctx, m.rule, cases)
	return named(m.rule, cases), err
}

// detail is the most points that a case may add: more would mean that there is no end to the cases.
func (m *machine) detail() int {
	n := len(m.when.points)
	for _, s := range m.then {
		n += len(s.formulas())
	}
	return min(n, MaxPoints-len(m.when.points))
}

func (t *Translator) missed(ctx context.Context, rule fvs.Rule, cases []antiCase) (*machine, omega.Word, bool, error) {
	rule.Then = slices.Clone(rule.Then)
	for _, c := range cases {
		rule.Then = append(rule.Then, c.Scenario)
	}
	cover, err := t.machineFor(ctx, rule)
	if err != nil {
		return nil, omega.Word{}, false, err
	}
	a, err := cover.violations(ctx, t.ab)
	if err != nil {
		return nil, omega.Word{}, false, err
	}
	word, found := a.Example()
	return cover, shortened(word), found, nil
}

// giveUp covers all violations with some sightings by one case with "unless".
func (g *generaliser) giveUp(cases []antiCase, seen pointSet) []antiCase {
	kept := 0
	cases = slices.DeleteFunc(cases, func(c antiCase) bool {
		if c.seen&seen != seen {
			return false
		}
		kept++
		return c.unless || kept > casesBesideUnless
	})
	last, name := antiCase{seen: seen, unless: true}, g.pointNames()
	for k := range seen.each {
		s := g.watched[k]
		point := fvs.Point{Name: name(), Label: g.then[s.consequent].points[s.point].Label}
		last.Points = append(last.Points, point)
		for p := range s.after.each {
			last.Links = append(last.Links, fvs.Link{From: g.when.points[p].Name, Relation: fvs.Before, To: point.Name})
		}
		for p := range s.before.each {
			last.Links = append(last.Links, fvs.Link{From: point.Name, Relation: fvs.Before, To: g.when.points[p].Name})
		}
	}
	return append(cases, last)
}

// essential drops the plain cases that other plain cases cover.
func (t *Translator) essential(ctx context.Context, rule fvs.Rule, cases []antiCase) ([]antiCase, error) {
	if slices.ContainsFunc(cases, func(c antiCase) bool { return c.unless }) {
		return cases, nil
	}
	for i := len(cases) - 2; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(cases), i, i+1)
		_, _, missed, err := t.missed(ctx, rule, fewer)
		if err != nil {
			return nil, err
		}
		if !missed {
			cases = fewer
		}
	}
	return cases, nil
}

// pointNames gives a source of names that the rule does not use.
func (m *machine) pointNames() func() fvs.Name {
	n := 0
	return func() fvs.Name {
		for {
			n++
			name := fmt.Sprint("x", n)
			if !slices.ContainsFunc(m.rule.Scenarios(), func(s fvs.Scenario) bool { return s.IndexOf(name) >= 0 }) {
				return fvs.Name{Text: name}
			}
		}
	}
}

// draw gives what a monomial says beyond the antecedent.
func (t *Translator) draw(mono monomial, m *machine, rule int) fvs.Scenario {
	var s fvs.Scenario
	names, name, known := t.used([]int{rule}, func(string) bool { return true }), m.pointNames(), m.when.order()
	const unmarked = -3
	from, fromName := start, fvs.Name{Text: fvs.Start}
	for i, slot := range append(slices.Clone(mono.slots), slot{letters: omega.True}) {
		to, toName := unmarked, fvs.Name{}
		if slot.marks == 0 && i < len(mono.slots) || slot.letters != omega.True {
			toName = name()
			s.Points = append(s.Points, fvs.Point{Name: toName, Label: t.formulaOf(slot.letters, names)})
		}
		for p := range slot.marks.each {
			if toName.Text != "" && (to == unmarked || !known.coincide(to, p)) {
				s.Links = append(s.Links, fvs.Link{From: toName, Relation: fvs.Same, To: m.when.points[p].Name})
			}
			to, toName = p, m.when.points[p].Name
		}
		if i == len(mono.slots) {
			to, toName = end, fvs.Name{Text: fvs.End}
		}
		l := fvs.Link{From: fromName, Relation: fvs.Before, To: toName}
		if mono.gaps[i] != omega.True {
			l.Without = t.formulaOf(t.ab.Not(mono.gaps[i]), names)
		}
		if implied := from == start || to == end || from >= 0 && to >= 0 && known.precedes(from, to); l.Without != nil || !implied {
			s.Links = append(s.Links, l)
		}
		from, fromName = to, toName
	}
	return s
}

// named makes rules of the cases, simplest first.
func named(rule fvs.Rule, cases []antiCase) []fvs.Rule {
	weight := func(c antiCase) int {
		if c.unless {
			return 1 << 16
		}
		return bits.OnesCount64(uint64(c.seen))<<8 + len(c.Points)
	}
	slices.SortStableFunc(cases, func(a, b antiCase) int { return weight(a) - weight(b) })
	rules := make([]fvs.Rule, len(cases))
	for i, c := range cases {
		anti := fvs.Rule{Name: fvs.Name{Text: fmt.Sprintf("%s_anti%d", rule.Name.Text, i+1)}, Never: true, When: joined(rule.When, c.Scenario)}
		if c.unless {
			anti.Then = rule.Then
		}
		rules[i] = anti
	}
	return rules
}

// joined gives two scenarios as one, with no places and with one link between two points where one will do.
func joined(a, b fvs.Scenario) fvs.Scenario {
	s := fvs.Scenario{Points: slices.Concat(a.Points, b.Points), Links: slices.Clone(a.Links)}
	for i := range s.Points {
		s.Points[i].At = nil
	}
	for _, l := range b.Links {
		i := slices.IndexFunc(s.Links, func(k fvs.Link) bool {
			return k.From.Text == l.From.Text && k.To.Text == l.To.Text && k.Relation.IsOrder() && l.Relation.IsOrder()
		})
		if i < 0 {
			s.Links = append(s.Links, l)
		} else if l.Without != nil {
			s.Links[i].Without = fvs.Either(s.Links[i].Without, l.Without)
		}
	}
	return s
}
