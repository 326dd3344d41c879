package symgame

import (
	"slices"

	"mayhap/core/internal/graph"
)

// Greedy gives the Nonblocking machine in which no controllable event takes a variable that has a part in marking
// anywhere but nearer to that. Few states may then be reachable. A strategy that wins there wins on the machine
// itself, and a loss says nothing. It is nil if that would forbid nothing.
func (m *Machine) Greedy() *Machine {
	if m.Objective != Nonblocking {
		return nil
	}
	var functions Functions
	distances, narrowed, greedy := m.distances(), false, *m
	greedy.Events = slices.Clone(m.Events)
	for i, ev := range m.Events {
		if !ev.Controllable || ev.Conditions[0].Value == 1 {
			continue
		}
		greedy.Events[i].Updates = slices.Clone(ev.Updates)
		for k, u := range ev.Updates {
			table, distance := m.table(u), distances[u.Variable]
			if table == nil || distance == nil {
				continue
			}
			cases := make([]*Function, len(table))
			for from, to := range table {
				if to >= 0 && to != from && distance[to] >= distance[from] {
					to, narrowed = Blocked, true
				}
				cases[from] = functions.Constant(to)
			}
			greedy.Events[i].Updates[k].Next = functions.Switch(u.Variable, cases)
		}
	}
	if !narrowed {
		return nil
	}
	return &greedy
}

// distances counts, for each variable that a marking event tests, its own steps from each value to where it allows one.
func (m *Machine) distances() [][]int {
	// sources has the values with a step to each value, and last those that allow a marking event.
	sources := make([][][]int, len(m.Variables))
	for v, variable := range m.Variables {
		sources[v] = make([][]int, variable.Size+1)
	}
	for _, ev := range m.Events {
		for _, u := range ev.Updates {
			for from, to := range m.table(u) {
				if to >= 0 && ev.Conditions[0].Value == 1 {
					to = m.Variables[u.Variable].Size
				}
				if to >= 0 {
					sources[u.Variable][to] = append(sources[u.Variable][to], from)
				}
			}
		}
	}
	distances := make([][]int, len(m.Variables))
	for v, variable := range m.Variables {
		if sources[v][variable.Size] != nil {
			distances[v] = graph.Distances(variable.Size+1, variable.Size, func(to int) []int { return sources[v][to] })
		}
	}
	return distances
}
