package graph

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"mayhap/views/graph/scene"
)

const (
	minZoom, maxZoom = 0.02, 6
	// maxFitZoom stops a small drawing from growing absurdly to fill the pane.
	maxFitZoom = 1.6
	// tallPane is the height above which that limit grows with the pane, which is then likely to be on a projector.
	tallPane  = 520
	fitMargin = 16
	zoomStep  = 1.25
	// projectorScale is the size setting above which legible labels matter more than the whole scene.
	projectorScale = 1.2
)

// camera puts a point p of the scene at p×zoom + offset in the widget.
type camera struct {
	zoom   float64
	offset scene.Point
	fitted bool // the user has not taken over, so the view follows the scene and the widget's size
	// wantsAll says that the user has asked for the whole scene.
	wantsAll bool
	// twin, if set, is a canvas of the same size that shows the same part of its own scene.
	twin *Canvas
}

// Couple makes two canvases of one size zoom, pan and fit together, or parts them again.
func Couple(a, b *Canvas, together bool) {
	a.twin, b.twin = nil, nil
	if together {
		a.twin, b.twin = b, a
	}
}

// lead brings the twin's camera to where this one is.
func (c *Canvas) lead() {
	if c.twin != nil {
		c.twin.zoom, c.twin.offset, c.twin.fitted = c.zoom, c.offset, c.fitted
		c.twin.raster.Refresh()
	}
}

func pointOf(p fyne.Position) scene.Point { return scene.Pt(float64(p.X), float64(p.Y)) }

func sizeOf(s fyne.Size) scene.Point { return scene.Pt(float64(s.Width), float64(s.Height)) }

// Frame is the widget's size.
func (c *Canvas) Frame() scene.Point { return sizeOf(c.Size()) }

// ToScene gives the point of the scene at a position in the widget.
func (c *Canvas) ToScene(p fyne.Position) scene.Point {
	return pointOf(p).Sub(c.offset).Mul(1 / c.zoom)
}

// ToWidget gives the position in the widget of a point of the scene.
func (c *Canvas) ToWidget(p scene.Point) fyne.Position {
	p = p.Mul(c.zoom).Add(c.offset)
	return fyne.NewPos(float32(p.X), float32(p.Y))
}

// PositionOf gives a position in the widget at which a node or an edge can be clicked.
func (c *Canvas) PositionOf(id scene.ID) (fyne.Position, bool) {
	at, ok := c.scene.Locate(id)
	return c.ToWidget(at), ok
}

// Zoom is the present scale.
func (c *Canvas) Zoom() float64 { return c.zoom }

// ShowsAll reports whether the whole scene is in view.
func (c *Canvas) ShowsAll() bool {
	view, bounds := c.toScene(scene.Rect{Max: c.Frame()}), c.scene.Bounds()
	return view.Contains(bounds.Min) && view.Contains(bounds.Max)
}

// toScene gives the part of the scene that lies in a part of the widget.
func (c *Canvas) toScene(part scene.Rect) scene.Rect {
	return scene.Rect{Min: part.Min.Sub(c.offset).Mul(1 / c.zoom), Max: part.Max.Sub(c.offset).Mul(1 / c.zoom)}
}

// usualTextSize is that of the window's text at a size setting of 100%.
const usualTextSize = 13

// Scale is the factor by which the size setting enlarges the window.
func Scale() float64 { return float64(theme.TextSize()) / usualTextSize }

// Fit shows the whole scene, and goes on doing so until the user takes over.
// A canvas that StaysLegible may show only the part round the initial node.
func (c *Canvas) Fit() {
	c.wantsAll = false
	c.refit()
}

// FitAll is Fit however small that makes the labels. It is what the user's button and key do.
func (c *Canvas) FitAll() {
	c.wantsAll = true
	c.refit()
}

