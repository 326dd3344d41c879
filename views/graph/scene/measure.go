package scene

import (
	"strings"
	"sync"

	"fyne.io/fyne/v2/theme"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Sizes, in points.
const (
	// TextSize is that of every label: large against the nodes, to be read from the back of a room.
	TextSize   = 15.0
	LineHeight = 18.0

	noteSize    = 12.0
	stateRadius = 17.0
	lineWidth   = 1.5
	headLength  = 10.0
	headWidth   = 8.0
	entryLength = 26.0
)

// FontData gives the TrueType fonts of labels: the window's own, then one with more symbols.
func FontData() [][]byte {
	return [][]byte{theme.DefaultTextFont().Content(), theme.DefaultTextMonospaceFont().Content()}
}

// typeface is FontData parsed. It never changes once it is made.
type typeface struct {
	fonts []*sfnt.Font
	ascii [128]float64
}

var labelFace = sync.OnceValue(func() *typeface {
	face := &typeface{}
	for _, data := range FontData() {
		if f, err := sfnt.Parse(data); err == nil {
			face.fonts = append(face.fonts, f)
		}
	}
	for r := range face.ascii {
		face.ascii[r] = face.advance(rune(r))
	}
	return face
})

func (t *typeface) glyph(r rune) (int, sfnt.GlyphIndex) {
	for i, f := range t.fonts {
		if index, err := f.GlyphIndex(nil, r); err == nil && index != 0 {
			return i, index
		}
	}
	return 0, 0
}

func (t *typeface) advance(r rune) float64 {
	const em = 1000
	i, index := t.glyph(r)
	advance, err := t.fonts[i].GlyphAdvance(nil, index, fixed.I(em), font.HintingNone)
	if err != nil {
		return 0
	}
	return float64(advance) / 64 / em
}

// FontOf gives the index in FontData of the font that has a character.
func FontOf(r rune) int {
	i, _ := labelFace().glyph(r)
	return i
}

// Outline gives the shape of a character at a size, with its origin on the baseline.
func Outline(r rune, size float64) sfnt.Segments {
	face := labelFace()
	i, index := face.glyph(r)
	segments, err := face.fonts[i].LoadGlyph(nil, index, fixed.Int26_6(size*64), nil)
	if err != nil {
		return nil
	}
	return segments
}

// Advance is the width of a character at a size of one.
func Advance(r rune) float64 {
	face := labelFace()
	if uint32(r) < uint32(len(face.ascii)) {
		return face.ascii[r]
	}
	return face.advance(r)
}

// TextWidth is the width of one line at a size of one.
func TextWidth(line string) float64 {
	if !IsSimple(line) {
		return Letter(line).Width
	}
	width := 0.0
	for _, r := range line {
		width += Advance(r)
	}
	return width
}

// Measure gives the size of a label, which may have several lines.
func Measure(text string) Point {
	var size Point
	if text == "" {
		return size
	}
	for line := range strings.SplitSeq(text, "\n") {
		size = Point{max(size.X, TextWidth(line)*TextSize), size.Y + LineHeight}
	}
	return size
}

// Size is the node's width and height, without its caption.
func (n *Node) Size() Point {
	switch n.Shape {
	case Dot:
		return Point{13, 13}
	case Disc, Bullseye:
		return Point{24, 24}
	case Junction:
		return Point{8, 8}
	case Heading:
		return Measure(n.Label)
	case Process, Stack:
		return n.boxSize()
	case State, Final:
	}
	text := Measure(n.Label)
	size := Point{2 * stateRadius, max(2*stateRadius, text.Y+12)}
	if text.X > 2*stateRadius-7 {
		size.X = text.X + 18
	}
	if n.Shape == Final {
		size = size.Add(Point{6, 6})
	}
	return size
}

// Box is the node's outline before its corners are rounded.
func (n *Node) Box() Rect { return Around(n.At, n.Size()) }

// Distance is how far p is outside the node: negative inside.
func (n *Node) Distance(p Point) float64 { return distanceFrom(n.Box(), n.radius(), p) }

// radius is that of the corners of the node's outline.
func (n *Node) radius() float64 {
	if n.isBox() {
		return boxRadius
	}
	return pillRadius(n.Box())
}

// pillRadius rounds the shorter sides of a box into half circles.
func pillRadius(box Rect) float64 { return min(box.Size().X, box.Size().Y) / 2 }

// distanceFrom is how far p is outside a box with round corners. It is negative inside.
func distanceFrom(box Rect, radius float64, p Point) float64 {
	return p.Sub(box.Grow(-radius).Nearest(p)).Len() - radius
}

// Rim gives the point of the outline that lies in a direction from the centre.
func (n *Node) Rim(direction Point) Point {
	box, radius := n.Box(), n.radius()
	ray := Cubic(Line(n.At, n.At.Add(direction.Unit().Mul(box.Size().Len()))))
	return ray.At(ray.leaves(0, 1, func(p Point) bool { return distanceFrom(box, radius, p) < 0 }))
}

func (n *Node) captionBox() Rect { return Around(n.At.Add(n.captionAt), Measure(n.Caption)) }

func (n *Node) noteBox() Rect {
	return Around(Point{n.At.X, n.Box().Max.Y + 10}, Point{TextWidth(n.Note) * noteSize, noteSize + 2})
}

func (n *Node) entryArrow() (tail, tip Point) {
	direction := n.entry
	if direction == (Point{}) {
		direction = Point{-1, 0}
	}
	tip = n.Rim(direction)
	return tip.Add(direction.Mul(entryLength)), tip
}

// LabelBox is where the edge's label lies.
func (e *Edge) LabelBox() Rect { return Around(e.Route.Label, Measure(e.Label)) }
