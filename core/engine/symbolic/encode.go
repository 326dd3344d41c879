package symbolic

import (
	"math/bits"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// field is the state variables that hold one part's local state, highest bit first.
type field struct{ first, width int }

func (f field) bit(value mts.State, i int) bool { return value>>(f.width-1-i)&1 == 1 }

// literals says that the field holds a value, at the levels that level picks.
func (f field) literals(value mts.State, level func(int) bdd.Level) []bdd.Literal {
	literals := make([]bdd.Literal, f.width)
	for i := range literals {
		literals[i] = bdd.Literal{Level: level(f.first + i), Value: f.bit(value, i)}
	}
	return literals
}

// transitions is some moves between states, and the states with a move to ERROR and with any move.
type transitions struct{ moves, fails, enabled bdd.Node }

// modal is the possible transitions of something, and the required ones among them.
type modal struct{ possible, required transitions }

func (m *modal) of(required bool) *transitions {
	if required {
		return &m.required
	}
	return &m.possible
}

// event is the moves of one rule.
type event struct {
	modal
	action model.ActionID
	// parts are those whose fields it writes, and written is their variables.
	parts   []int
	written bdd.Node
}

// encoding is a model in decision diagrams. ERROR has no code: an event only says where it fails.
type encoding struct {
	m         *bdd.Manager
	fields    []field
	variables int
	events    []event
	ends      bdd.Node
}

func (e *encoding) encode(model Model) {
	if model.Rules != nil {
		e.encodeRules(model.Rules)
	} else {
		e.encodeNetwork(model.Network, model.Space.Actions())
	}
}

func (e *encoding) layOut(widths []int, groups [][]int) {
	e.fields = make([]field, len(widths))
	for _, part := range sortedBy(arrange(len(widths), groups, e.m.Poll)) {
		e.fields[part] = field{e.variables, widths[part]}
		e.variables += widths[part]
	}
}

func (e *encoding) newEvent(action model.ActionID, parts []int) event {
	const allOnes = -1
	var written []bdd.Literal
	for _, part := range parts {
		written = append(written, e.fields[part].literals(allOnes, bdd.Now)...)
	}
	return event{action: action, parts: parts, written: e.m.Cube(written)}
}

func (e *encoding) encodeNetwork(n *model.Network, actions []model.Action) {
	widths, rules := make([]int, len(n.Components)), slices.Clone(n.Rules)
	for c, component := range n.Components {
		widths[c] = bits.Len(uint(max(component.System.NumStates(), 1) - 1))
		// The components' own hidden moves come after the network's actions, and are all alike here.
		if len(actions) > len(n.Actions) {
			alone := []model.Part{{Component: c, Label: mts.Tau}}
			rules = append(rules, model.Rule{Action: model.ActionID(len(n.Actions)), Parts: alone})
		}
	}
	groups := make([][]int, len(rules))
	for i, rule := range rules {
		for _, part := range rule.Parts {
			groups[i] = append(groups[i], part.Component)
		}
	}
	e.layOut(widths, groups)
	byLabel := make([][]modal, len(n.Components))
	for c, component := range n.Components {
		byLabel[c] = e.encodeComponent(component.System, e.fields[c])
	}
	for i, rule := range rules {
		ev := e.newEvent(rule.Action, groups[i])
		ev.modal = modal{e.synchronise(rule, byLabel, false), e.synchronise(rule, byLabel, true)}
		if ev.possible.enabled != bdd.False {
			e.events = append(e.events, ev)
		}
	}
	e.encodeEnds(n)
	if n.Priority != nil {
		e.prioritise(n.Priority)
	}
}

// encodeComponent gives a component's transitions on each of its labels.
func (e *encoding) encodeComponent(m *mts.System, f field) []modal {
	type cubes struct{ moves, fails, enabled []bdd.Node }
	possible, required := make([]cubes, m.NumLabels()), make([]cubes, m.NumLabels())
	for s := range mts.State(m.NumStates()) {
		source := e.m.Cube(f.literals(s, bdd.Now))
		add := func(list *cubes, to mts.State) {
			list.enabled = append(list.enabled, source)
			if to == mts.Error {
				list.fails = append(list.fails, source)
			} else {
				list.moves = append(list.moves, e.m.Cube(append(f.literals(s, bdd.Now), f.literals(to, bdd.Next)...)))
			}
		}
		for _, move := range m.Moves(s) {
			add(&possible[move.Label()], move.To)
			if move.IsRequired() {
				add(&required[move.Label()], move.To)
			}
		}
	}
	union := func(list cubes) transitions {
		return transitions{e.m.Union(list.moves), e.m.Union(list.fails), e.m.Union(list.enabled)}
	}
	byLabel := make([]modal, m.NumLabels())
	for label := range byLabel {
		byLabel[label] = modal{union(possible[label]), union(required[label])}
	}
	return byLabel
}

// synchronise gives the transitions in which every part of a rule moves. They fail if one part does.
func (e *encoding) synchronise(rule model.Rule, byLabel [][]modal, required bool) transitions {
	all := transitions{moves: bdd.True, enabled: bdd.True}
	for _, part := range rule.Parts {
		own := byLabel[part.Component][part.Label].of(required)
		all = transitions{e.m.And(all.moves, own.moves), e.m.Or(all.fails, own.fails), e.m.And(all.enabled, own.enabled)}
	}
	all.fails = e.m.And(all.fails, all.enabled)
	return all
}

// encodeEnds finds where every component that has an END is there. The product has ended if it also has no move.
func (e *encoding) encodeEnds(n *model.Network) {
	if !n.CanEnd() {
		return
	}
	e.ends = bdd.True
	for c, component := range n.Components {
		var ends []bdd.Node
		for s := range mts.State(component.System.NumStates()) {
			if component.System.IsEnd(s) {
				ends = append(ends, e.m.Cube(e.fields[c].literals(s, bdd.Now)))
			}
		}
		if ends != nil {
			e.ends = e.m.And(e.ends, e.m.Union(ends))
		}
	}
}

// prioritise keeps another move possible unless a preferred one is required, and required unless one is possible.
func (e *encoding) prioritise(p *model.Priority) {
	prefers := func(ev event) bool { return p.Prefers(model.Edge{Action: ev.action}) }
	for _, required := range []bool{false, true} {
		var preferred []bdd.Node
		for _, ev := range e.events {
			if prefers(ev) {
				preferred = append(preferred, ev.of(!required).enabled)
			}
		}
		blocked := e.m.Union(preferred)
		for i, ev := range e.events {
			if !prefers(ev) {
				t := e.events[i].of(required)
				*t = transitions{e.m.Diff(t.moves, blocked), e.m.Diff(t.fails, blocked), e.m.Diff(t.enabled, blocked)}
			}
		}
	}
}
