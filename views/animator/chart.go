package animator

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/picture"
	"mayhap/views/graph/scene"
)

// chart shows a sequence. It paints only the rows in view, behind a scroller over an empty sheet of the full size.
type chart struct {
	widget.BaseWidget
	pane    *Pane
	shown   *sequence // nil without a model
	painter picture.Raster
	raster  *canvas.Raster
	sheet   *canvas.Rectangle
	scroll  *container.Scroll
}

func newChart(p *Pane) *chart {
	c := &chart{pane: p, sheet: canvas.NewRectangle(color.Transparent)}
	c.raster, c.scroll = canvas.NewRaster(c.render), container.NewScroll(c.sheet)
	c.raster.ScaleMode = canvas.ImageScaleFastest
	c.scroll.OnScrolled = func(fyne.Position) { c.raster.Refresh() }
	c.ExtendBaseWidget(c)
	return c
}

func (c *chart) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(c.raster, c.scroll))
}

func (c *chart) Resize(size fyne.Size) {
	if size != c.Size() {
		c.BaseWidget.Resize(size)
		c.refresh()
	}
}

func (c *chart) sequence() *sequence {
	return newSequence(c.pane.animation, c.pane.subject.parts, float64(c.Size().Width)-12)
}

// refresh keeps the current step in view.
func (c *chart) refresh() {
	defer c.raster.Refresh()
	c.shown = nil
	if c.pane.animation == nil {
		return
	}
	c.shown = c.sequence()
	size := c.shown.size(len(c.shown.trace))
	c.sheet.SetMinSize(fyne.NewSize(float32(size.X), float32(size.Y)))
	c.scroll.Refresh()
	y := float32(c.shown.middleOf(c.shown.position - 1))
	top := max(min(c.scroll.Offset.Y, y-float32(c.shown.header)-rowHeight), y+rowHeight-c.Size().Height, 0)
	c.scroll.ScrollToOffset(fyne.NewPos(c.scroll.Offset.X, top))
}

func (c *chart) render(width, height int) image.Image {
	img, palette := image.NewRGBA(image.Rect(0, 0, width, height)), graph.Palette()
	density := float64(width) / float64(max(c.Size().Width, 1))
	corner := scene.Pt(float64(c.scroll.Offset.X), float64(c.scroll.Offset.Y))
	c.painter.Begin(img, img.Rect, density, corner.Mul(-density), palette.Paper)
	if c.shown != nil {
		size := scene.Pt(float64(c.Size().Width), float64(c.Size().Height)+rowHeight)
		c.shown.paint(&c.painter, &palette, scene.Rect{Min: corner, Max: corner.Add(size)})
	}
	return img
}

// Tapped goes to the step that was clicked, and from the heads of the lanes to the start.
func (c *chart) Tapped(e *fyne.PointEvent) {
	position := 0
	if c.shown != nil && float64(e.Position.Y) > c.shown.header {
		position = int((float64(e.Position.Y+c.scroll.Offset.Y)-c.shown.header)/rowHeight) + 1
	}
	c.pane.change(func(a *core.Animation) { a.GoTo(position) })
}
