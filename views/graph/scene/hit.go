package scene

import "math"

// Hit is what lies at a point. At most one of Node and Edge is set.
type Hit struct {
	Node, Edge ID
	At         Point
}

// ID is the node or the edge, or "" for the background.
func (h Hit) ID() ID { return h.Node + h.Edge }

// HitAt finds the node, else the label, else the nearest edge within slack of p.
func (s *Scene) HitAt(p Point, slack float64) Hit {
	if id := s.NodeNear(p, slack/2); id != "" {
		return Hit{Node: id, At: p}
	}
	for n := range s.EachNode() {
		if n.Caption != "" && n.captionBox().Contains(p) {
			return Hit{Node: n.ID, At: p}
		}
	}
	hit := Hit{At: p}
	for e := range s.EachEdge() {
		if e.Route.HasLabel && e.LabelBox().Contains(p) {
			return Hit{Edge: e.ID, At: p}
		}
		if len(e.Route.Path) == 0 || !e.Route.Path.Hull().Grow(slack+headLength).Contains(p) {
			continue
		}
		if d := e.Route.distance(p); d < slack {
			hit.Edge, slack = e.ID, d
		}
	}
	return hit
}

// NodeNear finds the nearest node within slack of p, or gives "".
func (s *Scene) NodeNear(p Point, slack float64) ID {
	var nearest ID
	for n := range s.EachNode() {
		if d := n.Distance(p); d <= slack {
			nearest, slack = n.ID, d
		}
	}
	return nearest
}

// HeadCentre is the middle of the arrowhead.
func (r *Route) HeadCentre() Point { return r.Path[len(r.Path)-1].Lerp(r.Tip, 0.4) }

// HeadNear finds the edge whose arrowhead is nearest to p and within slack of it, or gives "".
func (s *Scene) HeadNear(p Point, slack float64) ID {
	var nearest ID
	for e := range s.EachEdge() {
		if e.Head == NoHead || len(e.Route.Path) == 0 {
			continue
		}
		if d := e.Route.HeadCentre().Sub(p).Len(); d <= slack {
			nearest, slack = e.ID, d
		}
	}
	return nearest
}

func (r *Route) distance(p Point) float64 {
	nearest, last := math.Inf(1), r.Path[0]
	r.Path.walk(sampleStep, func(q Point) { nearest, last = min(nearest, p.DistanceTo(last, q)), q })
	return min(nearest, p.DistanceTo(last, r.Tip))
}

// Within lists the nodes whose centres are in a box, and the edges whose middles are.
func (s *Scene) Within(box Rect) []ID {
	var ids []ID
	for n := range s.EachNode() {
		if box.Contains(n.At) {
			ids = append(ids, n.ID)
		}
	}
	for e := range s.EachEdge() {
		if middle, ok := e.Middle(); ok && box.Contains(middle) {
			ids = append(ids, e.ID)
		}
	}
	return ids
}

// Middle is the point half way along the edge, if it has a route.
func (e *Edge) Middle() (Point, bool) {
	if len(e.Route.Path) == 0 {
		return Point{}, false
	}
	at, _ := e.Route.Path.At(0.5)
	return at, true
}

// Locate gives a point at which a node or an edge can be hit.
func (s *Scene) Locate(id ID) (Point, bool) {
	if n := s.Node(id); n != nil {
		return n.At, true
	}
	e := s.Edge(id)
	switch {
	case e == nil:
		return Point{}, false
	case e.Route.HasLabel:
		return e.Route.Label, true
	}
	return e.Middle()
}
