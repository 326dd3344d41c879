// Package scenariotest holds the definition of scenario rules, applied by brute
// force, and generators of rules and traces. It shares no code with the automata
// that it is there to test, and imports the syntax, the letters and rapid.
package scenariotest

import (
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/lang/fvs"
)

// Match maps points to positions, from 0.
type Match map[string]int

// At gives the letter at a position of a lasso.
func At(w omega.Word, i int) omega.Letter {
	if i < len(w.Prefix) {
		return w.Prefix[i]
	}
	return w.Cycle[(i-len(w.Prefix))%len(w.Cycle)]
}

func holds(f *fvs.Formula, w omega.Word, i int) bool {
	letter := At(w, i)
	value := func(name string) bool { return name == letter.Action || slices.Contains(letter.Holding, name) }
	return f != nil && f.Holds(value)
}

// Satisfies reports whether every match of the rule's antecedent extends to a consequent.
//
// Once a gap between points holds a whole turn of the cycle, further turns change
// nothing. A gap of the antecedent must also have room for every point of a
// consequent, a turn each, and that bounds the positions that need be tried.
func Satisfies(w omega.Word, rule fvs.Rule) bool {
	own := 0
	for _, then := range rule.Then {
		own = max(own, len(then.Points))
	}
	horizon := len(w.Prefix) + len(w.Cycle)*len(rule.When.Points)*(own+2)
	return !extends(w, rule.When.Points, rule.When, 0, Match{}, horizon, func(m Match) bool { return Fails(w, rule, m) })
}

// Fails reports whether m is a match of the antecedent that extends to no consequent.
func Fails(w omega.Word, rule fvs.Rule, m Match) bool {
	last := len(w.Prefix)
	for _, p := range rule.When.Points {
		last = max(last, m[p.Name.Text]+1)
		if !holds(p.Label, w, m[p.Name.Text]) {
			return false
		}
	}
	return linksHold(w, rule.When.Points, rule.When, m) && !slices.ContainsFunc(rule.Then, func(then fvs.Scenario) bool {
		horizon := last + len(w.Cycle)*(len(then.Points)+1)
		all := slices.Concat(rule.When.Points, then.Points)
		return extends(w, all, then, 0, m, horizon, func(Match) bool { return true })
	})
}

// extends tries each position for the points of s from the nth on, until a match is wanted.
func extends(w omega.Word, all []fvs.Point, s fvs.Scenario, n int, m Match, horizon int, wanted func(Match) bool) bool {
	if n == len(s.Points) {
		return linksHold(w, all, s, m) && wanted(m)
	}
	p := s.Points[n]
	defer delete(m, p.Name.Text)
	for i := range horizon {
		m[p.Name.Text] = i
		if holds(p.Label, w, i) && extends(w, all, s, n+1, m, horizon, wanted) {
			return true
		}
	}
	return false
}

func linksHold(w omega.Word, all []fvs.Point, s fvs.Scenario, m Match) bool {
	label := func(name fvs.Name) *fvs.Formula { return all[fvs.Scenario{Points: all}.IndexOf(name.Text)].Label }
	for _, l := range s.Links {
		from, to := m[l.From.Text], m[l.To.Text]
		if l.From.Text == fvs.Start {
			from = -1
		}
		if l.To.Text == fvs.End {
			to = max(from+1, len(w.Prefix)) + len(w.Cycle)
		}
		switch {
		case l.Relation.IsOrder() && from >= to,
			l.Relation == fvs.Apart && from == to,
			l.Relation == fvs.Same && from != to:
			return false
		}
		for i := min(from, to) + 1; i < max(from, to); i++ {
			if holds(l.Without, w, i) ||
				l.Relation == fvs.Next && holds(label(l.To), w, i) ||
				l.Relation == fvs.Previous && holds(label(l.From), w, i) {
				return false
			}
		}
	}
	return true
}

// SatisfiesAll is Satisfies for each rule, with the ghosts as the word has them.
func SatisfiesAll(w omega.Word, rules []fvs.Rule) bool {
	return !slices.ContainsFunc(rules, func(r fvs.Rule) bool { return !Satisfies(w, r) })
}

// SomeLabelling reports whether the rules are satisfied under some labelling by
// one ghost, among those that repeat after the prefix and the given turns of the cycle.
func SomeLabelling(w omega.Word, rules []fvs.Rule, ghost string, turns int) bool {
	letters := slices.Concat(w.Prefix, slices.Repeat(w.Cycle, turns))
	for labelling := range 1 << len(letters) {
		labelled := slices.Clone(letters)
		for i := range labelled {
			if labelling>>i&1 == 1 {
				labelled[i].Holding = append(slices.Clip(labelled[i].Holding), ghost)
			}
		}
		if SatisfiesAll(omega.Word{Prefix: labelled[:len(w.Prefix)], Cycle: labelled[len(w.Prefix):]}, rules) {
			return true
		}
	}
	return false
}
