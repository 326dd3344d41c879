package graph

import (
	"image"
	"image/color"
	"maps"
	"math"

	"mayhap/views/graph/picture"
	"mayhap/views/graph/scene"
)

// frame is the last image that was painted, and what it shows.
type frame struct {
	img     *image.RGBA
	painter picture.Raster
	palette scene.Palette
	scale   float64
	origin  image.Point // whole pixels, so that a pan is a copy
	stale   bool
}

// Render gives the widget's image at a size in pixels. It is valid until the next call.
// After a pan only the strips that came into view are painted.
func (c *Canvas) Render(width, height int) *image.RGBA {
	f, palette := &c.frame, Palette()
	density := 1.0
	if c.Size().Width > 0 {
		density = float64(width) / float64(c.Size().Width)
	}
	if f.img == nil || f.img.Rect.Size() != image.Pt(width, height) {
		f.img, f.stale = image.NewRGBA(image.Rect(0, 0, width, height)), true
	}
	origin := image.Pt(int(math.Round(c.offset.X*density)), int(math.Round(c.offset.Y*density)))
	dirty := []image.Rectangle{f.img.Rect}
	if !f.stale && f.palette == palette && f.scale == c.zoom*density && len(c.scene.Nodes) > 0 {
		dirty = scroll(f.img, origin.Sub(f.origin))
	}
	f.palette, f.scale, f.origin, f.stale = palette, c.zoom*density, origin, false
	if len(c.scene.Nodes) == 0 {
		c.paintPlaceholder(density)
		return f.img
	}
	for _, strip := range dirty {
		if !strip.Empty() {
			f.painter.Begin(f.img, strip, f.scale, scene.Pt(float64(origin.X), float64(origin.Y)), palette.Paper)
			c.paint(&f.painter, &palette)
		}
	}
	return f.img
}

// scroll shifts an image's contents, and gives the parts that are left to paint.
func scroll(img *image.RGBA, by image.Point) []image.Rectangle {
	all := img.Rect
	kept := all.Add(by).Intersect(all)
	if kept.Empty() {
		return []image.Rectangle{all}
	}
	for i := range kept.Dy() {
		y := kept.Min.Y + i
		if by.Y > 0 {
			y = kept.Max.Y - 1 - i
		}
		copy(img.Pix[img.PixOffset(kept.Min.X, y):][:4*kept.Dx()], img.Pix[img.PixOffset(kept.Min.X-by.X, y-by.Y):])
	}
	return []image.Rectangle{
		image.Rect(0, 0, all.Max.X, kept.Min.Y), image.Rect(0, kept.Max.Y, all.Max.X, all.Max.Y),
		image.Rect(0, kept.Min.Y, kept.Min.X, kept.Max.Y), image.Rect(kept.Max.X, kept.Min.Y, all.Max.X, kept.Max.Y),
	}
}

func (c *Canvas) paintPlaceholder(density float64) {
	f := &c.frame
	f.painter.Begin(f.img, f.img.Rect, density*Scale(), scene.Point{}, f.palette.Paper)
	frame := c.Frame().Mul(1 / Scale())
	lines := scene.Wrap(c.Placeholder, min(frame.X-32, 440))
	at := frame.Mul(0.5).Sub(scene.Pt(0, 11*float64(len(lines)-1)))
	for i, line := range lines {
		f.painter.Text(at.Add(scene.Pt(0, 22*float64(i))), line, scene.TextSize, f.palette.Tones[scene.Grey])
	}
}

// paint draws the scene, and over it the selection and what the pointer is doing.
func (c *Canvas) paint(p scene.Painter, palette *scene.Palette) {
	marks, pointer := c.marks, &c.pointer
	if len(c.selected) > 0 || pointer.hover.Edge != "" {
		// Lighting the edge under the pointer shows which label is its own.
		marks = scene.Marks{pointer.hover.Edge: scene.Grey}
		maps.Copy(marks, c.marks)
		for _, id := range c.selected {
			marks[id] = scene.Accent
		}
	}
	accent := scene.Pen{Colour: palette.Tones[scene.Accent], Width: 1.5}
	if pointer.gesture == sweeping {
		hairline := scene.Pen{Colour: accent.Colour, Width: 1 / c.zoom}
		p.Box(scene.Between(pointer.start.At, pointer.at), 0, palette.Tint(scene.Accent, 0.1), hairline)
	}
	if n := c.scene.Node(pointer.hover.Node); n != nil && c.Tool != Browse {
		ring, pen := n.Box().Grow(c.ringWidth()), scene.Pen{Colour: palette.Tint(scene.Accent, 0.5), Width: 1}
		p.Box(ring, min(ring.Size().X, ring.Size().Y)/2, palette.Tint(scene.Accent, 0.1), pen)
	}
	scene.Marked{Scene: c.scene, Marks: marks}.Paint(p, palette)
	if from := c.scene.Node(pointer.start.Node); from != nil && pointer.gesture == connecting {
		c.paintLink(p, from, accent)
	}
	if e := c.scene.Edge(pointer.start.Edge); e != nil && pointer.gesture == redirecting {
		c.paintLink(p, c.scene.Node(e.From), accent)
	}
	if c.Tool != Browse && pointer.gesture == idle {
		c.paintHandles(p, palette.Paper, accent)
	}
}

// paintHandles shows where the edge under the pointer, or a lone selected one, can be taken.
func (c *Canvas) paintHandles(p scene.Painter, paper color.RGBA, pen scene.Pen) {
	e := c.scene.Edge(c.pointer.hover.Edge)
	if e == nil && len(c.selected) == 1 {
		e = c.scene.Edge(c.selected[0])
	}
	if e == nil || e.Head == scene.NoHead || len(e.Route.Path) == 0 {
		return
	}
	if c.OnRedirect != nil {
		p.Box(scene.Around(e.Route.HeadCentre(), scene.Pt(18, 18)), 9, color.RGBA{}, pen)
	}
	middle, _ := e.Middle()
	if c.OnBent != nil && !e.LabelBox().Contains(middle) {
		p.Box(scene.Around(middle, scene.Pt(8, 8)), 4, paper, pen)
	}
}

// paintLink shows the edge that is being dragged out.
func (c *Canvas) paintLink(p scene.Painter, from *scene.Node, pen scene.Pen) {
	tip := c.pointer.at
	to := c.scene.Node(c.pointer.hover.Node)
	if to == from {
		if c.pointer.left {
			p.Box(scene.Around(from.Rim(scene.Pt(0, -1)).Sub(scene.Pt(0, 12)), scene.Pt(26, 26)), 13, color.RGBA{}, pen)
		}
		return
	}
	if to != nil {
		tip = to.Rim(from.At.Sub(to.At))
	}
	direction := tip.Sub(from.At).Unit()
	base := tip.Sub(direction.Mul(10))
	p.Stroke(scene.Line(from.Rim(direction), base), pen)
	p.Triangle(scene.Arrowhead(base, tip), pen.Colour)
}
