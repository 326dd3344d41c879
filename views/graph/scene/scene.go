// Package scene describes a drawing as nodes and edges, routes the edges, places
// the labels, finds what lies under a point, and paints it all through a small
// interface that the screen and every picture format share. It needs no display,
// and imports nothing from the project.
package scene

import (
	"iter"
	"slices"
)

// ID names a node or an edge. The two share one space of names.
type ID string

// Shape is the outline of a node.
type Shape uint8

// The shapes. State and Final hold their label; the others are too small to, and take a caption.
const (
	State    Shape = iota // a circle, which stretches to fit its label
	Final                 // a State with a double outline
	Dot                   // a point of a scenario, hollow if it is dashed
	Disc                  // a large dot: the start of a trace
	Bullseye              // a dot in a ring: the end of a trace
	Junction              // where a fork divides
	Heading               // only its label, on a band if it is bold
	Process               // a box with its label and its rows, on which an edge with no head ends in a port
	Stack                 // a Process with copies behind it
)

// Head is what an edge ends in.
type Head uint8

// The heads.
const (
	Arrow Head = iota
	NoHead
	DoubleArrow // an arrow behind which is a second, open head
)

// Style is how a node or an edge looks when it is not marked.
type Style struct {
	Tone   Tone
	Dashed bool
	Bold   bool
}

// Node is a state, a point or a junction.
type Node struct {
	ID    ID
	Shape Shape
	Style
	// Label is written inside the node, and Caption beside it, above if there is room. Both may have several lines.
	Label, Caption string
	// Note is a small grey line under the node.
	Note string
	// Rows are small lines under the label of a Process or a Stack.
	Rows []Row
	// Initial adds an arrow from nowhere.
	Initial bool
	// More adds a badge that says that the node has neighbours which are not shown.
	More bool
	// At is the centre.
	At Point

	captionAt Point // from At
	entry     Point // the direction in which the initial arrow lies
}

// Edge joins two nodes, or a node to itself.
type Edge struct {
	ID, From, To ID
	Style
	// Label may have several lines.
	Label string
	Head  Head
	// Tail adds an open head that points back at the source.
	Tail bool
	// Bend bows the middle of the edge this far to its left. It turns a loop this many degrees
	// clockwise from the right. Zero leaves the choice to Arrange.
	Bend float64
	// LabelOffset puts the label this far from the middle of the edge. Zero leaves the choice to Arrange.
	LabelOffset Point
	// Route is filled in by a layout or by Arrange.
	Route Route
}

// Route is where an edge and its label lie.
type Route struct {
	// Path ends at the base of the arrowhead, and Tip is its point.
	Path Path
	Tip  Point
	// Label is the label's centre, if HasLabel is set.
	Label    Point
	HasLabel bool
	// Tie is the point of the edge to which a line leads from the label, if Tied is set.
	Tie  Point
	Tied bool

	settled   bool // no better place was found for the label, so it stays while it covers nothing solid
	displaced bool // there was no room for the label beside its edge
	backed    bool // a line runs through the label, which therefore needs a backing
	crossed   bool // that line is another edge's
	doubtful  bool // another edge's line passes close by
}

// Scene is a drawing. Its units are points at a zoom of one, and y grows downwards.
type Scene struct {
	Nodes []Node
	Edges []Edge
	// Title, if set, stands in the corner of a frame round the whole. It may have several lines.
	Title string

	arranged bool
}

// Branch is one option of a fork.
type Branch struct {
	ID, To ID
	Label  string
}

// StemOf names the edge that leads to a fork's junction.
func StemOf(fork ID) ID { return fork + "/stem" }

// AddFork adds a junction called id, a stem to it, and an edge from it for each branch.
func (s *Scene) AddFork(id, from ID, style Style, branches ...Branch) {
	s.Nodes = append(s.Nodes, Node{ID: id, Shape: Junction, Style: style})
	s.Edges = append(s.Edges, Edge{ID: StemOf(id), From: from, To: id, Head: NoHead, Style: style})
	for _, b := range branches {
		s.Edges = append(s.Edges, Edge{ID: b.ID, From: id, To: b.To, Label: b.Label, Style: style})
	}
}

// EachNode visits the nodes in place.
func (s *Scene) EachNode() iter.Seq[*Node] { return each(s.Nodes) }

// EachEdge visits the edges in place.
func (s *Scene) EachEdge() iter.Seq[*Edge] { return each(s.Edges) }

func each[T Node | Edge](items []T) iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for i := range items {
			if !yield(&items[i]) {
				return
			}
		}
	}
}

// Node finds a node in linear time, or gives nil.
func (s *Scene) Node(id ID) *Node {
	if i := slices.IndexFunc(s.Nodes, func(n Node) bool { return n.ID == id }); i >= 0 {
		return &s.Nodes[i]
	}
	return nil
}

