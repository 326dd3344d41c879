package structure

import (
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/structure/diagram"
)

// departure is a move from a composite to one of its processes.
type departure struct {
	from, to        host.File
	composite, part string
	levels          []string
}

func (d departure) ledTo(at place) bool {
	return d.to != nil && at.file == d.to && at.source.Target() == d.part
}

// levelsAt gives the level at which a composite was left.
func (d departure) levelsAt(file host.File, target string) []string {
	if file == d.from && target == d.composite {
		return d.levels
	}
	return nil
}

// tapped goes to a part, or spells out a line.
func (p *Pane) tapped(hit scene.Hit) {
	if p.diagram == nil {
		return
	}
	p.canvas.Select(hit.ID())
	p.describe()
	if box, ok := p.diagram.Box(hit.Node); ok {
		p.open(box.Parts[0].Structure)
	}
}

// open shows the inside of a composite, and the drawing of a process.
func (p *Pane) open(part *core.Structure) {
	if len(part.Parts) == 0 {
		p.showDrawing(part)
		return
	}
	p.levels = append(slices.Clip(p.levels), part.Name)
	p.copies = diagram.Automatic
	p.draw(true)
}

// showDrawing makes a part the target, in the file that defines it.
func (p *Pane) showDrawing(part *core.Structure) {
	if part.Target == "" {
		p.host.SetStatus(part.Name + " cannot be chosen as the target, so it has no drawing of its own")
		return
	}
	from, levels := p.shown, p.levels
	turn := func(file host.File) {
		if file != from.file || part.Target != from.source.Target() {
			p.left = departure{from.file, file, from.source.Target(), part.Target, levels}
		}
		p.stopStandingIn()
		file.SetTarget(part.Target)
		p.opening.isFresh = false
		p.host.ShowPane(graph.PaneID)
	}
	if part.File == from.source.Text().Name {
		turn(from.file)
	} else {
		p.host.OpenPath(part.File, turn)
	}
}

// goBack goes up a level, or from a process to the composite in which it was clicked.
func (p *Pane) goBack() {
	switch left := p.left; {
	case len(p.levels) > 0:
		p.levels, p.copies = p.levels[:len(p.levels)-1], diagram.Automatic
		p.draw(true)
	case p.diagram != nil && left.ledTo(p.shown):
		p.host.Select(left.from)
		left.from.SetTarget(left.composite)
	}
}

func (p *Pane) showMenu(hit scene.Hit, at fyne.Position) {
	if p.diagram == nil {
		return
	}
	p.canvas.Select(hit.ID())
	p.describe()
	var items []*fyne.MenuItem
	if box, ok := p.diagram.Box(hit.Node); ok {
		for _, action := range p.actionsOn(box) {
			items = append(items, fyne.NewMenuItem(action.Label, action.Run))
		}
	}
	graph.PopUpMenu(p.canvas, at, append(items, fyne.NewMenuItem("Copy as an image", p.Copy))...)
}

func (p *Pane) actionsOn(box diagram.Box) []host.Action {
	var actions []host.Action
	part := box.Parts[0].Structure
	if len(part.Parts) > 0 {
		actions = append(actions, host.Action{Label: "Look inside", Run: func() { p.open(part) }})
	}
	if part.Target != "" {
		actions = append(actions, host.Action{Label: "Draw its states", Run: func() { p.showDrawing(part) }})
	}
	return actions
}

// moveSelection selects the nearest box in a direction, or the first box if none is selected.
func (p *Pane) moveSelection(direction scene.Point) {
	s, selected := p.canvas.Scene(), p.canvas.Selection()
	if len(s.Nodes) == 0 {
		return
	}
	next := s.Nodes[0].ID
	if len(selected) > 0 {
		from, _ := s.Locate(selected[0])
		least := math.Inf(1)
		next = selected[0]
		for _, n := range s.Nodes {
			way := n.At.Sub(from)
			cost := way.Dot(direction) + 3*math.Abs(way.Dot(direction.Left()))
			if n.Shape != scene.Heading && way.Dot(direction) > 1 && cost < least {
				next, least = n.ID, cost
			}
		}
	}
	p.canvas.Select(next)
	p.canvas.Reveal(next)
	p.describe()
}

// describe spells out under the diagram what is selected, or else says how to go on.
func (p *Pane) describe() {
	d := p.diagram
	if d == nil {
		return
	}
	var id scene.ID
	if selected := p.canvas.Selection(); len(selected) > 0 {
		id = selected[0]
	}
	if box, ok := d.Box(id); ok {
		p.caption.Set(describeBox(box), p.actionsOn(box)...)
		return
	}
	if line, ok := d.Line(id); ok {
		var titles []string
		for _, box := range d.Joined(line) {
			titles = append(titles, box.Title())
		}
		heading := "Shared"
		if line.Actions[0].Hidden {
			heading = "Shared and hidden"
		}
		p.caption.Set([]graph.Line{{Heading: heading, Text: listed(line.Actions)}, {Text: "by " + words.Some(titles, 20)}})
		return
	}
	text := words.Counted(len(d.Parts), "part") + ". Click one to go to it, or a line to list its actions."
	if len(d.Parts) == 0 {
		text = "This is one process, with its alphabet. Click it for its states."
	}
	lines := []graph.Line{{Heading: d.Name, Text: text}}
	if legend := d.Legend(); legend != "" {
		lines = append(lines, graph.Line{Text: legend})
	}
	if d.Omissions() != "" {
		slices.Reverse(lines)
	}
	p.caption.Set(lines)
}

func describeBox(box diagram.Box) []graph.Line {
	lines := []graph.Line{{Heading: figure.Shorten(box.Title(), 120), Text: "Enter goes to it."}}
	if len(box.Own) > 0 {
		lines = append(lines, graph.Line{Text: "Not shared: " + listed(box.Own)})
	}
	if pairs := box.Relabelled(); len(pairs) > 0 {
		lines = append(lines, graph.Line{Text: "Relabelled: " + graph.List(pairs, ", ")})
	}
	if notes := box.Parts[0].Notes; len(notes) > 0 {
		lines = append(lines, graph.Line{Text: strings.Join(notes, ", ")})
	}
	return lines
}

func listed(connections []core.Connection) string {
	var actions []string
	for _, c := range connections {
		actions = append(actions, graph.ActionOf(core.Transition{Action: c.Action, Hidden: c.Hidden}))
	}
	return graph.List(actions, ", ")
}
