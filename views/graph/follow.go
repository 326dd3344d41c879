package graph

import (
	"mayhap/core"
	"mayhap/views/graph/scene"
)

// Follow shows the whole scene if that needs no less than a zoom. If not, it keeps that zoom, and shows a
// node with as much of some other nodes and edges as there is room for. It moves only if one of them is out of view.
func (c *Canvas) Follow(node scene.ID, others []scene.ID, least float64) {
	zoom, offset := c.zoom, c.offset
	c.Fit()
	n := c.scene.Node(node)
	if n == nil || c.zoom >= least && c.ShowsAll() {
		return
	}
	c.zoom, c.offset, c.fitted = least, offset, false
	wanted := n.Box()
	for _, id := range others {
		if other := c.scene.Node(id); other != nil {
			wanted = wanted.Union(other.Box())
		} else if e := c.scene.Edge(id); e != nil && e.Route.HasLabel {
			wanted = wanted.Union(e.LabelBox())
		}
	}
	view := c.toScene(scene.Rect{Max: c.Frame()}.Grow(-fitMargin))
	if zoom == least && view.Contains(wanted.Min) && view.Contains(wanted.Max) {
		return
	}
	// The middle of the view leaves no side of it empty if it can, and never loses the node.
	bounds := c.scene.Bounds()
	play := func(size scene.Point) scene.Point { return size.Max(scene.Point{}) }
	centre := scene.Around(bounds.Centre(), play(bounds.Size().Sub(view.Size()))).Nearest(wanted.Centre())
	c.centreOn(scene.Around(n.At, play(view.Size().Sub(n.Box().Size()))).Nearest(centre))
}

// ProcessOf names the process that a place is in, as PartsOf names the parts. It is "" for a rule.
func ProcessOf(parts []core.Part, place core.Place) string {
	inner := composites.ReplaceAllString(place.Process, "$1")
	switch {
	case place.Part < 0:
		return ""
	case inner == "":
		return parts[place.Part].Name
	case len(parts) == 1:
		return inner
	}
	return parts[place.Part].Name + "." + inner
}
