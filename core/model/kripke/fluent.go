package kripke

import (
	"fmt"
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/model"
)

// Fluents gives the variables as fluents, in their order, and the same ones at each call.
// One has the actions that set and clear it only if FollowsActions holds of it.
func (s *System) Fluents() []*model.Fluent { return s.fluents().all }

// FollowsActions reports whether a variable's value can be told from the visible actions of a
// run: no hidden rule assigns it, and the rules that share a name treat it alike.
func (s *System) FollowsActions(variable int) bool { return !s.fluents().opaque[variable] }

type fluentTable struct {
	all    []*model.Fluent
	opaque []bool
}

func (s *System) tabulateFluents() fluentTable {
	type assignment struct {
		action model.ActionID
		Literal
	}
	rulesOf, rulesWith := make([]int, len(s.actions)), map[assignment]int{}
	var assignments []assignment
	for _, rule := range s.Rules {
		rulesOf[rule.Action]++
		for _, literal := range rule.Effect {
			a := assignment{rule.Action, literal}
			rulesWith[a]++
			if rulesWith[a] == 1 {
				assignments = append(assignments, a)
			}
		}
	}
	table := fluentTable{opaque: make([]bool, len(s.Variables))}
	for v, name := range s.Variables {
		table.all = append(table.all, &model.Fluent{Name: name, Initially: valueOf(s.initial, v)})
	}
	for _, a := range assignments {
		if s.actions[a.action].Hidden || rulesWith[a] < rulesOf[a.action] {
			table.opaque[a.Variable] = true
		}
	}
	for _, a := range assignments {
		fluent, name := table.all[a.Variable], s.actions[a.action].Name
		switch {
		case table.opaque[a.Variable]:
		case a.Value:
			fluent.Initiating = append(fluent.Initiating, name)
		default:
			fluent.Terminating = append(fluent.Terminating, name)
		}
	}
	return table
}

// Variant stands for the rules of one action that give the same values to some variables.
type Variant struct {
	Of model.Action
	// Sets has those values, by the variables' names.
	Sets map[string]bool
}

// Split gives the system with the same states and moves in which the actions tell the values of
// those fluents that are its variables. Each variant is a visible action, and is listed by its
// name. Hidden rules that assign none of the variables stay hidden.
func (s *System) Split(fluents []*model.Fluent) (*System, map[string]Variant) {
	read := map[*model.Fluent]bool{}
	for _, fluent := range fluents {
		read[fluent] = true
	}
	split := *s
	split.Rules, split.actions = slices.Clone(s.Rules), slices.Clone(s.actions)
	variants := map[string]Variant{}
	// A variant is known by its action and its sorted assignments, and ids has its action in the split system.
	var keys intern.Lists[int32, int]
	var ids []model.ActionID
	for i, rule := range s.Rules {
		variant, key := Variant{s.actions[rule.Action], map[string]bool{}}, []int32{int32(rule.Action)}
		for _, literal := range rule.Effect {
			if read[s.Fluents()[literal.Variable]] {
				variant.Sets[s.Variables[literal.Variable]] = literal.Value
				key = append(key, literal.code())
			}
		}
		if variant.Of.Hidden && len(variant.Sets) == 0 {
			continue
		}
		slices.Sort(key[1:])
		number, fresh := keys.Number(key)
		if fresh {
			id := rule.Action
			if _, taken := variants[variant.Of.Name]; taken || variant.Of.Hidden {
				// No rule's name can have a # in it.
				id = model.ActionID(len(split.actions))
				split.actions = append(split.actions, model.Action{Name: fmt.Sprint(variant.Of.Name, "#", id)})
			}
			ids, variants[split.actions[id].Name] = append(ids, id), variant
		}
		split.Rules[i].Action = ids[number]
	}
	return &split, variants
}

// code is the variable's number, complemented for a negative literal.
func (l Literal) code() int32 {
	if l.Value {
		return int32(l.Variable)
	}
	return ^int32(l.Variable)
}
