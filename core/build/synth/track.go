package synth

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// tracker is a space that follows another, and adds a bit for each of some
// formulas and for each fluent that they need. A move that breaks the invariant leads to ERROR.
type tracker struct {
	model.Space
	inner, extra int // words
	formulas     []predicate
	invariant    predicate
	// shared are the parts that formulas have in common, each after its own. They are worked out once for a move.
	shared []predicate
	// on and off are the bits that each action sets and clears.
	on, off []bitset
	initial bitset
	// fleeting has the bits that every action overwrites, which a state need not remember.
	fleeting bitset
	// costly says that the formulas are so large that the budget must be polled at each move.
	costly bool
	meter  budget.Meter
}

type bitset []uint64

func (b bitset) has(i int) bool { return b[i>>6]>>(i&63)&1 == 1 }
func (b bitset) add(i int)      { b[i>>6] |= 1 << (i & 63) }

// predicate tests the bits of a state. It is also given the values of the shared parts.
type predicate func(bits bitset, shared []bool) bool

// track gives formula i bit i of the words that follow the space's own.
func track(ctx context.Context, space model.Space, formulas []*ltl.Formula, invariant *ltl.Formula) *tracker {
	c := &predicates{first: len(formulas), done: map[*ltl.Formula]predicate{}, fluents: map[*model.Fluent]int{}}
	c.uses = map[*ltl.Formula]int{}
	for _, f := range append(slices.Clip(formulas), invariant) {
		c.countUses(f)
	}
	t := &tracker{Space: space, inner: space.Words(), invariant: c.compile(invariant)}
	for _, f := range formulas {
		t.formulas = append(t.formulas, c.compile(f))
	}
	t.shared = c.shared
	t.costly, t.meter = len(c.done) > pollEvery, budget.From(ctx)
	t.extra = (c.first + len(c.atoms) + 63) / 64
	t.initial, t.fleeting = make(bitset, t.extra), make(bitset, t.extra)
	for range space.Actions() {
		off := make(bitset, t.extra)
		for i := range formulas {
			off.add(i)
		}
		t.on, t.off = append(t.on, make(bitset, t.extra)), append(t.off, off)
	}
	for i, atom := range c.atoms {
		t.addAtom(c.first+i, atom)
	}
	t.settle(t.initial, make([]bool, len(t.shared)))
	return t
}

func (t *tracker) addAtom(bit int, atom *ltl.Formula) {
	fluent, fleeting, named := atom.Fluent, true, setOf(atom.Actions)
	if fluent != nil && fluent.Initially {
		t.initial.add(bit)
	}
	for id, action := range t.Actions() {
		switch {
		case action.Hidden:
		case named[action.Name] || fluent != nil && fluent.After(false, action.Name):
			t.on[id].add(bit)
		case fluent == nil || !fluent.After(true, action.Name):
			t.off[id].add(bit)
		default:
			fleeting = false
		}
	}
	if fleeting {
		t.fleeting.add(bit)
	}
}

// settle records which formulas hold, and forgets what it need not remember. It reports whether the invariant holds.
func (t *tracker) settle(bits bitset, shared []bool) bool {
	for i, holds := range t.shared {
		shared[i] = holds(bits, shared)
	}
	for i, holds := range t.formulas {
		if holds(bits, shared) {
			bits.add(i)
		}
	}
	kept := t.invariant(bits, shared)
	for i := range bits {
		bits[i] &^= t.fleeting[i]
	}
	return kept
}

func (t *tracker) Words() int                        { return t.inner + t.extra }
func (t *tracker) IsEnd(state []uint64) bool         { return t.Space.IsEnd(state[:t.inner]) }
func (t *tracker) Locals(state []uint64) []mts.State { return t.Space.Locals(state[:t.inner]) }

func (t *tracker) Initial() []uint64 {
	state := t.Space.Initial()
	if state == nil {
		return nil
	}
	return slices.Concat(state, t.initial)
}

// Successors widens the inner targets in place, last first. Once the budget is spent, it may give no moves.
func (t *tracker) Successors(state []uint64, out *model.Successors) {
	t.Space.Successors(state[:t.inner], out)
	words, actions, shared := t.Words(), t.Actions(), make([]bool, len(t.shared))
	out.Targets = slices.Grow(out.Targets, len(out.Edges)*t.extra)[:len(out.Edges)*words]
	for i, edge := range slices.Backward(out.Edges) {
		target := out.Targets[i*words : (i+1)*words]
		copy(target, out.Targets[i*t.inner:(i+1)*t.inner])
		bits := bitset(target[t.inner:])
		copy(bits, state[t.inner:])
		if actions[edge.Action].Hidden {
			continue
		}
		if t.costly && t.meter.Err() != nil {
			out.Reset()
			return
		}
		for w := range bits {
			bits[w] = bits[w]&^t.off[edge.Action][w] | t.on[edge.Action][w]
		}
		out.Edges[i].Error = !t.settle(bits, shared) || edge.Error
	}
}

// predicates compiles formulas to tests of bits. Each fluent and set of actions gets a bit, from first on.
// Testing them all takes time in proportion to their distinct parts.
type predicates struct {
	first   int
	atoms   []*ltl.Formula
	done    map[*ltl.Formula]predicate
	fluents map[*model.Fluent]int
	uses    map[*ltl.Formula]int
	shared  []predicate
}

func (c *predicates) countUses(f *ltl.Formula) {
	c.uses[f]++
	if c.uses[f] == 1 {
		for _, arg := range f.Args {
			c.countUses(arg)
		}
	}
}

func (c *predicates) compile(f *ltl.Formula) predicate {
	if test, ok := c.done[f]; ok {
		return test
	}
	test := c.translate(f)
	if c.uses[f] > 1 && len(f.Args) > 0 {
		i := len(c.shared)
		c.shared = append(c.shared, test)
		test = func(_ bitset, shared []bool) bool { return shared[i] }
	}
	c.done[f] = test
	return test
}

func (c *predicates) translate(f *ltl.Formula) predicate {
	args := make([]predicate, len(f.Args))
	for i, arg := range f.Args {
		args[i] = c.compile(arg)
	}
	switch f.Op {
	case ltl.OpTrue, ltl.OpFalse:
		return func(bitset, []bool) bool { return f.Op == ltl.OpTrue }
	case ltl.OpActions, ltl.OpFluent:
		bit := c.bit(f)
		return func(b bitset, _ []bool) bool { return b.has(bit) }
	case ltl.OpNot:
		return func(b bitset, shared []bool) bool { return !args[0](b, shared) }
	case ltl.OpImplies:
		return func(b bitset, shared []bool) bool { return !args[0](b, shared) || args[1](b, shared) }
	case ltl.OpIff:
		return func(b bitset, shared []bool) bool { return args[0](b, shared) == args[1](b, shared) }
	case ltl.OpAnd, ltl.OpOr:
		decisive := f.Op == ltl.OpOr
		return func(b bitset, shared []bool) bool {
			for _, arg := range args {
				if arg(b, shared) == decisive {
					return decisive
				}
			}
			return !decisive
		}
	default:
		panic("synth: a goal has a temporal operator")
	}
}

func (c *predicates) bit(atom *ltl.Formula) int {
	if bit, ok := c.fluents[atom.Fluent]; ok {
		return bit
	}
	bit := c.first + len(c.atoms)
	if c.atoms = append(c.atoms, atom); atom.Fluent != nil {
		c.fluents[atom.Fluent] = bit
	}
	return bit
}
