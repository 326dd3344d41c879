package scenario

import (
	"context"
	"fmt"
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
	// seen is the kind of its violations: the watched points that occur in them.
	seen pointSet
	// unless is set if the scenario is a violation only when no consequent matches. Other cases are plain.
	unless bool
}

// cover collects cases until they have all the violations of a rule.
type cover struct {
	generaliser
	t *Translator
	// atoms are the names that a case may use.
	atoms []string
	cases []antiCase
}

// AntiScenarios gives rules of the form "never" that a trace satisfies, all of
// them, just when it satisfies the rule; ghosts and fluents are read as they are.
//
//  1. Take a violation that the cases so far miss, and spell it out position by position.
//  2. Widen it as far as all stays a violation of the same kind, and draw that as a plain case.
//  3. A scenario cannot say "again and again", so some violations are in no finite set of
//     plain cases. Where step 2 fails, cover the whole kind by a case with "unless".
//  4. Repeat until none is missed, and drop the cases that later ones have made redundant.
func (t *Translator) AntiScenarios(ctx context.Context, rule int) ([]fvs.Rule, error) {
	m, err := t.machine(ctx, rule)
	if err != nil {
		return nil, err
	}
	c := &cover{generaliser: generaliser{m, t.ab, m.watchedPoints()}, t: t}
	c.atoms = t.used([]int{rule}, func(string) bool { return true })
	for complete := false; !complete; {
		if complete, err = c.grow(ctx); err != nil {
			return nil, err
		}
	}
	if err := c.dropRedundant(ctx); err != nil {
		return nil, err
	}
	return c.rules(), nil
}

// grow adds a case for a violation that is missed, and reports whether it is sure that no other is.
func (c *cover) grow(ctx context.Context) (complete bool, err error) {
	rest, word, err := c.missedBy(ctx, c.cases)
	if rest == nil {
		return true, err
	}
	at, _, err := rest.locate(ctx, c.ab, word)
	if err != nil {
		return false, err
	}
	exact, seen := c.spellOut(word, at)
	// Each case is a consequent of the next machine, so room is kept for one with "unless" of every kind.
	room := min(maxCases, MaxConsequents-len(c.then)-(1<<maxWatched))
	if len(c.cases) < room && len(rest.threads) < maxCoverThreads && c.within(exact, seen) {
		plain := c.draw(c.generalise(exact, seen))
		if len(plain.Points) <= c.mostPoints() {
			c.cases = append(c.cases, antiCase{Scenario: plain, seen: seen})
			return false, nil
		}
	}
	c.addUnless(seen)
	return seen == 0, nil // a case that asks for no watched point has every violation
}

// missedBy gives a violation that is in none of the cases, and the machine of all such, or nil if there is none.
// Given the antecedent's match a case is like a consequent, so those violate the rule with the cases added.
func (c *cover) missedBy(ctx context.Context, cases []antiCase) (*machine, lasso, error) {
	rule := c.rule
	rule.Then = slices.Clone(rule.Then)
	for _, known := range cases {
		rule.Then = append(rule.Then, known.Scenario)
	}
	rest, err := c.t.machineFor(ctx, rule)
	if err != nil {
		return nil, lasso{}, err
	}
	violations, err := rest.violations(ctx, c.ab)
	if err != nil {
		return nil, lasso{}, err
	}
	if word, found := violations.Example(); found {
		return rest, lasso(shortened(word)), nil
	}
	return nil, lasso{}, nil
}

// mostPoints bounds the points that a case may add: more would mean that there is no end to the cases.
func (c *cover) mostPoints() int {
	n := len(c.when.points)
	for _, s := range c.then {
		n += len(s.formulas())
	}
	return min(n, MaxPoints-len(c.when.points))
}

