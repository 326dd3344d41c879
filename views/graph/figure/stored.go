package figure

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"os"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
)

// A layout file keeps the hand-made drawings of a model's file. It has a line for its version and one for each target,
// so a damaged line costs only that drawing. Each drawing is a whole graph, and not positions by state number, so that
// layout.Match can lay it over a later version of the model.

const (
	layoutHeading = "mayhap layout "
	layoutVersion = 1
	// maxLayoutBytes is several times what the largest drawing takes.
	maxLayoutBytes = 32 << 20
	farthest       = 1e6
)

// ErrNewerLayout is the error for a layout file that must be left alone.
var ErrNewerLayout = errors.New("it is from a later Mayhap")

// LayoutPath names the layout file of a model's file.
func LayoutPath(modelPath string) string { return modelPath + ".layout" }

type storedDrawing struct {
	Target string       `json:"target"`
	Nodes  []storedNode `json:"nodes"`
	Edges  []storedEdge `json:"edges"`
}

type storedNode struct {
	Label   string      `json:"label,omitempty"`
	Initial bool        `json:"initial,omitempty"`
	End     bool        `json:"end,omitempty"`
	Fork    bool        `json:"fork,omitempty"`
	At      storedPoint `json:"at"`
}

type storedEdge struct {
	// From and To are places in Nodes.
	From  int    `json:"from"`
	To    int    `json:"to"`
	Label string `json:"label,omitempty"`
	// Route has the points of the curves, and then the tip of the arrow.
	Route   []storedPoint `json:"route"`
	LabelAt storedPoint   `json:"label_at"`
	Dragged bool          `json:"dragged,omitempty"`
}

type storedPoint [2]float64

func store(p scene.Point) storedPoint {
	return storedPoint{math.Round(p.X*10) / 10, math.Round(p.Y*10) / 10}
}

func (p storedPoint) point() scene.Point {
	return scene.Pt(min(max(p[0], -farthest), farthest), min(max(p[1], -farthest), farthest))
}

func storeDrawing(target string, s *scene.Scene) storedDrawing {
	d, index := storedDrawing{Target: target}, s.Index()
	for _, n := range s.Nodes {
		d.Nodes = append(d.Nodes, storedNode{
			Label: n.Label, Initial: n.Initial, End: n.Shape == scene.Final, Fork: n.Shape == scene.Junction, At: store(n.At),
		})
	}
	for _, e := range s.Edges {
		edge := storedEdge{From: index[e.From], To: index[e.To], Label: e.Label, LabelAt: store(e.Route.Label)}
		edge.Dragged = e.LabelOffset != scene.Point{}
		for _, p := range e.Route.Path {
			edge.Route = append(edge.Route, store(p))
		}
		edge.Route = append(edge.Route, store(e.Route.Tip))
		d.Edges = append(d.Edges, edge)
	}
	return d
}

// scene is nil if the drawing makes no sense.
func (d storedDrawing) scene() *scene.Scene {
	s := &scene.Scene{}
	for i, stored := range d.Nodes {
		n := scene.Node{ID: scene.ID(fmt.Sprint("node ", i)), Initial: stored.Initial, At: stored.At.point()}
		n.Label = Shorten(stored.Label, maxNameRunes)
		if stored.End {
			n.Shape = scene.Final
		} else if stored.Fork {
			n.Shape = scene.Junction
		}
		s.Nodes = append(s.Nodes, n)
	}
	for i, stored := range d.Edges {
		points, ends := len(stored.Route)-1, []int{stored.From, stored.To}
		isLong := len(stored.Label) > 8*maxLines*maxRunes
		if slices.Min(ends) < 0 || slices.Max(ends) >= len(s.Nodes) || points < 4 || points%3 != 1 || isLong {
			return nil
		}
		e := scene.Edge{ID: scene.ID(fmt.Sprint("edge ", i)), From: s.Nodes[stored.From].ID, To: s.Nodes[stored.To].ID}
		e.Label, e.Route.Tip = stored.Label, stored.Route[points].point()
		e.Route.Label, e.Route.HasLabel = stored.LabelAt.point(), stored.Label != ""
		for _, p := range stored.Route[:points] {
			e.Route.Path = append(e.Route.Path, p.point())
		}
		if d.Nodes[stored.To].Fork {
			e.Head = scene.NoHead
		}
		if middle, _ := e.Middle(); stored.Dragged {
			e.LabelOffset = e.Route.Label.Sub(middle)
		}
		s.Edges = append(s.Edges, e)
	}
	return s
}

