package picture

import (
	"image"
	"image/color"
	"math"

	"mayhap/views/graph/scene"
)

// Raster paints into an image. A general rasteriser clears and sweeps the whole
// bounding box of every path, which for a thousand long edges takes many frames.
// This one finds each pixel's coverage from its distance to the shape, and so
// touches only pixels that change. The zero value is ready for Begin.
type Raster struct {
	img    *image.RGBA
	clip   image.Rectangle
	window scene.Rect // clip, as real numbers
	scale  float64
	offset scene.Point
	glyphs map[glyphKey]*image.Alpha
}

// Begin clears part of an image, and confines painting to it. A point p of the scene falls at p×scale + offset.
func (r *Raster) Begin(img *image.RGBA, clip image.Rectangle, scale float64, offset scene.Point, paper color.RGBA) {
	clip = clip.Intersect(img.Rect)
	r.img, r.clip, r.scale, r.offset = img, clip, scale, offset
	r.window = scene.Rect{Min: pointOf(clip.Min), Max: pointOf(clip.Max)}
	if clip.Empty() {
		return
	}
	r.fillRow(clip.Min.X, clip.Max.X, clip.Min.Y, paper)
	first := img.Pix[img.PixOffset(clip.Min.X, clip.Min.Y):][:4*clip.Dx()]
	for y := clip.Min.Y + 1; y < clip.Max.Y; y++ {
		copy(img.Pix[img.PixOffset(clip.Min.X, y):], first)
	}
}

func pointOf(p image.Point) scene.Point { return scene.Pt(float64(p.X), float64(p.Y)) }

func (r *Raster) at(p scene.Point) scene.Point { return p.Mul(r.scale).Add(r.offset) }

// pixels gives those of the clip that a box touches.
func (r *Raster) pixels(box scene.Rect) image.Rectangle {
	if !box.Overlaps(r.window) {
		return image.Rectangle{}
	}
	return image.Rect(int(max(box.Min.X, r.window.Min.X)), int(max(box.Min.Y, r.window.Min.Y)),
		int(math.Ceil(min(box.Max.X, r.window.Max.X))), int(math.Ceil(min(box.Max.Y, r.window.Max.Y))))
}

// blend lays a colour over a pixel with a coverage, which counts as 1 above that.
func (r *Raster) blend(x, y int, c color.RGBA, coverage float64) {
	if coverage <= 0 {
		return
	}
	alpha := min(int32(coverage*256), 256)
	p := r.img.Pix[y*r.img.Stride+4*x:][:3]
	p[0] += uint8((int32(c.R) - int32(p[0])) * alpha >> 8)
	p[1] += uint8((int32(c.G) - int32(p[1])) * alpha >> 8)
	p[2] += uint8((int32(c.B) - int32(p[2])) * alpha >> 8)
}

func centreOf(x, y int) scene.Point { return scene.Pt(float64(x)+0.5, float64(y)+0.5) }

// Triangle fills a triangle.
func (r *Raster) Triangle(corners [3]scene.Point, fill color.RGBA) {
	for i, corner := range corners {
		corners[i] = r.at(corner)
	}
	area := r.pixels(scene.Path(corners[:]).Hull().Grow(0.5))
	if area.Empty() {
		return
	}
	var inward [3]scene.Point
	for i, corner := range corners {
		inward[i] = corners[(i+1)%3].Sub(corner).Unit().Left()
		if inward[i].Dot(corners[(i+2)%3].Sub(corner)) < 0 {
			inward[i] = inward[i].Mul(-1)
		}
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			p := centreOf(x, y)
			depth := func(side int) float64 { return p.Sub(corners[side]).Dot(inward[side]) }
			r.blend(x, y, fill, 0.5+min(depth(0), depth(1), depth(2)))
		}
	}
}

// Box fills and outlines a box with round corners.
func (r *Raster) Box(box scene.Rect, radius float64, fill color.RGBA, pen scene.Pen) {
	box, radius = scene.Rect{Min: r.at(box.Min), Max: r.at(box.Max)}, radius*r.scale
	half, strength := r.thickness(pen)
	area := r.pixels(box.Grow(half + 1))
	centre, core := box.Centre(), box.Grow(-radius).Size().Mul(0.5)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		// Only the pixels near the outline need their distance from it.
		reach := halfWidth(core, radius-half-0.5, math.Abs(float64(y)+0.5-centre.Y))
		from := int(math.Ceil(max(centre.X-reach, float64(area.Min.X))))
		to := int(math.Floor(min(centre.X+reach, float64(area.Max.X))))
		for x := area.Min.X; x < area.Max.X; x++ {
			if x == from && from < to {
				r.fillRow(from, to, y, fill)
				x = to - 1
				continue
			}
			p := centreOf(x, y).Sub(centre)
			dx, dy := math.Abs(p.X)-core.X, math.Abs(p.Y)-core.Y
			outside := max(dx, dy) - radius
			if dx > 0 && dy > 0 {
				outside = math.Sqrt(dx*dx+dy*dy) - radius
			}
			if fill.A != 0 {
				r.blend(x, y, fill, 0.5-outside)
			}
			if coverage := half + 0.5 - math.Abs(outside); pen.Width > 0 && coverage > 0 && (!pen.Dashed || r.onDash(p, box)) {
				r.blend(x, y, pen.Colour, min(coverage, 1)*strength)
			}
		}
	}
}

// halfWidth is half that of a box grown by a radius, at a height above its middle. It is negative above the top.
func halfWidth(core scene.Point, radius, height float64) float64 {
	switch above := height - core.Y; {
	case above > radius:
		return -1
	case above > 0:
		return core.X + math.Sqrt(radius*radius-above*above)
	}
	return core.X + radius
}

func (r *Raster) fillRow(from, to, y int, c color.RGBA) {
	if c.A == 0 {
		return
	}
	for row := r.img.Pix[r.img.PixOffset(from, y):r.img.PixOffset(to, y)]; len(row) >= 4; row = row[4:] {
		*(*[4]uint8)(row) = [4]uint8{c.R, c.G, c.B, c.A}
	}
}

// onDash divides an outline into dashes by the angle about its centre.
func (r *Raster) onDash(p scene.Point, box scene.Rect) bool {
	size := box.Size()
	dashes := math.Round((size.X + size.Y) * math.Pi / 2 / ((scene.Dash + scene.Gap) * r.scale))
	_, phase := math.Modf((math.Atan2(p.Y/size.Y, p.X/size.X)/(2*math.Pi) + 1) * dashes)
	return phase < 0.65
}

// thickness gives half a pen's width in pixels. A line too thin to see is drawn a pixel wide, and fainter.
func (r *Raster) thickness(pen scene.Pen) (half, strength float64) {
	width := pen.Width * r.scale
	if width < 1 {
		return 0.5, max(width, 0.4)
	}
	return width / 2, 1
}
