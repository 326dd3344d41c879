package scene

// Faults counts what spoils an arranged scene.
type Faults struct {
	// Overlaps are nodes, labels and captions that lie on one another.
	Overlaps int
	// Displaced are labels that have had to leave their edges so as not to overlap.
	Displaced int
	// Pierced are edges that run through a node.
	Pierced int
	// Crossed are labels that another edge runs through.
	Crossed int
	// Doubtful are labels that lie close enough to another edge to be taken for its own.
	Doubtful int
}

// Faults inspects an arranged scene.
func (s *Scene) Faults() Faults {
	var faults Faults
	g := grid{}
	covers := func(box Rect) {
		if solids, _ := g.crowding(box.Grow(-1)); solids > 0 {
			faults.Overlaps++
		}
	}
	for n := range s.EachNode() {
		covers(n.Box())
		g.addNode(n)
	}
	for n := range s.EachNode() {
		if n.Caption != "" {
			covers(n.captionBox())
			g.addLabel(n.captionBox())
		}
	}
	for e := range s.EachEdge() {
		if e.Route.HasLabel {
			covers(e.LabelBox())
			g.addLabel(e.LabelBox())
		}
		if e.Route.displaced {
			faults.Displaced++
		}
		if e.Route.crossed {
			faults.Crossed++
		}
		if e.Route.doubtful {
			faults.Doubtful++
		}
		if g.obstacles(e.Route.Path, e.From, e.To, 0) > 0 {
			faults.Pierced++
		}
	}
	return faults
}

// Crossings counts the places where one edge crosses another. It compares every pair of edges.
func (s *Scene) Crossings() int {
	lines := make([]Path, len(s.Edges))
	hulls := make([]Rect, len(s.Edges))
	count := 0
	for i := range s.Edges {
		s.Edges[i].Route.Path.walk(3*sampleStep, func(p Point) { lines[i] = append(lines[i], p) })
		if lines[i] == nil {
			continue
		}
		hulls[i] = lines[i].Hull().Grow(0.5)
		for k := range i {
			if hulls[i].Overlaps(hulls[k]) {
				count += crossings(lines[i], lines[k])
			}
		}
	}
	return count
}

// crossings takes two chains of straight segments.
func crossings(a, b []Point) int {
	count := 0
	for i := 1; i < len(a); i++ {
		for k := 1; k < len(b); k++ {
			if Cross(a[i-1], a[i], b[k-1], b[k]) {
				count++
			}
		}
	}
	return count
}
