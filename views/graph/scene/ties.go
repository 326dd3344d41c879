package scene

import "math"

// A reader takes a label to be that of the nearest line. Where that would be wrong, or nearly so, the label is placed
// again, and if that does not help it gets a tie: a thin line to a clear stretch of its own edge.

// tieMargin is how much nearer a label must be to its own edge than to any other line.
const tieMargin = 2

// stroke is a line of the scene as a chain of straight segments.
type stroke struct {
	points []Point
	hull   Rect
}

func strokeOf(path Path, tip Point) stroke {
	var points Path
	path.walk(sampleStep, func(p Point) { points = append(points, p) })
	points = append(points, tip)
	return stroke{points, points.Hull()}
}

// distance is from a box to the stroke, or limit if that is less.
func (k stroke) distance(box Rect, limit float64) float64 {
	if k.points == nil || !box.Grow(limit).Overlaps(k.hull.Grow(0.01)) {
		return limit
	}
	for i := 1; i < len(k.points) && limit > 0; i++ {
		a, b := k.points[i-1], k.points[i]
		if box.Grow(limit).Overlaps(Between(a, b).Grow(0.01)) {
			limit = min(limit, box.distanceTo(a, b))
		}
	}
	return limit
}

// distanceTo gives the distance from the box to the segment between a and b.
func (r Rect) distanceTo(a, b Point) float64 {
	corners := [4]Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
	least := min(r.Nearest(a).Sub(a).Len(), r.Nearest(b).Sub(b).Len())
	for i, corner := range corners {
		if Cross(a, b, corner, corners[(i+1)%len(corners)]) {
			return 0
		}
		least = min(least, corner.DistanceTo(a, b))
	}
	return least
}

// strokes has one for each edge, in their order, and after them the initial arrows.
type strokes []stroke

func (s *Scene) strokes() strokes {
	all := make(strokes, len(s.Edges))
	for i, e := range s.Edges {
		if len(e.Route.Path) > 0 {
			all[i] = strokeOf(e.Route.Path, e.Route.Tip)
		}
	}
	for n := range s.EachNode() {
		if n.Initial {
			tail, tip := n.entryArrow()
			all = append(all, strokeOf(Line(tail, tip), tip))
		}
	}
	return all
}

// farLabel is the distance beyond which a label seems to belong to no line at all.
const farLabel = 30

// isClear reports whether a box is plainly nearer to one edge than to any other line.
func (all strokes) isClear(box Rect, own int) bool {
	distance := all[own].distance(box, farLabel)
	reach := distance + tieMargin
	for i, other := range all {
		if i != own && other.distance(box, reach) < reach {
			return false
		}
	}
	return distance < farLabel
}

// settleLabels places again each label that could be misread, and ties those that still could.
func (a arranger) settleLabels() {
	all := a.strokes()
	for i := range a.Edges {
		e := &a.Edges[i]
		e.Route.Tied = false
		if !e.Route.HasLabel {
			continue
		}
		if e.LabelOffset == (Point{}) && len(a.Edges) <= tangle {
			a.reconsider(e, func(box Rect) bool { return all.isClear(box, i) })
		}
		if !all.isClear(e.LabelBox(), i) {
			e.Route.Tie, e.Route.Tied = a.anchor(e, all[i]), true
		}
	}
}

// reconsider looks for a clear place for a label that lacks one. A label that covers another, or a node, goes as far
// from its edge as it must.
func (a arranger) reconsider(e *Edge, isClear func(Rect) bool) {
	a.removeLabel(e.LabelBox())
	covers := func() bool {
		solids, _ := a.crowding(e.LabelBox())
		return solids > 0
	}
	isDoubtful := func() bool { return !isClear(e.LabelBox()) || a.runOn(e.LabelBox()) > 0 && e.From != e.To }
	if covers() || !e.Route.settled && isDoubtful() {
		a.placeLabel(e, isClear)
		a.removeLabel(e.LabelBox())
		e.Route.displaced, e.Route.settled = covers(), true
	}
	if covers() {
		e.Route.Label = a.freePlace(e)
	}
	a.addLabel(e.LabelBox())
}

// freePlace tries ever wider rings round the middle of an edge.
func (a arranger) freePlace(e *Edge) Point {
	const ringStep, directions, furtherRings = 14, 16, 2
	middle, _ := e.Middle()
	size := Measure(e.Label)
	place, best := middle, math.Inf(1)
	for ring, spare := 1, furtherRings; spare > 0; ring++ {
		for k := range directions {
			box := Around(beside(middle, Polar(2*math.Pi*float64(k)/directions), size, float64(ring*ringStep)), size)
			solids, points := a.crowding(box.Grow(2))
			if cost := price(0, points) + float64(6*ring); solids == 0 && cost < best {
				place, best = box.Centre(), cost
			}
		}
		if !math.IsInf(best, 1) {
			spare--
		}
	}
	return place
}

// anchor finds where on an edge to tie its label: near the label but outside it, and away from other lines and labels.
func (a arranger) anchor(e *Edge, own stroke) Point {
	const shortest, clearance = 9, 5
	box := e.LabelBox()
	anchor, best := own.points[0], math.Inf(1)
	for _, p := range own.points[1 : len(own.points)-1] {
		length := box.Nearest(p).Sub(p).Len()
		cost := length + 20*max(shortest-length, 0)
		if cost >= best {
			continue
		}
		solids, points := a.crowdingBut(Around(p, Point{2 * clearance, 2 * clearance}), &e.Route)
		cost += 60*float64(solids) + 40*float64(min(points, 1))
		if cost < best {
			anchor, best = p, cost
		}
	}
	return anchor
}

// MoveLabel shifts an edge's label, which from then on keeps its distance from the middle of the edge.
func (s *Scene) MoveLabel(id ID, by Point) {
	e := s.Edge(id)
	middle, _ := e.Middle()
	e.LabelOffset = e.Route.Label.Add(by).Sub(middle)
	if len(s.Edges) <= tangle {
		s.Arrange()
		return
	}
	e.Route.Label, e.Route.Tie, e.Route.Tied = e.Route.Label.Add(by), middle, true
}
