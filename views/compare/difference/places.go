package difference

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
)

// Plan is where a drawing has its places. It is a copy, so a job can hold it. The zero value is that of no drawing.
type Plan struct {
	scene   *scene.Scene
	dragged bool
}

// Plan gives the places as they are now.
func (w *Drawing) Plan() Plan { return Plan{w.plan.Clone(), w.dragged} }

// abstractOnly starts the name of a place that no concrete state has.
const abstractOnly = "abstract "

// halfFrame is about the size of one side in a window of the usual size.
var halfFrame = scene.Pt(620, 360)

func (w *Drawing) placeOf(s core.State) scene.ID {
	if twin, ok := w.twins[s]; ok {
		return figure.NodeOf(twin)
	}
	return abstractOnly + figure.NodeOf(s)
}

func (w *Drawing) scenes() []*scene.Scene {
	return []*scene.Scene{w.Overlay, w.Figures[concrete].Scene, w.Figures[abstract].Scene}
}

// layOut places one graph that has room for all three scenes, and then puts each node at its place in that.
func (w *Drawing) layOut(ctx context.Context, before Plan) (err error) {
	w.namePlaces()
	w.makePlan()
	switch {
	case !before.dragged && w.placeAsSketched():
		w.Alike = before.scene != nil
	case before.scene != nil && layout.Resemble(before.scene, w.plan, layout.Match(before.scene, w.plan), before.dragged):
		w.Alike, w.dragged = true, before.dragged
	default:
		if w.Note, err = layout.Apply(ctx, w.plan, layout.Options{Frame: halfFrame, Straight: true}); err != nil {
			return err
		}
	}
	index := w.plan.Index()
	for _, s := range w.scenes() {
		for n := range s.EachNode() {
			n.At = w.plan.Nodes[index[w.places[s][n.ID]]].At
		}
		s.Arrange()
	}
	return nil
}

// namePlaces gives the nth forks of two states with one place a common place too.
func (w *Drawing) namePlaces() {
	w.places = map[*scene.Scene]map[scene.ID]scene.ID{}
	for _, s := range w.scenes() {
		places, forks := map[scene.ID]scene.ID{}, map[scene.ID]int{}
		for _, n := range s.Nodes {
			places[n.ID] = n.ID
			if state, ok := w.Figures[abstract].State(n.ID); ok && s == w.Figures[abstract].Scene {
				places[n.ID] = w.placeOf(state)
			}
		}
		for _, e := range s.Edges {
			if e.ID == scene.StemOf(e.To) {
				forks[e.From]++
				places[e.To] = scene.ID(fmt.Sprint(places[e.From], "|", forks[e.From]))
			}
		}
		w.places[s] = places
	}
}

// makePlan takes the largest node for each place, and between two places the edges of the scene that has most.
func (w *Drawing) makePlan() {
	w.plan = &scene.Scene{}
	index, most := scene.Index{}, map[[2]scene.ID]int{}
	for _, s := range w.scenes() {
		places, seen := w.places[s], map[[2]scene.ID]int{}
		for _, n := range s.Nodes {
			n.ID = places[n.ID]
			i, ok := index[n.ID]
			if !ok {
				index[n.ID], w.plan.Nodes = len(w.plan.Nodes), append(w.plan.Nodes, n)
			} else if n.Size().Len() > w.plan.Nodes[i].Size().Len() {
				w.plan.Nodes[i].Label, w.plan.Nodes[i].Shape = n.Label, n.Shape
			}
		}
		for _, e := range s.Edges {
			ends := [2]scene.ID{places[e.From], places[e.To]}
			seen[ends]++
			if seen[ends] > most[ends] {
				most[ends]++
				id := scene.ID(fmt.Sprint("edge ", len(w.plan.Edges)))
				w.plan.Edges = append(w.plan.Edges, scene.Edge{ID: id, From: ends[0], To: ends[1], Head: e.Head, Label: roomFor(e)})
			}
		}
	}
}

// roomFor gives a label one and the same sign whatever its mark, so that a change of marks does not move the states.
func roomFor(e scene.Edge) string {
	if e.Label == "" {
		return ""
	}
	lines := strings.Split(e.Label, "\n")
	for i, line := range lines {
		if e.Bold {
			_, line, _ = strings.Cut(line, " ")
		}
		lines[i] = "+ " + line
	}
	return strings.Join(lines, "\n")
}

// placeAsSketched uses the positions of a model that is a sketch, and says whether there is one. If both are, the
// concrete one leads, and the other's positions are used too as long as the two agree.
func (w *Drawing) placeAsSketched() bool {
	placed := map[scene.ID]bool{}
	for _, side := range []core.GameSide{concrete, abstract} {
		f := w.Figures[side]
		places := w.places[f.Scene]
		fits := func(n scene.Node) bool {
			at, ok := f.Sketched(n.ID)
			if placed[places[n.ID]] {
				return !ok || w.plan.Node(places[n.ID]).At == at
			}
			isInTheWay := func(other scene.Node) bool {
				return placed[other.ID] && other.Box().Overlaps(scene.Around(at, n.Size()))
			}
			needsNone := n.Shape == scene.Junction || n.ID == figure.NodeOf(core.ErrorState)
			return ok && !slices.ContainsFunc(w.plan.Nodes, isInTheWay) || needsNone
		}
		if slices.ContainsFunc(f.Scene.Nodes, func(n scene.Node) bool { return !fits(n) }) {
			continue
		}
		for _, n := range f.Scene.Nodes {
			if at, ok := f.Sketched(n.ID); ok {
				w.plan.Node(places[n.ID]).At, placed[places[n.ID]] = at, true
			}
		}
		f.BendAsSketched()
	}
	if len(placed) == 0 {
		return false
	}
	for i, e := range w.Figures[concrete].Scene.Edges {
		w.Overlay.Edges[i].Bend = e.Bend
	}
	layout.Complete(w.plan, placed)
	return true
}

// Follow moves the nodes that share their places with some that were dragged in one of the scenes.
func (w *Drawing) Follow(dragged *scene.Scene, nodes []scene.ID) {
	for _, id := range nodes {
		place, ok := w.places[dragged][id]
		if !ok {
			continue
		}
		at := dragged.Node(id).At
		w.dragged = true
		w.plan.Move(at.Sub(w.plan.Node(place).At), place)
		for _, s := range w.scenes() {
			for _, n := range s.Nodes {
				if w.places[s][n.ID] == place && s != dragged {
					s.Move(at.Sub(n.At), n.ID)
				}
			}
		}
	}
}
