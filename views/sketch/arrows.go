package sketch

import (
	"errors"
	"maps"
	"slices"

	"mayhap/core"
	"mayhap/views/graph/scene"
)

func arrow(from, action, to string) core.SketchArrow {
	return core.SketchArrow{From: from, Action: action, To: to}
}

// bend gives each action of an edge a bend, so that the edge keeps it whichever of them are taken out. Zero is none.
func (d draft) bend(from, to string, actions []string, bend float64) {
	for _, action := range actions {
		delete(d.Bends, arrow(from, action, to))
		if bend != 0 {
			d.Bends[arrow(from, action, to)] = bend
		}
	}
}

// dropStrayBends forgets the bends of transitions that have gone.
func (d draft) dropStrayBends() {
	exists := map[core.SketchArrow]bool{}
	for _, p := range d.Processes {
		for _, term := range p.Terms {
			for _, option := range term.Options {
				exists[arrow(p.Name, option.Action, option.Target)] = true
			}
		}
	}
	maps.DeleteFunc(d.Bends, func(a core.SketchArrow, _ float64) bool { return !exists[a] })
}

// bent writes down the bend that a drag has given an edge. If that is refused, the edge springs back.
func (p *Pane) bent(id scene.ID) {
	i, e := p.drawing.items[id], p.drawing.Edge(id)
	if !p.do(func(d draft) { d.bend(i.from, i.to, i.actions, e.Bend) }) {
		e.Bend, e.Route = i.bend, scene.Route{}
		p.canvas.SetScene(p.drawing.Scene)
	}
}

func (p *Pane) straighten() {
	items := p.selected()
	p.do(func(d draft) {
		for _, i := range items {
			d.bend(i.from, i.to, i.actions, 0)
		}
	})
}

// redirect leads an edge to another state, or from the background to a new one.
func (p *Pane) redirect(id scene.ID, hit scene.Hit) {
	i, target := p.drawing.items[id], p.drawing.items[hit.Node]
	to := target.from
	if target.kind == state && to == i.to {
		return
	}
	if p.edit(func(d draft) error {
		if target.kind == fork {
			return errors.New("a transition ends at a state")
		}
		d.defineAll()
		if hit.Node == "" {
			to = d.addState(pointOf(hit.At))
		}
		return d.redirect(i, to)
	}) {
		p.selectTransitions(i.from, to, i.kind == branch, i.actions)
	}
}

var errSameBranch = errors.New("the fork has that branch already")

func (d draft) redirect(i item, to string) error {
	if i.kind == branch {
		return d.replaceBranch(i, core.SketchOption{Action: i.actions[0], Target: to})
	}
	d.removeOptions(i.from, i.has)
	for _, name := range i.actions {
		if i.maybe {
			d.permit(i.from, core.SketchOption{Action: name, Target: to})
		} else {
			d.addTransitions(i.from, to, []action{{name: name}})
		}
	}
	return nil
}

// replaceBranch refuses to make two branches alike, which could leave one that is required.
func (d draft) replaceBranch(i item, with core.SketchOption) error {
	options := d.process(i.from).Terms[i.terms[0]].Options
	isSame := func(o core.SketchOption) bool { return o.Action == with.Action && o.Target == with.Target }
	if k := slices.IndexFunc(options, isSame); k >= 0 && k != i.option {
		return errSameBranch
	}
	options[i.option] = with
	return nil
}

// selectTransitions selects the edges, or the branches, that have some actions between two states.
func (p *Pane) selectTransitions(from, to string, branches bool, actions []string) {
	var ids []scene.ID
	for _, e := range p.drawing.Edges {
		i := p.drawing.items[e.ID]
		isThere := i.kind != fork && (i.kind == branch) == branches && i.from == from && i.to == to
		if isThere && slices.ContainsFunc(i.actions, func(name string) bool { return slices.Contains(actions, name) }) {
			ids = append(ids, e.ID)
		}
	}
	p.selectOnly(ids...)
}
