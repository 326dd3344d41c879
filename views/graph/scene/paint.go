package scene

import (
	"cmp"
	"image/color"
	"slices"
	"strings"
)

// Pen is how a line is drawn. A width of zero draws nothing.
type Pen struct {
	Colour color.RGBA
	Width  float64
	Dashed bool
}

// The lengths of a dashed line's strokes and gaps.
const (
	Dash = 5.0
	Gap  = 5.0
)

// Baseline is how far below the middle of a line of text its baseline lies, at a size of one.
const Baseline = 0.35

// Painter is a surface: the screen, or a picture format.
type Painter interface {
	// Stroke draws a path with round ends.
	Stroke(path Path, pen Pen)
	// Triangle fills a triangle.
	Triangle(corners [3]Point, fill color.RGBA)
	// Box fills and outlines a box with round corners. A fill with no alpha is left out.
	Box(box Rect, radius float64, fill color.RGBA, pen Pen)
	// Text writes one line about its centre.
	Text(centre Point, line string, size float64, colour color.RGBA)
}

// pixels is a Painter that leaves out text which would be too small to read.
type pixels interface{ ShowsText(size float64) bool }

// Picture is something that can be painted: a marked scene, or a chart.
type Picture interface {
	Bounds() Rect
	Paint(p Painter, palette *Palette)
}

// Marked is a scene with its highlights.
type Marked struct {
	*Scene
	Marks Marks
}

// Paint draws the scene in layers, so that no line hides a label or a node.
func (m Marked) Paint(p Painter, palette *Palette) {
	b := brush{p, palette}
	if m.Title != "" && len(m.Nodes) > 0 {
		b.frame(m.frame(), m.Title)
	}
	var marked []*Edge
	for e := range m.EachEdge() {
		if m.Marks[e.ID] != Ink && len(e.Route.Path) > 0 {
			marked = append(marked, e)
			p.Stroke(e.Route.Path, Pen{Colour: palette.Tint(m.Marks[e.ID], 0.16), Width: 8})
		}
	}
	for n := range m.EachNode() {
		if m.Marks[n.ID] != Ink && (n.Shape != Heading || !n.Bold) {
			b.Box(n.Box().Grow(6), n.radius()+6, palette.Tint(m.Marks[n.ID], 0.25), Pen{})
		}
	}
	for e := range m.EachEdge() {
		if m.Marks[e.ID] == Ink && len(e.Route.Path) > 0 {
			b.edge(e, Ink)
		}
	}
	for _, e := range marked {
		b.edge(e, m.Marks[e.ID])
	}
	// A label's backing with no text on it would be a gap in the line, as in that of a maybe transition.
	if screen, ok := p.(pixels); !ok || screen.ShowsText(TextSize) {
		for e := range m.EachEdge() {
			b.tie(e, m.Marks[e.ID])
		}
		for e := range m.EachEdge() {
			b.label(e, m.Marks[e.ID])
		}
	}
	for n := range m.EachNode() {
		b.node(n, m.Marks[n.ID])
	}
	if slices.ContainsFunc(m.Nodes, Node.isBox) {
		b.ports(m)
	}
}

type brush struct {
	Painter
	*Palette
}

func (b brush) pill(box Rect, fill color.RGBA, pen Pen) { b.Box(box, pillRadius(box), fill, pen) }

// pen gives the pen of a style under a mark, where plain is the colour of Ink.
func (b brush) pen(style Style, mark Tone, plain color.RGBA) Pen {
	pen := Pen{plain, lineWidth, style.Dashed}
	if style.Tone != Ink {
		pen.Colour = b.Tones[style.Tone]
	}
	if mark != Ink && mark != Grey {
		pen.Colour = b.Tones[mark]
	}
	if style.Bold || mark != Ink {
		pen.Width = 2.4
	}
	return pen
}

func (b brush) edge(e *Edge, mark Tone) {
	pen, path := b.pen(e.Style, mark, b.Line), e.Route.Path
	b.Stroke(path, pen)
	base := path[len(path)-1]
	if e.Head != NoHead {
		b.Triangle(Arrowhead(base, e.Route.Tip), pen.Colour)
	}
	if e.Head == DoubleArrow {
		b.openHead(base.Lerp(e.Route.Tip, -1.2), base.Lerp(e.Route.Tip, -0.2), pen)
	}
	if e.Tail {
		_, direction := path.At(0.02)
		b.openHead(path[0].Add(direction.Mul(headLength+4)), path[0].Add(direction.Mul(4)), pen)
	}
}

func (b brush) openHead(base, tip Point, pen Pen) {
	pen.Dashed = false
	side := tip.Sub(base).Unit().Left().Mul(headWidth * 0.7)
	b.Stroke(Line(base.Add(side), tip), pen)
	b.Stroke(Line(base.Sub(side), tip), pen)
}

