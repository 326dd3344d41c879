package figure

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"mayhap/core"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
)

// OptionsOf gives the options that a model asks for.
func OptionsOf(m *core.Model) Options {
	options := Options{Positions: m.Positions(), Bends: m.Bends()}
	if game := m.Game(); game != nil {
		options.Controllable = game.Controllable
	}
	return options
}

// Place lays the figure out, as layout.Apply does. A sketch keeps its own positions in place of the default layout.
func (f *Figure) Place(ctx context.Context, options layout.Options) (note string, err error) {
	if f.PlaceAsSketched(options.Style) {
		return "", nil
	}
	note, err = layout.Apply(ctx, f.Scene, options)
	if _, stopped := errors.AsType[*core.Stopped](err); err != nil && ctx.Err() != nil && !stopped {
		err = &core.Stopped{Reason: core.Interrupted}
	}
	return note, err
}

// PointOf gives a position from a sketch's text, brought within the range that a drawing can have.
func PointOf(p core.SketchPoint) scene.Point {
	const far = 1e6
	return scene.Pt(min(max(p.X, -far), far), min(max(p.Y, -far), far))
}

// BendOf gives the bend of the first of some actions that has one, brought within the range that a drawing can have.
func BendOf(bends map[core.SketchArrow]float64, from, to string, actions ...string) float64 {
	const far = 1e4
	for _, action := range actions {
		if bend, ok := bends[core.SketchArrow{From: from, Action: action, To: to}]; ok {
			return min(max(bend, -far), far)
		}
	}
	return 0
}

// Sketched gives the position that a node has in the sketch, if any.
func (f *Figure) Sketched(node scene.ID) (scene.Point, bool) {
	at, ok := f.sketched[node]
	return at, ok
}

// BendAsSketched gives the edges the sketch's bends.
func (f *Figure) BendAsSketched() {
	for e := range f.Scene.EachEdge() {
		for _, t := range f.transitions[e.ID] {
			e.Bend = cmp.Or(e.Bend, BendOf(f.options.Bends, f.Atlas.Name(t.From), f.Atlas.Name(t.To), t.Action))
		}
	}
}

// JunctionKey names the position in a sketch of a state's fork, counting its forks from 1.
func JunctionKey(state string, fork int) string { return state + "|" + strconv.Itoa(fork) }

// PlaceAsSketched uses the sketch's positions, and says so, if the style is the default and every state has one.
func (f *Figure) PlaceAsSketched(style layout.Style) bool {
	unplaced := func(s core.State) bool {
		_, ok := f.sketched[NodeOf(s)]
		return !ok
	}
	if style != layout.Automatic || len(f.States) == 0 || slices.ContainsFunc(f.States, unplaced) {
		return false
	}
	placed := map[scene.ID]bool{}
	for n := range f.Scene.EachNode() {
		n.At, placed[n.ID] = f.sketched[n.ID]
	}
	f.BendAsSketched()
	layout.Complete(f.Scene, placed)
	return true
}
