package fsp

import (
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

// part is a process as a network. Its slices are shared and never change.
type part struct {
	*model.Network
	// plain says that the components just synchronise on the names that they share.
	plain bool
}

func single(name string, system *mts.System) part { return part{model.Single(name, system), true} }

func (p part) alphabet() []string {
	names := make([]string, 0, len(p.Actions))
	for _, a := range p.Actions {
		if !a.Hidden {
			names = append(names, a.Name)
		}
	}
	return names
}

// named gives the part with other names for its components.
func (p part) named(name func(string) string) part {
	n := *p.Network
	n.Components = slices.Clone(n.Components)
	for i := range n.Components {
		n.Components[i].Name = name(n.Components[i].Name)
	}
	return part{&n, p.plain}
}

// build composes a part into one system that runs alone. In a sketch the result has only the alphabet.
func (c *compiler) build(p part) (*mts.System, error) {
	system, err := c.store(p)
	if err != nil {
		return nil, err
	}
	return mts.Alone(system), nil
}

// store is build for a system that stays a part, and so must keep what the END rule reads.
func (c *compiler) store(p part) (*mts.System, error) {
	p.Network = p.AsOperand()
	switch {
	case p.plain && len(p.Components) == 1:
		return p.Components[0].System, nil
	case c.sketching:
		return mts.NewBuilder(p.alphabet()...).Build(0), nil
	}
	graph, err := explore.Build(c.ctx, explore.Product(p.Network))
	if err != nil {
		return nil, err
	}
	return explore.StoredPart(c.ctx, p.Network, graph)
}

// mostJointRules is the most rules that one action may have before its operands are built instead.
const mostJointRules = 1 << 12

// parallel joins parts that have no priority. A joint move takes one rule for
// the action from each part that has it. Hidden actions stay each part's own.
func (c *compiler) parallel(parts []part, span source.Span) (part, error) {
	if len(parts) == 1 {
		return parts[0], nil
	}
	parts, err := c.tame(parts)
	if err != nil {
		return part{}, err
	}
	j := joiner{ids: map[string]model.ActionID{}}
	plain := true
	for _, p := range parts {
		j.add(p.Network)
		plain = plain && p.plain
		switch {
		case len(j.Components) > MaxComponents:
			return part{}, c.pastLimit(span, "this composite", MaxComponents, "processes")
		case len(j.Actions) > MaxAlphabet:
			return part{}, c.pastLimit(span, "this composite", MaxAlphabet, "actions")
		}
		if err := c.spend(len(p.Components) + len(p.Rules)); err != nil {
			return part{}, err
		}
	}
	return part{j.network(), plain}, nil
}

// tame builds the parts whose rules would multiply too far.
func (c *compiler) tame(parts []part) ([]part, error) {
	joint := map[string]int{}
	parts = slices.Clone(parts)
	for i, p := range parts {
		if p.plain {
			continue
		}
		counts, wild := make([]int, len(p.Actions)), false
		for _, rule := range p.Rules {
			counts[rule.Action]++
		}
		for id, a := range p.Actions {
			if before := joint[a.Name]; counts[id] > 1 && !a.Hidden {
				joint[a.Name] = min(max(before, 1)*counts[id], mostJointRules+1)
				wild = wild || before > 0 && joint[a.Name] > mostJointRules
			}
		}
		if wild {
			system, err := c.store(p)
			if err != nil {
				return nil, err
			}
			parts[i] = single(p.Components[0].Name+"…", system)
		}
	}
	return parts, nil
}

type joiner struct {
	model.Network
	ids map[string]model.ActionID
	// ways has the parts of each rule of each action.
	ways [][][]model.Part
}

func (j *joiner) add(n *model.Network) {
	own := make([][][]model.Part, len(n.Actions))
	for _, rule := range n.Rules {
		shifted := slices.Clone(rule.Parts)
		for i := range shifted {
			shifted[i].Component += len(j.Components)
		}
		own[rule.Action] = append(own[rule.Action], shifted)
	}
	j.Components = append(j.Components, n.Components...)
	for i, a := range n.Actions {
		if id, shared := j.ids[a.Name]; shared && !a.Hidden {
			j.ways[id] = cross(j.ways[id], own[i])
			continue
		}
		if !a.Hidden {
			j.ids[a.Name] = model.ActionID(len(j.Actions))
		}
		j.Actions, j.ways = append(j.Actions, a), append(j.ways, own[i])
	}
}

// cross joins each left with each right. It extends the lefts in place where it can, to stay linear.
func cross(left, right [][]model.Part) [][]model.Part {
	if len(right) == 1 {
		for i := range left {
			left[i] = append(left[i], right[0]...)
		}
		return left
	}
	var all [][]model.Part
	for _, l := range left {
		for _, r := range right {
			all = append(all, slices.Concat(l, r))
		}
	}
	return all
}

func (j *joiner) network() *model.Network {
	n := j.Network
	for id, ways := range j.ways {
		for _, parts := range ways {
			n.Rules = append(n.Rules, model.Rule{Action: model.ActionID(id), Parts: parts})
		}
	}
	return &n
}

// rename gives a part as if it were composed and then renamed. Where no two
// actions merge it renames the components, so that they show the names in traces.
func (c *compiler) rename(p part, rename func(string) []string, span source.Span) (part, error) {
	images, taken, merges := make(map[string][]string, len(p.Actions)), map[string]bool{mts.TauName: true}, false
	for _, name := range p.alphabet() {
		images[name] = rename(name)
		for _, image := range images[name] {
			if len(image) > MaxLabelLength {
				return part{}, c.pastLimit(span, "an action's name", MaxLabelLength, "characters")
			}
			merges, taken[image] = merges || taken[image], true
		}
		if len(taken) > MaxAlphabet {
			return part{}, c.pastLimit(span, "the result", MaxAlphabet, "actions")
		}
		if err := c.spend(len(images[name])); err != nil {
			return part{}, err
		}
	}
	if !p.plain || merges && len(p.Components) > 1 {
		return renameRules(p, images), nil
	}
	components := slices.Clone(p.Components)
	for i := range components {
		var err error
		if components[i].System, err = c.renameSystem(components[i].System, func(name string) []string { return images[name] }, span); err != nil {
			return part{}, err
		}
	}
	return part{model.Parallel(components...), true}, nil
}

func renameRules(p part, images map[string][]string) part {
	n, ids := &model.Network{Components: p.Components}, map[model.Action]model.ActionID{}
	renamed := make([][]model.ActionID, len(p.Actions))
	add := func(old int, a model.Action) {
		id, ok := ids[a]
		if !ok {
			id = model.ActionID(len(n.Actions))
			ids[a], n.Actions = id, append(n.Actions, a)
		}
		renamed[old] = append(renamed[old], id)
	}
	for old, a := range p.Actions {
		if a.Hidden {
			add(old, a)
			continue
		}
		for _, image := range images[a.Name] {
			if image == mts.TauName {
				add(old, model.Action{Name: a.Name, Hidden: true})
			} else {
				add(old, model.Action{Name: image})
			}
		}
	}
	for _, rule := range p.Rules {
		for _, id := range renamed[rule.Action] {
			n.Rules = append(n.Rules, model.Rule{Action: id, Parts: rule.Parts})
		}
	}
	return part{n, false}
}

// hide keeps the rules of the hidden actions, and any priority, which therefore sees them as they were.
func (p part) hide(hidden func(string) bool) part {
	n := *p.Network
	n.Actions = slices.Clone(n.Actions)
	for i, a := range n.Actions {
		n.Actions[i].Hidden = a.Hidden || hidden(a.Name)
	}
	return part{&n, false}
}

// prioritise prefers the chosen actions, or for low priority all others, hidden ones among them.
func (p part) prioritise(chosen func(string) bool, high bool) part {
	n := *p.Network
	n.Priority = &model.Priority{Preferred: make([]bool, len(n.Actions)), Tau: !high}
	for i, a := range n.Actions {
		n.Priority.Preferred[i] = (!a.Hidden && chosen(a.Name)) == high
	}
	return part{&n, false}
}
