package layout

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"mayhap/views/graph/scene"
)

const pointsPerInch = 72

// source writes a scene as DOT. Nodes and edges go by number and labels by size,
// so none of the user's text reaches Graphviz. edge gives further attributes of an edge, or false to leave it out.
func source(s *scene.Scene, graph string, edge func(*scene.Edge) (string, bool)) string {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph {\ngraph [%s]\nnode [label=\"\", fixedsize=true]\n", graph)
	for i := range s.Nodes {
		n := &s.Nodes[i]
		size, shape := n.Size(), "ellipse"
		if size.X > size.Y {
			shape = "box"
		}
		if n.Caption != "" {
			caption := scene.Measure(n.Caption)
			size = scene.Pt(max(size.X, caption.X), size.Y+2*caption.Y)
		}
		fmt.Fprintf(&b, "%d [shape=%s, width=%.3f, height=%.3f]\n", i, shape, size.X/pointsPerInch, size.Y/pointsPerInch)
	}
	index := s.Index()
	for i := range s.Edges {
		e := &s.Edges[i]
		from, to, joined := index.Ends(e)
		if attributes, ok := edge(e); ok && joined {
			fmt.Fprintf(&b, "%d -> %d [id=%d %s]\n", from, to, i, attributes)
		}
	}
	return b.String() + "}\n"
}

// layeredEdge reserves room for an edge's label.
func layeredEdge(e *scene.Edge) (string, bool) {
	attributes := ""
	if e.Head == scene.NoHead {
		attributes = "arrowhead=none weight=3 "
	}
	if size := scene.Measure(e.Label); e.Label != "" {
		const maxCell = 0xffff
		const blank = `label=<<TABLE BORDER="0" CELLPADDING="0" CELLSPACING="0">` +
			`<TR><TD WIDTH="%d" HEIGHT="%d"></TD></TR></TABLE>>`
		attributes += fmt.Sprintf(blank, min(int(size.X)+10, maxCell), min(int(size.Y)+4, maxCell))
	}
	return attributes, true
}

// placed is the part of Graphviz's JSON that we use.
type placed struct {
	Objects []struct{ Name, Pos string }
	Edges   []struct{ ID, Pos, Lp string }
}

// place moves a scene's nodes to where Graphviz put them, and with splines takes its routes too.
func place(s *scene.Scene, output []byte, splines bool) error {
	var p placed
	if err := json.Unmarshal(output, &p); err != nil || len(p.Objects) != len(s.Nodes) {
		return fmt.Errorf("%w: its output could not be read", errRefused)
	}
	s.Unroute()
	for _, object := range p.Objects {
		i, err := strconv.Atoi(object.Name)
		at, ok := parsePoint(object.Pos)
		if err != nil || !ok || i >= len(s.Nodes) {
			return fmt.Errorf("%w: a node has no position", errRefused)
		}
		s.Nodes[i].At = at
	}
	index := s.Index()
	for _, edge := range p.Edges {
		i, err := strconv.Atoi(edge.ID)
		if !splines || err != nil || i >= len(s.Edges) || s.Edges[i].From == s.Edges[i].To {
			continue
		}
		e := &s.Edges[i]
		e.Route = parseSpline(edge.Pos)
		if e.Route.Path != nil {
			e.Route.Label, e.Route.HasLabel = parsePoint(edge.Lp)
			touch(&e.Route, &s.Nodes[index[e.From]], &s.Nodes[index[e.To]])
		}
	}
	return nil
}

// parsePoint also turns Graphviz's y axis over.
func parsePoint(text string) (scene.Point, bool) {
	xs, ys, _ := strings.Cut(text, ",")
	x, errX := strconv.ParseFloat(xs, 64)
	y, errY := strconv.ParseFloat(ys, 64)
	return scene.Pt(x, -y), errX == nil && errY == nil && math.Abs(x)+math.Abs(y) < 1e9
}

// parseSpline reads "e,TIP START CONTROL CONTROL END ...". Anything else gives no route, and the edge is routed afresh.
func parseSpline(text string) scene.Route {
	var route scene.Route
	hasTip := false
	for field := range strings.FieldsSeq(text) {
		field, isTip := strings.CutPrefix(field, "e,")
		p, ok := parsePoint(field)
		switch {
		case !ok:
			return scene.Route{}
		case isTip:
			route.Tip, hasTip = p, true
		default:
			route.Path = append(route.Path, p)
		}
	}
	if len(route.Path) < 4 || len(route.Path)%3 != 1 {
		return scene.Route{}
	}
	if !hasTip {
		route.Tip = route.Path[len(route.Path)-1]
	}
	return route
}

// touch draws the ends of a route in to the nodes' outlines: Graphviz stopped them at square corners.
func touch(route *scene.Route, from, to *scene.Node) {
	path := route.Path
	start := landing(path[0], path[0].Sub(path[1]), from).Sub(path[0])
	path[0] = path[0].Add(start)
	last := len(path) - 1
	end := landing(route.Tip, route.Tip.Sub(path[last-1]), to).Sub(route.Tip)
	route.Tip = route.Tip.Add(end)
	path[last], path[last-1] = path[last].Add(end), path[last-1].Add(end)
}

// landing goes on from p until it meets a node, turning towards the node so that it cannot miss.
func landing(p, direction scene.Point, n *scene.Node) scene.Point {
	for range 8 {
		gap := n.Distance(p)
		if gap < 0.8 {
			break
		}
		downhill := scene.Pt(gap-n.Distance(p.Add(scene.Pt(0.1, 0))), gap-n.Distance(p.Add(scene.Pt(0, 0.1))))
		p = p.Add(direction.Unit().Add(downhill.Unit()).Unit().Mul(gap - 0.4))
	}
	return p
}
