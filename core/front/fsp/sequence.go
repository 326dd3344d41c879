package fsp

import (
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
)

// sequence puts a copy of each step at the END of the one before.
func (m *machine) sequence(at node, s *syntax.Sequence, e *env) error {
	for _, step := range s.Steps {
		operand, err := m.operand(step.Name, step.Args, e)
		if err != nil {
			return err
		}
		system, err := m.build(operand)
		if err != nil {
			return err
		}
		if system.HasChoices() {
			return m.errorf(step.Span, "%s has a disjunctive transition, which a sequence cannot hold", step.Name.Text)
		}
		if !system.HasEnd() && !m.dryRun {
			m.warnf(step.Span, "%s never reaches END, so what follows it never runs", step.Name.Text)
		}
		m.stalls = m.stalls || mts.EndingOf(system).Defined && !system.HasEnd()
		if at, err = m.insert(at, system); err != nil {
			return err
		}
		if m.recorder != nil {
			m.recorder.inserted(at, operand, system, step, e)
		}
	}
	m.tasks.push(task{at: at, env: e, body: s.Last})
	return nil
}

// insert makes a node behave as a copy of a system, and gives the node that replaces its END.
func (m *machine) insert(at node, system *mts.System) (node, error) {
	labels := make([]int32, system.NumLabels())
	after, err := m.newNode("")
	for l := 1; l < len(labels) && err == nil; l++ {
		labels[l], err = m.label(system.LabelName(mts.Label(l)))
	}
	for s := mts.State(0); int(s) < system.NumStates() && err == nil; s++ {
		_, err = m.newNode(system.StateName(s))
	}
	if err != nil {
		return 0, err
	}
	m.node(at).alias = copyOf(system, after, system.Initial())
	for s := range mts.State(system.NumStates()) {
		for i, move := range system.Moves(s) {
			label := labels[move.Label()]
			if name := system.HiddenName(s, i); name != "" {
				m.origins = append(m.origins, name)
				label = -int32(len(m.origins))
			}
			to := copyOf(system, after, move.To)
			if err := m.addEdge(edge{after + 1 + node(s), to, label, !move.IsRequired()}); err != nil {
				return 0, err
			}
		}
	}
	return after, m.spend(system.NumStates() + len(labels))
}

// copyOf gives the node of a state of an inserted system, whose END the node after replaces.
func copyOf(system *mts.System, after node, s mts.State) node {
	switch {
	case s == mts.Error:
		return errorNode
	case system.IsEnd(s):
		return after
	}
	return after + 1 + node(s)
}