// Arrowhead gives the corners of the head that points from base to tip.
func Arrowhead(base, tip Point) [3]Point {
	side := tip.Sub(base).Unit().Left().Mul(headWidth / 2)
	return [3]Point{tip, base.Add(side), base.Sub(side)}
}

// tie is thinner than an edge, and ends in a ring so that it is taken neither for an edge nor for a fork.
func (b brush) tie(e *Edge, mark Tone) {
	if !e.Route.HasLabel || !e.Route.Tied {
		return
	}
	pen := Pen{Colour: b.pen(e.Style, mark, b.Tones[Ink]).Colour, Width: 0.8}
	b.Stroke(Line(e.LabelBox().Nearest(e.Route.Tie), e.Route.Tie), pen)
	b.pill(Around(e.Route.Tie, Point{6, 6}), b.Paper, pen)
}

func (b brush) label(e *Edge, mark Tone) {
	if !e.Route.HasLabel {
		return
	}
	if e.Route.backed {
		b.Box(e.LabelBox().Grow(1), 4, b.Paper, Pen{})
	}
	b.lines(e.Route.Label, e.Label, b.pen(e.Style, mark, b.Tones[Ink]).Colour)
}

func (b brush) lines(centre Point, text string, colour color.RGBA) {
	centre.Y -= float64(strings.Count(text, "\n")) * LineHeight / 2
	for line := range strings.SplitSeq(text, "\n") {
		if line != "" {
			b.Text(centre, line, TextSize, colour)
		}
		centre.Y += LineHeight
	}
}

func (b brush) node(n *Node, mark Tone) {
	if n.Initial {
		tail, tip := n.entryArrow()
		base := tip.Add(tail.Sub(tip).Unit().Mul(headLength))
		b.Stroke(Line(tail, base), Pen{Colour: b.Outline, Width: 2})
		b.Triangle(Arrowhead(base, tip), b.Outline)
	}
	switch n.Shape {
	case State, Final:
		b.state(n, mark)
	case Process, Stack:
		b.process(n, mark)
	case Heading:
		if n.Bold {
			b.Box(Around(n.At, n.Size().Add(Point{16, 6})), 5, b.Tint(cmp.Or(mark, Grey), 0.16), Pen{})
		}
		b.lines(n.At, n.Label, b.pen(n.Style, mark, b.Tones[Ink]).Colour)
	case Dot, Disc, Bullseye, Junction:
		b.point(n, mark)
	}
	b.lines(n.At.Add(n.captionAt), n.Caption, b.pen(n.Style, mark, b.Tones[Ink]).Colour)
	if n.Note != "" {
		b.Text(n.noteBox().Centre(), n.Note, noteSize, b.Tones[Grey])
	}
	if n.More {
		at := n.Box().Max.Sub(Point{3, 3})
		b.pill(Around(at, Point{15, 15}), b.Tones[Accent], Pen{Colour: b.Paper, Width: 1.2})
		for _, arm := range []Point{{3.5, 0}, {0, 3.5}} {
			b.Stroke(Line(at.Sub(arm), at.Add(arm)), Pen{Colour: b.Paper, Width: 1.6})
		}
	}
}

// state fills a state that is marked Accent, so that the current one is told by more than its hue.
func (b brush) state(n *Node, mark Tone) {
	pen, fill, text := b.pen(n.Style, mark, b.Outline), b.Fill, b.Tones[Ink]
	pen.Width += 0.2
	switch {
	case mark == Accent && n.Tone == Bad:
		fill, text, pen.Colour = b.Tones[Bad], b.Paper, b.Tones[Bad]
	case mark == Accent:
		fill, text = b.Tones[Accent], b.Paper
	case n.Tone != Ink:
		fill, text = b.Tint(n.Tone, 0.13), b.Tones[n.Tone]
	case mark != Ink:
		fill = b.Tint(mark, 0.13)
	}
	b.pill(n.Box(), fill, pen)
	if n.Shape == Final {
		if mark == Accent {
			pen.Colour = b.Paper
		}
		b.pill(n.Box().Grow(-4), color.RGBA{}, Pen{Colour: pen.Colour, Width: 1.2})
	}
	b.lines(n.At, n.Label, text)
}

func (b brush) point(n *Node, mark Tone) {
	plain := b.Tones[Ink]
	if n.Shape == Junction {
		plain = b.Line
	}
	colour := b.pen(n.Style, mark, plain).Colour
	switch {
	case n.Shape == Bullseye:
		b.pill(n.Box(), b.Paper, Pen{Colour: colour, Width: 1.8})
		b.pill(n.Box().Grow(-5), colour, Pen{})
	case n.Dashed:
		b.pill(n.Box(), b.Paper, Pen{Colour: colour, Width: 2})
	default:
		b.pill(n.Box(), colour, Pen{})
	}
}
