package symgame

import (
	"slices"

	"mayhap/core/internal/graph"
)

// pace is a variable that only limits how many steps the controller takes in one turn. Such a counter is costly,
// since a set must then say how far each state is from its target, and it seldom binds. So the game is first solved
// without it, under the one rule that each turn ends. That gives the controller more freedom, so a loss stands.
// A win stands if the strategy keeps within the limit, which the checker proves.
type pace struct {
	variable, initial int
	// rest is the machine in which the variable never moves.
	rest *Machine
	// counted marks the events that the variable allows only so many times in a row.
	counted []bool
	// tables has the variable's results for each event, or nil for one that leaves it alone.
	tables [][]int
}

// pace finds such a variable, or gives nil. It must treat most of the controllable events alike.
func (m *Machine) pace() *pace {
	if m.Objective != Recurring {
		return nil
	}
	alike, controllable := map[Update]int{}, 0
	for _, ev := range m.Events {
		if ev.Controllable {
			controllable++
			for _, u := range ev.Updates {
				alike[u]++
			}
		}
	}
	for _, ev := range m.Events {
		for _, u := range ev.Updates {
			if 2*alike[u] <= controllable {
				continue
			}
			delete(alike, u)
			if m.runsOut(u) && m.onlyLimits(u.Variable) {
				return m.paceOf(u)
			}
		}
	}
	return nil
}

// runsOut reports whether an update cannot be repeated for ever.
func (m *Machine) runsOut(u Update) bool {
	table := m.table(u)
	for value := range table {
		seen := graph.MapSet[int]{}
		for ; value >= 0; value = table[value] {
			if !seen.Add(value) {
				return false
			}
		}
	}
	return table != nil
}

// onlyLimits reports whether a variable has no bearing on anything but which controllable events can be taken.
func (m *Machine) onlyLimits(variable int) bool {
	read := map[*Function]bool{}
	for _, ev := range m.Events {
		for _, u := range ev.Updates {
			if u.Variable != variable {
				read[u.Next] = true
			} else if table := m.table(u); table == nil || !ev.Controllable && slices.Min(table) < 0 {
				return false
			}
		}
		for _, f := range ev.Conditions {
			read[f] = true
		}
	}
	for f := range read {
		if slices.Contains(f.Reads(), variable) {
			return false
		}
	}
	return true
}

func (m *Machine) paceOf(counting Update) *pace {
	rest := *m
	rest.Events, rest.Variables = slices.Clone(m.Events), slices.Clone(m.Variables)
	rest.Variables[counting.Variable] = Variable{Size: 1}
	p := &pace{variable: counting.Variable, initial: m.Variables[counting.Variable].Initial, rest: &rest}
	isOwn := func(u Update) bool { return u.Variable == p.variable }
	for i, ev := range m.Events {
		var table []int
		if own := slices.IndexFunc(ev.Updates, isOwn); own >= 0 {
			table = m.table(ev.Updates[own])
		}
		p.tables, p.counted = append(p.tables, table), append(p.counted, slices.Contains(ev.Updates, counting))
		rest.Events[i].Updates = slices.DeleteFunc(slices.Clone(ev.Updates), isOwn)
	}
	return p
}
