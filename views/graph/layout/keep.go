package layout

import (
	"math"

	"mayhap/views/graph/scene"
)

// Match pairs the nodes of a scene with those of an earlier version, whose states may have
// been numbered differently. It walks both from the initial node: along edges with the
// same label where it can, and along the remaining ones in order.
func Match(old, s *scene.Scene) map[scene.ID]scene.ID {
	was, taken := map[scene.ID]scene.ID{}, map[scene.ID]bool{}
	var queue []scene.ID
	pair := func(id, before scene.ID) {
		if _, done := was[id]; !done && !taken[before] {
			was[id], taken[before] = before, true
			queue = append(queue, id)
		}
	}
	for n := range s.EachNode() {
		for before := range old.EachNode() {
			if n.Initial && before.Initial {
				pair(n.ID, before.ID)
			}
		}
	}
	out, oldOut := outgoing(s), outgoing(old)
	follow := func(id scene.ID, anyLabel bool) {
		for _, e := range out[id] {
			for _, before := range oldOut[was[id]] {
				if anyLabel || e.Label == before.Label {
					pair(e.To, before.To)
				}
			}
		}
	}
	for exact, loose := 0, 0; loose < len(queue); {
		if exact < len(queue) {
			follow(queue[exact], false)
			exact++
		} else {
			follow(queue[loose], true)
			loose++
		}
	}
	return was
}

// MatchIDs pairs the nodes that have the same name in both scenes.
func MatchIDs(old, s *scene.Scene) map[scene.ID]scene.ID {
	was, index := map[scene.ID]scene.ID{}, old.Index()
	for n := range s.EachNode() {
		if _, ok := index[n.ID]; ok {
			was[n.ID] = n.ID
		}
	}
	return was
}

func outgoing(s *scene.Scene) map[scene.ID][]*scene.Edge {
	out := map[scene.ID][]*scene.Edge{}
	for e := range s.EachEdge() {
		out[e.From] = append(out[e.From], e)
	}
	return out
}

// maxAdded is the most states that are fitted in among the others, one by one.
const maxAdded = 40

// Resemble is Keep, and reports whether that has made a good drawing. If the old one is pinned, almost any will do.
func Resemble(old, s *scene.Scene, was map[scene.ID]scene.ID, pinned bool) bool {
	added := len(s.Nodes) - len(was)
	if len(was) == 0 || added > maxAdded || added > len(was) && !pinned {
		return false
	}
	Keep(old, s, was)
	before, after := old.Faults(), s.Faults()
	noWorse := after.Overlaps+after.Displaced <= before.Overlaps+before.Displaced && after.Pierced <= before.Pierced
	return pinned || noWorse && after.Crossed <= before.Crossed+1+added/2
}

// Keep puts each node of a scene where its partner was, finds room near their
// neighbours for the others, and arranges the result. Edges that are unchanged keep their routes.
func Keep(old, s *scene.Scene, was map[scene.ID]scene.ID) {
	index, same := old.Index(), map[scene.ID]bool{}
	placed := map[scene.ID]bool{}
	for n := range s.EachNode() {
		if before, ok := was[n.ID]; ok {
			partner := &old.Nodes[index[before]]
			n.At, placed[n.ID], same[n.ID] = partner.At, true, n.Size() == partner.Size()
		}
	}
	s.Unroute()
	oldOut, used := outgoing(old), map[*scene.Edge]bool{}
	pairs, oldPairs := s.CountPairs(), old.CountPairs()
	for e := range s.EachEdge() {
		for _, before := range oldOut[was[e.From]] {
			if before.To == was[e.To] && before.Label == e.Label {
				e.LabelOffset = before.LabelOffset
			}
		}
		sameLanes := pairs[scene.Pair(e.From, e.To)] == oldPairs[scene.Pair(was[e.From], was[e.To])]
		if !same[e.From] || !same[e.To] || e.From == e.To || !sameLanes {
			continue
		}
		for _, before := range oldOut[was[e.From]] {
			if before.To == was[e.To] && before.Head == e.Head && !used[before] {
				e.Route, used[before] = before.Route, true
				e.Route.HasLabel = e.Route.HasLabel && math.Abs(scene.Measure(e.Label).X-scene.Measure(before.Label).X) < 1
				break
			}
		}
	}
	Complete(s, placed)
}

