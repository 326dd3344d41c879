package scene

import (
	"cmp"
	"image/color"
	"strings"
)

// Row is a small line in a box.
type Row struct {
	Text string
	Tone Tone
	// Port puts a small ring before the text.
	Port bool
}

const (
	boxRadius  = 4.0
	boxPadding = 9.0
	rowSize    = 13.0
	rowHeight  = 16.0
	portSize   = 9.0
	// stackStep is how far each of the two copies in a Stack sticks out.
	stackStep   = 4.0
	frameMargin = 20.0
)

func (n Node) isBox() bool { return n.Shape == Process || n.Shape == Stack }

func (r Row) width() float64 {
	if r.Port {
		return TextWidth(r.Text)*rowSize + portSize + 4
	}
	return TextWidth(r.Text) * rowSize
}

func (n *Node) boxSize() Point {
	size := Measure(n.Label)
	for _, row := range n.Rows {
		size = Point{max(size.X, row.width()), size.Y + rowHeight}
	}
	if n.Shape == Stack {
		size = size.Add(Point{2 * stackStep, 2 * stackStep})
	}
	return size.Add(Point{2*boxPadding + 4, 2 * boxPadding}).Max(Point{64, 44})
}

func (b brush) process(n *Node, mark Tone) {
	pen, fill := b.pen(n.Style, mark, b.Outline), b.Fill
	box := n.Box()
	if tone := cmp.Or(mark, n.Tone); tone != Ink {
		fill = b.Tint(tone, 0.13)
	}
	if n.Shape == Stack {
		size, step := box.Size().Sub(Point{2 * stackStep, 2 * stackStep}), Point{stackStep, -stackStep}
		b.Box(Around(n.At.Add(step), size), boxRadius, fill, pen)
		b.Box(Around(n.At, size), boxRadius, fill, pen)
		box = Around(n.At.Sub(step), size)
	}
	b.Box(box, boxRadius, fill, pen)
	centre, label := box.Centre(), Measure(n.Label).Y
	top := centre.Y - (label+rowHeight*float64(len(n.Rows)))/2
	b.lines(Point{centre.X, top + label/2}, n.Label, b.Tones[Ink])
	// The rows with ports are flush with one another.
	portsWidth := 0.0
	for _, row := range n.Rows {
		if row.Port {
			portsWidth = max(portsWidth, row.width())
		}
	}
	for i, row := range n.Rows {
		at := Point{centre.X, top + label + (float64(i)+0.5)*rowHeight}
		if left := centre.X - portsWidth/2; row.Port {
			b.port(Point{left + portSize/2, at.Y}, portSize-2, b.pen(Style{Tone: row.Tone}, Ink, b.Outline).Colour)
			at.X = left + row.width() - TextWidth(row.Text)*rowSize/2
		}
		b.Text(at, row.Text, rowSize, b.Tones[row.Tone])
	}
}

func (b brush) port(at Point, size float64, colour color.RGBA) {
	b.pill(Around(at, Point{size, size}), b.Paper, Pen{Colour: colour, Width: 1.3})
}

// ports paints a ring wherever an edge with no head meets a box.
func (b brush) ports(m Marked) {
	index := m.Index()
	for e := range m.EachEdge() {
		from, to, ok := index.Ends(e)
		if !ok || e.Head != NoHead || len(e.Route.Path) == 0 {
			continue
		}
		colour := b.pen(e.Style, m.Marks[e.ID], b.Outline).Colour
		if m.Nodes[from].isBox() {
			b.port(e.Route.Path[0], portSize, colour)
		}
		if m.Nodes[to].isBox() {
			b.port(e.Route.Tip, portSize, colour)
		}
	}
}

// frame is the box round a scene that has a title.
func (s *Scene) frame() Rect {
	box, title := s.contents().Grow(frameMargin), Measure(s.Title)
	box.Min.Y -= title.Y
	return Around(box.Centre(), box.Size().Max(title.Add(Point{2 * boxPadding, 0})))
}

// frame writes the first line of the title in ink, and the others in grey.
func (b brush) frame(box Rect, title string) {
	b.Box(box, boxRadius, color.RGBA{}, Pen{Colour: b.Outline, Width: 1.2})
	at := box.Min.Add(Point{boxPadding, boxPadding + LineHeight/4})
	size, tone := TextSize, Ink
	for line := range strings.SplitSeq(title, "\n") {
		b.Text(at.Add(Point{TextWidth(line) * size / 2, 0}), line, size, b.Tones[tone])
		at.Y += LineHeight
		size, tone = rowSize, Grey
	}
}
