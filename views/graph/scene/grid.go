package scene

import (
	"iter"
	"math"
	"slices"
)

const (
	cellSize = 64.0
	// sampleStep is the spacing of the points that stand for a line: less than the height of a label.
	sampleStep = 7.0
	// maxCellPoints is the most points that a cell keeps. A cell with more is a tangle that no label can avoid.
	maxCellPoints = 96
)

// grid records what is already drawn where, so that finding room costs the same in a drawing of any size.
type grid map[[2]int32]*cell

type cell struct {
	nodes  []placedNode
	labels []Rect
	points []linePoint
}

type linePoint struct {
	Point
	of *Route // nil for an initial arrow
}

type placedNode struct {
	id     ID
	box    Rect
	radius float64
}

func cellOf(p Point) [2]int32 {
	return [2]int32{int32(math.Floor(p.X / cellSize)), int32(math.Floor(p.Y / cellSize))}
}

func (g grid) at(key [2]int32) *cell {
	c := g[key]
	if c == nil {
		c = &cell{}
		g[key] = c
	}
	return c
}

func cellsOf(box Rect) iter.Seq[[2]int32] {
	return func(yield func([2]int32) bool) {
		low, high := cellOf(box.Min), cellOf(box.Max)
		for x := range high[0] - low[0] + 1 {
			for y := range high[1] - low[1] + 1 {
				if !yield([2]int32{low[0] + x, low[1] + y}) {
					return
				}
			}
		}
	}
}

// clearance is how near a line may pass to a node.
const clearance = 7.0

func (g grid) addNode(n *Node) {
	for key := range cellsOf(n.Box().Grow(clearance)) {
		c := g.at(key)
		c.nodes = append(c.nodes, placedNode{n.ID, n.Box(), n.radius()})
	}
}

func (g grid) addLabel(box Rect) {
	for key := range cellsOf(box) {
		c := g.at(key)
		c.labels = append(c.labels, box)
	}
}

func (g grid) removeLabel(box Rect) {
	for key := range cellsOf(box) {
		c := g[key]
		i := slices.Index(c.labels, box)
		c.labels = slices.Delete(c.labels, i, i+1)
	}
}

func (g grid) addPoint(p Point, of *Route) {
	if c := g.at(cellOf(p)); len(c.points) < maxCellPoints {
		c.points = append(c.points, linePoint{p, of})
	}
}

func (g grid) addRoute(r *Route) {
	r.Path.walk(sampleStep, func(p Point) { g.addPoint(p, r) })
	g.addPoint(r.Tip, r)
}

// crowding counts the nodes and labels that a box would cover, and the points of lines.
func (g grid) crowding(box Rect) (solids, points int) { return g.crowdingBut(box, &Route{}) }

// crowdingBut leaves one line out.
func (g grid) crowdingBut(box Rect, own *Route) (solids, points int) {
	for key := range cellsOf(box) {
		c := g[key]
		if c == nil {
			continue
		}
		for _, n := range c.nodes {
			if n.box.Overlaps(box) && distanceFrom(n.box, n.radius, box.Nearest(n.box.Centre())) < 0 {
				solids++
			}
		}
		for _, label := range c.labels {
			if label.Overlaps(box) {
				solids++
			}
		}
		for _, p := range c.points {
			if box.Contains(p.Point) && p.of != own {
				points++
			}
		}
	}
	return solids, points
}

// cost prices a place for a label: covering a node or another label is far worse than covering a line.
func (g grid) cost(box Rect) float64 { return price(g.crowding(box.Grow(1.5))) }

func price(solids, points int) float64 {
	return 200*float64(solids) + 12*float64(min(points, 1)) + 2*float64(points)
}

// doubt prices a place from which a label could be taken for that of another line.
func (g grid) doubt(box Rect, own *Route) float64 {
	const near = 9
	line := 0.0
	reach := box.Grow(near)
	for key := range cellsOf(reach) {
		c := g[key]
		if c == nil {
			continue
		}
		for _, p := range c.points {
			if p.of != own && reach.Contains(p.Point) {
				line = max(line, near-box.Nearest(p.Point).Sub(p.Point).Len())
			}
		}
	}
	return line
}

// runOn prices a place from which a label could be read as more of another.
func (g grid) runOn(box Rect) float64 {
	reach := Around(box.Centre(), box.Size().Add(Point{26, 9}))
	for key := range cellsOf(reach) {
		if c := g[key]; c != nil && slices.ContainsFunc(c.labels, reach.Overlaps) {
			return 9
		}
	}
	return 0
}

// obstacles counts the points of a path that come within margin of a node other than its ends.
func (g grid) obstacles(path Path, from, to ID, margin float64) int {
	count := 0
	path.walk(sampleStep*1.5, func(p Point) {
		if c := g[cellOf(p)]; c != nil {
			for _, n := range c.nodes {
				if distanceFrom(n.box, n.radius, p) < margin && n.id != from && n.id != to {
					count++
				}
			}
		}
	})
	return count
}
