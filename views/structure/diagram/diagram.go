// Package diagram turns the structure of a composite into a scene: a box for each part, and a line for the actions
// that parts share. It needs no display, and imports the facade, internal/words, the figure and the scene.
package diagram

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

// Copies says how to draw the copies of a process that a range or a forall makes.
type Copies string

// The ways to draw copies.
const (
	// Automatic stacks them if there would be more than fewBoxes.
	Automatic Copies = "automatic"
	Stacked   Copies = "stacked"
	Apart     Copies = "apart"
)

const (
	fewBoxes = 16
	// A diagram has at most so many boxes and lines.
	maxBoxes, maxLines = 150, 300
)

// Diagram is one level of a structure, laid out.
type Diagram struct {
	*core.Structure
	Scene *scene.Scene
	// IsStacked says that some box stands for several parts, and HasCopies that one could.
	IsStacked, HasCopies bool

	boxes []Box
	lines []Line
	// These count what there was no room for.
	partsLeftOut, linesLeftOut int
}

// Box is a part, or a stack of copies.
type Box struct {
	ID    scene.ID
	Parts []core.StructurePart
	// Own are the actions that it shares with no other part.
	Own []core.Connection
}

// Line is the actions that the same boxes share, and that are all hidden or all visible.
type Line struct {
	// ID is that of its edge, or of its junction if it joins more than two boxes.
	ID      scene.ID
	Boxes   []int
	Actions []core.Connection
}

// New lays out the parts of a composite. A primitive process is one box.
func New(ctx context.Context, s *core.Structure, copies Copies) (*Diagram, error) {
	d := &Diagram{Structure: s, Scene: &scene.Scene{}}
	if len(s.Parts) == 0 {
		d.boxes = []Box{{ID: boxID(0), Parts: []core.StructurePart{{Structure: s}}, Own: s.Actions}}
	} else {
		d.connect(d.group(copies))
		d.Scene.Title = title(s)
	}
	for _, b := range d.boxes {
		d.Scene.Nodes = append(d.Scene.Nodes, b.node())
	}
	for _, l := range d.lines {
		d.draw(l)
	}
	return d, place(ctx, d.Scene)
}

func boxID(i int) scene.ID { return scene.ID(fmt.Sprint("box ", i)) }

// group makes the boxes, and gives that of each part, or -1.
func (d *Diagram) group(copies Copies) (boxOf []int) {
	stacks := map[core.Span]int{}
	for _, p := range d.Parts {
		stacks[p.Use] = -1
	}
	d.HasCopies = len(stacks) < len(d.Parts)
	d.IsStacked = d.HasCopies && (copies == Stacked || copies == Automatic && len(d.Parts) > fewBoxes)
	for _, p := range d.Parts {
		box := stacks[p.Use]
		switch {
		case d.IsStacked && box >= 0:
			d.boxes[box].Parts = append(d.boxes[box].Parts, p)
		case len(d.boxes) < maxBoxes:
			box = len(d.boxes)
			stacks[p.Use], d.boxes = box, append(d.boxes, Box{ID: boxID(box), Parts: []core.StructurePart{p}})
		default:
			box = -1
			d.partsLeftOut++
		}
		boxOf = append(boxOf, box)
	}
	return boxOf
}

// connect gives each action to a line or, if only one part has it, to that part's box.
func (d *Diagram) connect(boxOf []int) {
	lines := map[string]int{}
	for _, c := range d.Actions {
		var boxes []int
		for _, part := range c.Parts {
			boxes = append(boxes, boxOf[part])
		}
		slices.Sort(boxes)
		boxes = slices.Compact(boxes)
		key := fmt.Sprint(boxes, c.Hidden)
		line, met := lines[key]
		switch {
		case len(c.Parts) == 1 && boxes[0] >= 0:
			d.boxes[boxes[0]].Own = append(d.boxes[boxes[0]].Own, c)
		case boxes[0] < 0 || met && line < 0:
		case met:
			d.lines[line].Actions = append(d.lines[line].Actions, c)
		case len(d.lines) == maxLines:
			lines[key] = -1
			d.linesLeftOut++
		default:
			lines[key] = len(d.lines)
			id := scene.ID(fmt.Sprint("line ", len(d.lines)))
			d.lines = append(d.lines, Line{ID: id, Boxes: boxes, Actions: []core.Connection{c}})
		}
	}
}

// draw adds an edge between two boxes, a loop on a stack whose copies share actions, or a junction of more.
// A junction is its label, from which an edge leads to each box.
func (d *Diagram) draw(l Line) {
	var style scene.Style
	if l.Actions[0].Hidden {
		style.Tone = scene.Grey
	}
	label := broken(figure.Label(Names(l.Actions), l.Actions[0].Hidden, false))
	edge := scene.Edge{ID: l.ID, Style: style, Head: scene.NoHead}
	if len(l.Boxes) <= 2 {
		edge.From, edge.To = boxID(l.Boxes[0]), boxID(l.Boxes[len(l.Boxes)-1])
		edge.Label = label
		d.Scene.Edges = append(d.Scene.Edges, edge)
		return
	}
	style.Bold = true // which puts the label on a band
	d.Scene.Nodes = append(d.Scene.Nodes, scene.Node{ID: l.ID, Shape: scene.Heading, Style: style, Label: label})
	for _, box := range l.Boxes {
		edge.ID = l.ID + "/" + boxID(box)
		edge.From, edge.To = l.ID, boxID(box)
		d.Scene.Edges = append(d.Scene.Edges, edge)
	}
}

// Box finds the box that a node stands for.
func (d *Diagram) Box(id scene.ID) (Box, bool) {
	if i := slices.IndexFunc(d.boxes, func(b Box) bool { return b.ID == id }); i >= 0 {
		return d.boxes[i], true
	}
	return Box{}, false
}

// Line finds the line that an edge or a junction belongs to.
func (d *Diagram) Line(id scene.ID) (Line, bool) {
	whole, _, _ := strings.Cut(string(id), "/")
	if i := slices.IndexFunc(d.lines, func(l Line) bool { return l.ID == scene.ID(whole) }); i >= 0 {
		return d.lines[i], true
	}
	return Line{}, false
}

// Joined lists the boxes of a line.
func (d *Diagram) Joined(l Line) []Box {
	var boxes []Box
	for _, box := range l.Boxes {
		boxes = append(boxes, d.boxes[box])
	}
	return boxes
}

// Omissions says what there was no room for, or is "".
func (d *Diagram) Omissions() string {
	var phrases []string
	if d.partsLeftOut > 0 {
		share := words.Number(d.partsLeftOut) + " of " + words.Counted(len(d.Parts), "part")
		phrases = append(phrases, share+", with their lines")
	}
	if d.linesLeftOut > 0 {
		phrases = append(phrases, words.Number(d.linesLeftOut)+" lines between the parts that are drawn")
	}
	if phrases == nil {
		return ""
	}
	return "Left out for lack of room: " + strings.Join(phrases, "; ") + "."
}

// Legend says what the diagram leaves out, and how to read those of its signs that need it.
func (d *Diagram) Legend() string {
	sentences := []string{d.Omissions()}
	if slices.ContainsFunc(d.Actions, func(c core.Connection) bool { return c.Hidden }) {
		sentences = append(sentences, "Actions in brackets are hidden.")
	}
	if d.IsStacked {
		sentences = append(sentences, "A stack stands for copies of one process, and has the actions of them all.")
	}
	return strings.TrimSpace(strings.Join(sentences, " "))
}