// Edge finds an edge in linear time, or gives nil.
func (s *Scene) Edge(id ID) *Edge {
	if i := slices.IndexFunc(s.Edges, func(e Edge) bool { return e.ID == id }); i >= 0 {
		return &s.Edges[i]
	}
	return nil
}

// Pair names two nodes in either order.
func Pair(a, b ID) [2]ID { return [2]ID{min(a, b), max(a, b)} }

// CountPairs counts the edges between each Pair of nodes.
func (s *Scene) CountPairs() map[[2]ID]int {
	counts := map[[2]ID]int{}
	for e := range s.EachEdge() {
		counts[Pair(e.From, e.To)]++
	}
	return counts
}

// Index gives each node's place in Nodes.
type Index map[ID]int

// Ends gives the places of an edge's nodes, and whether both are in the scene.
func (index Index) Ends(e *Edge) (from, to int, ok bool) {
	from, hasFrom := index[e.From]
	to, hasTo := index[e.To]
	return from, to, hasFrom && hasTo
}

// Index indexes the nodes as they are now.
func (s *Scene) Index() Index {
	index := make(Index, len(s.Nodes))
	for i := range s.Nodes {
		index[s.Nodes[i].ID] = i
	}
	return index
}

// Clone gives a copy that can be changed on its own. Paths are shared, as they are replaced and never changed.
func (s *Scene) Clone() *Scene {
	return &Scene{slices.Clone(s.Nodes), slices.Clone(s.Edges), s.Title, s.arranged}
}

// Arranged reports whether Arrange has run since the scene was made, and every edge has a route.
func (s *Scene) Arranged() bool {
	return s.arranged && !slices.ContainsFunc(s.Edges, func(e Edge) bool { return len(e.Route.Path) == 0 })
}

// Unroute forgets every route, so that Arrange finds new ones.
func (s *Scene) Unroute() {
	for e := range s.EachEdge() {
		e.Route = Route{}
	}
}

// Move shifts some nodes and routes their edges again.
func (s *Scene) Move(by Point, ids ...ID) {
	moved := make(map[ID]bool, len(ids))
	for _, id := range ids {
		moved[id] = true
	}
	for n := range s.EachNode() {
		if moved[n.ID] {
			n.At = n.At.Add(by)
		}
	}
	s.reroute(func(e Edge) bool { return moved[e.From] || moved[e.To] })
}

// reroute finds new routes for some edges.
func (s *Scene) reroute(changed func(Edge) bool) {
	// In a large scene the other edges are left as they are, so that a drag keeps up with the pointer.
	part, large := &Scene{Nodes: s.Nodes}, len(s.Edges) > tangle
	var places []int
	for i, e := range s.Edges {
		if changed(e) {
			e.Route = Route{}
		} else if large {
			continue
		}
		part.Edges, places = append(part.Edges, e), append(places, i)
	}
	part.Arrange()
	for k, i := range places {
		s.Edges[i] = part.Edges[k]
	}
}

// Add copies in the nodes and edges of an arranged scene, shifted, and with a prefix to their names.
func (s *Scene) Add(other *Scene, prefix ID, by Point) {
	s.arranged = other.arranged && (s.arranged || len(s.Nodes) == 0)
	for _, n := range other.Nodes {
		n.ID, n.At = prefix+n.ID, n.At.Add(by)
		s.Nodes = append(s.Nodes, n)
	}
	for _, e := range other.Edges {
		e.ID, e.From, e.To = prefix+e.ID, prefix+e.From, prefix+e.To
		e.Route.Tip, e.Route.Label = e.Route.Tip.Add(by), e.Route.Label.Add(by)
		e.Route.Tie = e.Route.Tie.Add(by)
		e.Route.Path = slices.Clone(e.Route.Path)
		for i, p := range e.Route.Path {
			e.Route.Path[i] = p.Add(by)
		}
		s.Edges = append(s.Edges, e)
	}
}

// Bounds is the smallest box round everything that is painted.
func (s *Scene) Bounds() Rect {
	if s.Title != "" && len(s.Nodes) > 0 {
		return s.frame()
	}
	return s.contents()
}

func (s *Scene) contents() Rect {
	if len(s.Nodes) == 0 {
		return Rect{}
	}
	bounds := s.Nodes[0].Box()
	for n := range s.EachNode() {
		bounds = bounds.Union(n.Box())
		if n.Caption != "" {
			bounds = bounds.Union(n.captionBox())
		}
		if n.Note != "" {
			bounds = bounds.Union(n.noteBox())
		}
		if n.Initial {
			tail, _ := n.entryArrow()
			bounds = bounds.Union(Rect{tail, tail})
		}
	}
	for e := range s.EachEdge() {
		e.Route.Path.walk(sampleStep*2, func(p Point) { bounds = bounds.Union(Rect{p, p}) })
		if e.Route.HasLabel {
			bounds = bounds.Union(e.LabelBox())
		}
	}
	return bounds
}
