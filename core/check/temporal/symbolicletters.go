package temporal

import (
	"slices"

	"mayhap/core/engine/sets"
	"mayhap/core/engine/symbolic"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

// symbolicFluents says what each action of the checker's space does to the property's fluents.
func (c *checker) symbolicFluents() []symbolic.Fluent {
	idsOf := map[string][]model.ActionID{}
	fluents, numbers := make([]symbolic.Fluent, len(c.Fluents)), map[string]int{}
	for id, action := range c.space.Actions() {
		if name := c.event(action.Name).Action; !action.Hidden {
			idsOf[name] = append(idsOf[name], model.ActionID(id))
		}
	}
	for f, fluent := range c.Fluents {
		writes := map[model.ActionID]bool{}
		write := func(actions []string, value bool) {
			for _, action := range actions {
				for _, id := range idsOf[action] {
					writes[id] = value
				}
			}
		}
		write(fluent.Terminating, false)
		write(fluent.Initiating, true)
		fluents[f], numbers[fluent.Name] = symbolic.Fluent{Name: fluent.Name, Initially: fluent.Initially, Writes: writes}, f
	}
	for id, action := range c.space.Actions() {
		for name, value := range c.variants[action.Name].Sets {
			fluents[numbers[name]].Writes[model.ActionID(id)] = value
		}
	}
	return fluents
}

// letters turns the guards of automata into steps and sets of states.
type letters struct {
	*symbolic.Engine
	ab *omega.Alphabet
	// visible and hidden divide the actions, and names has what holds at the position of each visible one.
	visible, hidden []model.ActionID
	names           map[model.ActionID]string
	fluents         map[string]int
	mayFail         bool

	conditions map[reading]symbolic.Condition
	lists      intern.Lists[model.ActionID, int]
	actionSets []*sets.Actions
}

// reading is a guard on the fluents, as they will be after an action or as they are.
type reading struct {
	guard omega.Guard
	after model.ActionID
}

const asTheyAre model.ActionID = -1

func (c *checker) lettersOn(e *symbolic.Engine) *letters {
	l := &letters{
		Engine: e, ab: c.Violations.Alphabet, mayFail: e.MayFail(),
		names: map[model.ActionID]string{}, fluents: map[string]int{}, conditions: map[reading]symbolic.Condition{},
	}
	for id, action := range c.space.Actions() {
		if action.Hidden {
			l.hidden = append(l.hidden, model.ActionID(id))
		} else {
			l.visible, l.names[model.ActionID(id)] = append(l.visible, model.ActionID(id)), c.event(action.Name).Action
		}
	}
	for f, fluent := range e.Fluents {
		l.fluents[fluent.Name] = f
	}
	return l
}

// actions gives one set for each list, so that the engine builds its relation once.
func (l *letters) actions(ids []model.ActionID) *sets.Actions {
	ids = slices.Sorted(slices.Values(ids))
	if len(ids) == len(l.Space.Actions()) {
		return l.Possibly.Actions
	}
	number, fresh := l.lists.Number(ids)
	if fresh {
		l.actionSets = append(l.actionSets, sets.ActionsNumbered(l.Space, func(id model.ActionID) bool {
			_, has := slices.BinarySearch(ids, id)
			return has
		}))
	}
	return l.actionSets[number]
}

// condition must not be called inside a Scope, which would free what it remembers.
func (l *letters) condition(r reading) symbolic.Condition {
	if r.guard == omega.False || r.guard == omega.True {
		return symbolic.Constant(r.guard == omega.True)
	}
	if known, ok := l.conditions[r]; ok {
		return known
	}
	proposition, no, yes := l.ab.Branches(r.guard)
	f, isFluent := l.fluents[proposition]
	value, isWritten := false, true // any other proposition is false
	if isFluent {
		value, isWritten = l.Fluents[f].Writes[r.after]
	}
	switch {
	case !isWritten:
		l.conditions[r] = l.IfFluent(f, l.condition(reading{yes, r.after}), l.condition(reading{no, r.after}))
	case value:
		l.conditions[r] = l.condition(reading{yes, r.after})
	default:
		l.conditions[r] = l.condition(reading{no, r.after})
	}
	return l.conditions[r]
}

// where gives the states whose fluents meet a guard that names no action.
func (l *letters) where(g omega.Guard) symbolic.Set {
	return l.Meeting(l.condition(reading{g, asTheyAre}))
}

// version is the runs that a check is about: those that stay in a set, and if required is set take no maybe step.
type version struct {
	within   symbolic.Set
	required bool
}

func (l *letters) whole() version { return version{within: l.All()} }

// groups divides the visible actions by a key, in a fixed order.
func groups[K comparable](l *letters, keyOf func(model.ActionID) K) (keys []K, members [][]model.ActionID) {
	var numbers intern.Keys[K, int]
	for _, id := range l.visible {
		number := numbers.Of(keyOf(id))
		if number == len(members) {
			members = append(members, nil)
		}
		members[number] = append(members[number], id)
	}
	return numbers.All(), members
}

func (l *letters) arc(v version, from, to int, actions []model.ActionID, into omega.Guard) symbolic.Arc {
	step := sets.Step{Actions: l.actions(actions), Required: v.required}
	return symbolic.Arc{From: from, To: to, Step: step, Into: l.And(l.where(into), v.within)}
}

// visibleArcs gives the arcs of an edge, along the visible steps between states.
func (l *letters) visibleArcs(v version, from int, e omega.Edge) (arcs []symbolic.Arc) {
	guards, members := groups(l, func(id model.ActionID) omega.Guard { return l.ab.At(e.Guard, l.names[id]) })
	for i, guard := range guards {
		if guard != omega.False {
			arcs = append(arcs, l.arc(v, from, e.To, members[i], guard))
		}
	}
	return arcs
}

// loopArcs gives the arcs on which a state stays as it is: along hidden steps, and along visible ones that meet
// a guard. Each takes all the actions that it can, so that one saturation goes as far as possible.
func (l *letters) loopArcs(v version, q int, loop omega.Guard) (arcs []symbolic.Arc) {
	guards, members := groups(l, func(id model.ActionID) omega.Guard { return l.ab.At(loop, l.names[id]) })
	if len(l.hidden) > 0 && !slices.Contains(guards, omega.True) {
		guards, members = append(guards, omega.True), append(members, nil)
	}
	for _, guard := range guards {
		if guard == omega.False {
			continue
		}
		actions := slices.Clone(l.hidden)
		for i, weaker := range guards {
			if l.ab.Implies(guard, weaker) {
				actions = append(actions, members[i]...)
			}
		}
		arcs = append(arcs, l.arc(v, q, q, actions, guard))
	}
	return arcs
}

// failingArcs gives the arcs of an edge along the visible steps to ERROR. That has no fluents, so they are
// read beforehand.
func (l *letters) failingArcs(v version, from int, e omega.Edge) (arcs []symbolic.Arc) {
	if !l.mayFail {
		return nil
	}
	conditions, members := groups(l, func(id model.ActionID) symbolic.Condition {
		return l.condition(reading{l.ab.At(e.Guard, l.names[id]), id})
	})
	for i, condition := range conditions {
		if condition != symbolic.Constant(false) {
			arc := l.arc(v, from, e.To, members[i], omega.False)
			arc.Failing = l.Meeting(condition)
			arcs = append(arcs, arc)
		}
	}
	return arcs
}

// arcsOf gives all the arcs of an automaton. Hidden steps leave it where it is.
func (l *letters) arcsOf(v version, a *omega.Automaton) (arcs []symbolic.Arc) {
	for q, state := range a.States {
		loop := omega.False
		for _, e := range state.Edges {
			if e.To == q {
				loop = e.Guard
			}
		}
		arcs = append(arcs, l.loopArcs(v, q, loop)...)
		for _, e := range state.Edges {
			if e.To != q {
				arcs = append(arcs, l.visibleArcs(v, q, e)...)
			}
			arcs = append(arcs, l.failingArcs(v, q, e)...)
		}
		if l.mayFail && len(l.hidden) > 0 {
			fails := l.arc(v, q, q, l.hidden, omega.False)
			fails.Failing = l.All()
			arcs = append(arcs, fails)
		}
	}
	return arcs
}

// meeting gives the states that have a visible step at which a guard holds.
func (l *letters) meeting(g omega.Guard) symbolic.Set {
	e := omega.Edge{Guard: g}
	p := l.Product(1, append(l.visibleArcs(l.whole(), 0, e), l.failingArcs(l.whole(), 0, e)...))
	return p.Before(p.All(), p.All())[0]
}

// fallingSilent gives the states that have a hidden step, and whose fluents meet a guard that names no action.
func (l *letters) fallingSilent(g omega.Guard) symbolic.Set {
	return l.And(l.where(g), l.Offering(sets.Step{Actions: l.actions(l.hidden)}))
}
