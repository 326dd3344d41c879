package scene

import "math"

// Arrange finishes a scene whose nodes are placed. It routes each edge that has
// no route, and finds room for initial arrows, captions and labels. A label that
// has a place keeps it unless something else is there.
func (s *Scene) Arrange() {
	s.arranged = true
	a := arranger{s, s.Index(), grid{}}
	for n := range s.EachNode() {
		a.addNode(n)
		if n.Note != "" {
			a.addLabel(n.noteBox())
		}
	}
	loops := a.routeEdges()
	for e := range s.EachEdge() {
		a.pinLabel(e)
	}
	for e := range s.EachEdge() {
		if e.LabelOffset == (Point{}) {
			a.keepLabel(e)
		}
	}
	for n := range s.EachNode() {
		a.placeEntry(n)
		a.placeCaption(n)
	}
	for _, e := range loops {
		a.routeLoop(e)
	}
	a.placeLabels()
	a.settleLabels()
	for e := range s.EachEdge() {
		if e.Route.HasLabel {
			_, points := a.crowding(e.LabelBox().Grow(-2))
			_, foreign := a.crowdingBut(e.LabelBox().Grow(-2), &e.Route)
			e.Route.backed, e.Route.crossed = points > 0, foreign > 0
			e.Route.doubtful = a.doubt(e.LabelBox(), &e.Route) > 3
		}
	}
}

type arranger struct {
	*Scene
	index Index
	grid
}

// routeEdges routes all but the loops, which it returns: they go wherever room is left.
func (a arranger) routeEdges() (loops []*Edge) {
	total, seen := a.CountPairs(), map[[2]ID]int{}
	for e := range a.EachEdge() {
		from, to, ok := a.index.Ends(e)
		pair := Pair(e.From, e.To)
		seen[pair]++
		switch {
		case !ok:
			e.Route = Route{}
			continue
		case len(e.Route.Path) > 0:
		case from == to:
			loops = append(loops, e)
			continue
		default:
			lane := float64(total[pair]+1)/2 - float64(seen[pair])
			if e.From != pair[0] {
				lane = -lane
			}
			a.routeBetween(e, &a.Nodes[from], &a.Nodes[to], lane, total[pair])
		}
		a.addRoute(&e.Route)
	}
	return loops
}

// routeBetween bows an edge into its lane among those between the same nodes, and further if a node is in the way.
func (a arranger) routeBetween(e *Edge, from, to *Node, lane float64, lanes int) {
	chord := to.At.Sub(from.At)
	width := min(22+chord.Len()*0.1, 46)
	if lanes > 2 {
		width += 16
	}
	best, detours := math.MaxInt, []float64{0, 26, -26, 44, -44, 66, -66, 92, -92}
	if e.Bend != 0 {
		lane, detours = 0, []float64{e.Bend}
	}
	for _, detour := range detours {
		if detour*lane < 0 {
			continue
		}
		bow := chord.Unit().Left().Mul((lane*width + detour) * 4 / 3)
		curve := Cubic{from.At, from.At.Lerp(to.At, 0.28).Add(bow), from.At.Lerp(to.At, 0.72).Add(bow), to.At}
		if count := a.obstacles(curve[:], from.ID, to.ID, clearance); count < best {
			best, e.Route = count, Clip(curve, from, to, e.Head)
		}
		if best == 0 {
			return
		}
	}
}

// Clip makes a route of a curve between the centres of two nodes.
func Clip(curve Cubic, from, to *Node, head Head) Route {
	source, target := from.Box(), to.Box()
	sourceRadius, targetRadius := from.radius(), to.radius()
	start := curve.leaves(0, 0.5, func(p Point) bool { return distanceFrom(source, sourceRadius, p) < 0 })
	end := curve.leaves(1, start, func(p Point) bool { return distanceFrom(target, targetRadius, p) < 0.8 })
	tip := curve.At(end)
	if head != NoHead {
		end = curve.leaves(end, (start+end)/2, func(p Point) bool { return p.Sub(tip).Len() < headLength })
	}
	curve = curve.between(start, end)
	return Route{Path: curve[:], Tip: tip}
}

// routeLoop puts a loop and its label on the emptiest side of its node.
func (a arranger) routeLoop(e *Edge) {
	n := &a.Nodes[a.index[e.From]]
	size, best := Measure(e.Label), math.Inf(1)
	sides := []float64{-2, 0, 2, 4, -1, 1, -3, 3}
	if e.Bend != 0 {
		sides = []float64{e.Bend / 45}
	}
	for rank, eighths := range sides {
		out := Polar(eighths * math.Pi / 4)
		rim := n.Rim(out)
		root := rim.Sub(out.Mul(max(n.radius(), min(pillRadius(n.Box()), stateRadius))))
		reach, spread := rim.Add(out.Mul(42)), out.Left().Mul(36)
		curve := Cubic{root, reach.Add(spread), reach.Sub(spread), root}
		route, apex := Clip(curve, n, n, e.Head), curve.At(0.5)
		route.Label, route.HasLabel = beside(apex, out, size, 3), e.Label != ""
		cost := float64(rank) + a.cost(Around(apex.Sub(out.Mul(7)), Point{22, 22}))*2
		if route.HasLabel {
			cost += a.cost(Around(route.Label, size))
		}
		if cost < best {
			best, e.Route = cost, route
		}
	}
	a.addRoute(&e.Route)
	if e.LabelOffset != (Point{}) {
		a.pinLabel(e)
	} else if e.Route.HasLabel {
		a.addLabel(e.LabelBox())
	}
}
