package layout

import (
	"context"

	"mayhap/views/graph/scene"
)

// isPath reports whether a scene is much like a trace: every node has an edge to the next, and there are few others.
func isPath(s *scene.Scene) bool {
	index, onward, others := s.Index(), map[int]bool{}, 0
	for e := range s.EachEdge() {
		switch from, to, _ := index.Ends(e); to - from {
		case 1:
			onward[from] = true
		case 0, -1:
		default:
			others++
		}
	}
	return len(onward) == len(s.Nodes)-1 && others <= 1+len(s.Nodes)/4
}

// isLadder reports whether a scene is like a counter: its edges, loops apart, join neighbours once in each direction.
func isLadder(s *scene.Scene) bool {
	index, steps := s.Index(), map[[2]int]bool{}
	for e := range s.EachEdge() {
		from, to, _ := index.Ends(e)
		if to-from > 1 || from-to > 1 || steps[[2]int{from, to}] {
			return false
		} else if from != to {
			steps[[2]int{from, to}] = true
		}
	}
	return len(steps) >= max(2*len(s.Nodes)-3, 2) // the last step may lead to ERROR
}

// ladder keeps the two directions alike, where layers would make one straight and put a label between them.
func ladder(_ context.Context, s *scene.Scene) error {
	arcs(s)
	return nil
}

// snake winds the nodes to and fro in rows that fill the frame. Graphviz would draw a path straight, and too small.
func (j job) snake(ctx context.Context, s *scene.Scene) error {
	var node, label scene.Point
	for n := range s.EachNode() {
		node = node.Max(n.Size())
	}
	for e := range s.EachEdge() {
		label = label.Max(scene.Measure(e.Label))
	}
	pitch := node.Add(label).Add(scene.Pt(26, 36))
	columns, bestZoom := 1, 0.0
	for n := 2; n <= len(s.Nodes); n++ {
		rows := (len(s.Nodes) + n - 1) / n
		size := scene.Pt(float64(n)*pitch.X-label.X, float64(rows)*pitch.Y)
		if zoom := size.ZoomToFit(j.Frame); zoom > bestZoom {
			columns, bestZoom = n, zoom
		}
	}
	for i := range s.Nodes {
		row, column := i/columns, i%columns
		if row%2 == 1 {
			column = columns - 1 - column
		}
		s.Nodes[i].At = scene.Pt(float64(column)*pitch.X, float64(row)*pitch.Y)
	}
	s.Unroute()
	return spread(ctx, s)
}
