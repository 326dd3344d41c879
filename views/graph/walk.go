package graph

import (
	"slices"

	"fyne.io/fyne/v2"

	"mayhap/views/graph/scene"
)

// selectNext selects the node or edge that comes after the selected one, or before it. Each node's edges follow it.
func (c *Canvas) selectNext(by int) {
	out := map[scene.ID][]scene.ID{}
	for e := range c.scene.EachEdge() {
		out[e.From] = append(out[e.From], e.ID)
	}
	var order []scene.ID
	for n := range c.scene.EachNode() {
		order = append(append(order, n.ID), out[n.ID]...)
	}
	if len(order) == 0 {
		return
	}
	next := min(by, 0)
	if len(c.selected) > 0 {
		next = slices.Index(order, c.selected[0]) + by
	}
	id := order[(next+len(order))%len(order)]
	c.userSelects(id)
	c.Reveal(id)
}

// selectedHit gives what a click on the selection would hit, and where in the window that is.
// With nothing selected it is the background.
func (c *Canvas) selectedHit() (scene.Hit, fyne.Position) {
	hit := scene.Hit{At: c.toScene(scene.Rect{Max: c.Frame()}).Centre()}
	if len(c.selected) > 0 {
		id := c.selected[0]
		hit.At, _ = c.scene.Locate(id)
		if c.scene.Node(id) != nil {
			hit.Node = id
		} else {
			hit.Edge = id
		}
	}
	return hit, fyne.CurrentApp().Driver().AbsolutePositionForObject(c).Add(c.ToWidget(hit.At))
}

// tapSelected clicks the selection, or with an editing tool double-clicks it, and says whether anything listens.
func (c *Canvas) tapSelected() bool {
	tap := c.OnTap
	if c.Tool != Browse {
		tap = c.OnDoubleTap
	}
	if tap == nil {
		return false
	}
	var hit scene.Hit
	hit, c.pointer.inWindow = c.selectedHit()
	tap(hit)
	return true
}
