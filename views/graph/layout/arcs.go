package layout

import (
	"cmp"
	"slices"

	"mayhap/views/graph/scene"
)

// arc is an edge between the nodes at two places on the line.
type arc struct {
	edge        *scene.Edge
	left, right int
	above       bool
	// height is that of the line, and reach that of the far side of its label.
	height, reach float64
}

// arcs puts the nodes on a line. Each arc clears the shorter ones under it, with their labels.
func arcs(s *scene.Scene) {
	s.Unroute()
	index := s.Index()
	var all []arc
	loops := make([]scene.Point, len(s.Nodes)) // the room that each node's loops take
	for e := range s.EachEdge() {
		from, to, ok := index.Ends(e)
		switch size := scene.Measure(e.Label); {
		case !ok:
		case from == to:
			loops[from] = loops[from].Max(size.Add(scene.Pt(0, 52)))
		default:
			all = append(all, arc{edge: e, left: min(from, to), right: max(from, to), above: from < to})
		}
	}
	slices.SortStableFunc(all, func(a, b arc) int { return cmp.Compare(a.right-a.left, b.right-b.left) })
	space(s, all, loops)
	for i := range all {
		all[i].rise(s, all[:i], loops)
		all[i].route(s)
	}
	s.Arrange()
}

// lineUp orders the nodes as LTSA does: ERROR, then the others depth first, which keeps most arcs short.
func lineUp(s *scene.Scene) {
	out, rank := outgoing(s), map[scene.ID]int{}
	for _, n := range s.Nodes {
		if n.Tone == scene.Bad {
			rank[n.ID] = -1
		}
	}
	for _, root := range s.Nodes {
		for stack := []scene.ID{root.ID}; len(stack) > 0; {
			id := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if _, ranked := rank[id]; ranked {
				continue
			}
			rank[id] = len(rank)
			for _, e := range slices.Backward(out[id]) {
				stack = append(stack, e.To)
			}
		}
	}
	slices.SortStableFunc(s.Nodes, func(a, b scene.Node) int { return cmp.Compare(rank[a.ID], rank[b.ID]) })
}

// space widens each gap for the labels of the arcs and loops beside it.
func space(s *scene.Scene, all []arc, loops []scene.Point) {
	labels := make([]float64, len(s.Nodes))
	for k, a := range all {
		width := scene.Measure(a.edge.Label).X
		// The side of a longer arc rises past the label of one that shares its end.
		sharesEnd := func(b arc) bool { return b.above == a.above && (b.left == a.left || b.right == a.right) }
		if slices.ContainsFunc(all[k+1:], sharesEnd) {
			width = 1.25*width + 20
		}
		for i := a.left; i < a.right; i++ {
			labels[i] = max(labels[i], width/float64(a.right-a.left))
		}
	}
	x := 0.0
	for i := range s.Nodes {
		if i > 0 {
			ends := (s.Nodes[i-1].Size().X + s.Nodes[i].Size().X) / 2
			x += max(ends+52, labels[i-1]+26+(loops[i-1].X+loops[i].X)/2)
		}
		s.Nodes[i].At = scene.Pt(x, 0)
	}
}

// rise finds the height at which an arc clears the loops and the shorter arcs that lie within it.
func (a *arc) rise(s *scene.Scene, shorter []arc, loops []scene.Point) {
	a.height = 14 + 0.16*(s.Nodes[a.right].At.X-s.Nodes[a.left].At.X)
	for i := a.left + 1; i < a.right && a.above; i++ {
		a.height = max(a.height, loops[i].Y+10)
	}
	for _, b := range shorter {
		if b.above == a.above && a.left <= b.left && b.right <= a.right {
			a.height = max(a.height, b.reach+14)
		}
	}
	a.reach = a.height + scene.Measure(a.edge.Label).Y
}

func (a *arc) route(s *scene.Scene) {
	from, to, side := &s.Nodes[a.left], &s.Nodes[a.right], -1.0
	if !a.above {
		from, to, side = to, from, 1
	}
	// The steeper an arc's sides, the better it clears what lies under its ends.
	inset, bow := 0.22/float64(a.right-a.left), scene.Pt(0, side*a.height*4/3)
	curve := scene.Cubic{from.At, from.At.Lerp(to.At, inset).Add(bow), to.At.Lerp(from.At, inset).Add(bow), to.At}
	a.edge.Route = scene.Clip(curve, from, to, a.edge.Head)
	a.edge.Route.Label = curve.At(0.5).Add(scene.Pt(0, side*((a.reach-a.height)/2+2)))
	a.edge.Route.HasLabel = a.edge.Label != ""
}
