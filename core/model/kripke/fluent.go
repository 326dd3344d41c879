package kripke

import (
	"fmt"
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// maxFollowedValues is the most values of a variable whose fluents list their actions.
// Each lists those that give any other value, which is quadratic.
const maxFollowedValues = 256

// Fluents gives a fluent for each boolean, and one such as level.3 for each value of the other variables.
// They are the same at each call. One has the actions that set and clear it only if FollowsActions holds of it.
func (s *System) Fluents() []*model.Fluent { return s.fluents().all }

// FollowsActions reports whether the fluent of an index can be told from the visible actions of a
// run: no hidden rule assigns its variable, and the rules that share a name treat that alike.
func (s *System) FollowsActions(fluent int) bool {
	table := s.fluents()
	return !table.opaque[table.meaning[table.all[fluent]].Variable]
}

type fluentTable struct {
	all []*model.Fluent
	// meaning has the value for which each fluent stands.
	meaning map[*model.Fluent]Assignment
	opaque  []bool // by variable
}

// FluentName names the fluent that holds where the variable has a value. For a boolean that must be true.
func (v *Variable) FluentName(value mts.State) string {
	if v.IsBoolean {
		return v.Name
	}
	return v.Name + "." + v.Text(value)
}

func (s *System) tabulateFluents() fluentTable {
	table := fluentTable{meaning: map[*model.Fluent]Assignment{}, opaque: make([]bool, len(s.Variables))}
	ofVariable := make([][]*model.Fluent, len(s.Variables))
	for v, variable := range s.Variables {
		table.opaque[v] = variable.Size > maxFollowedValues
		for value := range mts.State(variable.Size) {
			if variable.IsBoolean && value == 0 {
				continue
			}
			fluent := &model.Fluent{Name: variable.FluentName(value), Initially: s.fields[v].get(s.initial) == value}
			table.all, ofVariable[v] = append(table.all, fluent), append(ofVariable[v], fluent)
			table.meaning[fluent] = Assignment{v, value}
		}
	}
	for _, a := range s.assignmentsByAction(table.opaque) {
		name := s.actions[a.action].Name
		for _, fluent := range ofVariable[a.Variable] {
			if table.meaning[fluent] == a.Assignment {
				fluent.Initiating = append(fluent.Initiating, name)
			} else {
				fluent.Terminating = append(fluent.Terminating, name)
			}
		}
	}
	return table
}

type actionAssignment struct {
	action model.ActionID
	Assignment
}

// assignmentsByAction lists what each visible action always assigns. It marks
// as opaque each variable that is assigned in any other way, and leaves those out.
func (s *System) assignmentsByAction(opaque []bool) []actionAssignment {
	rulesOf, rulesWith := make([]int, len(s.actions)), map[actionAssignment]int{}
	var assignments []actionAssignment
	for _, rule := range s.Rules {
		rulesOf[rule.Action]++
		for _, assignment := range rule.Effect {
			a := actionAssignment{rule.Action, assignment}
			rulesWith[a]++
			if rulesWith[a] == 1 {
				assignments = append(assignments, a)
			}
		}
	}
	for _, a := range assignments {
		if s.actions[a.action].Hidden || rulesWith[a] < rulesOf[a.action] {
			opaque[a.Variable] = true
		}
	}
	return slices.DeleteFunc(assignments, func(a actionAssignment) bool { return opaque[a.Variable] })
}

// Variant stands for the rules of one action that give the same values to some fluents.
type Variant struct {
	Of model.Action
	// Sets has those values, by the fluents' names.
	Sets map[string]bool
}

// Split gives the system with the same states and moves in which the actions tell the values of
// those fluents that are its own. Each variant is a visible action, and is listed by its
// name. Hidden rules that assign none of the variables stay hidden.
func (s *System) Split(fluents []*model.Fluent) (*System, map[string]Variant) {
	table := s.fluents()
	read := map[int][]*model.Fluent{} // by variable
	for _, fluent := range fluents {
		if meaning, own := table.meaning[fluent]; own {
			read[meaning.Variable] = append(read[meaning.Variable], fluent)
		}
	}
	split := *s
	split.Rules, split.actions = slices.Clone(s.Rules), slices.Clone(s.actions)
	variants := map[string]Variant{}
	// A variant is known by its action and its sorted assignments, and ids has its action in the split system.
	var keys intern.Lists[int32, int]
	var ids []model.ActionID
	var codes intern.Keys[*model.Fluent, int32]
	for i, rule := range s.Rules {
		variant, key := Variant{s.actions[rule.Action], map[string]bool{}}, []int32{int32(rule.Action)}
		for _, a := range rule.Effect {
			// The code is the variable's, complemented, unless one of the fluents is for this very value.
			code := ^int32(a.Variable)
			for _, fluent := range read[a.Variable] {
				variant.Sets[fluent.Name] = table.meaning[fluent] == a
				if variant.Sets[fluent.Name] {
					code = codes.Of(fluent)
				}
			}
			if read[a.Variable] != nil {
				key = append(key, code)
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
