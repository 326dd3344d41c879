package symbolic

import (
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/engine/sets"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// choice is a disjunctive requirement in each of some states. One choice holds the
// first of every local state of a component, another the second, and so on.
type choice struct {
	holds bdd.Node
	// options has the joint moves that meet it, as the possible ones of events.
	options []event
}

// encodeChoices carries the components' choices over to the product, as explore.Product does:
// one holds if, whichever option an implementation has, its partners must join in.
func (e *encoding) encodeChoices(n *model.Network, rules []model.Rule) {
	if !slices.ContainsFunc(n.Components, func(c model.Component) bool { return c.System.HasChoices() }) {
		return
	}
	partners := make([][]modal, len(n.Components))
	for c, component := range n.Components {
		partners[c] = e.encodeMoves(component.System, e.fields[c], func(s mts.State) []mts.Move {
			isMaybe := func(move mts.Move) bool { return !move.IsRequired() }
			required := slices.DeleteFunc(slices.Clone(component.System.Moves(s)), isMaybe)
			return slices.CompactFunc(required, func(a, b mts.Move) bool { return a.Label() == b.Label() })
		})
	}
	for c, component := range n.Components {
		m, most := component.System, 0
		for s := range mts.State(m.NumStates()) {
			most = max(most, len(m.Choices(s)))
		}
		for k := range most {
			byLabel := slices.Clone(partners)
			byLabel[c] = e.encodeMoves(m, e.fields[c], func(s mts.State) []mts.Move {
				if k < len(m.Choices(s)) {
					return m.Choices(s)[k]
				}
				return nil
			})
			e.choices = append(e.choices, e.joinChoice(c, rules, byLabel))
		}
	}
}

// joinChoice makes a choice of component c's moves in byLabel.
func (e *encoding) joinChoice(c int, rules []model.Rule, byLabel [][]modal) (joint choice) {
	joined := make([]bdd.Node, len(byLabel[c]))
	for _, rule := range rules {
		own := slices.IndexFunc(rule.Parts, func(part model.Part) bool { return part.Component == c })
		if own < 0 || byLabel[c][rule.Parts[own].Label].possible.enabled == bdd.False {
			continue
		}
		option := e.newEvent(rule.Action, componentsOf(rule))
		option.possible = e.synchronise(rule, byLabel, false)
		label := rule.Parts[own].Label
		joint.options, joined[label] = append(joint.options, option), e.m.Or(joined[label], option.possible.enabled)
	}
	refused := bdd.False
	for label, own := range byLabel[c] {
		joint.holds = e.m.Or(joint.holds, own.possible.enabled)
		refused = e.m.Or(refused, e.m.Diff(own.possible.enabled, joined[label]))
	}
	joint.holds = e.m.Diff(joint.holds, refused)
	return joint
}

// offers gives the states in which a choice has an option that pick accepts.
func (e *encoding) offers(c choice, pick func(event) bool) (states bdd.Node) {
	for _, option := range c.options {
		if pick(option) {
			states = e.m.Or(states, option.possible.enabled)
		}
	}
	return states
}

// prioritiseChoices drops a choice where a priority may take away an option. It gives the states in which one
// is all preferred.
func (e *encoding) prioritiseChoices(prefers func(event) bool, mayPrefer bdd.Node) (mustPrefer bdd.Node) {
	for i, c := range e.choices {
		mixed := e.offers(c, func(option event) bool { return !prefers(option) })
		e.choices[i].holds = e.m.Diff(c.holds, e.m.And(mixed, mayPrefer))
		mustPrefer = e.m.Or(mustPrefer, e.m.Diff(c.holds, mixed))
	}
	return mustPrefer
}

// requireOnlyOptions requires the transition of a choice whose options hiding or relabelling has made one.
func (e *encoding) requireOnlyOptions(actions []model.Action) {
	for _, c := range e.choices {
		for _, alike := range byLabel(c.options, actions) {
			label := labelOf(actions[alike[0].action])
			differs := func(option event) bool { return labelOf(actions[option.action]) != label }
			only := e.m.Diff(c.holds, e.offers(c, differs))
			if only != bdd.False {
				only = e.m.Diff(only, e.branching(alike))
			}
			for _, option := range alike {
				option.possible = e.from(only, option.possible)
				option.required = option.possible
				if option.possible.enabled != bdd.False {
					e.events = append(e.events, option)
				}
			}
		}
	}
}

// from keeps the transitions out of some states.
func (e *encoding) from(states bdd.Node, t transitions) transitions {
	return transitions{e.m.And(t.moves, states), e.m.And(t.fails, states), e.m.And(t.enabled, states)}
}

// branching gives the states from which some events lead to more than one target.
func (e *encoding) branching(events []event) (states bdd.Node) {
	into := func(targets bdd.Node) (sources bdd.Node) {
		for _, ev := range events {
			sources = e.m.Or(sources, e.m.Step(bdd.Backward, targets, ev.relation(false)))
		}
		return sources
	}
	for _, ev := range events {
		states = e.m.Or(states, e.m.And(ev.possible.fails, into(bdd.True)))
		for _, part := range ev.parts {
			for f, i := e.fields[part], 0; i < f.width; i++ {
				set := e.m.Make(bdd.Now(f.first+i), bdd.False, bdd.True)
				states = e.m.Or(states, e.m.And(into(set), into(e.m.Diff(bdd.True, set))))
			}
		}
	}
	return states
}

// forcedBy gives the states in which every option of a choice follows one of some arms.
func (e *Engine) forcedBy(c choice, arms ...sets.Arm[Set]) bdd.Node {
	states := e.m.And(e.reachable, c.holds)
	for _, option := range c.options {
		outside := e.All()
		for _, arm := range arms {
			if arm.Actions.Has(option.action) {
				outside = e.Minus(outside, arm.Into)
			}
		}
		states = e.m.Diff(states, e.m.Step(bdd.Backward, outside.states, option.relation(false)))
		if outside.failed {
			states = e.m.Diff(states, option.possible.fails)
		}
	}
	return states
}

// forced is forcedBy for any of the choices.
func (e *Engine) forced(arms ...sets.Arm[Set]) (states Set) {
	for _, c := range e.choices {
		states.states = e.m.Or(states.states, e.forcedBy(c, arms...))
	}
	return states
}

// forcing gives the required moves of a step, with the options of each choice that keeps wholly to it and to a set.
func (e *Engine) forcing(step sets.Step, within Set) *relation {
	events := slices.Clone(e.events)
	for _, c := range e.choices {
		stays := e.forcedBy(c, sets.Arm[Set]{Actions: step.Actions, Into: within})
		for _, option := range c.options {
			option.required = e.from(stays, option.possible)
			events = append(events, option)
		}
	}
	return e.relationOf(events, step)
}