func (c *Canvas) refit() {
	bounds, frame := c.scene.Bounds(), c.Frame()
	if c.twin != nil {
		bounds = bounds.Union(c.twin.scene.Bounds())
	}
	c.zoom = 1
	room := frame.Sub(scene.Pt(2*fitMargin, 2*fitMargin))
	if len(c.scene.Nodes) > 0 {
		c.zoom = min(max(bounds.Size().ZoomToFit(room), minZoom), c.FitLimit*max(frame.Y/tallPane, Scale()))
	}
	centre := bounds.Centre()
	if c.StaysLegible && !c.wantsAll && Scale() > projectorScale && c.zoom < leastZoom() && len(c.scene.Nodes) > 0 {
		c.zoom = leastZoom()
		// The middle of the view goes as near to the initial node as leaves no side of the view empty.
		play := bounds.Size().Sub(room.Mul(1 / c.zoom)).Max(scene.Point{})
		initial := max(slices.IndexFunc(c.scene.Nodes, func(n scene.Node) bool { return n.Initial }), 0)
		centre = scene.Around(centre, play).Nearest(c.scene.Nodes[initial].At)
	}
	c.offset, c.fitted = frame.Mul(0.5).Sub(centre.Mul(c.zoom)), true
	c.lead()
	c.repaint()
}

// Hold keeps the view where it is when the scene changes, as an editor should.
func (c *Canvas) Hold() { c.fitted = false }

// ZoomIn enlarges the drawing about the middle.
func (c *Canvas) ZoomIn() { c.zoomAbout(c.Frame().Mul(0.5), zoomStep) }

// ZoomOut shrinks the drawing about the middle.
func (c *Canvas) ZoomOut() { c.zoomAbout(c.Frame().Mul(0.5), 1/zoomStep) }

func (c *Canvas) zoomAbout(fixed scene.Point, factor float64) {
	zoom := min(max(c.zoom*factor, minZoom), maxZoom)
	c.offset = fixed.Sub(fixed.Sub(c.offset).Mul(zoom / c.zoom))
	c.zoom, c.fitted = zoom, false
	c.lead()
	c.repaint()
}

// Pan shifts the drawing in the widget.
func (c *Canvas) Pan(by fyne.Delta) {
	c.offset, c.fitted = c.offset.Add(pointOf(fyne.Position{X: by.DX, Y: by.DY})), false
	c.lead()
	c.raster.Refresh()
}

// legibleZoom is the least at which labels can be read.
const legibleZoom = 0.55

// leastZoom is legibleZoom at the size setting in use.
func leastZoom() float64 { return legibleZoom * max(Scale(), 1) }

// Reveal brings a node or an edge into view, at a size that can be read, if it is not so already.
func (c *Canvas) Reveal(id scene.ID) {
	at, ok := c.scene.Locate(id)
	if !ok || c.Size().IsZero() {
		return
	}
	inView := scene.Rect{Max: c.Frame()}.Grow(-30).Contains(pointOf(c.ToWidget(at)))
	if c.zoom >= leastZoom() && (inView || c.fitted && c.ShowsAll()) {
		return
	}
	if c.zoom < leastZoom() {
		c.zoom = 0.8 * max(Scale(), 1)
	}
	c.centreOn(at)
}

func (c *Canvas) centreOn(at scene.Point) {
	c.offset, c.fitted = c.Frame().Mul(0.5).Sub(at.Mul(c.zoom)), false
	c.lead()
	c.repaint()
}

// CloseIn shows the whole scene or, if that is too small to read, as little as holds some nodes.
func (c *Canvas) CloseIn(ids []scene.ID) {
	var places scene.Path
	for _, id := range ids {
		if n := c.scene.Node(id); n != nil {
			places = append(places, n.At)
		}
	}
	c.Fit()
	if len(places) == 0 || c.zoom >= leastZoom() && c.ShowsAll() {
		return
	}
	box := places.Hull().Grow(70)
	zoom := min(box.Size().ZoomToFit(c.Frame()), max(Scale(), 1))
	if zoom > c.zoom || !c.ShowsAll() {
		c.zoom = zoom
		c.centreOn(box.Centre())
	}
}

// Scrolled zooms about the pointer. Scrolling sideways pans.
func (c *Canvas) Scrolled(e *fyne.ScrollEvent) {
	if math.Abs(float64(e.Scrolled.DX)) > math.Abs(float64(e.Scrolled.DY)) {
		c.Pan(fyne.Delta{DX: e.Scrolled.DX})
		return
	}
	c.zoomAbout(pointOf(e.Position), math.Pow(zoomStep, min(max(float64(e.Scrolled.DY)/35, -2), 2)))
}
