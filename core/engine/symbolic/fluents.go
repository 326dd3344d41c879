package symbolic

import (
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/model"
)

// Fluent is a boolean that actions write. It is a part of each state, after the model's own parts.
type Fluent struct {
	Name      string
	Initially bool
	// Writes gives the value that an action leaves, for each that writes one.
	Writes map[model.ActionID]bool
}

// withFluents adds the fluents to an order of the model's parts. Each comes after the part that
// most often moves when it is written, since its value is most likely to depend on that one.
func (s shape) withFluents(order []int, fluents []Fluent) []int {
	degrees, after := make([]int, len(s.widths)), map[int][]int{}
	for _, group := range s.groups {
		for _, part := range group {
			degrees[part]++
		}
	}
	for f, fluent := range fluents {
		shared := make([]int, len(s.widths))
		for g, group := range s.groups {
			if _, writes := fluent.Writes[s.actions[g]]; writes {
				for _, part := range group {
					shared[part]++
				}
			}
		}
		host := -1
		for part, count := range shared {
			if host < 0 || count > shared[host] || count == shared[host] && degrees[part] < degrees[host] {
				host = part
			}
		}
		after[host] = append(after[host], len(s.widths)+f)
	}
	all := after[-1]
	for _, part := range order {
		all = append(append(all, part), after[part]...)
	}
	return all
}

// fluentPart is the number of a fluent among the parts.
func (e *encoding) fluentPart(fluent int) int { return e.ownParts + fluent }

// writeFluents makes an event write the fluents that its action does.
func (e *encoding) writeFluents(ev *event, fluents []Fluent) {
	var values []bdd.Literal
	parts := slices.Clip(ev.parts)
	for f, fluent := range fluents {
		if value, writes := fluent.Writes[ev.action]; writes {
			parts = append(parts, e.fluentPart(f))
			values = append(values, bdd.Literal{Level: bdd.Next(e.fields[e.fluentPart(f)].first), Value: value})
		}
	}
	if values == nil {
		return
	}
	effect := e.m.Cube(values)
	ev.parts, ev.written = parts, e.newEvent(ev.action, parts).written
	ev.possible.moves, ev.required.moves = e.m.And(ev.possible.moves, effect), e.m.And(ev.required.moves, effect)
}

// Condition is a test of the fluents. Unlike a Set it has no bearing on what is reachable, so it is small.
type Condition struct{ node bdd.Node }

// Constant is the condition that always holds, or never.
func Constant(holds bool) Condition {
	if holds {
		return Condition{bdd.True}
	}
	return Condition{bdd.False}
}

// IfFluent gives the condition that is yes where a fluent holds, and no elsewhere.
func (e *Engine) IfFluent(fluent int, yes, no Condition) Condition {
	holds := e.between(e.fluentPart(fluent), 1, 1)
	return Condition{e.m.Or(e.m.And(yes.node, holds), e.m.Diff(no.node, holds))}
}

// Meeting gives the states that meet a condition.
func (e *Engine) Meeting(c Condition) Set { return Set{states: e.m.And(e.reachable, c.node)} }
