package layout

import (
	"math"
	"math/rand/v2"

	"mayhap/views/graph/scene"
)

// A force-directed layout knows nothing of labels or crossings. polish moves one node at a time
// to lessen a cost that does, after Davidson and Harel, "Drawing graphs nicely using simulated
// annealing". Every term is zero where there is room enough, so a clean drawing stays as it is.

// polishWork bounds the pairs of links that are compared, and so the time: some tens of milliseconds.
const polishWork = 1_500_000

// spot is a node, with the room that it and its loops take.
type spot struct {
	at, home, size scene.Point
	links          []int
}

// link is all the edges between two nodes, as a straight line with one label on its middle.
type link struct {
	from, to int
	text     scene.Point
	lanes    float64

	a, b, along scene.Point
	length      float64
	label, hull scene.Rect
}

type polisher struct {
	spots []spot
	links []link
}

// polish keeps the nodes within the space that the drawing would fill in a frame.
func polish(s *scene.Scene, frame scene.Point) {
	p := newPolisher(s)
	box := scene.Between(s.Nodes[0].At, s.Nodes[0].At)
	for n := range s.EachNode() {
		box = box.Union(scene.Between(n.At, n.At))
	}
	const border = 90 // for the nodes and labels on the outside
	zoom := min(box.Size().Add(scene.Pt(border, border)).ZoomToFit(frame), 1)
	box = scene.Around(box.Centre(), frame.Mul(1/zoom)).Grow(1 - border/2)

	random := rand.New(rand.NewPCG(1, 1))
	const tries = 6
	rounds := min(polishWork/(2*(tries+1)*len(p.links)*len(p.links)+1), 60)
	for round := range rounds {
		reach := 8 + 150*math.Pow(1-float64(round)/float64(rounds), 2)
		for i := range p.spots {
			best, least := p.spots[i].at, p.cost(i)
			for try := 0; try < tries && least > 0.01; try++ {
				at := best.Add(scene.Polar(2 * math.Pi * random.Float64()).Mul(reach * random.Float64()))
				if !box.Contains(at) {
					continue
				}
				p.move(i, at)
				if cost := p.cost(i); cost < least {
					best, least = at, cost
				}
			}
			p.move(i, best)
		}
	}
	for i := range s.Nodes {
		s.Nodes[i].At = p.spots[i].at
	}
	s.Unroute()
}

func newPolisher(s *scene.Scene) *polisher {
	p, index, linkOf := &polisher{}, s.Index(), map[[2]scene.ID]int{}
	for n := range s.EachNode() {
		p.spots = append(p.spots, spot{home: n.At, at: n.At, size: n.Size()})
	}
	for e := range s.EachEdge() {
		from, to, text := index[e.From], index[e.To], scene.Measure(e.Label)
		if from == to {
			p.spots[from].size = p.spots[from].size.Add(scene.Pt(text.X/2+16, text.Y+16))
			continue
		}
		k, ok := linkOf[scene.Pair(e.From, e.To)]
		if !ok {
			k, p.links = len(p.links), append(p.links, link{from: from, to: to})
			linkOf[scene.Pair(e.From, e.To)] = k
			p.spots[from].links, p.spots[to].links = append(p.spots[from].links, k), append(p.spots[to].links, k)
		}
		l := &p.links[k]
		l.text, l.lanes = l.text.Max(text), l.lanes+1
	}
	for i := range p.spots {
		p.move(i, p.spots[i].at)
	}
	return p
}

func (p *polisher) move(i int, at scene.Point) {
	p.spots[i].at = at
	for _, k := range p.spots[i].links {
		l := &p.links[k]
		l.a, l.b = p.spots[l.from].at, p.spots[l.to].at
		l.length, l.along = l.b.Sub(l.a).Len(), l.b.Sub(l.a).Unit()
		// Further edges bow out sideways, each with its label.
		across := scene.Pt(math.Abs(l.along.Y)*(l.text.X+24), math.Abs(l.along.X)*(l.text.Y+24))
		l.label = scene.Around(l.a.Lerp(l.b, 0.5), l.text.Add(across.Mul(l.lanes-1))).Grow(7)
		l.hull = scene.Between(l.a, l.b).Union(l.label).Grow(4)
	}
}

// cost sums the terms that depend on where one node is. A crossing costs one.
func (p *polisher) cost(i int) float64 {
	n := &p.spots[i]
	cost := square(n.at.Sub(n.home).Len() / 260)
	for k := range p.spots {
		if k != i {
			cost += 12 * overlap(n.box().Grow(nodeGap/2), p.spots[k].box().Grow(nodeGap/2))
		}
	}
	for k := range p.links {
		if l := &p.links[k]; l.from != i && l.to != i {
			cost += l.crowds(n)
		}
	}
	for _, k := range n.links {
		cost += p.linkCost(&p.links[k])
	}
	return cost
}

func (p *polisher) linkCost(l *link) float64 {
	ends := p.spots[l.from].size.Add(p.spots[l.to].size).Mul(0.5).Add(l.text)
	needed := math.Abs(l.along.X)*ends.X + math.Abs(l.along.Y)*ends.Y + 22
	cost := 14*square(max(1-l.length/needed, 0)) + 0.15*square(max(l.length/needed-1.8, 0))
	for k := range p.spots {
		if k != l.from && k != l.to {
			cost += l.crowds(&p.spots[k])
		}
	}
	for k := range p.links {
		if m := &p.links[k]; m != l && m.hull.Overlaps(l.hull) {
			cost += 3*overlap(l.label, m.label) + l.cuts(m.label) + m.cuts(l.label) + l.meets(m)
		}
	}
	return cost
}

func (n *spot) box() scene.Rect { return scene.Around(n.at, n.size) }

// crowds prices a link's line and label for being near a node that is not its own.
func (l *link) crowds(n *spot) float64 {
	box := n.box().Grow(10 + 8*l.lanes)
	if !l.hull.Overlaps(box) {
		return 0
	}
	return 6*l.cuts(box) + 3*overlap(l.label, n.box())
}

// cuts is one for a line through the middle of a box, and falls to zero at its rim.
func (l *link) cuts(box scene.Rect) float64 {
	if !l.hull.Overlaps(box) {
		return 0
	}
	size := box.Size()
	inUnits := func(p scene.Point) scene.Point { return scene.Pt(2*p.X/size.X, 2*p.Y/size.Y) }
	return max(1-inUnits(box.Centre()).DistanceTo(inUnits(l.a), inUnits(l.b))/1.2, 0)
}

// meets prices a crossing, or a narrow angle at a shared node.
func (l *link) meets(m *link) float64 {
	cosine := l.along.Dot(m.along)
	switch {
	case l.from == m.to || l.to == m.from:
		cosine = -cosine
	case l.from == m.from || l.to == m.to:
	case scene.Cross(l.a, l.b, m.a, m.b):
		return 0.8 + 0.5*square(cosine)
	default:
		return 0
	}
	narrow := 0.93 - 0.05*(l.lanes+m.lanes)
	return 2 * square(max(cosine-narrow, 0)/(1-narrow))
}

// overlap is how deep two boxes go into each other, from zero to one.
func overlap(r, s scene.Rect) float64 {
	if !r.Overlaps(s) {
		return 0
	}
	apart, room := r.Centre().Sub(s.Centre()), r.Size().Add(s.Size()).Mul(0.5)
	return 1 - max(math.Abs(apart.X)/room.X, math.Abs(apart.Y)/room.Y)
}

func square(x float64) float64 { return x * x }
