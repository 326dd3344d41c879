package modal

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/mts"
)

// mergeRefutation refutes a merge. Its steps are those of the paths for the obligations that cannot be met.
// Every such path has a tuple that died earlier than its start, so the steps lead to a clash.
type mergeRefutation struct {
	*consistency
	// hopeless has the positions from which no path at all meets the obligation.
	hopeless map[position]bool
}

// between is the position of a dead tuple between two paths, which has no obligation.
func between(node mts.State) position { return position{node, obligation{operand: -1}} }

func (c *consistency) explain() error {
	return explain(c.jointSpace, &mergeRefutation{c, map[position]bool{}}, between(c.root()), true)
}

func anyMove(mts.State, mts.Move) bool { return true }

func (m *mergeRefutation) clashes(p position) []Inconsistent {
	if p != between(p.node) {
		return nil
	}
	if in, out := m.inError(p.node); len(in) > 0 {
		return []Inconsistent{{Requiring: in, Forbidding: out}}
	}
	var clashes []Inconsistent
	for _, o := range m.obligations(p.node) {
		if m.hasPath(position{p.node, o}) {
			continue
		}
		actions := []string{m.names.LabelName(o.label)}
		others := forbidding(len(m.models), actions, func(operand int, _ string) bool {
			return len(m.follow(m.nodes.List(p.node)[operand], o.label)) == 0
		})
		clashes = append(clashes, Inconsistent{Actions: actions, Requiring: []int{o.operand}, Forbidding: others})
	}
	return clashes
}

func (m *mergeRefutation) hasPath(start position) bool {
	if m.hopeless[start] {
		return false
	}
	var visited []position
	_, found, _ := m.paths(anyMove).ToNode(m.ctx, start, func(p position) bool {
		visited = append(visited, p)
		return m.isMet(p)
	})
	if !found {
		for _, p := range visited {
			m.hopeless[p] = true
		}
	}
	return found
}

func (m *mergeRefutation) steps(p position) ([]step[position], error) {
	if p == between(p.node) {
		return m.unmetObligations(p.node)
	}
	var steps []step[position]
	alive, err := m.consistent(p.node)
	if !alive {
		steps = append(steps, step[position]{to: between(p.node)})
	}
	if err != nil || m.isMet(p) {
		return steps, err
	}
	m.paths(anyMove).Edges(p, func(move mts.Move, to position) {
		s := step[position]{to: to}
		if move.Label() != mts.Tau {
			s.action = m.names.LabelName(move.Label())
		}
		if m.hasPath(to) {
			steps = append(steps, s)
		}
	})
	return steps, nil
}

func (m *mergeRefutation) unmetObligations(node mts.State) ([]step[position], error) {
	if in, _ := m.inError(node); len(in) > 0 {
		return nil, nil
	}
	var steps []step[position]
	for _, o := range m.obligations(node) {
		met, err := m.canMeet(position{node, o})
		if err != nil {
			return nil, err
		}
		if !met {
			steps = append(steps, step[position]{to: position{node, o}})
		}
	}
	return steps, nil
}

// canMeet tries paths until one rests only on consistent nodes.
func (m *mergeRefutation) canMeet(start position) (bool, error) {
	for {
		_, support, found := m.meet(start)
		if !found {
			return false, m.meter.Err()
		}
		for _, node := range support {
			if _, err := m.consistent(node); err != nil {
				return false, err
			}
		}
		if !slices.ContainsFunc(support, m.dead) {
			return true, nil
		}
	}
}

// conjunctionRefutation refutes a conjunction, on the tuples that requirements lead to.
// Each member moves by just one move, hidden or not.
type conjunctionRefutation struct {
	*jointSpace
	andOrGraph
	// firstRequirement gives where each tuple's requirements start, once they have all been listed and pruned.
	firstRequirement []int
}

func explainConjunction(ctx context.Context, models []*mts.System) error {
	c := &conjunctionRefutation{jointSpace: newJointSpace(ctx, models)}
	return explain(c.jointSpace, c, c.root(), false)
}

func (c *conjunctionRefutation) clashes(node mts.State) []Inconsistent {
	if in, out := c.inError(node); len(in) > 0 {
		return []Inconsistent{{Requiring: in, Forbidding: out}}
	}
	forbids := func(operand int, action string) bool {
		_, s := c.split(c.nodes.List(node)[operand])
		label, ok := c.models[operand].LabelOf(action)
		return !ok || len(c.models[operand].MovesOn(s, label)) == 0
	}
	var clashes []Inconsistent
	for operand, s := range c.states(node) {
		for _, options := range c.models[operand].Requirements(s) {
			actions := actionsOf(c.models[operand], options)
			if others := forbidding(len(c.models), actions, forbids); others != nil {
				clashes = append(clashes, Inconsistent{Actions: actions, Requiring: []int{operand}, Forbidding: others})
			}
		}
	}
	return clashes
}

func (c *conjunctionRefutation) steps(node mts.State) ([]step[mts.State], error) {
	if c.firstRequirement == nil {
		if err := c.listRequirements(); err != nil {
			return nil, err
		}
	}
	var steps []step[mts.State]
	for _, r := range c.requirements[c.firstRequirement[node]:c.firstRequirement[node+1]] {
		if len(c.survivors(r)) > 0 {
			continue
		}
		for _, option := range c.optionsOf(r) {
			steps = append(steps, step[mts.State]{c.names.LabelName(option.Label()), option.To})
		}
	}
	return steps, nil
}

func (c *conjunctionRefutation) listRequirements() error {
	for node := mts.State(0); int(node) < c.nodes.Len(); node++ {
		if err := c.report(c.nodes.Len()); err != nil {
			return err
		}
		c.firstRequirement = append(c.firstRequirement, len(c.requirements))
		if in, out := c.inError(node); len(in) > 0 && len(out) > 0 {
			c.ruleOut(node)
			continue
		}
		for operand, s := range c.states(node) {
			for i, options := range c.models[operand].Requirements(s) {
				for _, option := range options {
					c.addAnswers(node, operand, option)
				}
				c.require(node, i)
			}
		}
	}
	c.firstRequirement = append(c.firstRequirement, len(c.requirements))
	return cmp.Or(c.prune(c.ctx, c.nodes.Len()), c.meter.Err())
}

// addAnswers adds as an option each way for the other operands to go along with a move of one.
func (c *conjunctionRefutation) addAnswers(node mts.State, mover int, move mts.Move) {
	label := c.joint[mover][move.Label()]
	tuples := c.outcomes(node, func(member mts.State) (targets []mts.State) {
		operand, s := c.split(member)
		for _, answer := range c.models[operand].MovesOn(s, c.own[operand][label]) {
			if operand != mover || answer.To == move.To {
				targets = append(targets, c.member(operand, answer.To))
			}
		}
		return targets
	})
	for _, tuple := range tuples {
		c.options = append(c.options, mts.Maybe(label, c.nodes.Of(tuple)))
	}
}