// addUnless covers all violations in which some watched points occur by one case.
// Of the cases that it includes, the first few plain ones stay as illustrations.
func (c *cover) addUnless(seen pointSet) {
	included := 0
	c.cases = slices.DeleteFunc(c.cases, func(known antiCase) bool {
		if known.seen&seen != seen {
			return false
		}
		included++
		return known.unless || included > casesBesideUnless
	})
	var s fvs.Scenario
	for k := range seen.each {
		w := c.watched[k]
		point := c.addPoint(&s, c.then[w.consequent].points[w.point].Label)
		for p := range w.after.each {
			s.Links = append(s.Links, fvs.NewLink(c.when.points[p].Name.Text, fvs.Before, point))
		}
		for p := range w.before.each {
			s.Links = append(s.Links, fvs.NewLink(point, fvs.Before, c.when.points[p].Name.Text))
		}
	}
	c.cases = append(c.cases, antiCase{Scenario: s, seen: seen, unless: true})
}

// dropRedundant drops the plain cases that other plain cases cover. The last has a violation that the others missed.
func (c *cover) dropRedundant(ctx context.Context) error {
	if slices.ContainsFunc(c.cases, func(known antiCase) bool { return known.unless }) {
		return nil
	}
	for i := len(c.cases) - 2; i >= 0; i-- {
		fewer := dropped(c.cases, i)
		rest, _, err := c.missedBy(ctx, fewer)
		if err != nil {
			return err
		}
		if rest == nil {
			c.cases = fewer
		}
	}
	return nil
}

// addPoint adds a point to a case, and gives its name, which neither the case nor the rule has.
func (c *cover) addPoint(s *fvs.Scenario, label *fvs.Formula) string {
	others := append(c.rule.Scenarios(), *s)
	for n := 1; ; n++ {
		name := fmt.Sprint("x", n)
		if !slices.ContainsFunc(others, func(other fvs.Scenario) bool { return other.IndexOf(name) >= 0 }) {
			s.Points = append(s.Points, fvs.NewPoint(name, label))
			return name
		}
	}
}

// anchor is what a link of a case can be tied to.
type anchor struct {
	name string
	// point is start, end, a point of the antecedent, or ownPoint.
	point int
}

// ownPoint stands for any point that a case adds. The antecedent's order relates it only to the ends of the trace.
const ownPoint = end - 1

// draw gives what a monomial says beyond the antecedent: a chain from start through its slots to end.
func (c *cover) draw(m monomial) fvs.Scenario {
	var s fvs.Scenario
	known := c.when.order()
	from := anchor{fvs.Start, start}
	for i, gap := range m.gaps {
		to := anchor{fvs.End, end}
		if i < len(m.slots) {
			to = c.drawSlot(&s, m.slots[i], known)
		}
		l := fvs.NewLink(from.name, fvs.Before, to.name)
		if gap != omega.True {
			l.Without = c.t.formulaOf(c.ab.Not(gap), c.atoms)
		}
		if l.Without != nil || !known.precedes(from.point, to.point) {
			s.Links = append(s.Links, l)
		}
		from = to
	}
	return s
}

// drawSlot makes a slot's points coincide. It adds one of its own unless those of the antecedent say all.
func (c *cover) drawSlot(s *fvs.Scenario, slot slot, known *order) (last anchor) {
	if slot.marks == 0 || slot.letters != omega.True {
		last = anchor{c.addPoint(s, c.t.formulaOf(slot.letters, c.atoms)), ownPoint}
	}
	for p := range slot.marks.each {
		next := anchor{c.when.points[p].Name.Text, p}
		if last.name != "" && !known.coincide(last.point, p) {
			s.Links = append(s.Links, fvs.NewLink(last.name, fvs.Same, next.name))
		}
		last = next
	}
	return last
}

// rules makes a rule of each case: the plain ones first, and of those the simplest.
func (c *cover) rules() []fvs.Rule {
	rank := func(a antiCase) []int {
		if a.unless {
			return []int{maxWatched + 1}
		}
		return []int{a.seen.size(), len(a.Points)}
	}
	slices.SortStableFunc(c.cases, func(a, b antiCase) int { return slices.Compare(rank(a), rank(b)) })
	rules := make([]fvs.Rule, len(c.cases))
	for i, a := range c.cases {
		rules[i] = fvs.Rule{Never: true, When: joined(c.rule.When, a.Scenario)}
		rules[i].Name.Text = fmt.Sprintf("%s_anti%d", c.rule.Name.Text, i+1)
		if a.unless {
			rules[i].Then = c.rule.Then
		}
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
