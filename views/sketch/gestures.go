package sketch

import (
	"errors"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
)

// selected gives the items that are selected, each once.
func (p *Pane) selected() []item {
	var items []item
	for _, id := range p.canvas.Selection() {
		i := p.drawing.items[id]
		sameFork := func(other item) bool { return other.kind == fork && other.key == i.key }
		if i.kind != fork || !slices.ContainsFunc(items, sameFork) {
			items = append(items, i)
		}
	}
	return items
}

func (p *Pane) selectOnly(ids ...scene.ID) {
	p.canvas.Select(ids...)
	p.refresh()
}

func (p *Pane) addStateAt(at scene.Point) {
	var name string
	if p.do(func(d draft) { name = d.addState(pointOf(at)) }) {
		p.selectOnly(stateID(name))
	}
}

// freePlace finds room for a state next to another, or to the last.
func (p *Pane) freePlace(near scene.ID) scene.Point {
	const probe = "probe"
	s, placed := p.drawing.Clone(), allPlaced(p.drawing.Scene)
	s.Nodes = append(s.Nodes, scene.Node{ID: probe})
	s.Edges = append(s.Edges, scene.Edge{ID: "to " + probe, From: near, To: probe, Label: "some action"})
	layout.Complete(s, placed)
	return s.Node(probe).At
}

func (p *Pane) addState() {
	p.addStateAt(p.freePlace(""))
	for _, id := range p.canvas.Selection() {
		p.canvas.Reveal(id)
	}
}

func (p *Pane) doubleTapped(hit scene.Hit) {
	if hit.ID() == "" {
		p.addStateAt(hit.At)
	} else {
		p.rename(hit.ID())
	}
}

func (p *Pane) moved(ids []scene.ID) {
	if !p.do(func(d draft) { p.drawing.record(d, ids...) }) {
		for _, id := range ids {
			p.drawing.Move(p.places[id].Sub(p.drawing.Node(id).At), id)
		}
		p.canvas.SetScene(p.drawing.Scene)
	}
}

// connect makes a transition out of a state, or a branch out of a junction. On the background it adds a state too.
// The tool for forks adds a branch to what is selected, if that leaves the same state.
func (p *Pane) connect(from scene.ID, hit scene.Hit) {
	if p.drawing.items[hit.Node].kind == fork {
		p.host.SetStatus("A transition ends at a state. To add a branch, drag from the fork's dot")
		return
	}
	source := p.drawing.items[from]
	if begun, ok := p.begunFork(); ok && source.kind == state && begun.from == source.from {
		source = begun
	}
	p.link(source, hit)
}

// begunFork gives the selected transition, branch or fork to which the tool for forks would add a branch.
func (p *Pane) begunFork() (item, bool) {
	items := p.selected()
	if !p.tool.forks || len(items) == 0 || items[0].kind == state {
		return item{}, false
	}
	// Of parallel transitions, the last is the one that was just drawn.
	begun := items[0]
	begun.terms = begun.terms[len(begun.terms)-1:]
	isApart := func(i item) bool { return i.from != begun.from || !slices.Contains(i.terms, begun.terms[0]) }
	return begun, !slices.ContainsFunc(items, isApart)
}

// link asks for the actions of a new edge, which it shows meanwhile, and selects it. It is a branch unless the source
// is a state.
func (p *Pane) link(source item, hit scene.Hit) {
	to, tool := p.drawing.items[hit.Node].from, p.tool
	var names []string
	isBranch := source.kind != state
	add := func(d draft, text string) error {
		actions, err := parseActions(text, tool.maybe)
		if err != nil {
			return err
		}
		if hit.Node == "" {
			to = d.addState(pointOf(hit.At))
		}
		names = namesOf(actions)
		switch {
		case source.kind != state:
			d.addBranches(source.from, source.terms[0], to, actions)
		case tool.forks && len(actions) > 1:
			d.addBranches(source.from, d.addTerm(source.from), to, actions)
			isBranch = true
		case tool.forks:
			d.permit(source.from, core.SketchOption{Action: names[0], Target: to})
		default:
			d.addTransitions(source.from, to, actions)
		}
		return nil
	}
	const placeholder = "…"
	preview, ok := p.edited(func(d draft) error { return add(d, placeholder) })
	if !ok {
		return
	}
	w, at := draw(preview), hit.At
	layout.Complete(w.Scene, w.place(preview, p.drawing))
	for _, e := range w.Edges {
		if strings.Contains(e.Label, placeholder) {
			at = e.Route.Label
		}
	}
	if source.kind == state {
		p.canvas.Select()
	}
	selected := p.canvas.Selection()
	p.canvas.Hold()
	p.canvas.SetScene(w.Scene)
	p.ask(at, "", "action", add, func(changed bool) {
		if changed {
			p.selectTransitions(source.from, to, isBranch, names)
		} else {
			p.selectOnly(selected...)
		}
	})
}

// ask gets a text from the user, makes an edit with it, and then says whether it did.
func (p *Pane) ask(at scene.Point, text, hint string, change func(d draft, answer string) error, done func(bool)) {
	p.prompt.open(p.canvas.ToWidget(at), text, hint, func(answer string, given bool) {
		p.canvas.SetScene(p.drawing.Scene)
		answer = strings.TrimSpace(answer)
		done(given && answer != text && p.edit(func(d draft) error { return change(d, answer) }))
		p.refresh()
	})
	p.refresh()
}

