// Package symbolic counts and checks models whose sets of states are binary
// decision diagrams. Runs are rebuilt on the model's own Space, so they replay.
// It imports bdd, mu, kripke, check, explore and evidence.
package symbolic

import (
	"math/bits"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/model"
	"mayhap/core/model/kripke"
	"mayhap/core/mts"
)

// Model is a network with no choices, or a rule system.
type Model struct {
	Space   model.Space
	Network *model.Network
	Rules   *kripke.System
}

// field is the state variables that hold one part's local state, highest bit first.
type field struct{ first, width int }

// literals says that the field holds a value, at the levels that level picks.
func (f field) literals(value mts.State, level func(int) bdd.Level) []bdd.Literal {
	literals := make([]bdd.Literal, f.width)
	for i := range literals {
		literals[i] = bdd.Literal{Level: level(f.first + i), Value: value>>(f.width-1-i)&1 == 1}
	}
	return literals
}

// event is the moves of one rule.
type event struct {
	action model.ActionID
	// parts are those whose fields it writes, and written is their variables.
	parts   []int
	written bdd.Node
	// Each of these has the possible moves and then the required ones: see kindOf.
	moves [2]bdd.Node
	// fails and enabled are the states with a move to ERROR, and with any move.
	fails, enabled [2]bdd.Node
}

func kindOf(required bool) int {
	if required {
		return 1
	}
	return 0
}

// encoding is a model in decision diagrams. ERROR has no code: an event only says where it fails.
type encoding struct {
	*bdd.Manager
	fields    []field
	variables int
	events    []event
	ends      bdd.Node
}

func encode(m *bdd.Manager, model Model) *encoding {
	e := &encoding{Manager: m}
	if model.Rules != nil {
		e.encodeRules(model.Rules)
	} else {
		e.encodeNetwork(model.Network, model.Space.Actions())
	}
	return e
}

func (e *encoding) layOut(widths []int, groups [][]int) {
	e.fields = make([]field, len(widths))
	for _, part := range sortedBy(arrange(len(widths), groups, e.Poll)) {
		e.fields[part] = field{e.variables, widths[part]}
		e.variables += widths[part]
	}
}

func (e *encoding) newEvent(action model.ActionID, parts []int) event {
	var written []bdd.Literal
	for _, part := range parts {
		written = append(written, e.fields[part].literals(-1, bdd.Now)...)
	}
	return event{action: action, parts: parts, written: e.Cube(written)}
}

// state gives the set of the one state with these local states.
func (e *encoding) state(locals []mts.State) bdd.Node {
	var literals []bdd.Literal
	for part, local := range locals {
		literals = append(literals, e.fields[part].literals(local, bdd.Now)...)
	}
	return e.Cube(literals)
}

func (e *encoding) encodeRules(system *kripke.System) {
	variablesOf := func(literals []kripke.Literal) (variables []int) {
		for _, l := range literals {
			variables = append(variables, l.Variable)
		}
		slices.Sort(variables)
		return slices.Compact(variables)
	}
	cube := func(literals []kripke.Literal, level func(int) bdd.Level) bdd.Node {
		var encoded []bdd.Literal
		for _, l := range literals {
			encoded = append(encoded, bdd.Literal{Level: level(e.fields[l.Variable].first), Value: l.Value})
		}
		return e.Cube(encoded)
	}
	var groups [][]int
	for _, rule := range system.Rules {
		groups = append(groups, variablesOf(slices.Concat(rule.Guard, rule.Effect)))
	}
	e.layOut(slices.Repeat([]int{1}, len(system.Variables)), groups)
	for _, rule := range system.Rules {
		ev, guard := e.newEvent(rule.Action, variablesOf(rule.Effect)), cube(rule.Guard, bdd.Now)
		moves := e.And(guard, cube(rule.Effect, bdd.Next))
		ev.moves, ev.enabled = [2]bdd.Node{moves, moves}, [2]bdd.Node{guard, guard}
		e.events = append(e.events, ev)
	}
}

