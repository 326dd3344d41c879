package model

import "slices"

// Compose is the parallel composition of networks that have no priority. A joint move takes one rule for
// the action from each network that has it. Hidden actions stay each network's own.
// Components, actions and rules keep their order, and a joint rule stands where its first share stood.
func Compose(networks ...*Network) *Network {
	c := composition{visible: map[string]ActionID{}}
	for _, n := range networks {
		c.add(n)
	}
	composed := &Network{Components: c.components, Actions: c.actions}
	for _, rule := range c.rules {
		for _, parts := range rule.ways {
			composed.Rules = append(composed.Rules, Rule{Action: rule.action, Parts: parts})
		}
	}
	return composed
}

// Attach adds components that share the visible actions of a network with no priority. Their other
// actions join the alphabet, and never occur. Rule i of the result extends rule i of n.
func (n *Network) Attach(components ...Component) *Network {
	joined := Compose(n, Parallel(components...))
	joined.Rules = joined.Rules[:len(n.Rules)]
	return joined
}

type composition struct {
	components []Component
	actions    []Action
	visible    map[string]ActionID
	rules      []jointRule
	// rulesOf has the indices in rules for each action.
	rulesOf [][]int
}

// jointRule is a rule of the first network to have its action, with each way in which the later ones join in.
type jointRule struct {
	action ActionID
	ways   [][]Part
}

func (c *composition) add(n *Network) {
	known := ActionID(len(c.actions))
	ids := make([]ActionID, len(n.Actions))
	for i, action := range n.Actions {
		ids[i] = c.number(action)
	}
	shares := make([][][]Part, len(n.Actions))
	for _, rule := range n.Rules {
		parts := slices.Clone(rule.Parts)
		for i := range parts {
			parts[i].Component += len(c.components)
		}
		id := ids[rule.Action]
		if id < known {
			shares[rule.Action] = append(shares[rule.Action], parts)
			continue
		}
		c.rulesOf[id] = append(c.rulesOf[id], len(c.rules))
		c.rules = append(c.rules, jointRule{id, [][]Part{parts}})
	}
	for i, id := range ids {
		if id >= known {
			continue
		}
		for _, r := range c.rulesOf[id] {
			c.rules[r].ways = cross(c.rules[r].ways, shares[i])
		}
	}
	c.components = append(c.components, n.Components...)
}

// number gives the action's place in the composition, which is new unless the action is shared.
func (c *composition) number(action Action) ActionID {
	if id, shared := c.visible[action.Name]; shared && !action.Hidden {
		return id
	}
	id := ActionID(len(c.actions))
	if !action.Hidden {
		c.visible[action.Name] = id
	}
	c.actions = append(c.actions, action)
	c.rulesOf = append(c.rulesOf, nil)
	return id
}

// cross joins each left with each right. It extends the lefts in place where it can, to stay linear.
func cross(left, right [][]Part) [][]Part {
	if len(right) == 1 {
		for i := range left {
			left[i] = append(left[i], right[0]...)
		}
		return left
	}
	var all [][]Part
	for _, l := range left {
		for _, r := range right {
			all = append(all, slices.Concat(l, r))
		}
	}
	return all
}
