package omega

import (
	"cmp"
	"slices"
	"strings"

	"mayhap/core/internal/intern"
)

// maxTerms is the most terms in which a guard is written out. Some need exponentially many.
const maxTerms = 256

type literal struct {
	test  variable
	holds bool
}

// term is a conjunction: one of the actions (or none of them, if excluded), and the literals.
type term struct {
	actions  []variable
	excluded bool
	literals []literal
}

// terms writes g as a short disjunction, and reports whether maxTerms were enough.
func (ab *Alphabet) terms(g Guard) ([]term, bool) {
	rest := ab.nodes[g].rest
	var cases intern.Keys[Guard, int]
	actions := map[Guard][]variable{}
	var excluded []variable
	for ; ab.nodes[g].test.isAction(); g = ab.nodes[g].no {
		n := ab.nodes[g]
		cases.Of(n.yes)
		actions[n.yes] = append(actions[n.yes], n.test)
		if !ab.Implies(rest, n.yes) {
			excluded = append(excluded, n.test)
		}
	}
	c := &cover{ab: ab}
	for _, yes := range slices.Backward(cases.All()) {
		slices.Reverse(actions[yes])
		needed := yes
		if ab.Implies(rest, yes) {
			needed = ab.Minus(yes, rest)
		}
		c.between(needed, yes, term{actions: actions[yes]})
	}
	slices.Reverse(excluded)
	c.between(rest, rest, term{actions: excluded, excluded: true})
	return c.terms, len(c.terms) <= maxTerms
}

type cover struct {
	ab    *Alphabet
	terms []term
}

// between adds an irredundant sum of products that has all of lower and stays
// within upper, and gives its value (Minato and Morreale). Each term extends base.
func (c *cover) between(lower, upper Guard, base term) Guard {
	ab := c.ab
	if lower == False || len(c.terms) > maxTerms {
		return lower
	}
	if upper == True {
		c.terms = append(c.terms, base)
		return True
	}
	v := min(ab.nodes[lower].test, ab.nodes[upper].test)
	lowerNo, lowerYes := ab.branches(lower, v)
	upperNo, upperYes := ab.branches(upper, v)
	with := func(holds bool) term {
		return term{base.actions, base.excluded, append(slices.Clip(base.literals), literal{v, holds})}
	}
	yes := c.between(ab.Minus(lowerYes, upperNo), upperYes, with(true))
	no := c.between(ab.Minus(lowerNo, upperYes), upperNo, with(false))
	either := c.between(ab.Or(ab.Minus(lowerNo, no), ab.Minus(lowerYes, yes)), ab.And(upperNo, upperYes), base)
	return ab.Or(ab.decide(v, no, yes), either)
}

// notation is a way to write guards.
type notation struct {
	yes, no, and, or     string
	open, between, close string // around and within a set of actions
	name                 func(variable) string
}

func (n notation) write(terms []term) string {
	if len(terms) == 0 {
		return n.no
	}
	texts := make([]string, len(terms))
	for i, t := range terms {
		var factors []string
		if len(t.actions) > 0 {
			factors = append(factors, negated(t.excluded, n.set(t.actions)))
		}
		for _, l := range t.literals {
			factors = append(factors, negated(!l.holds, n.name(l.test)))
		}
		texts[i] = cmp.Or(strings.Join(factors, n.and), n.yes)
	}
	return strings.Join(texts, n.or)
}

func (n notation) set(actions []variable) string {
	names := make([]string, len(actions))
	for i, v := range actions {
		names[i] = n.name(v)
	}
	if len(names) == 1 {
		return names[0]
	}
	return n.open + strings.Join(names, n.between) + n.close
}

func negated(negate bool, text string) string {
	if negate {
		return "!" + text
	}
	return text
}

// Text writes g for people to read, as in {a, b} && !On || c. A very long guard is cut short with "…".
func (ab *Alphabet) Text(g Guard) string {
	terms, whole := ab.terms(g)
	text := notation{"true", "false", " && ", " || ", "{", ", ", "}", ab.name}.write(terms)
	if !whole {
		text += " || …"
	}
	return text
}