func (e *encoding) encodeNetwork(n *model.Network, actions []model.Action) {
	widths, rules := make([]int, len(n.Components)), slices.Clone(n.Rules)
	for c, component := range n.Components {
		widths[c] = bits.Len(uint(max(component.System.NumStates(), 1) - 1))
		// The components' own hidden moves come after the network's actions, and are all alike here.
		if len(actions) > len(n.Actions) {
			rules = append(rules, model.Rule{Action: model.ActionID(len(n.Actions)), Parts: []model.Part{{Component: c, Label: mts.Tau}}})
		}
	}
	groups := make([][]int, len(rules))
	for i, rule := range rules {
		for _, part := range rule.Parts {
			groups[i] = append(groups[i], part.Component)
		}
	}
	e.layOut(widths, groups)
	shares := make([][]event, len(n.Components))
	for c, component := range n.Components {
		shares[c] = e.sharesOf(component.System, e.fields[c])
	}
	for i, rule := range rules {
		ev := e.newEvent(rule.Action, groups[i])
		for kind := range ev.moves {
			ev.moves[kind], ev.enabled[kind] = bdd.True, bdd.True
			for _, part := range rule.Parts {
				share := shares[part.Component][part.Label]
				ev.moves[kind], ev.enabled[kind] = e.And(ev.moves[kind], share.moves[kind]), e.And(ev.enabled[kind], share.enabled[kind])
				ev.fails[kind] = e.Or(ev.fails[kind], share.fails[kind])
			}
			ev.fails[kind] = e.And(ev.fails[kind], ev.enabled[kind])
		}
		if ev.enabled[kindOf(false)] != bdd.False {
			e.events = append(e.events, ev)
		}
	}
	e.encodeEnds(n)
	if n.Priority != nil {
		e.prioritise(n.Priority)
	}
}

// sharesOf gives a component's part in an event, for each of its labels.
func (e *encoding) sharesOf(m *mts.System, f field) []event {
	type cubes struct{ moves, fails, enabled []bdd.Node }
	lists := make([][2]cubes, m.NumLabels())
	for s := range mts.State(m.NumStates()) {
		source := e.Cube(f.literals(s, bdd.Now))
		for _, move := range m.Moves(s) {
			for kind := range kindOf(move.IsRequired()) + 1 {
				list := &lists[move.Label()][kind]
				if list.enabled = append(list.enabled, source); move.To == mts.Error {
					list.fails = append(list.fails, source)
				} else {
					list.moves = append(list.moves, e.Cube(append(f.literals(s, bdd.Now), f.literals(move.To, bdd.Next)...)))
				}
			}
		}
	}
	shares := make([]event, len(lists))
	for label := range lists {
		for kind, list := range lists[label] {
			share := &shares[label]
			share.moves[kind], share.fails[kind], share.enabled[kind] = e.Union(list.moves), e.Union(list.fails), e.Union(list.enabled)
		}
	}
	return shares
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
				ends = append(ends, e.Cube(e.fields[c].literals(s, bdd.Now)))
			}
		}
		if ends != nil {
			e.ends = e.And(e.ends, e.Union(ends))
		}
	}
}

// prioritise keeps another move possible unless a preferred one is required, and required unless one is possible.
func (e *encoding) prioritise(p *model.Priority) {
	prefers := func(ev event) bool {
		if int(ev.action) < len(p.Preferred) {
			return p.Preferred[ev.action]
		}
		return p.Tau
	}
	for kind := range 2 {
		var preferred []bdd.Node
		for _, ev := range e.events {
			if prefers(ev) {
				preferred = append(preferred, ev.enabled[1-kind])
			}
		}
		blocked := e.Union(preferred)
		for i := range e.events {
			if ev := &e.events[i]; !prefers(*ev) {
				ev.moves[kind], ev.fails[kind], ev.enabled[kind] = e.Diff(ev.moves[kind], blocked), e.Diff(ev.fails[kind], blocked), e.Diff(ev.enabled[kind], blocked)
			}
		}
	}
}
