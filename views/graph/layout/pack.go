package layout

import (
	"math"

	"mayhap/views/graph/scene"
)

// Pack sets arranged scenes side by side, in centred rows of whatever width shows them largest in a frame.
// The names in scene i get prefix(i).
func Pack(scenes []*scene.Scene, prefix func(i int) scene.ID, frame scene.Point) *scene.Scene {
	const gap, widths = 16, 64
	boxes, total := make([]scene.Rect, len(scenes)), 0.0
	for i, s := range scenes {
		boxes[i] = s.Bounds().Grow(gap)
		total += boxes[i].Size().X
	}
	var best []scene.Point
	bestZoom := -1.0
	for k := range widths {
		// From one row down to one column, in steps of a constant ratio.
		corners, size := shelve(boxes, (total+1)/math.Pow(float64(len(boxes)), float64(k)/(widths-1)))
		if zoom := size.ZoomToFit(frame); best == nil || zoom > bestZoom {
			best, bestZoom = corners, zoom
		}
	}
	all := &scene.Scene{}
	for i, s := range scenes {
		all.Add(s, prefix(i), best[i].Sub(boxes[i].Min))
	}
	return all
}

// shelve fills rows of a width, and gives each box's corner and the size of the whole.
func shelve(boxes []scene.Rect, width float64) (corners []scene.Point, size scene.Point) {
	for len(corners) < len(boxes) {
		first, at := len(corners), scene.Pt(0, size.Y)
		for _, box := range boxes[first:] {
			if at.X > 0 && at.X+box.Size().X > width {
				break
			}
			corners = append(corners, at)
			at.X += box.Size().X
			size = size.Max(scene.Pt(at.X, at.Y+box.Size().Y))
		}
		for i := first; i < len(corners); i++ {
			corners[i].X -= at.X / 2
		}
	}
	return corners, size
}

// Share is the part of a frame that each of several scenes can expect when they are packed in it.
func Share(frame scene.Point, scenes int) scene.Point {
	return frame.Mul(1 / math.Sqrt(float64(max(scenes, 1))))
}

// components divides a scene into its weakly connected components.
func components(s *scene.Scene) []*scene.Scene {
	neighbours := map[scene.ID][]scene.ID{}
	for e := range s.EachEdge() {
		neighbours[e.From], neighbours[e.To] = append(neighbours[e.From], e.To), append(neighbours[e.To], e.From)
	}
	var all []*scene.Scene
	componentOf := map[scene.ID]*scene.Scene{}
	for _, n := range s.Nodes {
		if componentOf[n.ID] == nil {
			all = append(all, &scene.Scene{})
		}
		for queue := []scene.ID{n.ID}; len(queue) > 0; queue = queue[1:] {
			if componentOf[queue[0]] == nil {
				componentOf[queue[0]], queue = all[len(all)-1], append(queue, neighbours[queue[0]]...)
			}
		}
		componentOf[n.ID].Nodes = append(componentOf[n.ID].Nodes, n)
	}
	for _, e := range s.Edges {
		if component := componentOf[e.From]; component != nil {
			component.Edges = append(component.Edges, e)
		}
	}
	return all
}

// join packs a scene's components back into it, with its nodes in their old order.
func join(s *scene.Scene, parts []*scene.Scene, frame scene.Point) {
	all, index := Pack(parts, func(int) scene.ID { return "" }, frame), s.Index()
	for _, n := range all.Nodes {
		s.Nodes[index[n.ID]] = n
	}
	all.Nodes = s.Nodes
	*s = *all
}
