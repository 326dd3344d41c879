// Package explore is the explicit engine. It packs the states of a network into words, and searches,
// counts or stores any Space on all cores. It imports the model and the shared floor.
//
// Product compiles a network to a Space (rules.go, guards.go, fire.go, bulk.go). Search, Count and Build
// are visitors of one breadth-first walk (walk.go). A walk that is short of memory turns to a smaller
// table (compact.go). Reduced, Ample and Hunt leave states out.
package explore

import (
	"cmp"
	"math/bits"
	"slices"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// Product gives the network's product. Its actions start with the network's own, under the same numbers.
//
// A joint move reaches ERROR if any part does. For END, see CanEnd.
func Product(n *model.Network) model.Space { return newProduct(n, tableBudget) }

// product packs the state of each component in a field.
type product struct {
	network *model.Network
	actions []model.Action
	layout  layout
	members []member
	// rules are one for each component that has hidden moves, then the network's.
	rules []rule
	// Either blocks or the members' led lists find the rules that a state enables.
	blocks []block
	unled  []int32 // the rules that have no parts
	// alone, if set, takes the place of both. It gives the action for each label of the only member.
	alone []model.ActionID
	// rulesWith is kept only for a network with choices.
	rulesWith map[model.Part][]*rule

	partial, choices, canEnd bool
	// shortcuts, if set, writes the tags of the targets that are made in bulk.
	shortcuts *Shortcuts
}

// member is a component with its place in the state. The value NumStates in its field is ERROR.
type member struct {
	*mts.System
	field Field
	ends  bool
	// hidden gives the action of each hidden move, by the move's number.
	hidden []model.ActionID
	// led lists, by label, the rules that are tried when this member offers that label.
	led [][]int32
}

func newProduct(n *model.Network, entries int) *product {
	p := &product{network: n, actions: slices.Clone(n.Actions), layout: layout{0}, canEnd: n.CanEnd()}
	p.members = make([]member, len(n.Components))
	hidden := map[string]model.ActionID{}
	for c, component := range n.Components {
		m := component.System
		values := m.NumStates()
		if m.HasError() {
			values++
		}
		p.members[c] = member{System: m, field: p.layout.add(bits.Len(uint(values - 1))), ends: m.HasEnd()}
		p.partial, p.choices = p.partial || !m.IsLTS(), p.choices || m.HasChoices()
		p.nameHiddenMoves(&p.members[c], hidden)
		if p.members[c].hidden != nil {
			alone := []model.Part{{Component: c, Label: mts.Tau}}
			p.rules = append(p.rules, rule{action: model.ActionID(len(n.Actions)), parts: alone})
		}
	}
	for _, r := range n.Rules {
		p.rules = append(p.rules, rule{action: r.Action, parts: r.Parts})
	}
	p.compile(entries)
	if p.choices {
		p.indexRules()
	}
	return p
}

// nameHiddenMoves gives each name that a hidden move had an action of its own.
func (p *product) nameHiddenMoves(m *member, known map[string]model.ActionID) {
	for s := range mts.State(m.NumStates()) {
		for i, move := range m.Moves(s) {
			if move.Label() != mts.Tau {
				break
			}
			name := cmp.Or(m.HiddenName(s, i), mts.TauName)
			id, ok := known[name]
			if !ok {
				id = model.ActionID(len(p.actions))
				known[name], p.actions = id, append(p.actions, model.Action{Name: name, Hidden: true})
			}
			if m.hidden == nil {
				m.hidden = make([]model.ActionID, m.NumTransitions())
			}
			m.hidden[m.FirstMove(s)+i] = id
		}
	}
}

func (m *member) at(state []uint64) mts.State { return mts.State(m.field.Get(state)) }

// code gives the value of the member's field in a local state.
func (m *member) code(s mts.State) uint64 {
	if s == mts.Error {
		return uint64(m.NumStates())
	}
	return uint64(s)
}

func (p *product) Words() int              { return len(p.layout) }
func (p *product) Actions() []model.Action { return p.actions }
func (p *product) IsPartial() bool         { return p.partial }

func (p *product) Initial() []uint64 {
	state := make([]uint64, p.Words())
	for _, m := range p.members {
		if m.Initial() == mts.Error {
			return nil
		}
		m.field.Set(state, uint64(m.Initial()))
	}
	return state
}

func (p *product) Locals(state []uint64) []mts.State {
	locals := make([]mts.State, len(p.members))
	for c := range p.members {
		m := &p.members[c]
		locals[c] = m.at(state)
		if int(locals[c]) == m.NumStates() {
			locals[c] = mts.Error
		}
	}
	return locals
}

func (p *product) IsEnd(state []uint64) bool {
	for c := range p.members {
		if m := &p.members[c]; m.ends && !m.IsEnd(m.at(state)) {
			return false
		}
	}
	return p.canEnd
}

func (p *product) Successors(state []uint64, out *model.Successors) {
	out.Reset()
	switch {
	case p.blocks != nil:
		p.fireEnabled(state, out)
	case p.alone != nil:
		p.fireAlone(state, out)
	default:
		p.fireLed(state, out)
	}
	if p.choices {
		p.addChoices(state, out)
	}
	if p.network.Priority != nil {
		p.network.Priority.Apply(out)
	}
}