// parseLayouts leaves out what it cannot read.
func parseLayouts(data []byte) (map[string]storedDrawing, error) {
	drawings := map[string]storedDrawing{}
	file, err := core.ReadFrom(context.Background(), "", bytes.NewReader(data))
	if err != nil {
		return drawings, nil
	}
	heading, rest, _ := strings.Cut(file.Text, "\n")
	var version int
	if _, err := fmt.Sscanf(heading, layoutHeading+"%d", &version); err != nil {
		return drawings, nil
	}
	if version > layoutVersion {
		return drawings, ErrNewerLayout
	}
	for line := range strings.Lines(rest) {
		var d storedDrawing
		if json.Unmarshal([]byte(line), &d) == nil && len(d.Nodes) > 0 {
			drawings[d.Target] = d
		}
	}
	return drawings, nil
}

func readLayouts(modelPath string) (map[string]storedDrawing, error) {
	path := LayoutPath(modelPath)
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return map[string]storedDrawing{}, nil
	}
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > maxLayoutBytes {
		return nil, errors.New("it is no layout file")
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseLayouts(text)
}

// StoredLayout gives the hand-made drawing of a target of a model's file, or nil if none can be read.
func StoredLayout(modelPath, target string) *scene.Scene {
	drawings, _ := readLayouts(modelPath) // which costs only the positions
	if d, ok := drawings[target]; ok {
		return d.scene()
	}
	return nil
}

// StoreLayouts replaces the drawings of some targets, and forgets those whose scene is nil. A file that is left
// with none is removed.
func StoreLayouts(modelPath string, scenes map[string]*scene.Scene) error {
	drawings, err := readLayouts(modelPath)
	if err != nil {
		return err
	}
	changed := false
	for target, s := range scenes {
		_, had := drawings[target]
		changed = changed || had || s != nil
		delete(drawings, target)
		if s != nil {
			drawings[target] = storeDrawing(target, s)
		}
	}
	switch {
	case !changed:
		return nil
	case len(drawings) == 0:
		return os.Remove(LayoutPath(modelPath))
	}
	return core.WriteFile(LayoutPath(modelPath), func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "%s%d\n", layoutHeading, layoutVersion)
		for _, target := range slices.Sorted(maps.Keys(drawings)) {
			err = errors.Join(err, json.NewEncoder(w).Encode(drawings[target]))
		}
		return err
	})
}

// PlaceAsStored lays the figure out like a stored drawing, which may be nil, and says whether that still fits.
func (f *Figure) PlaceAsStored(stored *scene.Scene) bool {
	if stored == nil {
		return false
	}
	was := matchInOrder(stored, f.Scene)
	if was == nil {
		was = layout.Match(stored, f.Scene)
	}
	return layout.Resemble(stored, f.Scene, was, true)
}

// matchInOrder pairs the nodes of two scenes of one graph, and gives nil for any others. Unlike layout.Match it
// reaches the nodes to which no edge leads from the initial one, as a filter can leave them.
func matchInOrder(old, s *scene.Scene) map[scene.ID]scene.ID {
	if len(old.Nodes) != len(s.Nodes) {
		return nil
	}
	was := map[scene.ID]scene.ID{}
	for i, n := range s.Nodes {
		was[n.ID] = old.Nodes[i].ID
	}
	isSame := func(before, e scene.Edge) bool {
		return before.From == was[e.From] && before.To == was[e.To] && before.Label == e.Label
	}
	if !slices.EqualFunc(old.Edges, s.Edges, isSame) {
		return nil
	}
	return was
}

// PlaceByHand lays the figure out as the user has, and says whether that was possible. A filtered figure that has no
// layout of its own takes the places of its states from that of the whole model, unless it is minimised.
// layouts gives a drawing by its Filter.LayoutName, or nil.
func (f *Figure) PlaceByHand(ctx context.Context, target string, layouts func(name string) *scene.Scene) bool {
	if f.PlaceAsStored(layouts(f.Filter().LayoutName(target))) {
		return true
	}
	if f.filtering == nil || f.Source() != f.Atlas {
		return false
	}
	stored := layouts(target)
	if stored == nil {
		return false
	}
	whole, err := First(ctx, f.Atlas, max(2*len(stored.Nodes), wholeStates))
	if err != nil {
		return false
	}
	was, index := layout.Match(stored, New(whole, f.options).Scene), f.Scene.Index()
	maps.DeleteFunc(was, func(id, _ scene.ID) bool {
		_, drawn := index[id]
		return !drawn
	})
	return layout.Resemble(stored, f.Scene, was, true)
}
