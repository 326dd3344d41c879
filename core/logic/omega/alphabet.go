// Package omega holds automata on infinite words: Büchi automata whose edges are
// guarded by propositional formulas, their simplification, product and
// complement, and the one determinisation. It imports only mts and the shared algorithms.
package omega

import (
	"context"
	"math"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
)

// Guard is a set of letters of one Alphabet. Equal sets are equal Guards.
type Guard int32

// The empty set and the set of all letters, in every alphabet.
const (
	False Guard = iota
	True
)

// MaxGuardNodes bounds the memory and time that guards can take. Beyond it an
// alphabet is spoilt, and every algorithm on it stops with budget.TooLarge.
const MaxGuardNodes = 1 << 21

// Letter is one position of a word.
type Letter struct {
	// Action is the action that has just occurred. It is "" for none, or for one that no guard names.
	Action string
	// Holding lists the propositions that are true.
	Holding []string
}

// Alphabet makes guards over actions, of which at most one holds at a position,
// and propositions (fluents, ghosts), which are independent. Automata that are
// combined must share one. It is not safe for concurrent use.
//
// A guard is an ordered decision diagram that tests actions first. Under an
// action's true branch no other action is tested, which builds their exclusion
// into the canonical form.
type Alphabet struct {
	nodes   []node
	unique  map[node]Guard
	results map[operation]Guard
	spoilt  bool

	actions, propositions intern.Keys[string, variable]
}

// variable orders the tests. Later actions come first, so that a growing set
// of them gains one node at its top; propositions follow in their own order.
type variable int32

const leaf variable = math.MaxInt32

func (v variable) isAction() bool { return v < 0 }

// flipped turns the number of an action into its variable, and back.
func (v variable) flipped() variable { return -v - 1 }

type node struct {
	test    variable
	no, yes Guard
	// rest is the guard that is left when no action holds.
	rest Guard
}

type operation struct{ g, h Guard }

// NewAlphabet makes an alphabet that grows as actions and propositions are named.
func NewAlphabet() *Alphabet {
	return &Alphabet{
		nodes:  []node{{test: leaf, rest: False}, {test: leaf, rest: True}},
		unique: map[node]Guard{}, results: map[operation]Guard{},
	}
}

// Err is a *budget.Stopped once the run has ended or guards have passed MaxGuardNodes.
// Code that makes guards polls it in place of the meter.
func (ab *Alphabet) Err(ctx context.Context) error {
	if ab.spoilt {
		return &budget.Stopped{Reason: budget.TooLarge, Progress: budget.Progress{Stage: "building an automaton"}}
	}
	return budget.From(ctx).Err()
}

// ActionNumber numbers the actions named so far.
func (ab *Alphabet) ActionNumber(name string) (number int, named bool) {
	v, named := ab.actions.Find(name)
	return int(v), named
}

// Action holds where one of the named actions has just occurred.
func (ab *Alphabet) Action(names ...string) Guard {
	tests := make([]variable, len(names))
	for i, name := range names {
		tests[i] = ab.actions.Of(name).flipped()
	}
	slices.Sort(tests)
	g := False
	for _, v := range slices.Backward(slices.Compact(tests)) {
		g = ab.decide(v, g, True)
	}
	return g
}

// Proposition holds where the named proposition does.
func (ab *Alphabet) Proposition(name string) Guard {
	return ab.decide(ab.propositions.Of(name), False, True)
}

func (ab *Alphabet) name(v variable) string {
	if v.isAction() {
		return ab.actions.Key(v.flipped())
	}
	return ab.propositions.Key(v)
}

// decide gives the canonical guard that is yes where v holds, and no elsewhere.
func (ab *Alphabet) decide(v variable, no, yes Guard) Guard {
	if v.isAction() && yes == ab.nodes[no].rest || !v.isAction() && yes == no {
		return no
	}
	n := node{test: v, no: no, yes: yes}
	g, ok := ab.unique[n]
	if ok {
		return g
	}
	if len(ab.nodes) >= MaxGuardNodes {
		ab.spoilt = true
		return False
	}
	g = Guard(len(ab.nodes))
	ab.unique[n] = g
	n.rest = g
	if v.isAction() {
		n.rest = ab.nodes[no].rest
	}
	ab.nodes = append(ab.nodes, n)
	return g
}

// branches gives g where v is false and where it is true. No test of g comes before v.
func (ab *Alphabet) branches(g Guard, v variable) (no, yes Guard) {
	switch n := ab.nodes[g]; {
	case n.test == v:
		return n.no, n.yes
	case v.isAction():
		return g, n.rest
	}
	return g, g
}

func (ab *Alphabet) remember(op operation, result Guard) Guard {
	if len(ab.results) >= 2*MaxGuardNodes {
		clear(ab.results)
	}
	ab.results[op] = result
	return result
}

// Not is the complement of g.
func (ab *Alphabet) Not(g Guard) Guard {
	if g <= True || ab.spoilt {
		return True - min(g, True)
	}
	if known, ok := ab.results[operation{g: g}]; ok {
		return known
	}
	n := ab.nodes[g]
	result := ab.decide(n.test, ab.Not(n.no), ab.Not(n.yes))
	ab.remember(operation{g: result}, g)
	return ab.remember(operation{g: g}, result)
}

// And is the intersection of g and h.
func (ab *Alphabet) And(g, h Guard) Guard {
	g, h = min(g, h), max(g, h)
	switch {
	case g == False || ab.spoilt:
		return False
	case g == True || g == h:
		return h
	}
	if known, ok := ab.results[operation{g, h}]; ok {
		return known
	}
	v := min(ab.nodes[g].test, ab.nodes[h].test)
	gNo, gYes := ab.branches(g, v)
	hNo, hYes := ab.branches(h, v)
	return ab.remember(operation{g, h}, ab.decide(v, ab.And(gNo, hNo), ab.And(gYes, hYes)))
}

// Or is the union of g and h.
func (ab *Alphabet) Or(g, h Guard) Guard { return ab.Not(ab.And(ab.Not(g), ab.Not(h))) }

// All is the intersection of the guards. It joins halves, since one at a time can take quadratically many nodes.
func (ab *Alphabet) All(guards ...Guard) Guard {
	switch half := len(guards) / 2; len(guards) {
	case 0:
		return True
	case 1:
		return guards[0]
	default:
		return ab.And(ab.All(guards[:half]...), ab.All(guards[half:]...))
	}
}

// Any is the union of the guards.
func (ab *Alphabet) Any(guards ...Guard) Guard {
	complements := make([]Guard, len(guards))
	for i, g := range guards {
		complements[i] = ab.Not(g)
	}
	return ab.Not(ab.All(complements...))
}

// Minus is g without h.
func (ab *Alphabet) Minus(g, h Guard) Guard { return ab.And(g, ab.Not(h)) }

// Implies reports whether h has every letter of g.
func (ab *Alphabet) Implies(g, h Guard) bool { return ab.Minus(g, h) == False }

// Exists holds where g does for some values of the named propositions.
func (ab *Alphabet) Exists(g Guard, propositions ...string) Guard {
	bound := ab.point(Letter{Holding: propositions})
	done := map[Guard]Guard{False: False, True: True}
	var project func(Guard) Guard
	project = func(g Guard) Guard {
		result, ok := done[g]
		if ok {
			return result
		}
		if n := ab.nodes[g]; !n.test.isAction() && bound.has(n.test) {
			result = ab.Or(project(n.no), project(n.yes))
		} else {
			result = ab.decide(n.test, project(n.no), project(n.yes))
		}
		done[g] = result
		return result
	}
	return project(g)
}
