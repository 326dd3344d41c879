package symbolic

import (
	"math/bits"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/internal/budget"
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

func (ev event) relation(required bool) bdd.Relation {
	return bdd.Relation{Node: ev.of(required).moves, Written: ev.written}
}

// encoding is a model in decision diagrams. ERROR has no code: an event only says where it fails.
type encoding struct {
	m *bdd.Manager
	// fields has one for each of the model's ownParts, and then for each fluent.
	fields              []field
	ownParts, variables int
	events              []event
	choices             []choice
	ends                bdd.Node
}

// shape is what an order depends on: the bits of each part, and the parts and the action of each rule.
type shape struct {
	widths  []int
	groups  [][]int
	actions []model.ActionID
}

// size is the work of going through the shape once.
func (s shape) size() budget.Work {
	size := 2 * len(s.widths) * bits.Len(uint(len(s.widths)))
	for _, group := range s.groups {
		size += len(group)
	}
	return budget.Work(size)
}

func shapeOf(subject Model) (s shape) {
	if subject.Rules != nil {
		return shapeOfRules(subject.Rules)
	}
	for _, component := range subject.Network.Components {
		s.widths = append(s.widths, bits.Len(uint(max(component.System.NumStates(), 1)-1)))
	}
	for _, rule := range rulesOf(subject) {
		s.groups, s.actions = append(s.groups, componentsOf(rule)), append(s.actions, rule.Action)
	}
	return s
}

// rulesOf adds a rule for each component's own hidden moves. They come after the network's actions, and are
// all alike here.
func rulesOf(subject Model) []model.Rule {
	n := subject.Network
	rules := slices.Clone(n.Rules)
	for c := 0; c < len(n.Components) && len(subject.Space.Actions()) > len(n.Actions); c++ {
		alone := []model.Part{{Component: c, Label: mts.Tau}}
		rules = append(rules, model.Rule{Action: model.ActionID(len(n.Actions)), Parts: alone})
	}
	return rules
}

func componentsOf(rule model.Rule) (components []int) {
	for _, part := range rule.Parts {
		components = append(components, part.Component)
	}
	return components
}

// encode lays out the parts in an order, from the top of the diagrams.
func (e *encoding) encode(subject Model, s shape, order []int) {
	widths := slices.Concat(s.widths, slices.Repeat([]int{1}, len(subject.Fluents)))
	e.fields, e.ownParts = make([]field, len(widths)), len(s.widths)
	for _, part := range s.withFluents(order, subject.Fluents) {
		e.fields[part] = field{e.variables, widths[part]}
		e.variables += widths[part]
	}
	if subject.Rules != nil {
		e.encodeRules(subject.Rules)
	} else {
		e.encodeNetwork(subject.Network, rulesOf(subject))
		e.requireOnlyOptions(subject.Space.Actions())
	}
	for i := range e.events {
		e.writeFluents(&e.events[i], subject.Fluents)
	}
	for _, c := range e.choices {
		for i := range c.options {
			e.writeFluents(&c.options[i], subject.Fluents)
		}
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

func (e *encoding) encodeNetwork(n *model.Network, rules []model.Rule) {
	byLabel := make([][]modal, len(n.Components))
	for c, component := range n.Components {
		byLabel[c] = e.encodeMoves(component.System, e.fields[c], component.System.Moves)
	}
	for _, rule := range rules {
		ev := e.newEvent(rule.Action, componentsOf(rule))
		ev.modal = modal{e.synchronise(rule, byLabel, false), e.synchronise(rule, byLabel, true)}
		if ev.possible.enabled != bdd.False {
			e.events = append(e.events, ev)
		}
	}
	e.encodeChoices(n, rules)
	e.encodeEnds(n)
	if n.Priority != nil {
		e.prioritise(n.Priority)
	}
}

// encodeMoves gives some transitions of a component, on each of its labels.
func (e *encoding) encodeMoves(m *mts.System, f field, movesOf func(mts.State) []mts.Move) []modal {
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
		for _, move := range movesOf(s) {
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
	offered := func(required bool) bdd.Node {
		var preferred []bdd.Node
		for _, ev := range e.events {
			if prefers(ev) {
				preferred = append(preferred, ev.of(required).enabled)
			}
		}
		return e.m.Union(preferred)
	}
	mayPrefer := offered(false)
	mustPrefer := e.m.Or(offered(true), e.prioritiseChoices(prefers, mayPrefer))
	except := func(blocked bdd.Node, t transitions) transitions {
		return transitions{e.m.Diff(t.moves, blocked), e.m.Diff(t.fails, blocked), e.m.Diff(t.enabled, blocked)}
	}
	for i, ev := range e.events {
		if !prefers(ev) {
			e.events[i].modal = modal{except(mustPrefer, ev.possible), except(mayPrefer, ev.required)}
		}
	}
}
