package model

import (
	"cmp"
	"slices"

	"mayhap/core/model/origin"
	"mayhap/core/mts"
)

// networkText is a network with the map of each component.
type networkText struct {
	*Network
	maps []origin.Map
}

// Text says which text made each state and step of the network.
func (n *Network) Text(r *origin.Reader) (origin.Product, error) {
	t := networkText{Network: n}
	var names []string
	for _, component := range n.Components {
		m, err := r.Map(component.Origin)
		if err != nil {
			return origin.Product{}, err
		}
		t.maps, names = append(t.maps, m), append(names, component.Name)
	}
	share := func(c int, from mts.State, action string, to mts.State) []origin.Site {
		label, _ := n.Components[c].System.LabelOf(action)
		return t.share(Part{c, label}, from, to)
	}
	return origin.Product{Names: names, State: t.state, Local: t.local, Step: t.step, Share: share}, nil
}

func (t networkText) state(locals []mts.State) (sites []origin.Site) {
	for c := range t.Components {
		sites = append(sites, t.local(c, locals[c])...)
	}
	return sites
}

func (t networkText) local(c int, s mts.State) []origin.Site {
	if s == mts.Error {
		return t.own(c, []origin.Site{{Place: origin.Place{Name: "ERROR", Fails: true}}})
	}
	system, sites := t.Components[c].System, t.maps[c].State(s)
	name := system.StateName(s)
	if name == "" && system.IsEnd(s) {
		name = "END"
	}
	for i := range sites {
		sites[i].Name = cmp.Or(sites[i].Name, name)
	}
	return t.own(c, sites)
}

// own marks some sites as those of a component.
func (t networkText) own(c int, sites []origin.Site) []origin.Site {
	for i := range sites {
		sites[i].Part = c
		sites[i].Property = sites[i].Property || t.Components[c].Property
	}
	return sites
}

func (t networkText) step(step origin.Step) (sites []origin.Site) {
	for _, rule := range t.Rules {
		if action := t.Actions[rule.Action]; step.Is(action.Name, action.Hidden) {
			sites = append(sites, t.jointly(rule.Parts, step)...)
		}
	}
	// A component's own hidden moves need no rule.
	for c := 0; step.Hidden && c < len(t.Components); c++ {
		sites = append(sites, t.jointly([]Part{{c, mts.Tau}}, step)...)
	}
	var distinct []origin.Site
	for _, site := range sites {
		if !slices.Contains(distinct, site) {
			distinct = append(distinct, site)
		}
	}
	return distinct
}

// jointly gives the sites of some parts' moves, or nil unless those make the step.
func (t networkText) jointly(parts []Part, step origin.Step) (sites []origin.Site) {
	for c, after := range step.After {
		if after != step.Before[c] && !slices.ContainsFunc(parts, func(p Part) bool { return p.Component == c }) {
			return nil
		}
	}
	fails := false
	for _, part := range parts {
		targets := t.targets(part, step)
		if len(targets) == 0 {
			return nil
		}
		fails = fails || targets[0] == mts.Error
		for _, to := range targets {
			sites = append(sites, t.share(part, step.Before[part.Component], to)...)
		}
	}
	if step.After == nil && !fails {
		return nil
	}
	return sites
}

// targets gives the states to which a part may go in a step. In a step to ERROR, a part that can fail does.
func (t networkText) targets(part Part, step origin.Step) (targets []mts.State) {
	system, from := t.Components[part.Component].System, step.Before[part.Component]
	for i, move := range system.MovesOn(from, part.Label) {
		switch {
		case part.Label == mts.Tau && !step.Is(cmp.Or(system.HiddenName(from, i), mts.TauName), true):
		case step.After == nil && move.To == mts.Error:
			return []mts.State{mts.Error}
		case step.After == nil || step.After[part.Component] == move.To:
			targets = append(targets, move.To)
		}
	}
	return targets
}

// share gives the text of one move of a component. One that is not written is put at the state that it leaves.
func (t networkText) share(part Part, from, to mts.State) (sites []origin.Site) {
	c, hidden := part.Component, part.Label == mts.Tau
	action := t.Components[c].System.LabelName(part.Label)
	for _, move := range t.maps[c].Moves(from) {
		if move.To == to && move.Hidden == hidden && (hidden || move.Action == action) {
			sites = append(sites, move.Sites...)
		}
	}
	if sites == nil {
		for _, site := range t.maps[c].State(from) {
			site.Name, site.Terminal = action, false
			sites = append(sites, site)
		}
	}
	// A stored part knows which of its processes fails.
	if to == mts.Error && !slices.ContainsFunc(sites, func(site origin.Site) bool { return site.Fails }) {
		for i := range sites {
			sites[i].Fails = true
		}
	}
	return t.own(c, sites)
}
