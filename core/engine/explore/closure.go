package explore

import (
	"slices"

	"mayhap/core/model"
)

// closure is the scratch memory in which one worker closes sets of members. Marks
// are stamps of the current visit to a state, or attempt at a set, so none is ever cleared.
type closure struct {
	*stubborn
	state []uint64
	out   *model.Successors

	visit, attempt int
	offered        []int // by offer
	// spent marks the seeds that were tried. A set that takes one in is seldom smaller, so it is given up.
	spent  []int
	inside []int // by member
	taken  []int // by rule: it is in enabled

	set           []int
	enabled, best []int32 // the enabled rules of this set, and of the best so far
}

func newClosure(s *stubborn) *closure {
	return &closure{
		stubborn: s,
		offered:  make([]int, len(s.rulesOf)),
		spent:    make([]int, len(s.members)),
		inside:   make([]int, len(s.members)),
		taken:    make([]int, len(s.rules)),
	}
}

func (k *closure) start(state []uint64, out *model.Successors) {
	k.state, k.out = state, out
	k.best = k.best[:0]
	k.visit++
	out.Effort += 4 * len(k.members)
	for c := range k.members {
		for _, move := range k.members[c].Moves(k.members[c].at(state)) {
			k.offered[k.offer(model.Part{Component: c, Label: move.Label()})] = k.visit
		}
	}
}

// offeredRules yields the rules in which member c is ready to play its part.
func (k *closure) offeredRules(c int, yield func(r int32) bool) bool {
	moves := k.members[c].Moves(k.members[c].at(k.state))
	for i, move := range moves {
		if i > 0 && move.Label() == moves[i-1].Label() {
			continue
		}
		for _, r := range k.rulesOf[k.offer(model.Part{Component: c, Label: move.Label()})] {
			if !yield(r) {
				return false
			}
		}
	}
	return true
}

func (k *closure) refuses(part model.Part) bool { return k.offered[k.offer(part)] != k.visit }

// leads reports whether member c is the first part of an enabled rule.
func (k *closure) leads(c int) bool {
	return !k.offeredRules(c, func(r int32) bool {
		parts := k.rules[r].parts
		return parts[0].Component != c || slices.ContainsFunc(parts, k.refuses)
	})
}

// try closes a set, and keeps it if it has fewer enabled rules than the best.
// It gives false if the set was closed but would not be sound.
func (k *closure) try(seeds ...int) bool {
	k.set, k.enabled = k.set[:0], k.enabled[:0]
	k.attempt++
	for _, c := range seeds {
		k.include(c)
	}
	for next := 0; next < len(k.set); next++ {
		c := k.set[next]
		takesInSpent := next >= len(seeds) && k.spent[c] == k.visit
		if takesInSpent || !k.offeredRules(c, k.cover) {
			return true
		}
	}
	k.fire(k.enabled)
	if !k.isSound() {
		return false
	}
	k.best, k.enabled = k.enabled, k.best
	return true
}

// isSound reports whether the moves of the set have a required one, and cannot put ERROR off for ever.
func (k *closure) isSound() bool {
	if k.preserved != Faults {
		return k.isAmple()
	}
	required := false
	onward := !slices.ContainsFunc(k.fallible, func(c int) bool { return k.inside[c] != k.attempt })
	for i, edge := range k.out.Edges {
		required = required || !edge.Maybe
		onward = onward || edge.Error || k.ascends(k.state, k.out.Target(i))
	}
	return required && onward
}

func (k *closure) include(c int) {
	if k.inside[c] != k.attempt {
		k.inside[c], k.set = k.attempt, append(k.set, c)
	}
}

// cover adds what a rule needs: a member that refuses it, or else all its parts.
// It reports whether the set can still beat the best.
func (k *closure) cover(r int32) bool {
	parts, refuser := k.rules[r].parts, -1
	k.out.Effort += 1 + len(parts)
	for _, part := range parts {
		if k.refuses(part) && (refuser < 0 || k.inside[part.Component] == k.attempt) {
			refuser = part.Component
		}
	}
	if refuser >= 0 {
		k.include(refuser)
	} else if k.taken[r] != k.attempt {
		k.taken[r] = k.attempt
		k.enabled = append(k.enabled, r)
		for _, part := range parts {
			k.include(part.Component)
		}
	}
	if k.preserved == Branching {
		return len(k.enabled) <= 1
	}
	return len(k.best) == 0 || len(k.enabled) < len(k.best)
}

func (k *closure) fire(rules []int32) {
	k.out.Reset()
	k.out.Effort += len(rules) * (len(k.state) + len(k.members)/2)
	for _, r := range rules {
		k.fireGeneral(&k.rules[r], k.state, k.out)
	}
}

// Owner makes a closure a model.Workspace.
func (k *closure) Owner() model.Space { return k.stubborn }
