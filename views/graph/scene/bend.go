package scene

import "math"

// snap is the least bend. An edge that is pulled nearer than that to the straight line goes back to Arrange.
const snap = 6

// BendThrough bends an edge so that its middle comes as near to p as it can, and routes it again.
func (s *Scene) BendThrough(id ID, p Point) {
	e := s.Edge(id)
	from, to := s.Node(e.From).At, s.Node(e.To).At
	if e.From == e.To {
		out := p.Sub(from)
		degrees := math.Round(math.Atan2(out.Y, out.X) * 180 / math.Pi)
		e.Bend = math.Mod(degrees+359, 360) + 1 // from 1 to 360, as 0 is no bend
	} else {
		e.Bend = math.Round(p.Sub(from).Dot(to.Sub(from).Unit().Left()))
		if math.Abs(e.Bend) < snap {
			e.Bend = 0
		}
	}
	s.reroute(func(other Edge) bool { return other.ID == id })
}
