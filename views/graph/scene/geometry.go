package scene

import "math"

// Point is a place, a direction or a size.
type Point struct{ X, Y float64 }

// Pt makes a Point.
func Pt(x, y float64) Point { return Point{x, y} }

// Polar is the unit vector at an angle, clockwise from the right.
func Polar(angle float64) Point { return Point{math.Cos(angle), math.Sin(angle)} }

// Add is p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub is p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul scales p.
func (p Point) Mul(k float64) Point { return Point{p.X * k, p.Y * k} }

// Max is the larger of each coordinate: the least size that holds both.
func (p Point) Max(q Point) Point { return Point{max(p.X, q.X), max(p.Y, q.Y)} }

// ZoomToFit is the zoom at which something of size p just fits a frame.
func (p Point) ZoomToFit(frame Point) float64 { return min(frame.X/p.X, frame.Y/p.Y) }

// Dot is the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Len is the distance from the origin.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Lerp is the point a fraction t of the way to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// Unit has p's direction and length one. The origin gives the direction to the right.
func (p Point) Unit() Point {
	if length := p.Len(); length > 1e-9 {
		return p.Mul(1 / length)
	}
	return Point{1, 0}
}

// Left is p turned a quarter anticlockwise on the screen.
func (p Point) Left() Point { return Point{p.Y, -p.X} }

// DistanceTo gives the distance from p to the segment between a and b.
func (p Point) DistanceTo(a, b Point) float64 {
	along := b.Sub(a)
	t := p.Sub(a).Dot(along) / max(along.Dot(along), 1e-9)
	return p.Sub(a.Lerp(b, min(max(t, 0), 1))).Len()
}

// Cross reports whether the segment from a to b crosses that from c to d.
func Cross(a, b, c, d Point) bool { return straddles(a, b, c, d) && straddles(c, d, a, b) }

func straddles(a, b, c, d Point) bool {
	across := b.Sub(a).Left()
	return across.Dot(c.Sub(a))*across.Dot(d.Sub(a)) < 0
}

// Rect is a box with its sides along the axes.
type Rect struct{ Min, Max Point }

// Around is the box of a given size and centre.
func Around(centre, size Point) Rect {
	return Rect{centre.Sub(size.Mul(0.5)), centre.Add(size.Mul(0.5))}
}

// Between is the box with two opposite corners.
func Between(p, q Point) Rect { return Rect{p, p}.Union(Rect{q, q}) }

// Size is the width and height.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Centre is the middle.
func (r Rect) Centre() Point { return r.Min.Lerp(r.Max, 0.5) }

// Grow adds a margin on every side.
func (r Rect) Grow(by float64) Rect { return Rect{r.Min.Sub(Point{by, by}), r.Max.Add(Point{by, by})} }

// Union is the smallest box round both.
func (r Rect) Union(s Rect) Rect {
	return Rect{Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)}, r.Max.Max(s.Max)}
}

// Nearest is the point of the box that is closest to p.
func (r Rect) Nearest(p Point) Point {
	return Point{min(max(p.X, r.Min.X), r.Max.X), min(max(p.Y, r.Min.Y), r.Max.Y)}
}

// Contains reports whether p is inside or on the edge.
func (r Rect) Contains(p Point) bool {
	return r.Min.X <= p.X && p.X <= r.Max.X && r.Min.Y <= p.Y && p.Y <= r.Max.Y
}

// Overlaps reports whether the insides meet.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}

// Path is a chain of cubic Bézier curves: a start, then two controls and an end for each.
type Path []Point

// Line is the straight path between two points.
func Line(a, b Point) Path { return Path{a, a.Lerp(b, 1.0/3), a.Lerp(b, 2.0/3), b} }

// Curves counts the curves.
func (p Path) Curves() int { return max(len(p)-1, 0) / 3 }

// Curve gives one of the curves.
func (p Path) Curve(i int) Cubic { return Cubic(p[3*i : 3*i+4]) }

// Hull is a box that holds the path.
func (p Path) Hull() Rect {
	hull := Rect{p[0], p[0]}
	for _, q := range p[1:] {
		hull = hull.Union(Rect{q, q})
	}
	return hull
}

// At gives the point about a fraction t of the way along, and the direction there.
func (p Path) At(t float64) (at, direction Point) {
	total := 0.0
	for i := range p.Curves() {
		total += p.Curve(i).length()
	}
	left, i := t*total, 0
	for ; i < p.Curves()-1 && left > p.Curve(i).length(); i++ {
		left -= p.Curve(i).length()
	}
	c := p.Curve(i)
	t = min(left/max(c.length(), 1e-9), 1)
	return c.At(t), c.At(t + 0.01).Sub(c.At(t - 0.01)).Unit()
}

// maxSamples keeps the cost of a very long curve in bounds.
const maxSamples = 120

// walk visits points along the path, about step apart.
func (p Path) walk(step float64, visit func(Point)) {
	for i := range p.Curves() {
		c := p.Curve(i)
		n := int(min(c.length()/step, maxSamples)) + 1
		for k := range n + 1 {
			visit(c.At(float64(k) / float64(n)))
		}
	}
}

// Cubic is a Bézier curve.
type Cubic [4]Point

// At gives the point at parameter t.
func (c Cubic) At(t float64) Point {
	u := 1 - t
	a, b, d, e := u*u*u, 3*u*u*t, 3*u*t*t, t*t*t
	return Point{a*c[0].X + b*c[1].X + d*c[2].X + e*c[3].X, a*c[0].Y + b*c[1].Y + d*c[2].Y + e*c[3].Y}
}

// length is an estimate, between the chord and the control polygon.
func (c Cubic) length() float64 {
	return (c[3].Sub(c[0]).Len() + c[1].Sub(c[0]).Len() + c[2].Sub(c[1]).Len() + c[3].Sub(c[2]).Len()) / 2
}

// between is the part of the curve from parameter s to t.
func (c Cubic) between(s, t float64) Cubic {
	// The blossom is de Casteljau's construction with a parameter of its own at each level.
	blossom := func(u, v, w float64) Point {
		middle := c[1].Lerp(c[2], u)
		first, second := c[0].Lerp(c[1], u).Lerp(middle, v), middle.Lerp(c[2].Lerp(c[3], u), v)
		return first.Lerp(second, w)
	}
	return Cubic{blossom(s, s, s), blossom(s, s, t), blossom(s, t, t), blossom(t, t, t)}
}

// leaves finds by bisection where the curve stops being inside, which it is at parameter in and is not at out.
func (c Cubic) leaves(in, out float64, inside func(Point) bool) float64 {
	for range 16 {
		if middle := (in + out) / 2; inside(c.At(middle)) {
			in = middle
		} else {
			out = middle
		}
	}
	return out
}