// Complete finds room for the nodes that are not placed, near their neighbours, and arranges the scene.
func Complete(s *scene.Scene, placed map[scene.ID]bool) {
	r := room{scene: s, index: s.Index(), placed: map[scene.ID]bool{}, links: map[scene.ID][]*scene.Edge{}}
	for e := range s.EachEdge() {
		r.links[e.From], r.links[e.To] = append(r.links[e.From], e), append(r.links[e.To], e)
	}
	for n := range s.EachNode() {
		if placed[n.ID] {
			r.occupy(n)
		}
	}
	for n := range s.EachNode() {
		if !placed[n.ID] {
			n.At = r.find(n)
			r.occupy(n)
		}
	}
	s.Arrange()
}

// room is the state of a search for free places.
type room struct {
	scene  *scene.Scene
	index  scene.Index
	placed map[scene.ID]bool
	links  map[scene.ID][]*scene.Edge
	boxes  []scene.Rect
	lines  [][2]scene.Point
}

func (r *room) occupy(n *scene.Node) {
	r.boxes = append(r.boxes, n.Box())
	neighbours, _ := r.neighbours(n)
	for _, at := range neighbours {
		r.lines = append(r.lines, [2]scene.Point{n.At, at})
	}
	r.placed[n.ID] = true
}

// neighbours gives the places of those that have one, and how long the edges to them should be.
func (r *room) neighbours(n *scene.Node) (places []scene.Point, length float64) {
	length = 60
	for _, e := range r.links[n.ID] {
		for _, id := range []scene.ID{e.From, e.To} {
			if r.placed[id] {
				other := &r.scene.Nodes[r.index[id]]
				places = append(places, other.At)
				length = max(length, (n.Size().X+other.Size().X)/2+max(60, scene.Measure(e.Label).X+28))
			}
		}
	}
	return places, length
}

// find tries rings of places, ever wider, round the node's first neighbour.
func (r *room) find(n *scene.Node) scene.Point {
	neighbours, length := r.neighbours(n)
	if len(neighbours) == 0 {
		if len(r.boxes) == 0 {
			return scene.Point{}
		}
		neighbours, length = []scene.Point{r.boxes[len(r.boxes)-1].Centre()}, 120
	}
	anchor := neighbours[0]
	if n.Shape == scene.Junction {
		for _, at := range neighbours[1:] {
			anchor = anchor.Add(at.Sub(neighbours[0]).Mul(0.45 / float64(len(neighbours)-1)))
		}
		length = 0
	}
	best, bestCost := anchor, math.Inf(1)
	for ring := 0; ring < 4 || math.IsInf(bestCost, 1); ring++ {
		for k := range 16 {
			at := anchor.Add(scene.Polar(float64(k) * math.Pi / 8).Mul(length + 40*float64(ring)))
			if cost := r.cost(n, at, neighbours) + 30*float64(ring) + float64(min(k, 16-k)); cost < bestCost {
				best, bestCost = at, cost
			}
		}
	}
	return best
}

func (r *room) cost(n *scene.Node, at scene.Point, neighbours []scene.Point) float64 {
	box, cost := scene.Around(at, n.Size()).Grow(nodeGap/2), 0.0
	for _, other := range r.boxes {
		if other.Overlaps(box) {
			return math.Inf(1)
		}
		distance := other.Centre().Sub(at).Len()
		cost += 4e5 / (distance * distance)
		if other.Centre() != neighbours[0] && other.Centre().DistanceTo(at, neighbours[0]) < 30 {
			cost += 120
		}
	}
	for _, line := range r.lines {
		if at.DistanceTo(line[0], line[1]) < box.Size().Y*0.7 {
			cost += 200
		}
	}
	for _, neighbour := range neighbours {
		cost += 0.3 * neighbour.Sub(at).Len()
	}
	return cost
}
