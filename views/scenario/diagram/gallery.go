package diagram

import (
	"fmt"
	"math"
	"slices"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph/scene"
)

// within names an element of the nth rule of a scene that has several.
func within(n int, id core.RuleElementID) scene.ID { return scene.ID(fmt.Sprintf("%d/%s", n, id)) }

// RuleOf gives the number of the rule that an element of a Gallery belongs to.
func RuleOf(id scene.ID) (n int, ok bool) {
	_, err := fmt.Sscanf(string(id), "%d/", &n)
	return n, err == nil
}

func heading(text string, corner scene.Point) scene.Node {
	n := scene.Node{ID: "title", Shape: scene.Heading, Label: text, Style: scene.Style{Tone: scene.Accent}}
	n.At = corner.Sub(n.Box().Min)
	return n
}

// titled draws a rule under its name.
func titled(d *core.RuleDiagram) *scene.Scene {
	s, title := Rule(d, false), d.Name
	if d.Never {
		title = "never " + title
	}
	s.Nodes = append(s.Nodes, heading(title, s.Bounds().Min.Sub(scene.Pt(0, scene.LineHeight+12))))
	return s
}

// maxInGallery keeps a picture of all rules legible, and quick to make.
const maxInGallery = 40

// Gallery draws the rules of a text under their names, in as many columns as suit a frame of this shape.
func Gallery(sketch *core.RuleSketch, frame scene.Point) *scene.Scene {
	var cells []*scene.Scene
	for i := range min(len(sketch.Rules()), maxInGallery) {
		cells = append(cells, titled(sketch.Diagram(i)))
	}
	best, largest := &scene.Scene{}, math.Inf(-1)
	for columns := 1; columns <= min(len(cells), 4); columns++ {
		s := table(cells, columns, scene.Pt(56, 28))
		if zoom := s.Bounds().Size().ZoomToFit(frame); zoom > largest {
			best, largest = s, zoom
		}
	}
	if more := len(sketch.Rules()) - len(cells); more > 0 {
		best.Nodes = append(best.Nodes, heading(words.More(more), scene.Pt(0, best.Bounds().Max.Y+28)))
	}
	return best
}

// table sets scenes out row by row.
func table(cells []*scene.Scene, columns int, gap scene.Point) *scene.Scene {
	widths := make([]float64, columns)
	for i, cell := range cells {
		widths[i%columns] = max(widths[i%columns], cell.Bounds().Size().X)
	}
	all, at, bottom := &scene.Scene{}, scene.Point{}, 0.0
	for i, cell := range cells {
		if i > 0 && i%columns == 0 {
			at = scene.Pt(0, bottom+gap.Y)
		}
		box := cell.Bounds()
		all.Add(cell, within(i, ""), at.Sub(box.Min))
		at.X, bottom = at.X+widths[i%columns]+gap.X, max(bottom, at.Y+box.Size().Y)
	}
	return all
}

// Morphism draws the stronger rule of a specialisation above the weaker, with an arrow from each point to its image.
func Morphism(sketch *core.RuleSketch, i *core.RuleImplication) *scene.Scene {
	const stronger, weaker = 0, 1
	drawn := func(name string) *scene.Scene {
		d := sketch.Diagram(slices.Index(sketch.Rules(), name))
		s := titled(d)
		// With no note under it, a point has a free side for its arrow.
		for _, p := range d.Points {
			n := s.Node(scene.ID(p.ID))
			n.Caption, n.Note = numbered(p.Label, p.Part), ""
		}
		return s
	}
	s := table([]*scene.Scene{drawn(i.Premise), drawn(i.Conclusion)}, 1, scene.Pt(0, 50))
	arrow := func(from, to scene.ID) {
		id, look := scene.ID(fmt.Sprint("image ", len(s.Edges))), scene.Style{Tone: scene.Violet, Dashed: true}
		s.Edges = append(s.Edges, scene.Edge{ID: id, From: from, To: to, Style: look})
	}
	for _, image := range i.Specialisation.Antecedent {
		arrow(within(stronger, core.RulePointID(0, image.From)), within(weaker, core.RulePointID(0, image.To)))
	}
	for _, e := range i.Specialisation.Consequents {
		for _, image := range e.Points {
			to := within(stronger, core.RulePointID(e.Stronger, image.To))
			if image.InAntecedent {
				to = within(weaker, core.RulePointID(0, image.To))
			}
			arrow(within(weaker, core.RulePointID(e.Weaker, image.From)), to)
		}
	}
	s.Arrange()
	return s
}