// rename asks for a state's name, or for an edge's actions. What is renamed stays selected.
func (p *Pane) rename(id scene.ID) {
	i := p.drawing.items[id]
	at, _ := p.drawing.Locate(id)
	var names []string
	switch _, ok := p.edited(unchanged); {
	case !ok:
	case i.kind == state:
		rename := func(d draft, name string) error {
			id = stateID(name)
			return d.rename(i.from, name)
		}
		p.ask(at, i.from, "name", rename, func(changed bool) {
			if changed {
				p.selectOnly(id)
			}
		})
	case i.kind == transitions || i.kind == branch:
		relabel := func(d draft, text string) error {
			actions, err := parseActions(text, i.maybe)
			if err != nil {
				return err
			}
			names = namesOf(actions)
			return d.relabel(i, actions)
		}
		p.ask(at, formatActions(i.actions), "action", relabel, func(changed bool) {
			if changed {
				p.selectTransitions(i.from, i.to, i.kind == branch, names)
			}
		})
	}
}

func (d draft) relabel(i item, actions []action) error {
	d.bend(i.from, i.to, namesOf(actions), i.bend)
	if i.kind != branch {
		d.removeOptions(i.from, i.has)
		d.addTransitions(i.from, i.to, actions)
		return nil
	}
	if err := d.replaceBranch(i, core.SketchOption{Action: actions[0].name, Target: i.to}); err != nil {
		return err
	}
	d.addBranches(i.from, i.terms[0], i.to, actions[1:])
	return nil
}

// remove says what has become of a branch that it leaves without its fork.
func (p *Pane) remove() {
	items := p.selected()
	var left []core.SketchArrow
	remove := func(d draft) {
		d.defineAll()
		left = removeEdges(d, items)
		for _, i := range items {
			if i.kind == state {
				left = append(left, d.removeState(i.from)...)
			}
		}
	}
	if len(items) == 0 || !p.do(remove) {
		return
	}
	p.lastBranches = slices.DeleteFunc(left, func(a core.SketchArrow) bool {
		return !slices.Contains(p.drawing.items[edgeID(a.From, a.To, true)].actions, a.Action)
	})
	p.selectOnly()
}

// requireLastBranches is the other reading of a deletion: that the fork is decided.
func (p *Pane) requireLastBranches() {
	branches := p.lastBranches
	p.do(func(d draft) {
		for _, a := range branches {
			d.addTransitions(a.From, a.To, []action{{name: a.Action}})
		}
	})
}

// removeEdges takes each state's at once, as the items number the terms that it has now.
func removeEdges(d draft, items []item) (left []core.SketchArrow) {
	for _, process := range d.Processes {
		left = append(left, d.removeOptions(process.Name, func(term, option int) bool {
			return slices.ContainsFunc(items, func(i item) bool { return i.from == process.Name && i.has(term, option) })
		})...)
	}
	return left
}

func (p *Pane) setInitial(name string) { p.do(func(d draft) { d.setInitial(name) }) }

// toggle turns required transitions into maybe ones, and maybe ones into required.
func (p *Pane) toggle() {
	items := slices.DeleteFunc(p.selected(), func(i item) bool { return i.kind != transitions })
	var toggled []scene.ID
	toggle := func(d draft) {
		for _, i := range items {
			for _, term := range i.terms {
				d.process(i.from).Terms[term].Maybe = !i.maybe
			}
			toggled = append(toggled, edgeID(i.from, i.to, !i.maybe))
		}
	}
	if len(items) > 0 && p.do(toggle) {
		p.selectOnly(toggled...)
	}
}

// join makes one fork of the selected edges, which leave one state.
func (p *Pane) join() {
	items, forks := p.selected(), 0
	if p.edit(func(d draft) error {
		if !joinable(items) {
			return errors.New("a fork is made of transitions that leave one state")
		}
		from := items[0].from
		removeEdges(d, items)
		term := d.addTerm(from)
		for _, i := range items {
			for _, name := range i.actions {
				d.addBranches(from, term, i.to, []action{{name: name}})
			}
		}
		forks = countForks(*d.process(from))
		return nil
	}) {
		p.selectOnly(junctionID(items[0].from, forks))
	}
}

func joinable(items []item) bool {
	count := 0
	for _, i := range items {
		count += len(i.terms)
		if i.kind != transitions || i.from != items[0].from {
			return false
		}
	}
	return count > 1
}

// addBranch gives a transition or a fork one more branch, to a new state.
func (p *Pane) addBranch(i item) { p.link(i, scene.Hit{At: p.freePlace(stateID(i.from))}) }

// split turns a fork into maybe transitions.
func (p *Pane) split(i item) {
	split := func(d draft) {
		options := d.process(i.from).Terms[i.terms[0]].Options
		d.removeOptions(i.from, func(term, _ int) bool { return term == i.terms[0] })
		for _, option := range options {
			d.permit(i.from, option)
		}
	}
	if p.do(split) {
		p.selectOnly()
	}
}

func (p *Pane) tidy(style layout.Style) {
	d, ok := p.edited(unchanged)
	if !ok {
		return
	}
	clear(d.Bends)
	p.layOut(draw(d), style, func() {
		var all []scene.ID
		for _, n := range p.drawing.Nodes {
			all = append(all, n.ID)
		}
		p.do(func(d draft) {
			p.drawing.record(d, all...)
			clear(d.Bends)
		})
	})
	p.refresh()
}
