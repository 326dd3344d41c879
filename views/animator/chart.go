package animator

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/graph"
	"mayhap/views/graph/picture"
	"mayhap/views/graph/scene"
	"mayhap/views/parts"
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
	zoom    float64
	// fitting says what the zoom follows.
	fitting fitting
}

type fitting uint8

const (
	// legibly fits the lanes to the width, as far as they can still be read.
	legibly fitting = iota
	// wholly fits all the lanes however small that makes them, and as many steps as can still be read.
	wholly
	byHand
)

const (
	legibleZoom, leastZoom, mostZoom = 0.7, 0.1, 4
	zoomStep                         = 1.25
	scrollBarWidth                   = 12
)

func newChart(p *Pane) *chart {
	c := &chart{pane: p, zoom: 1, sheet: canvas.NewRectangle(color.Transparent)}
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

// withButtons has the chart with the buttons that a drawing has.
func (c *chart) withButtons() fyne.CanvasObject {
	set := func(how fitting, factor float64) func() {
		return func() {
			c.fitting, c.zoom = how, min(max(c.zoom*factor, leastZoom), mostZoom)
			c.refresh()
		}
	}
	buttons := container.NewVBox(layout.NewSpacer(), parts.Quiet("", theme.ZoomInIcon(), set(byHand, zoomStep)),
		parts.Quiet("", theme.ZoomOutIcon(), set(byHand, 1/zoomStep)), parts.Quiet("Fit", nil, set(wholly, 1)))
	return parts.OnPaper(parts.Across(nil, c, buttons))
}

func (c *chart) sequence() *sequence {
	return newSequence(c.pane.animation, c.pane.subject, float64(c.Size().Width-scrollBarWidth)/c.zoom)
}

// fit sets the zoom, unless the user has.
func (c *chart) fit() {
	narrowest, usual := newSequence(c.pane.animation, c.pane.subject, 0), graph.Scale()
	size := narrowest.size(len(narrowest.trace))
	across, down := float64(c.Size().Width-scrollBarWidth)/size.X, float64(c.Size().Height)/size.Y
	switch c.fitting {
	case legibly:
		c.zoom = min(max(across, legibleZoom*usual), usual)
	case wholly:
		c.zoom = max(min(across, max(down, legibleZoom*usual), usual), leastZoom)
	case byHand:
	}
}

// refresh keeps the current step in view.
func (c *chart) refresh() {
	defer c.raster.Refresh()
	c.shown = nil
	if c.pane.animation == nil {
		return
	}
	c.fit()
	c.shown = c.sequence()
	size := c.shown.size(len(c.shown.trace)).Mul(c.zoom)
	c.sheet.SetMinSize(fyne.NewSize(float32(size.X), float32(size.Y)))
	c.scroll.Refresh()
	y := c.shown.middleOf(c.shown.position - 1)
	highest, lowest := float32((y-c.shown.header-rowHeight)*c.zoom), float32((y+rowHeight)*c.zoom)-c.Size().Height
	c.scroll.ScrollToOffset(fyne.NewPos(c.scroll.Offset.X, max(min(c.scroll.Offset.Y, highest), lowest, 0)))
}

func (c *chart) render(width, height int) image.Image {
	img, palette := image.NewRGBA(image.Rect(0, 0, width, height)), graph.Palette()
	scale := c.zoom * float64(width) / float64(max(c.Size().Width, 1))
	corner := scene.Pt(float64(c.scroll.Offset.X), float64(c.scroll.Offset.Y)).Mul(1 / c.zoom)
	c.painter.Begin(img, img.Rect, scale, corner.Mul(-scale), palette.Paper)
	if c.shown != nil {
		size := scene.Pt(float64(c.Size().Width), float64(c.Size().Height)).Mul(1 / c.zoom).Add(scene.Pt(0, rowHeight))
		c.shown.paint(&c.painter, &palette, scene.Rect{Min: corner, Max: corner.Add(size)})
	}
	return img
}

// Tapped goes to the step that was clicked, and from the heads of the lanes to the start.
func (c *chart) Tapped(e *fyne.PointEvent) {
	position := 0
	if c.shown != nil && float64(e.Position.Y)/c.zoom > c.shown.header {
		position = int((float64(e.Position.Y+c.scroll.Offset.Y)/c.zoom-c.shown.header)/rowHeight) + 1
	}
	c.pane.goTo(position)
}
