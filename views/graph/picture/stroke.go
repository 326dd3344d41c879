package picture

import (
	"image/color"
	"math"

	"mayhap/views/graph/scene"
)

// flatness is how far, in pixels, the segments that stand for a curve may stray from it.
const flatness = 0.15

// pixelPen is a pen in pixels.
type pixelPen struct {
	colour         color.RGBA
	half, strength float64
	dash, period   float64 // a period of zero is a solid line
}

// Stroke draws a path.
func (r *Raster) Stroke(path scene.Path, pen scene.Pen) {
	n := pixelPen{colour: pen.Colour}
	n.half, n.strength = r.thickness(pen)
	if hull := path.Hull(); !(scene.Rect{Min: r.at(hull.Min), Max: r.at(hull.Max)}).Grow(n.half + 1).Overlaps(r.window) {
		return
	}
	if pen.Dashed {
		zoom := max(r.scale, 0.5)
		n.dash, n.period = scene.Dash*zoom, (scene.Dash+scene.Gap)*zoom
	}
	travelled := 0.0
	for i := range path.Curves() {
		c := path.Curve(i)
		c = scene.Cubic{r.at(c[0]), r.at(c[1]), r.at(c[2]), r.at(c[3])}
		bend := max(c[0].Add(c[2]).Sub(c[1].Mul(2)).Len(), c[1].Add(c[3]).Sub(c[2].Mul(2)).Len())
		steps := int(math.Sqrt(0.75*bend/flatness)) + 1
		from := c[0]
		for k := 1; k <= steps; k++ {
			to := c.At(float64(k) / float64(steps))
			travelled += r.segment(from, to, &n, travelled)
			from = to
		}
	}
}

// segment draws a straight piece of a line that has come some way already, and gives its length.
// It sweeps the longer axis, so that each step touches only the few pixels across the line.
func (r *Raster) segment(a, b scene.Point, n *pixelPen, travelled float64) float64 {
	length := b.Sub(a).Len()
	area := r.pixels(scene.Between(a, b).Grow(n.half + 0.5))
	if area.Empty() || length < 1e-6 {
		return length
	}
	along := b.Sub(a).Mul(1 / length)
	steep := math.Abs(along.Y) > math.Abs(along.X)
	if steep {
		a, along = scene.Pt(a.Y, a.X), scene.Pt(along.Y, along.X)
		area.Min.X, area.Min.Y, area.Max.X, area.Max.Y = area.Min.Y, area.Min.X, area.Max.Y, area.Max.X
	}
	slope, reach := along.Y/along.X, (n.half+0.5)/math.Abs(along.X)
	for u := area.Min.X; u < area.Max.X; u++ {
		du := float64(u) + 0.5 - a.X
		middle := a.Y + du*slope
		for v, last := max(int(middle-reach+0.5), area.Min.Y), min(int(middle+reach+0.5), area.Max.Y); v < last; v++ {
			dv := float64(v) + 0.5 - a.Y
			coverage := n.coverage(du*along.X+dv*along.Y, math.Abs(dv*along.X-du*along.Y), length, travelled)
			if steep {
				r.blend(v, u, n.colour, coverage)
			} else {
				r.blend(u, v, n.colour, coverage)
			}
		}
	}
	return length
}

// coverage is that of a pixel which lies t along a segment and aside from it. A thin
// segment stops square, as round ends would darken every joint of a curve.
func (n *pixelPen) coverage(t, aside, length, travelled float64) float64 {
	beyond := 0.0
	if t < 0 || t >= length {
		if n.half < 1 {
			return 0
		}
		beyond = max(-t, t-length)
	}
	if n.period > 0 {
		phase := travelled + t + n.period
		phase -= math.Floor(phase/n.period) * n.period
		if phase > n.dash {
			beyond = max(beyond, min(phase-n.dash, n.period-phase))
		}
	}
	if beyond > 0 {
		aside = math.Sqrt(aside*aside + beyond*beyond)
	}
	if coverage := n.half + 0.5 - aside; coverage < 1 {
		return coverage * n.strength
	}
	return n.strength
}
