package graph

import (
	"context"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
)

// placement is what a job needs to lay a figure out.
type placement struct {
	layout.Options
	// old is a copy of the drawing before, if the new one should resemble it.
	old      *scene.Scene
	oldAtlas *core.Atlas
	// pinned says that the user has moved states, which a new layout would undo.
	pinned bool
}

// maxAdded is the most states that are fitted in among the others, one by one.
const maxAdded = 40

// place keeps the old positions if they still make a good drawing, and says whether it did.
func (p placement) place(ctx context.Context, f *figure.Figure) (note string, kept bool, err error) {
	if !p.pinned && f.PlaceAsSketched(p.Style) {
		return "", p.old != nil, nil
	}
	if p.old != nil && (p.pinned || p.Style != layout.Arcs) && p.keep(f) {
		return "", true, nil
	}
	note, err = f.Place(ctx, p.Options)
	return note, false, err
}

func (p placement) keep(f *figure.Figure) bool {
	was := layout.MatchIDs(p.old, f.Scene)
	if f.Atlas != p.oldAtlas {
		was = layout.Match(p.old, f.Scene)
	}
	added := len(f.Scene.Nodes) - len(was)
	if len(was) == 0 || added > maxAdded || added > len(was) && !p.pinned {
		return false
	}
	layout.Keep(p.old, f.Scene, was)
	before, after := p.old.Faults(), f.Scene.Faults()
	noWorse := after.Overlaps <= before.Overlaps && after.Pierced <= before.Pierced
	return p.pinned || noWorse && after.Crossed <= before.Crossed+1+added/2
}
