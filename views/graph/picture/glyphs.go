package picture

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"mayhap/views/graph/scene"
)

const (
	// minTextPixels is the size below which text is only noise, and is left out.
	minTextPixels = 4.0
	// subpixels is how finely glyphs are sized and placed across.
	subpixels = 4
	// maxGlyphs bounds the cache, which zooming would otherwise fill with every size.
	maxGlyphs = 2048
)

type glyphKey struct {
	r           rune
	line        string // in place of r, for a line that is shaped as a whole
	size, shift int32  // in subpixels
}

// ShowsText reports whether text of a size is large enough to be painted.
func (r *Raster) ShowsText(size float64) bool { return size*r.scale >= minTextPixels }

// Text writes one line about its centre.
func (r *Raster) Text(centre scene.Point, line string, size float64, colour color.RGBA) {
	centre, size = r.at(centre), size*r.scale
	if size < minTextPixels || centre.Y+size < r.window.Min.Y || centre.Y-size > r.window.Max.Y {
		return
	}
	x := centre.X - scene.TextWidth(line)*size/2
	baseline := int(math.Floor(centre.Y + size*scene.Baseline + 0.5))
	if !scene.IsSimple(line) {
		if whole := math.Floor(x); x < r.window.Max.X && 2*centre.X-x > r.window.Min.X {
			key := glyphKey{line: line, size: int32(size*subpixels + 0.5), shift: int32((x - whole) * subpixels)}
			r.stamp(r.glyph(key), image.Pt(int(whole), baseline), colour)
		}
		return
	}
	for _, c := range line {
		if x > r.window.Max.X+size {
			return
		}
		if x > r.window.Min.X-2*size {
			whole := math.Floor(x)
			key := glyphKey{r: c, size: int32(size*subpixels + 0.5), shift: int32((x - whole) * subpixels)}
			r.stamp(r.glyph(key), image.Pt(int(whole), baseline), colour)
		}
		x += scene.Advance(c) * size
	}
}

func (r *Raster) stamp(mask *image.Alpha, origin image.Point, colour color.RGBA) {
	area := mask.Rect.Add(origin).Intersect(r.clip)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for i, alpha := range mask.Pix[mask.PixOffset(area.Min.X-origin.X, y-origin.Y):][:area.Dx()] {
			if alpha != 0 {
				// A little more ink than the outline has keeps small, unhinted text from looking washed out.
				r.blend(area.Min.X+i, y, colour, float64(alpha)*(1.15/255))
			}
		}
	}
}

func (r *Raster) glyph(key glyphKey) *image.Alpha {
	mask, ok := r.glyphs[key]
	if !ok {
		if r.glyphs == nil || len(r.glyphs) >= maxGlyphs {
			r.glyphs = map[glyphKey]*image.Alpha{}
		}
		mask = rasterise(key.outline(), float32(key.shift)/subpixels)
		r.glyphs[key] = mask
	}
	return mask
}

func (key glyphKey) outline() sfnt.Segments {
	size := float64(key.size) / subpixels
	if key.line == "" {
		return scene.Outline(key.r, size)
	}
	at := func(p scene.Point) fixed.Point26_6 {
		return fixed.Point26_6{X: fixed.Int26_6(p.X * size * 64), Y: fixed.Int26_6(p.Y * size * 64)}
	}
	var outline sfnt.Segments
	add := func(op sfnt.SegmentOp, args ...fixed.Point26_6) {
		segment := sfnt.Segment{Op: op}
		copy(segment.Args[:], args)
		outline = append(outline, segment)
	}
	for _, contour := range scene.Letter(key.line).Contours {
		add(sfnt.SegmentOpMoveTo, at(contour[0]))
		for i := range contour.Curves() {
			c := contour.Curve(i)
			add(sfnt.SegmentOpCubeTo, at(c[1]), at(c[2]), at(c[3]))
		}
		add(sfnt.SegmentOpLineTo, at(contour[0]))
	}
	return outline
}

// rasterise gives the mask of an outline, with its origin on the baseline.
func rasterise(outline sfnt.Segments, shift float32) *image.Alpha {
	b := outline.Bounds()
	mask := image.NewAlpha(image.Rect(b.Min.X.Floor(), b.Min.Y.Floor(), b.Max.X.Ceil()+1, b.Max.Y.Ceil()))
	if mask.Rect.Empty() {
		return mask
	}
	v := vector.NewRasterizer(mask.Rect.Dx(), mask.Rect.Dy())
	at := func(p fixed.Point26_6) (x, y float32) {
		return float32(p.X)/64 + shift - float32(mask.Rect.Min.X), float32(p.Y)/64 - float32(mask.Rect.Min.Y)
	}
	for _, segment := range outline {
		ax, ay := at(segment.Args[0])
		bx, by := at(segment.Args[1])
		cx, cy := at(segment.Args[2])
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			v.MoveTo(ax, ay)
		case sfnt.SegmentOpLineTo:
			v.LineTo(ax, ay)
		case sfnt.SegmentOpQuadTo:
			v.QuadTo(ax, ay, bx, by)
		case sfnt.SegmentOpCubeTo:
			v.CubeTo(ax, ay, bx, by, cx, cy)
		}
	}
	v.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	return mask
}
