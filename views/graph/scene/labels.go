package scene

import "math"

// beside gives the centre of a box of a size that lies gap away from p, in a direction.
func beside(p, direction, size Point, gap float64) Point {
	reach := (math.Abs(direction.X)*size.X + math.Abs(direction.Y)*size.Y) / 2
	// Sliding along the line until the nearest corner is level with p keeps a wide label close to a steep line.
	corner := Point{slide(direction.X) * size.X / 2, slide(direction.Y) * size.Y / 2}
	return p.Add(corner).Add(direction.Mul(reach - corner.Dot(direction) + gap + 2*math.Abs(direction.X)))
}

func slide(component float64) float64 { return min(max(component*2.5, -1), 1) }

// pinLabel puts a label where the user has dragged it, whatever else is there.
func (a arranger) pinLabel(e *Edge) {
	if middle, routed := e.Middle(); routed && e.LabelOffset != (Point{}) {
		e.Route.Label, e.Route.HasLabel, e.Route.displaced = middle.Add(e.LabelOffset), true, false
		a.addLabel(e.LabelBox())
	}
}

func (a arranger) keepLabel(e *Edge) {
	if !e.Route.HasLabel {
		return
	}
	solids, points := a.crowdingBut(e.LabelBox().Grow(-1), &e.Route)
	isTied := e.Route.settled && e.Route.Tied
	if solids > 0 || points > 0 && !isTied || e.Label == "" {
		e.Route.HasLabel = false
		return
	}
	a.addLabel(e.LabelBox())
}

// tangle is the number of edges beyond which care over the labels would only cost time.
const tangle = 300

// placeLabels places those that have no place, and then again, as the first ones were placed without seeing the last.
func (a arranger) placeLabels() {
	var placed []*Edge
	for e := range a.EachEdge() {
		if !e.Route.HasLabel && e.Label != "" && len(e.Route.Path) > 0 {
			a.placeLabel(e, nil)
			placed = append(placed, e)
		}
	}
	if len(placed) > tangle {
		return
	}
	for _, e := range placed {
		a.removeLabel(e.LabelBox())
		a.placeLabel(e, nil)
	}
}

// placeLabel tries both sides of an edge, from its middle outwards. The outside of a bend is the natural one.
// isClear, if set, tells the places that would need no tie.
func (a arranger) placeLabel(e *Edge, isClear func(Rect) bool) {
	const tiePenalty = 16
	path := e.Route.Path
	size, best := Measure(e.Label), math.Inf(1)
	middle, direction := path.At(0.5)
	outside := middle.Sub(path[0].Lerp(e.Route.Tip, 0.5))
	if outside.Len() < 8 && math.Abs(outside.Dot(direction.Left())) < 1.5 {
		outside = Point{0.3, -1}
	}
	sign := math.Copysign(1, outside.Dot(direction.Left()))
	try := func(at Point, cost float64) {
		if cost < best && isClear != nil && !isClear(Around(at, size)) {
			cost += tiePenalty
		}
		if cost < best {
			best, e.Route.Label = cost, at
		}
	}
	tryBeside := func(at, side Point, gap, penalty float64) {
		if box := Around(beside(at, side, size, gap), size); penalty < best {
			try(box.Centre(), penalty+a.cost(box)+a.doubt(box, &e.Route)+a.runOn(box))
		}
	}
	for _, t := range []float64{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9} {
		at, direction := path.At(t)
		side, penalty := direction.Left().Mul(sign), math.Abs(t-0.5)*16
		tryBeside(at, side, 3, penalty)
		tryBeside(at, side.Mul(-1), 3, penalty+2)
		tryBeside(at, side, 12, penalty+14)
		// On its own line a label cannot be mistaken for another's, but both ends of the line must show.
		box := Around(at, size)
		endsShow := !box.Grow(10).Contains(path[0]) && !box.Grow(8).Contains(path[len(path)-1])
		if penalty+4.5 < best && endsShow {
			try(at, penalty+4.5+price(a.crowdingBut(box.Grow(1.5), &e.Route))+a.runOn(box))
		}
	}
	e.Route.HasLabel = true
	e.Route.displaced, e.Route.settled = false, false
	a.addLabel(e.LabelBox())
}

func (a arranger) placeEntry(n *Node) {
	if !n.Initial {
		return
	}
	best := math.Inf(1)
	for rank, eighths := range []float64{4, -2, -3, 3, -1, 2, 1, 0} {
		out := Polar(eighths * math.Pi / 4)
		rim := n.Rim(out)
		head, tail := Around(rim.Add(out.Mul(11)), Point{14, 14}), Around(rim.Add(out.Mul(22)), Point{22, 22})
		cost := float64(rank) + a.cost(head) + a.cost(tail)
		if cost < best {
			best, n.entry = cost, out
		}
	}
	Line(n.entryArrow()).walk(sampleStep/2, func(p Point) { a.addPoint(p, nil) })
}

func (a arranger) placeCaption(n *Node) {
	if n.Caption == "" {
		return
	}
	size, best := Measure(n.Caption), math.Inf(1)
	for rank, eighths := range []float64{-2, 2, -1, -3, 1, 3, 0, 4} {
		out := Polar(eighths * math.Pi / 4)
		at := beside(n.Rim(out), out, size, 5)
		if cost := float64(rank) + a.cost(Around(at, size)); cost < best {
			best, n.captionAt = cost, at.Sub(n.At)
		}
	}
	a.addLabel(n.captionBox())
}
