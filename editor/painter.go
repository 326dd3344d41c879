package editor

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// painter builds a frame, back to front, out of the canvas objects of earlier frames.
type painter struct {
	objects    []fyne.CanvasObject
	rectangles pool[canvas.Rectangle]
	texts      pool[canvas.Text]
	cell       fyne.Size
	textSize   float32
}

type pool[T canvas.Rectangle | canvas.Text] struct {
	items []*T
	used  int
}

func (p *pool[T]) take() *T {
	if p.used == len(p.items) {
		p.items = append(p.items, new(T))
	}
	p.used++
	return p.items[p.used-1]
}

func (p *painter) begin(v viewport) {
	p.objects, p.rectangles.used, p.texts.used = p.objects[:0], 0, 0
	p.cell, p.textSize = v.cell, v.textSize
}

func (p *painter) fill(at fyne.Position, size fyne.Size, colour color.Color) *canvas.Rectangle {
	r := p.rectangles.take()
	r.FillColor, r.StrokeWidth, r.CornerRadius = colour, 0, 0
	p.add(r, at, size)
	return r
}

func (p *painter) frame(at fyne.Position, size fyne.Size, inside, edge color.Color) {
	r := p.fill(at, size, inside)
	r.StrokeColor, r.StrokeWidth, r.CornerRadius = edge, 1, 3
}

// pill fills a box whose shorter sides are half circles.
func (p *painter) pill(at fyne.Position, size fyne.Size, colour color.Color) {
	p.fill(at, size, colour).CornerRadius = min(size.Width, size.Height) / 2
}

// cells is the size of a stretch of one line.
func (p *painter) cells(columns int) fyne.Size {
	return fyne.NewSize(float32(columns)*p.cell.Width, p.cell.Height)
}

func (p *painter) write(at fyne.Position, text string, colour color.Color) {
	t := p.texts.take()
	t.Text, t.Color, t.TextSize, t.TextStyle = text, colour, p.textSize, fyne.TextStyle{Monospace: true}
	p.add(t, at, p.cells(columnAfter(0, text)+1))
}

func (p *painter) add(o fyne.CanvasObject, at fyne.Position, size fyne.Size) {
	o.Move(at)
	o.Resize(size)
	p.objects = append(p.objects, o)
}
