package graph

import (
	"context"
	"slices"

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
	// byHand, if set, tries a hand-made layout, which comes before all else.
	byHand func(context.Context, *figure.Figure) bool
}

// place keeps the old positions if they still make a good drawing, and says whether it did.
func (p placement) place(ctx context.Context, f *figure.Figure) (note string, kept bool, err error) {
	if !p.pinned && f.PlaceAsSketched(p.Style) {
		return "", p.old != nil, nil
	}
	if p.old != nil && isSameGraph(p.old, f.Scene) {
		f.Scene = p.old.Clone()
		return "", true, nil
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
	return layout.Resemble(p.old, f.Scene, was, p.pinned)
}

// isSameGraph reports whether two scenes differ only in where things lie.
func isSameGraph(a, b *scene.Scene) bool {
	index := a.Index()
	differs := func(n scene.Node) bool {
		i, ok := index[n.ID]
		if !ok {
			return true
		}
		m := a.Nodes[i]
		sameText := m.Label == n.Label && m.Note == n.Note
		return !sameText || m.Shape != n.Shape || m.Style != n.Style || m.Initial != n.Initial || m.More != n.More
	}
	sameEdge := func(d, e scene.Edge) bool {
		return d.ID == e.ID && d.From == e.From && d.To == e.To && d.Label == e.Label && d.Style == e.Style
	}
	sameNodes := len(a.Nodes) == len(b.Nodes) && !slices.ContainsFunc(b.Nodes, differs)
	return sameNodes && slices.EqualFunc(a.Edges, b.Edges, sameEdge)
}
