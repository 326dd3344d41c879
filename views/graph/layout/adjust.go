package layout

import (
	"context"
	"math"

	"mayhap/views/graph/scene"
)

func centroid(s *scene.Scene) scene.Point {
	var sum scene.Point
	for n := range s.EachNode() {
		sum = sum.Add(n.At)
	}
	return sum.Mul(1 / float64(len(s.Nodes)))
}

func transform(s *scene.Scene, f func(scene.Point) scene.Point) {
	for n := range s.EachNode() {
		n.At = f(n.At)
	}
	s.Unroute()
}

func scale(s *scene.Scene, k float64) {
	transform(s, func(p scene.Point) scene.Point { return p.Mul(k) })
}

func rotate(s *scene.Scene, angle float64) {
	sin, cos := math.Sincos(angle)
	transform(s, func(p scene.Point) scene.Point { return scene.Pt(p.X*cos-p.Y*sin, p.X*sin+p.Y*cos) })
}

// turnToFit lays the drawing's principal axis along the frame's longer side, with the first node towards the top left.
func turnToFit(s *scene.Scene, frame scene.Point) {
	centre := centroid(s)
	var xx, xy, yy float64
	for n := range s.EachNode() {
		p := n.At.Sub(centre)
		xx, xy, yy = xx+p.X*p.X, xy+p.X*p.Y, yy+p.Y*p.Y
	}
	angle := -math.Atan2(2*xy, xx-yy) / 2
	if frame.Y > 1.3*frame.X {
		angle += math.Pi / 2
	}
	rotate(s, angle)
	first, box := s.Nodes[0].At.Sub(centroid(s)), s.Bounds().Size()
	// Labels are wide and low, so a drawing gains by being stretched towards the shape of a wide frame.
	stretch := math.Sqrt(min(max(frame.X/frame.Y*box.Y/box.X, 0.8), 1.7))
	transform(s, func(p scene.Point) scene.Point {
		return scene.Pt(p.X*math.Copysign(stretch, -first.X), p.Y*math.Copysign(1/stretch, -first.Y))
	})
}

// makeRoom scales a drawing so that its edges have a usual length, and further if its labels need the area.
func makeRoom(s *scene.Scene) {
	const usual, margin, airiness = 180, 30, 2.5
	index, length, area := s.Index(), 0.0, 0.0
	for e := range s.EachEdge() {
		label := scene.Measure(e.Label)
		length += s.Nodes[index[e.From]].At.Sub(s.Nodes[index[e.To]].At).Len()
		area += airiness * (label.X + margin) * (label.Y + margin)
	}
	if size := s.Bounds().Size(); length > 0 {
		scale(s, max(usual*float64(len(s.Edges))/length, math.Sqrt(area/(size.X*size.Y))))
	}
}

// nodeGap leaves room for an arrow between two nodes.
const nodeGap = 30

// separate pushes apart the nodes that are too close. Each round compares every pair.
func separate(s *scene.Scene) {
	sizes := make([]scene.Point, len(s.Nodes))
	for i := range s.Nodes {
		sizes[i] = s.Nodes[i].Size()
	}
	for round, moved := 0, true; moved && round < 60; round++ {
		moved = false
		for i := range s.Nodes {
			for k := range i {
				a, b := &s.Nodes[i], &s.Nodes[k]
				// Measured in the room that the two need, they are far enough apart at a distance of one.
				room, apart := sizes[i].Add(sizes[k]).Mul(0.5).Add(scene.Pt(nodeGap, nodeGap)), a.At.Sub(b.At)
				if math.Abs(apart.X) >= room.X || math.Abs(apart.Y) >= room.Y {
					continue
				}
				if apart.Len() < 1 {
					apart = scene.Polar(float64(i + k))
				}
				if d := scene.Pt(apart.X/room.X, apart.Y/room.Y).Len(); d < 0.98 {
					push := apart.Mul((1/d - 1) / 2)
					a.At, b.At = a.At.Add(push), b.At.Sub(push)
					moved = true
				}
			}
		}
	}
}

// maxSpreadEdges is the most edges for which a drawing is enlarged until its labels fit. Beyond it none would do.
const maxSpreadEdges = 300

// spread arranges a scene, and enlarges it while labels lie on one another or many lie on lines.
func spread(ctx context.Context, s *scene.Scene) error {
	for round := 0; ; round++ {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		s.Arrange()
		if round == 10 || len(s.Edges) > maxSpreadEdges {
			return nil
		}
		faults := s.Faults()
		if faults.Overlaps+faults.Displaced == 0 && (round >= 4 || faults.Crossed <= len(s.Edges)/40) {
			return nil
		}
		scale(s, 1.12)
	}
}

// rows is the layout of last resort: the nodes in their order, in a square.
func rows(s *scene.Scene) {
	var pitch scene.Point
	for n := range s.EachNode() {
		pitch = pitch.Max(n.Size().Add(scene.Pt(130, 100)))
	}
	columns := int(math.Ceil(math.Sqrt(float64(len(s.Nodes)))))
	for i := range s.Nodes {
		s.Nodes[i].At = scene.Pt(float64(i%columns)*pitch.X, float64(i/columns)*pitch.Y)
	}
	s.Unroute()
	s.Arrange()
}
