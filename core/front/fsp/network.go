package fsp

import (
	"cmp"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/intern"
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

// build composes a part into one system that runs alone. In a dry run the result has only the alphabet.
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
	case c.dryRun:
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

// parallel composes parts that have no priority, within the limits.
func (c *compiler) parallel(parts []part, span source.Span) (part, error) {
	if len(parts) == 1 {
		return parts[0], nil
	}
	parts, err := c.boundJointRules(parts)
	if err != nil {
		return part{}, err
	}
	var networks []*model.Network
	actions := map[string]bool{}
	plain := true
	var components, hidden int
	for _, p := range parts {
		networks = append(networks, p.Network)
		plain = plain && p.plain
		components += len(p.Components)
		for _, a := range p.Actions {
			if a.Hidden {
				hidden++
			} else {
				actions[a.Name] = true
			}
		}
		switch {
		case components > MaxComponents:
			return part{}, c.pastLimit(span, "this composite", MaxComponents, "processes")
		case len(actions)+hidden > MaxAlphabet:
			return part{}, c.pastLimit(span, "this composite", MaxAlphabet, "actions")
		}
		if err := c.spend(len(p.Components) + len(p.Rules)); err != nil {
			return part{}, err
		}
	}
	n := model.Compose(networks...)
	// The order of the rules numbers the states, and so follows the alphabet however the parts were relabelled.
	slices.SortStableFunc(n.Rules, func(a, b model.Rule) int { return cmp.Compare(a.Action, b.Action) })
	return part{n, plain}, nil
}

// boundJointRules stores the parts whose rules would multiply too far, which leaves them one for each action.
func (c *compiler) boundJointRules(parts []part) ([]part, error) {
	joint := map[string]int{}
	parts = slices.Clone(parts)
	for i, p := range parts {
		if p.plain {
			continue
		}
		counts := make([]int, len(p.Actions))
		for _, rule := range p.Rules {
			counts[rule.Action]++
		}
		tooMany := false
		for id, a := range p.Actions {
			if before := joint[a.Name]; counts[id] > 1 && !a.Hidden {
				joint[a.Name] = min(max(before, 1)*counts[id], mostJointRules+1)
				tooMany = tooMany || before > 0 && joint[a.Name] > mostJointRules
			}
		}
		if tooMany {
			system, err := c.store(p)
			if err != nil {
				return nil, err
			}
			parts[i] = single(p.Components[0].Name+"…", system).from(storedOrigin(p))
		}
	}
	return parts, nil
}

// rename gives a part as if it were composed and then renamed. Where no two
// actions merge it renames the components, so that they show the names in traces.
func (c *compiler) rename(p part, rename func(string) []string, span source.Span) (part, error) {
	images := make(map[string][]string, len(p.Actions))
	taken := map[string]bool{mts.TauName: true}
	merges := false
	for _, name := range p.alphabet() {
		images[name] = rename(name)
		for _, image := range images[name] {
			if len(image) > MaxLabelLength {
				return part{}, c.pastLimit(span, "an action's name", MaxLabelLength, "characters")
			}
			merges = merges || taken[image]
			taken[image] = true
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
	imagesOf := func(name string) []string { return images[name] }
	for i := range components {
		var err error
		if components[i], err = c.renameProcess(components[i], imagesOf, span); err != nil {
			return part{}, err
		}
	}
	return part{model.Parallel(components...), true}, nil
}

func renameRules(p part, images map[string][]string) part {
	var actions intern.Keys[model.Action, model.ActionID]
	renamed := make([][]model.ActionID, len(p.Actions))
	for old, a := range p.Actions {
		if a.Hidden {
			renamed[old] = append(renamed[old], actions.Of(a))
			continue
		}
		for _, name := range images[a.Name] {
			image := model.Action{Name: name}
			if name == mts.TauName {
				image = model.Action{Name: a.Name, Hidden: true}
			}
			renamed[old] = append(renamed[old], actions.Of(image))
		}
	}
	n := &model.Network{Components: p.Components, Actions: actions.All()}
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
