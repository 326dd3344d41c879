package modal

import (
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// mergeDispute is the dispute of a merge. Its steps are the hops of the paths for the demands that cannot be met.
// Every such path has a tuple that died earlier than its start, so the steps lead to a clash.
type mergeDispute struct {
	*consistency
	// hopeless has the errands that no path at all completes.
	hopeless map[errand]bool
}

// errand is a tuple on a path for a demand, whose label is Tau once its action is behind.
// With the demand idle, it is a dead tuple between two paths.
type errand struct {
	node mts.State
	demand
}

func idle() demand { return demand{operand: -1} }

func (c *consistency) inconsistency(root mts.State) error {
	return explain(c.meter, &mergeDispute{c, map[errand]bool{}}, errand{root, idle()}, c.models, true)
}

func (m *mergeDispute) clashes(e errand) []Inconsistent {
	if e.demand != idle() {
		return nil
	}
	if in, out := m.failed(e.node); len(in) > 0 {
		return []Inconsistent{{Requiring: in, Forbidding: out}}
	}
	var clashes []Inconsistent
	for _, d := range m.demands(e.node) {
		if m.hasPath(errand{e.node, d}) {
			continue
		}
		actions := []string{m.names.LabelName(d.label)}
		others := forbidding(len(m.models), actions, func(operand int, _ string) bool {
			return len(m.follow(m.members(e.node)[operand], d.label)) == 0
		})
		clashes = append(clashes, Inconsistent{Actions: actions, Requiring: []int{d.operand}, Forbidding: others})
	}
	return clashes
}

func (m *mergeDispute) hasPath(e errand) bool {
	if m.hopeless[e] {
		return false
	}
	r, _, found := m.search(e.node, e.demand, func(hop) bool { return true })
	for i := 0; !found && i < len(r.stops); i++ {
		m.hopeless[e.at(r.stops[i])] = true
	}
	return found
}

// at gives the same errand further on.
func (e errand) at(s stop) errand {
	if e.node = s.node; s.done {
		e.label = mts.Tau
	}
	return e
}

func (m *mergeDispute) steps(e errand) ([]step[errand], error) {
	if e.demand == idle() {
		return m.unmetDemands(e.node)
	}
	var steps []step[errand]
	alive, err := m.consistent(e.node)
	if !alive {
		steps = append(steps, step[errand]{to: errand{e.node, idle()}})
	}
	if err != nil || e.label == mts.Tau && m.has(e.node, e.target) {
		return steps, err
	}
	for _, move := range m.movesOf(e.node) {
		hidden := m.hides(e.operand, move.Label())
		if !hidden && move.Label() != e.label {
			continue
		}
		s := step[errand]{to: e.at(stop{move.To, !hidden})}
		if move.Label() != mts.Tau {
			s.action = m.names.LabelName(move.Label())
		}
		if m.hasPath(s.to) {
			steps = append(steps, s)
		}
	}
	return steps, nil
}

func (m *mergeDispute) unmetDemands(node mts.State) ([]step[errand], error) {
	if in, _ := m.failed(node); len(in) > 0 {
		return nil, nil
	}
	var steps []step[errand]
	for _, d := range m.demands(node) {
		met, err := m.canMeet(node, d)
		if err != nil {
			return nil, err
		}
		if !met {
			steps = append(steps, step[errand]{to: errand{node, d}})
		}
	}
	return steps, nil
}

// canMeet tries paths until one rests only on consistent nodes.
func (m *mergeDispute) canMeet(node mts.State, d demand) (bool, error) {
	for {
		_, rests, found := m.meet(node, d)
		if !found {
			return false, m.meter.Err()
		}
		for _, on := range rests {
			if _, err := m.consistent(on); err != nil {
				return false, err
			}
		}
		if !slices.ContainsFunc(rests, m.dead) {
			return true, nil
		}
	}
}

// conjunctionDispute is the dispute of a conjunction, on the tuples that requirements lead to.
// Each claim moves by just one move, hidden or not.
type conjunctionDispute struct {
	*claims
	draft
	// firstNeed gives the first of each tuple's needs, once they have all been drafted and pruned.
	firstNeed []int
}

func explainConjunction(meter budget.Meter, models []*mts.System) error {
	c := &conjunctionDispute{claims: newClaims(meter, models)}
	return explain(meter, c, c.root(), models, false)
}

func (c *conjunctionDispute) clashes(node mts.State) []Inconsistent {
	if in, out := c.failed(node); len(in) > 0 {
		return []Inconsistent{{Requiring: in, Forbidding: out}}
	}
	forbids := func(operand int, action string) bool {
		_, s := c.split(c.members(node)[operand])
		label, ok := c.models[operand].LabelOf(action)
		return !ok || len(c.models[operand].MovesOn(s, label)) == 0
	}
	var clashes []Inconsistent
	for _, claim := range c.members(node) {
		operand, s := c.split(claim)
		for _, requirement := range c.models[operand].Requirements(s) {
			actions := actionsOf(c.models[operand], requirement)
			if others := forbidding(len(c.models), actions, forbids); others != nil {
				clashes = append(clashes, Inconsistent{Actions: actions, Requiring: []int{operand}, Forbidding: others})
			}
		}
	}
	return clashes
}

func (c *conjunctionDispute) steps(node mts.State) ([]step[mts.State], error) {
	if c.firstNeed == nil {
		if err := c.draftTuples(); err != nil {
			return nil, err
		}
	}
	var steps []step[mts.State]
	for _, n := range c.needs[c.firstNeed[node]:c.firstNeed[node+1]] {
		if len(c.survivors(n)) > 0 {
			continue
		}
		for _, option := range c.optionsOf(n) {
			steps = append(steps, step[mts.State]{c.names.LabelName(option.Label()), option.To})
		}
	}
	return steps, nil
}

func (c *conjunctionDispute) draftTuples() error {
	for node := mts.State(0); int(node) < c.sets.Len(); node++ {
		progress := budget.Progress{Stage: "checking consistency", States: int64(c.sets.Len())}
		if err := c.meter.Report(progress); err != nil {
			return err
		}
		c.firstNeed = append(c.firstNeed, len(c.needs))
		if in, out := c.failed(node); len(in) > 0 && len(out) > 0 {
			c.doom(node, noNeed)
			continue
		}
		for _, claim := range c.members(node) {
			operand, s := c.split(claim)
			for i, requirement := range c.models[operand].Requirements(s) {
				for _, option := range requirement {
					c.addAnswers(node, operand, option)
				}
				c.require(node, operand, i)
			}
		}
	}
	c.firstNeed = append(c.firstNeed, len(c.needs))
	c.prune(c.sets.Len())
	return c.meter.Err()
}

// addAnswers adds as an option each way for the other operands to go along with a move of one.
func (c *conjunctionDispute) addAnswers(node mts.State, mover int, move mts.Move) {
	label, tuples := c.joint[mover][move.Label()], [][]mts.State{nil}
	for _, claim := range c.members(node) {
		operand, s := c.split(claim)
		targets := []mts.State{move.To}
		if operand != mover {
			targets = subsets.After(c.models[operand], []mts.State{s}, c.own[operand][label], subsets.Possible)
		}
		var longer [][]mts.State
		for i := 0; i < len(tuples) && c.meter.Err() == nil; i++ {
			for _, to := range targets {
				longer = append(longer, append(slices.Clip(tuples[i]), c.claim(operand, to)))
			}
		}
		tuples = longer
	}
	for _, tuple := range tuples {
		c.options = append(c.options, mts.Maybe(label, c.node(tuple)))
	}
}
