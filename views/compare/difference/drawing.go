package difference

import (
	"context"
	"maps"
	"slices"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

// Drawing is a difference in three scenes, one for each model and an overlay, which share their places.
type Drawing struct {
	*Difference
	Figures map[core.GameSide]*figure.Figure
	Overlay *scene.Scene
	// Alike says that the states are where the drawing before had them. Note is what the layout has to say.
	Alike bool
	Note  string

	// twins has the concrete state whose place an abstract one shares.
	twins map[core.State]core.State
	// copies has the edges of the overlay that stand for an edge of the abstract model.
	copies map[scene.ID][]scene.ID
	// places names the place of each node of each scene, and plan has a node for each place.
	places  map[*scene.Scene]map[scene.ID]scene.ID
	plan    *scene.Scene
	dragged bool
}

// Draw lays a difference out. It moves the states of an earlier drawing, if one is given, as little as it can.
// Of a model that is too large it draws the way to the fault, or else the start.
func (d *Difference) Draw(ctx context.Context, before Plan) (*Drawing, error) {
	w := &Drawing{Difference: d, Figures: map[core.GameSide]*figure.Figure{}}
	for _, side := range []core.GameSide{concrete, abstract} {
		region, err := w.region(ctx, side)
		if err != nil {
			return nil, err
		}
		w.Figures[side] = figure.New(region, d.options[side])
	}
	w.findTwins()
	w.drawOverlay()
	return w, w.layOut(ctx, before)
}

func (w *Drawing) region(ctx context.Context, side core.GameSide) (figure.Region, error) {
	region, err := figure.First(ctx, w.Atlas[side], 0)
	switch {
	case err != nil || region.IsWhole():
	case w.Fault != nil:
		region = region.Only(w.Fault.Highlight(side).States()...)
	case side == abstract && !w.Figures[concrete].IsWhole():
		region = region.Only(region.Atlas.Initial())
		for _, t := range w.Figures[concrete].States {
			partners := w.Partners(concrete, t)
			region = region.With(partners[:min(len(partners), 1)]...)
		}
	}
	return region, err
}

// findTwins gives a state the place of a partner: one of the same name if it can, or else the first.
func (w *Drawing) findTwins() {
	w.twins = map[core.State]core.State{core.ErrorState: core.ErrorState}
	taken := map[core.State]bool{}
	for _, anyName := range []bool{false, true} {
		for i, pair := range w.Pairs {
			_, hasTwin := w.twins[pair.Abstract]
			if !hasTwin && !taken[pair.Concrete] && (anyName || i == 0 || w.haveOneName(pair)) {
				w.twins[pair.Abstract], taken[pair.Concrete] = pair.Concrete, true
			}
		}
	}
}

// IsWhole reports whether both models are drawn whole.
func (w *Drawing) IsWhole() bool {
	return w.Figures[abstract].IsWhole() && w.Figures[concrete].IsWhole()
}

// Options are those that a model's figure was made with.
func (w *Drawing) Options(side core.GameSide) figure.Options { return w.options[side] }

// Legend lists the kinds that are marked in the drawing, the gravest first.
func (w *Drawing) Legend() []Kind {
	shown := map[Kind]bool{}
	for side, f := range w.Figures {
		for _, e := range f.Scene.Edges {
			for _, t := range f.Transitions(e.ID) {
				shown[w.sides[side].kindOf(t)] = true
			}
		}
	}
	for _, c := range w.Changes {
		shown[c.Kind] = shown[c.Kind] || !w.IsGuilty(c)
	}
	maps.DeleteFunc(shown, func(kind Kind, on bool) bool { return !on || kind == Unchanged })
	legend := slices.Sorted(maps.Keys(shown))
	slices.Reverse(legend)
	return legend
}
